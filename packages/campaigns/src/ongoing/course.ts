/** What staff do while an occasion is under way, and the days of an ongoing campaign. */
import { cohortNameSchema, dayOrMomentSchema, idSchema, ongoingSchema } from "@empanel/domain";
import { z } from "zod";
import { act, type Done } from "../client/act.ts";
import type { Client } from "../client/client.ts";
import { oneAction, task } from "../client/task.ts";
import { partyShape } from "../desk/moves.ts";
import { endOfLeave } from "./ask.ts";

const cohort = cohortNameSchema;

export const endLeave = oneAction({
  name: "end-leave",
  role: "coordinator",
  input: z.strictObject({ cohort }),
  action: (input) => ({ type: "end-leave", ...input }),
});

export const moveReturn = task({
  name: "move-return",
  role: "coordinator",
  input: z.strictObject({
    cohort,
    until: dayOrMomentSchema
      .nullable()
      .describe("When the provider is back. With null the leave lasts until staff end it"),
  }),
  run(client: Client, campaign, { cohort, until }): Promise<Done> {
    const { date } = campaign.cohorts.get(cohort)?.occasion ?? {};
    const end = until === null ? {} : { until, endsAt: endOfLeave(campaign, until, date, client.now()) };
    return act(client, campaign.id, { type: "move-return", cohort, ...end }, client.key);
  },
});

export const callOffDeparture = oneAction({
  name: "call-off-departure",
  role: "coordinator",
  input: z.strictObject({ cohort }),
  action: (input) => ({ type: "call-off-departure", ...input }),
});

export const setStaying = oneAction({
  name: "set-staying",
  role: "front-desk",
  input: z.strictObject({
    patientId: idSchema,
    with: partyShape.with,
    stay: z.boolean().default(true).describe("They keep their cover when the leave ends. With false they go back"),
  }),
  action: ({ patientId, with: others = [], stay }) => ({
    type: "set-staying",
    patientIds: [...new Set([patientId, ...others])],
    stay,
  }),
});

export const setPlacingDays = oneAction({
  name: "set-placing-days",
  role: "coordinator",
  input: ongoingSchema.strict(),
  action: (ongoing) => ({ type: "set-ongoing", ongoing }),
});
