/** The same responders, in the same order, with other menus. */
import { allowedProviders, type Campaign, planSettingsSchema, positionOf, qualityOf } from "@empanel/domain";
import { type Clinic, clinicFromPairs } from "@empanel/intake";
import {
  campaignPlayer,
  chooseMenus,
  type Estimate,
  findPair,
  type Host,
  type Instance,
  type Menus,
  type PlanSettings,
} from "@empanel/matching";
import { seedsFor } from "../draws.ts";
import { meanEstimate } from "../statistics.ts";
import { type Estimates, firstMenu } from "./behavior.ts";
import type { Replay } from "./state.ts";

const MEASURES = ["matchRate", "matchQuality", "strandedRate", "placedRate", "placedQuality"] as const;

/** The last two count the assigned too, and so equal the first two unless everyone is placed. */
export type Modeled = Record<(typeof MEASURES)[number], Estimate>;

export interface WhatIf extends Modeled {
  /** The choices are modeled, and were not observed. */
  estimate: true;
  policy: PlanSettings["policy"];
  /** What the other menus were planned with. */
  settings: PlanSettings;
  responders: number;
  /** The menus that were really offered, under the same model of choice. This is the fair comparison. */
  realMenus: Modeled;
  /** Match quality as it happened, counting the assigned too. */
  realPlacedQuality: number;
  /** Patients with no real menu but one here. They could not respond, so they count as not responding. */
  neverAsked: number;
}

/** The clinic as a campaign's events have left it. */
export function clinicOf({ providers, patients }: Campaign): Clinic {
  const staying = patients.filter(({ status }) => status !== "withdrawn");
  return clinicFromPairs({
    providers,
    patients: staying,
    quality: staying.flatMap((patient) =>
      allowedProviders(patient).map((provider) => ({
        patientId: patient.id,
        providerId: providers[provider].id,
        quality: qualityOf(patient, provider),
      })),
    ),
  });
}

/** What to plan with unless the user says otherwise: the observed rate, and the longest of the real menus. */
export function whatIfSettings(
  { campaign }: Replay,
  { choiceRate }: Estimates,
  hasMenus: boolean,
): Partial<PlanSettings> {
  const longest = campaign.patients.reduce((most, patient) => Math.max(most, firstMenu(campaign, patient).length), 1);
  const menuSize = hasMenus ? planSettingsSchema.shape.menuSize.safeParse(longest).data : undefined;
  return { responseRate: choiceRate.mean, menuSize };
}

/** A campaign that is played whole takes far longer than a plain one. */
const WHOLE_CAMPAIGN_DRAWS = 20;

function model(instance: Instance, menus: Menus | "live", responders: number[], settings: PlanSettings): Modeled {
  const isRandom = settings.noise > 0 || settings.temperature > 0;
  const most = menus === "live" || settings.placeEveryone ? WHOLE_CAMPAIGN_DRAWS : undefined;
  const play = campaignPlayer(instance, menus, settings);
  const draws = (isRandom ? seedsFor(instance, settings.seed).slice(0, most) : [settings.seed]).map((seed) => {
    const { provider, hasChosen, stranded } = play(seed, responders);
    const totals = { matchRate: 0, matchQuality: 0, strandedRate: stranded, placedRate: 0, placedQuality: 0 };
    provider.forEach((held, patient) => {
      if (held < 0) return;
      const quality = instance.quality[findPair(instance, patient, held)];
      totals.placedRate++;
      totals.placedQuality += quality;
      totals.matchRate += hasChosen[patient];
      totals.matchQuality += hasChosen[patient] * quality;
    });
    return totals;
  });
  const over = (measure: keyof Modeled): Estimate =>
    meanEstimate(draws.map((draw) => draw[measure] / Math.max(1, instance.patients)));
  return Object.fromEntries(MEASURES.map((measure) => [measure, over(measure)])) as Modeled;
}

/**
 * The policy plans as it would have then, without knowing who will respond. Those who only declined take nobody here
 * either, unless an outside option models when patients decline.
 */
export async function whatIf(
  { campaign, behavior }: Replay,
  { instance, patientIds, providerIds }: Clinic,
  settings: PlanSettings,
  host: Host = {},
): Promise<WhatIf> {
  const patientAt = new Map(patientIds.map((id, patient) => [id, patient]));
  const providerAt = new Map(providerIds.map((id, provider) => [id, provider]));
  const responders = [...(settings.outsideOption === undefined ? behavior.asked : behavior.answered)].flatMap(
    (id) => patientAt.get(id) ?? [],
  );
  const real = patientIds.map((id) =>
    firstMenu(campaign, campaign.patients[positionOf(campaign.patientIndex, id)]).map((offer) =>
      positionOf(providerAt, offer),
    ),
  );
  const { settings: asRun, freshMenus } = campaign.definition ?? {};
  const { menus } = await chooseMenus(instance, settings, host);
  return {
    estimate: true,
    policy: settings.policy,
    ...model(instance, settings.liveMenus ? "live" : menus, responders, { ...settings, freshMenus }),
    realMenus: model(instance, asRun?.liveMenus ? "live" : real, responders, {
      ...settings,
      freshMenus,
      menuSize: asRun?.liveMenus || freshMenus ? (asRun ?? settings).menuSize : settings.menuSize,
      placeEveryone: asRun?.placeEveryone,
    }),
    realPlacedQuality:
      campaign.patients.reduce((total, { match, matchQuality }) => total + (match < 0 ? 0 : matchQuality), 0) /
      Math.max(1, instance.patients),
    responders: responders.length,
    neverAsked: menus.filter((menu, patient) => menu.length > 0 && real[patient].length === 0).length,
    settings,
  };
}
