/** Audits one campaign's events against the promises. It shares no logic with the ledger or the metrics. */
import type { CampaignEvent, Metrics } from "@empanel/domain";
import { type Account, FIRST, newAccount, type Person, type Report, type ViolationKind } from "./account.ts";
import { recountAskings } from "./askings.ts";
import { enter } from "./entries.ts";
import { expectSettled } from "./occasions.ts";
import { fingerprint, inWords, type Sent } from "./outcomes.ts";

export { fingerprint, type Sent };

const MOST_VIOLATIONS = 100;
const TOLERANCE = 1e-9;

export interface Violation {
  campaignId: string;
  kind: ViolationKind;
  detail: string;
}

export interface Checker {
  /** The first hundred. */
  violations: Violation[];
  report: Report;
  /** The number of the last event. */
  sequence(): number;
  /** Takes a record's value. Gives its event, unless it is a repeat or no event of this campaign. */
  see(value: string): CampaignEvent | undefined;
  /** The response's outcome in words, "waiting", or undefined if there is no sign of it. */
  outcomeOf(response: Sent): string | undefined;
  /** An acknowledged response must have an outcome, and the one that its sender was told. */
  expectOutcome(response: Sent, answer?: Parameters<typeof inWords>[0]): void;
  /** The metrics must agree with the events seen so far. */
  expectMetrics(metrics: Omit<Metrics, "timeline">): void;
}

function digest(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash >> 1;
}

function recountGroups(present: Person[], isOngoing: boolean): Record<string, number> {
  const counts: Record<string, number> = { "households.total": 0, "households.together": 0 };
  const households = new Map<string, (string | undefined)[]>();
  for (const { householdId, cohort, holds } of present) {
    if (householdId !== undefined)
      households.set(householdId, [...(households.get(householdId) ?? []), holds?.providerId]);
    if (cohort !== FIRST && !isOngoing)
      counts[`placed.${cohort}`] = (counts[`placed.${cohort}`] ?? 0) + (holds ? 1 : 0);
  }
  for (const [first, ...others] of households.values()) {
    if (others.length === 0) continue;
    counts["households.total"]++;
    if (first !== undefined && others.every((other) => other === first)) counts["households.together"]++;
  }
  return counts;
}

function recountPanels({ places }: Account, present: Person[]): Record<string, number> {
  const counts: Record<string, number> = { "panels.patients": present.length, "panels.withoutProvider": 0 };
  for (const [id, { capacity }] of places) Object.assign(counts, { [`limit.${id}`]: capacity, [`listed.${id}`]: 0 });
  for (const { holds } of present) {
    if (!holds) counts["panels.withoutProvider"]++;
    else if (holds.isListed) counts[`listed.${holds.providerId}`]++;
  }
  return counts;
}

const under = (prefix: string, figures: object = {}): [string, unknown][] =>
  Object.entries(figures).map(([name, value]) => [`${prefix}.${name}`, value]);

function recount(account: Account): Record<string, number> {
  const present = [...account.people.values()].filter((person) => !person.isWithdrawn);
  const chosen = present.flatMap(({ holds }) => (holds?.chosen ? [holds.quality] : []));
  const counts: Record<string, number> = {
    patients: present.length,
    matched: chosen.length,
    assigned: present.filter(({ holds }) => holds?.chosen === false).length,
    matchRate: chosen.length / (present.length || 1),
    matchQuality: chosen.reduce((sum, quality) => sum + quality, 0) / (present.length || 1),
    responses: 0,
    ...recountGroups(present, account.ongoing !== undefined),
    ...(account.ongoing && { ...recountAskings(account.ongoing), ...recountPanels(account, present) }),
  };
  for (const outcome of ["matched", "declined", "unavailable", "rejected"]) counts[`outcomes.${outcome}`] = 0;
  for (const words of account.outcomes.values()) {
    if (words === "waiting") continue;
    counts.responses++;
    counts[`outcomes.${words.split(" ", 1)[0]}`]++;
  }
  for (const [id, { taken }] of account.places) counts[`fill.${id}`] = taken;
  return counts;
}

export function createChecker(campaignId: string): Checker {
  const account = newAccount();
  const digests: number[] = [];
  const violations: Violation[] = [];
  const report: Report = (kind, detail) => {
    if (violations.length < MOST_VIOLATIONS) violations.push({ campaignId, kind, detail });
  };

  return {
    violations,
    report,
    sequence: () => digests.length,
    see(value): CampaignEvent | undefined {
      const wire = JSON.parse(value);
      if (wire.subject !== campaignId) return undefined;
      const sequence = Number(wire.sequence);
      // The last write of a ledger from before version 0.2 may repeat an event under that release's source.
      const content = digest(value.replace(`"source":"${wire.source}"`, ""));
      if (sequence <= digests.length) {
        if (digests[sequence - 1] !== content) report("broken-log", `event ${sequence} is there twice, and differs`);
        return undefined;
      }
      if (sequence > digests.length + 1) report("broken-log", `event ${sequence} follows event ${digests.length}`);
      digests[sequence - 1] = content;
      const event = { type: wire.type.replace("empanel.", ""), data: wire.data };
      enter(account, event, wire.time, report);
      if (!wire.more) expectSettled(account, report);
      return event;
    },
    outcomeOf: (response) => account.outcomes.get(fingerprint(response)),
    expectOutcome(response, answer): void {
      const recorded = account.outcomes.get(fingerprint(response)) ?? "waiting";
      if (recorded === "waiting")
        report("no-outcome", `response ${response.responseId} was acknowledged, and has no outcome`);
      else if (answer && inWords(answer) !== recorded) {
        report(
          "wrong-answer",
          `response ${response.responseId} was answered ${inWords(answer)}, but is recorded as ${recorded}`,
        );
      }
    },
    expectMetrics(metrics): void {
      const claimed = new Map<string, unknown>([
        ...Object.entries(metrics),
        ...under("outcomes", metrics.outcomes),
        ...under("panels", metrics.panels),
        ...(metrics.cohorts ?? []).flatMap((figures) => under(`cohorts.${figures.cohort}`, figures)),
        ...(metrics.months ?? []).flatMap((figures) => under(`months.${figures.month}`, figures)),
        ...metrics.fill.flatMap(({ providerId, capacity, matched, assigned, listed = 0 }): [string, number][] => [
          [`fill.${providerId}`, matched + assigned + listed],
          [`listed.${providerId}`, listed],
          [`limit.${providerId}`, capacity],
        ]),
        ...(metrics.cohorts ?? []).map(
          ({ cohort, matched, assigned }) => [`placed.${cohort}`, matched + assigned] as const,
        ),
        ["households.total", metrics.households?.total ?? 0],
        ["households.together", metrics.households?.together ?? 0],
      ]);
      for (const [name, counted] of Object.entries(recount(account))) {
        const isClose = Math.abs(Number(claimed.get(name)) - counted) <= TOLERANCE * Math.max(1, counted);
        if (!isClose) report("wrong-metrics", `${name} is ${claimed.get(name)}, but the events give ${counted}`);
      }
    },
  };
}
