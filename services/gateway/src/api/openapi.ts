/** The OpenAPI document, made from the routes. It is written for generators of clients as much as for readers. */
import { campaignViewSchema, patientViewSchema, providerViewSchema, shortfallSchema } from "@empanel/campaigns";
import {
  cloudEventSchema,
  decisionSchema,
  forecastSchema,
  metricsSchema,
  planSettingsSchema,
  warningSchema,
} from "@empanel/domain";
import { contactSchema } from "@empanel/intake";
import { type ZodType, z } from "zod";
import {
  type CreateDocumentOptions,
  createDocument,
  type ZodOpenApiContentObject,
  type ZodOpenApiOperationObject,
  type ZodOpenApiPathsObject,
} from "zod-openapi";
import { FHIR } from "../http/fhir-files.ts";
import { problemSchema } from "../http/problems.ts";
import { FILE_FIELDS } from "../http/uploads.ts";
import { WORKBOOK } from "../http/workbook.ts";
import type { Route } from "./route.ts";

/** Generated clients name their types after these. */
const SCHEMAS = {
  Campaign: campaignViewSchema,
  Contact: contactSchema,
  Decision: decisionSchema,
  CampaignEvent: cloudEventSchema,
  Forecast: forecastSchema,
  Metrics: metricsSchema,
  Patient: patientViewSchema,
  PlanSettings: planSettingsSchema,
  Problem: problemSchema,
  Provider: providerViewSchema,
  Shortfall: shortfallSchema,
  Warning: warningSchema,
};

const PROBLEM = {
  id: "problem",
  description: "An RFC 9457 problem",
  content: { "application/problem+json": { schema: problemSchema } },
};
const FILES = Object.fromEntries(FILE_FIELDS.map((name) => [name, z.file().optional()]));
/** Any other download is text. */
const DOWNLOADS: Record<string, ZodType> = { [WORKBOOK]: z.file(), [FHIR]: z.looseObject({}) };

/** These change nothing, or are safe to repeat by themselves. */
const WITHOUT_KEY = /\/(search|responses|responses\/batch|:id)$/;

/** A query is text, which has no null. */
function withoutNulls({ shape }: z.ZodObject): z.ZodObject {
  const fields = Object.entries<ZodType>(shape).map(([name, field]) => {
    const given = field instanceof z.ZodOptional && field.unwrap();
    return [name, given instanceof z.ZodNullable ? z.optional(given.unwrap()).meta(field.meta() ?? {}) : field];
  });
  return z.object(Object.fromEntries(fields));
}

function contentOf({ answer, download }: Route): ZodOpenApiContentObject {
  if (download === "application/x-ndjson" || download === "text/html") return { [download]: { schema: answer } };
  const files = [download ?? []].flat().map((type) => [type, { schema: DOWNLOADS[type] ?? z.string() }]);
  return { "application/json": { schema: answer }, ...Object.fromEntries(files) };
}

function operationOf(route: Route): ZodOpenApiOperationObject {
  const { operationId, method, path, summary, query = route.textQuery, body, form, headers } = route;
  const { statuses = { 200: "Done" } } = route;
  const takesKey = method !== "GET" && path.startsWith("/v1/campaigns/:id") && !WITHOUT_KEY.test(path);
  const content = contentOf(route);
  return {
    operationId,
    summary,
    requestParams: {
      path: z.object(Object.fromEntries([...path.matchAll(/:(\w+)/g)].map(([, name]) => [name, z.string()]))),
      ...(query && { query: withoutNulls(query as z.ZodObject) }),
      ...(takesKey && { header: z.object({ "Idempotency-Key": z.string().optional() }) }),
    },
    requestBody: body && {
      // A PUT or a PATCH says nothing without its body, even where each field may be left out.
      required: method !== "POST" || !body.safeParse({}).success,
      content: {
        "application/json": { schema: body },
        ...(form && { "multipart/form-data": { schema: form.extend(FILES) } }),
      },
    },
    responses: {
      ...Object.fromEntries(
        Object.entries(statuses).map(([status, description]) => [status, { description, headers, content }]),
      ),
      default: PROBLEM,
    },
  };
}

/** Where zod's own account of a schema would mislead a client. */
const override: CreateDocumentOptions["override"] = ({ jsonSchema, zodSchema, io }) => {
  // A later release may add fields to an answer.
  if (io === "output" && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
  // To zod it means a frozen list, and to OpenAPI a field that may not be sent.
  delete jsonSchema.readOnly;
  const isFlag = zodSchema instanceof z.ZodCodec && zodSchema.out instanceof z.ZodBoolean;
  if (isFlag) jsonSchema.type = "boolean";
};

function probe(operationId: string, summary: string, content: ZodOpenApiContentObject): ZodOpenApiOperationObject {
  return { operationId, summary, responses: { 200: { description: "Done", content }, default: PROBLEM } };
}

export function openApiDocument(routes: Route[], version: string): object {
  const status = { "application/json": { schema: z.object({ status: z.string() }) } };
  const paths: ZodOpenApiPathsObject = {
    "/healthz": { get: { ...probe("getLiveness", "Liveness", status), security: [] } },
    "/readyz": { get: { ...probe("getReadiness", "Readiness", status), security: [] } },
    "/metrics": { get: probe("getMetrics", "Prometheus metrics", { "text/plain": { schema: z.string() } }) },
  };
  for (const route of routes) {
    const path = route.path.replace(/:(\w+)/g, "{$1}");
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operationOf(route) };
  }
  return createDocument(
    {
      openapi: "3.1.0",
      info: { title: "Empanel", version },
      security: [{ adminToken: [] }],
      components: { schemas: SCHEMAS, securitySchemes: { adminToken: { type: "http", scheme: "bearer" } } },
      paths,
    },
    { override },
  );
}
