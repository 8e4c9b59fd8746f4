/** What an updated roster would change in a running campaign. Nothing here changes anything. */
import {
  allowedProviders,
  counted,
  type NewProvider,
  NOBODY,
  type PatientTraits,
  patientWithId,
  placesLeft,
  positionOf,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  type Warning,
} from "@empanel/domain";
import { type Clinic, InputError } from "@empanel/intake";
import { z } from "zod";
import { providersOf, traitsOf } from "./upload.ts";
import { someOf } from "./warnings.ts";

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
    "Those whom a new cohort is leaving. They lose their free places, and keep their patients",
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
  providers: NewProvider[];
  /** Providers whom doubted files brought, with the capacity that the mended ones give. */
  resized: NewProvider[];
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

/** A row that is scored again without one of its providers would lose that provider for no reason. */
function checkNoneLost(campaign: ReadonlyCampaign, patients: ReadonlyPatient[], listed: Set<number>): void {
  const lost = new Set<string>();
  for (const patient of patients) {
    for (const provider of allowedProviders(patient)) {
      if (!listed.has(provider) && !campaign.providers[provider].hasLeft) lost.add(campaign.providers[provider].id);
    }
  }
  if (lost.size === 0) return;
  const message = `it lacks ${counted(lost.size, "provider")} of the campaign (${someOf([...lost])}), whom ${counted(patients.length, "changed patient")} would lose; give all of the campaign's providers, or first record that these have left`;
  throw new InputError([{ file: "providers", message }]);
}

/** Those whom no patient of the campaign may choose are there only for a cohort's draft. */
function broughtForDraft({ patients, providerIndex }: ReadonlyCampaign, providers: NewProvider[]): NewProvider[] {
  const used = new Set<number>();
  for (const patient of patients)
    for (const provider of [patient.match, ...allowedProviders(patient)]) used.add(provider);
  return providers.filter(({ id }) => !used.has(positionOf(providerIndex, id)));
}

function capacityNotes(differing: string[]): string[] {
  if (differing.length === 0) return [];
  return [
    `The files give ${counted(differing.length, "provider")} another capacity (${someOf(differing)}). The campaign keeps its own.`,
  ];
}

/**
 * Patients whom the campaign has are scored again only with `rescore`. Without it the files add, and tell who has
 * died or left. The doctor whom a new cohort is leaving takes nobody of any cohort from then on.
 */
export function reviewRoster(
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  { rescore, isCohort, mends }: { rescore: boolean; isCohort: boolean; mends?: boolean },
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
  const providers = providersOf(clinic).filter((_, provider) => positions[provider] === NOBODY);
  const differing = providersOf(clinic).filter(
    ({ capacity }, provider) =>
      positions[provider] !== NOBODY && campaign.providers[positions[provider]].capacity !== capacity,
  );
  const resized = mends ? broughtForDraft(campaign, differing) : [];
  const leaving = campaign.providers.filter(({ id }) => isCohort && clinic.reading?.leaving.includes(id));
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
      addedProviders: providers.map(({ id }) => id),
      closedProviders: leaving.filter((provider) => placesLeft(provider) > 0).map(({ id }) => id),
      absent: campaign.patients.length - (patientIds.length - added.length) - gone.length,
    },
    warnings,
    notes: [...capacityNotes(differing.filter((one) => !resized.includes(one)).map(({ id }) => id)), ...clinic.notes],
    added,
    updated: updated.map(({ row }) => row),
    providers,
    resized,
  };
}
