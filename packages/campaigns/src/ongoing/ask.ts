/** Staff ask a provider's patients to choose: for a departure, a leave or a relief. The preview runs the ledger on a copy. */

import { randomUUID } from "node:crypto";
import {
  answerTo,
  cohortNameSchema,
  copyCampaign,
  dayAt,
  dayOf,
  dayOrMomentSchema,
  digestOf,
  handle,
  idSchema,
  isDay,
  isoTime,
  type OccasionTerms,
  occasionSchema,
  overLimit,
  PANEL_OCCASIONS,
  patientsIn,
  patientsOf,
  positionOf,
  premise,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  type ReadonlyProvider,
  type Step,
  whomToRelieve,
} from "@empanel/domain";
import { z } from "zod";
import { carryOut, checkPreview, idOfAsking, previewIdSchema, throwIfRefused } from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";
import { checkIsOngoing, findProvider } from "../client/find.ts";
import { task } from "../client/task.ts";
import { destinationsOf } from "../placing/destinations.ts";
import { hardshipSchema, previewHardships } from "../placing/hardships.ts";
import { countUnplaced } from "../placing/kept-shortfalls.ts";
import { planRest } from "../placing/plan-rest.ts";
import { shortfallsOf } from "../placing/shortfalls.ts";
import { checkNotPast, dayAfter, eveOf, momentOf, usualDeadline } from "./days.ts";
import { placementsOf, reliefMoves } from "./relief-moves.ts";
import { stepsBeforeAsking } from "./rescoring.ts";

const { shape } = occasionSchema;

const input = z.strictObject({
  id: cohortNameSchema
    .optional()
    .describe("The cohort's name. Default: made of the occasion, the provider and the day"),
  occasion: z.enum(PANEL_OCCASIONS, {
    error: `must be one of ${PANEL_OCCASIONS.join(", ")}. New patients are asked as they are added`,
  }),
  providerId: idSchema,
  date: dayOrMomentSchema.optional().describe("The last day of a departure, or the first of a leave"),
  until: shape.until.describe("The day or time at which the provider is back from a leave, and the patients return"),
  count: shape.count.describe("How many a relief should move. Default: as many as the panel is over its limit"),
  deadline: dayOrMomentSchema
    .optional()
    .describe(
      "When the silent are placed, or a relief's offer ends. A day counts whole. Default: the day before date, or at short notice in 3 days",
    ),
  hold: z.boolean().default(false).describe("Keep it as a draft, which asks nobody until it is published"),
  message: shape.message,
  preview: z.boolean().default(false).describe("Only say what would happen"),
  previewId: previewIdSchema,
});
export type Ask = z.infer<typeof input>;

export const askedSchema = z.object({
  cohort: z.string(),
  asked: z.int().describe("How many patients are asked, or would be"),
  previewId: z.string().optional().describe("In a preview. Send it back to ask just these patients, or nobody"),
  terms: occasionSchema.optional().describe("In a preview: the occasion with its defaults"),
  patientIds: z.array(z.string()).optional().describe("In a preview"),
  destinations: z
    .array(z.object({ providerId: z.string(), patients: z.int() }))
    .optional()
    .describe("In a preview: where they would go if all were placed today, or if a relief moved its count"),
  unplaced: z
    .int()
    .optional()
    .describe(
      "In a preview: for how many more there would be no place today, be they of these patients or of those who wait already",
    ),
  meanLoss: z.number().optional().describe("In a preview of a relief: the quality that a move would cost, on average"),
  hardships: z.array(hardshipSchema).optional().describe("In a preview: who would be worse off, and how"),
});
export type Asked = z.infer<typeof askedSchema>;

const ONLY_FOR = { date: ["departure", "leave"], until: ["leave"], count: ["relief"] };

function freeName(campaign: ReadonlyCampaign, { occasion, providerId }: Ask, nowMs: number): string {
  const stem = `${occasion}-${providerId.replace(/[\p{C}/\\]/gu, "-").slice(0, 32)}-${dayAt(campaign, nowMs)}`;
  for (let turn = 1; ; turn++) {
    const name = turn === 1 ? stem : `${stem}-${turn}`;
    if (!campaign.cohorts.has(name)) return name;
  }
}

