/** A party is those who are answered for from one link: a guardian and their wards, or one patient alone. */
import { forCommonProviders } from "./instances.ts";
import { indices } from "./numbers.ts";
import type { Instance } from "./types.ts";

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

/** Each of these lists as a party, in its order. Everyone else is alone. */
export function partiesOf(patients: number, lists: Iterable<number[]>): Parties {
  const parties = { lead: Int32Array.from(indices(patients)), next: new Int32Array(patients).fill(-1) };
  for (const members of lists) {
    members.forEach((member, rank) => {
      parties.lead[member] = members[0];
      parties.next[member] = members[rank + 1] ?? -1;
    });
  }
  return parties;
}

/** A guardian comes first in their party. There are no parties where all answer alone. */
export function findParties({ households, patients }: Instance): Parties | undefined {
  const families = new Map<number, number[]>();
  households?.answeredBy?.forEach((guardian, ward) => {
    if (guardian !== ward && !families.get(guardian)?.push(ward)) families.set(guardian, [guardian, ward]);
  });
  return families.size > 0 ? partiesOf(patients, families.values()) : undefined;
}

/** The parties that these responders form. A guardian who is among them still leads. Everyone else is alone. */
export function partiesAmong({ lead }: Parties, responders: Int32Array): Parties {
  const lists = new Map<number, number[]>();
  for (const patient of responders) {
    const others = lists.get(lead[patient]) ?? [];
    lists.set(lead[patient], patient === lead[patient] ? [patient, ...others] : [...others, patient]);
  }
  return partiesOf(lead.length, lists.values());
}

/** The instance in which each member of a party has the party's shared row, or their own where that is empty. */
export function pooledInstance(instance: Instance, parties: Parties | undefined): Instance {
  if (!parties) return instance;
  const rowStart = new Int32Array(instance.patients + 1);
  const provider = new Int32Array(instance.provider.length);
  const quality = new Float64Array(provider.length);
  let pairs = 0;
  // The members of a party mostly follow one another, so only the latest party's row is kept.
  let latest: { lead: number; row: SharedRow } | undefined;
  parties.lead.forEach((lead, patient) => {
    if (latest?.lead !== lead) latest = { lead, row: sharedRow(instance, membersOf(parties, lead)) };
    const row = latest.row.to > latest.row.from ? latest.row : sharedRow(instance, [patient]);
    for (let at = row.from; at < row.to; at++) {
      provider[pairs] = row.providers[at];
      quality[pairs++] = row.quality[at];
    }
    rowStart[patient + 1] = pairs;
  });
  return { ...instance, rowStart, provider: provider.subarray(0, pairs), quality: quality.subarray(0, pairs) };
}
