/** Sends to the responses topic as an outside producer, with no key, and reads the outcomes from the events. */
import { setMaxListeners } from "node:events";
import {
  awaitCampaign,
  type Client,
  closeCampaign,
  cohortActions,
  commandIdOf,
  createCampaign,
  openCampaign,
  send,
} from "@empanel/campaigns";
import { openDirectory } from "@empanel/directory";
import type { Action, EventType } from "@empanel/domain";
import { clinicFromPairs } from "@empanel/intake";
import { listDeadLetters, liveSummary, partitionOf, sendActions, watchCampaigns } from "@empanel/pipeline";
import type { Backend } from "@empanel/transport";
import type { StressCohort, StressTask } from "./stream.ts";
import { type OpenTarget, PATIENCE_MS, persister, Refused, waitFor } from "./target.ts";

const OPTIONS = { hold: false, freshMenus: true, menusGiven: false, synthetic: true };

/** Following the campaigns while the responses come would take time from what is measured. */
async function withClient(backend: Backend, use: (client: Client) => Promise<void>): Promise<void> {
  const directory = openDirectory(backend.vault, () => []);
  const watcher = watchCampaigns(backend);
  await use({ ...backend, directory, watcher, patienceMs: PATIENCE_MS }).finally(watcher.close);
}

async function joinCohort(client: Client, id: string, { name: cohort, ...pairs }: StressCohort): Promise<void> {
  await send(client, id, cohortActions(clinicFromPairs(pairs), { cohort, hold: false }));
  await awaitCampaign(client, id, ({ cohorts }) => {
    const { failure, round } = cohorts.get(cohort) ?? {};
    if (failure) throw new Refused(`The cohort ${cohort} of ${id} failed. ${failure}`);
    return round || undefined;
  });
}

function actionOf(task: StressTask): Action {
  if (task.type === "arrive") return { type: "add-patient", patient: task.patient };
  if (task.type === "return") return { type: "end-leave", cohort: task.cohort };
  const { cohort, occasion, providerId, count } = task;
  return { type: "ask-panel", terms: { cohort, occasion, providerId, count, hold: false } };
}

export function logTarget(backend: Backend): OpenTarget {
  const { log, store } = backend;
  const persist = persister();
  return async (checkers, onOutcome) => {
    const stopping = new AbortController();
    setMaxListeners(0, stopping.signal);
    const milestones = new Set<string>();
    const malformed = new Map<string, string>();
    let eventsSeen = 0;
    let nextPartition = 0;
    let failure: unknown;

    async function follow(partition: number, from: number): Promise<void> {
      for await (const { records } of log.read("events", partition, { from, signal: stopping.signal })) {
        for (const { key, value } of records) {
          const event = key && value ? checkers.get(key)?.see(value) : undefined;
          if (!key || !event) continue;
          eventsSeen++;
          if (event.type !== "response-decided") milestones.add(`${key} ${event.type}`);
          else if (event.data.sentBy === undefined) onOutcome(key, event.data);
        }
      }
    }

    function waitUntil(isDone: () => boolean | Promise<boolean>): Promise<boolean> {
      return waitFor(
        () => {
          if (failure) throw failure;
          return isDone();
        },
        () => eventsSeen,
      );
    }

    async function reach(id: string, type: EventType): Promise<void> {
      if (await waitUntil(() => milestones.has(`${id} ${type}`))) return;
      throw new Error(`Campaign ${id} has no ${type} event after ${PATIENCE_MS / 1000} s. Are the services running?`);
    }

    const partitions = [...new Set([...checkers.keys()].map((id) => partitionOf(id, log.partitions)))];
    const ends = await Promise.all(partitions.map((partition) => log.end("events", partition)));
    const following = Promise.all(partitions.map((partition, index) => follow(partition, ends[index]))).catch(
      (error: unknown) => {
        failure = error;
      },
    );

    return {
      batchSize: 1000,
      concurrency: 4,
      async open(campaigns, sendEarly): Promise<void> {
        await sendEarly();
        await withClient(backend, async (client) => {
          for (const step of [createCampaign, openCampaign]) {
            for (const { id, settings, ongoing, cohorts } of campaigns)
              await persist<unknown>(() =>
                step(client, id, clinicFromPairs(cohorts[0]), { ...OPTIONS, settings, ongoing }),
              );
          }
          for (const { id, cohorts } of campaigns)
            for (const cohort of cohorts.slice(1)) await persist(() => joinCohort(client, id, cohort));
        });
      },
      async send(records): Promise<void> {
        const partition = nextPartition++ % log.partitions;
        const values = records.map(({ campaignId, response, value = null }) => ({
          key: null,
          value: response ? JSON.stringify({ campaignId, ...response }) : value,
        }));
        const end = await persist(() => log.append("responses", partition, values));
        records.forEach(({ campaignId, response }, index) => {
          if (!response) malformed.set(`responses/${partition}/${end - records.length + index}`, campaignId);
        });
      },
      act: (task) =>
        persist(() => sendActions(backend, task.campaignId, [actionOf(task)], commandIdOf("stress", task))),
      settle: async (isSettled) => void (await waitUntil(isSettled)),
      async close({ id, settings }): Promise<void> {
        await withClient(backend, (client) =>
          persist(async () => {
            const campaign = await client.watcher.latest(id);
            if (campaign.life !== "closed")
              await closeCampaign.run(client, campaign, { assignRemaining: settings.placeEveryone });
          }),
        );
        await reach(id, "campaign-closed");
      },
      async audit(): Promise<void> {
        await waitUntil(async () => {
          for (const { id } of malformed.size > 0 ? await persist(() => listDeadLetters(log)) : [])
            malformed.delete(id);
          return malformed.size === 0;
        });
        for (const [id, campaignId] of malformed)
          checkers.get(campaignId)?.report("lost-record", `${id} has no dead letter`);
        for (const [id, checker] of checkers) {
          const summary = await liveSummary(store, id, checker.sequence(), PATIENCE_MS);
          await waitUntil(() => checker.sequence() >= (summary?.sequence ?? 0));
          if (summary) checker.expectMetrics(summary.metrics);
          else checker.report("wrong-metrics", "the metrics service never caught up");
        }
      },
      async stop(): Promise<void> {
        stopping.abort();
        await following;
      },
    };
  };
}
