/** Each patient's personal link, and their menu in words, for a mail merge. */
import {
  currentMenu,
  DAY_MS,
  deadlineOf,
  isAnswering,
  mayTake,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonsOf,
  seeksProvider,
  stageOf,
} from "@empanel/domain";
import { linkOf, providerNameOf, toCarry } from "@empanel/outreach";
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
});
type Invitation = z.infer<typeof invitationSchema>;

export function dayAfterDeadlineMs(campaign: ReadonlyCampaign, patient: ReadonlyPatient): number {
  const deadline = deadlineOf(campaign, patient);
  return deadline ? Date.parse(deadline) + DAY_MS : 0;
}

/** A link lasts for some days after the close. While the campaign runs, this is the soonest that it could end. */
export function linkEndMs({ linkDays, now }: Sender, campaign: ReadonlyCampaign, patient: ReadonlyPatient): number {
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
  };
}

/** The unmatched patients, of any cohort whose round is open, who have something to choose. */
export function invitedPatients(campaign: ReadonlyCampaign): ReadonlyPatient[] {
  if (![...campaign.cohorts.values()].some(({ stage, late }) => stage === "open" || late.size > 0)) {
    const detail = `Invitations need an open round, and the campaign's stage is "${stageOf(campaign)}".`;
    throw new RefusedError("wrong-stage", detail);
  }
  return campaign.patients.filter(
    (patient) => seeksProvider(patient) && isAnswering(campaign, patient) && openMenu(campaign, patient).length > 0,
  );
}
