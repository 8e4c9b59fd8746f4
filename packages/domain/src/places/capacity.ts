/** Providers join, leave and change their capacity. A cut below the places taken releases the latest first. */
import { z } from "zod";
import { capacitySchema, idSchema } from "../campaign/fields.ts";
import { LIMITS } from "../campaign/limits.ts";
import { type Answer, type Deciders, type Evolvers, noSuchProvider, refuse } from "../campaign/rules.ts";
import { CHANGEABLE } from "../campaign/stage.ts";
import { positionOf, type ReadonlyCampaign } from "../campaign/state.ts";
import { offerNewPlaces } from "../menus/fresh-menus.ts";
import { addProvider } from "../patients/enrolling.ts";
import { rosterProviderSchema } from "../patients/roster.ts";
import type { EventData } from "../wire/events.ts";
import { notePlaces } from "./holds.ts";
import { releaseOf } from "./moving.ts";

const release = z.boolean().default(false);
const capacityChange = z.object({ providerId: idSchema, capacity: capacitySchema, hasLeft: z.boolean() });

export const actions = [
  z.object({ type: z.literal("set-capacity"), providerId: idSchema, capacity: capacitySchema, release }),
  z.object({ type: z.literal("remove-provider"), providerId: idSchema, release }),
  z.object({ type: z.literal("add-provider"), provider: rosterProviderSchema }),
] as const;

export const events = {
  "capacity-cut-started": capacityChange,
  "capacity-changed": capacityChange.extend({
    raised: z.boolean().optional().describe("There are new places, which patients who have no menu are offered"),
  }),
  "provider-added": rosterProviderSchema,
};

function decideChange(campaign: ReadonlyCampaign, data: EventData<"capacity-cut-started">, release: boolean): Answer {
  const position = campaign.providerIndex.get(data.providerId);
  if (position === undefined) return noSuchProvider(data.providerId);
  const { capacity, holders } = campaign.providers[position];
  if (data.capacity > capacity) return { type: "capacity-changed", data: { ...data, raised: true } };
  if (holders.size <= data.capacity) return { type: "capacity-changed", data };
  if (release) return { type: "capacity-cut-started", data };
  return refuse(
    "would-release-matches",
    `${holders.size - data.capacity} of the ${holders.size} matched with ${data.providerId} would lose their place. Ask to release them, and the latest matches go first.`,
  );
}

export const deciders: Deciders<"set-capacity" | "remove-provider" | "add-provider"> = {
  "set-capacity": {
    stages: CHANGEABLE,
    decide: (campaign, { providerId, capacity, release }) =>
      decideChange(campaign, { providerId, capacity, hasLeft: false }, release),
  },
  "remove-provider": {
    stages: CHANGEABLE,
    decide: (campaign, { providerId, release }) =>
      decideChange(campaign, { providerId, capacity: 0, hasLeft: true }, release),
  },
  "add-provider": {
    stages: CHANGEABLE,
    decide({ providerIndex }, { provider }): Answer {
      if (providerIndex.has(provider.id))
        return refuse("already-exists", `There is a provider ${provider.id} already.`);
      if (providerIndex.size >= LIMITS.providers)
        return refuse("invalid", "The campaign is at its limit of providers.");
      return { type: "provider-added", data: provider };
    },
  },
};

export const evolvers: Evolvers<keyof typeof events> = {
  "capacity-cut-started"(campaign, data, { commandId }): void {
    const { holders } = campaign.providers[positionOf(campaign.providerIndex, data.providerId)];
    campaign.cut = { ...data, toRelease: [...holders].slice(data.capacity) };
    const released = campaign.cut.toRelease.map((patient) => campaign.patients[patient].id);
    if (commandId) campaign.answers.set(commandId, { released });
  },
  "capacity-changed"(campaign, { providerId, capacity, hasLeft, raised }): void {
    const position = positionOf(campaign.providerIndex, providerId);
    const provider = campaign.providers[position];
    if (provider.holders.size > capacity)
      throw new Error(`Campaign ${campaign.id}: a cut would leave a provider overfull`);
    campaign.cut = undefined;
    Object.assign(provider, { capacity, hasLeft, wasFull: provider.wasFull || provider.holders.size === capacity });
    notePlaces(campaign, position);
    if (raised) offerNewPlaces(campaign, position);
  },
  "provider-added": (campaign, provider) => void addProvider(campaign, provider),
};

export function continueCut(campaign: ReadonlyCampaign): Answer {
  if (!campaign.cut) return undefined;
  const { providerId, capacity, hasLeft, toRelease } = campaign.cut;
  const position = toRelease.at(-1);
  if (position === undefined) return { type: "capacity-changed", data: { providerId, capacity, hasLeft } };
  return releaseOf(campaign, campaign.patients[position], "capacity-cut");
}
