/** Brings an updated roster, or a new cohort, into a running campaign. Sending the same again changes nothing. */
import { randomUUID } from "node:crypto";
import {
  type Action,
  FIRST_COHORT,
  LIMITS,
  type NewPatient,
  NOT_PLANNING,
  PUBLISHED,
  positionOf,
  type ReadonlyCampaign,
} from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { type CohortOptions, cohortActions, updateActions } from "../batches.ts";
import { keepContacts } from "../contacts.ts";
import type { Doubts } from "../doubts.ts";
import { inChunks } from "../parts.ts";
import type { RosterReview } from "../roster-changes.ts";
import { milesOf, traitsOf } from "../upload.ts";
import { act, PLAN_WAIT_MS, send, throwIfRefused } from "./act.ts";
import { awaitBriefly, awaitCampaign, type Client, RefusedError } from "./client.ts";

/** Each is a command of its own. More than this come as a cohort, which is uploaded in parts. */
const MOST_ADDED_PATIENTS = 2_000;
const ACTIONS_AT_ONCE = 500;

/** Where the new patients go. A cohort that the campaign has not published is created for them. */
export type Destination = Partial<CohortOptions>;

export function startsCohort({ cohorts }: ReadonlyCampaign, cohort?: string): cohort is string {
  return cohort !== undefined && cohort !== FIRST_COHORT && !cohorts.get(cohort)?.round;
}

export const isInDoubt = ({ cohorts }: ReadonlyCampaign, cohort = ""): boolean =>
  Boolean(cohorts.get(cohort)?.doubts?.length);

/** Refuses beforehand what the ledger would refuse halfway. */
export function checkRosterFits(campaign: ReadonlyCampaign, added: number, { cohort, deadline }: Destination): void {
  const { stage } = campaign;
  const isNew = startsCohort(campaign, cohort);
  if (!(isNew ? PUBLISHED : NOT_PLANNING).includes(stage)) {
    const what = isNew ? "A cohort can join only a campaign that is published" : "The roster cannot change now";
    throw new RefusedError("wrong-stage", `${what}. The campaign's stage is "${stage}".`);
  }
  if (deadline && (cohort === undefined || cohort === FIRST_COHORT))
    throw new RefusedError("invalid", "A deadline is for a later cohort, so name one too.");
  if (deadline && Date.parse(deadline) <= Date.now())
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

async function addCohort(
  client: Client,
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  options: CohortOptions,
  rows: number[],
  doubts: Doubts,
): Promise<void> {
  const commandId = randomUUID();
  const leftOut = clinic.leftOut.filter(({ patientId }) => !campaign.patientIndex.has(patientId));
  let uploadId: string | undefined;
  function* actions(): Iterable<Action> {
    for (const action of cohortActions({ ...clinic, leftOut }, options, rows, doubts)) {
      if (action.type === "create-cohort") uploadId = action.definition.uploadId;
      yield action;
    }
  }
  // Mended files take the place of those that were in doubt.
  if (isInDoubt(campaign, options.cohort))
    await act(client, campaign.id, { type: "discard-cohort", cohort: options.cohort });
  const before = campaign.cohorts.get(options.cohort);
  await send(client, campaign.id, actions(), commandId);
  const { failure } = await awaitCampaign(client, campaign.id, (now) => {
    throwIfRefused(now, commandId);
    const cohort = now.cohorts.get(options.cohort);
    const isStale = cohort === before && cohort?.stage === "failed";
    return cohort && cohort.definition.uploadId === uploadId && cohort.stage !== "uploading" && !isStale
      ? cohort
      : undefined;
  });
  if (failure) throw new RefusedError("invalid", failure);
  const isPlanned = ({ cohorts }: ReadonlyCampaign): true | undefined =>
    cohorts.get(options.cohort)?.stage !== "planning" || undefined;
  await awaitBriefly(client, campaign.id, isPlanned, PLAN_WAIT_MS);
}

/** Adds patients to a cohort that is published, or to the first, and moves that cohort's deadline if one is given. */
async function addPatients(
  client: Client,
  campaign: ReadonlyCampaign,
  patients: NewPatient[],
  { cohort: name, deadline }: Destination,
  key?: string,
): Promise<void> {
  const cohort = name === FIRST_COHORT ? undefined : name;
  const actions = patients.map((patient): Action => ({ type: "add-patient", patient, cohort }));
  await actOnAll(client, campaign.id, actions, key);
  if (cohort !== undefined && deadline && deadline !== campaign.cohorts.get(cohort)?.deadline)
    await act(client, campaign.id, { type: "set-cohort-deadline", cohort, deadline });
}

/** The dead are withdrawn first, so that nothing which follows offers them a place. */
export async function applyRoster(
  client: Client,
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  { changes, added, updated, providers, resized }: RosterReview,
  { doubts, key, ...destination }: Destination & { doubts: Doubts; key?: string },
): Promise<void> {
  const { id } = campaign;
  const { cohort, hold = false, deadline, departingProvider, message } = destination;
  await actOnAll(client, id, [
    ...changes.died.map((patientId): Action => ({ type: "withdraw-patient", patientId, cause: "died" })),
    ...changes.left.map((patientId): Action => ({ type: "withdraw-patient", patientId, cause: "left" })),
    ...providers.map((provider): Action => ({ type: "add-provider", provider })),
    ...resized.map(
      ({ id: providerId, capacity }): Action => ({ type: "set-capacity", providerId, capacity, release: false }),
    ),
  ]);
  for (const providerId of changes.closedProviders) {
    const now = await client.watcher.latest(id);
    const capacity = now.providers[positionOf(now.providerIndex, providerId)].holders.size;
    const change =
      capacity > 0 ? ({ type: "set-capacity", capacity } as const) : ({ type: "remove-provider" } as const);
    await act(client, id, { ...change, providerId, release: false });
  }
  await keepContacts(client, campaign, clinic);
  for (const action of updateActions(clinic, updated)) await act(client, id, action);
  if (startsCohort(campaign, cohort)) {
    await addCohort(client, campaign, clinic, { cohort, hold, deadline, departingProvider, message }, added, doubts);
  } else {
    if (doubts.accepted.length > 0) await act(client, id, { type: "accept-doubts", codes: doubts.accepted });
    await addPatients(
      client,
      campaign,
      added.map((row) => newPatientOf(clinic, row)),
      destination,
      key,
    );
  }
}
