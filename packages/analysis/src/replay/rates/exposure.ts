/**
 * For how long each patient could answer. Time is counted in responses, so a log needs only their order. A patient
 * whose whole menu is taken may have nothing to submit, and their silence from then on says nothing.
 */
import {
  allowedProviders,
  type CampaignEvent,
  cohortNameOf,
  hasRoom,
  isAnswering,
  isChosenOnLooking,
  patientWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
} from "@empanel/domain";

/** The times are numbers of responses. What staff do falls between two of them, at a half. */
export interface Exposure {
  patientId: string;
  answeredAt?: number;
  askedAt?: number;
  /** When the patient's menu ran out, or staff placed or withdrew them. Infinite if they had all the time there was. */
  until?: number;
}

/** One cohort in one round. */
export interface Wave {
  round: number;
  cohort: string;
  /** By patient id. */
  exposures: Map<string, Exposure>;
  /** The time of its last response. */
  lastAt: number;
}

export interface Exposures {
  now: number;
  /** Per provider, when their last place went. */
  filledAt: number[];
  /** In the order in which they were first seen. */
  waves: Map<string, Wave>;
}

/** After these, some or all patients can answer no more. */
const ENDINGS = new Set(["round-ended", "cohort-round-ended", "plan-requested", "campaign-closed"]);

export function initialExposures(): Exposures {
  return { now: 0, filledAt: [], waves: new Map() };
}

function waveOf({ waves }: Exposures, { round }: ReadonlyCampaign, patient: ReadonlyPatient): Wave {
  const cohort = cohortNameOf(patient);
  const key = `${round}/${cohort}`;
  const wave = waves.get(key) ?? { round, cohort, exposures: new Map(), lastAt: 0 };
  waves.set(key, wave);
  return wave;
}

function exposureOf({ exposures }: Wave, { id }: ReadonlyPatient): Exposure {
  const exposure = exposures.get(id) ?? { patientId: id };
  exposures.set(id, exposure);
  return exposure;
}

const optionsOf = (campaign: ReadonlyCampaign, patient: ReadonlyPatient): readonly number[] =>
  isChosenOnLooking(campaign) ? allowedProviders(patient) : patient.menu;

/** When the last of these providers filled. It is infinite while one has room. */
function ranOutAt({ filledAt }: Exposures, campaign: ReadonlyCampaign, options: readonly number[]): number {
  if (options.some((provider) => hasRoom(campaign, provider))) return Infinity;
  return options.reduce((latest, provider) => Math.max(latest, filledAt[provider] ?? 0), 0);
}

function endExposure(state: Exposures, campaign: ReadonlyCampaign, patient: ReadonlyPatient, latest = Infinity): void {
  const options = optionsOf(campaign, patient);
  if (options.length === 0) return;
  exposureOf(waveOf(state, campaign, patient), patient).until ??= Math.min(latest, ranOutAt(state, campaign, options));
}

/** Ends the exposure of those who still seek a provider: of all, or else of those whose round is over. */
export function endExposures(state: Exposures, campaign: ReadonlyCampaign, ofAll: boolean): void {
  if (campaign.round === 0) return;
  for (const patient of campaign.patients) {
    if (seeksProvider(patient) && (ofAll || !isAnswering(campaign, patient))) endExposure(state, campaign, patient);
  }
}

/** Takes in an event that the campaign has already. */
export function observeExposure(state: Exposures, campaign: ReadonlyCampaign, { type, data }: CampaignEvent): void {
  if (ENDINGS.has(type)) endExposures(state, campaign, false);
  const isResponse = type === "response-decided";
  if (isResponse && data.outcome === "rejected") return;
  if (isResponse) state.now++;
  const at = isResponse ? state.now : state.now + 0.5;
  const provider = "providerId" in data ? campaign.providerIndex.get(data.providerId ?? "") : undefined;
  if (provider !== undefined && !hasRoom(campaign, provider)) state.filledAt[provider] = at;

  const patient = "patientId" in data ? patientWithId(campaign, data.patientId) : undefined;
  const hadPlace = ("from" in data && data.from) || ("released" in data && data.released);
  if (!patient || hadPlace || campaign.round === 0) return;
  if (!isResponse) {
    if (!seeksProvider(patient) && isAnswering(campaign, patient)) endExposure(state, campaign, patient, at);
    return;
  }
  // One who could not switch has kept their place, and was not being asked.
  if (data.outcome !== "matched" && !seeksProvider(patient)) return;
  const wave = waveOf(state, campaign, patient);
  const exposure = exposureOf(wave, patient);
  wave.lastAt = at;
  exposure.answeredAt ??= at;
  if (data.outcome !== "declined") exposure.askedAt ??= at;
  const ranOut = data.outcome === "matched" ? Infinity : ranOutAt(state, campaign, optionsOf(campaign, patient));
  if (ranOut < at) exposure.until ??= ranOut;
}
