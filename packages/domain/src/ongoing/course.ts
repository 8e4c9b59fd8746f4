/** What follows once an occasion has opened, and how it ends. At the end of a leave its patients go back. */

import { z } from "zod";
import { dayAt } from "../campaign/days.ts";
import { cohortNameSchema, idSchema } from "../campaign/fields.ts";
import { LIMITS } from "../campaign/limits.ts";
import { type AnswerIn, type Deciders, type Evolvers, noSuchCohort, refuse } from "../campaign/rules.ts";
import {
  type Campaign,
  type Occasion,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
} from "../campaign/state.ts";
import { cohortNamed, patientsOf } from "../cohorts/cohort.ts";
import type { events as roundEvents } from "../cohorts/rounds.ts";
import type { Group } from "../places/groups.ts";
import type { events as moveEvents } from "../places/moving.ts";
import { providerIdOf } from "../places/obstacles.ts";
import type { events as providerEvents } from "../places/providers.ts";
import type { events as askingEvents } from "./asking.ts";
import { outdateWhatWasTold } from "./asking.ts";
import { type Ending, endingSchema } from "./fields.ts";
import { goingBack, isUndone, keepsCover, type OccasionCohort, unfinishedOccasions } from "./questions.ts";
import { patientsIn, whomToRelieve } from "./relief.ts";

const cohort = cohortNameSchema;

export const actions = [
  z.object({ type: z.literal("end-leave"), cohort }),
  z.object({ type: z.literal("call-off-departure"), cohort }),
  z.object({ type: z.literal("end-occasion-if-due"), cohort }),
] as const;

export const events = {
  "occasion-ending": z.object({ cohort, providerId: idSchema, ending: endingSchema }),
  "occasion-ended": z.object({ cohort }),
};

type Answer = AnswerIn<
  typeof events & typeof roundEvents & typeof moveEvents & typeof providerEvents & typeof askingEvents
>;

const ending = ({ providers }: ReadonlyCampaign, { definition, occasion }: OccasionCohort, how: Ending): Answer => ({
  type: "occasion-ending",
  data: { cohort: definition.cohort, providerId: providers[occasion.provider].id, ending: how },
});

const underWay = (campaign: ReadonlyCampaign, name: string): OccasionCohort | undefined =>
  unfinishedOccasions(campaign).find(({ definition, round }) => definition.cohort === name && round > 0);

function endEarly(campaign: ReadonlyCampaign, name: string, kind: "leave" | "departure", how: Ending): Answer {
  if (!campaign.cohorts.has(name)) return noSuchCohort(name);
  const found = underWay(campaign, name);
  return found?.occasion.kind === kind
    ? ending(campaign, found, how)
    : refuse("wrong-stage", `The cohort ${name} is no ${kind} that is under way.`);
}

export const deciders: Deciders<typeof actions, Answer> = {
  "end-leave": { needs: "live", decide: (campaign, { cohort }) => endEarly(campaign, cohort, "leave", "returned") },
  "call-off-departure": {
    needs: "live",
    decide: (campaign, { cohort }) => endEarly(campaign, cohort, "departure", "called-off"),
  },
  /** A timer sends it. The end may have been moved since. */
  "end-occasion-if-due": {
    needs: "live",
    decide(campaign, { cohort }, at): Answer {
      const found = underWay(campaign, cohort);
      if (!found?.occasion.endsAt || Date.parse(found.occasion.endsAt) > Date.parse(at)) return undefined;
      return ending(campaign, found, found.occasion.kind === "leave" ? "returned" : "done");
    },
  },
};

/** A doctor who goes sooner than was said has another last day, and those who have yet to choose have less time. */
function noteLastDay(campaign: Campaign, cohort: string, occasion: Occasion): void {
  const today = dayAt(campaign, Date.parse(campaign.at));
  if (occasion.date === undefined) outdateWhatWasTold(campaign, cohort, seeksProvider);
  else if (occasion.date > today) {
    occasion.date = today;
    outdateWhatWasTold(campaign, cohort);
  }
}

