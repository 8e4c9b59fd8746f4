import { z } from "zod";
import { createDocument, type ZodOpenApiOperationObject, type ZodOpenApiPathsObject } from "zod-openapi";
import { problemSchema } from "../http/problems.ts";
import { FILE_FIELDS } from "../http/uploads.ts";
import type { Route } from "./route.ts";

const PROBLEM = {
  id: "problem",
  description: "An RFC 9457 problem",
  content: { "application/problem+json": { schema: problemSchema } },
};
const FILES = Object.fromEntries(FILE_FIELDS.map((name) => [name, z.file().optional()]));

function operationOf(route: Route): ZodOpenApiOperationObject {
  const {
    method,
    path,
    summary,
    query = route.textQuery,
    body,
    form,
    answer,
    download,
    statuses = { 200: "Done" },
  } = route;
  const isAction = method !== "GET" && !/\/(campaigns|responses)$/.test(path);
  const files = Object.fromEntries([download ?? []].flat().map((type) => [type, { schema: z.string() }]));
  const content =
    download === "application/x-ndjson" || download === "text/html"
      ? { [download]: { schema: answer } }
      : { "application/json": { schema: answer }, ...files };
  return {
    summary,
    requestParams: {
      path: z.object(Object.fromEntries([...path.matchAll(/:(\w+)/g)].map(([, name]) => [name, z.string()]))),
      ...(query && { query: query as z.ZodObject }),
      ...(isAction && { header: z.object({ "Idempotency-Key": z.string().optional() }) }),
    },
    requestBody: body && {
      content: {
        "application/json": { schema: body },
        ...(form && { "multipart/form-data": { schema: form.extend(FILES) } }),
      },
    },
    responses: {
      ...Object.fromEntries(
        Object.entries(statuses).map(([status, description]) => [status, { description, content }]),
      ),
      default: PROBLEM,
    },
  };
}

export function openApiDocument(routes: Route[], version: string): object {
  const responses = { 200: { description: "Done" }, default: PROBLEM };
  const paths: ZodOpenApiPathsObject = {
    "/healthz": { get: { summary: "Liveness", security: [], responses } },
    "/readyz": { get: { summary: "Readiness", security: [], responses } },
    "/metrics": { get: { summary: "Prometheus metrics", responses } },
  };
  for (const route of routes) {
    const path = route.path.replace(/:(\w+)/g, "{$1}");
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operationOf(route) };
  }
  return createDocument({
    openapi: "3.1.0",
    info: { title: "Empanel", version },
    security: [{ adminToken: [] }],
    components: { securitySchemes: { adminToken: { type: "http", scheme: "bearer" } } },
    paths,
  });
}
