import { POLICIES } from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import {
  chooseMenus,
  compareMenus,
  type Estimate,
  type Evaluation,
  type Forecast,
  findPair,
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

/** A policy, "live" for menus that are chosen when a patient looks, "given" for the user's own, or "unlearned". */
export type MenuSource = Policy | "live" | "given" | "unlearned";

export interface PolicyResult extends Omit<Forecast, "scenarios" | "bound">, Workload {
  name: MenuSource;
  /**
   * Match quality, with the assigned where everyone is placed, over that of the baseline, less 1. It is from paired
   * scenarios, and absent where the baseline's is 0.
   */
  gainOverTop?: Estimate;
  meanMenuSize: number;
}

export interface SizeResult {
  policy: MenuSource;
  menuSize: number;
  matchRate: Estimate;
  matchQuality: Estimate;
  placedQuality?: Estimate;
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
  /** The same rosters as they were scored before anything was learned. Its best menus are scored beside the policies. */
  unlearned?: { clinic: Clinic; temperature: number };
}

/** Match quality, counting the assigned too where everyone is placed. */
export function qualityOf({ matchQuality, placedQuality }: Pick<Forecast, "matchQuality" | "placedQuality">): Estimate {
  return placedQuality ?? matchQuality;
}

function gainOver(baseline: Evaluation, evaluation: Evaluation): Estimate | undefined {
  const base = qualityOf(baseline.forecast).mean;
  if (base === 0) return undefined;
  const ratio = qualityOf(evaluation.forecast).mean / base;
  // The delta method: a ratio of means varies as what the ratio leaves unexplained in each scenario does.
  const { placedQuality } = baseline.perScenario;
  const rest = meanEstimate(evaluation.perScenario.placedQuality.map((value, at) => value - ratio * placedQuality[at]));
  return mapEstimate(rest, (value) => ratio - 1 + (value - rest.mean) / base);
}

interface Trial {
  name: Policy | "live";
  settings: PlanSettings;
}

/** The plans to make: each source at the menu size of the settings, and then two of them at the other sizes. */
function trialsOf(settings: PlanSettings, names: Trial["name"][], sizes: number[]): Trial[] {
  const trial = (name: Trial["name"], more?: Partial<PlanSettings>): Trial => ({
    name,
    settings: { ...settings, ...more, liveMenus: name === "live", policy: name === "live" ? "optimized" : name },
  });
  const otherSizes = [...new Set(sizes)].filter((size) => size !== settings.menuSize);
  return [
    ...names.map((name) => trial(name)),
    ...[...new Set<Trial["name"]>([names[0], BASELINE])].flatMap((name) =>
      otherSizes.map((menuSize) => trial(name, { menuSize, effort: settings.effort * CURVE_EFFORT })),
    ),
  ];
}

/**
 * Runs the policies on one clinic, on common scenarios. Under `liveMenus`, live menus come before them, and theirs stay
 * fixed. Each column of `clinic.patientColumns` gives a breakdown.
 */
export async function compare(
  clinic: Clinic,
  settings: PlanSettings,
  options: CompareOptions = {},
  host: Host = {},
): Promise<Comparison> {
  const { instance } = clinic;
  const live = settings.liveMenus ? (["live"] as const) : [];
  const names = [...new Set<Trial["name"]>([...live, ...(options.policies ?? POLICIES), BASELINE])];
  const sizes = options.menuSizes ?? DEFAULT_MENU_SIZES.filter((size) => size <= instance.providers);
  const trials = trialsOf(settings, names, sizes);

  const menuSets: Menus[] = [];
  const notes = new Set<string>();
  for (const trial of trials) {
    const onProgress = (_: string, done: number) =>
      host.onProgress?.("menus", (menuSets.length + done) / trials.length);
    const choice = await chooseMenus(instance, trial.settings, { ...host, onProgress });
    menuSets.push(choice.menus);
    for (const note of choice.notes) notes.add(note);
  }
  const others: [MenuSource, Menus][] = options.given ? [["given", options.given]] : [];
  if (options.unlearned) {
    const { clinic: before, temperature } = options.unlearned;
    const { menus } = await chooseMenus(
      before.instance,
      { ...settings, temperature, policy: "optimized", liveMenus: false },
      host,
    );
    // A huge roster keeps only each patient's best pairs, which depend on the weights.
    others.push([
      "unlearned",
      menus.map((menu, patient) => menu.filter((provider) => findPair(instance, patient, provider) >= 0)),
    ]);
  }
  menuSets.push(...others.map(([, menus]) => menus));
  const offered = menuSets.map((menus, at) => (trials[at]?.name === "live" ? "live" : menus));
  const menuSizes = trials.map((trial) => trial.settings.menuSize);
  const evaluations = await compareMenus(instance, offered, settings, host, menuSizes);

  const entry = (name: MenuSource, at: number) => ({ name, at, evaluation: evaluations[at] });
  const compared = [...names.map(entry), ...others.map(([name], at) => entry(name, trials.length + at))];
  const baseline = evaluations[names.indexOf(BASELINE)];
  const { policy: _, ...shared } = settings;
  return {
    patients: instance.patients,
    providers: instance.providers,
    places: instance.capacity.reduce((total, places) => total + places, 0),
    settings: shared,
    scenarios: baseline.forecast.scenarios,
    bound: baseline.forecast.bound,
    policies: compared.map(({ name, at, evaluation }) => {
      const { scenarios, bound: _, ...figures } = evaluation.forecast;
      return {
        name,
        ...figures,
        gainOverTop: gainOver(baseline, evaluation),
        meanMenuSize: mean(menuSets[at].map((menu) => menu.length)),
        ...workloadOf(instance, offered[at], settings, scenarios),
      };
    }),
    menuSizes: trials
      .map(({ name, settings: { menuSize } }, at) => {
        const { matchRate, matchQuality, placedQuality } = evaluations[at].forecast;
        return { policy: name, menuSize, matchRate, matchQuality, placedQuality };
      })
      .filter(({ policy }) => policy === names[0] || policy === BASELINE)
      .sort((a, b) => a.menuSize - b.menuSize),
    breakdowns: Object.entries(clinic.patientColumns).map(([column, values]) =>
      breakDown(instance, column, values, compared, settings.noise),
    ),
    notes: [...clinic.notes, ...notes],
  };
}
