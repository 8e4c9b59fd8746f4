/** Warnings from holding the two rosters against each other. */
import { counted, formats, type Warning } from "@empanel/domain";
import { daysOf } from "../cells/dates.ts";
import { planOf } from "../cells/plans.ts";
import { callingOf } from "../cells/specialties.ts";
import { parseStanding } from "../cells/statuses.ts";
import { headerKey } from "../headers.ts";
import { listed, quote } from "../problems.ts";
import { type Layout, mostly } from "../rosters/layout.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import { isRaceOrEthnicity } from "../rosters/spellings.ts";
import type { Survey } from "../rosters/survey.ts";
import type { Clinic } from "../types.ts";
import { addTo, describeValues, tallyOf, warningOf } from "../warnings.ts";
import { hasPlans, refusalFinder } from "./insurance.ts";
import { providerLookup, remembered } from "./lookup.ts";
import { hasAgeRange } from "./rules.ts";
import type { ScoredPairs } from "./scored-pairs.ts";

const CLOSING =
  /\b(retir(ing|e[sd])|leaving|resign(ed|ing)|last day|on leave|maternity leave|not (accepting|taking)|no new (patients|pts)|panel (is )?(closed|full))\b/i;

function isPlan(text: string): boolean {
  const { payer, program, kind } = planOf(text);
  const isPayer = payer !== "" && !/^(oscar|molina|fallon|kaiser|bc)\b/i.test(text);
  return program !== "" || isPayer || kind === "self-pay" || /^commercial$/i.test(text);
}

/** Providers who see only women or only men. No rule can keep to that, since a patient's own sex is never read. */
function doubtLimits({ file, header, samples, sampledRows, ignored }: Layout<string>): Warning[] {
  const isLimit = (text: string): boolean => /\b(wom[ae]n|m[ae]n|(fe)?males?)( patients)? only\b/i.test(text);
  return header.flatMap((name, at) => {
    if (ignored.includes(at) || !samples[at].some(isLimit)) return [];
    return {
      code: "ignored-column",
      message: `The column ${quote(name)} says that some providers see only women or only men, but they are offered to anyone.`,
      count: 1,
      file,
      rows: sampledRows[at],
      remedy:
        "Close those panels, and place their patients by hand. If it does not matter, choose to ignore the column.",
    };
  });
}

/** Ignored columns whose values look like something that matters. */
export function doubtColumns(providers: Provider[], { layouts, input }: Survey): Warning[] {
  const lookup = providerLookup(providers);
  const arePlans = (values: string[]): boolean =>
    mostly(values, isPlan) && values.some((text) => isPlan(text) && !/^(self|none|medical|cash)$/i.test(text));
  const areStatuses = (values: string[]): boolean =>
    mostly(values, (text) => text.length > 4 && parseStanding(text)) &&
    values.some((text) => text.length > 5 && /deceased|inactive/.test(parseStanding(text) ?? ""));
  // A number or a single word is too often a provider's id or family name by chance.
  const areProviders = (values: string[]): boolean =>
    mostly(values, (text) => /\p{L}.*[\d\s,]|\d{6}/u.test(text) && lookup(text).length > 0);

  const areEnds = (values: string[], header: string): boolean =>
    /^(?!.*(card|licen|auth|referral|visit|episode|rx|med))(.*(enroll|elig|cover|member|effective|period)\w*)?(end|term|thru|through|stop|expir)/.test(
      headerKey(header),
    ) &&
    values.some((text) => {
      const days = daysOf(text);
      return Array.isArray(days) && days[1] < input.today;
    });

  const doubts = (
    layout: Layout<string>,
    looks: [string, string, (values: string[], header: string) => boolean][],
  ): Warning[] =>
    layout.header.flatMap((name, at) => {
      const isUsed = layout.accounted.has(at) || Object.values(layout.columns).some((some) => some?.includes(at));
      const look =
        isUsed || isRaceOrEthnicity(name) ? undefined : looks.find(([, , test]) => test(layout.samples[at], name));
      if (!look) return [];
      return {
        code: "ignored-column",
        message: `The column ${quote(name)} was ignored, but its values look like ${look[0]}.`,
        count: 1,
        file: layout.file,
        rows: layout.sampledRows[at],
        remedy: `Call the column ${look[1]}, or choose it for ${look[1]}. If it does not matter, choose to ignore it.`,
      };
    });
  return [
    ...layouts.patients.flatMap((layout) =>
      doubts(layout, [
        ["insurance plans", "insurance", arePlans],
        ["statuses", "status", areStatuses],
        ["the providers' names or ids", "departing_provider", areProviders],
        ["periods that have ended", "end_date", areEnds],
      ]),
    ),
    ...layouts.providers.flatMap(doubtLimits),
    ...layouts.providers.flatMap((layout) =>
      doubts(layout, [
        ["insurance plans", "insurance", arePlans],
        ["statuses", "status", areStatuses],
        [
          "remarks that someone is leaving or takes no patients",
          "status",
          (values) => values.some((text) => CLOSING.test(text)),
        ],
        [
          "specialties",
          "specialties",
          (values, header) =>
            !layout.columns.specialties &&
            !/name|school|sch$|org|hosp/i.test(headerKey(header)) &&
            mostly(values, callingOf),
        ],
      ]),
    ),
  ];
}

