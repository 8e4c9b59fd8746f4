/** Providers join, change their places or their standing, and leave. */

import { capacitySchema, idSchema, providerSchema, type Step } from "@empanel/domain";
import { checkIds } from "@empanel/intake";
import { z } from "zod";
import { RefusedError } from "../client/client.ts";
import { oneAction } from "../client/task.ts";

const release = z
  .boolean()
  .default(false)
  .describe("Release the latest matches if there are more than the new capacity");

export const addProvider = oneAction({
  name: "change-provider",
  role: "coordinator",
  input: providerSchema.strict(),
  action(provider): Step {
    checkIds([provider.id], "provider");
    return { type: "add-provider", provider };
  },
});

export const changeProvider = oneAction({
  name: "change-provider",
  role: "coordinator",
  input: z.strictObject({
    providerId: idSchema,
    capacity: capacitySchema.optional().describe("Their places, those that are taken included"),
    add: capacitySchema.min(1).optional().describe("So many more places"),
    accepting: z.boolean().optional().describe("With false they gain no patients, and keep those whom they have"),
    release,
  }),
  action({ providerId, capacity, add, accepting, release }): Step {
    if ([capacity, add, accepting].filter((given) => given !== undefined).length !== 1)
      throw new RefusedError("invalid", "Give exactly one of capacity, add and accepting.");
    if (capacity !== undefined) return { type: "set-capacity", providerId, capacity, release };
    if (add !== undefined) return { type: "add-places", providerId, places: add };
    return { type: "set-standing", providerId, standing: accepting ? "open" : "closed" };
  },
});

export const removeProvider = oneAction({
  name: "change-provider",
  role: "coordinator",
  input: z.strictObject({ providerId: idSchema, release }),
  action: (input) => ({ type: "remove-provider", ...input }),
});
