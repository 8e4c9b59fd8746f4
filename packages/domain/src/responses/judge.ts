/** What a response comes to. All whom it speaks for get one provider, or none of them does. */

import { isLive } from "../campaign/life.ts";
import {
  NOBODY,
  patientWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
} from "../campaign/state.ts";
import { isAnswering } from "../cohorts/cohort.ts";
import { mayHaveSeenFreshMenu, menuOf, type Party } from "../menus/current-menu.ts";
import { mayMove, reliefOf } from "../ongoing/questions.ts";
import { isAllowed } from "../patients/pairs.ts";
import { placesLeft } from "../places/availability.ts";
import { isOpenTo } from "../places/holds.ts";
import { wasLeftClosing } from "../stored/rounds.ts";
import { companionsOf, type Decision, type PatientResponse } from "./response.ts";

export interface Verdict extends Decision {
  /** A choice was passed over whose places are held. */
  held?: true;
  /** The menu that a no was said to. */
  shown?: string[];
}

const rejected = (reason: Decision["reason"]): Verdict => ({ outcome: "rejected", reason });

/** Whether the patient can answer for a first provider. */
export const mayChoose = (campaign: ReadonlyCampaign, patient: ReadonlyPatient, at: string): boolean =>
  seeksProvider(patient) && isAnswering(campaign, patient, at);

/** A switch may come after the deadline. */
export const maySwitch = (campaign: ReadonlyCampaign, { match }: ReadonlyPatient): boolean =>
  campaign.allowSwitching && match !== NOBODY && isLive(campaign);

function groundAgainst(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient | undefined,
  { choices }: PatientResponse,
  at: string,
): Decision["reason"] {
  if (!patient) return "unknown-patient";
  if (patient.status === "withdrawn") return "withdrawn";
  if (patient.match === NOBODY) return mayChoose(campaign, patient, at) ? undefined : "round-ended";
  const isRelieved = reliefOf(campaign, patient) !== undefined;
  // A wish to stay counts after the offer has ended too, since staff may yet move the silent.
  if (choices.length === 0) return isRelieved ? undefined : "already-matched";
  if (maySwitch(campaign, patient) || mayMove(campaign, patient, at)) return undefined;
  return isRelieved ? "round-ended" : "already-matched";
}

/** Whether they choose from a menu that was made when they looked. Any allowed provider may have been on such a one. */
function choosesFreely(campaign: ReadonlyCampaign, party: readonly ReadonlyPatient[]): boolean {
  return party.length > 1 || party[0].match !== NOBODY || mayHaveSeenFreshMenu(campaign, party[0]);
}

/** Whether these providers count as on the menu, be they full or not. */
export function mayAskFor(campaign: ReadonlyCampaign, party: readonly ReadonlyPatient[], choices: number[]): boolean {
  // In an ongoing campaign a pair may be dropped after it was offered, and one may keep a provider who has no pair.
  const suitsAll = (provider: number): boolean =>
    party.every((patient) => isAllowed(patient, provider) || (campaign.ongoing && patient.match === provider));
  if (campaign.ongoing && !choices.every(suitsAll)) return false;
  const isOnMenu = party.length === 1 && choices.every((provider) => party[0].menu.includes(provider));
  return isOnMenu || (choices.every(suitsAll) && choosesFreely(campaign, party));
}

/** Whether the ledger would give them this provider now. A held place is as good as none. */
export const mayTake = (campaign: ReadonlyCampaign, party: Party, provider: number): boolean =>
  mayAskFor(campaign, party, [provider]) && isOpenTo(campaign, party, provider);

function decline(campaign: ReadonlyCampaign, party: ReadonlyPatient[], shown?: string[]): Verdict {
  if (shown) return { outcome: "declined" };
  return { outcome: "declined", shown: menuOf(campaign, party).map((provider) => campaign.providers[provider].id) };
}

export function judge(campaign: ReadonlyCampaign, response: PatientResponse, at: string): Verdict {
  if (campaign.life === "closed" || wasLeftClosing(campaign)) return rejected("campaign-closed");
  const sender = patientWithId(campaign, response.patientId);
  const againstSender = groundAgainst(campaign, sender, response, at);
  if (!sender || againstSender) return rejected(againstSender);
  const party = [sender];
  for (const id of companionsOf(response)) {
    const patient = patientWithId(campaign, id);
    const ground = groundAgainst(campaign, patient, response, at);
    if (!patient || ground) return rejected(ground);
    party.push(patient);
  }
  if (response.choices.length === 0) return decline(campaign, party, response.shown);

  const choices = response.choices.map((id) => campaign.providerIndex.get(id) ?? NOBODY);
  if (!mayAskFor(campaign, party, choices)) return rejected("not-on-menu");

  let held: Verdict["held"];
  for (const provider of choices) {
    // To a relief, one's own provider is a way of saying that one stays.
    if (party.every((patient) => patient.match === provider && reliefOf(campaign, patient)))
      return decline(campaign, party, response.shown);
    if (isOpenTo(campaign, party, provider))
      return { outcome: "matched", providerId: campaign.providers[provider].id, held };
    const movers = party.filter(({ match }) => match !== provider);
    if (placesLeft(campaign.providers[provider]) >= movers.length) held = true;
  }
  return { outcome: "unavailable", held };
}
