/** A cohort's time to choose. Where a task names no cohort, it is about the first and those that go along with it. */

import { isDeepStrictEqual } from "node:util";
import {
  type CohortStage,
  cohortNameSchema,
  FIRST_COHORT,
  firstCohort,
  momentSchema,
  planSettingsSchema,
  type ReadonlyCampaign,
  roundOptionsSchema,
  type Step,
  seeksProvider,
} from "@empanel/domain";
import { z } from "zod";
import { allOrNone } from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";
import { oneAction, task } from "../client/task.ts";
import { roundSettings } from "../creating/settings.ts";
import { usualDeadline } from "../ongoing/days.ts";

const cohortField = cohortNameSchema.optional();

const isDrafting = (stage: CohortStage): boolean => stage === "planning" || stage === "draft";

/** The cohort that is named. Or else the first, and each that was asked along with it and has not since been given another time. */
function inStep(campaign: ReadonlyCampaign, named?: string): string[] {
  if (named !== undefined) return [named];
  const first = firstCohort(campaign);
  const others = [...campaign.cohorts].filter(
    ([, { followsFirst, stage, deadline }]) =>
      followsFirst && deadline === first.deadline && (stage === first.stage || [stage, first.stage].every(isDrafting)),
  );
  return [FIRST_COHORT, ...others.map(([name]) => name)];
}

export const setDeadline = task({
  name: "set-deadline",
  role: "coordinator",
  input: z.strictObject({ cohort: cohortField, deadline: momentSchema.nullable() }),
  run(client: Client, campaign, { cohort: named, deadline: given }): Promise<unknown> {
    const { date, ending } = campaign.cohorts.get(named ?? FIRST_COHORT)?.occasion ?? {};
    const deadline = given ?? usualDeadline(campaign, ending ? undefined : date, client.now()) ?? null;
    const steps = inStep(campaign, named).map((cohort): Step => ({ type: "set-cohort-deadline", cohort, deadline }));
    return allOrNone(client, campaign.id, steps, ["deadline", named, given]);
  },
});

export const endRound = task({
  name: "end-round",
  role: "coordinator",
  input: z.strictObject({ cohort: cohortField }),
  run(client: Client, campaign, { cohort: named }): Promise<unknown> {
    const steps = inStep(campaign, named).map((cohort): Step => ({ type: "end-cohort-round", cohort }));
    return allOrNone(client, campaign.id, steps, ["end-round", named]);
  },
});

export const discardCohort = oneAction({
  name: "discard-cohort",
  role: "coordinator",
  input: z.strictObject({ cohort: cohortNameSchema }),
  action: ({ cohort }) => ({ type: "discard-cohort", cohort }),
});

export const setSwitching = oneAction({
  name: "set-switching",
  role: "coordinator",
  input: z.strictObject({ allowed: z.boolean() }),
  action: ({ allowed }) => ({ type: "set-switching", allowed }),
});

const changedSettings = Object.entries(planSettingsSchema.shape).map(([name, schema]) => [
  name,
  schema.unwrap().optional(),
]);

/** The first cohort, and each other that has someone left and whose round is over, or is being planned along with it. */
function toAskAgain(campaign: ReadonlyCampaign): string[] {
  const seeking = new Set(campaign.patients.filter(seeksProvider).map(({ cohort }) => cohort));
  const others = [...campaign.cohorts].filter(
    ([name, { stage, followsFirst, occasion }]) =>
      seeking.has(name) &&
      !occasion &&
      (stage === "round-ended" || (followsFirst && (stage === "draft" || stage === "failed"))),
  );
  return [...new Set([FIRST_COHORT, ...others.map(([name]) => name)])];
}

/** Settings that are left out stay as they were. A cohort that is still answering is left alone, unless it is named. */
export const startRound = task({
  name: "start-round",
  role: "coordinator",
  input: roundOptionsSchema
    .extend<typeof planSettingsSchema.shape>(Object.fromEntries(changedSettings))
    .extend({ cohort: cohortField })
    .strict(),
  async run(client: Client, campaign, { cohort: named, hold, deadline, ...changes }): Promise<void> {
    const isOfFirst = (named ?? FIRST_COHORT) === FIRST_COHORT;
    const before = (isOfFirst && firstCohort(campaign).draft?.settings) || campaign.settings;
    const settings = roundSettings(before, changes);
    if (!isOfFirst && !isDeepStrictEqual(settings, roundSettings(before, {})))
      throw new RefusedError("invalid", "All cohorts share their settings. Change them in a round that names none.");
    const steps = (named === undefined ? toAskAgain(campaign) : [named]).map((cohort): Step => {
      const followsFirst = (isOfFirst && cohort !== FIRST_COHORT) || undefined;
      return { type: "start-cohort-round", cohort, settings, hold, deadline, followsFirst };
    });
    await allOrNone(client, campaign.id, steps, ["round", named, hold, deadline, changes]);
  },
});
