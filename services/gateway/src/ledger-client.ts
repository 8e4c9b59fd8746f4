/** Sends commands, and answers only with what the ledger has recorded. */
import { createHash, randomUUID } from "node:crypto";
import { type CampaignOptions, creationActions, uploadIdOf } from "@empanel/campaigns";
import {
  type Action,
  type Campaign,
  campaignIdSchema,
  type Decision,
  outcomeOf,
  type PatientResponse,
  type Refusal,
} from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { sendActions } from "@empanel/pipeline";
import { TimeoutError, within } from "@empanel/transport";
import type { Gateway } from "./gateway.ts";
import { HttpError } from "./problems.ts";

/** Long enough for a killed ledger's partitions to move to another. */
const ANSWER_LIMIT_MS = 10_000;
const UPLOAD_LIMIT_MS = 300_000;
/** How long a request waits for a plan that would let it give a fuller answer. */
const PLAN_WAIT_MS = 4_000;

const STATUS_OF_REFUSAL: Record<Refusal["code"], number> = {
  "not-found": 404,
  "already-exists": 409,
  "wrong-stage": 409,
  "would-release-matches": 409,
  invalid: 400,
};

const isId = (id: string): boolean => campaignIdSchema.safeParse(id).success;
const refusalError = ({ code, message }: Refusal): HttpError => new HttpError(STATUS_OF_REFUSAL[code], message, code);

/** The campaign with all that has been recorded of it. */
export async function findCampaign({ watcher }: Gateway, id: string): Promise<Campaign> {
  const campaign = isId(id) ? await within(ANSWER_LIMIT_MS, watcher.latest(id)) : undefined;
  if (!campaign?.definition) throw new HttpError(404, `There is no campaign ${id.slice(0, 64)}.`, "not-found");
  return campaign;
}

async function waitBriefly<Result>(
  { watcher }: Gateway,
  id: string,
  check: (campaign: Campaign) => Result | undefined,
): Promise<Result | undefined> {
  return watcher.until(id, check, PLAN_WAIT_MS).catch((error: unknown) => {
    if (error instanceof TimeoutError) return undefined;
    throw error;
  });
}

/** The outcome, or "waiting" where the response is recorded but its campaign has not opened. */
export async function respond(gateway: Gateway, id: string, response: PatientResponse): Promise<Decision | "waiting"> {
  const { runtime, watcher } = gateway;
  const known = isId(id) ? await within(ANSWER_LIMIT_MS, watcher.get(id)) : undefined;
  const campaign = known?.definition ? known : await findCampaign(gateway, id);
  const recorded = (now: Campaign): Decision | "waiting" | undefined => outcomeOf(now, response);
  if (!recorded(campaign)) await within(ANSWER_LIMIT_MS, sendActions(runtime.log, id, [{ type: "respond", response }]));
  let outcome = await watcher.until(id, recorded, ANSWER_LIMIT_MS);
  if (outcome === "waiting" && !campaign.draft?.hold) {
    outcome =
      (await waitBriefly(gateway, id, (now) => (recorded(now) === "waiting" ? undefined : recorded(now)))) ?? outcome;
  }
  runtime.logger.debug({ campaignId: id, responseId: response.responseId, outcome }, "response answered");
  return outcome;
}

/**
 * Carries out a staff action and gives the patients who lost their place by it, or throws the ledger's refusal.
 * The same action with the same `key` happens once.
 */
export async function act(
  gateway: Gateway,
  campaign: Campaign,
  action: Action,
  key: string = randomUUID(),
): Promise<{ released: string[] }> {
  const { id } = campaign;
  const commandId = createHash("sha256")
    .update(JSON.stringify([key, action]))
    .digest("base64url")
    .slice(0, 22);
  await within(ANSWER_LIMIT_MS, sendActions(gateway.runtime.log, id, [action], commandId));
  const answered = await gateway.watcher.until(
    id,
    (now) => (now.answers.has(commandId) && !now.cut ? now : undefined),
    ANSWER_LIMIT_MS,
  );
  const { refusal, released = [] } = answered.answers.get(commandId) ?? {};
  if (refusal) throw refusalError(refusal);
  if (answered.stage === "closing") await waitBriefly(gateway, id, (now) => now.stage !== "closing" || undefined);
  return { released };
}

/** Sending the same campaign again is safe, and then `isNew` is false. */
export async function createCampaign(
  { runtime, watcher }: Gateway,
  id: string,
  clinic: Clinic,
  options: CampaignOptions,
): Promise<{ campaign: Campaign; isNew: boolean }> {
  const uploadId = uploadIdOf(clinic, options);
  const commandId = randomUUID();
  const uploaded = (campaign: Campaign): Campaign | undefined => {
    const refusal = campaign.answers.get(commandId)?.refusal;
    if (refusal) throw refusalError(refusal);
    if (campaign.definition && campaign.definition.uploadId !== uploadId) {
      throw refusalError({ code: "already-exists", message: `Another campaign has the id ${id}.` });
    }
    return campaign.definition && campaign.stage !== "uploading" ? campaign : undefined;
  };
  const existing = uploaded(await within(ANSWER_LIMIT_MS, watcher.latest(id)));
  if (existing) return { campaign: existing, isNew: false };
  const limitMs = Math.min(UPLOAD_LIMIT_MS, ANSWER_LIMIT_MS + clinic.instance.quality.length / 40);
  await within(limitMs, sendActions(runtime.log, id, creationActions(clinic, options), commandId));
  return { campaign: await watcher.until(id, uploaded, limitMs), isNew: true };
}
