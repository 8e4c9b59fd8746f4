import { z } from "zod";

export const POLICIES = ["optimized", "bipartite", "grouping", "greedy", "random", "top"] as const;

export function between(low: number, high: number): z.ZodNumber {
  const error = `must be a number from ${low} to ${high}`;
  return z.number({ error }).min(low, { error }).max(high, { error });
}

export function wholeBetween(low: number, high: number): z.ZodNumber {
  const error = `must be a whole number from ${low} to ${high}`;
  return z.number({ error }).min(low, { error }).max(high, { error }).multipleOf(1, { error });
}

/** How menus are planned: the one place that holds each setting's range and default. */
export const planSettingsSchema = z.object({
  policy: z.enum(POLICIES, { error: `must be one of ${POLICIES.join(", ")}` }).default("optimized"),
  responseRate: between(0, 1).default(0.5).describe("The chance that a patient responds"),
  menuSize: wholeBetween(1, 1000).default(5).describe("The most providers on one menu"),
  minMenuSize: wholeBetween(0, 1000).default(0).describe("The fewest providers on a menu, where that many are allowed"),
  groupSize: wholeBetween(2, 5).default(3).describe("The largest group of the grouping policy"),
  outsideOption: between(0, 1e9).optional().describe("A patient takes nobody who is worth less than this"),
  noise: between(0, 1).default(0).describe("How far the true quality may be from the given one"),
  temperature: between(0, 1e9).default(0).describe("The randomness of a logit choice"),
  matchWeight: between(0, 1e9).default(0).describe("What a match is worth beyond its quality"),
  balance: between(0, 1e9).default(0).describe("The weight of even workloads"),
  effort: between(0.01, 100).default(1).describe("A multiple of the default amount of search"),
  seed: wholeBetween(0, 2 ** 32 - 1)
    .default(0)
    .describe("The same seed gives the same result"),
  placeEveryone: z
    .boolean()
    .optional()
    .describe("Those who do not choose will be placed, so hold the places they need"),
  liveMenus: z.boolean().optional().describe("Choose each patient's menu when they look"),
  togetherness: between(0, 1e9)
    .optional()
    .describe("The quality that it is worth for one more member to share the provider of their household"),
});
export type PlanSettings = z.infer<typeof planSettingsSchema>;