export const evolvers: Evolvers<typeof events> = {
  "occasion-ending"(campaign, { cohort, ending }): void {
    const { occasion } = cohortNamed(campaign, cohort);
    if (!occasion) throw new Error("An event ends a cohort that is no occasion");
    Object.assign(occasion, { ending, endedAt: campaign.at });
    if (occasion.kind === "leave") occasion.stayed = patientsOf(campaign, cohort).filter(keepsCover).length;
    if (occasion.kind === "departure" && ending === "done") noteLastDay(campaign, cohort, occasion);
    if (!isUndone(occasion)) return;
    // Those who came to the provider earlier in this command have no more reason to be asked.
    const { standing, holders } = campaign.providers[occasion.provider];
    if (standing !== "gone") for (const position of holders) campaign.ongoing?.toAsk.delete(position);
    // A leave that ends before it begins is news even to those who keep their cover.
    const hasNotBegun = (occasion.date ?? "") > dayAt(campaign, Date.parse(campaign.at));
    outdateWhatWasTold(campaign, cohort, hasNotBegun ? () => true : undefined);
  },
  "occasion-ended"({ ongoing }, { cohort }): void {
    if (ongoing) ongoing.occasions = ongoing.occasions.filter((name) => name !== cohort);
  },
};

function windUp(campaign: ReadonlyCampaign, found: OccasionCohort): Answer {
  const { definition, occasion, stage, round } = found;
  const { id: providerId, standing, holders } = campaign.providers[occasion.provider];
  if (occasion.ending !== "done") {
    const after = occasion.standingBefore === "closed" ? "closed" : "open";
    if (standing !== after) return { type: "standing-changed", data: { providerId, standing: after } };
    const back = (patient: ReadonlyPatient): Group => ({
      moves: [{ patientId: patient.id, from: providerIdOf(campaign, patient), to: providerId }],
      by: "return",
    });
    const groups = goingBack(campaign, found).slice(0, LIMITS.namedAtOnce).map(back);
    if (groups.length > 0) return { type: "moves-started", data: { groups } };
  } else if (occasion.kind === "departure" && standing !== "gone" && holders.size === 0)
    return { type: "capacity-changed", data: { providerId, capacity: 0, hasLeft: true } };
  // Those whose provider has gone still have until their deadline.
  return stage === "open" && (occasion.ending !== "done" || occasion.kind === "relief")
    ? { type: "round-ended", data: { cohort: definition.cohort, round } }
    : { type: "occasion-ended", data: { cohort: definition.cohort } };
}

function nextOf(campaign: ReadonlyCampaign, found: OccasionCohort): Answer {
  const { definition, occasion, stage } = found;
  const { kind, provider, count = 0 } = occasion;
  const { id: providerId, standing } = campaign.providers[provider];
  if (occasion.ending) return windUp(campaign, found);
  // A provider who does not come back from leave leaves their patients with the cover.
  if (standing === "gone" || (standing === "leaving" && kind === "leave")) return ending(campaign, found, "done");
  if (kind !== "relief") {
    const away = kind === "leave" ? "closed" : "leaving";
    return standing === away ? undefined : { type: "standing-changed", data: { providerId, standing: away } };
  }
  if (occasion.hasAsked)
    return stage !== "open" || occasion.moved >= count ? ending(campaign, found, "done") : undefined;
  const patientIds = patientsIn(whomToRelieve(campaign, provider, count)).map(({ id }) => id);
  return { type: "patients-asked", data: { cohort: definition.cohort, patientIds } };
}

export function continueOccasions(campaign: ReadonlyCampaign): Answer {
  if (!campaign.ongoing?.occasions.length) return undefined;
  for (const found of unfinishedOccasions(campaign)) {
    const event = found.round > 0 ? nextOf(campaign, found) : undefined;
    if (event) return event;
  }
  return undefined;
}
