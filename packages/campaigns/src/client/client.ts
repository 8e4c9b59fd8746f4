/** What the command line and the gateway reach a campaign with. It sends commands, and believes only what the ledger has recorded. */
import type { Directory } from "@empanel/directory";
import {
  campaignIdSchema,
  type Erasure,
  LIMITS,
  type Premise,
  type ReadonlyCampaign,
  type Refusal,
  stageOf,
  type Warning,
} from "@empanel/domain";
import type { Instance, PlanSettings } from "@empanel/matching";
import type { shortfalls } from "@empanel/matching/holds";
import { liveSummary, readPlanProgress, type Summary, type Watcher } from "@empanel/pipeline";
import { type Backend, TimeoutError, within } from "@empanel/transport";
import type { Role } from "./access.ts";

const TICK_MS = 250;
/** A plan may work for long between two reports of its progress. */
const PLANNING_PATIENCE_MS = 180_000;

export interface Client extends Backend {
  watcher: Watcher;
  directory: Directory;
  /** With no sign of life for this long, the service that owes an answer is taken to be absent. */
  patienceMs: number;
  /** Who is acting. It is recorded with each command's events. */
  actor?: string;
  /** What they may do. The command has none where it works on the backend itself, and may then do anything. */
  role?: Role;
  /** The same task with the same key happens once. */
  key?: string;
  /** What their page showed. Nothing happens unless it is still so. */
  premises?: Premise[];
  /** Where a large problem is solved. Default: in this thread. */
  solvers?: Solvers;
  onProgress?(step: string, fraction?: number): void;
}

export interface Solvers {
  placeRest(instance: Instance, settings: PlanSettings): Promise<{ provider: Int32Array }>;
  shortfalls(instance: Instance): Promise<ReturnType<typeof shortfalls>>;
}

export type RefusalCode = Refusal["code"] | "forbidden" | "warnings" | "no-channel" | "erased";

/** The ledger said no, or a task did. */
export class RefusedError extends Error {
  constructor(
    readonly code: RefusalCode,
    message: string,
  ) {
    super(message);
  }
}

export class ErasedError extends RefusedError {
  constructor(
    id: string,
    readonly erasure: Erasure,
  ) {
    super("erased", `Campaign ${id} was erased on ${erasure.erasedAt.slice(0, 10)}. Its id cannot be used again.`);
  }
}

/** With `strict`, a warning stops a task before anything is recorded. */
export class WarnedError extends RefusedError {
  constructor(readonly warnings: Warning[]) {
    super("warnings", `Stopped by strict. ${warnings.map(({ message }) => message).join(" ")}`);
  }
}

export function throwIfErased({ id, erasure }: ReadonlyCampaign): void {
  if (erasure) throw new ErasedError(id, erasure);
}

export const noSuchCampaign = (id: string): RefusedError =>
  new RefusedError("not-found", `There is no campaign ${id.slice(0, LIMITS.idLength)}.`);

/** All that has been recorded under an id, even of a campaign that is erased or was never created. */
export async function latestOf({ watcher, patienceMs }: Client, id: string): Promise<ReadonlyCampaign> {
  if (!campaignIdSchema.safeParse(id).success) throw noSuchCampaign(id);
  return within(patienceMs, watcher.latest(id));
}

/** The campaign with all that has been recorded of it. */
export async function findCampaign(client: Client, id: string): Promise<ReadonlyCampaign> {
  const campaign = await latestOf(client, id);
  if (campaign.definition) return campaign;
  throwIfErased(campaign);
  throw noSuchCampaign(id);
}

/** The first result of `check`, or undefined if it has given none in that time. */
export function awaitBriefly<Result>(
  { watcher }: Client,
  id: string,
  check: (campaign: ReadonlyCampaign) => Result | undefined,
  limitMs: number,
): Promise<Result | undefined> {
  return watcher.until(id, check, limitMs).catch((error: unknown) => {
    if (error instanceof TimeoutError) return undefined;
    throw error;
  });
}

/** Waits for `check` to give a result, for as long as the campaign shows signs of life. */
export async function awaitCampaign<Result>(
  client: Client,
  id: string,
  check: (campaign: ReadonlyCampaign) => Result | undefined,
  awaited: "ledger" | "plan" | "erasure" = "ledger",
): Promise<Result> {
  let sign = "";
  for (let signAtMs = Date.now(); ; ) {
    const result = await within(client.patienceMs, awaitBriefly(client, id, check, TICK_MS));
    if (result !== undefined) return result;
    const campaign = await client.watcher.get(id);
    const { sequence, planRequests } = campaign;
    if (awaited !== "erasure") throwIfErased(campaign);
    const isPlanning = awaited === "plan" && stageOf(campaign) === "planning";
    const progress = isPlanning ? await readPlanProgress(client.store, id, planRequests) : undefined;
    if (isPlanning) client.onProgress?.(progress?.step ?? "Planning", progress?.fraction);
    const newSign = JSON.stringify([sequence, progress]);
    if (newSign !== sign) [sign, signAtMs] = [newSign, Date.now()];
    const limitMs = isPlanning ? PLANNING_PATIENCE_MS : client.patienceMs;
    if (Date.now() - signAtMs > limitMs) {
      const service = isPlanning ? "menu-publisher" : "availability-ledger";
      throw new TimeoutError(`The ${service} has not answered for ${limitMs / 1000} s. Is it running on this backend?`);
    }
  }
}

/** What the metrics service has made of the campaign's events so far. */
export async function awaitSummary(
  { store, patienceMs }: Client,
  { id, sequence }: ReadonlyCampaign,
): Promise<Summary> {
  const summary = await liveSummary(store, id, sequence, patienceMs);
  if (!summary) throw new TimeoutError("The metrics service has not caught up. Is it running on this backend?");
  return summary;
}
