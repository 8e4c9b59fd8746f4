import { remembered } from "../maps.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import { hasPlans, refusalFinder } from "./insurance.ts";
import { positionsWhere, providerLookup } from "./lookup.ts";
import type { RuleName } from "./roster-reading.ts";
import type { Scoring } from "./settings.ts";

export const isLocated = ({ offices }: Provider): boolean => offices.some(({ point }) => point);

/** A hard rule. A value that is missing on either side forbids nothing. */
export interface Rule {
  name: RuleName;
  /** What the rule means for a patient whom it leaves no provider. */
  failure: string;
  /** The positions of providers. The next call may overwrite them. */
  forbids(patient: Patient, miles: Float64Array): Int32Array;
  /** The scorer does not ask it: a closed panel keeps its pairs, and who is far away, or lacks a language, depends on the other rules. */
  isApart?: boolean;
}

/** A greater age than this is a way to write that there is no limit. */
const OLDEST_LIMIT = 99;
const NOBODY = new Int32Array();

/** The rules that are switched on and that the rosters have the data for. */
export function rulesOf(
  patients: Patient[],
  providers: Provider[],
  { rules, plans: aliases }: Scoring,
  hasDistance: boolean,
): Rule[] {
  const where = (test: (provider: Provider) => boolean): Int32Array => positionsWhere(providers, test);
  const active: Rule[] = [];

  const closed = where(({ isOpen, barred }) => !isOpen && !barred);
  if (rules.open_panel && closed.length > 0)
    active.push({
      name: "open panel",
      failure: "no provider is accepting new patients",
      forbids: () => closed,
      isApart: true,
    });

  const unfit = where(({ barred }) => barred === "absent" || barred === "not primary care");
  if (unfit.length > 0)
    active.push({ name: "primary care", failure: "no provider is at work in primary care", forbids: () => unfit });

  const leaving = where(({ barred }) => barred === "leaving");
  if (rules.departing_provider && (leaving.length > 0 || patients.some(({ departing }) => departing.length > 0))) {
    const lookup = providerLookup(providers);
    const left = remembered((names: string[]) => Int32Array.from([...leaving, ...names.flatMap(lookup)]));
    active.push({
      name: "departing provider",
      failure: "there is no provider but the one whom the patient is leaving",
      forbids: ({ departing }) => left(departing),
    });
  }

  if (rules.insurance && patients.some(({ plans }) => plans.length > 0) && providers.some(hasPlans)) {
    const refusing = refusalFinder(providers, aliases);
    active.push({
      name: "insurance",
      failure: "no provider accepts the patient's insurance",
      forbids: ({ plans }) => refusing(plans),
    });
  }

  if (rules.age && patients.some(({ age }) => age !== undefined) && providers.some(hasAgeRange)) {
    const outside = remembered((age: number) =>
      where(({ minAge = 0, maxAge = Infinity }) => age < Math.floor(minAge) || age > maxAge),
    );
    active.push({
      name: "age range",
      failure: "no provider takes patients of this age",
      forbids: ({ age }) => (age === undefined ? NOBODY : outside(age)),
    });
  }

  if (hasDistance && (rules.max_miles || patients.some(({ maxMiles }) => maxMiles !== undefined))) {
    const far = new Int32Array(providers.length);
    active.push({
      name: "greatest distance",
      failure: "no provider is near enough",
      forbids({ maxMiles = Infinity }, miles) {
        const limit = Math.min(maxMiles, rules.max_miles ?? Infinity);
        let size = 0;
        for (let provider = 0; provider < miles.length; provider++) if (miles[provider] > limit) far[size++] = provider;
        return far.subarray(0, size);
      },
    });
  }
  if (hasDistance && rules.extra_miles && !rules.max_miles)
    active.push({ name: "far away", failure: "no provider is near enough", forbids: () => NOBODY, isApart: true });
  if (
    patients.some((one) => languagesNeeded(one, rules).length > 0) &&
    providers.some(({ languages }) => languages.length)
  )
    active.push({
      name: "language",
      failure: "no provider speaks their language",
      forbids: () => NOBODY,
      isApart: true,
    });
  return active;
}

/** The languages of which a patient's provider must speak one, wherever such a provider may take them. */
export function languagesNeeded({ languages, needsInterpreter }: Patient, { language }: Scoring["rules"]): string[] {
  const holds = needsInterpreter ? language !== false : language && !languages.includes("en");
  return holds ? languages.filter((one) => one !== "en") : [];
}

export function hasAgeRange({ minAge, maxAge }: Provider): boolean {
  return minAge !== undefined || maxAge !== undefined;
}

export const limitsAges = ({ minAge = 0, maxAge = Infinity }: Provider): boolean => minAge > 0 || maxAge < OLDEST_LIMIT;

/** For a pair that is forbidden. The rules that depend on which other providers are left have no name of their own here. */
export function ruleAgainst(rules: Rule[], patient: Patient, provider: number, miles: Float64Array): string {
  const rule = rules.find(({ isApart, forbids }) => !isApart && forbids(patient, miles).includes(provider));
  return rule?.name ?? "another provider is much nearer, or surer to suit";
}

/** Names the rule that forbids every provider by itself, or else the one that forbids the last of them, if any does. */
export function explainExclusion(rules: Rule[], patient: Patient, miles: Float64Array): string | undefined {
  const forbidden = rules.map((rule) => ({ rule, providers: new Set(rule.forbids(patient, miles)) }));
  const alone = forbidden.find(({ providers }) => providers.size === miles.length);
  if (alone) return `${alone.rule.name}: ${alone.rule.failure}`;
  const gone = new Set<number>();
  const causes = forbidden.filter(({ providers }) => {
    const before = gone.size;
    for (const provider of providers) gone.add(provider);
    return gone.size > before;
  });
  if (gone.size < miles.length) return undefined;
  const last = causes[causes.length - 1].rule;
  const others = causes.slice(0, -1).map(({ rule }) => rule.name);
  return `${last.name}: ${last.failure}, of those that other rules leave (${others.join(", ")})`;
}
