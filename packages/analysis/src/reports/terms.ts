import type { Contender } from "../compare/compare.ts";

export const POLICY_MEANINGS: Record<Contender, string> = {
  optimized: "Menus searched for the whole group, allowing for patients who will not respond.",
  bipartite: "One provider each, with a place held for the patient.",
  grouping: "As bipartite, but small groups of patients share their providers.",
  greedy: "Any providers that the patient may see, cut at random to the menu size.",
  random: "About half of the providers that the patient may see, cut at random to the menu size.",
  top: "Each patient's own best providers, whatever the others are offered. Most portals do this.",
  given: "The menus that were supplied for this comparison.",
};

export const METRIC_MEANINGS: [string, string][] = [
  ["Match rate", "The share of all patients who end with a provider."],
  ["Match quality", "How well patient and provider fit, averaged over all patients. An unmatched patient counts as 0."],
];
