/** Who responds less, so that the clinic knows whom to call. */
import { groupsByValue } from "@empanel/campaigns";
import { firstWaves, type ObservedWave, observationsOf } from "./rates.ts";
import { type Rate, rateOf } from "./survival.ts";

export interface GroupRate {
  value: string;
  responseRate: Rate;
  /** Whether its whole interval lies below the rate of all patients. */
  respondsLess: boolean;
}

export interface RatesByColumn {
  column: string;
  /** By rising response rate. */
  groups: GroupRate[];
}

/** Counts each patient in the round in which they were first asked. */
export function ratesByColumn(
  waves: ObservedWave[],
  column: string,
  valueFor: (patientId: string) => string,
): RatesByColumn {
  const exposures = firstWaves(waves).flatMap((wave) => wave.exposures);
  const observations = observationsOf(exposures, "answeredAt");
  const overall = rateOf(observations).mean;
  const groups = groupsByValue(exposures.map(({ patientId }) => valueFor(patientId))).map(({ value, members }) => {
    const responseRate = rateOf(members.map((member) => observations[member]));
    return { value, responseRate, respondsLess: responseRate.high < overall };
  });
  return { column, groups: groups.sort((a, b) => a.responseRate.mean - b.responseRate.mean) };
}
