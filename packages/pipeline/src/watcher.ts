/**
 * Live copies of the campaigns that someone asks about, kept up from the events. Idle ones are let go. A copy takes all
 * the events of a command at once, so no page or message sees a family half moved.
 */
import { setMaxListeners } from "node:events";
import { type Campaign, evolve, type ReadonlyCampaign, type RecordedEvent } from "@empanel/domain";
import { type Backend, type Batch, messageOf, oneAtATime, TimeoutError } from "@empanel/transport";
import { partitionOf } from "./commands.ts";
import { erasureCheck } from "./erased.ts";
import { readEvents } from "./event-reader.ts";
import { CAMPAIGNS, eventsOf, loadState } from "./views.ts";

const SWEEP_MS = 30_000;
const CATCH_UP_LIMIT_MS = 30_000;
const RUNNING_IDLE_MS = 30 * 60_000;

export interface Watcher {
  /** The campaign as far as it has been read. The object goes on changing. */
  get(id: string): Promise<ReadonlyCampaign>;
  /** The campaign with every event that was recorded before the call. */
  latest(id: string): Promise<ReadonlyCampaign>;
  /** The first answer of `check` that is not undefined. It is asked now and after each batch of events. */
  until<Result>(
    id: string,
    check: (campaign: ReadonlyCampaign) => Result | undefined,
    limitMs?: number,
  ): Promise<Result>;
  close(): void;
}

interface Watched {
  campaign: Campaign;
  /** The events of a command whose last event has yet to come. */
  begun: RecordedEvent[];
  usedAtMs: number;
  waiting: number;
}

interface Feed {
  next: number;
  campaigns: Map<string, Watched>;
  loading: Map<string, Promise<Watched>>;
  inTurn: ReturnType<typeof oneAtATime>;
  /** Called after each batch, and with the error that ends the feed. */
  listeners: Set<(error?: unknown) => void>;
  isErased(id: string): Promise<boolean>;
  ended?: unknown;
}

function take({ campaign, begun }: Watched, recorded: RecordedEvent): void {
  begun.push(recorded);
  if (!recorded.more) for (const one of begun.splice(0)) evolve(campaign, one);
}

async function applyBatch(feed: Feed, { records, next }: Batch): Promise<void> {
  await readEvents(records, {
    wants: (key) => feed.campaigns.has(key),
    reached: (id) => feed.campaigns.get(id)?.begun.at(-1) ?? feed.campaigns.get(id)?.campaign,
    isErased: feed.isErased,
    onNext(recorded) {
      const watched = feed.campaigns.get(recorded.campaignId);
      if (watched) take(watched, recorded);
    },
  });
  feed.next = next;
  for (const listener of feed.listeners) listener();
}

function waitOn<Result>(feed: Feed, check: () => Result | undefined, limitMs?: number): Promise<Result> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => listener(new TimeoutError("The ledger did not answer in time."));
    const timer = limitMs === undefined ? undefined : setTimeout(giveUp, limitMs);
    function listener(error?: unknown): void {
      try {
        if (error) throw error;
        const result = check();
        if (result === undefined) return;
        resolve(result);
      } catch (thrown) {
        reject(thrown);
      }
      clearTimeout(timer);
      feed.listeners.delete(listener);
    }
    feed.listeners.add(listener);
    listener(feed.ended);
  });
}

export function watchCampaigns(backend: Backend): Watcher {
  const { log, logger } = backend;
  const feeds = new Map<number, Promise<Feed>>();
  const closing = new AbortController();
  setMaxListeners(0, closing.signal);

  async function follow(partition: number, feed: Feed): Promise<void> {
    const sweeper = setInterval(() => {
      for (const [id, { campaign, usedAtMs, waiting }] of feed.campaigns) {
        const idleLimitMs = campaign.life === "active" ? RUNNING_IDLE_MS : SWEEP_MS;
        if (waiting === 0 && Date.now() - usedAtMs > idleLimitMs) feed.campaigns.delete(id);
      }
    }, SWEEP_MS);
    try {
      for await (const batch of log.read("events", partition, { from: feed.next, signal: closing.signal })) {
        await feed.inTurn(() => applyBatch(feed, batch));
      }
    } catch (error) {
      logger.error({ partition, cause: messageOf(error) }, "cannot follow the events");
      feed.ended = error;
    }
    clearInterval(sweeper);
    feeds.delete(partition);
    feed.ended ??= new TimeoutError("The process is stopping.");
    for (const listener of feed.listeners) listener(feed.ended);
  }

  async function openFeed(partition: number): Promise<Feed> {
    const next = await log.end("events", partition).catch((error: unknown) => {
      feeds.delete(partition);
      throw error;
    });
    const feed: Feed = {
      next,
      campaigns: new Map(),
      loading: new Map(),
      inTurn: oneAtATime(),
      listeners: new Set(),
      isErased: erasureCheck(log, partition),
    };
    void follow(partition, feed);
    return feed;
  }

  /** The feed goes on during a long load, and stands still only while the campaign catches up with it. */
  async function load(feed: Feed, id: string): Promise<Watched> {
    const from = feed.next;
    const campaign = await loadState(backend, CAMPAIGNS, id, { to: from });
    return feed.inTurn(async () => {
      const watched = { campaign, begun: [], usedAtMs: Date.now(), waiting: 0 };
      for await (const events of eventsOf(log, id, { from, to: feed.next }, campaign.sequence)) {
        for (const recorded of events) take(watched, recorded);
      }
      feed.campaigns.set(id, watched);
      return watched;
    });
  }

  async function watch(id: string): Promise<{ feed: Feed; watched: Watched }> {
    const partition = partitionOf(id, log.partitions);
    const opening = feeds.get(partition) ?? openFeed(partition);
    feeds.set(partition, opening);
    const feed = await opening;
    let watched = feed.campaigns.get(id);
    if (!watched) {
      const loading = feed.loading.get(id) ?? load(feed, id).finally(() => feed.loading.delete(id));
      feed.loading.set(id, loading);
      watched = await loading;
    }
    watched.usedAtMs = Date.now();
    // A campaign that was loaded in the middle of a command is shown once the rest has come.
    const { campaign } = watched;
    if (campaign.more) await waitOn(feed, () => !campaign.more || undefined, CATCH_UP_LIMIT_MS);
    return { feed, watched };
  }

  return {
    get: async (id) => (await watch(id)).watched.campaign,
    async latest(id): Promise<ReadonlyCampaign> {
      const [end, { feed, watched }] = await Promise.all([
        log.end("events", partitionOf(id, log.partitions)),
        watch(id),
      ]);
      return waitOn(feed, () => (feed.next >= end ? watched.campaign : undefined), CATCH_UP_LIMIT_MS);
    },
    async until(id, check, limitMs) {
      const { feed, watched } = await watch(id);
      watched.waiting++;
      return waitOn(feed, () => check(watched.campaign), limitMs).finally(() => watched.waiting--);
    },
    close: () => closing.abort(),
  };
}
