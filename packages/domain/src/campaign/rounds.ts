/** A round is one publication of menus. It opens from a draft, and ends at its deadline or when staff say so. */
import { z } from "zod";
import { publishMenus, withdrawMenus } from "../menus/publishing.ts";
import { planSettingsSchema } from "../plans/settings.ts";
import { refuseDoubted } from "./doubts.ts";
import { countSchema, momentSchema, roundOptionsSchema } from "./fields.ts";
import { type Answer, type Deciders, type Evolvers, refuse, refusePast } from "./rules.ts";
import { NOT_PLANNING } from "./stage.ts";
import type { ReadonlyCampaign } from "./state.ts";

export const actions = [
  z.object({ type: z.literal("publish") }),
  z.object({ type: z.literal("set-deadline"), deadline: momentSchema.nullable() }),
  z.object({ type: z.literal("end-round"), deadline: momentSchema.optional() }),
  roundOptionsSchema.extend({ type: z.literal("start-round"), settings: planSettingsSchema }),
] as const;

export const events = {
  "round-opened": z.object({ round: countSchema }),
  "deadline-set": z.object({ deadline: momentSchema.nullable() }),
  "round-ended": z.object({ round: countSchema }),
};

const nextRound = ({ round }: ReadonlyCampaign): Answer => ({ type: "round-opened", data: { round: round + 1 } });

export const deciders: Deciders<"publish" | "set-deadline" | "end-round" | "start-round"> = {
  publish: {
    stages: ["draft"],
    decide: (campaign, _, at) =>
      refuseDoubted(campaign.doubts) ?? refusePast(campaign.deadline, at) ?? nextRound(campaign),
  },
  "set-deadline": {
    stages: ["planning", "draft", "open"],
    decide: (_, { deadline }, at) => refusePast(deadline, at) ?? { type: "deadline-set", data: { deadline } },
  },
  "end-round": {
    stages: ["open"],
    decide(campaign, { deadline }): Answer {
      // A timer names its deadline, so that one which was since moved ends nothing.
      if (deadline && deadline !== campaign.deadline) return undefined;
      return { type: "round-ended", data: { round: campaign.round } };
    },
  },
  "start-round": {
    stages: NOT_PLANNING,
    decide(campaign, { settings, ...given }, at): Answer {
      if (campaign.rosterParts !== campaign.definition?.parts)
        return refuse("wrong-stage", "The upload failed. Create the campaign anew.");
      const hold = given.hold || Boolean(campaign.doubts?.length);
      const isReplanning = campaign.stage === "draft" || campaign.stage === "failed";
      const deadline = given.deadline ?? (isReplanning ? campaign.deadline : undefined);
      return (
        refusePast(deadline, at) ?? { type: "plan-requested", data: { purpose: "menus", settings, hold, deadline } }
      );
    },
  },
};

export const evolvers: Evolvers<keyof typeof events> = {
  "round-opened"(campaign, { round }): void {
    campaign.round = round;
    campaign.openedAt = campaign.at;
    campaign.outlook = undefined;
    withdrawMenus(campaign);
    if (campaign.draft) publishMenus(campaign, campaign.draft, { from: 0, planned: campaign.draft.patients });
    campaign.draft = undefined;
  },
  "deadline-set"(campaign, { deadline }): void {
    campaign.deadline = deadline ?? undefined;
  },
  /** Only the stage changes. */
  "round-ended": () => undefined,
};

export function publishUnheldDraft(campaign: ReadonlyCampaign): Answer {
  return campaign.stage === "draft" && !campaign.draft?.hold ? nextRound(campaign) : undefined;
}
