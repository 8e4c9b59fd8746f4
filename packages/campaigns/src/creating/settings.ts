import { type PlanSettings, planSettingsSchema } from "@empanel/domain";
import { RefusedError } from "../client/client.ts";

function checked(given: Partial<PlanSettings>): PlanSettings {
  const settings = planSettingsSchema.parse(given);
  if (settings.minMenuSize > settings.menuSize)
    throw new RefusedError("invalid", "minMenuSize: must be at most menuSize");
  return settings;
}

/** Whatever creates a campaign has these defaults. Naming a policy asks for its fixed menus. */
export function campaignSettings(given: Partial<PlanSettings>): PlanSettings {
  const { placeEveryone = true, liveMenus = given.policy === undefined } = given;
  return checked({ ...given, placeEveryone, liveMenus });
}

/** What a new round leaves out stays as it was. */
export function roundSettings(before: PlanSettings | undefined, changes: Partial<PlanSettings>): PlanSettings {
  return checked({ ...before, ...(changes.policy && { liveMenus: false }), ...changes });
}

export const PAPERS_MODEL = "This is the paper's model: menus are fixed, and those who do not choose stay unmatched.";
