/** Each patient's personal link, and their menu in words, for a mail merge. */

import {
  currentMenu,
  DAY_MS,
  deadlineOf,
  hasSaidNo,
  isAnswering,
  mayMove,
  mayTake,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonOf,
  reasonsOf,
  seeksProvider,
  stageOf,
} from "@empanel/domain";
import { datedLinkEndMs, linkOf, madeByMsAt, providerNameOf, toCarry } from "@empanel/outreach";
import { describeReasons, wordsFor } from "@empanel/words";
import { z } from "zod";
import { RefusedError } from "../client/client.ts";
import type { Sender } from "./sender.ts";

export const invitationSchema = z.object({
  patientId: z.string(),
  link: z.string(),
  menu: z.string(),
  menuEs: z.string().describe("The menu in Spanish"),
  expiresAt: z.string().describe("The link lasts at least until then, unless it is revoked"),
  occasion: z.string().optional().describe("In an ongoing campaign, why the patient was last asked"),
});
type Invitation = z.infer<typeof invitationSchema>;

export function dayAfterDeadlineMs(campaign: ReadonlyCampaign, patient: ReadonlyPatient): number {
  const deadline = deadlineOf(campaign, patient);
  return deadline ? Date.parse(deadline) + DAY_MS : 0;
}

/**
 * A link lasts for some days after the close or, in an ongoing campaign, after the asking. Until then, this is the
 * soonest that it could end.
 */
export function linkEndMs(
  { linkDays, now }: Sender,
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  madeByMs = madeByMsAt(now()),
): number {
  if (campaign.ongoing)
    return datedLinkEndMs(campaign, patient, { madeByMs, lastsMs: linkDays * DAY_MS, nowMs: now() });
  const closedAtMs = campaign.life === "closed" ? Date.parse(campaign.closedAt) : now();
  return Math.max(closedAtMs + linkDays * DAY_MS, dayAfterDeadlineMs(campaign, patient));
}

const openMenu = (campaign: ReadonlyCampaign, patient: ReadonlyPatient): number[] =>
  currentMenu(campaign, patient).filter((provider) => mayTake(campaign, [patient], provider));

export function invitationOf(sender: Sender, campaign: ReadonlyCampaign, patient: ReadonlyPatient): Invitation {
  const menu = openMenu(campaign, patient);
  function inWords(language: string): string {
    const words = wordsFor(language, campaign.clinic, sender.catalogs);
    const offers = menu.map((provider) => {
      const reasons = describeReasons(reasonsOf(campaign, patient, provider), words);
      return providerNameOf(campaign, provider) + (reasons && ` (${reasons})`);
    });
    return offers.join("; ");
  }
  return {
    patientId: patient.id,
    link: linkOf(sender, campaign, patient, toCarry(campaign, [patient], menu)),
    menu: inWords("en"),
    menuEs: inWords("es"),
    expiresAt: `${new Date(linkEndMs(sender, campaign, patient)).toISOString().slice(0, 19)}Z`,
    occasion: campaign.ongoing && reasonOf(campaign, patient),
  };
}

/** The patients who are unmatched or offered a move, of any cohort whose round is open, and who have something to choose. */
export function invitedPatients(campaign: ReadonlyCampaign): ReadonlyPatient[] {
  if (![...campaign.cohorts.values()].some(({ stage, late }) => stage === "open" || late.size > 0)) {
    const detail = `Invitations need an open round, and the campaign's stage is "${stageOf(campaign)}".`;
    throw new RefusedError("wrong-stage", detail);
  }
  const isAsked = (patient: ReadonlyPatient): boolean =>
    seeksProvider(patient)
      ? isAnswering(campaign, patient)
      : mayMove(campaign, patient) && !hasSaidNo(campaign, patient);
  return campaign.patients.filter((patient) => isAsked(patient) && openMenu(campaign, patient).length > 0);
}