function countOf(provider: ReadonlyProvider, count?: number): number {
  const { id, name = id } = provider;
  if (count === undefined && overLimit(provider) === 0)
    throw new RefusedError("invalid", `count: say how many should move, since ${name} is not over the limit.`);
  return count ?? overLimit(provider);
}

/** The moment at which a leave ends. */
export function endOfLeave(campaign: ReadonlyCampaign, until: string, date: string | undefined, nowMs: number): string {
  checkNotPast(campaign, "until", until, nowMs);
  const endsAt = momentOf(campaign, until);
  if (Date.parse(endsAt) <= Math.max(nowMs, date ? Date.parse(momentOf(campaign, date)) : 0))
    throw new RefusedError(
      "invalid",
      "until: the day of the return must come after today, and after the leave begins.",
    );
  return endsAt;
}

function termsOf(campaign: ReadonlyCampaign, ask: Ask, nowMs: number): OccasionTerms {
  const { occasion, providerId, until, hold, message } = ask;
  checkIsOngoing(campaign);
  const provider = findProvider(campaign, providerId);
  for (const [field, kinds] of Object.entries(ONLY_FOR))
    if (ask[field as keyof Ask] !== undefined && !kinds.includes(occasion))
      throw new RefusedError("invalid", `${field}: only a ${kinds.join(" or a ")} has that.`);
  const date = ask.date && dayOf(campaign, ask.date);
  if (date) checkNotPast(campaign, "date", date, nowMs);
  if (ask.deadline) checkNotPast(campaign, "deadline", ask.deadline, nowMs);
  const given = ask.deadline && (isDay(ask.deadline) ? eveOf(campaign, dayAfter(ask.deadline)) : ask.deadline);
  const deadline = given ?? usualDeadline(campaign, date, nowMs);
  const lastMoment = occasion === "departure" && date ? momentOf(campaign, dayAfter(date)) : undefined;
  const endsAt = until ? endOfLeave(campaign, until, date, nowMs) : lastMoment;
  if (until && given && Date.parse(given) > Date.parse(endsAt ?? ""))
    throw new RefusedError("invalid", "deadline: it must come before the provider is back, or nobody would get cover.");
  const count = occasion === "relief" ? countOf(provider, ask.count) : undefined;
  const cohort = ask.id ?? freeName(campaign, ask, nowMs);
  return { cohort, occasion, providerId, date, until, endsAt, count, deadline, hold, message };
}

function whoIsAsked(campaign: ReadonlyCampaign, { providerId, count }: OccasionTerms): ReadonlyPatient[] {
  const provider = positionOf(campaign.providerIndex, providerId);
  if (count !== undefined) return patientsIn(whomToRelieve(campaign, provider, count));
  return Array.from(campaign.providers[provider].holders, (position) => campaign.patients[position]);
}

const idOfPreview = (terms: OccasionTerms, asked: ReadonlyPatient[]): string =>
  digestOf([{ ...terms, hold: undefined }, asked.map(({ id }) => id)]);

const refreshing = (client: Client, campaign: ReadonlyCampaign, terms: OccasionTerms): Promise<Step[]> =>
  stepsBeforeAsking(client, campaign, positionOf(campaign.providerIndex, terms.providerId), terms.occasion);

function afterSteps(campaign: ReadonlyCampaign, steps: Step[], nowMs: number): ReadonlyCampaign {
  if (steps.length === 0) return campaign;
  const copy = copyCampaign(campaign);
  for (const action of steps) handle(copy, { action, at: isoTime(nowMs) }, copy.input + 1, []);
  return copy;
}

function openedOn(campaign: ReadonlyCampaign, terms: OccasionTerms, nowMs: number): ReadonlyCampaign {
  const action = { type: "ask-panel", terms: { ...terms, hold: false } } as const;
  const command = { action, at: isoTime(nowMs), commandId: "preview" };
  const answer = answerTo(campaign, command, campaign.input + 1);
  if (typeof answer === "object" && answer.event.type === "command-refused")
    throw new RefusedError(answer.event.data.code, answer.event.data.message);
  const copy = copyCampaign(campaign);
  handle(copy, command, copy.input + 1, []);
  return copy;
}

