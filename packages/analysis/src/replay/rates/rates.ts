/** The response rates of each round, from the time in which each patient could still answer. */
import { FIRST_COHORT, type ReadonlyCampaign } from "@empanel/domain";
import { shareOf } from "../../statistics.ts";
import { type Exposure, type Exposures, endExposures, type Wave } from "./exposure.ts";
import { type Observation, type Rate, rateOf, survivalCurve } from "./survival.ts";

/** Fewer answers than this to a menu that had run out may all be from pages that were opened just before. */
const LATE_ANSWERS = { fewest: 3, share: 0.05 };
/** They are too few to be all attempts if they fall this many standard deviations short of what the others' pace gives. */
const SHORTFALL_DEVIATIONS = 3;
/** A rate over cohorts is only bounds where those that are only bounds hold more than this share of the patients. */
const ONLY_BOUNDS_SHARE = 0.25;

export interface RoundRates {
  round: number;
  /** Absent for the patients whom the campaign was created with. */
  cohort?: string;
  /** Of the patients who had a menu, those who answer, if only to decline. */
  responseRate: Rate;
  /** Of the same patients, those who ask for a provider. This is the model's p. */
  choiceRate: Rate;
}

export type Moment = "answeredAt" | "askedAt";

export interface ObservedWave extends Pick<Wave, "round" | "cohort"> {
  exposures: Exposure[];
}

export function observationsOf(exposures: Exposure[], moment: Moment): Observation[] {
  return exposures.map((exposure) => ({
    at: exposure[moment] ?? Infinity,
    until: exposure.until ?? Infinity,
    householdId: exposure.householdId,
  }));
}

/**
 * Whether patients went on answering after their menu ran out. As in a log-rank test, it holds the late answers against
 * those expected at the pace of everyone else.
 */
function holdsEveryAttempt(observations: Observation[]): boolean {
  const answers = Float64Array.from(observations, ({ at }) => at)
    .filter(Number.isFinite)
    .sort();
  const late = observations.filter(({ at, until }) => until < at && at < Infinity).length;
  if (late < Math.max(LATE_ANSWERS.fewest, LATE_ANSWERS.share * answers.length)) return false;
  let [expected, variance, before] = [0, 0, 0];
  for (const { at, atRisk } of survivalCurve(observations)) {
    while (answers[before] < at) before++;
    const due = (observations.length - before - atRisk) / atRisk;
    expected += due;
    variance += due * (1 + due);
  }
  return late >= expected - SHORTFALL_DEVIATIONS * Math.sqrt(variance);
}

/** A cohort that has joined, can still answer and has not begun to. Its silence says nothing yet. */
function isYetToAnswer({ round, cohort, lastAt }: Wave, campaign: ReadonlyCampaign): boolean {
  const found = campaign.cohorts.get(cohort);
  return cohort !== FIRST_COHORT && found?.stage === "open" && round === found.round && lastAt === 0;
}

/** Takes the campaign as ended where it stands. The first cohort comes first in each round. */
export function observedWaves(state: Exposures, campaign: ReadonlyCampaign): ObservedWave[] {
  endExposures(state, campaign, true);
  const waves = state.waves.map((wave) => {
    const { round, cohort, exposures: byPatient, lastAt } = wave;
    const latest = isYetToAnswer(wave, campaign) ? 0 : Infinity;
    // What happened after the last response cut nobody off. Where none came, nobody is known to have had the time.
    const exposures = byPatient
      .filter((one) => one !== undefined)
      .map(({ patientId, householdId, answeredAt, askedAt, until = Infinity }) => ({
        patientId,
        householdId,
        answeredAt,
        askedAt,
        until: lastAt > 0 && until > lastAt ? Infinity : Math.min(until, latest),
      }));
    if (holdsEveryAttempt(observationsOf(exposures, "answeredAt")))
      for (const exposure of exposures) exposure.until = Infinity;
    return { round, cohort, exposures };
  });
  return waves.sort((a, b) => a.round - b.round || +(b.cohort === FIRST_COHORT) - +(a.cohort === FIRST_COHORT));
}

/** For each cohort, the round in which it was first asked. */
export function firstWaves<Item extends { cohort?: string }>(waves: Item[]): Item[] {
  return waves.filter((wave) => wave === waves.find(({ cohort }) => cohort === wave.cohort));
}

export function ratesOf({ round, cohort, exposures }: ObservedWave): RoundRates {
  return {
    round,
    cohort: cohort === FIRST_COHORT ? undefined : cohort,
    responseRate: rateOf(observationsOf(exposures, "answeredAt")),
    choiceRate: rateOf(observationsOf(exposures, "askedAt")),
  };
}

/**
 * Over the cohorts, each in the round in which it was first asked. Their intervals are averaged, which errs wide. A
 * cohort in which everyone was cut off tells nothing, and is left out.
 */
export function firstRate(rounds: RoundRates[], kind: "responseRate" | "choiceRate"): Rate {
  const all = firstWaves(rounds).map((round) => round[kind]);
  const rates = all.filter(({ cutOff, total }) => cutOff < total);
  if (rates.length <= 1) return rates[0] ?? all[0] ?? rateOf([]);
  const sum = (part: (rate: Rate) => number): number => rates.reduce((total, rate) => total + part(rate), 0);
  const total = sum((rate) => rate.total);
  const [mean, low, high] = (["mean", "low", "high"] as const).map(
    (end) => sum((rate) => rate[end] * rate.total) / total,
  );
  const [count, cutOff] = [sum((rate) => rate.count), sum((rate) => rate.cutOff)];
  const isExact = (rate: Rate): boolean => rate.cutOff === 0 && rate.high === shareOf(rate.count, rate.total).high;
  if (rates.every(isExact)) return { ...shareOf(count, total), cutOff, onlyBounds: false };
  return {
    mean,
    low,
    high,
    count,
    total,
    cutOff,
    onlyBounds: sum((rate) => +rate.onlyBounds * rate.total) > ONLY_BOUNDS_SHARE * total,
  };
}
