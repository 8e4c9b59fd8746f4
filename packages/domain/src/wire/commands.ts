import { z } from "zod";
import {
  capacitySchema,
  countSchema,
  definitionSchema,
  newPatientSchema,
  rosterPartSchema,
  roundOptionsSchema,
} from "../patients/roster.ts";
import { planSettingsSchema } from "../plans/settings.ts";
import { campaignIdSchema, idSchema, momentSchema, responseSchema } from "../responses/response.ts";
import { cloudEventSchema, FORMAT_VERSION } from "./cloud-events.ts";
import { eventSchemas } from "./events.ts";

const address = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  campaignId: campaignIdSchema,
  at: momentSchema,
  /** Where there is one, the command takes effect once, and a refusal is recorded for the sender to read. */
  commandId: idSchema.optional(),
});

/** Counts a campaign's plan requests, so that the answer to an earlier one is ignored. */
const request = countSchema;
const release = z.boolean().default(false);

const actionSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("respond"), response: responseSchema }),
  z.object({ type: z.literal("create"), definition: definitionSchema }),
  z.object({ type: z.literal("add-roster-part"), uploadId: idSchema, part: rosterPartSchema }),
  z.object({ type: z.literal("add-menus"), request, part: eventSchemas["menus-planned"] }),
  z.object({
    type: z.literal("finish-plan"),
    request,
    planId: idSchema,
    parts: countSchema,
    result: eventSchemas["plan-finished"],
  }),
  eventSchemas["plan-failed"].extend({ type: z.literal("fail-plan"), request }),
  z.object({ type: z.literal("publish") }),
  z.object({ type: z.literal("set-deadline"), deadline: momentSchema.nullable() }),
  z.object({ type: z.literal("end-round"), deadline: momentSchema.optional() }),
  roundOptionsSchema.extend({ type: z.literal("start-round"), settings: planSettingsSchema }),
  z.object({ type: z.literal("set-capacity"), providerId: idSchema, capacity: capacitySchema, release }),
  z.object({ type: z.literal("remove-provider"), providerId: idSchema, release }),
  z.object({ type: z.literal("add-patient"), patient: newPatientSchema }),
  z.object({ type: z.literal("withdraw-patient"), patientId: idSchema }),
  z.object({ type: z.literal("release-match"), patientId: idSchema }),
  z.object({ type: z.literal("close"), assignRemaining: z.boolean() }),
  z.object({ type: z.literal("restore"), event: cloudEventSchema, last: z.boolean() }),
]);

/** What someone asks of a campaign. */
export type Action = z.infer<typeof actionSchema>;
export type ActionOf<Type extends Action["type"]> = Extract<Action, { type: Type }>;

/** A record on the commands topic. */
export const commandSchema = address.extend({ action: actionSchema });
export type Command = z.infer<typeof commandSchema>;
