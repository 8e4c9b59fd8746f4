/** The providers: their standing, and their capacities now and later. */
import type { NewProvider } from "@empanel/domain";
import { type Account, notePlaces } from "./account.ts";
import type { Entries } from "./rounds.ts";

export function addProvider(account: Account, { id, capacity, planned = [] }: NewProvider): void {
  account.providerIds.push(id);
  const later = new Map(planned.map((step) => [Date.parse(step.startsAt), step.capacity]));
  account.places.set(id, { capacity, taken: 0, gains: 0, later });
  notePlaces(account, id);
}

export const PROVIDER_ENTRIES = {
  "provider-added": addProvider,
  "standing-changed"(account, { providerId, standing }): void {
    if (standing === "open") account.closed.delete(providerId);
    else account.closed.add(providerId);
    Object.assign(account.places.get(providerId) ?? {}, { hasLeft: false });
    notePlaces(account, providerId);
  },
  "capacity-planned"({ places }, { providerId, startsAt, capacity }): void {
    const { later } = places.get(providerId) ?? {};
    if (capacity === null) later?.delete(Date.parse(startsAt));
    else later?.set(Date.parse(startsAt), capacity);
  },
  "capacity-changed"(account, { providerId, capacity, hasLeft, startsAt }, report, at): void {
    const places = account.places.get(providerId);
    if (!places) return;
    const startMs = Date.parse(startsAt ?? "");
    if (startsAt && (startMs > Date.parse(at) || places.later.get(startMs) !== capacity))
      report("unplanned-capacity", `${providerId} got a capacity of ${capacity} at ${at}, which was not the plan`);
    for (const ms of places.later.keys()) if (hasLeft || ms <= startMs) places.later.delete(ms);
    Object.assign(places, { capacity, hasLeft });
    // The limit of an ongoing campaign's panel may be lowered beneath it.
    if (places.taken > capacity && (hasLeft || !account.ongoing))
      report("over-capacity", `${providerId} was cut below its matches`);
    if (hasLeft && account.ongoing) account.closed.add(providerId);
    notePlaces(account, providerId);
  },
} satisfies Partial<Entries>;
