/** A capacity can begin later. Several make a ramp, such as that of a new hire. None releases a patient. */
import { z } from "zod";
import { capacitySchema, idSchema, momentSchema } from "../campaign/fields.ts";
import { LIMITS } from "../campaign/limits.ts";
import { type AnswerIn, type Deciders, type Evolvers, noSuchProvider, refuse } from "../campaign/rules.ts";
import { positionOf, providerWithId } from "../campaign/state.ts";
import { NOT_ONGOING } from "../ongoing/terms.ts";
import type { events as providerEvents } from "./providers.ts";

const plan = z.object({
  providerId: idSchema,
  startsAt: momentSchema,
  capacity: capacitySchema.nullable().describe("Null takes back what was planned for that time"),
});

export const actions = [
  plan.extend({ type: z.literal("plan-capacity") }),
  z.object({ type: z.literal("start-capacity-if-due"), providerId: idSchema }),
] as const;

export const events = { "capacity-planned": plan };

type Answer = AnswerIn<typeof events & typeof providerEvents>;

const isSame = (a: string, b: string): boolean => Date.parse(a) === Date.parse(b);

export const deciders: Deciders<typeof actions, Answer> = {
  "plan-capacity": {
    needs: "changeable",
    decide(campaign, { providerId, startsAt, capacity }, at): Answer {
      const provider = providerWithId(campaign, providerId);
      if (!provider) return noSuchProvider(providerId);
      if (!campaign.ongoing) return NOT_ONGOING;
      if (provider.standing === "gone") return refuse("wrong-stage", `${provider.name ?? providerId} has left.`);
      const { planned = [] } = provider;
      const isKnown = planned.some((step) => isSame(step.startsAt, startsAt));
      if (capacity === null && !isKnown) return refuse("not-found", "No capacity is planned for that time.");
      if (capacity !== null && Date.parse(startsAt) <= Date.parse(at))
        return refuse("invalid", `The start ${startsAt} has passed. Give a later one, or none.`);
      if (!isKnown && planned.length >= LIMITS.plannedCapacities)
        return refuse("invalid", `A provider can have at most ${LIMITS.plannedCapacities} capacities planned.`);
      return { type: "capacity-planned", data: { providerId, startsAt, capacity } };
    },
  },
  /** A timer sends it. After an outage several may be due, and the latest counts. */
  "start-capacity-if-due": {
    needs: "changeable",
    decide(campaign, { providerId }, at): Answer {
      const { planned = [] } = providerWithId(campaign, providerId) ?? {};
      const due = planned.findLast(({ startsAt }) => Date.parse(startsAt) <= Date.parse(at));
      return due && { type: "capacity-changed", data: { providerId, ...due, hasLeft: false } };
    },
  },
};

export const evolvers: Evolvers<typeof events> = {
  "capacity-planned"({ providers, providerIndex }, { providerId, startsAt, capacity }): void {
    const provider = providers[positionOf(providerIndex, providerId)];
    const others = provider.planned?.filter((step) => !isSame(step.startsAt, startsAt)) ?? [];
    provider.planned = [...others, ...(capacity === null ? [] : [{ startsAt, capacity }])].sort(
      (a, b) => Date.parse(a.startsAt) - Date.parse(b.startsAt),
    );
  },
};
