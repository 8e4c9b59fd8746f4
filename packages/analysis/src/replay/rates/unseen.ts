/** Fills in the responders whom a log could not see: those who were cut off, and those who were never asked. */
import type { Random } from "@empanel/matching";
import type { Exposure } from "./exposure.ts";
import { type Moment, observationsOf } from "./rates.ts";
import { survivalCurve } from "./survival.ts";

/**
 * Gives a function that draws the ids of all responders in their order, if this share responds in all. Everyone stands
 * at a level of the survival curve. One who was cut off lies anywhere below the level at which that happened.
 */
export function responderDrawer(exposures: Exposure[], moment: Moment): (rate: number, random: Random) => string[] {
  const steps = survivalCurve(observationsOf(exposures, moment));
  function levelAt(time: number): number {
    let [low, high] = [0, steps.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (steps[middle].at <= time) low = middle + 1;
      else high = middle;
    }
    return steps[low - 1]?.silent ?? 1;
  }
  const seen = exposures.flatMap(({ patientId, [moment]: at }) =>
    at === undefined ? [] : { patientId, at, level: levelAt(at) },
  );
  const cutOff = exposures.flatMap(({ patientId, answeredAt, until = Infinity }) =>
    answeredAt === undefined && until < Infinity ? { patientId, level: levelAt(until) } : [],
  );
  return (rate, random) => {
    const unseen = cutOff
      .map(({ patientId, level }) => ({ patientId, at: Infinity, level: level * random.next() }))
      .filter(({ level }) => level > 1 - rate);
    return [...seen, ...unseen].sort((a, b) => b.level - a.level || a.at - b.at || 0).map(({ patientId }) => patientId);
  };
}
