/** A view is a fold over one campaign's events. */
import {
  CAMPAIGN_SHAPE,
  type Campaign,
  evolve,
  evolveTally,
  initialCampaign,
  initialTally,
  type Position,
  packCampaign,
  type RecordedEvent,
  TALLY_SHAPE,
  type Tally,
  unpackCampaign,
} from "@empanel/domain";
import type { Backend, EventLog, Span } from "@empanel/transport";
import type { Catalog } from "./catalog.ts";
import { partitionOf } from "./commands.ts";
import { erasureCheck, readKept } from "./erased.ts";
import { type Reached, readEvents } from "./event-reader.ts";
import { readSnapshot } from "./snapshots.ts";

export interface View<State extends Position> {
  /** Names the view's snapshots. It holds the number of the state's shape, so a new shape builds them anew. */
  name: string;
  initial(id: string): State;
  evolve(state: State, recorded: RecordedEvent): void;
  /** Set where a snapshot holds the state in another form. */
  packing?: { pack(state: State): unknown; unpack(packed: unknown): State };
}

export const CAMPAIGNS: View<Campaign> = {
  name: `campaigns-${CAMPAIGN_SHAPE}`,
  initial: initialCampaign,
  evolve,
  packing: { pack: packCampaign, unpack: unpackCampaign },
};
export const TALLIES: View<Tally> = { name: `tallies-${TALLY_SHAPE}`, initial: initialTally, evolve: evolveTally };

export const catalogKey = (view: View<Position>, partition: number): string => `${view.name}/partition/${partition}`;
export const snapshotKey = (view: View<Position>, id: string): string => `${view.name}/campaign/${id}`;

/** One campaign's events after `sequence`, each once and in order. */
export async function* eventsOf(log: EventLog, id: string, span: Span, sequence = 0): AsyncIterable<RecordedEvent[]> {
  const reached: Reached = { sequence };
  const partition = partitionOf(id, log.partitions);
  for await (const { records } of readKept(log, "events", partition, span)) {
    const events: RecordedEvent[] = [];
    await readEvents(records, {
      wants: (key) => key === id,
      reached: () => reached,
      isErased: erasureCheck(log, partition),
      onNext(recorded) {
        reached.sequence = recorded.sequence;
        events.push(recorded);
      },
    });
    yield events;
  }
}

/** A campaign's state, with at least the events before the offset `to`: by default, all that are recorded. */
export async function loadState<State extends Position>(
  backend: Backend,
  view: View<State>,
  id: string,
  known: { to?: number; catalog?: Catalog } = {},
): Promise<State> {
  const partition = partitionOf(id, backend.log.partitions);
  const to = known.to ?? (await backend.log.end("events", partition));
  const catalog = known.catalog ?? (await readSnapshot<Catalog>(backend, catalogKey(view, partition), partition));
  const entry = catalog?.campaigns.get(id);
  const snapshot = await readSnapshot<{ state: State; next: number }>(
    backend,
    snapshotKey(view, id),
    partition,
    entry?.snapshot?.digest,
  );
  const state = snapshot ? (view.packing?.unpack(snapshot.state) ?? snapshot.state) : view.initial(id);
  const isUpToCatalog = state.sequence >= (entry?.sequence ?? 0);
  const from = Math.max(snapshot?.next ?? 0, (isUpToCatalog ? catalog?.next : entry?.firstOffset) ?? 0);
  for await (const events of eventsOf(backend.log, id, { from, to }, state.sequence)) {
    for (const recorded of events) view.evolve(state, recorded);
  }
  return state;
}
