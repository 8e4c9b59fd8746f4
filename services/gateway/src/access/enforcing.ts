/** Finds who is asking, and holds every request to its route's rule. */
import { within } from "@empanel/transport";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { Gateway } from "../gateway.ts";
import { HttpError } from "../problems.ts";
import { bearerOf, isSameSecret } from "../signing.ts";
import { TOKEN_PREFIX } from "./accounts.ts";
import { requireNeed } from "./roles.ts";
import { type Rule, ruleFor } from "./rules.ts";
import { renewSession, type Staff, staffOfSession } from "./sessions.ts";

declare module "fastify" {
  interface FastifyRequest {
    staff?: Staff;
  }
}

export const ruleOf = ({ method, routeOptions }: FastifyRequest): Rule | undefined => ruleFor(method, routeOptions.url);

/** A cookie opens no route of the API, and a token no page. */
const takesToken = ({ routeOptions }: FastifyRequest): boolean => /^\/(v1\/|metrics)/.test(routeOptions.url ?? "/v1/");

export function requireRules(app: FastifyInstance): void {
  app.decorateRequest("staff");
  app.addHook("onRoute", ({ method, url }) => {
    const unruled = [method].flat().find((one) => !ruleFor(one, url));
    if (unruled) throw new Error(`The route ${unruled} ${url} has no rule in access/rules.ts.`);
  });
}

async function staffOfToken({ settings, accounts }: Gateway, token?: string): Promise<Staff | undefined> {
  if (isSameSecret(token, settings.adminToken)) return { role: "admin" };
  const account = token?.startsWith(TOKEN_PREFIX) ? (await accounts.latest()).holding("token", token) : undefined;
  return account && { name: account.name, role: account.role };
}

export async function identify(gateway: Gateway, request: FastifyRequest, reply: FastifyReply): Promise<void> {
  const isOpen = ruleOf(request)?.need === "nothing";
  const token = bearerOf(request.headers);
  const finding = isOpen || takesToken(request) ? staffOfToken(gateway, token) : staffOfSession(gateway, request);
  request.staff = await within(gateway.patienceMs, finding);
  // The overview asks for news by itself, which is no sign that anyone is there.
  const session = request.staff?.session;
  if (session && !request.routeOptions.url?.endsWith("/live")) renewSession(gateway, reply, session);
}

export async function authorize(request: FastifyRequest, reply: FastifyReply): Promise<void> {
  const { need = "admin" } = ruleOf(request) ?? {};
  if (need === "nothing" || request.is404) return;
  if (request.staff) return requireNeed(request.staff.role, need);
  if (takesToken(request)) throw new HttpError(401, "Send the admin token, or a named one, as Authorization: Bearer.");
  await reply.redirect("/login", 303);
}

/** The gateway as a client that acts for whoever is asking. */
export const gatewayFor = (gateway: Gateway, { staff }: FastifyRequest): Gateway => ({
  ...gateway,
  actor: staff?.name,
  role: staff?.role,
});
