import type { CampaignOptions } from "@empanel/campaigns";
import type { Campaign, PatientResponse, PlanSettings } from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { type Menus, syntheticResponses } from "@empanel/matching";

/** Menus stay as planned, as in the model, so that the result can be held against the forecast. */
export function syntheticOptions(settings: PlanSettings): CampaignOptions {
  return { settings, hold: false, freshMenus: false, menusGiven: false, synthetic: true };
}

/** The campaign's menus, and the seeded responses of modeled patients to them, in a random order. */
export function modeledResponses(
  clinic: Clinic,
  campaign: Campaign,
  settings: PlanSettings,
): { menus: Menus; responses: PatientResponse[] } {
  const menus = clinic.patientIds.map((_, patient) => campaign.patients[patient].menu);
  const responses = syntheticResponses(clinic.instance, menus, settings, settings.seed).map(
    ({ patient, choices }, index) => ({
      responseId: `r-${index + 1}`,
      patientId: clinic.patientIds[patient],
      choices: choices.map((provider) => clinic.providerIds[provider]),
    }),
  );
  return { menus, responses };
}
