/** The steps by which a command takes a campaign through the pipeline. Each is safe to repeat. */

import { type CampaignOptions, creationActions, uploadIdOf } from "@empanel/campaigns";
import { type Action, type Campaign, outcomeOf, type PatientResponse } from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { liveSummary, partitionOf, readPlanProgress, type Summary, sendActions } from "@empanel/pipeline";
import { TimeoutError } from "@empanel/transport";
import type { Pipeline } from "./hosting.ts";
import { showProgress } from "./output.ts";
import { UsageError } from "./usage.ts";

const TICK_MS = 250;
/** With no sign of life for this long, the service that owes an answer is taken to be absent. */
const SILENCE_MS = { ledger: 45_000, planning: 180_000 };
const RESPONSES_PER_SEND = 5_000;

/** Waits for `check` to give a result, for as long as the campaign shows signs of life. */
export async function awaitCampaign<Result>(
  { watcher, store }: Pipeline,
  id: string,
  check: (campaign: Campaign) => Result | undefined,
): Promise<Result> {
  let sign = "";
  for (let signAtMs = Date.now(); ; ) {
    try {
      return await watcher.until(id, check, TICK_MS);
    } catch (error) {
      if (!(error instanceof TimeoutError)) throw error;
    }
    const { stage, sequence, planRequests } = await watcher.get(id);
    const isPlanning = stage === "planning" || stage === "closing";
    const progress = isPlanning ? await readPlanProgress(store, id, planRequests) : undefined;
    if (isPlanning) showProgress(progress?.step ?? "Planning", progress?.fraction);
    const newSign = JSON.stringify([sequence, progress]);
    if (newSign !== sign) [sign, signAtMs] = [newSign, Date.now()];
    const limitMs = isPlanning ? SILENCE_MS.planning : SILENCE_MS.ledger;
    if (Date.now() - signAtMs > limitMs) {
      const service = isPlanning ? "menu-publisher" : "availability-ledger";
      throw new Error(`The ${service} has not answered for ${limitMs / 1000} s. Is it running on this backend?`);
    }
  }
}

/** Creates a campaign and waits for its first round. `menus` are `planActions` for one whose menus are given. */
export async function openCampaign(
  pipeline: Pipeline,
  id: string,
  clinic: Clinic,
  options: CampaignOptions,
  menus: Action[] = [],
): Promise<Campaign> {
  const uploadId = uploadIdOf(clinic, options);
  const hasOpened = (campaign: Campaign): Campaign | undefined => {
    if (campaign.definition && campaign.definition.uploadId !== uploadId) {
      throw new UsageError(`Campaign ${id} exists, with other input or settings. Choose another id.`);
    }
    if (campaign.round > 0) return campaign;
    if (campaign.failure) throw new Error(`Campaign ${id} failed. ${campaign.failure}`);
    if (campaign.stage === "closed") throw new Error(`Campaign ${id} was closed before it opened.`);
    return undefined;
  };
  if (!hasOpened(await pipeline.watcher.latest(id))) {
    showProgress("Uploading");
    await sendActions(pipeline.log, id, creationActions(clinic, options));
    await sendActions(pipeline.log, id, menus);
  }
  return awaitCampaign(pipeline, id, hasOpened);
}

/** Sends responses as an outside producer would, to one partition so that they keep their order. */
export async function sendResponses(
  { log }: Pipeline,
  campaignId: string,
  responses: PatientResponse[],
): Promise<void> {
  for (let from = 0; from < responses.length; from += RESPONSES_PER_SEND) {
    const records = responses
      .slice(from, from + RESPONSES_PER_SEND)
      .map((response) => ({ key: campaignId, value: JSON.stringify({ formatVersion: 1, campaignId, ...response }) }));
    await log.append("responses", partitionOf(campaignId, log.partitions), records);
  }
}

export async function awaitOutcomes(pipeline: Pipeline, id: string, responses: PatientResponse[]): Promise<void> {
  let decided = 0;
  await awaitCampaign(pipeline, id, (campaign) => {
    while (decided < responses.length && typeof outcomeOf(campaign, responses[decided]) === "object") decided++;
    showProgress("Deciding responses", decided / responses.length);
    return decided === responses.length || undefined;
  });
}

export async function closeCampaign(pipeline: Pipeline, id: string): Promise<Campaign> {
  await sendActions(pipeline.log, id, [{ type: "close", assignRemaining: false }]);
  return awaitCampaign(pipeline, id, (campaign) => (campaign.stage === "closed" ? campaign : undefined));
}

/** What the metrics service has made of the campaign's events so far. */
export async function awaitSummary({ store }: Pipeline, { id, sequence }: Campaign): Promise<Summary> {
  const summary = await liveSummary(store, id, sequence, SILENCE_MS.ledger);
  if (!summary) throw new Error("The metrics service has not caught up. Is it running on this backend?");
  return summary;
}
