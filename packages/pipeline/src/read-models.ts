/** What one service leaves in the store for another to show. */
import { FORMAT_VERSION, type Metrics, metricsOf, type Stage, type Tally } from "@empanel/domain";
import { type Backend, type Store, sleep } from "@empanel/transport";
import { loadState, TALLIES } from "./views.ts";
import type { Watcher } from "./watcher.ts";

const SUMMARIES = "summary/";
/** How long a reader waits for the metrics service before it folds the events itself. */
const SUMMARY_WAIT_MS = 400;
const SUMMARY_POLL_MS = 20;

/** A campaign's metrics, as of event `sequence`. */
export interface Summary {
  id: string;
  name?: string;
  sequence: number;
  stage: Stage;
  synthetic: boolean;
  createdAt?: string;
  closedAt?: string;
  isCleared?: boolean;
  metrics: Metrics;
}

export interface PlanProgress {
  request: number;
  step: string;
  fraction: number;
}

export function writeModel(store: Store, key: string, value: object): Promise<void> {
  return store.set(key, Buffer.from(JSON.stringify({ formatVersion: FORMAT_VERSION, value })));
}

export async function readModel<Value>(store: Store, key: string): Promise<Value | undefined> {
  const stored = JSON.parse((await store.get(key))?.toString() ?? "null");
  return stored?.formatVersion === FORMAT_VERSION ? stored.value : undefined;
}

export function summaryOf(tally: Tally): Summary {
  const { id, name, sequence, stage, synthetic, createdAt, closedAt, isCleared } = tally;
  return { id, name, sequence, stage, synthetic, createdAt, closedAt, isCleared, metrics: metricsOf(tally) };
}

export function writeSummary(store: Store, summary: Summary): Promise<void> {
  return writeModel(store, SUMMARIES + summary.id, summary);
}

export function storedSummary(store: Store, id: string): Promise<Summary | undefined> {
  return readModel<Summary>(store, SUMMARIES + id);
}

/** The summary that the metrics service has written, once it has reached `sequence`, or undefined after `limitMs`. */
export async function liveSummary(
  store: Store,
  id: string,
  sequence: number,
  limitMs: number,
): Promise<Summary | undefined> {
  const giveUpAtMs = Date.now() + limitMs;
  for (;;) {
    const summary = await storedSummary(store, id).catch(() => undefined);
    if (summary && summary.sequence >= sequence) return summary;
    if (Date.now() >= giveUpAtMs) return undefined;
    await sleep(SUMMARY_POLL_MS);
  }
}

/** A summary no older than `sequence` and no newer than the log, even while the metrics service or the store is down. */
export async function summaryAt(
  backend: Backend & { watcher: Watcher },
  id: string,
  sequence: number,
): Promise<Summary> {
  const live = await liveSummary(backend.store, id, sequence, SUMMARY_WAIT_MS);
  if (live && (live.sequence === sequence || live.sequence <= (await backend.watcher.latest(id)).sequence)) return live;
  return summaryOf(await loadState(backend, TALLIES, id));
}

export function writePlanProgress(store: Store, id: string, progress: PlanProgress): Promise<void> {
  return writeModel(store, `progress/${id}`, progress);
}

/** Progress is a courtesy, so a store that is down gives none. */
export async function readPlanProgress(store: Store, id: string, request: number): Promise<PlanProgress | undefined> {
  const progress = await readModel<PlanProgress>(store, `progress/${id}`).catch(() => undefined);
  return progress?.request === request ? progress : undefined;
}