/** A copy of the campaign in which the occasion has opened. It throws what the ledger would refuse. */
export const asOpened = (campaign: ReadonlyCampaign, ask: Ask, nowMs: number): ReadonlyCampaign =>
  openedOn(campaign, termsOf(campaign, ask, nowMs), nowMs);

/** A copy of a large campaign is costly, so a page that shows more of it is given the one that was made here. */
export async function previewAsk(
  client: Client,
  stored: ReadonlyCampaign,
  ask: Ask,
): Promise<{ preview: Asked; opened: ReadonlyCampaign }> {
  const nowMs = client.now();
  const terms = termsOf(stored, ask, nowMs);
  const campaign = afterSteps(stored, await refreshing(client, stored, terms), nowMs);
  const opened = openedOn(campaign, terms, nowMs);
  const asked = whoIsAsked(campaign, terms);
  const previewId = idOfPreview(terms, asked);
  const patientIds = asked.map(({ id }) => id);
  const theirs = new Set(patientIds);
  const moves = terms.count === undefined ? undefined : reliefMoves(opened, terms.cohort, nowMs);
  const rest = moves ? undefined : await planRest(opened, {}, client.solvers);
  const placements = (rest?.placements ?? placementsOf(opened, moves ?? [])).filter(({ patientId }) =>
    theirs.has(patientId),
  );
  const leftBefore = rest?.unplaced.length ? countUnplaced(await shortfallsOf(campaign, undefined, client.solvers)) : 0;
  const lost = moves?.reduce((sum, { party, loss }) => sum + party.length * loss, 0);
  const preview = {
    cohort: terms.cohort,
    asked: asked.length,
    previewId,
    terms,
    patientIds,
    destinations: destinationsOf(placements),
    unplaced: Math.max(0, rest ? rest.unplaced.length - leftBefore : (terms.count ?? 0) - placements.length),
    meanLoss: lost === undefined ? undefined : lost / (placements.length || 1),
    hardships: await previewHardships(client, opened, placements),
  };
  return { preview, opened };
}

/** The newest occasion about a provider. */
function newestAbout(campaign: ReadonlyCampaign, providerId: string): string {
  const provider = campaign.providerIndex.get(providerId);
  return [...campaign.cohorts].findLast(([, { occasion }]) => occasion?.provider === provider)?.[0] ?? "";
}

export const askPanel = task({
  name: "ask-panel",
  role: "coordinator",
  input,
  async run(client: Client, campaign, ask: Ask): Promise<Asked> {
    if (ask.preview) return (await previewAsk(client, campaign, ask)).preview;
    const commandId = idOfAsking(client, ask);
    if (campaign.answers.has(commandId)) {
      throwIfRefused(campaign, commandId);
      const cohort = ask.id ?? newestAbout(campaign, ask.providerId);
      return { cohort, asked: patientsOf(campaign, cohort).length };
    }
    const terms = termsOf(campaign, ask, client.now());
    const steps = await refreshing(client, campaign, terms);
    // Only a relief picks its patients by their pairs.
    const asked = whoIsAsked(terms.count ? afterSteps(campaign, steps, client.now()) : campaign, terms);
    const news = "Who would be asked has changed since the preview";
    checkPreview(campaign, commandId, { shown: ask.previewId, now: idOfPreview(terms, asked), news });
    const seen = [
      premise(campaign, "holders", terms.providerId),
      ...(terms.count ? [premise(campaign, "places")] : []),
    ];
    const premises = [...(client.premises ?? []), ...(ask.previewId === undefined ? [] : seen)];
    // The ledger tries each step on the campaign as it stands, and would refuse a relief that only the new pairs allow.
    if (steps.length > 0 && asked.length > 0 && whoIsAsked(campaign, terms).length === 0)
      await carryOut({ ...client, premises }, campaign.id, steps.splice(0), randomUUID());
    await carryOut({ ...client, premises }, campaign.id, [...steps, { type: "ask-panel", terms }], commandId);
    return { cohort: terms.cohort, asked: asked.length };
  },
});
