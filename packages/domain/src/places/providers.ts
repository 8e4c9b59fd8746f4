/**
 * Providers join, and change their standing or their capacity. The two are apart: a capacity never opens or closes a
 * panel. A cut below the places taken releases the latest first. In an ongoing campaign it may instead leave the
 * panel over its limit.
 */

import { z } from "zod";
import { capacitySchema, idSchema, momentSchema, STANDINGS } from "../campaign/fields.ts";
import { LIMITS } from "../campaign/limits.ts";
import { type AnswerIn, type Deciders, type Evolvers, noSuchProvider, refuse } from "../campaign/rules.ts";
import {
  type Campaign,
  type Provider,
  positionOf,
  type ReadonlyCampaign,
  type ReadonlyProvider,
} from "../campaign/state.ts";
import { counted } from "../formats.ts";
import { offerNewPlaces } from "../menus/fresh-menus.ts";
import { absenceOf } from "../ongoing/questions.ts";
import { noteOpenings } from "../ongoing/recent.ts";
import { NOT_ONGOING } from "../ongoing/terms.ts";
import { addProvider } from "../patients/enrolling.ts";
import { listingSchema, rosterProviderSchema } from "../patients/roster.ts";
import { type CapacityChange, NO_GROUPS } from "./groups.ts";
import { notePlaces } from "./holds.ts";
import { noteIfFull } from "./seating.ts";

const release = z.boolean().default(false);
const capacityChange = z.object({ providerId: idSchema, capacity: capacitySchema, hasLeft: z.boolean() });
const standingChange = z.object({ providerId: idSchema, standing: z.enum(STANDINGS).exclude(["gone"]) });
const isTentative = z.boolean().optional().describe("Only the files of a cohort that has not been published say so");

const update = rosterProviderSchema
  .pick({ name: true, details: true, facts: true, panelSize: true })
  .extend({ providerId: idSchema, listed: listingSchema });

export const actions = [
  z.object({ type: z.literal("set-capacity"), providerId: idSchema, capacity: capacitySchema, release }),
  z.object({ type: z.literal("add-places"), providerId: idSchema, places: capacitySchema }),
  z.object({ type: z.literal("remove-provider"), providerId: idSchema, release }),
  z.object({ type: z.literal("add-provider"), provider: rosterProviderSchema, isTentative }),
  standingChange.extend({ type: z.literal("set-standing") }),
  update.extend({ type: z.literal("update-provider") }),
] as const;

export const events = {
  "capacity-cut-started": capacityChange.extend({
    patientIds: z.array(idSchema).optional().describe("Who is released. If more must be, the event comes again"),
  }),
  "capacity-changed": capacityChange.extend({
    raised: z.boolean().optional().describe("There are new places, which patients who have no menu are offered"),
    isTentative,
    startsAt: momentSchema.optional().describe("It was planned for this time"),
  }),
  "provider-added": rosterProviderSchema.extend({ isTentative }),
  "standing-changed": standingChange,
  "provider-updated": update,
};
type Answer = AnswerIn<typeof events>;

function about(campaign: ReadonlyCampaign, providerId: string, decide: (provider: ReadonlyProvider) => Answer): Answer {
  const position = campaign.providerIndex.get(providerId);
  return position === undefined ? noSuchProvider(providerId) : decide(campaign.providers[position]);
}

/** Releases the next of those who are too many, or makes the change once there are none. */
export function continueCut(campaign: ReadonlyCampaign, change: CapacityChange): Answer {
  const { holders, capacity } = campaign.providers[positionOf(campaign.providerIndex, change.providerId)];
  if (holders.size <= change.capacity)
    return { type: "capacity-changed", data: { ...change, raised: change.capacity > capacity || undefined } };
  const latest = [...holders].slice(Math.max(change.capacity, holders.size - LIMITS.namedAtOnce)).reverse();
  const patientIds = latest.map((patient) => campaign.patients[patient].id);
  return { type: "capacity-cut-started", data: { ...change, patientIds } };
}