/** Hard rules that only one roster has the data for. */
export function doubtRules(patients: Patient[], providers: Provider[], { scoring: { rules } }: Survey): Warning[] {
  const offered = providers.filter(({ barred }) => !barred);
  const oneSided = (
    isOn: boolean,
    ofPatients: Patient[],
    ofProviders: Provider[],
    what: string,
    columns: [string, string],
  ): Warning[] => {
    if (!isOn || ofPatients.length > 0 === ofProviders.length > 0) return [];
    const [has, lacks] = ofPatients.length > 0 ? ["patient", "provider"] : ["provider", "patient"];
    const tally = ofPatients.length > 0 ? tallyOf(ofPatients) : tallyOf(ofProviders);
    const message = `The ${has} roster gives ${what} for ${counted(tally.count, has)}, but the ${lacks} roster gives none, so that rule was not applied.`;
    return warningOf(
      tally,
      "one-sided-rule",
      message,
      `Add a column ${columns[lacks === "patient" ? 0 : 1]} to the ${lacks} roster, or choose the column that holds it, or turn the rule off.`,
    );
  };
  const aged = patients.filter(({ age }) => age !== undefined);
  const limitsAges = (one: Provider): boolean =>
    hasAgeRange(one) && ((one.minAge ?? 0) > 0 || (one.maxAge ?? Infinity) < Infinity);
  const saysAges = (one: Provider): boolean => hasAgeRange(one) || one.practices.length > 0;
  return [
    ...oneSided(
      rules.insurance,
      patients.filter(({ plans }) => plans.length > 0),
      providers.filter(hasPlans),
      "insurance",
      ["insurance", "insurance"],
    ),
    ...oneSided(rules.age, aged, aged.length > 0 ? providers.filter(saysAges) : offered.filter(limitsAges), "ages", [
      "birth_date or age",
      "age_range or specialty",
    ]),
  ];
}

/** The patients' plans that no provider accepts. */
export function doubtPlans(patients: Patient[], providers: Provider[], survey: Survey): Warning[] {
  const offered = providers.filter(({ barred }) => !barred);
  const { scoring, unacceptedPlans: tally } = survey;
  survey.providersPlans = [
    ...new Set(
      offered.flatMap(({ plans, planAnswers }) => [
        ...plans,
        ...[...planAnswers].flatMap(([plan, accepts]) => (accepts ? plan : [])),
      ]),
    ),
  ].sort();
  if (!scoring.rules.insurance || !offered.some(hasPlans)) return [];
  // A provider who lists no plan takes any, and would hide a name that is only spelled another way.
  const listing = offered.filter(hasPlans);
  const refusing = refusalFinder(listing, scoring.plans);
  const acceptersOf = remembered((plans: string[]) => {
    const refused = new Set(refusing(plans));
    return listing.filter((_, at) => !refused.has(at));
  });
  // So would a pediatrician who takes every plan, for an adult.
  const takesAge = ({ minAge = 0, maxAge = Infinity }: Provider, { age }: Patient): boolean =>
    age === undefined || !scoring.rules.age || (age >= minAge && age <= maxAge);
  for (const patient of patients) {
    const accepters = acceptersOf(patient.plans);
    const suits = (provider: Provider): boolean => takesAge(provider, patient);
    if (accepters.length === 0 || (!accepters.some(suits) && listing.some(suits)))
      addTo(tally, patient, ...patient.plans);
  }
  return warningOf(
    tally,
    "plan-not-accepted",
    `No provider who could take them lists the insurance of ${counted(tally.count, "patient")}: ${describeValues(tally)}.`,
    `If it is another name for a plan that they list, map the one to the other (under plans, in a scoring file). They list ${listed(survey.providersPlans.map(quote), 12)}.`,
  );
}

const FAR_MILES = 50;

/** Patients who have set no limit of their own, and whom only distant providers can take. */
export function doubtDistances(
  patients: Patient[],
  { rowStart, provider, reasons }: ScoredPairs,
  capacity: number[],
): Warning[] {
  const far = patients.filter(({ maxMiles }, patient) => {
    let hasFar = false;
    for (let pair = rowStart[patient]; pair < rowStart[patient + 1]; pair++) {
      if (capacity[provider[pair]] === 0) continue;
      if (!(reasons.miles[pair] > FAR_MILES)) return false;
      hasFar = true;
    }
    return hasFar && maxMiles === undefined;
  });
  return warningOf(
    tallyOf(far),
    "far-away",
    `Every provider who can take them is over ${FAR_MILES} miles away for ${counted(far.length, "patient")}.`,
    "Check their addresses, since they may have moved. The rule max_miles sets a greatest distance.",
  );
}

const MANY_SHARE = 0.05;

export function doubtExclusions(patients: Patient[], excluded: Clinic["excluded"]): Warning[] {
  if (excluded.length < patients.length * MANY_SHARE) return [];
  const tally = tallyOf(
    excluded.map(({ patient, reason }) => ({ file: patients[patient].file, row: patients[patient].row, reason })),
    ({ reason }) => [reason.split(":")[0]],
  );
  return warningOf(
    tally,
    "no-provider",
    `The hard rules leave no provider for ${formats.whole(excluded.length)} of ${counted(patients.length, "patient")}. By rule: ${describeValues(tally)}.`,
    "Check that both rosters say these things in the same words, add providers who can take these patients, or turn the rule off.",
  );
}
