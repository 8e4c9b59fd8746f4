/** Audits one campaign's events against the promises. It shares no logic with the ledger or the metrics. */
import type { CampaignEvent, Metrics } from "@empanel/domain";
import {
  type Books,
  enter,
  fingerprint,
  inWords,
  openBooks,
  type Report,
  type Sent,
  type ViolationKind,
} from "./books.ts";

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

function recount(books: Books): Record<string, number> {
  const present = [...books.people.values()].filter((person) => !person.isWithdrawn);
  const chosen = present.flatMap(({ holds }) => (holds?.chosen ? [holds.quality] : []));
  const counts: Record<string, number> = {
    patients: present.length,
    matched: chosen.length,
    assigned: present.filter(({ holds }) => holds?.chosen === false).length,
    matchRate: chosen.length / (present.length || 1),
    matchQuality: chosen.reduce((sum, quality) => sum + quality, 0) / (present.length || 1),
    responses: 0,
  };
  for (const outcome of ["matched", "declined", "unavailable", "rejected"]) counts[`outcomes.${outcome}`] = 0;
  for (const words of books.outcomes.values()) {
    if (words === "waiting") continue;
    counts.responses++;
    counts[`outcomes.${words.split(" ", 1)[0]}`]++;
  }
  for (const [id, { taken }] of books.places) counts[`fill.${id}`] = taken;
  return counts;
}

export function createChecker(campaignId: string): Checker {
  const books = openBooks();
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
      if (sequence <= digests.length) {
        if (digests[sequence - 1] !== digest(value))
          report("broken-log", `event ${sequence} is there twice, and differs`);
        return undefined;
      }
      if (sequence > digests.length + 1) report("broken-log", `event ${sequence} follows event ${digests.length}`);
      digests[sequence - 1] = digest(value);
      const event = { type: wire.type.replace("empanel.", ""), data: wire.data };
      enter(books, event, report);
      return event;
    },
    outcomeOf: (response) => books.outcomes.get(fingerprint(response)),
    expectOutcome(response, answer): void {
      const recorded = books.outcomes.get(fingerprint(response)) ?? "waiting";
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
        ...Object.entries(metrics.outcomes).map(([outcome, count]) => [`outcomes.${outcome}`, count] as const),
        ...metrics.fill.map(({ providerId, matched, assigned }) => [`fill.${providerId}`, matched + assigned] as const),
      ]);
      for (const [name, counted] of Object.entries(recount(books))) {
        const isClose = Math.abs(Number(claimed.get(name)) - counted) <= TOLERANCE * Math.max(1, counted);
        if (!isClose) report("wrong-metrics", `${name} is ${claimed.get(name)}, but the events give ${counted}`);
      }
    },
  };
}
