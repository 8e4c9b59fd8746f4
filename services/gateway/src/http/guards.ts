/** Who is asking, how often they may, and the headers that keep pages to themselves. */
import cookie from "@fastify/cookie";
import helmet from "@fastify/helmet";
import rateLimit from "@fastify/rate-limit";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { authorize, identify, requireRules } from "../access/enforcing.ts";
import { bearerOf } from "../access/signing.ts";
import { addTrail } from "../access/trailing.ts";
import type { Gateway } from "../gateway.ts";
import { linkKeyOf } from "../patient/links.ts";
import { HttpError } from "./problems.ts";

/** Requests a minute for one patient's link, and for one address that shows no valid token. */
const VISITOR_RATE_LIMIT = 120;

/**
 * A whole clinic may share one address, so each route counts apart, and nothing but sign-ins can use up the sign-ins.
 * Tokens count together, since any route would do to guess one.
 */
function rateKey(gateway: Gateway, request: FastifyRequest): string {
  if (request.staff) return "staff";
  if (bearerOf(request.headers)) return `tokens from ${request.ip}`;
  if (!request.url.startsWith("/p/")) return `${request.method} ${request.routeOptions.url} from ${request.ip}`;
  const link = linkKeyOf(gateway, (request.params as { token?: string }).token);
  return link ? `link ${link}` : `links from ${request.ip}`;
}

export async function addGuards(app: FastifyInstance, gateway: Gateway): Promise<void> {
  const { settings } = gateway;
  requireRules(app, gateway.rules);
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
  const limit = app.rateLimit();
  // The limit comes before the refusal, so wrong tokens count too.
  app.addHook("onRequest", async (request, reply) => {
    reply.header("cache-control", "no-store");
    if (/^\/(healthz|readyz|assets\/)/.test(request.routeOptions.url ?? "")) return;
    await identify(gateway, request, reply);
    await limit.call(app, request, reply);
    await authorize(request, reply);
  });
  addTrail(app, gateway);
}
