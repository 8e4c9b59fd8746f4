/**
 * When prices and forecasts are renewed. The pace is set by the share of the patients who have answered and the share
 * of the time that has gone, so a campaign records about as many of them whether it lasts a minute or a month.
 */

import type { Agenda, CohortAgenda, Renewal } from "./agenda.ts";
import { hasCome } from "./timers.ts";

interface Pace {
  shareOfPatients: number;
  shareOfTime: number;
  /** However few responses have come, they are allowed for after this long. */
  patienceMs: number;
}

const PRICES: Pace = { shareOfPatients: 1 / 200, shareOfTime: 1 / 50, patienceMs: 10 * 60_000 };
const FORECAST: Pace = { shareOfPatients: 1 / 20, shareOfTime: 1 / 20, patienceMs: 60 * 60_000 };
/** A forecast takes seconds, so a running campaign rests between two: for its share of the time, within these bounds. */
const FORECAST_REST_MS = { least: 3_000, most: 60_000 };

/** From opening to deadline, for those with the least time. It is infinite if nobody is answering against a deadline. */
function answeringMs(agenda: Agenda): number {
  const spans = [...agenda.cohorts.values()].map(({ stage, openedAt, deadline }) =>
    stage === "open" && openedAt && deadline ? Date.parse(deadline) - Date.parse(openedAt) : Number.POSITIVE_INFINITY,
  );
  return Math.min(...spans);
}

const published = ({ cohorts }: Agenda): CohortAgenda[] =>
  [...cohorts.values()].filter(({ stage }) => stage === "open" || stage === "round-ended");

function isStale(agenda: Agenda, { at, basis, responsesSince }: Renewal, pace: Pace, nowMs: number): boolean {
  const { response, change, deadline } = agenda.last;
  const ageMs = nowMs - Date.parse(at);
  return (
    Math.max(change, deadline) > basis ||
    responsesSince > pace.shareOfPatients * agenda.patients ||
    (response > basis && ageMs >= pace.patienceMs) ||
    // Silence is news too, once the responses have begun.
    (response > agenda.last.opening && ageMs >= pace.shareOfTime * answeringMs(agenda))
  );
}

/** The last event that an ongoing campaign's prices must allow for. Any change may let someone be placed. */
export const lastNews = ({ last }: Agenda): number => Math.max(last.change, last.response);

export function arePricesDue(agenda: Agenda, nowMs: number): boolean {
  const { prices, last, life } = agenda;
  if (agenda.isOngoing)
    return life === "active" && last.opening > 0 && (lastNews(agenda) > prices.basis || hasCome(prices.dueAt, nowMs));
  if (!published(agenda).some(({ isLive }) => isLive)) return false;
  return last.opening > prices.basis || isStale(agenda, prices, PRICES, nowMs);
}

export function isForecastDue(agenda: Agenda, nowMs: number): boolean {
  const { forecast, last } = agenda;
  if (!forecast || published(agenda).length === 0) return false;
  const { least, most } = FORECAST_REST_MS;
  // Staff who have changed something want to see what it does.
  const isAwaited = Math.max(last.change, last.deadline) > forecast.basis;
  const restMs = isAwaited ? least : Math.min(most, Math.max(least, FORECAST.shareOfTime * answeringMs(agenda)));
  const isRested = nowMs - Date.parse(forecast.at) >= restMs;
  return isRested && isStale(agenda, forecast, FORECAST, nowMs);
}

/** The cohorts whose drafts have a forecast from before the last change. */
export function staleDrafts({ cohorts, last }: Agenda): string[] {
  return [...cohorts]
    .filter(
      ([, { stage, forecastBasis = Number.POSITIVE_INFINITY }]) => stage === "draft" && last.change > forecastBasis,
    )
    .map(([name]) => name);
}
