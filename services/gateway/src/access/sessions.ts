/**
 * A session is a signed cookie that each request renews, so it runs out when it is idle. It names its account and that
 * account's credential and second factor, and ends when any of them changes or when it is signed out.
 */
import { randomUUID } from "node:crypto";
import type { Role } from "@empanel/campaigns";
import { HOUR_MS } from "@empanel/domain";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { Gateway } from "../gateway.ts";
import { type Account, digestOf } from "./accounts.ts";

const COOKIE = "empanel_session";
const MINUTE_MS = 60_000;
const LONGEST_MS = 12 * HOUR_MS;

/** Whoever is asking. The admin token has no name. */
export interface Staff {
  name?: string;
  role: Role;
  session?: { id: string; claims: string[]; endsAtMs: number };
}

export const stampOf = ({ id, credential, factor = "", resetId = "" }: Account): string =>
  digestOf(`${id} ${credential?.digest}${factor}${resetId}`).slice(0, 16);

export function cookieOptions(
  gateway: Gateway,
  request: FastifyRequest,
): { path: string; httpOnly: true; sameSite: "lax"; secure: boolean } {
  const secure = request.protocol === "https" || gateway.publicUrl().startsWith(`https://${request.host}`);
  return { path: "/", httpOnly: true, sameSite: "lax", secure };
}

export function renewSession(
  gateway: Gateway,
  reply: FastifyReply,
  { claims, endsAtMs }: NonNullable<Staff["session"]>,
): void {
  const untilMs = Math.min(endsAtMs, gateway.now() + gateway.settings.idleMinutes * MINUTE_MS);
  reply.setCookie(COOKIE, gateway.signer.sign("session", claims, untilMs), cookieOptions(gateway, reply.request));
}

/** With no account it is a session of the admin token. */
export function startSession(gateway: Gateway, reply: FastifyReply, account?: Account): void {
  const [id, endsAtMs] = [randomUUID(), gateway.now() + LONGEST_MS];
  const claims = [id, `${endsAtMs}`, ...(account ? [account.name, stampOf(account)] : [])];
  renewSession(gateway, reply, { id, claims, endsAtMs });
}

export async function staffOfSession(
  { signer, accounts }: Gateway,
  request: FastifyRequest,
): Promise<Staff | undefined> {
  const { claims = [], isExpired } = signer.verify("session", request.cookies[COOKIE]) ?? {};
  const [id, endsAt, name, stamp] = claims;
  if (isExpired || endsAt === undefined) return undefined;
  const current = await accounts.latest();
  if (current.hasEnded(id)) return undefined;
  const session = { id, claims, endsAtMs: Number(endsAt) };
  if (name === undefined) return { role: "admin", session };
  const account = current.named(name);
  if (!account || stampOf(account) !== stamp) return undefined;
  const lacksFactor = account.credential?.kind === "password" && !account.factor && current.requiresSecondFactor();
  return lacksFactor ? undefined : { name: account.name, role: account.role, session };
}

export async function endSession({ accounts }: Gateway, reply: FastifyReply): Promise<void> {
  const session = reply.request.staff?.session;
  reply.clearCookie(COOKIE, { path: "/" });
  if (session) await accounts.endSession(session.id, session.endsAtMs);
}
