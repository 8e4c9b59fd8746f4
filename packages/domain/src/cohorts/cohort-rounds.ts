/** A cohort's draft is published or discarded. Once open, it has a deadline of its own. */
import { z } from "zod";
import { refuseDoubted } from "../campaign/doubts.ts";
import { momentSchema } from "../campaign/fields.ts";
import { type Answer, type Deciders, type Evolvers, refuse, refusePast } from "../campaign/rules.ts";
import { CHANGEABLE, PUBLISHED } from "../campaign/stage.ts";
import { type Cohort, named, type ReadonlyCampaign } from "../campaign/state.ts";
import { publishMenus } from "../menus/publishing.ts";
import { enroll } from "../patients/enrolling.ts";
import { cohortNameSchema as cohort } from "./answering.ts";
import { cohortDraftOf } from "./cohorts.ts";

export const actions = [
  z.object({ type: z.literal("publish-cohort"), cohort }),
  z.object({ type: z.literal("discard-cohort"), cohort }),
  z.object({ type: z.literal("set-cohort-deadline"), cohort, deadline: momentSchema.nullable() }),
  z.object({ type: z.literal("end-cohort-round"), cohort, deadline: momentSchema.optional() }),
] as const;

export const events = {
  "cohort-opened": z.object({ cohort }),
  "cohort-discarded": z.object({ cohort }),
  "cohort-deadline-set": z.object({ cohort, deadline: momentSchema.nullable() }),
  "cohort-round-ended": z.object({ cohort }),
};

function refuseUnlessAt(stages: Cohort["stage"][], { cohorts }: ReadonlyCampaign, name: string): Answer {
  const stage = cohorts.get(name)?.stage;
  if (!stage) return refuse("not-found", `There is no cohort ${name}.`);
  return stages.includes(stage)
    ? undefined
    : refuse("wrong-stage", `The cohort ${name} is at the stage "${stage}", which does not allow that.`);
}

export const deciders: Deciders<z.infer<(typeof actions)[number]>["type"]> = {
  "publish-cohort": {
    stages: PUBLISHED,
    decide: (campaign, { cohort }, at) =>
      refuseUnlessAt(["draft"], campaign, cohort) ??
      refuseDoubted(campaign.cohorts.get(cohort)?.doubts) ??
      refusePast(campaign.cohorts.get(cohort)?.deadline, at) ?? { type: "cohort-opened", data: { cohort } },
  },
  "discard-cohort": {
    stages: CHANGEABLE,
    decide: (campaign, { cohort }) =>
      refuseUnlessAt(["uploading", "planning", "draft", "failed"], campaign, cohort) ?? {
        type: "cohort-discarded",
        data: { cohort },
      },
  },
  "set-cohort-deadline": {
    stages: CHANGEABLE,
    decide: (campaign, { cohort, deadline }, at) =>
      refuseUnlessAt(["planning", "draft", "open", "round-ended"], campaign, cohort) ??
      refusePast(deadline, at) ?? { type: "cohort-deadline-set", data: { cohort, deadline } },
  },
  "end-cohort-round": {
    stages: CHANGEABLE,
    decide(campaign, { cohort, deadline }): Answer {
      // A timer names its deadline, so that one which was since moved ends nothing.
      if (deadline && deadline !== campaign.cohorts.get(cohort)?.deadline) return undefined;
      return refuseUnlessAt(["open"], campaign, cohort) ?? { type: "cohort-round-ended", data: { cohort } };
    },
  },
};

export const evolvers: Evolvers<keyof typeof events> = {
  "cohort-opened"(campaign, { cohort: name }): void {
    const cohort = named(campaign.cohorts, name);
    const draft = cohortDraftOf(campaign, name);
    Object.assign(cohort, { stage: "open", round: campaign.round, openedAt: campaign.at, draft: undefined });
    // The draft's prices may be days old, so they stand only until the publisher has priced this event.
    if (cohort.plan?.prices)
      campaign.pricing = { ...campaign.pricing, prices: cohort.plan.prices, basis: campaign.sequence - 1 };
    const from = campaign.patients.length;
    for (const patient of draft.patients.values()) enroll(campaign, patient);
    for (const patient of cohort.leftOut) campaign.leftOut.push(patient);
    publishMenus(campaign, draft, { from, planned: campaign.patients.length });
  },
  "cohort-discarded": (campaign, { cohort }) => void campaign.cohorts.delete(cohort),
  /** A new deadline reopens a cohort whose round has ended. */
  "cohort-deadline-set"(campaign, { cohort: name, deadline }): void {
    const cohort = named(campaign.cohorts, name);
    cohort.deadline = deadline ?? undefined;
    if (cohort.stage === "round-ended") Object.assign(cohort, { stage: "open", round: campaign.round });
  },
  "cohort-round-ended"(campaign, { cohort }): void {
    named(campaign.cohorts, cohort).stage = "round-ended";
  },
};

export function publishUnheldCohort({ stage, cohorts }: ReadonlyCampaign): Answer {
  if (cohorts.size === 0 || !PUBLISHED.includes(stage)) return undefined;
  for (const [cohort, { stage, definition, doubts }] of cohorts) {
    if (stage === "draft" && !definition.hold && !doubts) return { type: "cohort-opened", data: { cohort } };
  }
  return undefined;
}
