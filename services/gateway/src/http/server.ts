/** The HTTP server that every process has, with liveness, readiness and Prometheus metrics. */
import type { AddressInfo } from "node:net";
import type { Runtime } from "@empanel/pipeline";
import { messageOf } from "@empanel/transport";
import Fastify, {
  type FastifyBaseLogger,
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
  LogController,
} from "fastify";
import { bearerOf, isSameSecret } from "../access/signing.ts";
import { HttpError, sendProblem } from "./problems.ts";

/** In characters. A patient's link of release 34af42c holds two ids. */
const LONGEST_PATH_PART = 2_000;
const REQUEST_LIMIT_MS = 300_000;
const CLOSE_LIMIT_MS = 3_000;

/** For a route that needs no role. */
export const PUBLIC = { config: { access: {} } };

export interface Listening {
  url: string;
  close(): Promise<void>;
}

export const noSuchRoute = (request: FastifyRequest, reply: FastifyReply): FastifyReply =>
  sendProblem(new HttpError(404, "There is no such route."), request, reply);

export function createServer({ logger, telemetry }: Runtime, proxies = 0): FastifyInstance {
  const app = Fastify({
    loggerInstance: logger as FastifyBaseLogger,
    // Fastify's own lines hold the URL, and so a patient's link.
    logController: new LogController({ disableRequestLogging: true }),
    trustProxy: (_, hop) => hop < proxies,
    // Services in the same process may be busy with a backlog, which is no reason to fail the start.
    pluginTimeout: 0,
    requestTimeout: REQUEST_LIMIT_MS,
    routerOptions: { maxParamLength: LONGEST_PATH_PART },
    frameworkErrors: (_, request, reply) =>
      void sendProblem(new HttpError(400, "The URL is malformed."), request, reply),
  });
  app.setErrorHandler(sendProblem);
  app.addHook("onResponse", async (request, reply) => {
    const { id: campaignId } = (request.params ?? {}) as { id?: string };
    const line = { method: request.method, route: request.routeOptions.url, campaignId, status: reply.statusCode };
    if (line.status === 503 && line.route !== "/readyz") telemetry.unanswered.inc();
    request.log.debug({ ...line, ms: Math.round(reply.elapsedTime) }, "request");
  });
  return app;
}

/** In a gateway its own rules guard `/metrics`. Any other process wants the admin token, if it has one. */
export function addProbes(app: FastifyInstance, { telemetry }: Runtime, adminToken?: string): void {
  app.get("/healthz", PUBLIC, async () => ({ status: "ok" }));
  app.get("/readyz", PUBLIC, async () => {
    const faults = await telemetry.faults();
    if (faults.length === 0) return { status: "ready" };
    throw new HttpError(
      503,
      "A fault keeps this process from its work. Its log gives the cause, and empanel_fault the kind.",
    );
  });
  app.get("/metrics", { config: { access: { role: "viewer" } } }, async ({ headers }, reply) => {
    if (adminToken && !isSameSecret(bearerOf(headers), adminToken))
      throw new HttpError(401, "Send the admin token as Authorization: Bearer.");
    return reply.type(telemetry.registry.contentType).send(await telemetry.registry.metrics());
  });
}

export function urlOf(app: FastifyInstance): string {
  const { address, port } = app.server.address() as AddressInfo;
  const host = address === "0.0.0.0" || address === "::" ? "localhost" : address;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

export async function listen(app: FastifyInstance, host: string, port: number): Promise<Listening> {
  await app.listen({ host, port }).catch((error: unknown) => {
    throw new Error(`Cannot listen on ${host}:${port}. Choose another --port or --host. (${messageOf(error)})`);
  });
  return {
    url: urlOf(app),
    async close(): Promise<void> {
      const timer = setTimeout(() => app.server.closeAllConnections(), CLOSE_LIMIT_MS);
      await app.close();
      clearTimeout(timer);
    },
  };
}

/** For a process that runs no gateway. It imports this file alone, and so starts sooner and stays smaller. */
export function startProbes(runtime: Runtime, host: string, port: number, adminToken?: string): Promise<Listening> {
  const app = createServer(runtime);
  app.setNotFoundHandler(noSuchRoute);
  addProbes(app, runtime, adminToken);
  return listen(app, host, port);
}
