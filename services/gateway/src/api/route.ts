/** A route is data, so that one definition both checks requests and documents them. */

import type { Access } from "@empanel/campaigns";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { ZodObject, ZodType, z } from "zod";
import type { Gateway } from "../gateway.ts";

export interface Call<Body, Query> {
  gateway: Gateway;
  params: { id: string; patientId: string; providerId: string; responseId: string; cohort: string; name: string };
  /** Parses the JSON body. A route that also takes files looks at the request first. */
  body(): Body;
  query: Query;
  request: FastifyRequest;
  reply: FastifyReply;
}

export interface Route<Body = unknown, Query = unknown, Answer extends ZodType = ZodType> {
  /** Generated clients name their functions after it, so it never changes. */
  operationId: string;
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  path: string;
  summary: string;
  /** The task that it calls, or the kind of look that it is. */
  access: Access;
  body?: ZodType<Body>;
  bodyBytes?: number;
  /** Checks a body of many responses. That comes first, since the trail enters each of them before any is sent. */
  batch?(request: FastifyRequest): FastifyRequest["batch"];
  /** The text fields that may come with uploaded files, in place of a JSON body. */
  form?: ZodObject;
  query?: ZodType<Query>;
  /** A query whose handler reads it as a form is read. */
  textQuery?: ZodObject;
  answer: Answer;
  /** The statuses of success, and what each means. Default: 200. */
  statuses?: Record<number, string>;
  /** Those that come with the answer. */
  headers?: ZodObject;
  /** The media types of the whole list as a file. */
  download?: string | string[];
  handle(call: Call<Body, Query>): Promise<z.infer<Answer> | FastifyReply>;
}

/** Checks a route's handler against its schemas. */
export function route<Body, Query, Answer extends ZodType>(definition: Route<Body, Query, Answer>): Route {
  return definition;
}
