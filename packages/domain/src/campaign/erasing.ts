/**
 * Erasing leaves one event that stands for all before it. Readers take it after any gap, so those others can go. It is
 * recorded again once they have gone, and whenever the log is about to be cut past it. The id is never used again.
 */
import { z } from "zod";
import { type Erasure, erasureSchema } from "./erasure.ts";
import { hasOpened } from "./life.ts";
import { type AnswerIn, type Deciders, type Evolvers, refuse } from "./rules.ts";
import { type ReadonlyCampaign, startOver } from "./state.ts";

export const actions = [z.object({ type: z.literal("erase"), cleared: z.boolean().optional() })] as const;

export const events = { "campaign-erased": erasureSchema };
type Answer = AnswerIn<typeof events>;

export const isErasable = (campaign: ReadonlyCampaign): boolean => campaign.life === "closed" || !hasOpened(campaign);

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

export const deciders: Deciders<typeof actions, Answer> = {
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

export const evolvers: Evolvers<typeof events> = {
  "campaign-erased"(campaign, erasure, commandId): void {
    startOver(campaign, { life: "erased", erasure });
    if (commandId) campaign.answers.set(commandId, {});
  },
};
