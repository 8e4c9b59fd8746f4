import { LIMITS } from "@empanel/domain";
import type { FastifyInstance } from "fastify";
import type { Gateway } from "../gateway.ts";
import { requireAdminToken } from "../guards.ts";
import { check } from "../problems.ts";
import { ACTION_ROUTES } from "./actions.ts";
import { asyncApiDocument } from "./asyncapi.ts";
import { CAMPAIGN_ROUTES } from "./campaigns.ts";
import { LIST_ROUTES } from "./lists.ts";
import { openApiDocument } from "./openapi.ts";
import type { Call } from "./route.ts";

const ROUTES = [...CAMPAIGN_ROUTES, ...LIST_ROUTES, ...ACTION_ROUTES];

export function addApi(app: FastifyInstance, gateway: Gateway): void {
  const { adminToken, version } = gateway.settings;
  // Many clients send the JSON content type with an action that has no body.
  const parseJson = app.getDefaultJsonParser("error", "error");
  app.removeContentTypeParser(["application/json", "text/plain"]);
  app.addContentTypeParser<string>("application/json", { parseAs: "string" }, (request, text, done) =>
    text === "" ? done(null, {}) : parseJson(request, text, done),
  );

  for (const route of ROUTES) {
    app.route<{ Params: Call<unknown, unknown>["params"]; Headers: { "idempotency-key"?: string } }>({
      method: route.method,
      url: route.path,
      bodyLimit: route.bodyBytes ?? LIMITS.responseBytes,
      onRequest: requireAdminToken(adminToken),
      handler: async (request, reply) =>
        route.handle({
          gateway,
          params: request.params,
          body: () => route.body && check(route.body, request.body ?? {}),
          query: route.query && check(route.query, request.query),
          key: request.headers["idempotency-key"],
          request,
          reply,
        }),
    });
  }
  app.get("/openapi.json", async () => openApiDocument(ROUTES, version));
  app.get("/asyncapi.json", async () => asyncApiDocument(gateway.settings.topicPrefix, version));
}
