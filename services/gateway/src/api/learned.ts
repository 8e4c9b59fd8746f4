import { findCampaign, LOOKS } from "@empanel/campaigns";
import { warningSchema } from "@empanel/domain";
import { z } from "zod";
import { learnedFrom } from "../background/learning.ts";
import { route } from "./route.ts";

const estimate = z.object({ mean: z.number(), low: z.number(), high: z.number() });
const prediction = z.object({ hitRate: z.number(), logLoss: z.number() });

export const LEARNED_ROUTE = route({
  operationId: "getLearnedWeights",
  method: "GET",
  path: "/v1/campaigns/:id/learned",
  summary: "The weights that fit the patients' choices so far",
  access: LOOKS.figures,
  answer: z.object({
    choices: z.int(),
    isFitted: z.boolean(),
    weights: z.array(estimate.extend({ term: z.string(), before: z.number(), finding: z.string() })),
    temperature: estimate.optional(),
    tasteShare: z.number().optional(),
    heldOut: z.object({ choices: z.int(), learned: prediction, defaults: prediction, chance: prediction }).optional(),
    scoring: z
      .object({ weights: z.record(z.string(), z.number()), temperature: z.number().optional() })
      .describe("A scoring file for the next campaign"),
    warnings: z.array(warningSchema),
  }),
  handle: async ({ gateway, params }) => learnedFrom(gateway, await findCampaign(gateway, params.id)),
});
