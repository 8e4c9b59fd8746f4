/** The loop of a service that keeps a view of the events and acts on it. */
import type { Position, RecordedEvent } from "@empanel/domain";
import { type Claim, messageOf, oneAtATime } from "@empanel/transport";
import type { Rejected } from "./dead-letters.ts";
import { type Fold, openFold } from "./fold.ts";
import type { Runtime } from "./runtime.ts";
import type { View } from "./views.ts";

export interface Reactions<State extends Position> {
  /** For events that arrive live, and not for those that a restart reads again. */
  onLiveEvent?(state: State, recorded: RecordedEvent): void;
  onRejected?(rejected: Rejected[]): Promise<void>;
  /** Hears of the states that changed since the last call that worked. */
  onChanged(states: State[], fold: Fold<State>): Promise<void>;
  /** Mends what the store or the queue may have lost. It runs once the view has caught up, and then now and again. */
  review(fold: Fold<State>): Promise<void>;
}

/** Changes are gathered for this long, so that a busy campaign does not cost a write for each event. */
const GATHER_MS = 25;
const REVIEW_MS = 3_000;

export async function followView<State extends Position>(
  runtime: Runtime,
  view: View<State>,
  { partition, signal, commit }: Claim,
  reactions: Reactions<State>,
): Promise<void> {
  const liveFrom = await runtime.log.end("events", partition);
  const isLive = (): boolean => fold.catalog.next >= liveFrom;
  const fold: Fold<State> = await openFold(runtime, view, partition, (state, recorded) => {
    if (isLive()) reactions.onLiveEvent?.(state, recorded);
  });
  const inTurn = oneAtATime();
  const changedIds = new Set<string>();
  let reviewAtMs = 0;
  let timer: NodeJS.Timeout | undefined;
  let isGathering = false;
  let isFailing = false;
  let isOver = false;

  async function react(): Promise<void> {
    isGathering = false;
    if (isOver) return;
    try {
      const states: State[] = [];
      for (const id of changedIds) states.push(await fold.load(id));
      if (states.length > 0) await reactions.onChanged(states, fold);
      changedIds.clear();
      if (Date.now() >= reviewAtMs) {
        await reactions.review(fold);
        reviewAtMs = Date.now() + REVIEW_MS;
      }
      isFailing = false;
    } catch (error) {
      if (!isFailing) runtime.logger.warn({ view: view.name, partition, cause: messageOf(error) }, "will try again");
      isFailing = true;
    }
    reactIn(REVIEW_MS);
  }

  function reactIn(ms: number): void {
    if (isGathering || isOver) return;
    isGathering = ms === GATHER_MS;
    clearTimeout(timer);
    timer = setTimeout(() => void inTurn(react), ms);
  }

  try {
    commit(fold.catalog.next);
    if (isLive()) reactIn(GATHER_MS);
    for await (const batch of runtime.log.read("events", partition, { from: fold.catalog.next, signal })) {
      await inTurn(async () => {
        const { changed, rejected } = await fold.apply(batch);
        await reactions.onRejected?.(rejected);
        for (const { id } of changed) changedIds.add(id);
        await fold.checkpoint("work");
      });
      commit(batch.next);
      if (isLive() && !isFailing) reactIn(GATHER_MS);
    }
    await inTurn(() => fold.checkpoint("stop"));
  } finally {
    isOver = true;
    clearTimeout(timer);
    await inTurn(async () => undefined);
  }
}
