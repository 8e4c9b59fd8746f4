/** The staff's tasks that take more than one action, for the API and the dashboard alike. */

import {
  awaitSummary,
  campaignSettings,
  clinicShortfalls,
  createCampaign,
  doubtsIn,
  givenClinicSchema,
  markErased,
  roundSettings,
  sharedProviderWarnings,
  shortfallWarnings,
  weighDoubts,
} from "@empanel/campaigns";
import {
  type ActionOf,
  campaignIdSchema,
  definitionSchema,
  type PlanSettings,
  planSettingsSchema,
  type ReadonlyCampaign,
  roundOptionsSchema,
  type Warning,
} from "@empanel/domain";
import { type Clinic, readSettings } from "@empanel/intake";
import { within } from "@empanel/transport";
import { z } from "zod";
import { type Fields, fromForm } from "./fields.ts";
import type { Gateway } from "./gateway.ts";
import { HttpError, WarnedError } from "./problems.ts";
import { acceptSchema, readUpload, strictSchema, type Upload } from "./uploads.ts";

const STORE_WAIT_MS = 3_000;
const UNCHECKED: Warning = {
  code: "providers-not-compared",
  message: "The store did not answer, so it is not known whether a running campaign has the same providers.",
};

const NO_CONTACTS: Warning = {
  code: "no-contacts",
  message: "Contacts are to be kept, but no patient has a name or an email address.",
  remedy: "Give a patient roster with those columns, or say which columns they are.",
};

export const newCampaignSchema = z.object({
  id: campaignIdSchema,
  name: definitionSchema.shape.name,
  ...planSettingsSchema.shape,
  policy: planSettingsSchema.shape.policy.unwrap().optional().describe("Asks for this policy's fixed menus"),
  placeEveryone: planSettingsSchema.shape.placeEveryone.describe(
    "Hold a place for those who do not choose. Default: true",
  ),
  liveMenus: planSettingsSchema.shape.liveMenus.describe(
    "Choose each menu when the patient looks. Default: true, unless a policy is named",
  ),
  ...roundOptionsSchema.shape,
  freshMenus: definitionSchema.shape.freshMenus.default(true),
  allowSwitching: definitionSchema.shape.allowSwitching,
  keepContacts: z.boolean().default(false).describe("Keep names and contact details, encrypted, in the directory"),
  clinic: givenClinicSchema.optional().describe("In a form: YAML or JSON, as a field or a file"),
  synthetic: z.boolean().default(false).describe("A test campaign, which stays out of totals"),
  strict: strictSchema,
  accept: acceptSchema,
});

export async function campaignFromForm({ clinic, ...fields }: Fields): Promise<z.infer<typeof newCampaignSchema>> {
  const details = clinic?.trim()
    ? await readSettings({ name: "clinic", bytes: Buffer.from(clinic) }, givenClinicSchema)
    : undefined;
  return { ...fromForm(newCampaignSchema, fields), clinic: details };
}

const withoutDefaults = Object.entries(planSettingsSchema.shape).map(([name, schema]) => [
  name,
  schema.unwrap().optional(),
]);

/** The settings of a new round. Those left out stay as they were. */
export const newRoundSchema = roundOptionsSchema.extend<typeof planSettingsSchema.shape>(
  Object.fromEntries(withoutDefaults),
);

function checkSettings(settings: PlanSettings): PlanSettings {
  if (settings.minMenuSize > settings.menuSize) throw new HttpError(400, "minMenuSize: must be at most menuSize");
  return settings;
}

export async function startCampaign(
  gateway: Gateway,
  request: z.infer<typeof newCampaignSchema>,
  clinic: Clinic,
  isFromFiles = false,
): ReturnType<typeof createCampaign> {
  const { id, name, hold, deadline, freshMenus, synthetic, strict } = request;
  const settings = checkSettings(campaignSettings(request));
  // A store that is down is no reason to refuse a campaign.
  const shared = synthetic
    ? []
    : await within(STORE_WAIT_MS, sharedProviderWarnings(gateway, id, clinic.providerIds)).catch(() => [UNCHECKED]);
  const hasNoContacts = request.keepContacts && !clinic.contacts?.some((one) => one.name || one.firstName || one.email);
  const warnings = [...shared, ...clinic.warnings, ...(hasNoContacts ? [NO_CONTACTS] : [])];
  if (strict) {
    const shortfalls = settings.placeEveryone ? await clinicShortfalls(clinic, gateway.threads.findShortfalls) : [];
    const all = [...warnings, ...shortfallWarnings(shortfalls)];
    if (all.length > 0) throw new WarnedError(all);
  }
  const allowSwitching = request.allowSwitching || undefined;
  const options = {
    name,
    settings,
    hold,
    deadline,
    freshMenus,
    synthetic,
    menusGiven: false,
    allowSwitching,
    keepContacts: request.keepContacts || undefined,
    clinic: request.clinic,
  };
  return createCampaign(
    gateway,
    id,
    { ...clinic, warnings },
    options,
    weighDoubts(isFromFiles ? doubtsIn(warnings) : [], request.accept),
  );
}

export async function startUploadedCampaign(
  gateway: Gateway,
  request: z.infer<typeof newCampaignSchema>,
  upload: Upload,
): ReturnType<typeof createCampaign> {
  const clinic = await readUpload(gateway, upload, request.keepContacts);
  const temperature = upload.fields.temperature?.trim() ? undefined : clinic.reading?.scoring.temperature;
  return startCampaign(gateway, { ...request, temperature: temperature ?? request.temperature }, clinic, true);
}

export function newRound(
  campaign: ReadonlyCampaign,
  { hold, deadline, ...changes }: z.infer<typeof newRoundSchema>,
): ActionOf<"start-round"> {
  return { type: "start-round", settings: checkSettings(roundSettings(campaign.settings, changes)), hold, deadline };
}

/** The rest of the erasing follows in the background. */
export async function discardDraft(gateway: Gateway, { id, round }: ReadonlyCampaign): Promise<void> {
  if (round > 0) throw new HttpError(409, "The campaign has been published, so it is no draft.");
  await markErased(gateway, id);
  await awaitSummary(gateway, await gateway.watcher.get(id));
}
