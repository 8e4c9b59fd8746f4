/** What patients do on their own page. Every id in it is the campaign's own, and what would be rejected is not sent. */
import { createHash } from "node:crypto";
import {
  firstResponse,
  householdOf,
  isLive,
  mayAskFor,
  NOBODY,
  type Party,
  type ReadonlyCampaign,
  type ReadonlyPatient,
} from "@empanel/domain";
import { act } from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";
import { respond } from "../client/respond.ts";

/** The holder of a link, those for whom they act, and the providers whom the page showed. */
export interface Online {
  campaign: ReadonlyCampaign;
  patient: ReadonlyPatient;
  party: Party;
  shown: number[];
  /** What the party can do now. */
  can: "choose" | "switch" | "nothing";
}

export const mayLeave = ({ campaign, party }: Online): boolean =>
  isLive(campaign) && party.every(({ status }) => status !== "withdrawn");

/** The shown providers to whom saying no would change something. */
export const toDecline = ({ can, shown, party }: Online): number[] =>
  can === "choose" ? shown.filter((provider) => party.some(({ declined }) => !declined.includes(provider))) : [];

/** Whether the provider was theirs to have. With no `choice`, the party declines what they were shown. */
export async function answerOnline(client: Client, online: Online, nonce: string, choice?: string): Promise<boolean> {
  const { campaign, patient, party, shown, can } = online;
  const choices = choice === undefined ? [] : [choice];
  // The id is a digest that includes the patient, so that nobody can use up another's.
  const digest = createHash("sha256")
    .update(JSON.stringify([patient.id, nonce, choices]))
    .digest("hex");
  const responseId = `web-${digest.slice(0, 24)}`;
  const earlier = firstResponse(campaign, responseId);
  if (earlier) return earlier.outcome !== "unavailable";

  const provider = campaign.providerIndex.get(choice ?? "") ?? NOBODY;
  if (can === "nothing" || (choice === undefined && toDecline(online).length === 0)) return true;
  if (choice !== undefined && party.every(({ match }) => match === provider) && provider !== NOBODY) return true;
  if (choice !== undefined && !(shown.includes(provider) && mayAskFor(campaign, party, [provider]))) return false;
  const [patientId, ...others] = party.map(({ id }) => id);
  const decision = await respond(client, campaign.id, {
    responseId,
    patientId,
    choices,
    shown: shown.map((one) => campaign.providers[one].id),
    with: others.length > 0 ? others : undefined,
  });
  return decision === "waiting" || (decision.outcome !== "unavailable" && decision.reason !== "not-on-menu");
}

export async function leaveOnline(client: Client, online: Online): Promise<void> {
  if (!mayLeave(online)) return;
  for (const { id: patientId } of online.party) {
    const action = { type: "withdraw-patient", patientId, cause: "found-care" } as const;
    // A refusal means that they have withdrawn already, or that the campaign has just closed. The page says which.
    await act({ ...client, actor: "patient" }, online.campaign.id, action).catch((error: unknown) => {
      if (!(error instanceof RefusedError)) throw error;
    });
  }
}

/** It goes into the directory and not the log, and covers those of the household whose messages go to the same address. */
export async function stopMessages({ directory }: Client, { campaign, patient }: Online, family: Party): Promise<void> {
  const contacts = await directory.contactsOf(campaign.id);
  const own = contacts.get(patient.id)?.email?.toLowerCase();
  const isShared = ({ id }: ReadonlyPatient): boolean =>
    own !== undefined && contacts.get(id)?.email?.toLowerCase() === own;
  const sharing = householdOf(campaign, patient).filter(isShared);
  const entries = [...new Set([...family, ...sharing])].flatMap(({ id: patientId }) => {
    const contact = contacts.get(patientId);
    if (!contact || (contact.email && contact.email.toLowerCase() !== own)) return [];
    return {
      ...contacts.entryOf(patientId),
      patientId,
      contact: { ...contact, optOut: [...new Set([...contact.optOut, "email", "text"] as const)] },
    };
  });
  if (entries.length > 0) await directory.put(campaign.id, entries);
}
