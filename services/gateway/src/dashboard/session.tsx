/** Who a page is for: what they may do, and the token that ties each of their forms to their session. */

import { LOOKS, meets } from "@empanel/campaigns";
import type { FastifyReply, FastifyRequest } from "fastify";
import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext } from "preact/hooks";
import type { Staff } from "../access/sessions.ts";
import { isSameSecret } from "../access/signing.ts";
import type { Gateway } from "../gateway.ts";
import type { Fields } from "../http/fields.ts";
import { sendHtml } from "../http/html.tsx";
import { HttpError } from "../http/problems.ts";
import { receiveUpload, type Upload } from "../http/uploads.ts";

declare module "fastify" {
  interface FastifyContextConfig {
    /** The route reads its form with `receiveForm`, which checks the token. */
    takesFiles?: boolean;
  }
}

export const Viewer = createContext<(Staff & Pick<Gateway, "rules"> & { formToken?: string }) | undefined>(undefined);

/** Tells whether the viewer may use an address of the dashboard, so that pages offer nothing that would be refused. */
export function useMay(): (method: "GET" | "POST", address: string) => boolean {
  const { role, rules } = useContext(Viewer) ?? {};
  return (method, address) => {
    const route = address.split("?")[0].replace(/^\/campaigns\/[^/]+/, "/campaigns/:id");
    return meets(role, (rules?.get(`${method} ${route}`) ?? LOOKS.staff).role);
  };
}

/** For a viewer who may not follow it, a link is only its text, and a button is nothing. */
export function Link({
  children,
  ...link
}: {
  href: string;
  class?: string;
  children: ComponentChildren;
}): ComponentChildren {
  if (useMay()("GET", link.href)) return <a {...link}>{children}</a>;
  return link.class?.includes("button") ? null : children;
}

/** Shows its content only to those who may open that page. */
export function IfMayOpen({ href, children }: { href: string; children: ComponentChildren }): ComponentChildren {
  return useMay()("GET", href) ? children : null;
}

function formTokenOf({ signer }: Gateway, { staff }: FastifyRequest): string | undefined {
  return staff?.session && signer.formToken(staff.session.id);
}

export function sendPage(gateway: Gateway, reply: FastifyReply, page: VNode): FastifyReply {
  const { staff } = reply.request;
  const viewer = staff?.session && { ...staff, rules: gateway.rules, formToken: formTokenOf(gateway, reply.request) };
  return sendHtml(reply, <Viewer.Provider value={viewer}>{page}</Viewer.Provider>);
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
