/**
 * A departure, a leave or a relief is a cohort that is made of a provider's present patients. It needs no upload and no
 * plan. It is a draft until it opens, and only then are its patients named.
 */

import { z } from "zod";
import { cohortNameSchema } from "../campaign/fields.ts";
import { LIMITS } from "../campaign/limits.ts";
import {
  type AnswerIn,
  type Deciders,
  type Evolvers,
  noSuchCohort,
  noSuchProvider,
  type Refused,
  refuse,
  refusePast,
} from "../campaign/rules.ts";
import { positionOf, type ReadonlyCampaign } from "../campaign/state.ts";
import { cohortNamed, enterPhase, newCohort } from "../cohorts/cohort.ts";
import { counted } from "../formats.ts";
import { outdateWhatWasTold } from "./asking.ts";
import { type OccasionTerms, occasionSchema } from "./fields.ts";
import { occasionAbout } from "./questions.ts";
import { whomToRelieve } from "./relief.ts";
import { NOT_ONGOING } from "./terms.ts";

const leaveEnd = occasionSchema.pick({ until: true, endsAt: true }).extend({ cohort: cohortNameSchema });

export const actions = [
  z.object({ type: z.literal("ask-panel"), terms: occasionSchema }),
  leaveEnd.extend({ type: z.literal("move-return") }),
] as const;

export const events = { "occasion-created": occasionSchema, "return-moved": leaveEnd };

type Answer = AnswerIn<typeof events>;

const WAY_OUT = {
  departure: "Call that off first.",
  leave: "Have them return first. If they will not be back, mark them as left.",
  relief: "End its round first.",
};

const refusePassed = (endsAt: string | undefined, at: string): Refused | undefined =>
  refusePast(endsAt, at) && refuse("invalid", "Its end has passed. Give a later date.");

/** Why it cannot open now. A draft that was held is asked again when it is published. */
export function refusalToOpen(
  campaign: ReadonlyCampaign,
  provider: number,
  { occasion, count = 0, endsAt }: Pick<OccasionTerms, "occasion" | "count" | "endsAt">,
  at: string,
): Refused | undefined {
  const { id, name = id, standing, holders } = campaign.providers[provider];
  if (standing === "gone") return refuse("wrong-stage", `${name} has left already.`);
  if (standing === "leaving" && occasion !== "departure")
    return refuse("wrong-stage", `${name} is leaving, so their patients can only be asked for a departure.`);
  if (occasion !== "relief") return refusePassed(endsAt, at);
  if (count > holders.size)
    return refuse("invalid", `${name} has ${counted(holders.size, "patient")}, so ${count} cannot be moved.`);
  return whomToRelieve(campaign, provider, count).length === 0
    ? refuse("wrong-stage", `No provider who may take the patients of ${name} has room. Add places first.`)
    : undefined;
}

export const deciders: Deciders<typeof actions, Answer> = {
  "ask-panel": {
    needs: "live",
    decide(campaign, { terms }, at): Answer {
      if (!campaign.ongoing) return NOT_ONGOING;
      const provider = campaign.providerIndex.get(terms.providerId);
      if (provider === undefined) return noSuchProvider(terms.providerId);
      if (campaign.cohorts.has(terms.cohort))
        return refuse("already-exists", `Another cohort has the name ${terms.cohort}.`);
      const { id, name = id } = campaign.providers[provider];
      const other = occasionAbout(campaign, provider);
      if (other) {
        const what = `the ${other.occasion.kind} ${other.definition.cohort}`;
        const remedy = other.round === 0 ? "Publish or discard that draft first." : WAY_OUT[other.occasion.kind];
        return refuse("already-exists", `The patients of ${name} are being asked already, for ${what}. ${remedy}`);
      }
      if (campaign.cohorts.size >= LIMITS.cohortsOverTheYears)
        return refuse("invalid", "The campaign is at its limit of cohorts.");
      const refusal = refusePast(terms.deadline, at) ?? refusalToOpen(campaign, provider, terms, at);
      return refusal ?? { type: "occasion-created", data: terms };
    },
  },
  "move-return": {
    needs: "live",
    decide({ cohorts }, { cohort, until, endsAt }, at): Answer {
      const found = cohorts.get(cohort);
      if (!found) return noSuchCohort(cohort);
      if (found.occasion?.kind !== "leave" || found.occasion.ending)
        return refuse("wrong-stage", `The cohort ${cohort} is no leave that is under way.`);
      return refusePassed(endsAt, at) ?? { type: "return-moved", data: { cohort, until, endsAt } };
    },
  },
};

export const evolvers: Evolvers<typeof events> = {
  "occasion-created"(campaign, terms): void {
    const { cohort: name, occasion: kind, providerId, hold, deadline, message, date, until, endsAt, count } = terms;
    const { settings, ongoing, sequence, patients, providerIndex } = campaign;
    if (!settings || !ongoing) throw new Error("An event starts an occasion in a campaign that can have none");
    const definition = { cohort: name, uploadId: `occasion-${sequence}`, parts: 0, notes: [], hold, deadline, message };
    const cohort = newCohort(campaign, definition);
    const unplanned = { request: 0, patients: patients.length, parts: 0, menus: [], raised: [] };
    enterPhase(cohort, { stage: "draft", draft: { ...unplanned, settings, hold, forecastBasis: sequence } });
    cohort.occasion = { kind, provider: positionOf(providerIndex, providerId), date, until, endsAt, count, moved: 0 };
    campaign.cohorts.set(name, cohort);
    ongoing.occasions.push(name);
  },
  "return-moved"(campaign, { cohort, until, endsAt }): void {
    Object.assign(cohortNamed(campaign, cohort).occasion ?? {}, { until, endsAt });
    outdateWhatWasTold(campaign, cohort);
  },
};
