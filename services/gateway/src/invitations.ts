/** Each patient's personal link, and their menu in words, for a mail merge. */
import {
  currentMenu,
  describeReasons,
  hasRoom,
  type Locale,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonsOf,
  seeksProvider,
} from "@empanel/domain";
import { z } from "zod";
import type { Gateway } from "./gateway.ts";
import { HttpError } from "./problems.ts";

const DAY_MS = 86_400_000;

export const invitationSchema = z.object({
  patientId: z.string(),
  link: z.string(),
  menu: z.string(),
  menuEs: z.string().describe("The menu in Spanish"),
  expiresAt: z.string(),
});
export type Invitation = z.infer<typeof invitationSchema>;

function menuInWords(campaign: ReadonlyCampaign, patient: ReadonlyPatient, locale: Locale): string {
  const offers = currentMenu(campaign, patient)
    .filter((provider) => hasRoom(campaign, provider))
    .map((provider) => {
      const { id, name = id } = campaign.providers[provider];
      const reasons = describeReasons(reasonsOf(campaign, patient, provider), locale);
      return reasons ? `${name} (${reasons})` : name;
    });
  return offers.join("; ");
}

/** A link lasts for the set number of days, and at least until a day after the deadline. */
export function invitationOf(gateway: Gateway, campaign: ReadonlyCampaign, patient: ReadonlyPatient): Invitation {
  const afterDeadlineMs = campaign.deadline ? Date.parse(campaign.deadline) + DAY_MS : 0;
  const expiresAtMs = Math.max(Date.now() + gateway.settings.linkDays * DAY_MS, afterDeadlineMs);
  return {
    patientId: patient.id,
    link: `${gateway.publicUrl()}/p/${gateway.signer.sign("patient", [campaign.id, patient.id], expiresAtMs)}`,
    menu: menuInWords(campaign, patient, "en"),
    menuEs: menuInWords(campaign, patient, "es"),
    expiresAt: `${new Date(expiresAtMs).toISOString().slice(0, 19)}Z`,
  };
}

/** The unmatched patients who have something to choose. */
export function invitedPatients(campaign: ReadonlyCampaign): ReadonlyPatient[] {
  if (campaign.stage !== "open") {
    throw new HttpError(
      409,
      `Invitations need an open round, and the campaign's stage is "${campaign.stage}".`,
      "wrong-stage",
    );
  }
  return campaign.patients.filter(
    (patient) => seeksProvider(patient) && patient.menu.some((provider) => hasRoom(campaign, provider)),
  );
}
