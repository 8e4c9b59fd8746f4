/** Staff's actions: each is sent, and then answered by the ledger. */
import { createHash, randomUUID } from "node:crypto";
import { type Action, asChanged, type ReadonlyCampaign, refuseIfChanged, type Step } from "@empanel/domain";
import { sendActions } from "@empanel/pipeline";
import { within } from "@empanel/transport";
import { z } from "zod";
import { awaitCampaign, type Client, RefusedError } from "./client.ts";
import { inParts } from "./parts.ts";
import { refusePersonalIds } from "./unknown-ids.ts";

/** How long a caller waits for a plan that would let it give a fuller answer. */
export const PLAN_WAIT_MS = 4_000;
/** 132 bits. */
const COMMAND_ID_LENGTH = 22;

export interface Done {
  /** The patients whom its cut released, the earliest match first. */
  released: string[];
  /** How many patients it placed. */
  placed: number;
}

export function commandIdOf(key: string, content: unknown): string {
  return createHash("sha256")
    .update(JSON.stringify([key, content]))
    .digest("base64url")
    .slice(0, COMMAND_ID_LENGTH);
}

/** Resolves once the actions are durable. A long series may take any time, so long as each write is prompt. */
export function send(
  { log, now, patienceMs, actor }: Client,
  id: string,
  actions: Iterable<Action> | AsyncIterable<Action>,
  commandId?: string,
): Promise<void> {
  const append: typeof log.append = (...args) => within(patienceMs, log.append(...args));
  return sendActions({ log: { partitions: log.partitions, append }, now }, id, actions, commandId, actor);
}

export function throwIfRefused({ answers }: ReadonlyCampaign, commandId: string): void {
  const refusal = answers.get(commandId)?.refusal;
  if (refusal) throw new RefusedError(refusal.code, refusal.message);
}

export function isDone({ answers }: ReadonlyCampaign, commandId: string): boolean {
  const answer = answers.get(commandId);
  return answer !== undefined && !answer.refusal;
}

/** What the command did, once all that it entails is recorded. */
export async function awaitAnswer(client: Client, id: string, commandId: string): Promise<Done> {
  const campaign = await awaitCampaign(client, id, (now) => (now.answers.has(commandId) ? now : undefined));
  throwIfRefused(campaign, commandId);
  const { released = [], placed = 0 } = campaign.answers.get(commandId) ?? {};
  return { released: released.toReversed(), placed };
}

/** The command that carries out these steps if the client's premises hold. */
export function commandFor({ premises }: Client, steps: Step[]): Action {
  return steps.length === 1 && !premises?.length ? steps[0] : { type: "all-or-none", steps, premises };
}

/** For a task that changes something other than the campaign, or must not send what would be refused. */
export function checkPremises({ premises }: Client, campaign: ReadonlyCampaign): void {
  const refused = refuseIfChanged(campaign, premises);
  if (refused) throw new RefusedError("changed", refused.data.message);
}

/** Carries out all of the steps, or none, or throws the ledger's refusal. */
export async function carryOut(client: Client, id: string, steps: Step[], commandId: string): Promise<Done> {
  await refusePersonalIds(client, id, steps);
  const parts = inParts(steps);
  if (parts.length > 1) {
    const batchId = randomUUID();
    await send(
      client,
      id,
      parts.map((part, index) => ({ type: "stage-steps", batchId, index, steps: part })),
    );
    const staged = { batchId, parts: parts.length };
    await send(client, id, [{ type: "all-or-none", steps: [], staged, premises: client.premises }], commandId);
  } else await send(client, id, [commandFor(client, steps)], commandId);
  return awaitAnswer(client, id, commandId);
}

/** The same action with the same `key` happens once. */
export function act(client: Client, id: string, action: Step, key: string = randomUUID()): Promise<Done> {
  return carryOut(client, id, [action], commandIdOf(key, action));
}

/** A repeat is known by what was `asked`, since it may find other steps left to take. */
export const idOfAsking = ({ key }: Client, asked: unknown): string => commandIdOf(key ?? randomUUID(), asked);

export function allOrNone(client: Client, id: string, steps: Step[], asked: unknown): Promise<Done> {
  return carryOut(client, id, steps, idOfAsking(client, asked));
}

export const previewIdSchema = z
  .string()
  .max(100)
  .optional()
  .describe("From a preview. Nothing happens unless it would still be just what that showed");

/** A preview's id is a digest of what it showed. A repeat finds that done, which is no conflict. */
export function checkPreview(
  { answers }: ReadonlyCampaign,
  commandId: string,
  { shown, now, news }: { shown?: string; now: string; news: string },
): void {
  if (shown !== undefined && shown !== now && !answers.has(commandId))
    throw new RefusedError("changed", asChanged(news));
}