function resize(
  campaign: ReadonlyCampaign,
  provider: ReadonlyProvider,
  capacity: number | "left",
  release: boolean,
): Answer {
  const { id: providerId, holders, standing } = provider;
  const change = { providerId, capacity: capacity === "left" ? 0 : capacity, hasLeft: capacity === "left" };
  if (standing === "gone" && !change.hasLeft)
    return refuse("wrong-stage", `${providerId} has left. If they are back, first say that they accept patients.`);
  if (change.capacity > LIMITS.capacity) return refuse("invalid", `A capacity can be at most ${LIMITS.capacity}.`);
  if (release || holders.size <= change.capacity) return continueCut(campaign, change);
  if (campaign.ongoing && !change.hasLeft) return { type: "capacity-changed", data: change };
  if (campaign.ongoing) {
    const whose = `${provider.name ?? providerId} still has ${counted(holders.size, "patient")}`;
    return refuse(
      "would-release-matches",
      `${whose}. Start a departure, which asks them to choose and tells them why.`,
    );
  }
  return refuse(
    "would-release-matches",
    `${holders.size - change.capacity} of the ${holders.size} matched with ${providerId} would lose their place. Ask to release them, and the latest matches go first.`,
  );
}

export const deciders: Deciders<typeof actions, Answer> = {
  "set-capacity": {
    needs: "changeable",
    decide: (campaign, { providerId, capacity, release }) =>
      about(campaign, providerId, (provider) => resize(campaign, provider, capacity, release)),
  },
  "add-places": {
    needs: "changeable",
    decide: (campaign, { providerId, places }) =>
      about(campaign, providerId, (provider) => resize(campaign, provider, provider.capacity + places, false)),
  },
  "remove-provider": {
    needs: "changeable",
    decide: (campaign, { providerId, release }) =>
      about(campaign, providerId, (provider) => resize(campaign, provider, "left", release)),
  },
  "add-provider": {
    needs: "changeable",
    decide({ providers, providerIndex, ongoing }, { provider, isTentative }): Answer {
      if (provider.planned && !ongoing) return NOT_ONGOING;
      const { id: providerId, capacity } = provider;
      const known = providers[providerIndex.get(providerId) ?? providers.length];
      if (known?.isTentative && known.holders.size <= capacity)
        return { type: "capacity-changed", data: { providerId, capacity, hasLeft: false, isTentative } };
      if (known) return refuse("already-exists", `There is a provider ${providerId} already.`);
      if (providers.length >= LIMITS.providers) return refuse("invalid", "The campaign is at its limit of providers.");
      return { type: "provider-added", data: { ...provider, isTentative } };
    },
  },
  "set-standing": {
    needs: "changeable",
    decide: (campaign, { providerId, standing: wanted }) =>
      about(campaign, providerId, ({ standing: now }) => {
        if (now === "gone" && wanted !== "open") return refuse("wrong-stage", `${providerId} has left already.`);
        const absence = wanted === "open" && absenceOf(campaign, positionOf(campaign.providerIndex, providerId));
        if (absence) {
          const remedy = absence.occasion.kind === "leave" ? "is on leave. End" : "is leaving. Call off";
          const what = `the ${absence.occasion.kind} ${absence.definition.cohort}`;
          return refuse("wrong-stage", `${providerId} ${remedy} ${what}, which opens their panel.`);
        }
        // Closing the panel of one who is leaving must not hide that they are.
        const standing = now === "leaving" && wanted === "closed" ? now : wanted;
        return { type: "standing-changed", data: { providerId, standing } };
      }),
  },
  "update-provider": {
    needs: "changeable",
    decide: (campaign, { type: _, ...data }) =>
      about(campaign, data.providerId, () => ({ type: "provider-updated", data })),
  },
};

