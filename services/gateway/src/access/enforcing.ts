/** Finds who is asking, and holds every request to the access that its route declares. */

import { type Access, LOOKS, requireRole } from "@empanel/campaigns";
import { within } from "@empanel/transport";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { Gateway } from "../gateway.ts";
import { HttpError } from "../http/problems.ts";
import { TOKEN_PREFIX } from "./accounts.ts";
import { renewSession, type Staff, staffOfSession } from "./sessions.ts";
import { bearerOf, isSameSecret } from "./signing.ts";

declare module "fastify" {
  interface FastifyRequest {
    staff?: Staff;
  }
  interface FastifyContextConfig {
    access?: Access;
  }
}

export const ruleOf = ({ routeOptions }: FastifyRequest): Access | undefined => routeOptions.config.access;

/** A cookie opens no route of the API, and a token no page. */
const takesToken = ({ routeOptions }: FastifyRequest): boolean => /^\/(v1\/|metrics)/.test(routeOptions.url ?? "/v1/");

/** Gathers what each route needs. A gateway does not start with a route that does not say. */
export function requireRules(app: FastifyInstance, rules: Gateway["rules"]): void {
  app.decorateRequest("staff");
  app.addHook("onRoute", ({ method, url, config }) => {
    if (url.startsWith("/assets/")) return;
    if (!config?.access) throw new Error(`The route ${method} ${url} declares no access.`);
    for (const one of [method].flat()) rules.set(`${one} ${url}`, config.access);
  });
}

async function staffOfToken({ settings, accounts }: Gateway, token?: string): Promise<Staff | undefined> {
  if (isSameSecret(token, settings.adminToken)) return { role: "admin" };
  const account = token?.startsWith(TOKEN_PREFIX) ? (await accounts.latest()).holding("token", token) : undefined;
  return account && { name: account.name, role: account.role };
}

export async function identify(gateway: Gateway, request: FastifyRequest, reply: FastifyReply): Promise<void> {
  const isOpen = !request.is404 && !ruleOf(request)?.role;
  const token = bearerOf(request.headers);
  const finding = isOpen || takesToken(request) ? staffOfToken(gateway, token) : staffOfSession(gateway, request);
  request.staff = await within(gateway.patienceMs, finding);
  // The overview asks for news by itself, which is no sign that anyone is there.
  const session = request.staff?.session;
  if (session && !request.routeOptions.url?.endsWith("/live")) renewSession(gateway, reply, session);
}

export async function authorize(request: FastifyRequest, reply: FastifyReply): Promise<void> {
  const { role } = ruleOf(request) ?? LOOKS.staff;
  if (!role || request.is404) return;
  if (request.staff) return requireRole(request.staff.role, role);
  if (takesToken(request)) throw new HttpError(401, "Send the admin token, or a named one, as Authorization: Bearer.");
  await reply.redirect("/login", 303);
}

/** The gateway as a client that acts for whoever is asking. */
export const gatewayFor = (gateway: Gateway, { staff }: FastifyRequest, key?: string): Gateway => ({
  ...gateway,
  key,
  actor: staff?.name,
  role: staff?.role,
});
