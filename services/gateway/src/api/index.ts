import { cohortNameSchema, idSchema, LIMITS } from "@empanel/domain";
import type { FastifyInstance } from "fastify";
import { z } from "zod";
import { gatewayFor } from "../access/enforcing.ts";
import type { Gateway } from "../gateway.ts";
import { check } from "../http/problems.ts";
import { PUBLIC } from "../http/server.ts";
import { asyncApiDocument } from "./asyncapi.ts";
import { CAMPAIGN_ROUTES } from "./campaigns.ts";
import { CONTACT_ROUTES } from "./contacts.ts";
import { EVENTS_ROUTE } from "./events.ts";
import { checkBody, refusalOfBody } from "./json-clinic.ts";
import { LEARNED_ROUTE } from "./learned.ts";
import { LIST_ROUTES } from "./lists.ts";
import { MESSAGE_ROUTES } from "./messages.ts";
import { openApiDocument } from "./openapi.ts";
import { PANEL_ROUTES } from "./panels.ts";
import { PATIENT_ROUTES } from "./patients.ts";
import { PLACE_ROUTES } from "./places.ts";
import { RESPONSE_ROUTES } from "./responses.ts";
import { ROUND_ROUTES } from "./rounds.ts";
import type { Call } from "./route.ts";
import { STAFF_ROUTES } from "./staff.ts";

const ROUTES = [
  ...CAMPAIGN_ROUTES,
  ...RESPONSE_ROUTES,
  ...LIST_ROUTES,
  EVENTS_ROUTE,
  ...ROUND_ROUTES,
  ...PATIENT_ROUTES,
  ...PLACE_ROUTES,
  ...PANEL_ROUTES,
  ...CONTACT_ROUTES,
  ...MESSAGE_ROUTES,
  LEARNED_ROUTE,
  ...STAFF_ROUTES,
];

/** The parts of a path that go into commands. */
const paramsSchema = z.looseObject({ patientId: idSchema, providerId: idSchema, cohort: cohortNameSchema }).partial();

export function addApi(app: FastifyInstance, gateway: Gateway): void {
  const { version } = gateway.settings;
  // Many clients send the JSON content type with an action that has no body.
  const parseJson = app.getDefaultJsonParser("error", "error");
  app.removeContentTypeParser(["application/json", "text/plain"]);
  // Bodies that are still arriving stay off the heap.
  app.addContentTypeParser<Buffer>("application/json", { parseAs: "buffer" }, (request, bytes, done) => {
    const text = bytes.toString();
    const refusal = refusalOfBody(text);
    if (refusal) done(refusal);
    else if (text === "") done(null, {});
    else parseJson(request, text, done);
  });

  for (const route of ROUTES) {
    app.route<{ Params: Call<unknown, unknown>["params"]; Headers: { "idempotency-key"?: string } }>({
      method: route.method,
      url: route.path,
      config: { access: route.access },
      bodyLimit: route.bodyBytes ?? LIMITS.responseBytes,
      preValidation: async (request) => {
        request.batch = route.batch?.(request);
      },
      preHandler: async ({ method, params }) => void (method === "GET" || check(paramsSchema, params)),
      handler: async (request, reply) =>
        route.handle({
          gateway: gatewayFor(gateway, request, request.headers["idempotency-key"]),
          params: request.params,
          body: () => route.body && checkBody(route.body, request.body ?? {}),
          query: route.query && check(route.query, request.query),
          request,
          reply,
        }),
    });
  }
  let openApi: object | undefined;
  app.get("/openapi.json", PUBLIC, async () => (openApi ??= openApiDocument(ROUTES, version)));
  app.get("/asyncapi.json", PUBLIC, async () => asyncApiDocument(gateway.settings.topicPrefix, version));
}
