/** A backend in memory whose every call waits for a seeded scheduler, which may delay, fail, repeat or abandon it. */
import type { Random } from "@empanel/matching";
import { runJob } from "@empanel/menu-publisher";
import { createTelemetry, type Runtime, watchCampaigns } from "@empanel/pipeline";
import {
  BackendError,
  createLogger,
  type LogRecord,
  type NewRecord,
  sleep,
  type Topic,
  type VaultRecord,
} from "@empanel/transport";

export const PARTITIONS = 3;
const logger = createLogger("silent");

export interface Process {
  isDead: boolean;
  frozenUntilMs: number;
}

export function createWorld(random: Random) {
  const topics = new Map<string, LogRecord[]>();
  const cursors = new Map<string, number>();
  /** What the cursors would be if no commit were lost. It is read once the faults have ended. */
  const progress = new Map<string, number>();
  const store = new Map<string, Buffer>();
  const vault: VaultRecord[] = [];
  const readers: (() => void)[] = [];
  const calls: { process?: Process; run(): void }[] = [];
  const world = { faultRate: 0, store, recordsOf, write, step, connect, copyLog };
  const strikes = () => random.next() < world.faultRate;

  function recordsOf(topic: Topic, partition: number): LogRecord[] {
    if (!topics.has(topic + partition)) topics.set(topic + partition, []);
    return topics.get(topic + partition);
  }

  function write(topic: Topic, partition: number, records: NewRecord[]): number {
    const stored = recordsOf(topic, partition);
    for (const { key, value } of records) stored.push({ key, value, offset: stored.length });
    for (const wake of readers.splice(0)) wake();
    return stored.length;
  }

  /** Gives what puts the topics and the groups' offsets back as they are now. */
  function copyLog(): () => void {
    const copies = [topics, cursors, progress].map((map) => [map, structuredClone(map)]);
    return () => {
      for (const [map, copy] of copies) {
        map.clear();
        for (const [name, value] of copy) map.set(name, value);
      }
    };
  }

  /** Runs one waiting call, and tells whether there was one. */
  function step(): boolean {
    const ready = calls.filter(({ process }) => !process || process.frozenUntilMs <= Date.now());
    if (ready.length === 0) return false;
    calls.splice(calls.indexOf(ready[random.below(ready.length)]), 1)[0].run();
    return true;
  }

  function connect(process: Process): Runtime {
    /** A call that was under way when its process died may still take effect. */
    const call = (effect) =>
      new Promise((resolve, reject) => {
        if (process.isDead) return;
        const run = () => {
          try {
            if (strikes()) throw new BackendError("failed before its effect");
            const result = effect();
            if (strikes()) throw new BackendError("failed after its effect");
            if (!process.isDead) resolve(result);
          } catch (error) {
            if (!process.isDead) reject(error);
          }
        };
        calls.push({ process, run });
      });

    const log = {
      id: "simulated",
      partitions: PARTITIONS,
      append: (topic, partition, records) =>
        call(() => {
          const part = records.slice(0, 1 + random.below(records.length));
          if (strikes() || process.isDead) write(topic, partition, part);
          if (strikes() || process.isDead) throw new BackendError("failed partway");
          // An attempt that timed out may land long after its retry.
          if (strikes()) calls.push({ run: () => write(topic, partition, part) });
          return write(topic, partition, records);
        }),
      async *read(topic, partition, { from, to = Number.POSITIVE_INFINITY, signal }) {
        const stored = recordsOf(topic, partition);
        for (let next = from; next < to && !signal?.aborted; ) {
          if (next >= stored.length) {
            await new Promise((wake) => {
              readers.push(wake);
              if (signal) signal.onabort = () => readers.splice(0).forEach((reader) => void reader());
            });
            continue;
          }
          const records = await call(() => stored.slice(next, Math.min(to, next + 1 + random.below(8))));
          next += records.length;
          yield { records, next };
        }
      },
      start: () => call(() => 0),
      erasure: () => call(() => ({ cutBefore: 0, rewrites: 0 })),
      end: (topic, partition) => call(() => recordsOf(topic, partition).length),
      committed: (group, topic, partition) =>
        call(() => (world.faultRate > 0 ? cursors : progress).get(group + topic + partition) ?? 0),
      /** Every process holds every partition, as if each were a zombie of the others. */
      share: (group, topic, work, signal) =>
        Promise.all(
          Array.from({ length: PARTITIONS }, (_, partition) => {
            const name = group + topic + partition;
            const commit = (next) => {
              progress.set(name, Math.max(next, progress.get(name) ?? 0));
              if (!strikes()) cursors.set(name, next);
            };
            return work({ partition, signal, commit });
          }),
        ),
    };

    function queue(run) {
      const waiting = new Set();
      async function perform(id, data, runAtMs) {
        await sleep(runAtMs - Date.now());
        // A job may vanish, or run twice.
        const runs = world.faultRate > 0 ? [0, 1, 1, 1, 2][random.below(5)] : 1;
        await Promise.allSettled(Array.from({ length: runs }, () => run(data)));
        waiting.delete(id);
      }
      return {
        ensure: (id, data, runAtMs = 0) =>
          call(() => {
            if (waiting.has(id)) return;
            waiting.add(id);
            perform(id, data, runAtMs);
          }),
        cancel: () => call(() => undefined),
        close: async () => undefined,
      };
    }

    async function runInSandbox(job) {
      const watcher = watchCampaigns(runtime);
      await runJob(runtime, watcher, job).finally(watcher.close);
    }

    const runtime = {
      now: () => Date.now(),
      log,
      logger,
      store: {
        get: (key) => call(() => store.get(key) && Buffer.from(store.get(key))),
        set: (key, value) => call(() => void store.set(key, value)),
        delete: (key) => call(() => void store.delete(key)),
      },
      vault: {
        write: (records) =>
          call(() => {
            const count = strikes() || process.isDead ? random.below(records.length + 1) : records.length;
            vault.push(...records.slice(0, count));
            if (count < records.length) throw new BackendError("failed partway");
          }),
        async *read(from) {
          yield await call(() => ({ records: vault.slice(from), next: vault.length }));
        },
      },
      /** For whatever else a process calls, such as a mail server. */
      call,
      jobs: { inline: (_, run) => queue(run), sandboxed: () => queue(runInSandbox) },
      telemetry: createTelemetry(log),
      snapshotBytes: random.below(3000),
    };
    return runtime;
  }

  return world;
}
