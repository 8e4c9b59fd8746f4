/** How planned menus become offers. */
import { addEntry } from "../campaign/journal.ts";
import {
  type Campaign,
  type Cohort,
  type Draft,
  type Patient,
  patientNamed,
  positionOf,
  seeksProvider,
} from "../campaign/state.ts";
import { allowedProviders, isAllowed } from "../patients/pairs.ts";
import type { Menu } from "../plans/plan.ts";
import { canOffer } from "./fresh-menus.ts";

/** Puts a menu ahead of the patient's earlier offers, less any provider whom an updated roster has ruled out since. */
export function offer(campaign: Campaign, menu: Menu, type: "round-opened" | "menus-refreshed"): void {
  const patient = patientNamed(campaign, menu.patientId);
  const providerIds = menu.providerIds.filter((id) => isAllowed(patient, positionOf(campaign.providerIndex, id)));
  const providers = providerIds.map((id) => positionOf(campaign.providerIndex, id));
  // A list that is spread gets room to grow, which for 100,000 patients is many megabytes.
  patient.menu = providers.concat(patient.menu.filter((provider) => !providers.includes(provider)));
  patient.latestOffers = providers.length;
  patient.wasOffered ||= providers.length > 0;
  addEntry(campaign, patient, { type, providerIds });
}

/**
 * Puts a draft's menus in the place of those that the cohort had. Places may have changed since it was planned. A menu
 * that the plan left empty stays so, as it was meant, unless that was for want of any place, or there are new ones.
 */
export function publishMenus(campaign: Campaign, cohort: Cohort, { menus, raised, patients }: Draft): void {
  const members = campaign.patients.filter((patient) => patient.cohort === cohort.definition.cohort);
  for (const patient of members) {
    patient.menu = [];
    patient.latestOffers = 0;
  }
  for (const menu of menus) offer(campaign, menu, "round-opened");
  const wasMissed = (patient: Patient): boolean =>
    !seeksProvider(patient) ||
    patient.position >= patients ||
    patient.status === "released" ||
    !allowedProviders(patient).some((provider) => canOffer(campaign, patient, provider));
  for (const patient of members) {
    patient.isPassedOver =
      patient.menu.length === 0 &&
      !raised.some((provider) => isAllowed(patient, provider)) &&
      !(cohort.menus !== "fixed" && wasMissed(patient));
  }
}
