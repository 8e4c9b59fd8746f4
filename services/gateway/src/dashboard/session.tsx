/** The token that ties a form to its session: how pages get it, and how posts are checked for it. */
import type { FastifyReply, FastifyRequest } from "fastify";
import { createContext, type VNode } from "preact";
import type { Gateway } from "../gateway.ts";
import { sessionOf } from "../guards.ts";
import { sendHtml } from "../html.tsx";
import { HttpError } from "../problems.ts";
import { isSameSecret } from "../signing.ts";
import { type Fields, receiveUpload, type Upload } from "../uploads.ts";

declare module "fastify" {
  interface FastifyContextConfig {
    /** The route reads its form with `receiveForm`, which checks the token. */
    takesFiles?: boolean;
  }
}

export const FormToken = createContext<string | undefined>(undefined);

function formTokenOf(gateway: Gateway, request: FastifyRequest): string | undefined {
  const session = sessionOf(gateway, request);
  return session && gateway.signer.formToken(session);
}

export function sendPage(gateway: Gateway, reply: FastifyReply, page: VNode): FastifyReply {
  return sendHtml(reply, <FormToken.Provider value={formTokenOf(gateway, reply.request)}>{page}</FormToken.Provider>);
}

export function checkFormToken(gateway: Gateway, request: FastifyRequest, fields?: Fields): void {
  const token = formTokenOf(gateway, request);
  if (!token || !isSameSecret(fields?.formToken, token))
    throw new HttpError(403, "The form has expired. Load the page again.");
}

export async function receiveForm(gateway: Gateway, request: FastifyRequest): Promise<Upload> {
  const upload = await receiveUpload(gateway, request);
  checkFormToken(gateway, request, upload.fields);
  return upload;
}
