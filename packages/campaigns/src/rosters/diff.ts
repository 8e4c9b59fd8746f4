/** What an updated roster would change in a running campaign. The preview shows it, and the run carries it out. */

import {
  allowedProviders,
  counted,
  isAllowed,
  isIdTaken,
  NOBODY,
  type PatientTraits,
  patientWithId,
  qualityOf,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  type Step,
  type Warning,
} from "@empanel/domain";
import { type Clinic, InputError } from "@empanel/intake";
import { findProvider } from "../client/find.ts";
import { traitsOf } from "../creating/upload.ts";
import { someOf } from "../creating/warnings.ts";
import { awayFrom } from "../ongoing/rescoring.ts";
import { fieldChanges, type RosterChanges } from "./changes.ts";
import type { ContactChanges } from "./contact-changes.ts";
import type { Facts } from "./facts.ts";
import { diffPanels, type PanelDiff } from "./panel-diff.ts";
import { diffProviders, isDeparting, type ProviderDiff } from "./provider-diff.ts";

export interface RosterDiff {
  changes: RosterChanges;
  warnings: Warning[];
  notes: string[];
  /** Positions in the clinic. */
  added: number[];
  updated: number[];
  providers: ProviderDiff | PanelDiff;
  /** In an ongoing campaign: the changes of pairs for patients whose rows are not replaced, and the facts to keep. */
  pairings?: Step[];
  facts?: Facts;
  contacts: ContactChanges;
  withdrawals: Step[];
}

function comparable({
  insurance,
  householdId,
  guardianId,
  isChild = false,
  priority = 1,
  responseRate,
  optOut,
}: Pick<ReadonlyPatient, Exclude<keyof PatientTraits, "fhir" | "providerId">>) {
  return { insurance, householdId, guardianId, isChild, priority, responseRate, optOut };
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
      if (!listed.has(provider) && !isDeparting(campaign.providers[provider]))
        lost.add(campaign.providers[provider].id);
    }
  }
  if (lost.size === 0) return;
  const message = `it lacks ${counted(lost.size, "provider")} of the campaign (${someOf([...lost])}), whom ${counted(patients.length, "changed patient")} would lose; give all of the campaign's providers, or first record that these have left`;
  throw new InputError([{ file: "providers", message }]);
}

/**
 * Who has died or left, and who is back. A patient whose cohort is a draft is withdrawn as they join. No file takes back
 * a death, since many exports list the dead as active.
 */
function diffStandings(
  campaign: ReadonlyCampaign,
  { leftOut, patientIds, statements }: Clinic,
): Pick<RosterChanges, "died" | "left" | "reinstated"> & { withdrawals: Step[]; stillWithdrawn: string[] } {
  const { notedWithdrawals } = campaign;
  const [died, left, reinstated, stillWithdrawn]: string[][] = [[], [], [], []];
  const withdrawals: Step[] = [];
  for (const { patientId, reason } of leftOut) {
    if (reason === "other-provider" || !isIdTaken(campaign, patientId)) continue;
    const patient = patientWithId(campaign, patientId);
    const before = patient
      ? patient.withdrawal
      : notedWithdrawals.has(patientId) && { cause: notedWithdrawals.get(patientId) };
    const cause = reason === "deceased" ? "died" : "left";
    if (before && (cause === "left" || before.cause === "died")) continue;
    (cause === "died" ? died : left).push(patientId);
    withdrawals.push(
      patient && !before
        ? { type: "withdraw-patient", patientId, cause, byRoster: true }
        : { type: "note-withdrawal", patientId, cause },
    );
  }
  for (const [row, patientId] of patientIds.entries()) {
    const noted = notedWithdrawals.get(patientId);
    const { cause = noted, byRoster = Boolean(noted) } = patientWithId(campaign, patientId)?.withdrawal ?? {};
    // Their cohort was discarded, and they now join anew.
    const isAnew = noted !== undefined && !isIdTaken(campaign, patientId);
    if (isAnew && cause === "died") died.push(patientId);
    else if (cause === "left" && byRoster && (isAnew || statements?.[row]?.isActive)) {
      if (!isAnew) reinstated.push(patientId);
      if (noted) withdrawals.push({ type: "note-withdrawal", patientId, cause: null });
    } else if ((cause === "left" || cause === "died") && statements?.[row]?.isActive) stillWithdrawn.push(patientId);
  }
  return { died, left, reinstated, withdrawals, stillWithdrawn };
}

export function againstRules(placed: RosterChanges["placedAgainstRules"]): Warning[] {
  if (placed.length === 0) return [];
  return [
    {
      code: "placed-against-rules",
      message: `The provider of ${counted(placed.length, "patient")} may no longer take them (${someOf(placed.map(({ patientId }) => patientId))}).`,
      count: placed.length,
      remedy: "They keep the place, and are on the list to call until each is placed with another provider.",
    },
  ];
}

/** The record system may still show the provider who is on leave, or about to depart. */
function withOtherProvider(
  campaign: ReadonlyCampaign,
  { patientIds, traits, reading }: Clinic,
  back: Set<string>,
): string[] {
  if (!campaign.ongoing) return [];
  const saysNone = reading?.columns.patients.departing_provider !== undefined;
  return patientIds.filter((id, row) => {
    const [patient, said] = [patientWithId(campaign, id), traits?.[row].providerId];
    if (!patient || (said === undefined && !saysNone)) return false;
    if (patient.withdrawal) return back.has(id) && patient.withdrawal.released?.providerId !== said;
    return ![patient.match, awayFrom(campaign, patient) ?? patient.match].some(
      (at) => campaign.providers[at]?.id === said,
    );
  });
}

