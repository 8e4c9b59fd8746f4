/** Staff's actions: each is sent, and then answered by the ledger. */
import { createHash, randomUUID } from "node:crypto";
import type { Action, ReadonlyCampaign, Step } from "@empanel/domain";
import { sendActions } from "@empanel/pipeline";
import { within } from "@empanel/transport";
import { awaitCampaign, type Client, RefusedError } from "./client.ts";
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

/** What the command did, once all that it entails is recorded. */
export async function awaitAnswer(client: Client, id: string, commandId: string): Promise<Done> {
  const campaign = await awaitCampaign(client, id, (now) => (now.answers.has(commandId) ? now : undefined));
  throwIfRefused(campaign, commandId);
  const { released = [], placed = 0 } = campaign.answers.get(commandId) ?? {};
  return { released: released.toReversed(), placed };
}

async function carryOut(client: Client, id: string, action: Action, commandId: string): Promise<Done> {
  await refusePersonalIds(client, id, action);
  await send(client, id, [action], commandId);
  return awaitAnswer(client, id, commandId);
}

/** Carries out an action, or throws the ledger's refusal. The same action with the same `key` happens once. */
export function act(client: Client, id: string, action: Action, key: string = randomUUID()): Promise<Done> {
  return carryOut(client, id, action, commandIdOf(key, action));
}

/** Carries out all of the steps, or none. A repeat is known by `asked`, since it may find other steps left to take. */
export function allOrNone(client: Client, id: string, steps: Step[], asked: unknown): Promise<Done> {
  const action: Action = steps.length === 1 ? steps[0] : { type: "all-or-none", steps };
  return carryOut(client, id, action, commandIdOf(client.key ?? randomUUID(), asked));
}
