import type { Market } from "../market.ts";
import { spans } from "../numbers.ts";
import { streamKey } from "../random.ts";
import type { Crew } from "../threads/crew.ts";
import type { Measures, MeasureTask, Tallies } from "./measures.ts";

/** Scenarios are cut into this many tasks whatever the number of threads, so that sums are rounded the same way. */
export const TASKS = 8;

export function joined(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

function added(parts: Float64Array[]): Float64Array {
  return parts.reduce((total, part) => total.map((value, index) => value + part[index]));
}

/** Measures menus on the first `scenarios` of a stream, on all threads. */
export async function sampleMeasures(
  crew: Crew,
  scenarios: number,
  task: Omit<MeasureTask, "from" | "to">,
): Promise<Measures & Tallies> {
  const parts = await crew.run(
    "measure",
    spans(scenarios, TASKS).map((span) => ({ ...task, ...span })),
  );
  const column = (name: keyof (Measures & Tallies)): Float64Array[] => parts.map((part) => part[name]);
  return {
    matchRate: joined(column("matchRate")),
    matchQuality: joined(column("matchQuality")),
    strandedRate: joined(column("strandedRate")),
    welfare: joined(column("welfare")),
    responders: joined(column("responders")),
    objective: joined(column("objective")),
    matchesOfPatient: added(column("matchesOfPatient")),
    qualityOfPatient: added(column("qualityOfPatient")),
    loadOfProvider: added(column("loadOfProvider")),
  };
}

/** Each provider's dual price in hindsight, averaged over scenarios. */
export async function shadowPrices(
  crew: Crew,
  scenarios: number,
  seed: number,
  weighted: boolean,
): Promise<Float64Array> {
  const stream = streamKey(seed, "prices");
  const parts = await crew.run(
    "solveInHindsight",
    spans(scenarios, TASKS).map((span) => ({ ...span, stream, weighted })),
  );
  return added(parts.map(({ prices }) => prices)).map((total) => total / scenarios);
}

/** The rough cost of one scenario's best assignment, in pairs read. */
export function hindsightCost({ instance }: Market): number {
  return instance.provider.length + 100 * instance.patients + 10 * instance.providers + 2000;
}

/** The rough cost of playing one scenario with menus of the given mean length, in turns without noise. */
export function playCost({ instance, noise, temperature }: Market, menuLength: number): number {
  const perEntry = temperature > 0 ? 1 : noise > 0 ? 0.2 : 0.04;
  return instance.patients * (0.8 + perEntry * menuLength) + 0.1 * instance.providers + 4;
}
