/** The staff's tasks that take more than one action, for the API and the dashboard alike. */

import { act, createCampaign } from "@empanel/campaigns";
import {
  type ActionOf,
  type Campaign,
  campaignIdSchema,
  definitionSchema,
  LIMITS,
  type NewPatient,
  type PlanSettings,
  planSettingsSchema,
  roundOptionsSchema,
} from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { z } from "zod";
import type { Gateway } from "./gateway.ts";
import { HttpError } from "./problems.ts";
import { readUpload, type Upload } from "./uploads.ts";

const MOST_ADDED_PATIENTS = 2_000;

export const newCampaignSchema = z.object({
  id: campaignIdSchema,
  name: definitionSchema.shape.name,
  ...planSettingsSchema.shape,
  ...roundOptionsSchema.shape,
  freshMenus: definitionSchema.shape.freshMenus.default(true),
  allowSwitching: definitionSchema.shape.allowSwitching,
  synthetic: z.boolean().default(false).describe("A test campaign, which stays out of totals"),
});

const withoutDefaults = Object.entries(planSettingsSchema.shape).map(([name, schema]) => [
  name,
  schema.unwrap().optional(),
]);

/** The settings of a new round. Those left out stay as they were. */
export const newRoundSchema = roundOptionsSchema.extend<typeof planSettingsSchema.shape>(
  Object.fromEntries(withoutDefaults),
);

function checkSettings(given: Partial<PlanSettings>): PlanSettings {
  const settings = planSettingsSchema.parse(given);
  if (settings.minMenuSize > settings.menuSize) throw new HttpError(400, "minMenuSize: must be at most menuSize");
  return settings;
}

export function startCampaign(
  gateway: Gateway,
  request: z.infer<typeof newCampaignSchema>,
  clinic: Clinic,
  scoringFile?: string,
): ReturnType<typeof createCampaign> {
  const { id, name, hold, deadline, freshMenus, synthetic } = request;
  const settings = checkSettings(request);
  return createCampaign(gateway, id, clinic, {
    name,
    settings,
    hold,
    deadline,
    freshMenus,
    synthetic,
    menusGiven: false,
    scoringFile,
    allowSwitching: request.allowSwitching || undefined,
  });
}

export async function startUploadedCampaign(
  gateway: Gateway,
  request: z.infer<typeof newCampaignSchema>,
  upload: Upload,
): ReturnType<typeof createCampaign> {
  const scoring: Uint8Array | undefined = upload.files.scoring[0]?.bytes;
  if (scoring && scoring.length > LIMITS.scoringBytes)
    throw new HttpError(413, `The scoring file is larger than the limit of ${LIMITS.scoringBytes} bytes.`);
  return startCampaign(
    gateway,
    request,
    await readUpload(gateway, upload),
    scoring && Buffer.from(scoring).toString("base64"),
  );
}

export function newRound(
  campaign: Campaign,
  { hold, deadline, ...changes }: z.infer<typeof newRoundSchema>,
): ActionOf<"start-round"> {
  return { type: "start-round", settings: checkSettings({ ...campaign.settings, ...changes }), hold, deadline };
}

function newPatientOf({ instance, patientIds, providerIds, reasons }: Clinic, patient: number): NewPatient {
  const pairs: NewPatient["pairs"] = [];
  for (let pair = instance.rowStart[patient]; pair < instance.rowStart[patient + 1]; pair++) {
    const miles = reasons && !Number.isNaN(reasons.miles[pair]) ? reasons.miles[pair] : undefined;
    const fits = reasons?.fits[reasons.fit[pair]];
    pairs.push({ providerId: providerIds[instance.provider[pair]], quality: instance.quality[pair], miles, fits });
  }
  const responseRate = instance.responseRate?.[patient];
  return {
    id: patientIds[patient],
    responseRate: Number.isNaN(responseRate) ? undefined : responseRate,
    priority: instance.priority?.[patient],
    pairs: pairs.sort((a, b) => b.quality - a.quality).slice(0, LIMITS.pairsOfAddedPatient),
  };
}

/**
 * Adds the files' patients whom the campaign does not have yet, so a whole updated roster may be sent. They are scored
 * by the campaign's own scoring file, unless the upload has one.
 */
export async function addUploadedPatients(gateway: Gateway, campaign: Campaign, upload: Upload): Promise<string[]> {
  const kept = campaign.definition?.scoringFile;
  if (kept && upload.files.scoring.length === 0)
    upload.files.scoring.push({ name: "the campaign's scoring file", bytes: Buffer.from(kept, "base64") });
  const clinic = await readUpload(gateway, upload);
  const stranger = clinic.providerIds.find((id) => !campaign.providerIndex.has(id));
  if (stranger !== undefined)
    throw new HttpError(400, `The campaign has no provider ${stranger}. Upload its own providers file.`);
  const added = [...clinic.patientIds.keys()].filter(
    (patient) => !campaign.patientIndex.has(clinic.patientIds[patient]),
  );
  if (added.length > MOST_ADDED_PATIENTS) {
    throw new HttpError(
      400,
      `The files have ${added.length} new patients. The limit is ${MOST_ADDED_PATIENTS} at a time.`,
    );
  }
  await Promise.all(
    added.map((patient) => act(gateway, campaign.id, { type: "add-patient", patient: newPatientOf(clinic, patient) })),
  );
  return added.map((patient) => clinic.patientIds[patient]);
}
