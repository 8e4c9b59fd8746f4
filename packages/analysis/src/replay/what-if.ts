/** The same responders, in the same order, with other menus. Those whom the log could not see are drawn. */
import { allowedProviders, type Campaign, planSettingsSchema, positionOf, qualityOf } from "@empanel/domain";
import { type Clinic, clinicFromPairs } from "@empanel/intake";
import {
  campaignPlayer,
  chooseMenus,
  createRandom,
  type Estimate,
  findPair,
  type Host,
  type Instance,
  type Menus,
  type PlanSettings,
} from "@empanel/matching";
import { seedsFor } from "../draws.ts";
import { mapEstimate, mean, meanEstimate } from "../statistics.ts";
import { type Estimates, firstMenu } from "./behavior.ts";
import { firstRate, firstWaves, ratesOf } from "./rates/rates.ts";
import type { Rate } from "./rates/survival.ts";
import { responderDrawer } from "./rates/unseen.ts";
import { type Replay, wavesOf } from "./state.ts";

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
  /** Those who are added to them: at the estimated response rate, and at the ends of its interval. */
  unseenResponders: Estimate;
  /** The menus that were really offered, under the same model of choice. This is the fair comparison. */
  realMenus: Modeled;
  /** Match quality as it happened, counting the assigned too. */
  realPlacedQuality: number;
  /** Patients with no real menu but one here. They are taken to respond as the others do. */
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

const likeliest = ({ mean, low, high, onlyBounds }: Rate): number => (onlyBounds ? (low + high) / 2 : mean);

/** What to plan with unless the user says otherwise: the observed rate, and the longest of the real menus. */
export function whatIfSettings(
  { campaign }: Replay,
  { choiceRate }: Estimates,
  hasMenus: boolean,
): Partial<PlanSettings> {
  const longest = campaign.patients.reduce((most, patient) => Math.max(most, firstMenu(campaign, patient).length), 1);
  const menuSize = hasMenus ? planSettingsSchema.shape.menuSize.safeParse(longest).data : undefined;
  return { responseRate: likeliest(choiceRate), menuSize };
}

/** A campaign that is played whole takes far longer than a plain one. */
const WHOLE_CAMPAIGN_DRAWS = 20;

interface Responders {
  seen: number;
  /** The rates at which they are drawn. Absent where the log saw everyone. */
  rates?: Estimate;
  draw(rate: number, seed: number): number[];
}

/** Each cohort comes after the one before it. Only the round in which it was first asked counts. */
function respondersOf(
  replay: Replay,
  patientIds: string[],
  neverAsked: string[],
  { outsideOption }: PlanSettings,
): Responders {
  const [moment, kind] =
    outsideOption === undefined ? (["askedAt", "choiceRate"] as const) : (["answeredAt", "responseRate"] as const);
  const waves = firstWaves(wavesOf(replay));
  const rate = firstRate(waves.map(ratesOf), kind);
  const asked = new Set(waves.flatMap(({ exposures }) => exposures.map(({ patientId }) => patientId)));
  const unasked = neverAsked.filter((id) => !asked.has(id)).map((patientId) => ({ patientId, until: 0 }));
  const drawers = waves.map(({ exposures }, at) =>
    responderDrawer(at === 0 ? [...exposures, ...unasked] : exposures, moment),
  );
  const patientAt = new Map(patientIds.map((id, patient) => [id, patient]));
  return {
    seen: rate.count,
    rates: rate.cutOff + unasked.length > 0 ? { mean: likeliest(rate), low: rate.low, high: rate.high } : undefined,
    draw(share, seed): number[] {
      const random = createRandom(seed);
      return drawers.flatMap((drawer) => drawer(share, random)).flatMap((id) => patientAt.get(id) ?? []);
    },
  };
}

/** Where responders are drawn, the interval spans what the ends of their rate's interval give. */
function model(instance: Instance, menus: Menus | "live", responders: Responders, settings: PlanSettings): Modeled {
  const { rates } = responders;
  const center = modelAt(instance, menus, responders, settings, rates?.mean);
  if (!rates) return center;
  const all = [center, ...[rates.low, rates.high].map((rate) => modelAt(instance, menus, responders, settings, rate))];
  const spanned = (measure: keyof Modeled): Estimate => ({
    mean: center[measure].mean,
    low: Math.min(...all.map((one) => one[measure].low)),
    high: Math.max(...all.map((one) => one[measure].high)),
  });
  return Object.fromEntries(MEASURES.map((measure) => [measure, spanned(measure)])) as Modeled;
}

function modelAt(
  instance: Instance,
  menus: Menus | "live",
  responders: Responders,
  settings: PlanSettings,
  rate?: number,
): Modeled {
  const isRandom = rate !== undefined || settings.noise > 0 || settings.temperature > 0;
  const most = menus === "live" || settings.placeEveryone || rate !== undefined ? WHOLE_CAMPAIGN_DRAWS : undefined;
  const play = campaignPlayer(instance, menus, settings);
  const draws = (isRandom ? seedsFor(instance, settings.seed).slice(0, most) : [settings.seed]).map((seed) => {
    const { provider, hasChosen, stranded } = play(seed, responders.draw(rate ?? 0, seed));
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
  replay: Replay,
  { instance, patientIds, providerIds }: Clinic,
  settings: PlanSettings,
  host: Host = {},
): Promise<WhatIf> {
  const { campaign } = replay;
  const providerAt = new Map(providerIds.map((id, provider) => [id, provider]));
  const real = patientIds.map((id) =>
    firstMenu(campaign, campaign.patients[positionOf(campaign.patientIndex, id)]).map((offer) =>
      positionOf(providerAt, offer),
    ),
  );
  const { settings: asRun, freshMenus } = campaign.definition ?? {};
  const { menus } = await chooseMenus(instance, settings, host);
  const neverAsked = patientIds.filter((_, patient) => menus[patient].length > 0 && real[patient].length === 0);
  const responders = respondersOf(replay, patientIds, neverAsked, settings);
  const seeds = seedsFor(instance, settings.seed).slice(0, WHOLE_CAMPAIGN_DRAWS);
  const unseenAt = (rate: number): number =>
    mean(seeds.map((seed) => responders.draw(rate, seed).length)) - responders.draw(0, 0).length;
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
    responders: responders.seen,
    unseenResponders: responders.rates ? mapEstimate(responders.rates, unseenAt) : { mean: 0, low: 0, high: 0 },
    neverAsked: neverAsked.length,
    settings,
  };
}
