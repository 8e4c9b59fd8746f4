import type { ReadonlyCampaign, ReadonlyPatient } from "@empanel/domain";
import type { Clock } from "@empanel/transport";
import type { Catalogs } from "@empanel/words";
import type { LinkCodes } from "./link-codes.ts";

/** What it takes to address a patient. The gateway and the notifier must have the same. */
export interface Outreach {
  now: Clock;
  links: LinkCodes;
  catalogs: Catalogs;
  publicUrl(): string;
}

/** `onPaper` are providers whom the patient's page should go on offering. */
export function linkOf(
  { links, publicUrl }: Outreach,
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  onPaper?: number[],
): string {
  return `${publicUrl()}/p/${links.codeOf(campaign, patient, onPaper)}`;
}
