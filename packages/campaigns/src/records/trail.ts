/** The audit trail: who did what, and to whom. It names patients by id alone, and not at all once their campaign is erased. */
import { randomBytes } from "node:crypto";
import { DAY_MS } from "@empanel/domain";
import type { Vault } from "@empanel/transport";
import { z } from "zod";

const KEY_BYTES = 12;

export const trailEntrySchema = z.object({
  at: z.string(),
  actor: z.string(),
  action: z.string(),
  campaignId: z.string().optional(),
  patientId: z.string().optional(),
  patientIds: z
    .array(z.string())
    .optional()
    .describe("The others whom it concerned, or those whom a search or a page showed"),
  detail: z.string().optional().describe("Such as the provider, the account or the kind of file"),
  address: z.string().optional().describe("The network address that the request came from"),
});
export type TrailEntry = z.infer<typeof trailEntrySchema>;

const moment = z.union([z.iso.datetime({ offset: true }), z.iso.date()]).optional();

export const trailFilterSchema = trailEntrySchema
  .pick({ actor: true, action: true, campaignId: true, patientId: true })
  .partial()
  .extend({ from: moment, until: moment.describe("A day counts whole, in UTC") });
export type TrailFilter = z.infer<typeof trailFilterSchema>;

const stored = (entry: TrailEntry): string => JSON.stringify({ formatVersion: 1, ...entry });

export const newTrailKey = (): string => randomBytes(KEY_BYTES).toString("base64url");

/** An entry replaces the one that has its key. With no entry, that one is taken back. */
export function writeTrail(vault: Vault, writes: { key?: string; entry?: TrailEntry }[]): Promise<void> {
  return vault.write(writes.map(({ key = newTrailKey(), entry }) => ({ key, value: entry ? stored(entry) : null })));
}

/** By key, as each entry stands now. */
async function matching(vault: Vault, matches: (entry: TrailEntry) => boolean): Promise<Map<string, TrailEntry>> {
  const found = new Map<string, TrailEntry>();
  for await (const { records } of vault.read(0)) {
    for (const { key, value } of records) {
      const { formatVersion: _, ...entry } = JSON.parse(value ?? "{}");
      if (value !== null && matches(entry)) found.set(key, entry);
      else found.delete(key);
    }
  }
  return found;
}

const folded = (text: unknown): string => `${text ?? ""}`.trim().normalize("NFKC").toLowerCase();

/** The newest first. Capitals make no difference. With `campaignIds`, an entry must be about one of those. */
export async function searchTrail(
  vault: Vault,
  { patientId, from, until, ...exact }: TrailFilter,
  campaignIds?: Set<string>,
): Promise<TrailEntry[]> {
  const wanted = Object.entries(exact).filter(([, value]) => value !== undefined) as [keyof TrailEntry, string][];
  const fromMs = from ? Date.parse(from) : 0;
  const untilMs = until ? Date.parse(until) + (until.includes("T") ? 0 : DAY_MS - 1) : Number.POSITIVE_INFINITY;
  const found = await matching(vault, (entry) => {
    const isTheirs = (id?: string): boolean => folded(id) === folded(patientId);
    const atMs = Date.parse(entry.at);
    return (
      (patientId === undefined || [entry.patientId, ...(entry.patientIds ?? [])].some(isTheirs)) &&
      (campaignIds?.has(entry.campaignId ?? "") ?? true) &&
      atMs >= fromMs &&
      atMs <= untilMs &&
      wanted.every(([field, value]) => folded(entry[field]) === folded(value))
    );
  });
  return [...found.values()].reverse().sort((a, b) => Number(a.at < b.at) - Number(a.at > b.at));
}

/** The entry stays, without what it said of patients and providers. */
export const withoutPatients = (entry: TrailEntry): string =>
  stored({ ...entry, patientId: undefined, patientIds: undefined, detail: undefined });

export async function forgetPatients(vault: Vault, campaignIds: string[]): Promise<void> {
  const found = await matching(vault, ({ campaignId = "" }) => campaignIds.includes(campaignId));
  const records = [...found].flatMap(([key, entry]) =>
    (entry.patientId ?? entry.patientIds ?? entry.detail) === undefined ? [] : { key, value: withoutPatients(entry) },
  );
  if (records.length > 0) await vault.write(records);
  if (found.size > 0) await vault.scrub?.();
}
