import type { Decision } from "@empanel/domain";
import type { Share } from "../statistics.ts";
import { counted, decimal, percent, plusMinus, type Table, whole, withRange } from "../wording.ts";
import type { ReplaySummary } from "./summary.ts";
import type { Modeled, WhatIf } from "./what-if.ts";

const REJECTIONS: Record<NonNullable<Decision["reason"]>, string> = {
  "already-matched": "Rejected: already matched",
  "not-on-menu": "Rejected: not on the menu",
  "unknown-patient": "Rejected: unknown patient",
  "conflicting-id": "Rejected: id used before",
  "campaign-closed": "Rejected: campaign closed",
  "round-ended": "Rejected: round ended",
  withdrawn: "Rejected: patient withdrew",
};

/** Each thing that became of some rows, with their number. */
export function rowFates({ rows, rejections }: ReplaySummary): [fate: string, rows: number][] {
  const fates: [string, number][] = [
    ["Matched", rows.matched],
    ["Declined", rows.declined],
    ["Every choice was full", rows.unavailable],
    ...Object.entries(REJECTIONS).map(([reason, words]): [string, number] => [words, rejections[reason] ?? 0]),
    ["Repeat of an earlier row", rows.repeat],
    ["Unreadable", rows.unreadable],
    ["After the cutoff", rows.skipped],
  ];
  return fates.filter(([, count]) => count > 0);
}

export function rowTable(summary: ReplaySummary): Table {
  const fates: [string, number][] = [...rowFates(summary), ["All", summary.rows.total]];
  return { header: ["Outcome", "Rows"], rows: fates.map(([fate, count]) => [fate, whole(count)]) };
}

export function behaviorTable({ responseRate, choiceRate, tookBest }: ReplaySummary): Table {
  const shares: [string, Share][] = [
    ["Responded", responseRate],
    ["Asked for a provider", choiceRate],
    ["Took their best available offer", tookBest],
  ];
  return {
    header: ["Patients who", "Count", "Share (95% interval)"],
    rows: shares.map(([name, share]) => [
      name,
      `${whole(share.count)} of ${whole(share.total)}`,
      share.total > 0 ? withRange(share, percent) : "",
    ]),
  };
}

/** The options that carry what was observed into the next plan. */
export function nextPlanOptions({ choiceRate, temperature }: ReplaySummary): string {
  const rate = `--response-rate ${Number(choiceRate.mean.toPrecision(2))}`;
  return temperature ? `${rate} --temperature ${temperature}` : rate;
}

export function whatIfTable(summary: ReplaySummary, whatIf: WhatIf): Table {
  const cells = ({ matchRate, matchQuality }: Modeled): string[] =>
    matchQuality.high > matchQuality.low
      ? [plusMinus(matchRate, percent), plusMinus(matchQuality, decimal)]
      : [percent(matchRate.mean), decimal(matchQuality.mean)];
  return {
    header: ["Menus", "Match rate", "Match quality"],
    rows: [
      ["Real, as it happened", percent(summary.matchRate), decimal(summary.matchQuality)],
      ["Real, estimate", ...cells(whatIf.realMenus)],
      [`${whatIf.policy}, estimate`, ...cells(whatIf)],
    ],
  };
}

export function whatIfCaveat({ responders, neverAsked, settings }: WhatIf): string {
  const plan = `The other menus list up to ${counted(settings.menuSize, "provider")}, and were planned for a response rate of ${percent(settings.responseRate)}.`;
  const unasked =
    neverAsked > 0 ? ` ${counted(neverAsked, "patient")} had no real menu, and so count as not responding.` : "";
  return `This is an estimate. It keeps the ${counted(responders, "real responder")} and their order, and models their choices. Compare the two estimates, which share that model. ${plan}${unasked}`;
}
