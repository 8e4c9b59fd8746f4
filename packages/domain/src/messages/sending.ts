/**
 * A request makes a message owed to each patient who is due one. It stays owed until the notifier records that it was
 * sent or has failed. A record names the patient and the channel, and never the address.
 */

import { z } from "zod";
import { countSchema, idSchema } from "../campaign/fields.ts";
import { addEntry } from "../campaign/journal.ts";
import { hasOpened } from "../campaign/life.ts";
import { LIMITS } from "../campaign/limits.ts";
import { type AnswerIn, type Deciders, type EventIn, type Evolvers, refuse } from "../campaign/rules.ts";
import { NOBODY, type Patient, patientNamed, patientWithId, type ReadonlyCampaign } from "../campaign/state.ts";
import { cohortOf, isIn } from "../cohorts/cohort.ts";
import { heardInCohort, isUndone, reliefOf } from "../ongoing/questions.ts";
import { NO_GROUPS } from "../places/groups.ts";
import { isDue, lostProvider } from "./due.ts";
import {
  channelSchema,
  failureSchema,
  type MessageKind,
  type MessageRequest,
  messageKindSchema,
  messageRequestSchema,
  type Outbox,
} from "./outbox.ts";

const deliverySchema = z.object({
  patientId: idSchema,
  kind: messageKindSchema,
  request: countSchema.optional().describe("The number of the event that asked for it. A letter has none"),
  channel: channelSchema.optional(),
  failure: failureSchema.optional(),
  providerId: idSchema
    .optional()
    .describe("The provider whom a result named. Without one, it said that they have none"),
});
export type Delivery = z.infer<typeof deliverySchema>;

const deliveriesSchema = z.object({ deliveries: z.array(deliverySchema).max(LIMITS.namedAtOnce) });

export const actions = [
  messageRequestSchema.extend({ type: z.literal("request-messages") }),
  deliveriesSchema.extend({ type: z.literal("record-messages") }),
] as const;

export const events = {
  "messages-requested": messageRequestSchema.extend({
    patientIds: z.array(idSchema).optional().describe("Who is now owed one. Logs from before version 0.2 do not say"),
    next: countSchema.optional().describe("Where more are due, the position of the next. The event then comes again"),
  }),
  "messages-recorded": deliveriesSchema,
};
type Answer = AnswerIn<typeof events>;

/** Names the patients who are due, from this position on. */
export function requestFrom(
  campaign: ReadonlyCampaign,
  request: MessageRequest,
  from: number,
  at: string,
): Extract<EventIn<typeof events>, { type: "messages-requested" }> {
  const patientIds: string[] = [];
  for (let next = from; next < campaign.patients.length; next++) {
    const patient = campaign.patients[next];
    if (!isIn(request.cohort)(patient) || !isDue(campaign, patient, request, at)) continue;
    if (patientIds.length === LIMITS.namedAtOnce)
      return { type: "messages-requested", data: { ...request, patientIds, next } };
    patientIds.push(patient.id);
  }
  return { type: "messages-requested", data: { ...request, patientIds } };
}

function isNews(campaign: ReadonlyCampaign, { patientId, kind, request, channel }: Delivery): boolean {
  const patient = patientWithId(campaign, patientId);
  if (!patient) return false;
  return channel === "letter" || (request !== undefined && patient.messages?.[kind]?.owed?.request === request);
}

export const deciders: Deciders<typeof actions, Answer> = {
  "request-messages": {
    needs: "created",
    decide(campaign, { kind, cohort, scheduled }, at): Answer {
      if (!hasOpened(campaign)) return refuse("wrong-stage", "Nothing can be sent before the campaign is published.");
      const event = requestFrom(campaign, { kind, cohort, scheduled }, 0, at);
      return scheduled && !event.data.patientIds?.length ? undefined : event;
    },
  },
  "record-messages": {
    needs: "created",
    decide(campaign, action): Answer {
      const deliveries = action.deliveries.filter((delivery) => isNews(campaign, delivery));
      return deliveries.length > 0 ? { type: "messages-recorded", data: { deliveries } } : undefined;
    },
  },
};

export function outboxOf(patient: Patient, kind: MessageKind): Outbox {
  patient.messages ??= {};
  patient.messages[kind] ??= {};
  return patient.messages[kind];
}

export const evolvers: Evolvers<typeof events> = {
  "messages-requested"(campaign, { patientIds = [], next, ...request }): void {
    const { sequence, at } = campaign;
    const owed = { request: sequence, at };
    if (!request.scheduled) campaign.sentByHand = sequence;
    for (const patientId of patientIds) outboxOf(patientNamed(campaign, patientId), request.kind).owed = owed;
    campaign.series = next === undefined ? undefined : { ...NO_GROUPS, kind: "messages", request, from: next };
  },
  "messages-recorded"(campaign, { deliveries }): void {
    const { at, providerIndex } = campaign;
    for (const { patientId, kind, channel, failure, providerId = "" } of deliveries) {
      const patient = patientNamed(campaign, patientId);
      const { round, occasion } = cohortOf(campaign, patient);
      const told = { at, round, match: providerIndex.get(providerId) ?? NOBODY, channel, failure };
      Object.assign(outboxOf(patient, kind), channel === "letter" ? { letter: told } : { last: told, owed: undefined });
      if (!channel) continue;
      const detail = [kind, failure ?? [], channel].flat().join();
      addEntry(campaign, patient, {
        type: "messages-recorded",
        detail,
        providerIds: providerId ? [providerId] : undefined,
      });
      const hasMovedOn = patient.match !== NOBODY && !reliefOf(campaign, patient);
      // A letter is marked some time after it was printed, so an invitation knows nothing of what has happened since.
      const isOvertaken =
        channel === "letter" && kind !== "results" && (hasMovedOn || lostProvider(patient) !== NOBODY);
      // One that is recorded after its leave or departure was undone still spoke of it.
      const isOutdated =
        kind !== "results" && occasion && isUndone(occasion) && heardInCohort(patient)?.kind !== "results";
      if (!failure && isOutdated && hasMovedOn) patient.heard = { kind, channel, match: told.match, isOutdated };
      else if (!failure && !isOvertaken)
        Object.assign(patient, { heard: { kind, channel, match: told.match }, lost: undefined });
    }
  },
};
