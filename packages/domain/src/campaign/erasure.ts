/** What remains of an erased campaign. */
import { z } from "zod";
import { countSchema, momentSchema } from "./fields.ts";

export const erasureSchema = z.object({
  erasedAt: momentSchema,
  createdAt: momentSchema.optional(),
  closedAt: momentSchema.optional(),
  synthetic: z.boolean(),
  totals: z.object({
    patients: countSchema,
    responders: countSchema,
    matched: countSchema,
    assigned: countSchema,
    qualitySum: z.number(),
  }),
  cleared: z.boolean().optional().describe("All that could be removed of its content has been"),
});
export type Erasure = z.infer<typeof erasureSchema>;
