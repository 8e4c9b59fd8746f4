/** A round is one publication of a cohort's menus. It opens from a draft, and ends at its deadline or when staff say so. */

import { z } from "zod";
import {
  cohortNameSchema as cohort,
  countSchema,
  eventCohortSchema,
  FIRST_COHORT,
  momentSchema,
  roundOptionsSchema,
} from "../campaign/fields.ts";
import { type AnswerIn, type Deciders, type Evolvers, noSuchCohort, refuse, refusePast } from "../campaign/rules.ts";
import type { Campaign, Cohort, CohortStage, ReadonlyCampaign, ReadonlyCohort } from "../campaign/state.ts";
import { publishMenus } from "../menus/publishing.ts";
import { refusalToOpen } from "../ongoing/occasions.ts";
import { enrollJoining } from "../patients/enrolling.ts";
import { draftOf, type events as planEvents } from "../plans/planning.ts";
import { planSettingsSchema } from "../plans/settings.ts";
import { cohortNamed, enterPhase, menuKindOf } from "./cohort.ts";

export const actions = [
  z.object({ type: z.literal("publish-cohort"), cohort }),
  z.object({ type: z.literal("set-cohort-deadline"), cohort, deadline: momentSchema.nullable() }),
  z.object({ type: z.literal("end-cohort-round"), cohort, deadline: momentSchema.optional() }),
  roundOptionsSchema.extend({
    type: z.literal("start-cohort-round"),
    cohort,
    settings: planSettingsSchema,
    followsFirst: z.boolean().optional(),
  }),
] as const;

const ofRound = z.object({
  cohort: eventCohortSchema,
  round: countSchema.optional().describe("Counts the cohort's rounds. Logs from before version 0.2 may lack it"),
});

export const events = {
  "round-opened": ofRound,
  "deadline-set": ofRound.extend({ deadline: momentSchema.nullable() }),
  "round-ended": ofRound,
};
type Answer = AnswerIn<typeof events & typeof planEvents>;

function atStage(
  stages: CohortStage[],
  { cohorts }: ReadonlyCampaign,
  name: string,
  decide: (found: ReadonlyCohort) => Answer,
): Answer {
  const found = cohorts.get(name);
  if (!found) return noSuchCohort(name);
  if (stages.includes(found.stage)) return decide(found);
  const whose = cohorts.size > 1 ? `The cohort ${name}` : "The campaign";
  return refuse("wrong-stage", `${whose} is at the stage "${found.stage}", which does not allow that.`);
}

const nextRound = ({ definition: { cohort }, round }: ReadonlyCohort): Answer => ({
  type: "round-opened",
  data: { cohort, round: round + 1 },
});

const NO_END = refuse(
  "wrong-stage",
  "The new patients of an ongoing campaign share no deadline. Each is placed after the campaign's days.",
);

const hasNoEnd = ({ ongoing }: ReadonlyCampaign, cohort: string): boolean =>
  Boolean(ongoing) && cohort === FIRST_COHORT;

function refusalOfDraft(
  campaign: ReadonlyCampaign,
  { doubts, deadline, occasion }: ReadonlyCohort,
  at: string,
): Answer {
  if (doubts?.length)
    return refuse("doubts", `The draft is held back by doubts about its files: ${doubts.join(", ")}.`);
  const terms = occasion && { ...occasion, occasion: occasion.kind };
  return refusePast(deadline, at) ?? (terms && refusalToOpen(campaign, terms.provider, terms, at));
}

