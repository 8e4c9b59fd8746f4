/** Patients' responses: one at a time with its outcome, or many as an outside producer sends them. */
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

/** The outcome, or "waiting" where the response is recorded but its campaign has not opened. */
export async function respond(client: Client, id: string, response: PatientResponse): Promise<Decision | "waiting"> {
  const { watcher, patienceMs, logger } = client;
  const known = campaignIdSchema.safeParse(id).success ? await within(patienceMs, watcher.get(id)) : undefined;
  const campaign = known?.definition ? known : await findCampaign(client, id);
  const recorded = (now: ReadonlyCampaign): Decision | "waiting" | undefined => outcomeOf(now, response);
  if (!recorded(campaign)) {
    const action = { type: "respond", response } as const;
    if (client.premises?.length) await act(client, id, action, response.responseId);
    else {
      await refusePersonalIds(client, id, [action]);
      await send(client, id, [action]);
    }
  }
  let outcome = await watcher.until(id, recorded, patienceMs);
  if (outcome === "waiting" && !firstCohort(campaign).draft?.hold) {
    const decided = (now: ReadonlyCampaign): typeof outcome | undefined =>
      recorded(now) === "waiting" ? undefined : recorded(now);
    outcome = (await awaitBriefly(client, id, decided, PLAN_WAIT_MS)) ?? outcome;
  }
  logger.debug({ campaignId: id, responseId: response.responseId, outcome }, "response answered");
  return outcome;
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
