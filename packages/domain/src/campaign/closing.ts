/** Closing is final, and places nobody. Whoever closes places the rest first. */
import { z } from "zod";
import { counted } from "../formats.ts";
import { countSchema } from "./fields.ts";
import { type Answer, type Deciders, type Evolvers, refuse } from "./rules.ts";
import { CHANGEABLE, type Stage } from "./stage.ts";
import { type ReadonlyCampaign, seeksProvider } from "./state.ts";

export const actions = [
  z.object({ type: z.literal("close"), assignRemaining: z.boolean().optional() }),
  z.object({ type: z.literal("close-if-placed"), mostLeft: countSchema }),
] as const;

export const events = { "campaign-closed": z.object({}) };

const CLOSABLE: Stage[] = ["uploading", ...CHANGEABLE];
const CLOSED: Answer = { type: "campaign-closed", data: {} };

/** The patients of the cohorts that have not been published, which closing discards. */
export function draftedPatients({ cohorts }: ReadonlyCampaign): number {
  return [...cohorts.values()].reduce((sum, { draft }) => sum + (draft?.patients.size ?? 0), 0);
}

export const deciders: Deciders<"close" | "close-if-placed"> = {
  close: {
    stages: CLOSABLE,
    // Such a command can have been left in the log by release 48247c0. To close without the places would be final.
    decide: (_, { assignRemaining }) =>
      assignRemaining ? refuse("invalid", "The ledger places nobody as it closes. Close the campaign again.") : CLOSED,
  },
  "close-if-placed": {
    stages: CLOSABLE,
    decide(campaign, { mostLeft }): Answer {
      const left = campaign.patients.filter(seeksProvider).length + draftedPatients(campaign);
      if (left <= mostLeft) return CLOSED;
      return refuse(
        "patients-left",
        `The campaign was not closed, since ${counted(left, "patient")} would have no provider.`,
      );
    },
  },
};

export const evolvers: Evolvers<keyof typeof events> = {
  "campaign-closed"(campaign): void {
    campaign.closedAt = campaign.at;
    campaign.draft = undefined;
    for (const [name, cohort] of campaign.cohorts) if (cohort.draft) campaign.cohorts.delete(name);
  },
};
