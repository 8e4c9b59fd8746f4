/** What a backup holds. Between its head and its totals, each kind of record fills a folder of JSON Lines. */
import { FORMAT_VERSION } from "@empanel/domain";
import type { Backend, Vault } from "@empanel/transport";
import { z } from "zod";

export const HEAD = "backup.json";
export const TOTALS = "totals.json";

export const VAULTS = ["contacts", "staff", "trail"] as const;
export type VaultName = (typeof VAULTS)[number];
/** `undecided` has responses that were acknowledged and had no outcome yet, as commands. */
export type Folder = VaultName | "events" | "undecided" | "dead-letters";

export const vaultOf = (backend: Backend, name: VaultName): Vault => backend[name === "contacts" ? "vault" : name];

const keysSchema = z.object({
  linkSecret: z.string().optional(),
  adminToken: z.string().optional(),
  webhookSecret: z.string().optional(),
});
export type Keys = z.infer<typeof keysSchema>;

export const headSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION, "a later release of Empanel wrote it. Upgrade to restore it"),
  id: z.string(),
  takenAt: z.string(),
  keys: keysSchema,
});
export type Head = z.infer<typeof headSchema>;

export const totalsSchema = z.object({
  /** `sequence` is that of the last event of the last command that was whole. Later events are not restored. */
  campaigns: z.array(z.object({ id: z.string(), sequence: z.int(), life: z.enum(["unknown", "created", "erased"]) })),
  records: z.record(z.string(), z.int()),
  /** Campaigns whose keys are there as they are, and those whose keys the backup's process could not unlock. */
  unlocked: z.array(z.string()),
  locked: z.array(z.string()),
  /** Why responses with no outcome may be missing. */
  unread: z.array(z.string()),
});
export type Totals = z.infer<typeof totalsSchema>;
