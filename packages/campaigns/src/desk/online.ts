/** What patients do on their own page. Every id in it is the campaign's own, and what would be rejected is not sent. */

import { createHash } from "node:crypto";
import {
  type Decision,
  firstResponse,
  hasSaidNo,
  householdOf,
  isLive,
  leaveOf,
  mayAskFor,
  NOBODY,
  type Party,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reliefOf,
  type Step,
} from "@empanel/domain";
import { allOrNone, checkPremises } from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";
import { respond } from "../client/respond.ts";
import { contactsOf } from "../rosters/contacts.ts";
import { mayStay } from "./options.ts";

/** The holder of a link, those for whom they act, and the providers whom the page showed. */
export interface Online {
  campaign: ReadonlyCampaign;
  patient: ReadonlyPatient;
  party: Party;
  shown: number[];
  /** What the party can do now. To `move` is to take up the offer of a relief. */
  can: "choose" | "move" | "switch" | "nothing";
}

export const mayLeave = ({ campaign, party }: Online): boolean =>
  isLive(campaign) && party.every(({ status }) => status !== "withdrawn");

/** The shown providers to whom saying no would change something. */
export const toDecline = ({ can, shown, party }: Online): number[] =>
  can === "choose" ? shown.filter((provider) => party.some(({ declined }) => !declined.includes(provider))) : [];

/** What became of what they sent. It is `changed` where their page was no longer true, and nothing was done. */
export type Taken = "done" | "full" | "changed";

const orChanged = (work: Promise<Taken>): Promise<Taken> =>
  work.catch((error: unknown) => {
    if (error instanceof RefusedError && error.code !== "erased") return "changed";
    throw error;
  });

/** With no `choice`, the party declines what they were shown. */
export const answerOnline = (client: Client, online: Online, choice?: string): Promise<Taken> =>
  orChanged(answer(client, online, choice));

/** The id is a digest that includes the patient, so that nobody can use up another's. */
function responseIdOf({ key }: Client, { patient, party }: Online, choices: string[]): string {
  const digest = createHash("sha256")
    .update(JSON.stringify([patient.id, key, choices, party.map(({ id }) => id)]))
    .digest("hex");
  return `web-${digest.slice(0, 24)}`;
}

const takenAs = ({ outcome, reason }: Partial<Decision>): Taken =>
  outcome === "unavailable" || reason === "not-on-menu" ? "full" : reason ? "changed" : "done";

async function answer(client: Client, online: Online, choice?: string): Promise<Taken> {
  const { campaign, party, shown, can } = online;
  const choices = choice === undefined ? [] : [choice];
  const earlier = firstResponse(campaign, responseIdOf(client, online, choices));
  if (earlier) return takenAs(earlier);

  const provider = campaign.providerIndex.get(choice ?? "") ?? NOBODY;
  if (provider !== NOBODY && party.every(({ match }) => match === provider)) return "done";
  checkPremises(client, campaign);
  if (can === "nothing") return "changed";
  if (choice === undefined && toDecline(online).length === 0) return "done";
  if (choice !== undefined && !(shown.includes(provider) && mayAskFor(campaign, party, [provider]))) return "full";
  return send(client, online, choices);
}

async function send(client: Client, online: Online, choices: string[]): Promise<Taken> {
  const { campaign, party, shown } = online;
  const [patientId, ...others] = party.map(({ id }) => id);
  const decision = await respond(client, campaign.id, {
    responseId: responseIdOf(client, online, choices),
    patientId,
    choices,
    shown: shown.map((one) => campaign.providers[one].id),
    with: others.length > 0 ? others : undefined,
  });
  return decision === "waiting" ? "done" : takenAs(decision);
}

async function stay(client: Client, online: Online): Promise<Taken> {
  const { campaign, party } = online;
  if (party.every((one) => reliefOf(campaign, one) && hasSaidNo(campaign, one))) return "done";
  checkPremises(client, campaign);
  return mayStay(campaign, party) ? send(client, online, []) : "changed";
}

/** The party tells a relief that they keep their provider. */
export const stayOnline = (client: Client, online: Online): Promise<Taken> => orChanged(stay(client, online));

export const mayKeepCover = ({ campaign, party }: Online): boolean =>
  isLive(campaign) && party.every((one) => leaveOf(campaign, one) && one.match !== NOBODY);

async function keepCover(client: Client, online: Online, stay: boolean): Promise<Taken> {
  const { campaign, party } = online;
  if (!mayKeepCover(online)) return "changed";
  const step: Step = { type: "set-staying", patientIds: party.map(({ id }) => id), stay };
  if (party.every(({ asking }) => Boolean(asking?.isStaying) === stay)) return "done";
  checkPremises(client, campaign);
  await allOrNone({ ...client, actor: "patient" }, campaign.id, [step], [step]);
  return "done";
}

/** The party asks to keep their cover when the leave ends, or takes that back. */
export const keepCoverOnline = (client: Client, online: Online, stay: boolean): Promise<Taken> =>
  orChanged(keepCover(client, online, stay));

async function leave(client: Client, online: Online): Promise<Taken> {
  const { campaign, party } = online;
  if (party.every(({ status }) => status === "withdrawn")) return "done";
  checkPremises(client, campaign);
  if (!mayLeave(online)) return "changed";
  const steps = party.map(({ id }): Step => ({ type: "withdraw-patient", patientId: id, cause: "found-care" }));
  await allOrNone({ ...client, actor: "patient" }, campaign.id, steps, steps);
  return "done";
}

export const leaveOnline = (client: Client, online: Online): Promise<Taken> => orChanged(leave(client, online));

/** It goes into the directory and not the log, and covers those of the household whose messages go to the same address. */
export async function stopMessages(client: Client, { campaign, patient }: Online, family: Party): Promise<void> {
  const contacts = await contactsOf(client, campaign);
  const own = contacts.get(patient.id)?.email?.toLowerCase();
  const isShared = ({ id }: ReadonlyPatient): boolean =>
    own !== undefined && contacts.get(id)?.email?.toLowerCase() === own;
  const sharing = householdOf(campaign, patient).filter(isShared);
  const covered = [...new Set([...family, ...sharing])].filter((one) => !contacts.get(one.id)?.email || isShared(one));
  await client.directory.refuse(
    campaign.id,
    covered.map(({ id }) => id),
    ["email", "text"],
  );
}
