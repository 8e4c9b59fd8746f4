/**
 * A view of every campaign in one partition, for the service that owns the view's snapshots. Only running campaigns
 * stay in memory. One caller uses it, one call at a time.
 */
import type { Position, RecordedEvent } from "@empanel/domain";
import { type Batch, type LogRecord, messageOf } from "@empanel/transport";
import { addToCatalog, type Catalog, emptyCatalog } from "./catalog.ts";
import { checkedStart } from "./continuity.ts";
import type { Rejected } from "./dead-letters.ts";
import { erasureCheck } from "./erased.ts";
import { readEvents, standingOf } from "./event-reader.ts";
import type { Runtime } from "./runtime.ts";
import { readSnapshot, tieTo, writeSnapshot } from "./snapshots.ts";
import { catalogKey, loadState, snapshotKey, type View } from "./views.ts";

const SNAPSHOT_BYTES = 1_000_000;
/** Under load a snapshot takes time from responses. At rest it costs nobody anything, and shortens the next start. */
const COST_SHARE = { work: 2, rest: 1 / 16 };

type Occasion = keyof typeof COST_SHARE | "stop";

export interface Fold<State extends Position> {
  catalog: Catalog;
  /** The states in memory. */
  states: Map<string, State>;
  load(id: string): Promise<State>;
  /** Folds a batch of events, and gives the states that changed and the records that are not events. */
  apply(batch: Batch): Promise<{ changed: Set<State>; rejected: Rejected[] }>;
  /** Takes note of an event that has been applied to its state, which lies at `offset` or later. */
  note(recorded: RecordedEvent, offset: number, bytes: number): void;
  /** Takes note of a record that no noted event lies after. Snapshots are tied to the furthest such record. */
  reach(record: LogRecord): void;
  /** Saves snapshots if that is due. All noted events must be durable. */
  checkpoint(occasion: Occasion): Promise<void>;
}

export async function openFold<State extends Position>(
  runtime: Runtime,
  view: View<State>,
  partition: number,
  onEvent?: (state: State, recorded: RecordedEvent) => void,
): Promise<Fold<State>> {
  const start = await checkedStart(runtime.log, "events", partition);
  const catalog = (await readSnapshot<Catalog>(runtime, catalogKey(view, partition), partition)) ?? emptyCatalog();
  catalog.next = Math.max(catalog.next, start);
  const states = new Map<string, State>();
  const unsaved = new Set<string>();
  let unsavedBytes = 0;
  let furthest: LogRecord | undefined;

  async function load(id: string, to = catalog.next): Promise<State> {
    const state =
      states.get(id) ??
      (catalog.campaigns.has(id) ? await loadState(runtime, view, id, { to, catalog }) : view.initial(id));
    states.set(id, state);
    return state;
  }

  function note(recorded: RecordedEvent, offset: number, bytes: number): void {
    addToCatalog(catalog, recorded, offset);
    unsaved.add(recorded.campaignId);
    unsavedBytes += bytes;
  }

  function reach(record: LogRecord): void {
    if (record.offset > (furthest?.offset ?? -1)) furthest = record;
  }

  async function apply({ records, next }: Batch): Promise<{ changed: Set<State>; rejected: Rejected[] }> {
    const changed = new Set<State>();
    const rejected: Rejected[] = [];
    function take(state: State, recorded: RecordedEvent, record: LogRecord): void {
      // A snapshot may be ahead of the catalog.
      if (standingOf(recorded, state) === "next") {
        view.evolve(state, recorded);
        onEvent?.(state, recorded);
      }
      note(recorded, record.offset, record.value?.length ?? 0);
      changed.add(state);
    }
    await readEvents(records, {
      reached: (id) => catalog.campaigns.get(id),
      isErased: erasureCheck(runtime.log, partition),
      onBad: (record, fault) => void rejected.push([record, fault]),
      onNext(recorded, record) {
        const state = states.get(recorded.campaignId);
        if (state) return take(state, recorded, record);
        // The catalog may know of events that lie in this very batch, since a ledger notes them as it writes.
        return load(recorded.campaignId, record.offset).then((loaded) => take(loaded, recorded, record));
      },
    });
    if (records.length > 0) reach(records[records.length - 1]);
    catalog.next = next;
    return { changed, rejected };
  }

  /** Writing a snapshot costs about its size, so one is due when a share of as many bytes of events have gone by. */
  function isDue(occasion: Occasion): boolean {
    let cost = 0;
    for (const id of unsaved) cost += catalog.campaigns.get(id)?.snapshot?.bytes ?? 0;
    const least = runtime.snapshotBytes ?? SNAPSHOT_BYTES;
    return occasion === "stop" || unsavedBytes >= least + cost * COST_SHARE[occasion];
  }

  async function checkpoint(occasion: Occasion): Promise<void> {
    if (!furthest || unsaved.size === 0 || !isDue(occasion)) return;
    unsavedBytes = 0;
    const tie = tieTo(furthest);
    try {
      for (const id of unsaved) {
        const [state, entry] = [states.get(id), catalog.campaigns.get(id)];
        // A state that is ahead of the catalog came from a snapshot, which ends on a later record than this tie.
        if (entry && state?.sequence === entry.sequence) {
          const value = { state: view.packing?.pack(state) ?? state, next: catalog.next };
          const bytes = await writeSnapshot(runtime, snapshotKey(view, id), { value, tie });
          entry.snapshot = { bytes, digest: tie.digest };
        }
        unsaved.delete(id);
      }
      await writeSnapshot(runtime, catalogKey(view, partition), { value: catalog, tie });
    } catch (error) {
      runtime.logger.warn({ view: view.name, partition, cause: messageOf(error) }, "cannot save snapshots");
    }
    for (const [id, { life }] of states) if (life !== "active" && !unsaved.has(id)) states.delete(id);
  }

  return { catalog, states, load, apply, note, reach, checkpoint };
}
