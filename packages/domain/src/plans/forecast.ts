import { z } from "zod";
import { countSchema } from "../campaign/fields.ts";

const estimateSchema = z.object({ mean: z.number(), low: z.number(), high: z.number() });

export const forecastSchema = z.object({
  scenarios: countSchema,
  matchRate: estimateSchema,
  matchQuality: estimateSchema,
  strandedRate: estimateSchema,
  welfare: estimateSchema.optional(),
  bound: estimateSchema.extend({ method: z.string() }),
  shareOfBound: estimateSchema,
  sensitivity: z.array(z.object({ responseRate: z.number(), matchRate: estimateSchema, matchQuality: estimateSchema })),
});
export type Forecast = z.infer<typeof forecastSchema>;
