/**
 * A premise is something that a person saw before they acted. The ledger checks it in the same command as the action, so
 * the action happens to the campaign that was shown, or not at all.
 */

import { createHash } from "node:crypto";
import { z } from "zod";
import { joiningPatients } from "../cohorts/cohort.ts";
import { goingBack, unfinishedOccasions } from "../ongoing/questions.ts";
import { LIMITS } from "./limits.ts";
import { type Refused, refuse } from "./rules.ts";
import { NOBODY, patientWithId, providerWithId, type ReadonlyCampaign, seeksProvider } from "./state.ts";

/** 96 bits. */
const DIGEST_LENGTH = 16;

export function digestOf(facts: unknown): string {
  return createHash("sha256")
    .update(JSON.stringify([facts]))
    .digest("base64url")
    .slice(0, DIGEST_LENGTH);
}

const nameOf = (campaign: ReadonlyCampaign, id: string): string => providerWithId(campaign, id)?.name ?? id;

interface Topic {
  facts(campaign: ReadonlyCampaign, id: string): unknown;
  news(campaign: ReadonlyCampaign, id: string): string;
}

const TOPICS = {
  patient: {
    facts(campaign, id) {
      const { status, match, asking, declinedRound } = patientWithId(campaign, id) ?? {};
      return asking?.isAgain ? [status, match, asking, declinedRound] : [status, match];
    },
    news(campaign, id) {
      const { status, match = NOBODY } = patientWithId(campaign, id) ?? {};
      const { id: providerId, name = providerId } = campaign.providers[match] ?? {};
      const now = status === "withdrawn" ? "is withdrawn" : name ? `is with ${name}` : "has no provider";
      return `Something else has been recorded for patient ${id}, who now ${now}`;
    },
  },
  link: {
    facts: (campaign, id) => patientWithId(campaign, id)?.linksRevoked,
    news: (_, id) => `The link of patient ${id} has been replaced`,
  },
  messages: {
    facts: (campaign, id) =>
      Object.values(patientWithId(campaign, id)?.messages ?? {}).map(({ last, letter }) => [last, letter]),
    news: (_, id) => `Another message has gone to patient ${id}, or come back`,
  },
  provider: {
    facts(campaign, id) {
      const { capacity, standing, planned = [] } = providerWithId(campaign, id) ?? {};
      return [capacity, standing, ...planned];
    },
    news: (campaign, id) => `The places or the panel of ${nameOf(campaign, id)} have been changed`,
  },
  holders: {
    facts: (campaign, id) => [...(providerWithId(campaign, id)?.holders ?? [])],
    news: (campaign, id) => `${nameOf(campaign, id)} has gained or lost a patient`,
  },
  cohort: {
    facts({ life, cohorts }, name) {
      const { stage, round, deadline, definition, draft, occasion } = cohorts.get(name) ?? {};
      const course = occasion ? [occasion.endsAt, occasion.ending] : [];
      return [life, stage, round, deadline, definition?.uploadId, draft?.request, ...course];
    },
    news: () => "The stage, the draft or the deadline has changed",
  },
  returning: {
    facts(campaign, name) {
      const found = unfinishedOccasions(campaign).find(({ definition }) => definition.cohort === name);
      return found && goingBack(campaign, found).map(({ position }) => position);
    },
    news: () => "Who would go back has changed",
  },
  clinic: {
    facts: ({ clinic, ongoing }) => (ongoing ? [clinic, ongoing.placeAfterDays] : clinic),
    news: () => "The clinic's details, wording or schedule have been changed",
  },
  places: {
    facts: (campaign) => [
      campaign.providers.map(({ capacity, standing, holders }) => [capacity, standing, holders.size]),
      campaign.patients.filter(seeksProvider).map(({ position, declined }) => `${position} ${declined}`),
      joiningPatients(campaign),
    ],
    news: () => "The free places, or the patients who need one, have changed",
  },
} satisfies Record<string, Topic>;

export const premiseSchema = z
  .tuple([
    z.enum(Object.keys(TOPICS) as (keyof typeof TOPICS)[]),
    z.string().max(LIMITS.idLength),
    z.string().max(DIGEST_LENGTH),
  ])
  .describe("A topic, the id of what it is about, and a digest of how that stood");
export type Premise = z.infer<typeof premiseSchema>;

/** That this stays as it is now. */
export function premise(campaign: ReadonlyCampaign, topic: Premise[0], id = ""): Premise {
  return [topic, id, digestOf(TOPICS[topic].facts(campaign, id))];
}

export const asChanged = (news: string): string => `${news}, so nothing was done. Look at it again first.`;

export function refuseIfChanged(campaign: ReadonlyCampaign, premises: Premise[] = []): Refused | undefined {
  const broken = premises.find(([topic, id, digest]) => premise(campaign, topic, id)[2] !== digest);
  return broken && refuse("changed", asChanged(TOPICS[broken[0]].news(campaign, broken[1])));
}
