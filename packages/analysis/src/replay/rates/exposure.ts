/**
 * For how long each patient could answer. Time is counted in responses, so a log needs only their order. A patient
 * whose whole menu is taken may have nothing to submit, and their silence from then on says nothing.
 */
import {
  type CampaignEvent,
  cohortOf,
  type EventData,
  hasOpened,
  hasRoom,
  isAnswering,
  patientWithId,
  possibleOffers,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
} from "@empanel/domain";

/** The times are numbers of responses. What staff do falls between two of them, at a half. */
export interface Exposure {
  patientId: string;
  householdId?: string;
  answeredAt?: number;
  askedAt?: number;
  /** When the patient's menu ran out, or staff placed or withdrew them. Infinite if they had all the time there was. */
  until?: number;
}

/** One cohort in one round. */
export interface Wave {
  round: number;
  cohort: string;
  /** By the patient's position. */
  exposures: (Exposure | undefined)[];
  /** The time of its last response. */
  lastAt: number;
}

export interface Exposures {
  now: number;
  /** Per provider, when their last place went. */
  filledAt: number[];
  /** In the order in which they were first seen. */
  waves: Wave[];
}

/** After these, some or all patients can answer no more. */
const ENDINGS = new Set(["round-ended", "plan-requested", "campaign-closed"]);

export function initialExposures(): Exposures {
  return { now: 0, filledAt: [], waves: [] };
}

function waveOf({ waves }: Exposures, campaign: ReadonlyCampaign, patient: ReadonlyPatient): Wave {
  const [{ patients }, { cohort }, { round }] = [campaign, patient, cohortOf(campaign, patient)];
  const known = waves.findLast((wave) => wave.round === round && wave.cohort === cohort);
  return (
    known ?? waves[waves.push({ round, cohort, exposures: new Array(patients.length).fill(undefined), lastAt: 0 }) - 1]
  );
}

function exposureOf({ exposures }: Wave, { id, householdId, position }: ReadonlyPatient): Exposure {
  exposures[position] ??= { patientId: id, householdId, answeredAt: undefined, askedAt: undefined, until: undefined };
  return exposures[position];
}

/** When the last of these providers filled. It is infinite while one has room. */
function ranOutAt({ filledAt }: Exposures, campaign: ReadonlyCampaign, options: readonly number[]): number {
  if (options.some((provider) => hasRoom(campaign, provider))) return Infinity;
  return options.reduce((latest, provider) => Math.max(latest, filledAt[provider] ?? 0), 0);
}

function endExposure(state: Exposures, campaign: ReadonlyCampaign, patient: ReadonlyPatient, latest = Infinity): void {
  const options = possibleOffers(campaign, patient);
  if (options.length === 0) return;
  exposureOf(waveOf(state, campaign, patient), patient).until ??= Math.min(latest, ranOutAt(state, campaign, options));
}

/** Ends the exposure of those who still seek a provider: of all, or else of those whose round is over. */
export function endExposures(state: Exposures, campaign: ReadonlyCampaign, ofAll: boolean): void {
  if (!hasOpened(campaign)) return;
  for (const patient of campaign.patients) {
    if (seeksProvider(patient) && (ofAll || !isAnswering(campaign, patient))) endExposure(state, campaign, patient);
  }
}

function noteFilling(state: Exposures, campaign: ReadonlyCampaign, providerId: string | undefined, at: number): void {
  const provider = providerId === undefined ? undefined : campaign.providerIndex.get(providerId);
  if (provider !== undefined && !hasRoom(campaign, provider)) state.filledAt[provider] = at;
}

function observeResponse(state: Exposures, campaign: ReadonlyCampaign, response: EventData<"response-decided">): void {
  const { outcome } = response;
  const at = ++state.now;
  noteFilling(state, campaign, response.providerId, at);
  const patient = patientWithId(campaign, response.patientId);
  // One who has a place and wants another was not being asked.
  if (!patient || response.from || (outcome !== "matched" && !seeksProvider(patient))) return;
  const wave = waveOf(state, campaign, patient);
  const exposure = exposureOf(wave, patient);
  wave.lastAt = at;
  if (outcome !== "matched" && exposure.askedAt === undefined && exposure.until === undefined) {
    const ranOut = ranOutAt(state, campaign, possibleOffers(campaign, patient));
    if (ranOut < at) exposure.until = ranOut;
  }
  exposure.answeredAt ??= at;
  if (outcome !== "declined") exposure.askedAt ??= at;
}

/** Takes in an event that the campaign has already. */
export function observeExposure(state: Exposures, campaign: ReadonlyCampaign, { type, data }: CampaignEvent): void {
  if (type === "response-decided") {
    if (data.outcome !== "rejected") observeResponse(state, campaign, data);
    return;
  }
  if (ENDINGS.has(type)) endExposures(state, campaign, false);
  const at = state.now + 0.5;
  if ("providerId" in data) noteFilling(state, campaign, data.providerId, at);
  const patient = "patientId" in data ? patientWithId(campaign, data.patientId) : undefined;
  const hadPlace = ("from" in data && data.from) || ("released" in data && data.released);
  if (patient && !hadPlace && !seeksProvider(patient) && isAnswering(campaign, patient))
    endExposure(state, campaign, patient, at);
}
