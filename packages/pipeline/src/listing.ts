/** The list of campaigns. The metrics service keeps one part of it for each partition, so that a page costs few reads. */
import type { Stage } from "@empanel/domain";
import type { Backend, Store } from "@empanel/transport";
import { readModel, type Summary, storedSummary } from "./read-models.ts";

export interface Listed {
  id: string;
  stage: Stage;
  synthetic: boolean;
  createdAt: string;
  closedAt?: string;
  isCleared?: boolean;
}

/** Responses that wait under an id with which no campaign has been created. */
export interface Stray {
  campaignId: string;
  responses: number;
  lastAt: string;
}

/** What changes with every response, and is therefore stored apart from the list. */
export interface Totals {
  real: { patients: number; matched: number };
  synthetic: { patients: number; matched: number };
  uncreated: { ids: number; responses: number; largest: Stray[] };
}

const STRAYS_LISTED = 20;

export const listingKey = (partition: number): string => `listing/${partition}`;
export const totalsKey = (partition: number): string => `totals/${partition}`;

async function readParts<Part>({ log, store }: Backend, keyOf: (partition: number) => string): Promise<Part[]> {
  const reading = Array.from({ length: log.partitions }, (_, partition) => readModel<Part>(store, keyOf(partition)));
  return (await Promise.all(reading)).filter((part) => part !== undefined);
}

/** Every campaign that has been created, newest first. */
export async function listCampaigns(backend: Backend): Promise<Listed[]> {
  const listed = (await readParts<Listed[]>(backend, listingKey)).flat();
  return listed.sort((a, b) => Number(a.createdAt < b.createdAt) - Number(a.createdAt > b.createdAt));
}

export async function summariesOf(store: Store, listed: Listed[]): Promise<Summary[]> {
  const summaries = await Promise.all(listed.map(({ id }) => storedSummary(store, id)));
  return summaries.filter((summary) => summary !== undefined);
}

export const largestOf = <Counted extends { responses: number }>(strays: Counted[]): Counted[] =>
  strays.sort((a, b) => b.responses - a.responses).slice(0, STRAYS_LISTED);

export async function readTotals(backend: Backend): Promise<Totals> {
  const parts = await readParts<Totals>(backend, totalsKey);
  const sum = (count: (part: Totals) => number): number => parts.reduce((total, part) => total + count(part), 0);
  const figures = (kind: "real" | "synthetic"): Totals["real"] => ({
    patients: sum((part) => part[kind].patients),
    matched: sum((part) => part[kind].matched),
  });
  return {
    real: figures("real"),
    synthetic: figures("synthetic"),
    uncreated: {
      ids: sum(({ uncreated }) => uncreated.ids),
      responses: sum(({ uncreated }) => uncreated.responses),
      largest: largestOf(parts.flatMap(({ uncreated }) => uncreated.largest)),
    },
  };
}
