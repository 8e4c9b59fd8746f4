import { campaignView, campaignViewSchema, findCampaign, type Task } from "@empanel/campaigns";
import type { ReadonlyCampaign } from "@empanel/domain";
import type { ZodObject, ZodType, z } from "zod";
import type { Gateway } from "../gateway.ts";
import { type Fields, fromForm } from "../http/fields.ts";
import { check } from "../http/problems.ts";
import type { Route } from "./route.ts";

interface TaskRoute<Schema extends ZodObject, Result>
  extends Pick<Route, "operationId" | "method" | "path" | "summary"> {
  task: Task<Schema, Result, Gateway>;
  /** Default: the campaign. Where only the schema is given, the answer is the task's result. */
  answer?: ZodType;
  show?(result: Result, gateway: Gateway, campaign: ReadonlyCampaign, input: z.infer<Schema>): unknown;
}

/** A list may have commas between its items, or repeat its name, as generated clients do. */
const fieldsOf = (query: Record<string, string | string[]>): Fields =>
  Object.fromEntries(Object.entries(query).map(([name, value]) => [name, [value].flat().join(",")]));

/** The task's input is the parts of the path, and for the rest the body, or with DELETE the query. */
export function taskRoute<Schema extends ZodObject, Result>(definition: TaskRoute<Schema, Result>): Route {
  const { task, answer, show, ...route } = definition;
  const inPath = [...route.path.matchAll(/:(?!id\b)(\w+)/g)].map(([, name]) => name);
  const mask: Record<string, true> = Object.fromEntries(inPath.map((name) => [name, true]));
  const rest = task.input.omit(mask as never) as ZodObject;
  const isQuery = route.method === "DELETE";
  return {
    ...route,
    ...(Object.keys(rest.shape).length > 0 && (isQuery ? { textQuery: rest } : { body: rest })),
    access: task,
    answer: answer ?? campaignViewSchema,
    async handle({ gateway, params: { id, ...named }, body, request }) {
      const campaign = await findCampaign(gateway, id);
      const given = isQuery ? fromForm(rest, fieldsOf(Object(request.query))) : Object(body());
      const input = check(task.input, { ...given, ...named }) as z.infer<Schema>;
      request.seen = given.with;
      request.isPreview = given.preview;
      const result = await task.run(gateway, campaign, input);
      if (show) return show(result, gateway, campaign, input);
      return answer ? result : campaignView(gateway, campaign);
    },
  };
}
