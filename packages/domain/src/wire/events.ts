import { z } from "zod";
import {
  capacitySchema,
  countSchema,
  definitionSchema,
  forecastSchema,
  menuSchema,
  newPatientSchema,
  notesSchema,
  qualitySchema,
  rosterPartSchema,
  roundOptionsSchema,
} from "../patients/roster.ts";
import { planSettingsSchema } from "../plans/settings.ts";
import { decisionSchema, idSchema, momentSchema, responseSchema } from "../responses/response.ts";

const match = { providerId: idSchema, quality: qualitySchema };
const capacityChange = z.object({ providerId: idSchema, capacity: capacitySchema, hasLeft: z.boolean() });

const refusalSchema = z.object({
  code: z.enum(["not-found", "already-exists", "wrong-stage", "would-release-matches", "invalid"]),
  message: z.string(),
});
export type Refusal = z.infer<typeof refusalSchema>;

/** The data of each event, by its type. */
export const eventSchemas = {
  "campaign-created": definitionSchema,
  "roster-part-added": rosterPartSchema,
  "plan-requested": roundOptionsSchema.extend({
    purpose: z.enum(["menus", "assignment"]).describe("Menus for a round, or places for those who never answered"),
    settings: planSettingsSchema,
  }),
  "menus-planned": z.object({ planId: idSchema, index: countSchema, menus: z.array(menuSchema) }),
  "plan-finished": z.object({
    forecast: forecastSchema.optional(),
    patients: countSchema.describe("The patients that the plan, and so its forecast, covers"),
    notes: notesSchema,
  }),
  "plan-failed": z.object({ reason: z.string().max(2000) }),
  "round-opened": z.object({ round: countSchema }),
  "deadline-set": z.object({ deadline: momentSchema.nullable() }),
  "round-ended": z.object({ round: countSchema }),
  "response-held": responseSchema,
  "response-decided": responseSchema.extend(decisionSchema.shape).extend({
    quality: qualitySchema.optional(),
    firstAnswer: z.boolean().optional().describe("The patient's first response that was not rejected"),
  }),
  "menus-refreshed": z.object({ menus: z.array(menuSchema) }),
  "capacity-cut-started": capacityChange,
  "capacity-changed": capacityChange,
  "patient-added": newPatientSchema,
  "patient-withdrawn": z.object({ patientId: idSchema, released: z.object(match).optional() }),
  "match-released": z.object({ patientId: idSchema, ...match, cause: z.enum(["given-up", "capacity-cut"]) }),
  "patient-assigned": z.object({ patientId: idSchema, ...match }),
  "campaign-closed": z.object({}),
  "command-refused": refusalSchema,
};

export type EventType = keyof typeof eventSchemas;
export type EventData<Type extends EventType> = z.infer<(typeof eventSchemas)[Type]>;
export type CampaignEvent = { [Type in EventType]: { type: Type; data: EventData<Type> } }[EventType];

/** An event with its place in the log. */
export interface RecordedEvent {
  campaignId: string;
  /** 1, 2, 3, … within the campaign. */
  sequence: number;
  /** The offset of the command that it answers. */
  input: number;
  at: string;
  commandId?: string;
  /** Set on every imported event but the last. */
  restoring?: boolean;
  event: CampaignEvent;
}
