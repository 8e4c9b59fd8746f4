/** Places everyone who has no provider, while the campaign stays open. */
import { randomUUID } from "node:crypto";
import {
  cohortNameSchema,
  isChangeable,
  isIn,
  type Placement,
  type ReadonlyCampaign,
  seeksProvider,
  stageOf,
} from "@empanel/domain";
import { z } from "zod";
import { awaitAnswer, commandIdOf, send, throwIfRefused } from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";
import { checkCohort } from "../client/find.ts";
import { placementActions, planRest, type Rest, type Unplaced, whyUnplaced } from "./plan-rest.ts";

/** A response that comes meanwhile can take a place that was counted on. Those passed over are then planned again. */
const MOST_PASSES = 3;

export interface RestPlaced {
  placed: number;
  unplaced: Unplaced[];
  /** In a preview, who would go where. */
  placements?: Placement[];
}

/** The same key again places nobody more, and gives the same count. */
async function run(
  client: Client,
  campaign: ReadonlyCampaign,
  { preview, ...rest }: Rest & { preview?: boolean },
): Promise<RestPlaced> {
  const { key = randomUUID(), solvers } = client;
  const { cohort } = rest;
  checkCohort(campaign, cohort);
  if (cohort !== undefined && campaign.cohorts.get(cohort)?.joining)
    throw new RefusedError("wrong-stage", `The cohort ${cohort} has not been published.`);
  if (preview) {
    if (!isChangeable(campaign))
      throw new RefusedError("wrong-stage", `Nobody can be placed at the stage "${stageOf(campaign)}".`);
    const { placements, unplaced } = await planRest(campaign, rest, solvers);
    return { placed: placements.length, unplaced, placements };
  }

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
  return {
    placed: Array.from({ length: MOST_PASSES }, (_, pass) => placedIn(pass)).reduce((sum, placed) => sum + placed),
    unplaced: campaign.patients
      .filter(seeksProvider)
      .filter(isIn(cohort))
      .map((patient) => whyUnplaced(campaign, patient)),
  };
}

export const placeRest = {
  name: "place-rest",
  role: "coordinator",
  input: z.strictObject({
    preview: z.boolean().default(false).describe("Only say what would happen"),
    cohort: cohortNameSchema.optional().describe("Default: all cohorts"),
  }),
  run,
} as const;
