/**
 * Erasing leaves one event that stands for all before it. Readers take it after any gap, so those others can go. It is
 * recorded again once they have gone, and whenever the log is about to be cut past it. The id is never used again.
 */
import { z } from "zod";
import { countSchema, momentSchema } from "./fields.ts";
import { type Answer, type Deciders, type Evolvers, refuse } from "./rules.ts";
import { type ReadonlyCampaign, startOver } from "./state.ts";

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

export const actions = [z.object({ type: z.literal("erase"), cleared: z.boolean().optional() })] as const;

export const events = { "campaign-erased": erasureSchema };

export const isErasable = ({ stage, round }: ReadonlyCampaign): boolean => stage === "closed" || round === 0;

function totalsOf({ patients }: ReadonlyCampaign): Erasure["totals"] {
  const totals = { patients: 0, responders: 0, matched: 0, assigned: 0, qualitySum: 0 };
  for (const { status, answered, matchQuality } of patients) {
    totals.responders += Number(answered);
    totals.patients += Number(status !== "withdrawn");
    if (status === "matched" || status === "assigned") totals[status]++;
    if (status === "matched") totals.qualitySum += matchQuality;
  }
  return totals;
}

export const deciders: Deciders<"erase"> = {
  erase: {
    decide(campaign, { cleared }, at): Answer {
      const { id, sequence, erasure, createdAt, closedAt, definition } = campaign;
      if (erasure) return { type: "campaign-erased", data: { ...erasure, cleared: cleared || erasure.cleared } };
      if (sequence === 0) return refuse("not-found", `There is no campaign ${id}.`);
      if (!isErasable(campaign))
        return refuse("wrong-stage", "Only a draft or a closed campaign can be erased. Close it first.");
      const synthetic = definition?.synthetic ?? false;
      return {
        type: "campaign-erased",
        data: { erasedAt: at, createdAt, closedAt, synthetic, totals: totalsOf(campaign) },
      };
    },
  },
};

export const evolvers: Evolvers<keyof typeof events> = {
  "campaign-erased"(campaign, erasure, { commandId }): void {
    startOver(campaign, { erasure });
    if (commandId) campaign.answers.set(commandId, {});
  },
};
