import { z } from "zod";
import { countSchema } from "../campaign/fields.ts";

const estimateSchema = z.object({ mean: z.number(), low: z.number(), high: z.number() });
const rangeSchema = z.object({ low: z.number(), high: z.number() });

export const forecastSchema = z.object({
  scenarios: countSchema,
  matchRate: estimateSchema,
  matchQuality: estimateSchema,
  strandedRate: estimateSchema,
  welfare: estimateSchema.optional(),
  placedRate: estimateSchema.optional().describe("Where everyone is placed, the share who are matched or assigned"),
  placedQuality: estimateSchema.optional().describe("Match quality, counting those who are assigned too"),
  households: z
    .object({ total: countSchema, together: estimateSchema })
    .optional()
    .describe("The households of two or more patients, and how many of them end with one provider"),
  range: z
    .object({
      matchRate: rangeSchema,
      matchQuality: rangeSchema,
      placedRate: rangeSchema.optional(),
      placedQuality: rangeSchema.optional(),
      householdsTogether: rangeSchema.optional(),
    })
    .optional()
    .describe("Where one campaign lands, 19 times in 20"),
  bound: estimateSchema.extend({ method: z.string() }),
  shareOfBound: estimateSchema,
  sensitivity: z.array(z.object({ responseRate: z.number(), matchRate: estimateSchema, matchQuality: estimateSchema })),
});
export type Forecast = z.infer<typeof forecastSchema>;