function change(campaign: Campaign, providerId: string, fields: Partial<Provider>, hasNewPlaces?: boolean): void {
  const position = positionOf(campaign.providerIndex, providerId);
  const provider = campaign.providers[position];
  noteIfFull(campaign, position);
  Object.assign(provider, fields);
  if (provider.standing !== "gone") campaign.ongoing?.gone.delete(position);
  else if (!campaign.ongoing?.gone.has(position)) campaign.ongoing?.gone.set(position, Date.parse(campaign.at));
  if (provider.holders.size > provider.capacity && !campaign.ongoing)
    throw new Error(`Campaign ${campaign.id}: a cut would leave a provider overfull`);
  notePlaces(campaign, position);
  if (hasNewPlaces) offerNewPlaces(campaign, position);
}

export const evolvers: Evolvers<typeof events> = {
  "capacity-cut-started"(campaign, { patientIds = [], ...change }, commandId): void {
    const moves = patientIds.map((patientId) => ({ patientId, from: change.providerId, to: null }));
    const groups = moves.length > 0 ? [{ moves, by: "clinic" as const }] : [];
    campaign.series = { ...NO_GROUPS, kind: "cut", commandId: commandId ?? campaign.series?.commandId, groups, change };
    if (commandId) campaign.answers.set(commandId, { released: [] });
  },
  "capacity-changed"(campaign, { providerId, capacity, hasLeft, raised, isTentative = false, startsAt = "" }): void {
    campaign.series = undefined;
    const position = positionOf(campaign.providerIndex, providerId);
    const provider = campaign.providers[position];
    if (!hasLeft && !startsAt) noteOpenings(campaign, position, capacity - provider.capacity);
    // Should they come back, whatever a roster says of their places is news.
    if (hasLeft && campaign.ongoing) provider.listed = { ...provider.listed, places: undefined };
    provider.planned &&= provider.planned.filter(
      (step) => !hasLeft && !(Date.parse(step.startsAt) <= Date.parse(startsAt)),
    );
    change(campaign, providerId, { capacity, isTentative, ...(hasLeft && { standing: "gone" }) }, raised);
  },
  "provider-added": (campaign, given) =>
    addProvider(campaign, { ...given, isByHand: !given.listed && !given.isTentative }),
  "provider-updated"({ providers, providerIndex }, { providerId, name, details, listed, facts, panelSize }): void {
    Object.assign(
      providers[positionOf(providerIndex, providerId)],
      { name, details, listed },
      facts && { facts },
      panelSize !== undefined && { panelSize },
    );
  },
  "standing-changed"(campaign, { providerId, standing }): void {
    campaign.departures = campaign.departures.filter((id) => id !== providerId);
    if (campaign.ongoing?.toClose)
      campaign.ongoing.toClose = campaign.ongoing.toClose.filter((id) => id !== providerId);
    const position = positionOf(campaign.providerIndex, providerId);
    const { occasion } = campaign.cohorts.get(absenceOf(campaign, position)?.definition.cohort ?? "") ?? {};
    // A leave has closed the panel already, so closing it again is meant for the time after.
    if (occasion && campaign.providers[position].standing === "closed") occasion.standingBefore = "closed";
    change(campaign, providerId, { standing }, standing === "open");
  },
};

/** It follows in the command by which they joined, so they have gained nobody. */
export function closeNextJoined({ ongoing }: ReadonlyCampaign): Answer {
  const providerId = ongoing?.toClose?.[0];
  return providerId === undefined ? undefined : { type: "standing-changed", data: { providerId, standing: "closed" } };
}

/** The providers whom a cohort is leaving stop gaining patients as it joins, and not before. */
export function markNextLeaving({ departures, providers, providerIndex }: ReadonlyCampaign): Answer {
  for (const providerId of departures) {
    const { standing } = providers[providerIndex.get(providerId) ?? providers.length] ?? {};
    if (standing === "open" || standing === "closed")
      return { type: "standing-changed", data: { providerId, standing: "leaving" } };
  }
  return undefined;
}
