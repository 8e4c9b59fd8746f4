import { counted, FIRST_COHORT } from "@empanel/domain";
import type { Estimate } from "@empanel/matching";
import type { Share } from "../statistics.ts";
import { decimal, type Format, percent, type Table, whole, withRange } from "../wording.ts";
import { bearsAdvice } from "./doubts.ts";
import type { RatesByColumn } from "./rates/by-group.ts";
import type { Difference, Rejection } from "./state.ts";
import type { ReplaySummary } from "./summary.ts";
import type { Modeled, WhatIf } from "./what-if.ts";

const REJECTIONS: Record<Rejection, string> = {
  "already-matched": "already matched",
  "not-on-menu": "not on the menu",
  "unknown-patient": "unknown patient",
  "conflicting-id": "id used before",
  "campaign-closed": "campaign closed",
  "round-ended": "round ended",
  withdrawn: "patient withdrew",
  "unknown-provider": "unknown provider",
  "no-provider": "names no provider",
  "no-such-match": "nothing to cancel",
  "takes-nobody": "provider is leaving or closed",
};

/** Each thing that became of some rows, with their number. */
export function rowResults({ rows, rejectedRows }: ReplaySummary): [result: string, rows: number][] {
  const results: [string, number][] = [
    ["Matched", rows.matched],
    ["Changed provider", rows.changed],
    ["Placed by the clinic", rows.placed],
    ["Cancelled", rows.cancelled],
    ["Withdrew", rows.withdrawn],
    ["Came back", rows.reinstated],
    ["Declined", rows.declined],
    ["Every choice was full", rows.unavailable],
    ...Object.entries(REJECTIONS).map(([reason, words]): [string, number] => [
      `Rejected: ${words}`,
      rejectedRows[reason] ?? 0,
    ]),
    ["Failed or refused there", rows.failed],
    ["View or message", rows.viewed],
    ["Option that was shown", rows.offered],
    ["Changed nothing", rows.unchanged],
    ["Repeat of an earlier row", rows.repeat],
    ["Unreadable", rows.unreadable],
    ["After the cutoff", rows.skipped],
  ];
  return results.filter(([, count]) => count > 0);
}

export function rowTable(summary: ReplaySummary): Table {
  const results: [string, number][] = [...rowResults(summary), ["All", summary.rows.total]];
  return { header: ["Outcome", "Rows"], rows: results.map(([result, count]) => [result, whole(count)]) };
}

function inTheLog({ logged, choices, given }: Difference): string {
  const asked = choices.join(", ");
  if (logged === "done") return `Got ${given ?? (choices.length > 1 ? `one of ${asked}` : asked)}`;
  return logged === "full" ? `No place with ${asked}` : `Was refused ${asked}`;
}

function byTheLedger({ outcome, providerId, reason }: Difference): string {
  if (providerId !== undefined) return outcome === "failed" ? `Would give ${providerId}` : `Gets ${providerId}`;
  return outcome === "unavailable" ? "No place was left" : `Rejected: ${REJECTIONS[reason as Rejection]}`;
}

/** It goes by rows and names no patient, since a report is passed around. */
export function differenceTable({ differences }: ReplaySummary, most: number): Table {
  return {
    header: ["Row", "In the log", "By the ledger"],
    rows: differences.slice(0, most).map((one) => [`${one.row}`, inTheLog(one), byTheLedger(one)]),
    textColumns: 3,
  };
}

export function differenceSentence({ differences: { length } }: ReplaySummary, most: number): string {
  const rest = length > most ? ` These are the first ${most}. The summary and outcomes.csv have them all.` : "";
  return `The ledger decides ${counted(length, "row")} otherwise than the log says.${rest}`;
}

const counts = ({ count, total }: Share): string => `${whole(count)} of ${whole(total)}`;

function rateInWords(rate: Share & { onlyBounds?: boolean }): string {
  if (rate.onlyBounds) return `between ${percent(rate.low)} and ${percent(rate.high)}`;
  return rate.total > 0 ? withRange(rate, percent) : "";
}

