/** Places everyone who has no provider, while the campaign stays open. */

import { randomUUID } from "node:crypto";
import {
  cohortNameSchema,
  digestOf,
  isChangeable,
  isIn,
  type Placement,
  premise,
  type ReadonlyCampaign,
  type Step,
  seeksProvider,
  stageOf,
} from "@empanel/domain";
import { z } from "zod";
import {
  awaitAnswer,
  carryOut,
  checkPreview,
  commandIdOf,
  idOfAsking,
  previewIdSchema,
  send,
  throwIfRefused,
} from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";
import { checkCohort } from "../client/find.ts";
import { placementsOf, reliefMoves, reliefSteps } from "../ongoing/relief-moves.ts";
import { type Hardship, previewHardships } from "./hardships.ts";
import { placementActions, planRest, type Rest, type RestPlan, type Unplaced, whyUnplaced } from "./plan-rest.ts";

/** A response that comes meanwhile can take a place that was counted on. Those passed over are then planned again. */
const MOST_PASSES = 3;

export interface RestPlaced {
  placed: number;
  unplaced: Unplaced[];
  /** In a preview, who would go where. */
  placements?: Placement[];
  hardships?: Hardship[];
  previewId?: string;
  note?: string;
}

const NEEDS_PREVIEW =
  "The silent of a relief stay with their provider. To move them, preview it, and then confirm with the preview's id.";

const idOfPlan = ({ placements, unplaced }: RestPlan): string => digestOf([placements, unplaced]);

async function previewRest(client: Client, campaign: ReadonlyCampaign, rest: Rest): Promise<RestPlaced> {
  if (!isChangeable(campaign))
    throw new RefusedError("wrong-stage", `Nobody can be placed at the stage "${stageOf(campaign)}".`);
  const plan = await planRest(campaign, rest, client.solvers);
  const hardships = await previewHardships(client, campaign, plan.placements);
  return { placed: plan.placements.length, ...plan, hardships, previewId: idOfPlan(plan) };
}

/** Places just those whom the preview placed, and where it did, and then takes the steps `after`. Or does nothing. */
export async function placeAsPreviewed(
  client: Client,
  campaign: ReadonlyCampaign,
  { previewId, ...rest }: Rest & { previewId: string },
  after: Step[] = [],
): Promise<number> {
  const commandId = idOfAsking(client, ["place-rest", previewId, after]);
  const premises = [...(client.premises ?? []), premise(campaign, "places")];
  const plan = await planRest(campaign, rest, client.solvers);
  const news = "Who would be placed, or where, has changed since the preview";
  checkPreview(campaign, commandId, { shown: previewId, now: idOfPlan(plan), news });
  const steps = [...placementActions(plan.placements, rest.cohort), ...after];
  return (await carryOut({ ...client, premises }, campaign.id, steps, commandId)).placed;
}

/** The same key again places nobody more, and gives the same count. */
async function placeWhoeverIsLeft(client: Client, campaign: ReadonlyCampaign, rest: Rest): Promise<number> {
  const { key = randomUUID(), solvers } = client;
  const { cohort } = rest;
  // The parts count down, so an answer to part 0 says that the pass is complete.
  const idOf = (pass: number, part: number): string => commandIdOf(key, ["place-rest", cohort, pass, part]);
  const placedIn = (pass: number): number => {
    let placed = 0;
    for (let part = 0; campaign.answers.has(idOf(pass, part)); part++) {
      throwIfRefused(campaign, idOf(pass, part));
      placed += campaign.answers.get(idOf(pass, part))?.placed ?? 0;
    }
    return placed;
  };
  const isRepeat = campaign.answers.has(idOf(0, 0));
  if (isRepeat) await awaitAnswer(client, campaign.id, idOf(0, 0));
  for (let pass = 0; pass < MOST_PASSES && !isRepeat; pass++) {
    const { placements } = await planRest(campaign, rest, solvers);
    const actions = placementActions(placements, cohort);
    for (const [index, action] of actions.entries()) {
      const commandId = idOf(pass, actions.length - 1 - index);
      await send(client, campaign.id, [action], commandId);
      await awaitAnswer(client, campaign.id, commandId);
    }
    if (placedIn(pass) === placements.length) break;
  }
  return Array.from({ length: MOST_PASSES }, (_, pass) => placedIn(pass)).reduce((sum, placed) => sum + placed);
}

/** With no preview to confirm, it moves nobody. */
async function relieve(
  client: Client,
  campaign: ReadonlyCampaign,
  cohort: string,
  { preview, previewId: shown }: { preview?: boolean; previewId?: string },
): Promise<RestPlaced> {
  const moves = reliefMoves(campaign, cohort, client.now());
  const placements = placementsOf(campaign, moves);
  const previewId = digestOf(placements);
  if (preview) {
    const hardships = await previewHardships(client, campaign, placements);
    return { placed: placements.length, placements, unplaced: [], hardships, previewId };
  }
  if (shown === undefined) return { placed: 0, unplaced: [], note: NEEDS_PREVIEW };
  const commandId = idOfAsking(client, ["relieve", cohort, shown]);
  checkPreview(campaign, commandId, {
    shown,
    now: previewId,
    news: "Who would move, or where, has changed since the preview",
  });
  if (moves.length === 0 && !campaign.answers.has(commandId)) return { placed: 0, unplaced: [] };
  const theirs = placements.map(({ patientId }) => premise(campaign, "patient", patientId));
  const premises = [...(client.premises ?? []), premise(campaign, "places"), ...theirs];
  await carryOut({ ...client, premises }, campaign.id, reliefSteps(campaign, moves), commandId);
  return { placed: campaign.answers.get(commandId)?.placed || placements.length, unplaced: [] };
}

async function run(
  client: Client,
  campaign: ReadonlyCampaign,
  { preview, previewId, ...rest }: Rest & { preview?: boolean; previewId?: string },
): Promise<RestPlaced> {
  const { cohort } = rest;
  checkCohort(campaign, cohort);
  const { joining, occasion, round } = campaign.cohorts.get(cohort ?? "") ?? {};
  if (joining || (occasion && round === 0))
    throw new RefusedError("wrong-stage", `The cohort ${cohort} has not been published.`);
  if (cohort && occasion?.kind === "relief") return relieve(client, campaign, cohort, { preview, previewId });
  if (preview) return previewRest(client, campaign, rest);
  const placed = await (previewId === undefined
    ? placeWhoeverIsLeft(client, campaign, rest)
    : placeAsPreviewed(client, campaign, { ...rest, previewId }));
  const left = campaign.patients.filter(seeksProvider).filter(isIn(cohort));
  return { placed, unplaced: left.map((patient) => whyUnplaced(campaign, patient)) };
}

export const placeRest = {
  name: "place-rest",
  role: "coordinator",
  input: z.strictObject({
    preview: z.boolean().default(false).describe("Only say what would happen"),
    previewId: previewIdSchema,
    cohort: cohortNameSchema.optional().describe("Default: all cohorts"),
  }),
  run,
} as const;
