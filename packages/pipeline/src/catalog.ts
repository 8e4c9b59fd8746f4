/** What one partition of events holds, campaign by campaign. It depends on the events alone. */
import { DAY_MS, LIMITS, type Life, nextLife, type RecordedEvent } from "@empanel/domain";
import type { Answered } from "./continuity.ts";

export interface CatalogEntry {
  sequence: number;
  life: Life;
  firstOffset: number;
  /** The size of the campaign's snapshot, and the digest of its tie. */
  snapshot?: { bytes: number; digest: string };
}

/** An id that has events, though no campaign has been created with it. */
export interface Uncreated {
  responses: number;
  /** The time of its newest event. */
  atMs: number;
}

export interface Catalog {
  /** The offset up to which it is complete. */
  next: number;
  /** The offset of the command that the oldest event answers, and the command that the newest does. */
  firstInput?: number;
  last?: Answered;
  campaigns: Map<string, CatalogEntry>;
  uncreated: Map<string, Uncreated>;
}

export const emptyCatalog = (): Catalog => ({ next: 0, campaigns: new Map(), uncreated: new Map() });

function noteUncreated({ uncreated }: Catalog, { campaignId, sequence, at, event }: RecordedEvent): void {
  const known = uncreated.get(campaignId) ?? (sequence === 1 ? { responses: 0 } : undefined);
  if (!known) return;
  if (nextLife("unknown", event) !== "unknown") uncreated.delete(campaignId);
  else {
    const responses = known.responses + Number(event.type === "response-held");
    uncreated.set(campaignId, { responses, atMs: Date.parse(at) });
  }
}

/** The uncreated ids, other than `exceptId`, that had an event in the days before `at`, and the responses of all such. */
export function recentlyUncreated(
  { uncreated }: Catalog,
  at: string,
  exceptId?: string,
): { ids: number; responses: number } {
  const sinceMs = Date.parse(at) - LIMITS.uncreatedDays * DAY_MS;
  const recent = { ids: 0, responses: 0 };
  for (const [id, { responses, atMs }] of uncreated) {
    if (atMs < sinceMs) continue;
    if (id !== exceptId) recent.ids++;
    recent.responses += responses;
  }
  return recent;
}

/** Takes in a campaign's next event, which lies at `offset` or later. */
export function addToCatalog(catalog: Catalog, recorded: RecordedEvent, offset: number): void {
  const { campaignId, sequence, input, at, event } = recorded;
  const entry = catalog.campaigns.get(campaignId) ?? { sequence, life: "unknown", firstOffset: offset };
  if (entry.life === "unknown") {
    catalog.campaigns.set(campaignId, entry);
    noteUncreated(catalog, recorded);
  }
  entry.sequence = sequence;
  entry.life = nextLife(entry.life, event);
  catalog.firstInput ??= input;
  if (input >= (catalog.last?.input ?? 0)) catalog.last = { campaignId, input, at };
}
