/**
 * Writes each request's entry in the audit trail before its answer leaves. A change is entered before it is made, as not
 * confirmed, and that entry is then replaced. So nothing is shown or done that is not on record.
 */

import { newTrailKey, type TrailEntry, writeTrail } from "@empanel/campaigns";
import { campaignIdSchema, isIdTaken, isoTime, PANEL_OCCASIONS, type PatientResponse } from "@empanel/domain";
import { groupCommit, messageOf, within } from "@empanel/transport";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { Gateway } from "../gateway.ts";
import { HttpError } from "../http/problems.ts";
import { ruleOf } from "./enforcing.ts";

declare module "fastify" {
  interface FastifyRequest {
    /** The patients whom the answer shows, beside any that the request names. */
    seen?: string[];
    /** The responses of a request that has many. Each gets an entry of its own. */
    batch?: PatientResponse[];
    /** What the route itself has to say, in place of what follows from its rule. */
    entry?: Partial<TrailEntry>;
    /** The request only asked what would happen. */
    isPreview?: boolean;
    isTrailed?: boolean;
    /** Of the entries that were written ahead. */
    trailKeys?: string[];
  }
}

export const ADMIN_TOKEN_NAME = "admin-token";
const UNRECORDED = "The audit trail cannot be written, so nothing was done or shown. The gateway's log has the cause.";

const UNCONFIRMED = "The audit trail could not take the outcome. The request may have taken effect.";

const FLAGS = ["override", "release", "assignRemaining", "mistake", "chosen", "accepting"];

type Given = Record<string, unknown>;

/** Only values that are known to be no personal data: the campaign's own ids, and words of a fixed list. */
function detailOf(given: Given, isProvider: (id: string) => boolean, reply: FastifyReply): string | undefined {
  const choice = Array.isArray(given.choices) ? given.choices[0] : given.choice;
  const provider = [given.providerId, choice].find((id) => typeof id === "string" && isProvider(id));
  const file = /\.(\w+)"$/.exec(`${reply.getHeader("content-disposition")}`)?.[1];
  const kind = /^(invitations|reminders|results)$/.exec(`${given.kind}`)?.[0];
  const occasion = PANEL_OCCASIONS.find((one) => one === given.occasion);
  const flags = FLAGS.filter((flag) => `${given[flag]}` === "true");
  if (`${given.accepting}` === "false") flags.push("not accepting");
  return [provider, occasion, file, kind, ...flags].filter(Boolean).join(", ") || undefined;
}

async function entriesOf(
  { watcher, now }: Gateway,
  request: FastifyRequest,
  reply: FastifyReply,
  isAhead = false,
): Promise<TrailEntry[]> {
  const { staff, entry, seen, batch, isPreview } = request;
  const { name: action } = ruleOf(request) ?? {};
  const isDenied = staff !== undefined && reply.statusCode === 403;
  // A change that met a conflict may have been made in part.
  const isRefused = request.trailKeys !== undefined && reply.statusCode === 409;
  if (!entry?.action && !isDenied && !(staff && action && (reply.statusCode < 400 || isRefused))) return [];

  const created = action === "create-campaign" ? `${reply.getHeader("location") ?? ""}`.split("/").at(-1) : undefined;
  const campaignId = campaignIdSchema.safeParse(created ?? Object(request.params).id).data;
  const campaign = campaignId === undefined ? undefined : await watcher.get(campaignId);
  if (campaign?.definition?.synthetic && action === "record-choice" && !isDenied) return [];
  const isPatient = (id: unknown): id is string =>
    typeof id === "string" && campaign !== undefined && isIdTaken(campaign, id);
  const isProvider = (id: string): boolean => campaign?.providerIndex.has(id) ?? false;
  const outcome = isAhead ? "not confirmed" : isRefused ? "refused" : undefined;
  const at = isoTime(now());

  function entryOf(given: Given, concerned: string[] = []): TrailEntry {
    const patientId = isPatient(given.patientId) ? given.patientId : undefined;
    const others = concerned.filter((id) => id !== patientId && isPatient(id));
    const detail = outcome ?? detailOf(given, isProvider, reply);
    return {
      at,
      actor: staff?.name ?? ADMIN_TOKEN_NAME,
      action: isDenied ? "denied" : `${isPreview ? "preview-" : ""}${action ?? ""}`,
      campaignId: isDenied && !campaign?.sequence ? undefined : campaignId,
      patientId,
      patientIds: others.length > 0 ? others : undefined,
      detail: isDenied ? `${request.method} ${request.routeOptions.url}` : detail,
      address: request.ip,
      ...entry,
    };
  }
  if (batch) return batch.map((response) => entryOf(response, response.with));
  return [entryOf({ ...Object(request.query), ...Object(request.body), ...Object(request.params) }, seen)];
}

export function addTrail(app: FastifyInstance, gateway: Gateway): void {
  type Write = Parameters<typeof writeTrail>[1][number];
  const commit = groupCommit(async (writes: Write[][]) => {
    await writeTrail(gateway.trail, writes.flat());
    return writes;
  });
  for (const field of ["seen", "batch", "entry", "isPreview", "isTrailed", "trailKeys"]) app.decorateRequest(field);

  async function isWritten(request: FastifyRequest, entries: TrailEntry[]): Promise<boolean> {
    const writes = request.trailKeys?.map((key, at) => ({ key, entry: entries.at(at) }));
    try {
      await within(gateway.patienceMs, commit(writes ?? entries.map((entry) => ({ entry }))));
      return true;
    } catch (error) {
      request.log.error({ action: entries.at(0)?.action, cause: messageOf(error) }, "cannot write to the audit trail");
      gateway.telemetry.untrailed.inc();
      return false;
    }
  }

  app.addHook("preHandler", async (request, reply) => {
    // Whoever leaves a shared computer must be able to sign out.
    if (["GET", "HEAD"].includes(request.method) || ruleOf(request)?.name === "sign-out") return;
    const entries = await within(gateway.patienceMs, entriesOf(gateway, request, reply, true));
    if (entries.length === 0) return;
    request.trailKeys = entries.map(newTrailKey);
    if (!(await isWritten(request, entries))) throw new HttpError(503, UNRECORDED, "unrecorded");
  });

  app.addHook("onSend", async (request, reply, payload) => {
    // After a failure of the server a change may have been made, or may yet be, so its entry stays as it is.
    if (request.isTrailed || (request.trailKeys && reply.statusCode >= 500)) return payload;
    request.isTrailed = true;
    const entries = await within(gateway.patienceMs, entriesOf(gateway, request, reply));
    const hasNothingToSay = entries.length === 0 && !request.trailKeys;
    if (hasNothingToSay || (await isWritten(request, entries)) || reply.statusCode >= 400) return payload;
    throw new HttpError(503, request.trailKeys ? UNCONFIRMED : UNRECORDED, "unrecorded");
  });
}
