/** A provider joins. An ongoing campaign pairs them with its patients, and their places can begin later and rise. */

import {
  capacitySchema,
  dayOrMomentSchema,
  LIMITS,
  providerSchema,
  providerWithId,
  type ReadonlyCampaign,
  type Warning,
} from "@empanel/domain";
import { checkIds } from "@empanel/intake";
import { z } from "zod";
import { act, carryOut, idOfAsking, isDone } from "../client/act.ts";
import type { Client } from "../client/client.ts";
import { checkFields, FieldsError } from "../client/field-faults.ts";
import { checkIsOngoing } from "../client/find.ts";
import { task } from "../client/task.ts";
import { faultOfId, faultOfZip, isScored } from "../desk/entry-fields.ts";
import { isPast, momentOf, startOf } from "../ongoing/days.ts";
import { hiringSteps } from "../ongoing/rescoring.ts";

const age = z.number().min(0).max(150).optional();

const scoredShape = {
  plans: z
    .array(z.string().min(1).max(LIMITS.nameLength))
    .max(200)
    .optional()
    .describe("Those that they accept. An empty list is every plan. So is none, but with a warning"),
  minAge: age.describe("Of their patients. Default: by their specialty"),
  maxAge: age,
  zip: z.string().max(LIMITS.nameLength).optional().describe("Of their office. Default: that of its address"),
};

const timedShape = {
  startsAt: dayOrMomentSchema
    .optional()
    .describe("In an ongoing campaign, their first day. Until then they have no places"),
  ramp: z
    .array(z.strictObject({ startsAt: dayOrMomentSchema, capacity: capacitySchema }))
    .max(LIMITS.plannedCapacities - 1)
    .optional()
    .describe("The capacities that follow, the soonest first"),
};

const input = providerSchema.extend({ ...timedShape, ...scoredShape }).strict();
export type Hire = z.infer<typeof input>;

export const NEEDS_QUALITIES = {
  code: "qualities-not-given",
  message:
    "This campaign's qualities were given, and are not scored by Empanel. So a new provider is on no menu until theirs are sent.",
  remedy: "Update the list of patients with a quality file that has this provider.",
} satisfies Warning;

async function checkHire(campaign: ReadonlyCampaign, given: Hire, nowMs: number): Promise<void> {
  const { startsAt, ramp = [], minAge = 0, maxAge = Number.POSITIVE_INFINITY, zip } = given;
  const startMs = (when?: string): number => Math.max(nowMs, when ? Date.parse(momentOf(campaign, when)) : 0);
  const faultOfStep = (when: string, before?: string): string | false =>
    isPast(campaign, when, nowMs)
      ? "is in the past"
      : startMs(when) <= startMs(before) && `must be later than ${before ?? "today"}`;
  const unscored = Object.keys(scoredShape).filter(
    (field) => Reflect.get(given, field) !== undefined && !isScored(campaign),
  );
  checkFields({
    id: faultOfId(given.id, "provider"),
    startsAt: startsAt !== undefined && isPast(campaign, startsAt, nowMs) && "is in the past",
    ...Object.fromEntries(
      ramp.map((step, at) => [`ramp.${at}.startsAt`, faultOfStep(step.startsAt, ramp[at - 1]?.startsAt ?? startsAt)]),
    ),
    minAge: minAge > maxAge && "is above the oldest age",
    zip: await faultOfZip(campaign, zip),
    ...Object.fromEntries(unscored.map((field) => [field, "counts only where the campaign scores pairs itself"])),
  });
}

async function hire(client: Client, campaign: ReadonlyCampaign, given: Hire): Promise<Warning[]> {
  const { startsAt, ramp = [], plans, minAge, maxAge, zip, ...card } = given;
  const commandId = idOfAsking(client, given);
  if (isDone(campaign, commandId)) return [];
  const taken = new FieldsError({ id: "is that of a provider already" }, "already-exists");
  if (providerWithId(campaign, card.id)?.isTentative === false) throw taken;
  await checkHire(campaign, given, client.now());
  const first = startOf(campaign, startsAt, client.now());
  const planned = [
    ...(first ? [{ startsAt: first, capacity: card.capacity }] : []),
    ...ramp.map((step) => ({ ...step, startsAt: momentOf(campaign, step.startsAt) })),
  ];
  const provider = { ...card, capacity: first ? 0 : card.capacity, planned: planned.length > 0 ? planned : undefined };
  const { steps, warnings } = await hiringSteps(client, campaign, provider, { plans, minAge, maxAge, zip });
  await carryOut(client, campaign.id, steps, commandId);
  return isScored(campaign) ? warnings : [NEEDS_QUALITIES];
}

export const addProvider = task({
  name: "change-provider",
  role: "coordinator",
  input,
  async run(client: Client, campaign, given): Promise<Warning[]> {
    if (campaign.ongoing) return hire(client, campaign, given);
    if (Object.keys({ ...timedShape, ...scoredShape }).some((field) => field in given)) checkIsOngoing(campaign);
    checkIds([given.id], "provider");
    await act(client, campaign.id, { type: "add-provider", provider: given }, client.key);
    return [];
  },
});
