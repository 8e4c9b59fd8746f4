/** A message came back, or an address was corrected. Either way what went there may not have arrived. */
import { z } from "zod";
import { idSchema } from "../campaign/fields.ts";
import { addEntry } from "../campaign/journal.ts";
import { LIMITS } from "../campaign/limits.ts";
import { type AnswerIn, type Deciders, type Evolvers, noSuchPatient, refuse } from "../campaign/rules.ts";
import { type Patient, patientNamed, patientWithId, type ReadonlyPatient } from "../campaign/state.ts";
import { heardBy } from "./due.ts";
import { channelSchema, MESSAGE_KINDS, type MessageChannel, type MessageKind, messageKindSchema } from "./outbox.ts";
import { outboxOf } from "./sending.ts";

const patientIds = z
  .array(idSchema)
  .max(LIMITS.namedAtOnce)
  .describe("Whose address it is, and then all whose messages go there");
const correction = z.object({ patientIds, channel: channelSchema });
const returnedBy = channelSchema.exclude(["webhook"]);
const retry = z.boolean().describe("Another channel can reach them, so the message is owed again");

export const actions = [
  z.object({ type: z.literal("record-undelivered"), patientIds, channel: returnedBy, retry }),
  correction.extend({ type: z.literal("note-address") }),
] as const;

export const events = {
  "message-undelivered": z.object({
    messages: z.array(z.object({ patientId: idSchema, kind: messageKindSchema, retry })),
    channel: returnedBy,
    addresseeId: idSchema.optional().describe("Whose address is not used again. Absent if it has been corrected since"),
  }),
  "address-changed": correction,
};
type Answer = AnswerIn<typeof events>;

const slotOf = (channel: MessageChannel): "letter" | "last" => (channel === "letter" ? "letter" : "last");

/** The kind of the newest message that went by this channel, unless that is known to have failed. */
export function lastSentBy({ messages }: ReadonlyPatient, channel: MessageChannel): MessageKind | undefined {
  const sent = MESSAGE_KINDS.flatMap((kind) => {
    const { [slotOf(channel)]: told, misdirected } = messages?.[kind] ?? {};
    return [misdirected, told].flatMap((one) => (one?.channel === channel ? { ...one, kind } : []));
  });
  const newest = sent.sort((a, b) => Date.parse(a.at) - Date.parse(b.at)).at(-1);
  return newest?.failure ? undefined : newest?.kind;
}

export const deciders: Deciders<typeof actions, Answer> = {
  "record-undelivered": {
    needs: "created",
    decide(campaign, { patientIds, channel, retry }, at): Answer {
      let addresseeId: string | undefined;
      const messages = patientIds.flatMap((patientId) => {
        const patient = patientWithId(campaign, patientId);
        const kind = patient && lastSentBy(patient, channel);
        if (!kind) return [];
        // It went to an address that has been corrected since, and the new one is not to blame.
        if (patient.messages?.[kind]?.[slotOf(channel)]?.channel !== channel) return { patientId, kind, retry: false };
        [addresseeId] = patientIds;
        const isUntold = heardBy(campaign, patient, kind, at).every((one) => one === channel);
        return { patientId, kind, retry: retry && isUntold };
      });
      if (messages.length > 0) return { type: "message-undelivered", data: { messages, channel, addresseeId } };
      return refuse("wrong-stage", `No ${channel} has gone to this patient, or the last one has failed already.`);
    },
  },
  "note-address": {
    needs: "created",
    decide({ patientIndex }, { patientIds, channel }): Answer {
      const stranger = patientIds.find((id) => !patientIndex.has(id));
      return stranger ? noSuchPatient(stranger) : { type: "address-changed", data: { patientIds, channel } };
    },
  },
};

function doubt({ heard }: Patient, channel: MessageChannel): void {
  if (heard?.channel === channel) heard.isInDoubt = true;
}

export const evolvers: Evolvers<typeof events> = {
  "message-undelivered"(campaign, { messages, channel, addresseeId }): void {
    const addressee = addresseeId === undefined ? undefined : patientNamed(campaign, addresseeId);
    if (addressee) addressee.returned = [...new Set([...(addressee.returned ?? []), channel])];
    for (const { patientId, kind, retry } of messages) {
      const patient = patientNamed(campaign, patientId);
      const outbox = outboxOf(patient, kind);
      const told = [outbox[slotOf(channel)], outbox.misdirected].find((one) => one?.channel === channel);
      if (told) told.failure = "undelivered";
      if (retry) outbox.owed = { request: campaign.sequence, at: campaign.at };
      doubt(patient, channel);
      addEntry(campaign, patient, { type: "message-undelivered", detail: `${kind},${channel}` });
    }
  },
  "address-changed"(campaign, { patientIds, channel }): void {
    for (const patient of patientIds.map((id) => patientNamed(campaign, id))) {
      for (const outbox of Object.values(patient.messages ?? {})) {
        const told = outbox[slotOf(channel)];
        if (told?.channel === channel) outbox.misdirected = told;
        // An attempt with no channel found no way to them, which there may be now.
        if ((told?.channel ?? channel) === channel) outbox[slotOf(channel)] = undefined;
      }
      patient.returned = patient.returned?.filter((other) => other !== channel);
      doubt(patient, channel);
    }
  },
};