const noteOn = (ids: string[], note: (who: string) => string): string[] =>
  ids.length > 0 ? [note(`${counted(ids.length, "patient")} (${someOf(ids)})`)] : [];

/**
 * Patients whom the campaign has are scored again only with `rescore`. Without it the files add, and tell who has died,
 * left or come back. With "traits" their pairs are compared later, once they are scored from facts. `cohort` is the one that the files start, or take the place of.
 */
export function diffRoster(
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  contacts: ContactChanges,
  {
    rescore,
    cohort,
    nowMs,
  }: { rescore: boolean | "traits"; cohort?: { name: string; leaving: string[] }; nowMs: number },
): RosterDiff {
  const { patientIds, providerIds, instance } = clinic;
  const positions = providerIds.map((id) => campaign.providerIndex.get(id) ?? NOBODY);
  const listed = new Set(positions);
  const replaced = cohort && campaign.cohorts.get(cohort.name)?.joining;
  const { withdrawals, stillWithdrawn, ...standings } = diffStandings(campaign, clinic);
  const back = new Set(standings.reinstated);
  const isAway = ({ id, status }: ReadonlyPatient): boolean => status === "withdrawn" && !back.has(id);
  const added: number[] = [];
  const drafted: string[] = [];
  const updated: { row: number; patient: ReadonlyPatient }[] = [];
  const traits: RosterChanges["changedTraits"] = [];
  for (const [row, id] of patientIds.entries()) {
    const patient = patientWithId(campaign, id);
    if (!patient && isIdTaken(campaign, id) && !replaced?.has(id)) drafted.push(id);
    else if (!patient) added.push(row);
    if (!patient || !rescore || (rescore === "traits" && isAway(patient))) continue;
    const differing = fieldChanges(comparable(patient), comparable(traitsOf(clinic, row)));
    for (const change of differing) traits.push({ patientId: id, ...change });
    if (differing.length > 0 || (rescore === true && pairsDiffer(clinic, row, patient, positions, listed)))
      updated.push({ row, patient });
  }
  const rescored = rescore === true ? updated : [];
  checkNoneLost(
    campaign,
    rescored.map(({ patient }) => patient),
    listed,
  );

  const ruledOut = rescored.flatMap(({ row, patient }) => {
    const allowed = instance.provider.subarray(instance.rowStart[row], instance.rowStart[row + 1]);
    if (!isAllowed(patient, patient.match) || allowed.some((provider) => positions[provider] === patient.match))
      return [];
    return patient;
  });
  const withdrawn = new Set([...standings.died, ...standings.left]);
  const providers = clinic.panels
    ? diffPanels(campaign, clinic, withdrawn, nowMs)
    : diffProviders(campaign, clinic, withdrawn, cohort);
  const losingTheirs = providers.changes
    .filter(({ field, to }) => field === "standing" && to === "leaving")
    .flatMap(({ providerId }) => [...findProvider(campaign, providerId).holders].map((at) => campaign.patients[at]));
  const placedAgainstRules = [...new Set([...ruledOut, ...losingTheirs])]
    .filter(({ id }) => !withdrawn.has(id))
    .map(({ id, match }) => ({ patientId: id, providerId: campaign.providers[match].id }));
  const inFile = [...patientIds, ...clinic.leftOut.map(({ patientId }) => patientId)];
  const isInsurance = ({ field }: { field: string }): boolean => field === "insurance";
  return {
    changes: {
      added: added.map((row) => patientIds[row]),
      ...standings,
      otherProviders: clinic.leftOut.flatMap(({ patientId, reason }) => (reason === "other-provider" ? patientId : [])),
      changedInsurance: traits.filter(isInsurance).map(({ field: _, ...change }) => change),
      changedTraits: traits.filter((change) => !isInsurance(change)),
      changedContacts: contacts.list.flatMap(({ before, after }) =>
        before && fieldChanges(before.contact ?? {}, after.contact ?? {}).length > 0 ? after.patientId : [],
      ),
      updated: updated.map(({ patient }) => patient.id),
      placedAgainstRules,
      addedProviders: providerIds.filter((_, provider) => positions[provider] === NOBODY),
      changedProviders: providers.changes,
      closedProviders: campaign.providers
        .filter((one) => cohort?.leaving.includes(one.id) && !isDeparting(one))
        .map(({ id }) => id),
      absent: campaign.patients.length - inFile.filter((id) => campaign.patientIndex.has(id)).length,
    },
    warnings: [...againstRules(placedAgainstRules), ...providers.warnings, ...clinic.warnings],
    notes: [
      ...noteOn(
        stillWithdrawn,
        (who) => `The files list ${who} as active, who died or whom staff withdrew. That stands until staff undo it.`,
      ),
      ...noteOn(
        drafted,
        (who) => `A cohort that is not published has ${who}. To score them anew, send the files again once it is.`,
      ),
      ...noteOn(
        withOtherProvider(campaign, clinic, back),
        (who) =>
          `The files name another provider than Empanel has, or none, for ${who}. They stay as Empanel has them.`,
      ),
      ...providers.notes,
      ...clinic.notes,
    ],
    added,
    updated: updated.map(({ row }) => row),
    providers,
    contacts,
    withdrawals,
  };
}
