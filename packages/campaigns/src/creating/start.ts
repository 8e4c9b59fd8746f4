/** Staff start a campaign from files or from JSON, or discard its draft. */

import {
  campaignIdSchema,
  definitionSchema,
  hasOpened,
  ongoingSchema,
  type PlanSettings,
  planSettingsSchema,
  roundOptionsSchema,
  type Warning,
} from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { within } from "@empanel/transport";
import { z } from "zod";
import { awaitSummary, type Client, RefusedError, WarnedError } from "../client/client.ts";
import { type Files, task } from "../client/task.ts";
import { clinicShortfalls } from "../placing/shortfalls.ts";
import { markErased } from "../records/erasing/erase.ts";
import { canKeepFacts, FACTS_NOT_KEPT } from "../rosters/facts.ts";
import { givenClinicSchema, timeZoneSchema } from "./clinic-details.ts";
import { createCampaign } from "./create.ts";
import { acceptSchema, doubtsIn, strictSchema, weighDoubts } from "./doubts.ts";
import { withoutListed } from "./panels.ts";
import { campaignSettings } from "./settings.ts";
import { neighborWarnings, shortfallWarnings } from "./warnings.ts";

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
  temperature: planSettingsSchema.shape.temperature
    .unwrap()
    .optional()
    .describe("The randomness of a logit choice. Default: 0"),
  placeEveryone: planSettingsSchema.shape.placeEveryone.describe(
    "Hold a place for those who do not choose. Default: true",
  ),
  liveMenus: planSettingsSchema.shape.liveMenus.describe(
    "Choose each menu when the patient looks. Default: true, unless a policy is named",
  ),
  ...roundOptionsSchema.shape,
  ongoing: ongoingSchema
    .strict()
    .optional()
    .describe("Keeps the panels with no planned end. It places everyone, and has live menus. In a form: JSON"),
  freshMenus: definitionSchema.shape.freshMenus.default(true),
  allowSwitching: definitionSchema.shape.allowSwitching,
  keepContacts: z.boolean().default(false).describe("Keep names and contact details, encrypted, in the directory"),
  clinic: givenClinicSchema.optional().describe("In a form: YAML or JSON, as a field or a file"),
  timeZone: timeZoneSchema
    .optional()
    .describe("Yours. Quiet hours and deadlines go by it, unless the clinic names one"),
  synthetic: z.boolean().default(false).describe("A test campaign, which stays out of totals"),
  strict: strictSchema,
  accept: acceptSchema,
});

type NewCampaign = z.infer<typeof newCampaignSchema>;

function checkOngoing(
  { ongoing, deadline }: NewCampaign,
  { placeEveryone, liveMenus }: PlanSettings,
  clinic: Clinic,
): void {
  if (!ongoing && clinic.traits?.some(({ providerId }) => providerId !== undefined))
    throw new RefusedError("invalid", "providerId: only the patients of an ongoing campaign come with a provider.");
  if (ongoing && !(placeEveryone && liveMenus))
    throw new RefusedError("invalid", "An ongoing campaign places everyone and has live menus, so it takes no policy.");
  if (ongoing && deadline)
    throw new RefusedError("invalid", "deadline: an ongoing campaign has none. Say after how many days to place.");
}

async function start(
  client: Client,
  request: NewCampaign,
  clinic: Clinic,
  isFromFiles: boolean,
): ReturnType<typeof createCampaign> {
  const { id, name, hold, deadline, freshMenus, synthetic, strict, ongoing } = request;
  const settings = campaignSettings(request);
  checkOngoing(request, settings, clinic);
  // A store that is down is no reason to refuse a campaign.
  const shared = synthetic
    ? []
    : await within(STORE_WAIT_MS, neighborWarnings(client, id, clinic.providerIds, Boolean(ongoing))).catch(() => [
        UNCHECKED,
      ]);
  const hasNoContacts = request.keepContacts && !clinic.contacts?.some((one) => one.name || one.firstName || one.email);
  const losesFacts = clinic.facts !== undefined && !(await canKeepFacts(client));
  const warnings = [
    ...shared,
    ...clinic.warnings,
    ...(hasNoContacts ? [NO_CONTACTS] : []),
    ...(losesFacts ? [FACTS_NOT_KEPT] : []),
  ];
  if (strict) {
    const shortfalls = settings.placeEveryone ? await clinicShortfalls(withoutListed(clinic), client.solvers) : [];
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
    timeZone: request.timeZone,
    ongoing,
  };
  return createCampaign(
    client,
    id,
    { ...clinic, warnings },
    options,
    weighDoubts(isFromFiles ? doubtsIn(warnings) : [], request.accept),
  );
}

export const startCampaign = {
  name: "create-campaign",
  role: "coordinator",
  input: newCampaignSchema,
  /** A temperature that is left out may come from a scoring file. */
  async run(client: Client, request: NewCampaign, source: Clinic | Files): ReturnType<typeof createCampaign> {
    if (!("read" in source)) return start(client, request, source, false);
    const clinic = await source.read({
      ...source.input,
      keepContacts: request.keepContacts,
      ongoing: Boolean(request.ongoing),
    });
    const temperature = request.temperature ?? clinic.reading?.scoring.temperature;
    return start(client, { ...request, temperature }, clinic, true);
  },
} as const;

/** The rest of the erasing follows in the background. */
export const discardDraft = task({
  name: "discard-draft",
  role: "coordinator",
  input: z.strictObject({}),
  async run(client: Client, campaign): Promise<void> {
    if (hasOpened(campaign))
      throw new RefusedError("wrong-stage", "The campaign has been published, so it is no draft.");
    await markErased(client, campaign.id);
    await awaitSummary(client, await client.watcher.get(campaign.id));
  },
});
