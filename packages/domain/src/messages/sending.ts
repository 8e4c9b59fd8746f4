/**
 * A request makes a message owed to each patient who is due one. It stays owed until the notifier records that it was
 * sent or has failed. A record names the patient and the channel, and never the address.
 */
import { z } from "zod";
import { countSchema, idSchema } from "../campaign/fields.ts";
import { addEntry } from "../campaign/journal.ts";
import { type Answer, type Deciders, type Evolvers, refuse } from "../campaign/rules.ts";
import { CREATED } from "../campaign/stage.ts";
import { NOBODY, type Patient, patientNamed, patientWithId, type ReadonlyCampaign } from "../campaign/state.ts";
import { cohortNameOf, cohortNameSchema } from "../cohorts/answering.ts";
import { hadRecordedOffers } from "../stored/fresh-menus.ts";
import { failureSchema, isDue, type MessageKind, messageKindSchema, type Outbox } from "./due.ts";

/** They must fit in one Kafka message. */
export const DELIVERIES_AT_ONCE = 1_000;

const requestSchema = z.object({
  kind: messageKindSchema,
  cohort: cohortNameSchema.optional(),
  scheduled: z.boolean().optional().describe("The clinic's schedule asked, and no person"),
});

const deliverySchema = z.object({
  patientId: idSchema,
  kind: messageKindSchema,
  request: countSchema.optional().describe("The number of the event that asked for it. A letter has none"),
  channel: z.enum(["email", "webhook", "letter"]).optional(),
  failure: failureSchema.optional(),
  providerId: idSchema.optional().describe("The provider whom a result named"),
});
export type Delivery = z.infer<typeof deliverySchema>;

const deliveriesSchema = z.object({ deliveries: z.array(deliverySchema).max(DELIVERIES_AT_ONCE) });

export const actions = [
  requestSchema.extend({ type: z.literal("request-messages") }),
  deliveriesSchema.extend({ type: z.literal("record-messages") }),
] as const;

export const events = {
  "messages-requested": requestSchema.extend({
    freshMenus: z
      .literal(true)
      .optional()
      .describe("A menu that is made on looking counts as something to choose from"),
  }),
  "messages-recorded": deliveriesSchema,
};

function isNews(campaign: ReadonlyCampaign, { patientId, kind, request, channel }: Delivery): boolean {
  const patient = patientWithId(campaign, patientId);
  if (!patient) return false;
  return channel === "letter" || (request !== undefined && patient.messages?.[kind]?.owed?.request === request);
}

export const deciders: Deciders<"request-messages" | "record-messages"> = {
  "request-messages": {
    stages: CREATED,
    decide(campaign, { kind, cohort, scheduled }, at): Answer {
      if (campaign.round === 0) return refuse("wrong-stage", "Nothing can be sent before the campaign is published.");
      const request = { kind, cohort, scheduled };
      if (scheduled && !campaign.patients.some((patient) => isDue(campaign, patient, request, at))) return undefined;
      return { type: "messages-requested", data: { ...request, freshMenus: true } };
    },
  },
  "record-messages": {
    stages: CREATED,
    decide(campaign, action): Answer {
      const deliveries = action.deliveries.filter((delivery) => isNews(campaign, delivery));
      return deliveries.length > 0 ? { type: "messages-recorded", data: { deliveries } } : undefined;
    },
  },
};

function outboxOf(patient: Patient, kind: MessageKind): Outbox {
  patient.messages ??= {};
  patient.messages[kind] ??= {};
  return patient.messages[kind];
}

export const evolvers: Evolvers<keyof typeof events> = {
  "messages-requested"(campaign, request): void {
    const { sequence, at } = campaign;
    const owed = { request: sequence, at };
    if (!request.scheduled) campaign.sentByHand = sequence;
    for (const patient of campaign.patients) {
      const isIn = request.cohort === undefined || cohortNameOf(patient) === request.cohort;
      const counts = request.freshMenus || request.kind === "results" || hadRecordedOffers(campaign, patient);
      if (isIn && counts && isDue(campaign, patient, request, at)) outboxOf(patient, request.kind).owed = owed;
    }
  },
  "messages-recorded"(campaign, { deliveries }): void {
    const { at, round, providerIndex } = campaign;
    for (const { patientId, kind, channel, failure, providerId = "" } of deliveries) {
      const patient = patientNamed(campaign, patientId);
      const told = { at, round, match: providerIndex.get(providerId) ?? NOBODY, channel, failure };
      Object.assign(outboxOf(patient, kind), channel === "letter" ? { letter: told } : { last: told, owed: undefined });
      if (channel) addEntry(campaign, patient, { type: "messages-recorded", detail: `${kind},${failure ?? channel}` });
    }
  },
};
