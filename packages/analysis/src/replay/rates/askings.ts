/**
 * For how long each patient of an ongoing campaign could answer. They are asked at different times, and some of them
 * again, so each asking has its own clock, in milliseconds. One who was never asked has no part in any rate.
 */
import {
  type CampaignEvent,
  cohortOf,
  deadlineOf,
  FIRST_COHORT,
  isOpen,
  isPublished,
  patientsOf,
  patientWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
} from "@empanel/domain";
import type { Exposure } from "./exposure.ts";
import type { ObservedWave } from "./rates.ts";

interface Asking {
  exposure: Exposure;
  sinceMs: number;
}

export interface Askings {
  /** By cohort. */
  waves: Map<string, ObservedWave>;
  unfinished: Map<ReadonlyPatient, Asking>;
}

export const initialAskings = (): Askings => ({ waves: new Map(), unfinished: new Map() });

/** Commands are stamped by their senders, whose clocks may differ. */
const elapsed = ({ at }: ReadonlyCampaign, { sinceMs }: Asking): number => Math.max(1, Date.parse(at) - sinceMs);

function finish(
  { unfinished }: Askings,
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  isCutOff: boolean,
): void {
  const asking = unfinished.get(patient);
  if (asking && isCutOff) asking.exposure.until = elapsed(campaign, asking);
  unfinished.delete(patient);
}

function begin(askings: Askings, campaign: ReadonlyCampaign, patient: ReadonlyPatient): void {
  const { id: patientId, householdId, cohort } = patient;
  finish(askings, campaign, patient, true);
  const wave = askings.waves.get(cohort) ?? { round: 1, cohort, exposures: [] };
  const exposure = { patientId, householdId };
  wave.exposures.push(exposure);
  askings.waves.set(cohort, wave);
  askings.unfinished.set(patient, { exposure, sinceMs: Date.parse(campaign.at) });
}

function answer(
  { unfinished }: Askings,
  campaign: ReadonlyCampaign,
  patient: ReadonlyPatient,
  wantsOne: boolean,
): void {
  const asking = unfinished.get(patient);
  if (!asking) return;
  const at = elapsed(campaign, asking);
  asking.exposure.answeredAt ??= at;
  if (wantsOne) asking.exposure.askedAt ??= at;
}

/** Undefined for one who has no deadline, and whose time therefore ends when staff say so. */
function hasTimeLeft(campaign: ReadonlyCampaign, patient: ReadonlyPatient): boolean | undefined {
  const [cohort, deadline] = [cohortOf(campaign, patient), deadlineOf(campaign, patient)];
  if (!isOpen(cohort) && !cohort.late.has(patient.position)) return false;
  return deadline === undefined ? undefined : Date.parse(campaign.at) < Date.parse(deadline);
}

/** Takes in an event that the campaign has already. */
export function observeAsking(askings: Askings, campaign: ReadonlyCampaign, { type, data }: CampaignEvent): void {
  const named = (...ids: string[]): ReadonlyPatient[] => ids.flatMap((id) => patientWithId(campaign, id) ?? []);
  const isWaiting = (patient: ReadonlyPatient): boolean =>
    seeksProvider(patient) && isPublished(cohortOf(campaign, patient)) && !askings.unfinished.has(patient);
  switch (type) {
    case "round-opened":
    case "patient-added": {
      const joined = type === "patient-added" ? named(data.id) : patientsOf(campaign, data.cohort ?? FIRST_COHORT);
      for (const patient of joined.filter(isWaiting)) begin(askings, campaign, patient);
      return;
    }
    case "patients-asked":
      for (const patient of named(...data.patientIds)) begin(askings, campaign, patient);
      return;
    case "response-decided":
      for (const patient of data.outcome === "rejected" ? [] : named(data.patientId)) {
        answer(askings, campaign, patient, data.outcome !== "declined");
        if (data.outcome === "matched") finish(askings, campaign, patient, false);
      }
      return;
    case "patient-assigned":
    case "patient-placed":
    case "patient-withdrawn":
      for (const patient of named(data.patientId)) {
        if ("by" in data && data.by) answer(askings, campaign, patient, true);
        finish(askings, campaign, patient, hasTimeLeft(campaign, patient) ?? type === "patient-withdrawn");
      }
      return;
    case "occasion-ending": {
      const { kind, moved = 0, count = 0 } = campaign.cohorts.get(data.cohort)?.occasion ?? {};
      // A relief that has its count, or a provider who is back, leaves the rest nothing to answer.
      if (kind === "departure" && data.ending === "done") return;
      for (const patient of patientsOf(campaign, data.cohort))
        finish(askings, campaign, patient, hasTimeLeft(campaign, patient) ?? (kind !== "relief" || moved >= count));
    }
  }
}

/** Takes the campaign as ended where it stands. */
export function wavesOfAskings(askings: Askings, campaign: ReadonlyCampaign): ObservedWave[] {
  for (const patient of askings.unfinished.keys())
    finish(askings, campaign, patient, hasTimeLeft(campaign, patient) ?? true);
  return [...askings.waves.values()];
}
