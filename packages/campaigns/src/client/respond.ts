/** Patients' responses: one or many with their outcomes, or as an outside producer sends them. */
import {
  campaignIdSchema,
  type Decision,
  firstCohort,
  outcomeOf,
  type PatientResponse,
  type ReadonlyCampaign,
} from "@empanel/domain";
import { partitionOf } from "@empanel/pipeline";
import { within } from "@empanel/transport";
import { act, PLAN_WAIT_MS, send } from "./act.ts";
import { awaitBriefly, awaitCampaign, type Client, findCampaign } from "./client.ts";
import { inChunks } from "./parts.ts";
import { refusePersonalIds } from "./unknown-ids.ts";

const RESPONSES_PER_SEND = 5_000;

/** It is "waiting" where the response is recorded but its campaign has not opened. */
export type Outcome = Decision | "waiting";

/** A campaign that is known to exist need not be caught up with, since the ledger knows a repeat. */
async function knownCampaign(client: Client, id: string): Promise<ReadonlyCampaign> {
  const { watcher, patienceMs } = client;
  const known = campaignIdSchema.safeParse(id).success ? await within(patienceMs, watcher.get(id)) : undefined;
  return known?.definition ? known : findCampaign(client, id);
}

/** Waits until all are recorded, and a little longer for a campaign that is about to open. */
async function outcomesOf(
  client: Client,
  campaign: ReadonlyCampaign,
  responses: PatientResponse[],
): Promise<Outcome[]> {
  const { watcher, patienceMs, logger } = client;
  const { id } = campaign;
  function onceAll(are: (outcome: Outcome) => boolean): (now: ReadonlyCampaign) => Outcome[] | undefined {
    const found: Outcome[] = [];
    return (now) => {
      while (found.length < responses.length) {
        const outcome = outcomeOf(now, responses[found.length]);
        if (!outcome || !are(outcome)) return undefined;
        found.push(outcome);
      }
      return found;
    };
  }
  const [recorded, decided] = [onceAll(() => true), onceAll((outcome) => outcome !== "waiting")];
  let outcomes = await watcher.until(id, recorded, patienceMs);
  if (outcomes.includes("waiting")) {
    const limitMs = firstCohort(campaign).draft?.hold ? 0 : PLAN_WAIT_MS;
    outcomes = (await awaitBriefly(client, id, decided, limitMs)) ?? outcomes;
  }
  for (const [index, { responseId }] of responses.entries())
    logger.debug({ campaignId: id, responseId, outcome: outcomes[index] }, "response answered");
  return outcomes;
}

export async function respond(client: Client, id: string, response: PatientResponse): Promise<Outcome> {
  const campaign = await knownCampaign(client, id);
  if (!outcomeOf(campaign, response)) {
    const action = { type: "respond", response } as const;
    if (client.premises?.length) await act(client, id, action, response.responseId);
    else {
      await refusePersonalIds(client, id, [action]);
      await send(client, id, [action]);
    }
  }
  return (await outcomesOf(client, campaign, [response]))[0];
}

/** Each is a command of its own, so a series that broke off is finished, in its order, by sending all of it again. */
export async function respondInOrder(client: Client, id: string, responses: PatientResponse[]): Promise<Outcome[]> {
  const campaign = await knownCampaign(client, id);
  const actions = responses.map((response) => ({ type: "respond", response }) as const);
  await refusePersonalIds(client, id, actions, "responses");
  const unrecorded = actions.filter(({ response }) => !outcomeOf(campaign, response));
  await send(client, id, unrecorded);
  return outcomesOf(client, campaign, responses);
}

/** They go to one partition of the responses topic, so that they keep their order. */
export async function sendResponses({ log }: Client, campaignId: string, responses: PatientResponse[]): Promise<void> {
  for (const chunk of inChunks(responses, RESPONSES_PER_SEND)) {
    const records = chunk.map((response) => ({
      key: campaignId,
      value: JSON.stringify({ formatVersion: 1, campaignId, ...response }),
    }));
    await log.append("responses", partitionOf(campaignId, log.partitions), records);
  }
}

export async function awaitOutcomes(client: Client, id: string, responses: PatientResponse[]): Promise<void> {
  let decided = 0;
  await awaitCampaign(client, id, (campaign) => {
    while (decided < responses.length && typeof outcomeOf(campaign, responses[decided]) === "object") decided++;
    client.onProgress?.("Deciding responses", decided / responses.length);
    return decided === responses.length || undefined;
  });
}