export function behaviorTable({ responseRate, choiceRate, tookBest, rounds, panels }: ReplaySummary): Table {
  const ofRounds = rounds.map(({ round, cohort, responseRate }): [string, Share] => [
    panels ? `  in cohort ${cohort ?? FIRST_COHORT}` : `  in round ${round}${cohort ? `, cohort ${cohort}` : ""}`,
    responseRate,
  ]);
  const shares: [string, Share][] = [
    [rounds.length > 1 && !panels ? "Respond when first asked" : "Respond", responseRate],
    ...(rounds.length > 1 ? ofRounds : []),
    ["Ask for a provider", choiceRate],
    ["Take their best available offer", tookBest],
  ];
  return {
    header: ["Patients who", "Seen", "Share (95% interval)"],
    rows: shares.map(([name, share]) => [name, counts(share), rateInWords(share)]),
  };
}

/** Why the share is not the one that was seen. */
export function cutOffSentence({ responseRate: { cutOff }, panels }: ReplaySummary): string | undefined {
  if (cutOff === 0) return undefined;
  const cause = panels
    ? "they left, staff acted, the occasion ended early, or their time is not up yet"
    : "their menu filled or staff acted";
  return `${counted(cutOff, "silent patient")} could not answer to the end, since ${cause}. The shares allow for that.`;
}

export function groupRateTable({ column, groups }: RatesByColumn, most = Infinity): Table {
  return {
    header: [column, "Responded", "Share (95% interval)", "Responds less"],
    rows: groups
      .slice(0, most)
      .map(({ value, responseRate, respondsLess }) => [
        value,
        counts(responseRate),
        rateInWords(responseRate),
        respondsLess ? "yes" : "",
      ]),
  };
}

/** The settings that carry what was observed into the next plan. A log of which no row counted shows nothing. */
export function nextPlan(summary: ReplaySummary): { responseRate: number; temperature?: number } | undefined {
  const { choiceRate, temperature, rows, learned } = summary;
  const isTelling = rows.matched + rows.declined + rows.unavailable > 0;
  if (!isTelling || choiceRate.onlyBounds || !bearsAdvice(summary)) return undefined;
  return {
    responseRate: Number(choiceRate.mean.toPrecision(2)),
    temperature: (!learned?.isFitted && temperature) || undefined,
  };
}

export function nextPlanOptions(summary: ReplaySummary): string | undefined {
  const { responseRate, temperature } = nextPlan(summary) ?? {};
  if (responseRate === undefined) return undefined;
  return `--response-rate ${responseRate}${temperature ? ` --temperature ${temperature}` : ""}`;
}

export function whatIfName({ policy, settings }: WhatIf): string {
  return (settings.liveMenus ? "live" : policy) + (settings.placeEveryone ? ", placing everyone" : "");
}

export function whatIfTable(summary: ReplaySummary, whatIf: WhatIf): Table {
  const countsAssigned = [whatIf, whatIf.realMenus].some(
    ({ placedRate, matchRate }) => placedRate.mean > matchRate.mean,
  );
  const cell = (estimate: Estimate, format: Format): string =>
    estimate.high > estimate.low ? withRange(estimate, format) : format(estimate.mean);
  const cells = ({ matchRate, matchQuality, placedRate, placedQuality }: Modeled): string[] => [
    cell(matchRate, percent),
    cell(matchQuality, decimal),
    ...(countsAssigned ? [cell(placedRate, percent), cell(placedQuality, decimal)] : []),
  ];
  const { patients, matched, assigned, matchRate, matchQuality } = summary;
  const placed = countsAssigned ? [percent((matched + assigned) / patients), decimal(whatIf.realPlacedQuality)] : [];
  return {
    header: ["Menus", "Match rate", "Match quality", ...(countsAssigned ? ["Placed", "Placed quality"] : [])],
    rows: [
      ["Real, as it happened", percent(matchRate), decimal(matchQuality), ...placed],
      ["Real, estimate", ...cells(whatIf.realMenus)],
      [`${whatIfName(whatIf)}, estimate`, ...cells(whatIf)],
    ],
  };
}

export function whatIfCaveat({ responders, unseenResponders: unseen, settings }: WhatIf): string {
  const plan = `The other menus list up to ${counted(settings.menuSize, "provider")}, and were planned for a response rate of ${percent(settings.responseRate)}.`;
  const [low, high] = [unseen.low, unseen.high].map((count) => whole(Math.round(count)));
  const added =
    unseen.high > 0
      ? ` It adds ${low} to ${high} whom the log could not see, since they had no menu or it had filled.`
      : "";
  return `This is an estimate. It keeps the ${counted(responders, "real responder")} and their order, and models their choices.${added} Compare the two estimates, which share that model. ${plan}`;
}
