import {
  LIMITS,
  NOT_ONGOING,
  patientWithId,
  providerWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  type ReadonlyProvider,
} from "@empanel/domain";
import { RefusedError } from "./client.ts";
export function providerName(campaign: ReadonlyCampaign, providerId: string): string {
  return providerWithId(campaign, providerId)?.name ?? providerId;
}

export function findProvider({ providers, providerIndex }: ReadonlyCampaign, providerId: string): ReadonlyProvider {
  const position = providerIndex.get(providerId);
  if (position === undefined) throw new RefusedError("not-found", "The campaign has no such provider.");
  return providers[position];
}

export function findPatient(campaign: ReadonlyCampaign, patientId: string): ReadonlyPatient {
  const patient = patientWithId(campaign, patientId);
  if (!patient) throw new RefusedError("not-found", `There is no patient ${patientId.slice(0, LIMITS.idLength)}.`);
  return patient;
}

export function checkIsOngoing({ ongoing }: ReadonlyCampaign): void {
  if (!ongoing) throw new RefusedError(NOT_ONGOING.data.code, NOT_ONGOING.data.message);
}

export function checkCohort({ cohorts }: ReadonlyCampaign, cohort?: string): void {
  if (cohort !== undefined && !cohorts.has(cohort))
    throw new RefusedError("not-found", `There is no cohort ${cohort.slice(0, LIMITS.idLength)}.`);
}
