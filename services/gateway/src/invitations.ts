/** Each patient's personal link, and their menu in words, for a mail merge. */
import {
  currentMenu,
  isAnswering,
  PUBLISHED,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonsOf,
  seeksProvider,
} from "@empanel/domain";
import { linkOf, mayTake, providerNameOf, toCarry } from "@empanel/outreach";
import { describeReasons, wordsFor } from "@empanel/words";
import { z } from "zod";
import type { Gateway } from "./gateway.ts";
import { linkEndMs } from "./patient/links.ts";
import { HttpError } from "./problems.ts";

export const invitationSchema = z.object({
  patientId: z.string(),
  link: z.string(),
  menu: z.string(),
  menuEs: z.string().describe("The menu in Spanish"),
  expiresAt: z.string().describe("The link lasts at least until then, unless it is revoked"),
});
type Invitation = z.infer<typeof invitationSchema>;

const openMenu = (campaign: ReadonlyCampaign, patient: ReadonlyPatient): number[] =>
  currentMenu(campaign, patient).filter((provider) => mayTake(campaign, [patient], provider));

export function invitationOf(gateway: Gateway, campaign: ReadonlyCampaign, patient: ReadonlyPatient): Invitation {
  const menu = openMenu(campaign, patient);
  function inWords(language: string): string {
    const words = wordsFor(language, campaign.clinic, gateway.catalogs);
    const offers = menu.map((provider) => {
      const reasons = describeReasons(reasonsOf(campaign, patient, provider), words);
      return providerNameOf(campaign, provider) + (reasons && ` (${reasons})`);
    });
    return offers.join("; ");
  }
  return {
    patientId: patient.id,
    link: linkOf(gateway, campaign, patient, toCarry(campaign, [patient], menu)),
    menu: inWords("en"),
    menuEs: inWords("es"),
    expiresAt: `${new Date(linkEndMs(gateway, campaign, patient)).toISOString().slice(0, 19)}Z`,
  };
}

/** The unmatched patients, of any cohort whose round is open, who have something to choose. */
export function invitedPatients(campaign: ReadonlyCampaign): ReadonlyPatient[] {
  const { stage, cohorts } = campaign;
  const hasOpenCohort = PUBLISHED.includes(stage) && [...cohorts.values()].some((cohort) => cohort.stage === "open");
  if (stage !== "open" && !hasOpenCohort)
    throw new HttpError(409, `Invitations need an open round, and the campaign's stage is "${stage}".`, "wrong-stage");
  return campaign.patients.filter(
    (patient) => seeksProvider(patient) && isAnswering(campaign, patient) && openMenu(campaign, patient).length > 0,
  );
}
