/** Works out places for those who have none. The ledger then checks each one, and passes over any that no longer fits. */

import {
  allowedProviders,
  hasRoom,
  isIn,
  mayGain,
  NOBODY,
  type Placement,
  placingTimeMs,
  planSettingsSchema,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  type Step,
  seeksProvider,
} from "@empanel/domain";
import { placeRest } from "@empanel/matching/placement";
import type { Solvers } from "../client/client.ts";
import { inParts } from "../client/parts.ts";
import { futureOf } from "./future.ts";
import { precedenceOf } from "./precedence.ts";
import { remainingInstance } from "./remainder.ts";

const UNPLACED = {
  "no-allowed-provider": "No provider may take this patient",
  "providers-left": "Every provider who could take this patient has left, or takes no more patients",
  "declined-all": "The patient has declined every provider who may take them",
  "declined-those-with-room": "The patient has declined every provider who has a place",
  "no-capacity": "Every provider who may take this patient is full",
  "places-go-to-others": "The last places go to patients who can go nowhere else, or who have a higher priority",
};

export interface Unplaced {
  patientId: string;
  code: keyof typeof UNPLACED;
  reason: string;
}

export interface RestPlan {
  placements: Placement[];
  unplaced: Unplaced[];
}

/** Whom to place. By default that is everyone who has no provider. */
export interface Rest {
  cohort?: string;
  /** Only those who never answered. */
  onlySilent?: boolean;
  /** Only those of an ongoing campaign who are due to be placed by this time. */
  dueByMs?: number;
}

function causeOf(campaign: ReadonlyCampaign, patient: ReadonlyPatient): Unplaced["code"] {
  const allowed = allowedProviders(patient);
  if (allowed.length === 0) return "no-allowed-provider";
  const staying = allowed.filter((provider) => mayGain(campaign.providers[provider]));
  if (staying.length === 0) return "providers-left";
  const wanted = staying.filter((provider) => !patient.declined.includes(provider));
  if (wanted.length === 0) return "declined-all";
  if (wanted.some((provider) => hasRoom(campaign, provider))) return "places-go-to-others";
  return staying.some((provider) => hasRoom(campaign, provider)) ? "declined-those-with-room" : "no-capacity";
}

/** Intake names the rule before a colon, which a sentence can do without. */
export function exclusionInWords(excludedBy = UNPLACED["no-allowed-provider"]): string {
  return excludedBy.replace(/^(?:[a-z ]+: )?(.)/, (_, first) => first.toUpperCase());
}

/** Why a patient who is left without a place has none. */
export function whyUnplaced(campaign: ReadonlyCampaign, patient: ReadonlyPatient): Unplaced {
  const code = causeOf(campaign, patient);
  const reason = code === "no-allowed-provider" ? exclusionInWords(patient.excludedBy) : UNPLACED[code];
  return { patientId: patient.id, code, reason };
}

/** Those whom an earlier placing left out yield to their equals, or a place would be kept for them and stay free. */
const JUST_BELOW = 1 - 1e-9;

/**
 * Places as many of the unplaced as can be placed. For one cohort it still solves for all of them, so that it takes no
 * place which another cohort needs, and gives only that cohort's share.
 */
export async function planRest(
  campaign: ReadonlyCampaign,
  { cohort, onlySilent, dueByMs }: Rest = {},
  solvers?: Solvers,
): Promise<RestPlan> {
  const patients = campaign.patients.filter((patient) => seeksProvider(patient) && !(onlySilent && patient.answered));
  const settings = { ...(campaign.settings ?? planSettingsSchema.parse({})), placeEveryone: true };
  const instance = remainingInstance(campaign, patients);
  const yields = (patient: ReadonlyPatient): boolean =>
    !isIn(cohort)(patient) && campaign.placedCohorts.has(patient.cohort);
  const isMeant = (patient: ReadonlyPatient): boolean =>
    isIn(cohort)(patient) && (dueByMs === undefined || placingTimeMs(campaign, patient) <= dueByMs);
  const meant = patients.map(isMeant);
  instance.future = futureOf(campaign, patients);
  if (campaign.ongoing) instance.precedence = precedenceOf(campaign, patients, meant, dueByMs);
  else if (patients.some(yields))
    instance.priority = Float64Array.from(
      patients,
      (patient) => (patient.priority ?? 1) * (yields(patient) ? JUST_BELOW : 1),
    );
  const { provider } = await (solvers?.placeRest ?? placeRest)(instance, settings);
  const plan: RestPlan = { placements: [], unplaced: [] };
  patients.forEach((patient, row) => {
    if (!meant[row]) return;
    if (provider[row] === NOBODY) plan.unplaced.push(whyUnplaced(campaign, patient));
    else plan.placements.push({ patientId: patient.id, providerId: campaign.providers[provider[row]].id });
  });
  return plan;
}

/** Each fits in one command. There is always one, so a refusal is heard. */
export function placementActions(placements: Placement[], cohort?: string): Step[] {
  return (placements.length > 0 ? inParts(placements) : [[]]).map((part) => ({
    type: "place-rest",
    placements: part,
    cohort,
  }));
}
