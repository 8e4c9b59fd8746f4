import { POLICIES } from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import {
  chooseMenus,
  compareMenus,
  type Estimate,
  type Evaluation,
  type Forecast,
  type Host,
  type Menus,
  type PlanSettings,
  type Policy,
} from "@empanel/matching";
import { mapEstimate, mean, meanEstimate } from "../statistics.ts";
import { type Breakdown, breakDown } from "./groups.ts";
import { type Workload, workloadOf } from "./workload.ts";

/** What portals do today, and so what every policy is measured against. */
export const BASELINE = "top";

const DEFAULT_MENU_SIZES = [1, 2, 3, 5, 10];
/** The other menu sizes only trace a curve, so they get less search. */
const CURVE_EFFORT = 0.25;

/** A policy, or "given" for the user's own menus. */
export type Contender = Policy | "given";

export interface PolicyResult extends Omit<Forecast, "scenarios" | "bound">, Workload {
  name: Contender;
  /** Match quality over that of the baseline, less 1, from paired scenarios. Absent where the baseline's is 0. */
  gainOverTop?: Estimate;
  meanMenuSize: number;
}

export interface SizeResult {
  policy: Policy;
  menuSize: number;
  matchRate: Estimate;
  matchQuality: Estimate;
}

export interface Comparison {
  patients: number;
  providers: number;
  places: number;
  settings: Omit<PlanSettings, "policy">;
  scenarios: number;
  bound: Forecast["bound"];
  policies: PolicyResult[];
  menuSizes: SizeResult[];
  breakdowns: Breakdown[];
  notes: string[];
}

export interface CompareOptions {
  /** Default: all. The baseline is always among them. */
  policies?: Policy[];
  /** The sizes at which the first policy and the baseline are also tried. */
  menuSizes?: number[];
  /** Menus to score beside the policies. */
  given?: Menus;
}

function gainOver(baseline: Evaluation, evaluation: Evaluation): Estimate | undefined {
  const base = baseline.forecast.matchQuality.mean;
  if (base === 0) return undefined;
  const ratio = evaluation.forecast.matchQuality.mean / base;
  // The delta method: a ratio of means varies as what the ratio leaves unexplained in each scenario does.
  const { matchQuality } = baseline.perScenario;
  const rest = meanEstimate(evaluation.perScenario.matchQuality.map((value, at) => value - ratio * matchQuality[at]));
  return mapEstimate(rest, (value) => ratio - 1 + (value - rest.mean) / base);
}

/** The plans to make: each policy at the menu size of the settings, and then two of them at the other sizes. */
function plansOf(settings: PlanSettings, policies: Policy[], sizes: number[]): PlanSettings[] {
  const otherSizes = [...new Set(sizes)].filter((size) => size !== settings.menuSize);
  return [
    ...policies.map((policy) => ({ ...settings, policy })),
    ...[...new Set<Policy>([policies[0], BASELINE])].flatMap((policy) =>
      otherSizes.map((menuSize) => ({ ...settings, policy, menuSize, effort: settings.effort * CURVE_EFFORT })),
    ),
  ];
}

/** Runs the policies on one clinic, on common scenarios. Each column of `clinic.patientColumns` gives a breakdown. */
export async function compare(
  clinic: Clinic,
  settings: PlanSettings,
  options: CompareOptions = {},
  host: Host = {},
): Promise<Comparison> {
  const { instance } = clinic;
  const policies = [...new Set<Policy>([...(options.policies ?? POLICIES), BASELINE])];
  const sizes = options.menuSizes ?? DEFAULT_MENU_SIZES.filter((size) => size <= instance.providers);
  const plans = plansOf(settings, policies, sizes);

  const menuSets: Menus[] = [];
  const notes = new Set<string>();
  for (const plan of plans) {
    const onProgress = (_: string, done: number) => host.onProgress?.("menus", (menuSets.length + done) / plans.length);
    const choice = await chooseMenus(instance, plan, { ...host, onProgress });
    menuSets.push(choice.menus);
    for (const note of choice.notes) notes.add(note);
  }
  if (options.given) menuSets.push(options.given);
  const evaluations = await compareMenus(instance, menuSets, settings, host);

  const entry = (name: Contender, at: number) => ({ name, menus: menuSets[at], evaluation: evaluations[at] });
  const contenders = [...policies.map(entry), ...(options.given ? [entry("given", plans.length)] : [])];
  const baseline = evaluations[policies.indexOf(BASELINE)];
  const { policy: _, ...shared } = settings;
  return {
    patients: instance.patients,
    providers: instance.providers,
    places: instance.capacity.reduce((total, places) => total + places, 0),
    settings: shared,
    scenarios: baseline.forecast.scenarios,
    bound: baseline.forecast.bound,
    policies: contenders.map(({ name, menus, evaluation }) => {
      const { matchRate, matchQuality, strandedRate, welfare, shareOfBound, sensitivity } = evaluation.forecast;
      return {
        name,
        matchRate,
        matchQuality,
        gainOverTop: gainOver(baseline, evaluation),
        strandedRate,
        welfare,
        meanMenuSize: mean(menus.map((menu) => menu.length)),
        ...workloadOf(instance, menus, settings),
        shareOfBound,
        sensitivity,
      };
    }),
    menuSizes: plans
      .map(({ policy, menuSize }, at) => {
        const { matchRate, matchQuality } = evaluations[at].forecast;
        return { policy, menuSize, matchRate, matchQuality };
      })
      .filter(({ policy }) => policy === policies[0] || policy === BASELINE)
      .sort((a, b) => a.menuSize - b.menuSize),
    breakdowns: Object.entries(clinic.patientColumns).map(([column, values]) =>
      breakDown(instance, column, values, contenders, settings.noise),
    ),
    notes: [...clinic.notes, ...notes],
  };
}
