/** What a response comes to. All whom it speaks for get one provider, or none of them does. */

import { PUBLISHED } from "../campaign/stage.ts";
import { NOBODY, patientWithId, type ReadonlyCampaign, type ReadonlyPatient } from "../campaign/state.ts";
import { isAnswering } from "../cohorts/answering.ts";
import { currentMenu, jointMenu, mayHaveSeenFreshMenu } from "../menus/current-menu.ts";
import { isAllowed } from "../patients/pairs.ts";
import { placesLeft } from "../places/availability.ts";
import { isOpenTo } from "../places/holds.ts";
import { wasLeftClosing } from "../stored/closing.ts";
import { companionsOf, type Decision, type PatientResponse } from "./response.ts";

export interface Verdict extends Decision {
  /** A choice was passed over whose places are held. */
  held?: true;
  /** The menu that a no was said to. */
  shown?: string[];
}

const rejected = (reason: Decision["reason"]): Verdict => ({ outcome: "rejected", reason });

function groundAgainst(
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient | undefined,
  { choices }: PatientResponse,
  at: string,
): Decision["reason"] {
  if (!patient) return "unknown-patient";
  if (patient.status === "withdrawn") return "withdrawn";
  if (patient.match === NOBODY) return isAnswering(campaign, patient, at) ? undefined : "round-ended";
  if (!campaign.allowSwitching || choices.length === 0) return "already-matched";
  // A switch may come after the deadline.
  return PUBLISHED.includes(campaign.stage) ? undefined : "round-ended";
}

/** Whether they choose from a menu that was made when they looked. Any allowed provider may have been on such a one. */
function choosesFreely(campaign: ReadonlyCampaign, party: readonly ReadonlyPatient[]): boolean {
  return party.length > 1 || party[0].match !== NOBODY || mayHaveSeenFreshMenu(campaign, party[0]);
}

/** Whether these providers count as on the menu, be they full or not. */
export function mayAskFor(campaign: ReadonlyCampaign, party: readonly ReadonlyPatient[], choices: number[]): boolean {
  const isOnMenu = party.length === 1 && choices.every((provider) => party[0].menu.includes(provider));
  const suitsAll = (provider: number): boolean => party.every((patient) => isAllowed(patient, provider));
  return isOnMenu || (choices.every(suitsAll) && choosesFreely(campaign, party));
}

function decline(campaign: ReadonlyCampaign, party: ReadonlyPatient[], shown?: string[]): Verdict {
  if (shown) return { outcome: "declined" };
  const menu = party.length === 1 ? currentMenu(campaign, party[0]) : jointMenu(campaign, party);
  return { outcome: "declined", shown: menu.map((provider) => campaign.providers[provider].id) };
}

export function judge(campaign: ReadonlyCampaign, response: PatientResponse, at: string): Verdict {
  if (campaign.stage === "closed" || wasLeftClosing(campaign)) return rejected("campaign-closed");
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
    if (isOpenTo(campaign, party, provider))
      return { outcome: "matched", providerId: campaign.providers[provider].id, held };
    const movers = party.filter(({ match }) => match !== provider);
    if (placesLeft(campaign.providers[provider]) >= movers.length) held = true;
  }
  return { outcome: "unavailable", held };
}
