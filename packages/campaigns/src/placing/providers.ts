/** Providers change their places or their standing, and leave. */

import {
  absenceOf,
  capacitySchema,
  dayOrMomentSchema,
  idSchema,
  NOBODY,
  type ReadonlyCampaign,
  type Step,
} from "@empanel/domain";
import { z } from "zod";
import { allOrNone, type Done } from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";
import { task } from "../client/task.ts";
import { startOf } from "../ongoing/days.ts";
import { withRescoring } from "../ongoing/rescoring.ts";

const release = z
  .boolean()
  .default(false)
  .describe("Release the latest matches if there are more than the new capacity");

const change = z.strictObject({
  providerId: idSchema,
  capacity: capacitySchema
    .nullable()
    .optional()
    .describe("Their places, those that are taken included. With startsAt, null takes back what was planned for then"),
  startsAt: dayOrMomentSchema
    .optional()
    .describe("In an ongoing campaign, the day or time from which the capacity holds. Several make a ramp"),
  add: capacitySchema.min(1).optional().describe("So many more places"),
  accepting: z.boolean().optional().describe("With false they gain no patients, and keep those whom they have"),
  release,
});

function stepOf(campaign: ReadonlyCampaign, given: z.infer<typeof change>, nowMs: number): Step {
  const { providerId, capacity, add, accepting, release } = given;
  if ([capacity, add, accepting].filter((one) => one !== undefined).length !== 1)
    throw new RefusedError("invalid", "Give exactly one of capacity, add and accepting.");
  if (given.startsAt !== undefined && (capacity === undefined || release))
    throw new RefusedError("invalid", "startsAt: only a capacity can begin later, and it releases nobody.");
  const startsAt = startOf(campaign, given.startsAt, nowMs);
  if (startsAt) return { type: "plan-capacity", providerId, capacity: capacity ?? null, startsAt };
  if (capacity === null) throw new RefusedError("invalid", "capacity: null needs the startsAt of a planned one.");
  if (capacity !== undefined) return { type: "set-capacity", providerId, capacity, release };
  if (add !== undefined) return { type: "add-places", providerId, places: add };
  return { type: "set-standing", providerId, standing: accepting ? "open" : "closed" };
}

export const changeProvider = task({
  name: "change-provider",
  role: "coordinator",
  input: change,
  async run(client: Client, campaign, given): Promise<Done> {
    const step = stepOf(campaign, given, client.now());
    return allOrNone(client, campaign.id, await withRescoring(client, campaign, step), step);
  },
});

export const removeProvider = task({
  name: "change-provider",
  role: "coordinator",
  input: z.strictObject({ providerId: idSchema, release }),
  async run(client: Client, campaign, input): Promise<Done> {
    const step = { type: "remove-provider", ...input } as const;
    const { stage, deadline, definition } =
      absenceOf(campaign, campaign.providerIndex.get(input.providerId) ?? NOBODY) ?? {};
    // Patients who were given until a later date have no doctor from now on, so they have short notice instead.
    const sooner: Step[] =
      definition && deadline && stage === "open"
        ? [{ type: "set-cohort-deadline", cohort: definition.cohort, deadline: null }]
        : [];
    return allOrNone(client, campaign.id, [...sooner, ...(await withRescoring(client, campaign, step))], step);
  },
});
