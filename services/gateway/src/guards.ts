/** Who is asking, how often they may, and the headers that keep pages to themselves. */
import cookie from "@fastify/cookie";
import helmet from "@fastify/helmet";
import rateLimit from "@fastify/rate-limit";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { Gateway } from "./gateway.ts";
import { linkKeyOf } from "./patient/links.ts";
import { HttpError } from "./problems.ts";
import { isSameSecret } from "./signing.ts";

export const SESSION_COOKIE = "empanel_session";
/** Requests a minute for one patient's link, and for one address that shows no valid token. */
const VISITOR_RATE_LIMIT = 120;

function hasAdminToken({ headers }: FastifyRequest, adminToken: string): boolean {
  return isSameSecret(/^Bearer +(.+)$/i.exec(headers.authorization ?? "")?.[1], adminToken);
}

export function requireAdminToken(adminToken: string): (request: FastifyRequest, reply: FastifyReply) => Promise<void> {
  return async (request, reply) => {
    if (hasAdminToken(request, adminToken)) return;
    reply.header("www-authenticate", "Bearer");
    throw new HttpError(401, "Send the admin token as Authorization: Bearer.");
  };
}

/** The browser's session, if it is signed in. */
export function sessionOf({ signer }: Gateway, request: FastifyRequest): string | undefined {
  const session = request.cookies[SESSION_COOKIE];
  return signer.verify("session", session)?.isExpired === false ? session : undefined;
}

function rateKey(gateway: Gateway, request: FastifyRequest): string {
  if (hasAdminToken(request, gateway.settings.adminToken) || sessionOf(gateway, request)) return "staff";
  const { token } = request.params as { token?: string };
  const link = linkKeyOf(gateway, token);
  return link ? `link ${link}` : `address ${request.ip}`;
}

export async function addGuards(app: FastifyInstance, gateway: Gateway): Promise<void> {
  const { settings } = gateway;
  const self = ["'self'"];
  const none = ["'none'"];
  await app.register(helmet, {
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        defaultSrc: none,
        styleSrc: self,
        scriptSrc: self,
        imgSrc: self,
        connectSrc: self,
        formAction: self,
        frameAncestors: none,
        baseUri: none,
      },
    },
    referrerPolicy: { policy: "no-referrer" },
    strictTransportSecurity: settings.publicUrl?.startsWith("https:") ? { includeSubDomains: false } : false,
  });
  await app.register(cookie);
  await app.register(rateLimit, {
    global: false,
    timeWindow: 60_000,
    keyGenerator: (request) => rateKey(gateway, request),
    max: (_, key) => (key === "staff" ? settings.rateLimit : VISITOR_RATE_LIMIT),
    errorResponseBuilder: (_, { max, after }) =>
      new HttpError(429, `The limit is ${max} requests a minute. Try again in ${after}.`),
  });
  // As a hook of the whole server it comes before each route's check of the token, so wrong tokens count too.
  const limit = app.rateLimit();
  app.addHook("onRequest", async (request, reply) => {
    reply.header("cache-control", "no-store");
    if (!/^\/(healthz|readyz|assets\/)/.test(request.routeOptions.url ?? "")) await limit.call(app, request, reply);
  });
}
