/** Writes each request's entry in the audit trail, before its answer leaves. */
import { type TrailEntry, writeTrail } from "@empanel/campaigns";
import { campaignIdSchema, isIdTaken } from "@empanel/domain";
import { groupCommit, messageOf, within } from "@empanel/transport";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { Gateway } from "../gateway.ts";
import { ruleOf } from "./enforcing.ts";

declare module "fastify" {
  interface FastifyRequest {
    /** The patients whom the answer shows, beside any that the request names. */
    seen?: string[];
    /** What the route itself has to say, in place of what follows from its rule. */
    entry?: Partial<TrailEntry>;
    isTrailed?: boolean;
  }
}

export const ADMIN_TOKEN_NAME = "admin-token";
/** After a failure, the admin token's requests do not wait for the trail for this long. */
const LENIENT_MS = 60_000;
const LENIENT_WAIT_MS = 5_000;

type Given = Record<string, unknown>;

/** Only values that are known to be no personal data: the campaign's own ids, and words of a fixed list. */
function detailOf(given: Given, isProvider: (id: string) => boolean, reply: FastifyReply): string | undefined {
  const choice = Array.isArray(given.choices) ? given.choices[0] : given.choice;
  const provider = [given.providerId, choice].find((id) => typeof id === "string" && isProvider(id));
  const file = /\.(\w+)"$/.exec(`${reply.getHeader("content-disposition")}`)?.[1];
  const kind = /^(invitations|reminders|results)$/.exec(`${given.kind}`)?.[0];
  const flags = ["override", "preview", "release", "assignRemaining"].filter((flag) => `${given[flag]}` === "true");
  return [provider, file, kind, ...flags].filter(Boolean).join(", ") || undefined;
}

async function entryOf(
  { watcher }: Gateway,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<TrailEntry | undefined> {
  const { staff, entry, seen } = request;
  const { action } = ruleOf(request) ?? {};
  const isDenied = staff !== undefined && reply.statusCode === 403;
  // After a 503 a change may yet take effect.
  const isUnsure = reply.statusCode === 503 && request.method !== "GET";
  if (!entry?.action && !isDenied && !(staff && action && (reply.statusCode < 400 || isUnsure))) return undefined;

  const given: Given = { ...Object(request.query), ...Object(request.body), ...Object(request.params) };
  const created = action === "create-campaign" ? `${reply.getHeader("location") ?? ""}`.split("/").at(-1) : undefined;
  const campaignId = campaignIdSchema.safeParse(created ?? Object(request.params).id).data;
  const campaign = campaignId === undefined || isUnsure ? undefined : await watcher.get(campaignId);
  if (campaign?.definition?.synthetic && action === "record-choice" && !isDenied) return undefined;
  const isPatient = (id: unknown): id is string =>
    typeof id === "string" && campaign !== undefined && isIdTaken(campaign, id);
  const patientId = isPatient(given.patientId) ? given.patientId : undefined;
  const others = seen?.filter((id) => id !== patientId && isPatient(id)) ?? [];
  const detail = detailOf(given, (id) => campaign?.providerIndex.has(id) ?? false, reply);
  return {
    at: new Date().toISOString(),
    actor: staff?.name ?? ADMIN_TOKEN_NAME,
    action: isDenied ? "denied" : (action ?? ""),
    campaignId: isDenied && !campaign?.sequence ? undefined : campaignId,
    patientId,
    patientIds: others.length > 0 ? others : undefined,
    detail: isDenied ? `${request.method} ${request.routeOptions.url}` : isUnsure ? "not confirmed" : detail,
    address: request.ip,
    ...entry,
  };
}

export function addTrail(app: FastifyInstance, gateway: Gateway): void {
  const write = groupCommit(async (entries: TrailEntry[]) => {
    await writeTrail(gateway.trail, entries);
    return entries;
  });
  let lenientUntilMs = 0;
  for (const field of ["seen", "entry", "isTrailed"]) app.decorateRequest(field);

  app.addHook("onSend", async (request, reply, payload) => {
    if (request.isTrailed) return payload;
    request.isTrailed = true;
    const entry = await within(gateway.patienceMs, entryOf(gateway, request, reply));
    if (!entry) return payload;
    // Programs of release 0.1.0 go on working where the trail's topic cannot be made. Nobody with a name goes unrecorded.
    const isLenient = entry.actor === ADMIN_TOKEN_NAME || reply.statusCode >= 400;
    const writing = within(isLenient ? LENIENT_WAIT_MS : gateway.patienceMs, write(entry)).catch((error: unknown) => {
      request.log.error({ action: entry.action, cause: messageOf(error) }, "cannot write to the audit trail");
      gateway.telemetry.untrailed.inc();
      lenientUntilMs = Date.now() + LENIENT_MS;
      if (!isLenient) throw error;
    });
    if (!isLenient || (Date.now() > lenientUntilMs && reply.statusCode !== 503)) await writing;
    return payload;
  });
}