export const deciders: Deciders<typeof actions, Answer> = {
  "publish-cohort": {
    needs: "changeable",
    decide: (campaign, { cohort }, at) =>
      atStage(["draft"], campaign, cohort, (found) => refusalOfDraft(campaign, found, at) ?? nextRound(found)),
  },
  /** A new deadline reopens a round that has ended. */
  "set-cohort-deadline": {
    needs: "changeable",
    decide: (campaign, { cohort, deadline }, at) =>
      atStage(["planning", "draft", "open", "round-ended"], campaign, cohort, ({ round, occasion }) => {
        if (hasNoEnd(campaign, cohort) && deadline) return NO_END;
        if (occasion?.ending && (occasion.ending !== "done" || occasion.kind === "relief"))
          return refuse("wrong-stage", `The ${occasion.kind} ${cohort} has ended.`);
        return refusePast(deadline, at) ?? { type: "deadline-set", data: { cohort, round, deadline } };
      }),
  },
  "end-cohort-round": {
    needs: "changeable",
    decide(campaign, { cohort, deadline }): Answer {
      if (hasNoEnd(campaign, cohort)) return NO_END;
      // A timer names its deadline, so that one which was since moved ends nothing.
      if (deadline && deadline !== campaign.cohorts.get(cohort)?.deadline) return undefined;
      return atStage(["open"], campaign, cohort, ({ round }) => ({ type: "round-ended", data: { cohort, round } }));
    },
  },
  "start-cohort-round": {
    needs: "changeable",
    decide: (campaign, { cohort, settings, followsFirst, ...given }, at) =>
      atStage(["draft", "open", "round-ended", "failed"], campaign, cohort, (found) => {
        if (found.canPlanAgain === false) return refuse("wrong-stage", "The upload failed. Send the files anew.");
        if (found.occasion) return refuse("wrong-stage", `A ${found.occasion.kind} has one round. Move its deadline.`);
        if (hasNoEnd(campaign, cohort) && given.deadline) return NO_END;
        if (campaign.ongoing && !(settings.placeEveryone && settings.liveMenus))
          return refuse("invalid", "An ongoing campaign places everyone, and has live menus.");
        const hold = given.hold || Boolean(found.doubts?.length);
        const isReplanning = found.stage === "draft" || found.stage === "failed";
        const deadline = given.deadline ?? (isReplanning ? found.deadline : undefined);
        const data = { cohort, purpose: "menus", settings, hold, deadline, followsFirst } as const;
        return refusePast(deadline, at) ?? { type: "plan-requested", data };
      }),
  },
};

/** An uploaded cohort's days run from now. A departure or a leave is about to ask all whom its provider has. */
function beginAsking(campaign: Campaign, { definition, occasion }: Cohort): void {
  if (!occasion) {
    const atMs = Date.parse(campaign.at);
    for (const patient of campaign.patients)
      if (patient.cohort === definition.cohort && patient.asking) patient.asking.atMs = atMs;
    return;
  }
  const { standing, holders } = campaign.providers[occasion.provider];
  occasion.standingBefore = standing;
  if (occasion.kind !== "relief") for (const position of holders) campaign.ongoing?.toAsk.add(position);
}

export const evolvers: Evolvers<typeof events> = {
  "round-opened"(campaign, { cohort: name, round = 1 }): void {
    const { at, sequence } = campaign;
    const cohort = cohortNamed(campaign, name);
    const draft = draftOf(cohort);
    enterPhase(cohort, { stage: "open" });
    Object.assign(cohort, { round, opened: { at, sequence }, menus: menuKindOf(campaign, draft.settings) });
    campaign.openedAt ??= at;
    campaign.outlook = undefined;
    // The draft's prices may be days old, so they stand only until the publisher has priced this event.
    // Those of an ongoing campaign look ahead, which a draft's do not.
    if (cohort.plan?.prices && !(campaign.ongoing && campaign.pricing))
      campaign.pricing = { prices: cohort.plan.prices, basis: sequence - 1 };
    if (cohort.definition.cohort === FIRST_COHORT) campaign.settings = draft.settings;
    const isJoining = cohort.joining !== undefined;
    if (isJoining) enrollJoining(campaign, cohort);
    publishMenus(campaign, cohort, isJoining ? { ...draft, patients: campaign.patients.length } : draft);
    if (campaign.ongoing && round === 1) beginAsking(campaign, cohort);
  },
  "deadline-set"(campaign, { cohort: name, deadline }): void {
    const cohort = cohortNamed(campaign, name);
    if (!deadline && (cohort.deadline || cohort.stage === "round-ended")) cohort.clearedMs = Date.parse(campaign.at);
    cohort.deadline = deadline ?? undefined;
    cohort.late.clear();
    if (cohort.stage === "round-ended") enterPhase(cohort, { stage: "open" });
  },
  "round-ended": (campaign, { cohort }) => enterPhase(cohortNamed(campaign, cohort), { stage: "round-ended" }),
};

export function publishUnheldDraft({ cohorts }: ReadonlyCampaign): Answer {
  for (const cohort of cohorts.values()) if (cohort.stage === "draft" && !cohort.draft.hold) return nextRound(cohort);
  return undefined;
}
