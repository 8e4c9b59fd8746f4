/** The log's own list of whom to call, and after it those of whom only the directory knows that nothing reaches them. */
import { CALL_REASONS, callList } from "@empanel/campaigns";
import type { ReadonlyCampaign, ReadonlyPatient } from "@empanel/domain";
import type { Gateway } from "./gateway.ts";
import { byPost } from "./messages/letters.ts";

export const REASONS_TO_CALL = [...CALL_REASONS, "no-address"] as const;

export interface Call {
  patient: ReadonlyPatient;
  reason: (typeof REASONS_TO_CALL)[number];
}

export async function callsOf(gateway: Gateway, campaign: ReadonlyCampaign): Promise<Call[]> {
  const calls = callList(campaign);
  const listed = new Set(calls.map(({ patient }) => patient));
  const uninvited = await byPost(gateway, campaign, { kind: "invitations" });
  const untold = await byPost(gateway, campaign, { kind: "results" });
  // One who chose their provider knows who it is.
  const unreached = [...uninvited.unreachable, ...untold.unreachable.filter(({ status }) => status === "assigned")];
  return [
    ...calls,
    ...unreached.filter((patient) => !listed.has(patient)).map((patient): Call => ({ patient, reason: "no-address" })),
  ];
}
