/** The staff's tasks that take more than one action, for the API and the dashboard alike. */
import {
  type ActionOf,
  type Campaign,
  campaignIdSchema,
  definitionSchema,
  historyOf,
  type JournalEntry,
  type NewPatient,
  type PlanSettings,
  planSettingsSchema,
  roundOptionsSchema,
} from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { z } from "zod";
import type { Gateway } from "./gateway.ts";
import { act, createCampaign } from "./ledger-client.ts";
import { HttpError } from "./problems.ts";

const MOST_ADDED_PATIENTS = 2_000;
const MOST_PAIRS_OF_ADDED = 2_000;

export const newCampaignSchema = z.object({
  id: campaignIdSchema,
  name: definitionSchema.shape.name,
  ...planSettingsSchema.shape,
  ...roundOptionsSchema.shape,
  freshMenus: definitionSchema.shape.freshMenus.default(true),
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
  });
}

export function newRound(
  campaign: Campaign,
  { hold, deadline, ...changes }: z.infer<typeof newRoundSchema>,
): ActionOf<"start-round"> {
  return { type: "start-round", settings: checkSettings({ ...campaign.settings, ...changes }), hold, deadline };
}

/** Changes a provider's places, and gives the patients who lost theirs by it. */
export async function changeProvider(
  gateway: Gateway,
  campaign: Campaign,
  action: ActionOf<"set-capacity" | "remove-provider">,
  key?: string,
): Promise<string[]> {
  const since = new Date().toISOString();
  const after = await act(gateway, campaign, action, key);
  const isThisCut = ({ type, at, providerIds }: JournalEntry): boolean =>
    type === "match-released" && at >= since && providerIds?.[0] === action.providerId;
  const released = after.patients.filter(
    (patient) => patient.status === "released" && historyOf(after, patient).some(isThisCut),
  );
  return released.map(({ id }) => id);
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
    pairs: pairs.sort((a, b) => b.quality - a.quality).slice(0, MOST_PAIRS_OF_ADDED),
  };
}

/** Adds the clinic's patients whom the campaign does not have yet, so a whole updated roster may be sent. */
export async function addPatientsOf(gateway: Gateway, campaign: Campaign, clinic: Clinic): Promise<string[]> {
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
    added.map((patient) => act(gateway, campaign, { type: "add-patient", patient: newPatientOf(clinic, patient) })),
  );
  return added.map((patient) => clinic.patientIds[patient]);
}
