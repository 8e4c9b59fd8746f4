/** A cohort's time to choose. Where a task names no cohort, it is about the first. */

import {
  cohortNameSchema,
  FIRST_COHORT,
  momentSchema,
  planSettingsSchema,
  type ReadonlyCampaign,
  roundOptionsSchema,
  seeksProvider,
} from "@empanel/domain";
import { z } from "zod";
import { act } from "../client/act.ts";
import type { Client } from "../client/client.ts";
import { oneAction, task } from "../client/task.ts";
import { roundSettings } from "../creating/settings.ts";

export const cohortField = cohortNameSchema.default(FIRST_COHORT);

export const setDeadline = oneAction({
  name: "set-deadline",
  role: "coordinator",
  input: z.strictObject({ cohort: cohortField, deadline: momentSchema.nullable() }),
  action: (input) => ({ type: "set-cohort-deadline", ...input }),
});

export const endRound = oneAction({
  name: "end-round",
  role: "coordinator",
  input: z.strictObject({ cohort: cohortField }),
  action: ({ cohort }) => ({ type: "end-cohort-round", cohort }),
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

/** The first cohort, and each other that has been asked before, is not being asked now, and has someone left. */
function toAskAgain(campaign: ReadonlyCampaign): string[] {
  const seeking = new Set(campaign.patients.filter(seeksProvider).map(({ cohort }) => cohort));
  const others = [...campaign.cohorts].filter(
    ([name, { stage, round }]) => round > 0 && stage !== "open" && stage !== "planning" && seeking.has(name),
  );
  return [...new Set([FIRST_COHORT, ...others.map(([name]) => name)])];
}

/** Settings that are left out stay as they were. A cohort that is still answering is left alone, unless it is named. */
export const startRound = task({
  name: "start-round",
  role: "coordinator",
  input: roundOptionsSchema
    .extend<typeof planSettingsSchema.shape>(Object.fromEntries(changedSettings))
    .extend({ cohort: cohortNameSchema.optional() })
    .strict(),
  async run(client: Client, campaign, { cohort: named, hold, deadline, ...changes }): Promise<void> {
    const before = campaign.cohorts.get(named ?? FIRST_COHORT)?.draft?.settings ?? campaign.settings;
    const settings = roundSettings(before, changes);
    for (const cohort of named === undefined ? toAskAgain(campaign) : [named])
      await act(client, campaign.id, { type: "start-cohort-round", cohort, settings, hold, deadline }, client.key);
  },
});
