/** Brings an updated roster, or a new cohort, into a running campaign. Sending the same again changes nothing. */
import { randomUUID } from "node:crypto";
import {
  type Action,
  type ActionOf,
  FIRST_COHORT,
  isChangeable,
  isLive,
  LIMITS,
  type NewPatient,
  patientWithId,
  type ReadonlyCampaign,
  type ReadonlyCohort,
  stageOf,
} from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { act, PLAN_WAIT_MS, send, throwIfRefused } from "../client/act.ts";
import { awaitBriefly, awaitCampaign, type Client, RefusedError } from "../client/client.ts";
import { inChunks } from "../client/parts.ts";
import type { Doubts } from "../creating/doubts.ts";
import { milesOf, traitsOf } from "../creating/upload.ts";
import { type CohortOptions, cohortActions, updateActions } from "./batches.ts";
import { keepContacts } from "./contacts.ts";
import type { RosterReview } from "./review.ts";

/** Each is a command of its own. More than this come as a cohort, which is uploaded in parts. */
const MOST_ADDED_PATIENTS = 2_000;
const ACTIONS_AT_ONCE = 500;

/** Where the new patients go. A cohort that the campaign has not published is created for them. */
export type Destination = Partial<CohortOptions>;

export function startsCohort({ cohorts }: ReadonlyCampaign, cohort?: string): boolean {
  return cohort !== undefined && cohort !== FIRST_COHORT && !cohorts.get(cohort)?.round;
}

const isInDoubt = ({ cohorts }: ReadonlyCampaign, cohort = ""): boolean => Boolean(cohorts.get(cohort)?.doubts?.length);

/** Refuses beforehand what the ledger would refuse halfway. */
export function checkRosterFits(
  campaign: ReadonlyCampaign,
  { changes }: RosterReview,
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
  if (!isNew && added > MOST_ADDED_PATIENTS) {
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

async function actOnAll(client: Client, id: string, actions: Action[], key?: string): Promise<void> {
  for (const chunk of inChunks(actions, ACTIONS_AT_ONCE))
    await Promise.all(chunk.map((action) => act(client, id, action, key)));
}

/** The dead are withdrawn first, so that nothing which follows offers them a place. */
async function updateKnown(
  client: Client,
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  { changes, updated, providers }: RosterReview,
  isTentative?: true,
): Promise<void> {
  await actOnAll(client, campaign.id, [
    ...changes.died.map((patientId): Action => ({ type: "withdraw-patient", patientId, cause: "died" })),
    ...changes.left.map((patientId): Action => ({ type: "withdraw-patient", patientId, cause: "left" })),
    ...providers.map((provider): Action => ({ type: "add-provider", provider, isTentative })),
  ]);
  await keepContacts(client, campaign, clinic);
  for (const action of updateActions(clinic, updated)) await act(client, campaign.id, action);
}

/** The cohort's definition goes first, so that nothing has changed if the ledger refuses it. */
async function addCohort(
  client: Client,
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  review: RosterReview,
  options: CohortOptions,
  doubts: Doubts,
): Promise<void> {
  const [{ id }, { cohort: name }, commandId] = [campaign, options, randomUUID()];
  const leftOut = clinic.leftOut.filter(({ patientId }) => !campaign.patientIndex.has(patientId));
  const actions = cohortActions({ ...clinic, leftOut }, options, review.added, doubts);
  const creation = actions.next().value as ActionOf<"create-cohort">;
  // Mended files take the place of those that were in doubt.
  if (isInDoubt(campaign, name)) await act(client, id, { type: "discard-cohort", cohort: name });
  const failed = stageOf(campaign, name) === "failed" ? campaign.cohorts.get(name) : undefined;
  const reach = (hasReached: (cohort: ReadonlyCohort) => boolean): Promise<ReadonlyCohort> =>
    awaitCampaign(client, id, (now) => {
      throwIfRefused(now, commandId);
      const cohort = now.cohorts.get(name);
      const isOurs = cohort !== failed && cohort?.definition.uploadId === creation.definition.uploadId;
      return isOurs && hasReached(cohort) ? cohort : undefined;
    });
  await send(client, id, [creation], commandId);
  await reach(() => true);
  await updateKnown(client, campaign, clinic, review, true);
  await send(client, id, actions);
  const { failure } = await reach(({ stage }) => stage !== "uploading");
  if (failure) throw new RefusedError("invalid", failure);
  await awaitBriefly(client, id, (now) => stageOf(now, name) !== "planning" || undefined, PLAN_WAIT_MS);
}

export async function applyRoster(
  client: Client,
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  review: RosterReview,
  { doubts, key, ...destination }: Destination & { doubts: Doubts; key?: string },
): Promise<void> {
  const { id } = campaign;
  const { cohort = FIRST_COHORT, hold = false, deadline, departingProvider, message, leaving } = destination;
  if (startsCohort(campaign, cohort))
    return addCohort(
      client,
      campaign,
      clinic,
      review,
      { cohort, hold, deadline, departingProvider, message, leaving },
      doubts,
    );
  await updateKnown(client, campaign, clinic, review);
  if (doubts.accepted.length > 0) await act(client, id, { type: "accept-doubts", cohort, codes: doubts.accepted });
  if (deadline && deadline !== campaign.cohorts.get(cohort)?.deadline)
    await act(client, id, { type: "set-cohort-deadline", cohort, deadline });
  const additions = review.added.map(
    (row): Action => ({ type: "add-patient", patient: newPatientOf(clinic, row), cohort }),
  );
  await actOnAll(client, id, additions, key);
}
