import type { MenuSource } from "../compare/compare.ts";

export type Meaning = [term: string, meaning: string];

const POLICY_MEANINGS: Record<MenuSource, string> = {
  optimized: "Menus searched for the whole group, allowing for patients who will not respond.",
  bipartite: "One provider each, with a place held for the patient.",
  grouping: "As bipartite, but small groups of patients share their providers.",
  greedy: "Any providers that the patient may see, cut at random to the menu size.",
  random: "About half of the providers that the patient may see, cut at random to the menu size.",
  top: "Each patient's own best providers, whatever the others are offered. Most portals do this.",
  live: "Each menu is chosen when the patient looks, from the places that are left and who else needs them.",
  unlearned: "The optimized menus of the weights before learning, judged by what was learned.",
  given: "The menus that were supplied for this comparison.",
};

export const METRIC_MEANINGS: Meaning[] = [
  ["Match rate", "The share of all patients who choose a provider and get a place."],
  ["Match quality", "How well patient and provider fit, averaged over all patients. An unmatched patient counts as 0."],
];

/** The same in an ongoing campaign. */
export const ASKING_MEANINGS: Meaning[] = [
  [
    "Asking",
    "One time that one patient was asked to choose. Patients who came with a provider and never were do not count.",
  ],
  ["Match rate", "The share of askings in which the patient chose a provider and got a place."],
  [
    "Match quality",
    "How well patient and provider fit, averaged over all askings. One with no such choice counts as 0.",
  ],
];

export const PLACING_MEANINGS: Meaning[] = [
  ["Placed", "The share of all patients who end with a provider, whether they chose one or were assigned."],
  ["Placed quality", "Match quality, counting those who were assigned too."],
];

export const WELFARE_MEANING: Meaning = [
  "Welfare",
  "Match quality, with each unmatched patient counted at their outside option.",
];

export const meaningOf = (source: MenuSource): Meaning => [source, POLICY_MEANINGS[source]];
