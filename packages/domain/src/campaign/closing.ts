/** Closing is final, and places nobody. Whoever closes places the rest first. */
import { z } from "zod";
import { enterPhase, joiningPatients } from "../cohorts/cohort.ts";
import { counted } from "../formats.ts";
import { countSchema } from "./fields.ts";
import { type AnswerIn, type Deciders, type Evolvers, refuse } from "./rules.ts";
import { type ReadonlyCampaign, seeksProvider } from "./state.ts";

export const actions = [
  z.object({ type: z.literal("close"), assignRemaining: z.boolean().optional() }),
  z.object({ type: z.literal("close-if-placed"), mostLeft: countSchema }),
] as const;

export const events = { "campaign-closed": z.object({}) };
type Answer = AnswerIn<typeof events>;

/** A campaign whose upload broke off can be closed too. */
function close({ id, life }: ReadonlyCampaign): Answer {
  if (life === "unknown") return refuse("not-found", `There is no campaign ${id}.`);
  return life === "active" ? { type: "campaign-closed", data: {} } : refuse("wrong-stage", CLOSED_IS_FINAL);
}

export const CLOSED_IS_FINAL = "The campaign is closed, which is final.";

export const deciders: Deciders<typeof actions, Answer> = {
  close: {
    // Such a command can have been left in the log by release 48247c0. To close without the places would be final.
    decide: (campaign, { assignRemaining }) =>
      assignRemaining
        ? refuse("invalid", "The ledger places nobody as it closes. Close the campaign again.")
        : close(campaign),
  },
  "close-if-placed": {
    decide(campaign, { mostLeft }): Answer {
      const left = campaign.patients.filter(seeksProvider).length + joiningPatients(campaign);
      if (left <= mostLeft || campaign.life !== "active") return close(campaign);
      return refuse(
        "patients-left",
        `The campaign was not closed, since ${counted(left, "patient")} would have no provider.`,
      );
    },
  },
};

export const evolvers: Evolvers<typeof events> = {
  "campaign-closed"(campaign): void {
    Object.assign(campaign, {
      life: "closed",
      closedAt: campaign.at,
      departures: [],
      staged: undefined,
      stored: undefined,
    });
    if (campaign.ongoing) campaign.ongoing.occasions = [];
    for (const [name, cohort] of campaign.cohorts) {
      if (cohort.joining || (cohort.occasion && cohort.round === 0)) campaign.cohorts.delete(name);
      else if (cohort.stage !== "failed") enterPhase(cohort, { stage: "round-ended" });
    }
  },
};
