import { z } from "zod";

/** One way, other than distance, in which a provider suits a patient. */
export const fitSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("language"), language: z.string().max(60).describe("ISO 639 code, or a name") }),
  z.object({ kind: z.literal("gender") }),
  z.object({ kind: z.literal("specialty"), specialty: z.string().max(120) }),
  z.object({ kind: z.literal("relationship") }),
]);
export type Fit = z.infer<typeof fitSchema>;

/** Why a provider is offered. */
export interface Reasons {
  miles?: number;
  fits: Fit[];
}
