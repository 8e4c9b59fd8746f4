/** Carries out the diff of an updated roster, or of a new cohort, by one command. Sending the same again changes nothing. */

import { randomUUID } from "node:crypto";
import {
  type ActionOf,
  FIRST_COHORT,
  isChangeable,
  isLive,
  isVacant,
  LIMITS,
  type NewPatient,
  patientWithId,
  type ReadonlyCampaign,
  type Step,
  stageOf,
} from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { carryOut, PLAN_WAIT_MS, send } from "../client/act.ts";
import { awaitBriefly, type Client, RefusedError } from "../client/client.ts";
import { type Doubts, withSubjects } from "../creating/doubts.ts";
import { milesOf, traitsOf } from "../creating/upload.ts";
import { type CohortOptions, cohortActions, updateActions } from "./batches.ts";
import { carryOutWithContacts } from "./contact-changes.ts";
import type { RosterDiff } from "./diff.ts";
import { changeFactsWith } from "./facts.ts";

/** More than this come as a cohort, whose menus are planned together. */
const MOST_ADDED_PATIENTS = 2_000;

/** Where the new patients go. A cohort that the campaign has not published is created for them. */
export type Destination = Partial<CohortOptions>;

export function startsCohort({ cohorts }: ReadonlyCampaign, cohort?: string): boolean {
  return cohort !== undefined && cohort !== FIRST_COHORT && !cohorts.get(cohort)?.round;
}

/** Lets a preview refuse what the ledger would. */
export function checkRosterFits(
  campaign: ReadonlyCampaign,
  { changes }: RosterDiff,
  { cohort, deadline }: Destination,
  nowMs: number,
): void {
  const [isNew, added] = [startsCohort(campaign, cohort), changes.added.length];
  const touched = changes.updated.map((id) => patientWithId(campaign, id)?.cohort);
  const isBeingPlanned = [...new Set(isNew ? [] : [cohort, ...touched])].some(
    (name) => stageOf(campaign, name) === "planning",
  );
  if (isNew ? !isLive(campaign) : !isChangeable(campaign) || isBeingPlanned) {
    const what = isNew ? "A cohort can join only a campaign that is published" : "The roster cannot change now";
    const stage = isBeingPlanned ? "planning" : stageOf(campaign);
    throw new RefusedError("wrong-stage", `${what}. The campaign's stage is "${stage}".`);
  }
  if (deadline && (cohort === undefined || cohort === FIRST_COHORT))
    throw new RefusedError("invalid", "A deadline is for a later cohort, so name one too.");
  if (deadline && Date.parse(deadline) <= nowMs)
    throw new RefusedError("invalid", `The deadline ${deadline} has passed. Set a later one.`);
  if (isNew && added === 0) throw new RefusedError("invalid", "The campaign has all of these patients already.");
  if (
    campaign.patients.length + added >
    (isNew || campaign.ongoing || campaign.cohorts.size > 1 ? LIMITS.patientsWithCohorts : LIMITS.patients)
  )
    throw new RefusedError("invalid", "The campaign is at its limit of patients.");
  if (!isNew && !campaign.ongoing && added > MOST_ADDED_PATIENTS) {
    const limit = `The limit is ${MOST_ADDED_PATIENTS} at a time, or any number as a new cohort.`;
    throw new RefusedError("invalid", `The files have ${added} new patients. ${limit}`);
  }
}

function newPatientOf(clinic: Clinic, patient: number): NewPatient {
  const { instance, providerIds, reasons } = clinic;
  const pairs: NewPatient["pairs"] = [];
  for (let pair = instance.rowStart[patient]; pair < instance.rowStart[patient + 1]; pair++) {
    const miles = milesOf(clinic, pair);
    const fits = reasons?.fits[reasons.fit[pair]];
    pairs.push({ providerId: providerIds[instance.provider[pair]], quality: instance.quality[pair], miles, fits });
  }
  pairs.sort((a, b) => b.quality - a.quality);
  return { ...traitsOf(clinic, patient), pairs: pairs.slice(0, LIMITS.pairsOfAddedPatient) };
}

/** Withdrawals come first, so that nothing which follows offers those patients a place. */
function stepsForKnown(campaign: ReadonlyCampaign, clinic: Clinic, diff: RosterDiff, joining: Step[] = []): Step[] {
  const back = diff.changes.reinstated.filter((id) => campaign.patientIndex.has(id));
  return [
    ...diff.withdrawals,
    ...diff.providers.steps,
    ...joining,
    ...updateActions(clinic, diff.updated),
    ...(diff.pairings ?? []),
    ...back.map((patientId): Step => ({ type: "reinstate-patient", patientId })),
  ];
}

