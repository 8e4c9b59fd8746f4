/** The log's own list of whom to call, and after it those of whom only the directory knows that nothing reaches them. */

import type { MessageKind, ReadonlyCampaign, ReadonlyPatient } from "@empanel/domain";
import { isoTime } from "@empanel/domain";
import { needingLetters } from "@empanel/outreach";
import { CALL_REASONS, callList, isWorthCalling } from "../desk/call-list.ts";
import { contactsOf } from "../rosters/contacts.ts";
import type { Sender } from "./sender.ts";

export const REASONS_TO_CALL = [...CALL_REASONS, "no-address"] as const;

export interface Call {
  patient: ReadonlyPatient;
  reason: (typeof REASONS_TO_CALL)[number];
}

export async function callsOf(sender: Sender, campaign: ReadonlyCampaign): Promise<Call[]> {
  const calls = callList(campaign);
  const listed = new Set(calls.map(({ patient }) => patient));
  const contacts = await contactsOf(sender, campaign);
  const unreachable = (kind: MessageKind): ReadonlyPatient[] =>
    needingLetters(campaign, campaign.patients, contacts, { kind }, isoTime(sender.now())).unreachable;
  // One who chose their provider knows who it is.
  const unreached = [
    ...unreachable("invitations"),
    ...unreachable("results").filter(({ status }) => status === "assigned"),
  ];
  return [
    ...calls,
    ...unreached
      .filter((patient) => !listed.has(patient) && isWorthCalling(campaign, patient, sender.now()))
      .map((patient): Call => ({ patient, reason: "no-address" })),
  ];
}
