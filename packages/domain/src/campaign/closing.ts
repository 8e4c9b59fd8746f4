/** Closing is final. With an assignment, the publisher first plans places for those who have none. */
import { z } from "zod";
import { hasRoom } from "../places/availability.ts";
import { assignmentOf } from "../places/placing.ts";
import { type Answer, type Deciders, type Evolvers, refuse } from "./rules.ts";
import { CHANGEABLE } from "./stage.ts";
import { patientWithId, type ReadonlyCampaign, type ReadonlyPatient, seeksProvider } from "./state.ts";

export const actions = [z.object({ type: z.literal("close"), assignRemaining: z.boolean() })] as const;

export const events = { "campaign-closed": z.object({}) };

/** Whom closing with an assignment places: everyone, or else only those who never answered. */
export function isAssignedAtClose({ settings }: ReadonlyCampaign, patient: ReadonlyPatient): boolean {
  return seeksProvider(patient) && (settings?.placeEveryone || !patient.answered);
}

export const deciders: Deciders<"close"> = {
  close: {
    stages: ["uploading", ...CHANGEABLE],
    decide({ round, settings }, { assignRemaining }): Answer {
      if (!assignRemaining) return { type: "campaign-closed", data: {} };
      if (round === 0 || !settings)
        return refuse("wrong-stage", "No round has opened, so nobody has had the chance to answer.");
      return { type: "plan-requested", data: { purpose: "assignment", settings, hold: false } };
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

export function continueClosing(campaign: ReadonlyCampaign): Answer {
  const { stage, draft } = campaign;
  if (stage !== "closing" || !draft?.finished) return undefined;
  const next = draft.menus.at(draft.assigned);
  if (!next) return { type: "campaign-closed", data: {} };
  const patient = patientWithId(campaign, next.patientId);
  const provider = campaign.providerIndex.get(next.providerIds[0]);
  if (patient && provider !== undefined && hasRoom(campaign, provider) && seeksProvider(patient)) {
    return assignmentOf(campaign, patient, provider);
  }
  return {
    type: "plan-failed",
    data: { reason: `The assignment of patient ${next.patientId} does not fit the places left.` },
  };
}