const addProviders = ({ providerIndex }: ReadonlyCampaign, { providers }: RosterDiff, isTentative?: true): Step[] =>
  providers.joining.flatMap((provider): Step[] => {
    const { id: providerId, name, details, facts, capacity, listed = { standing: "open", capacity } } = provider;
    const mending = { type: "update-provider", providerId, name, details, listed, facts } as const;
    return [{ type: "add-provider", provider, isTentative }, ...(providerIndex.has(providerId) ? [mending] : [])];
  });

/** Uploads all of a cohort but its last part, and gives that. Until it comes, the upload affects nobody. */
async function beginCohort(
  client: Client,
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  diff: RosterDiff,
  options: CohortOptions,
  doubts: Doubts,
): Promise<Step[]> {
  const [{ id }, { cohort: name }] = [campaign, options];
  const leftOut = clinic.leftOut.filter(({ patientId }) => !campaign.patientIndex.has(patientId));
  const actions = cohortActions({ ...clinic, leftOut }, options, diff.added, doubts);
  const creation = actions.next().value as ActionOf<"create-cohort">;
  const earlier = campaign.cohorts.get(name);
  // Mended files take the place of those that were in doubt, and any files of an upload that broke off.
  if (earlier?.doubts?.length || earlier?.stage === "uploading")
    await carryOut(client, id, [{ type: "discard-cohort", cohort: name }], randomUUID());
  else if (earlier?.definition.uploadId === creation.definition.uploadId && !isVacant(earlier)) return [];
  await carryOut(client, id, [creation, ...addProviders(campaign, diff, true)], randomUUID());
  const held: Step[] = [];
  function* allButLast(): Iterable<Step> {
    for (const action of actions) yield* held.splice(0, 1, action);
  }
  await send(client, id, allButLast());
  return held;
}

function stepsOfUpdate(
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  diff: RosterDiff,
  { cohort = FIRST_COHORT, deadline }: Destination,
  { accepted }: Doubts,
): Step[] {
  const isNewDeadline = deadline && deadline !== campaign.cohorts.get(cohort)?.deadline;
  return [
    ...stepsForKnown(campaign, clinic, diff, addProviders(campaign, diff)),
    ...(accepted.length > 0
      ? [{ type: "accept-doubts", cohort, codes: withSubjects(accepted, diff.warnings) } as const]
      : []),
    ...(isNewDeadline ? [{ type: "set-cohort-deadline", cohort, deadline } as const] : []),
    ...diff.added.map((row): Step => ({ type: "add-patient", patient: newPatientOf(clinic, row), cohort })),
  ];
}

export async function applyRoster(
  client: Client,
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  diff: RosterDiff,
  {
    doubts,
    commandId,
    ahead = [],
    ...destination
  }: Destination & { doubts: Doubts; commandId: string; ahead?: Step[] },
): Promise<void> {
  const { id } = campaign;
  const { cohort = FIRST_COHORT, hold = false, deadline, departingProvider, message, leaving } = destination;
  const isCohort = startsCohort(campaign, cohort);
  const options = { cohort, hold, deadline, departingProvider, message, leaving };
  const steps = isCohort
    ? [
        ...stepsForKnown(campaign, clinic, diff),
        ...(await beginCohort(client, campaign, clinic, diff, options, doubts)),
      ]
    : [...ahead, ...stepsOfUpdate(campaign, clinic, diff, destination, doubts)];
  try {
    await changeFactsWith(client, campaign, diff.facts ?? new Map(), commandId, async () => {
      if (steps.length + diff.contacts.list.length > 0)
        await carryOutWithContacts(client, campaign, diff.contacts, steps, commandId);
    });
  } catch (error) {
    if (error instanceof RefusedError && campaign.cohorts.get(cohort)?.stage === "uploading")
      await carryOut({ ...client, premises: undefined }, id, [{ type: "discard-cohort", cohort }], randomUUID());
    throw error;
  }
  if (!isCohort) return;
  const { failure, canPlanAgain } = campaign.cohorts.get(cohort) ?? {};
  if (failure && !canPlanAgain) throw new RefusedError("invalid", failure);
  await awaitBriefly(client, id, (now) => stageOf(now, cohort) !== "planning" || undefined, PLAN_WAIT_MS);
}
