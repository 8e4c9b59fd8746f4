import { planSettingsSchema } from "@empanel/domain";
import {
  chooseMenus,
  findPair,
  type Host,
  type Instance,
  type Menus,
  normalInstance,
  type PlanSettings,
  syntheticResponses,
  uniformInstance,
} from "@empanel/matching";
import { mean } from "../statistics.ts";
import { ARMS, type Arm, type Condition, FIGURES, LIMITS_OF_PAPER, nameOf } from "./design.ts";

export interface StudyOptions {
  /** Draws of θ per condition, 2 or more. They are the pairs of every test. */
  seeds: number;
  /** Draws of who responds, and in what order, per draw of θ. */
  orders: number;
  /** The search of `optimized`. */
  effort: number;
  seed: number;
}

/** One policy on one draw of θ, averaged over the orders. */
export interface Trial {
  matchRate: number;
  matchQuality: number;
}

/** By the name of the condition: for each draw of θ, the trial of every policy. */
export type Trials = Map<string, Record<Arm, Trial>[]>;

async function menusOf(arm: Arm, instance: Instance, settings: PlanSettings): Promise<Menus> {
  const own: Partial<PlanSettings> =
    arm === "unlimited greedy" ? { policy: "greedy", menuSize: instance.providers } : { policy: arm };
  return (await chooseMenus(instance, { ...settings, ...own })).menus;
}

/** A menu lists its best provider first, so in the paper's model each responder takes its first that has a place. */
function playInOrder(instance: Instance, menus: Menus, order: { patient: number }[]): Trial {
  const places = instance.capacity.slice();
  let [matched, quality] = [0, 0];
  for (const { patient } of order) {
    const taken = menus[patient].find((provider) => places[provider] > 0);
    if (taken === undefined) continue;
    places[taken]--;
    matched++;
    quality += instance.quality[findPair(instance, patient, taken)];
  }
  return { matchRate: matched / instance.patients, matchQuality: quality / instance.patients };
}

/** Tries every policy on one draw of θ. All of them meet the same responders in the same orders. */
async function tryAll(condition: Condition, seed: number, options: StudyOptions): Promise<Record<Arm, Trial>> {
  const { patients, providers, responseRate } = condition;
  const instance = (condition.quality === "uniform" ? uniformInstance : normalInstance)(patients, providers, seed);
  const settings = planSettingsSchema.parse({ ...LIMITS_OF_PAPER, responseRate, seed, effort: options.effort });
  const anyMenus = Array.from({ length: patients }, () => [0]);
  const orders = Array.from({ length: options.orders }, (_, order) =>
    syntheticResponses(instance, anyMenus, settings, (seed * options.orders + order) >>> 0),
  );
  const trials: [Arm, Trial][] = [];
  for (const arm of ARMS) {
    const menus = await menusOf(arm, instance, settings);
    const played = orders.map((order) => playInOrder(instance, menus, order));
    const matchRate = mean(played.map((trial) => trial.matchRate));
    trials.push([arm, { matchRate, matchQuality: mean(played.map((trial) => trial.matchQuality)) }]);
  }
  return Object.fromEntries(trials) as Record<Arm, Trial>;
}

/** Runs each condition of the figures once, even where several figures show it. */
export async function runTrials(options: StudyOptions, onProgress?: Host["onProgress"]): Promise<Trials> {
  const all = FIGURES.flatMap(({ panels }) => panels.flatMap(({ conditions }) => conditions));
  const conditions = new Map(all.map((condition) => [nameOf(condition), condition]));
  const trials: Trials = new Map();
  for (const [name, condition] of conditions) {
    const draws: Record<Arm, Trial>[] = [];
    for (let draw = 0; draw < options.seeds; draw++) {
      onProgress?.("experiments", (trials.size + draw / options.seeds) / conditions.size);
      draws.push(await tryAll(condition, (options.seed * options.seeds + draw) >>> 0, options));
    }
    trials.set(name, draws);
  }
  return trials;
}

export function drawsOf(trials: Trials, condition: Condition): Record<Arm, Trial>[] {
  const draws = trials.get(nameOf(condition));
  if (!draws) throw new Error(`The study has no condition ${nameOf(condition)}`);
  return draws;
}

/** Per draw of θ, the logarithm of one policy's match quality over another's. */
export function logRatios(trials: Trials, condition: Condition, arm: Arm, against: Arm): number[] {
  return drawsOf(trials, condition).map((draw) => Math.log(draw[arm].matchQuality / draw[against].matchQuality));
}
