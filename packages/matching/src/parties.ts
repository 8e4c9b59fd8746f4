/** A party is the members of a household who are offered one menu, and are expected to answer as one. */
import { findPair, forCommonProviders } from "./instances.ts";
import { createMarket, type Market } from "./market.ts";
import { indices, mean } from "./numbers.ts";
import { defaultTogetherness, listHouseholds } from "./placement/households.ts";
import type { Instance, PlanSettings } from "./types.ts";

/** Per patient, the first of their party, and the next member after them or -1. Most are a party of one. */
export interface Parties {
  lead: Int32Array;
  next: Int32Array;
}

/** Providers in rising order, and their mean quality for a party. */
export interface SharedRow {
  providers: ArrayLike<number>;
  quality: ArrayLike<number>;
  from: number;
  to: number;
}

export function membersOf(parties: Parties | undefined, lead: number): number[] {
  const members = [lead];
  for (let member = parties?.next[lead] ?? -1; parties && member >= 0; member = parties.next[member])
    members.push(member);
  return members;
}

/** The providers who may take all of them. Two or more also need a provider with that many places. */
export function sharedRow(instance: Instance, members: number[]): SharedRow {
  const { rowStart, provider, quality, capacity } = instance;
  if (members.length === 1) {
    return { providers: provider, quality, from: rowStart[members[0]], to: rowStart[members[0] + 1] };
  }
  const row = { providers: [] as number[], quality: [] as number[] };
  forCommonProviders(instance, members, (common, total) => {
    if (capacity[common] < members.length) return;
    row.providers.push(common);
    row.quality.push(total / members.length);
  });
  return { ...row, from: 0, to: row.providers.length };
}

/** A household is a party if one provider suits all, at no more cost than togetherness is worth. If not, its children may be. */
export function findParties(instance: Instance, settings: PlanSettings): Parties | undefined {
  const { households, patients, capacity } = instance;
  if (!households || settings.togetherness === 0) return undefined;
  const { togetherness = defaultTogetherness(instance) } = settings;
  function bestQuality(members: number[]): number {
    const { providers, quality, from, to } = sharedRow(instance, members);
    let best = -Infinity;
    for (let at = from; at < to; at++) if (quality[at] > best && capacity[providers[at]] > 0) best = quality[at];
    return best;
  }
  function staysTogether(members: number[]): boolean {
    if (members.length < 2) return false;
    const loss = mean(members.map((member) => bestQuality([member]))) - bestQuality(members);
    return loss * members.length <= togetherness * (members.length - 1);
  }
  const parties = { lead: Int32Array.from(indices(patients)), next: new Int32Array(patients).fill(-1) };
  for (const { members } of listHouseholds(households)) {
    const party = [members, members.filter((member) => households.isChild?.[member])].find(staysTogether) ?? [];
    party.forEach((member, rank) => {
      parties.lead[member] = party[0];
      parties.next[member] = party[rank + 1] ?? -1;
    });
  }
  return parties;
}

/** The parties that these responders form, each led by its first. Everyone else is alone. */
export function partiesAmong({ lead }: Parties, responders: Int32Array): Parties {
  const among = { lead: Int32Array.from(indices(lead.length)), next: new Int32Array(lead.length).fill(-1) };
  const latestOf = new Map<number, number>();
  for (const patient of responders) {
    const before = latestOf.get(lead[patient]);
    latestOf.set(lead[patient], patient);
    if (before === undefined) continue;
    among.lead[patient] = among.lead[before];
    among.next[before] = patient;
  }
  return among;
}

/** The instance in which each member of a party has the party's shared row. */
export function pooledInstance(instance: Instance, parties: Parties | undefined): Instance {
  if (!parties) return instance;
  const rowStart = new Int32Array(instance.patients + 1);
  const provider = new Int32Array(instance.provider.length);
  const quality = new Float64Array(provider.length);
  let pairs = 0;
  parties.lead.forEach((lead, patient) => {
    const row =
      lead === patient
        ? sharedRow(instance, membersOf(parties, lead))
        : { providers: provider, quality, from: rowStart[lead], to: rowStart[lead + 1] };
    for (let at = row.from; at < row.to; at++) {
      provider[pairs] = row.providers[at];
      quality[pairs++] = row.quality[at];
    }
    rowStart[patient + 1] = pairs;
  });
  return { ...instance, rowStart, provider: provider.subarray(0, pairs), quality: quality.subarray(0, pairs) };
}

/** The market in which each party responds as one, at its members' mean rate. */
function withParties(market: Market, parties: Parties | undefined): Market {
  if (!parties) return market;
  const rate = market.rate.slice();
  parties.lead.forEach((lead, patient) => {
    rate[patient] = lead === patient ? mean(membersOf(parties, lead).map((member) => market.rate[member])) : rate[lead];
  });
  return { ...market, rate, parties };
}

export function marketOf(instance: Instance, settings: PlanSettings): Market {
  return withParties(createMarket(instance, settings), findParties(instance, settings));
}

/** The providers of the patient's household who are placed already, as far as the patient may join them. */
export function relativesProviders(instance: Instance, patient: number): number[] {
  const { households, capacity } = instance;
  const placedWith = households?.placedWith?.[households.of[patient]] ?? [];
  return [...new Set(placedWith)].filter(
    (provider) => capacity[provider] > 0 && findPair(instance, patient, provider) >= 0,
  );
}
