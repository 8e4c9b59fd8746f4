/** What an updated roster would change in a running campaign. Nothing here changes anything. */
import {
  allowedProviders,
  counted,
  type NewProvider,
  NOBODY,
  type PatientTraits,
  patientWithId,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  type ReadonlyProvider,
  type Warning,
} from "@empanel/domain";
import { type Clinic, InputError } from "@empanel/intake";
import { z } from "zod";
import { providersOf, traitsOf } from "../creating/upload.ts";
import { someOf } from "../creating/warnings.ts";

const TRAITS = ["insurance", "householdId", "guardianId", "isChild", "priority", "responseRate"] as const;
/** What a trait is where the roster does not give it. */
const UNSAID: Partial<PatientTraits> = { priority: 1, isChild: false };

const ids = z.array(z.string());

export const rosterChangesSchema = z.object({
  added: ids.describe("Patients who are new"),
  died: ids.describe("Patients who are now marked as dead, and are withdrawn"),
  left: ids.describe("Patients who are now marked as gone, and are withdrawn"),
  changedInsurance: z.array(
    z.object({ patientId: z.string(), from: z.string().optional(), to: z.string().optional() }),
  ),
  updated: ids.describe("Patients whose traits, allowed providers or qualities are replaced"),
  placedAgainstRules: z
    .array(z.object({ patientId: z.string(), providerId: z.string() }))
    .describe("Those of them whose provider may no longer take them. They keep the place until staff move them"),
  addedProviders: ids,
  closedProviders: ids.describe(
    "Those whom a new cohort is leaving. Once it is published they gain no patients, and keep those whom they have",
  ),
  absent: z.int().describe("The campaign's patients who are not in the file. Nothing happens to them"),
});
export type RosterChanges = z.infer<typeof rosterChangesSchema>;

export interface RosterReview {
  changes: RosterChanges;
  warnings: Warning[];
  notes: string[];
  /** Positions in the clinic. */
  added: number[];
  updated: number[];
  /** Those who are new, or of whom only the files of an unpublished cohort have spoken. */
  providers: NewProvider[];
}

/** Compares over the providers of the files. `positions` gives the place of each in the campaign. */
function pairsDiffer(
  { instance }: Clinic,
  row: number,
  patient: ReadonlyPatient,
  positions: number[],
  listed: Set<number>,
): boolean {
  const known = new Set(allowedProviders(patient).filter((provider) => listed.has(provider)));
  const [from, to] = instance.rowStart.subarray(row, row + 2);
  if (known.size !== to - from) return true;
  for (let pair = from; pair < to; pair++) {
    const provider = positions[instance.provider[pair]];
    if (!known.has(provider) || qualityOf(patient, provider) !== instance.quality[pair]) return true;
  }
  return false;
}

export const isDeparting = ({ standing }: ReadonlyProvider): boolean => standing === "leaving" || standing === "gone";

/** A row that is scored again without one of its providers would lose that provider for no reason. */
function checkNoneLost(campaign: ReadonlyCampaign, patients: ReadonlyPatient[], listed: Set<number>): void {
  const lost = new Set<string>();
  for (const patient of patients) {
    for (const provider of allowedProviders(patient)) {
      if (!listed.has(provider) && !isDeparting(campaign.providers[provider]))
        lost.add(campaign.providers[provider].id);
    }
  }
  if (lost.size === 0) return;
  const message = `it lacks ${counted(lost.size, "provider")} of the campaign (${someOf([...lost])}), whom ${counted(patients.length, "changed patient")} would lose; give all of the campaign's providers, or first record that these have left`;
  throw new InputError([{ file: "providers", message }]);
}

function capacityNotes(differing: string[]): string[] {
  if (differing.length === 0) return [];
  return [
    `The files give ${counted(differing.length, "provider")} another capacity (${someOf(differing)}). The campaign keeps its own.`,
  ];
}

/**
 * Patients whom the campaign has are scored again only with `rescore`. Without it the files add, and tell who has
 * died or left. `leaving` are the providers whom a new cohort is leaving.
 */
export function reviewRoster(
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  { rescore, leaving = [] }: { rescore: boolean; leaving?: string[] },
): RosterReview {
  const { patientIds, providerIds, instance } = clinic;
  const positions = providerIds.map((id) => campaign.providerIndex.get(id) ?? NOBODY);
  const listed = new Set(positions);
  const added: number[] = [];
  const updated: { row: number; patient: ReadonlyPatient; traits: PatientTraits }[] = [];
  for (const [row, id] of patientIds.entries()) {
    const patient = patientWithId(campaign, id);
    if (!patient) added.push(row);
    if (!patient || !rescore) continue;
    const traits = traitsOf(clinic, row);
    const traitsDiffer = TRAITS.some((name) => (traits[name] ?? UNSAID[name]) !== (patient[name] ?? UNSAID[name]));
    if (traitsDiffer || pairsDiffer(clinic, row, patient, positions, listed)) updated.push({ row, patient, traits });
  }
  checkNoneLost(
    campaign,
    updated.map(({ patient }) => patient),
    listed,
  );

  const placedAgainstRules = updated.flatMap(({ row, patient }) => {
    const allowed = instance.provider.subarray(instance.rowStart[row], instance.rowStart[row + 1]);
    if (patient.match === NOBODY || allowed.some((provider) => positions[provider] === patient.match)) return [];
    return { patientId: patient.id, providerId: campaign.providers[patient.match].id };
  });
  const gone = clinic.leftOut.filter(({ patientId }) => campaign.patientIndex.has(patientId));
  const toWithdraw = gone.filter(({ patientId }) => patientWithId(campaign, patientId)?.status !== "withdrawn");
  const isSettled = (provider: number): boolean => campaign.providers[positions[provider]]?.isTentative === false;
  const providers = providersOf(clinic).filter((_, provider) => !isSettled(provider));
  const differing = providersOf(clinic).filter(
    ({ capacity }, provider) => isSettled(provider) && campaign.providers[positions[provider]].capacity !== capacity,
  );
  const warnings = [...clinic.warnings];
  if (placedAgainstRules.length > 0) {
    warnings.unshift({
      code: "placed-against-rules",
      message: `The provider of ${counted(placedAgainstRules.length, "patient")} may no longer take them (${someOf(placedAgainstRules.map(({ patientId }) => patientId))}).`,
      count: placedAgainstRules.length,
      remedy: "They keep the place for now. Place each with another provider.",
    });
  }
  return {
    changes: {
      added: added.map((row) => patientIds[row]),
      died: toWithdraw.filter(({ reason }) => reason === "deceased").map(({ patientId }) => patientId),
      left: toWithdraw.filter(({ reason }) => reason !== "deceased").map(({ patientId }) => patientId),
      changedInsurance: updated
        .filter(({ patient, traits }) => patient.insurance !== traits.insurance)
        .map(({ patient, traits }) => ({ patientId: patient.id, from: patient.insurance, to: traits.insurance })),
      updated: updated.map(({ patient }) => patient.id),
      placedAgainstRules,
      addedProviders: providerIds.filter((_, provider) => positions[provider] === NOBODY),
      closedProviders: campaign.providers
        .filter((one) => leaving.includes(one.id) && !isDeparting(one))
        .map(({ id }) => id),
      absent: campaign.patients.length - (patientIds.length - added.length) - gone.length,
    },
    warnings,
    notes: [...capacityNotes(differing.map(({ id }) => id)), ...clinic.notes],
    added,
    updated: updated.map(({ row }) => row),
    providers,
  };
}
