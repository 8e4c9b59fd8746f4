/**
 * Changes that happen all or not at all, and only if their premises hold. Each step is first tried on the campaign as it
 * stands, and one refusal refuses them all. Then each has the events that it would have had as a command of its own.
 * Steps that are too large for one command are staged ahead of it, and do nothing until it comes.
 */

import { type ZodType, z } from "zod";
import { newProvider } from "../patients/enrolling.ts";
import type { NewProvider } from "../patients/roster.ts";
import { countSchema, idSchema } from "./fields.ts";
import { type Premise, premiseSchema, refuseIfChanged } from "./premises.ts";
import { type Refused, refuse } from "./rules.ts";
import type { Campaign, ReadonlyCampaign } from "./state.ts";

const stagedSchema = z.object({ batchId: idSchema, parts: countSchema }).describe("The staged steps, which come first");

/** `step` is every action of the other subjects. */
export function schemasOver<Step>(step: ZodType<Step>) {
  const started = z.object({ steps: z.array(step), staged: stagedSchema.optional() });
  const part = z.object({ batchId: idSchema, index: countSchema, steps: z.array(step) });
  return {
    actions: [
      started.extend({ type: z.literal("all-or-none"), premises: z.array(premiseSchema).optional() }),
      part.extend({ type: z.literal("stage-steps") }),
    ] as const,
    events: { "steps-started": started, "steps-staged": part },
  };
}

interface Started<Step> {
  steps: Step[];
  staged?: z.infer<typeof stagedSchema>;
}

interface Part<Step> {
  batchId: string;
  index: number;
  steps: Step[];
}

type Decide<Step, Event> = (campaign: ReadonlyCampaign, step: Step, at: string) => Event | Refused | undefined;

const isRefusal = (answer?: { type: string }): answer is Refused => answer?.type === "command-refused";

const NOTHING_LEFT = refuse("changed", "There was nothing left to do.");

/** A step may be about a provider who joins in an earlier one. */
function knowing(campaign: ReadonlyCampaign, joining: NewProvider[]): ReadonlyCampaign {
  const [providerIndex, providers] = [new Map(campaign.providerIndex), [...campaign.providers]];
  for (const provider of joining)
    if (!providerIndex.has(provider.id)) providerIndex.set(provider.id, providers.push(newProvider(provider)) - 1);
  return { ...campaign, providerIndex, providers };
}

/** A single step answers with its own event. */
export function start<Step extends { type: string; provider?: NewProvider }, Event extends { type: string }>(
  campaign: ReadonlyCampaign,
  { steps, staged, premises }: Started<Step> & { premises?: Premise[] },
  at: string,
  decide: Decide<Step, Event>,
): Event | Refused | { type: "steps-started"; data: Started<Step> } {
  const changed = refuseIfChanged(campaign, premises);
  if (changed) return changed;
  if (!staged && steps.length === 1) return decide(campaign, steps[0], at) ?? NOTHING_LEFT;
  const { batchId, parts = [] } = (staged && campaign.staged) ?? {};
  if (staged && (batchId !== staged.batchId || parts.length !== staged.parts))
    return refuse("changed", "Another large change was sent at the same time, so nothing was done. Send it again.");
  const all = [...(parts.flat() as Step[]), ...steps];
  const joining = all.flatMap(({ provider }) => provider ?? []);
  const joined = knowing(campaign, joining);
  for (const step of all) {
    const answer = decide(step.provider ? campaign : joined, step, at);
    if (isRefusal(answer)) return answer;
  }
  return { type: "steps-started", data: { steps, staged } };
}

/** One batch is staged at a time. The first part of another takes its place. */
export function stage<Step>(
  { staged }: ReadonlyCampaign,
  { batchId, index, steps }: Part<Step>,
): { type: "steps-staged"; data: Part<Step> } | undefined {
  const isNext = staged?.batchId === batchId ? index === staged.parts.length : index === 0;
  return isNext ? { type: "steps-staged", data: { batchId, index, steps } } : undefined;
}

/** A step always has an event, so that a fold can count them. */
export function nextStep<Step, Event>(
  campaign: ReadonlyCampaign,
  decide: Decide<Step, Event>,
): Event | Refused | undefined {
  const step = campaign.steps?.all[campaign.steps.next] as Step | undefined;
  return step && (decide(campaign, step, campaign.at) ?? NOTHING_LEFT);
}

/** Comes before each event. One that continues no series is the first of the next step. */
export function countStep(campaign: Campaign): void {
  const { steps, series } = campaign;
  if (steps && !series && ++steps.next === steps.all.length) campaign.steps = undefined;
}

export const evolvers = {
  "steps-staged"(campaign: Campaign, { batchId, index, steps }: Part<object>): void {
    campaign.staged = { batchId, parts: [...((index > 0 && campaign.staged?.parts) || []), steps] };
  },
  "steps-started"(campaign: Campaign, { steps, staged }: Started<object>, commandId?: string): void {
    const all = [...((staged && campaign.staged?.parts.flat()) ?? []), ...steps];
    if (staged) campaign.staged = undefined;
    campaign.steps = all.length > 0 ? { all, next: 0, commandId } : undefined;
  },
};
