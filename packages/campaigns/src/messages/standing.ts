/** Where a campaign's messages stand. All counts are of patients, of whom one message may cover several. */
import {
  digestOf,
  failureSchema,
  isCurrent,
  isDue,
  isoTime,
  isWanted,
  MESSAGE_KINDS,
  type MessageKind,
  messageKindSchema,
  patientsOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "@empanel/domain";
import { addressed, isWaiting, waysOf, wayTo } from "@empanel/outreach";
import { z } from "zod";
import { contactsOf } from "../rosters/contacts.ts";
import type { Sender } from "./sender.ts";

export const kindStandingSchema = z.object({
  kind: messageKindSchema,
  due: z.int().describe("Those who have not had it, and whom mail or the webhook can reach"),
  waiting: z.int().describe("Asked for, and not yet sent or given up"),
  sent: z.int(),
  failed: z
    .int()
    .describe("Refused, returned or given up, or with no way to reach them, and no letter has made up for it"),
  byLetter: z.int().describe("Their letter is marked as mailed"),
});
export type KindStanding = z.infer<typeof kindStandingSchema>;

export const failedSchema = z.object({
  patientId: z.string(),
  kind: messageKindSchema,
  failure: failureSchema,
  channel: z.string().optional(),
  at: z.string(),
});
export type Failed = z.infer<typeof failedSchema>;

/** Those whom a request would add now, by whether a channel that is set up can reach them. */
export async function dueNow(
  sender: Sender,
  campaign: ReadonlyCampaign,
  { kind, cohort }: { kind: MessageKind; cohort?: string },
): Promise<{ reachable: ReadonlyPatient[]; unreachable: ReadonlyPatient[] }> {
  const [contacts, ways] = [await contactsOf(sender, campaign), waysOf(sender.sending)];
  const at = isoTime(sender.now());
  const due = patientsOf(campaign, cohort).filter((patient) => isDue(campaign, patient, { kind }, at));
  const [reachable, unreachable]: ReadonlyPatient[][] = [[], []];
  for (const message of addressed(campaign, due, contacts))
    ("channel" in wayTo(campaign, contacts, message.addressee, ways) ? reachable : unreachable).push(...message.party);
  return { reachable, unreachable };
}

/** A letter has gone since the attempt failed, or instead of it. */
function isMadeUp({ messages }: ReadonlyPatient, kind: MessageKind): boolean {
  const { last, letter } = messages?.[kind] ?? {};
  return (
    letter !== undefined &&
    !letter.failure &&
    letter.round >= (last?.round ?? 0) &&
    letter.match === (last ?? letter).match
  );
}

const hasFailed = (campaign: ReadonlyCampaign, patient: ReadonlyPatient, kind: MessageKind, at: string): boolean => {
  const last = patient.messages?.[kind]?.last;
  return last?.failure !== undefined && isCurrent(campaign, patient, kind, last, at);
};

export const idOfPatients = (patients: ReadonlyPatient[]): string => digestOf(patients.map(({ id }) => id));

/** `reachable` are those of `dueNow`. */
export function kindStanding(
  sender: Sender,
  campaign: ReadonlyCampaign,
  kind: MessageKind,
  reachable: ReadonlyPatient[],
): KindStanding {
  const at = isoTime(sender.now());
  const due = reachable.filter(
    (patient) => !hasFailed(campaign, patient, kind, at) || !patient.messages?.[kind]?.last?.channel,
  );
  const standing = { kind, due: due.length, waiting: 0, sent: 0, failed: 0, byLetter: 0 };
  for (const patient of campaign.patients) {
    const { last, letter } = patient.messages?.[kind] ?? {};
    if (isWaiting(campaign, patient, kind, at)) standing.waiting++;
    else if (last && !last.failure) standing.sent++;
    else if ((last || letter?.failure) && !isMadeUp(patient, kind)) standing.failed++;
    if (letter && !letter.failure) standing.byLetter++;
  }
  return standing;
}

/** Each patient's newest attempt of each kind, where it failed. With `ofUseAt`, only where nothing had made up for it by then. */
export function failedMessages(campaign: ReadonlyCampaign, ofUseAt?: string): Failed[] {
  return campaign.patients.flatMap((patient) =>
    MESSAGE_KINDS.flatMap((kind) => {
      const { last, owed } = patient.messages?.[kind] ?? {};
      if (!last?.failure || owed || isMadeUp(patient, kind) || (ofUseAt && !isWanted(campaign, patient, kind, ofUseAt)))
        return [];
      return { patientId: patient.id, kind, failure: last.failure, channel: last.channel, at: last.at };
    }),
  );
}
