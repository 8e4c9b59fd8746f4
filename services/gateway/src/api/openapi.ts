import { type ZodType, z } from "zod";
import { problemSchema } from "../problems.ts";
import { FILE_FIELDS } from "../uploads.ts";
import type { Route } from "./route.ts";

type JsonSchema = z.core.JSONSchema.JSONSchema;

function jsonSchema(schema: ZodType, io: "input" | "output"): JsonSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io });
  return rest;
}

function parametersOf({ method, path, query }: Route): object[] {
  const text = { type: "string" };
  const inPath = [...path.matchAll(/:(\w+)/g)].map(([, name]) => ({ name, in: "path", required: true, schema: text }));
  const inQuery = Object.entries((query && jsonSchema(query, "output").properties) ?? {});
  const isAction = method !== "GET" && !/\/(campaigns|responses)$/.test(path);
  return [
    ...inPath,
    ...inQuery.map(([name, schema]) => ({ name, in: "query", schema })),
    ...(isAction ? [{ name: "Idempotency-Key", in: "header", schema: text }] : []),
  ];
}

function requestBodyOf({ body, form }: Route): object | undefined {
  if (!body) return undefined;
  const fields = form && jsonSchema(form, "input");
  const files = Object.fromEntries(FILE_FIELDS.map((name) => [name, { type: "string", format: "binary" }]));
  return {
    content: {
      "application/json": { schema: jsonSchema(body, "input") },
      "multipart/form-data": fields && { schema: { ...fields, properties: { ...fields.properties, ...files } } },
    },
  };
}

function responsesOf({ answer, download, statuses = { 200: "Done" } }: Route): object {
  const schema = jsonSchema(answer, "output");
  const content =
    download === "application/x-ndjson"
      ? { [download]: { schema } }
      : { "application/json": { schema }, ...(download && { [download]: { schema: { type: "string" } } }) };
  return {
    ...Object.fromEntries(Object.entries(statuses).map(([status, description]) => [status, { description, content }])),
    default: { $ref: "#/components/responses/problem" },
  };
}

export function openApiDocument(routes: Route[], version: string): object {
  const probe = (summary: string, security?: []): object => ({
    get: {
      summary,
      security,
      responses: { 200: { description: "Done" }, default: { $ref: "#/components/responses/problem" } },
    },
  });
  const paths: Record<string, object> = {
    "/healthz": probe("Liveness", []),
    "/readyz": probe("Readiness", []),
    "/metrics": probe("Prometheus metrics"),
  };
  for (const route of routes) {
    const path = route.path.replace(/:(\w+)/g, "{$1}");
    const operation = {
      summary: route.summary,
      parameters: parametersOf(route),
      requestBody: requestBodyOf(route),
      responses: responsesOf(route),
    };
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operation };
  }
  const problem = { "application/problem+json": { schema: jsonSchema(problemSchema, "output") } };
  return {
    openapi: "3.1.0",
    info: { title: "Empanel", version },
    security: [{ adminToken: [] }],
    paths,
    components: {
      securitySchemes: { adminToken: { type: "http", scheme: "bearer" } },
      responses: { problem: { description: "An RFC 9457 problem", content: problem } },
    },
  };
}
