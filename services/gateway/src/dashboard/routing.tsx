/** How the dashboard's pages and forms are declared. A form redirects to a page that shows what it has done. */
import { act, findCampaign } from "@empanel/campaigns";
import { type Action, counted, type ReadonlyCampaign } from "@empanel/domain";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { VNode } from "preact";
import { gatewayFor } from "../access/enforcing.ts";
import type { Fields } from "../fields.ts";
import type { Gateway } from "../gateway.ts";
import type { Upload } from "../uploads.ts";
import { type PageProps, patientPath } from "./parts/layout.tsx";
import { receiveForm, sendPage } from "./session.tsx";

/** An action names its message in the address that it redirects to, so no text comes from the address itself. */
const DONE = {
  saved: (): string => "Saved.",
  recorded: (): string => "The answer is recorded.",
  called: (): string => "The call is recorded.",
  removed: (): string => "The account is removed.",
  erased: (): string => "Their name and contact details are erased.",
  discarded: (): string => "The draft is discarded.",
  "cohort-discarded": (): string =>
    "The cohort is discarded. If its doctor is one of your providers and is not leaving after all, set their places again on the Providers tab.",
  placed: (count: number): string => `${counted(count, "patient")} placed.`,
  queued: (count: number): string => `Messages for ${counted(count, "patient")} are being sent.`,
  mailed: (count: number): string => `${counted(count, "letter")} marked as mailed.`,
  revoked: (): string => "The old link no longer works. Give the patient the new one.",
  tested: (): string => "The test message is sent.",
  updated: (count: number): string => `The list is up to date, with ${counted(count, "new patient")}.`,
  released: (count: number): string => `${counted(count, "patient")} lost their place, and can choose again.`,
};

export function withDone(path: string, done: keyof typeof DONE, count?: number): string {
  return `${path}${path.includes("?") ? "&" : "?"}done=${done}${count === undefined ? "" : `&count=${count}`}`;
}

export interface Visit extends Omit<PageProps, "campaign"> {
  gateway: Gateway;
  reply: FastifyReply;
}
export type CampaignVisit = Visit & PageProps;

/** A page or a part of one, the address to go to, or the reply where the handler has answered by itself. */
type Result = VNode | string | FastifyReply;
type Handler<Context, Sent> = (visit: Context, sent: Sent) => Result | Promise<Result>;

interface Routes<Context> {
  page(path: string, handle: Handler<Context, undefined>): void;
  form(path: string, handle: Handler<Context, Fields>): void;
  upload(path: string, handle: Handler<Context, Upload>): void;
}

export interface Dashboard extends Routes<Visit> {
  /** The routes below one campaign's address. */
  campaign: Routes<CampaignVisit>;
}

/** A parameter that is given twice arrives as a list. */
const textOf = (values: unknown): Fields =>
  Object.fromEntries(Object.entries(values ?? {}).map(([name, value]) => [name, `${value}`]));

export function dashboardOn(app: FastifyInstance, gateway: Gateway): Dashboard {
  function routes<Context>(prefix: string, contextOf: (visit: Visit, id: string) => Promise<Context>): Routes<Context> {
    const serve =
      <Sent,>(receive: (request: FastifyRequest) => Sent | Promise<Sent>, handle: Handler<Context, Sent>) =>
      async (request: FastifyRequest, reply: FastifyReply): Promise<unknown> => {
        const sent = await receive(request);
        const query = textOf(request.query);
        const done = Object.entries(DONE).find(([name]) => name === query.done)?.[1](Number(query.count) || 0);
        const { id } = request.params as { id: string };
        // A reply is a thenable, so one that the handler gives back is awaited until it has been sent.
        const result = await handle(
          await contextOf({ gateway: gatewayFor(gateway, request), reply, query, done }, id),
          sent,
        );
        if (result === undefined) return reply;
        return typeof result === "string" ? reply.redirect(result, 303) : sendPage(gateway, reply, result as VNode);
      };
    return {
      page: (path, handle) =>
        app.get(
          prefix + path,
          serve(() => undefined, handle),
        ),
      form: (path, handle) =>
        app.post(
          prefix + path,
          serve(({ body }) => textOf(body), handle),
        ),
      upload: (path, handle) =>
        app.post(
          prefix + path,
          { config: { takesFiles: true } },
          serve((request) => receiveForm(gateway, request), handle),
        ),
    };
  }
  return {
    ...routes("", async (visit) => visit),
    campaign: routes("/campaigns/:id", async (visit, id) => ({ ...visit, campaign: await findCampaign(gateway, id) })),
  };
}

/** The handler of a form that is one action. */
export function acting(
  actionOf: (fields: Fields, campaign: ReadonlyCampaign) => Action,
  next: (campaign: ReadonlyCampaign, fields: Fields) => string,
): Handler<CampaignVisit, Fields> {
  return async ({ gateway, campaign }, fields) => {
    await act(gateway, campaign.id, actionOf(fields, campaign), fields.nonce);
    return next(campaign, fields);
  };
}

/** For `acting`: leads back to the page of the form's patient. */
export function backToPatient(done: keyof typeof DONE): (campaign: ReadonlyCampaign, fields: Fields) => string {
  return (campaign, { patientId = "" }) => withDone(patientPath(campaign, patientId), done);
}
