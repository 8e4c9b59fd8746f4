/** Proof of notice: every message and letter with what became of it, and recording that one came back. */
import {
  channelSchema,
  historyOf,
  idSchema,
  type MessageChannel,
  type MessageKind,
  messageKindSchema,
  patientsOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "@empanel/domain";
import { csvChunks } from "@empanel/intake";
import { addresseeOf, sharingAddress, waysOf, wayTo } from "@empanel/outreach";
import { z } from "zod";
import { act } from "../client/act.ts";
import { checkCohort, findPatient } from "../client/find.ts";
import { task } from "../client/task.ts";
import { contactsOf } from "../rosters/contacts.ts";
import type { Sender } from "./sender.ts";

export const noticeSchema = z.object({
  patientId: z.string(),
  kind: messageKindSchema,
  channel: channelSchema,
  at: z.string().describe("When the server took it or it failed, or when the letter was marked as mailed"),
  outcome: z.enum(["sent", "refused", "gave-up", "undelivered"]),
  providerId: z.string().optional().describe("The provider whom a result named"),
});
export type Notice = z.infer<typeof noticeSchema>;

function noticesOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): Notice[] {
  const notices: Notice[] = [];
  for (const { type, at, detail = "", providerIds } of patient.messages ? historyOf(campaign, patient) : []) {
    const [kind, ...rest] = detail.split(",") as [MessageKind, ...string[]];
    const channel = rest.pop() as MessageChannel;
    const outcome = (rest[0] ?? "sent") as Notice["outcome"];
    if (type === "messages-recorded")
      notices.push({ patientId: patient.id, kind, channel, at, outcome, providerId: providerIds?.[0] });
    if (type !== "message-undelivered") continue;
    const returned = notices.findLast((one) => one.kind === kind && one.channel === channel);
    if (returned) returned.outcome = "undelivered";
  }
  return notices;
}

/** By patient, and the oldest first. */
export function noticeRows(campaign: ReadonlyCampaign, cohort?: string): Notice[] {
  checkCohort(campaign, cohort);
  return patientsOf(campaign, cohort).flatMap((patient) => noticesOf(campaign, patient));
}

export const noticesCsv = (notices: Notice[]): Iterable<string> =>
  csvChunks(
    ["patient_id", "kind", "channel", "at", "outcome", "provider_id"],
    notices.map(({ patientId, kind, channel, at, outcome, providerId }) => [
      patientId,
      kind,
      channel,
      at,
      outcome,
      providerId,
    ]),
  );

/** It covers all of a family whose messages go to that address, which is then not used until it is corrected. */
export const recordUndelivered = task({
  name: "record-undelivered",
  role: "front-desk",
  input: z.strictObject({ patientId: idSchema, channel: channelSchema.exclude(["webhook"]) }),
  async run(sender: Sender, campaign, { patientId, channel }): Promise<void> {
    const contacts = await contactsOf(sender, campaign);
    const addressee = addresseeOf(campaign, findPatient(campaign, patientId), contacts);
    const party = sharingAddress(campaign, addressee, contacts);
    const retry = "channel" in wayTo(campaign, contacts, addressee, { ...waysOf(sender.sending), [channel]: false });
    const patientIds = party.map(({ id }) => id);
    await act(sender, campaign.id, { type: "record-undelivered", patientIds, channel, retry }, sender.key);
  },
});
