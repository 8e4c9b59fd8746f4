/** How the dashboard's pages and forms are declared. A form redirects to a page that shows what it has done. */
import type { Task } from "@empanel/campaigns";
import { type Access, findCampaign } from "@empanel/campaigns";
import { counted, LIMITS, premiseSchema } from "@empanel/domain";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { VNode } from "preact";
import type { z } from "zod";
import { gatewayFor } from "../access/enforcing.ts";
import type { Gateway } from "../gateway.ts";
import type { Fields } from "../http/fields.ts";
import { fromForm, jsonField } from "../http/fields.ts";
import type { Upload } from "../http/uploads.ts";
import { type PageProps, patientPath } from "./parts/layout.tsx";
import { receiveForm, sendPage } from "./session.tsx";

/** An action names its message in the address that it redirects to, so no text comes from the address itself. */
const DONE = {
  saved: (): string => "Saved.",
  recorded: (): string => "The answer is recorded.",
  entered: (): string => "The patient is added.",
  hired: (): string => "The provider is added.",
  "hired-unpaired": (): string =>
    "The provider is added, but some or all patients cannot be offered them until the list of patients is updated.",
  called: (): string => "The call is recorded.",
  removed: (): string => "The account is removed.",
  erased: (): string => "Their name and contact details are erased.",
  discarded: (): string => "The draft is discarded.",
  "cohort-discarded": (): string => "The cohort is discarded.",
  asked: (count: number): string => `It has begun, and ${counted(count, "patient")} can choose.`,
  held: (): string => "It is kept as a draft.",
  returned: (): string => "The leave has ended, and the patients are back.",
  "called-off": (): string => "The departure is called off.",
  moved: (count: number): string => `${counted(count, "patient")} moved.`,
  "taken-back": (): string => "The entry is taken back. It counts as no answer of theirs.",
  placed: (count: number): string => `${counted(count, "patient")} placed.`,
  queued: (): string => "The messages are being sent.",
  mailed: (count: number): string => `${counted(count, "letter")} marked as mailed.`,
  undelivered: (): string => "Noted. That address is not used again until you correct it.",
  revoked: (): string => "The old link no longer works. Give the patient the new one.",
  tested: (): string => "The wording is saved, and the test message is sent.",
  updated: (): string => "The changes are applied.",
  released: (count: number): string => `${counted(count, "patient")} lost their place, and can choose again.`,
};

const NONCE_LENGTH = 100;
const premisesSchema = premiseSchema.array().max(LIMITS.choices);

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

/** Each route names the task that it calls, or the kind of look that it is. */
interface Routes<Context> {
  page(path: string, access: Access, handle: Handler<Context, undefined>): void;
  form(path: string, access: Access, handle: Handler<Context, Fields>): void;
  upload(path: string, access: Access, handle: Handler<Context, Upload>): void;
}

interface TaskForm<Schema, Input, Outcome> {
  /** Default: each field by its name. */
  read?(schema: Schema, fields: Fields, visit: CampaignVisit): Input | Promise<Input>;
  next(visit: CampaignVisit, input: Input, outcome: Outcome): Result;
}

export interface Dashboard extends Routes<Visit> {
  /** The routes below one campaign's address. */
  campaign: Routes<CampaignVisit> & {
    /** A form that is one task. */
    task<Schema extends z.ZodObject, Outcome, Input>(
      path: string,
      task: Task<Schema, Outcome, Gateway, Input>,
      form: NoInfer<TaskForm<Schema, Input, Outcome>>,
    ): void;
  };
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
        // The nonce makes a form that is sent twice one task.
        const fields = request.isMultipart() ? (sent as Upload).fields : textOf(request.body);
        const premises = jsonField(premisesSchema, fields, "shows");
        const asking = { ...gatewayFor(gateway, request, fields.nonce?.slice(0, NONCE_LENGTH) || undefined), premises };
        // A reply is a thenable, so one that the handler gives back is awaited until it has been sent.
        const result = await handle(await contextOf({ gateway: asking, reply, query, done }, id), sent);
        if (result === undefined) return reply;
        return typeof result === "string" ? reply.redirect(result, 303) : sendPage(gateway, reply, result as VNode);
      };
    return {
      page: (path, access, handle) =>
        app.get(
          prefix + path,
          { config: { access } },
          serve(() => undefined, handle),
        ),
      form: (path, access, handle) =>
        app.post(
          prefix + path,
          { config: { access } },
          serve(({ body }) => textOf(body), handle),
        ),
      upload: (path, access, handle) =>
        app.post(
          prefix + path,
          { config: { access, takesFiles: true } },
          serve((request) => receiveForm(gateway, request), handle),
        ),
    };
  }
  const ofCampaign = routes("/campaigns/:id", async (visit, id) => ({
    ...visit,
    campaign: await findCampaign(gateway, id),
  }));
  return {
    ...routes("", async (visit) => visit),
    campaign: {
      ...ofCampaign,
      task: (path, task, { read, next }) =>
        ofCampaign.form(path, task, async (visit, fields) => {
          const input = read ? await read(task.input, fields, visit) : (fromForm(task.input, fields) as never);
          visit.reply.request.seen = Object(input).with;
          return next(visit, input, await task.run(visit.gateway, visit.campaign, input));
        }),
    },
  };
}

/** Leads back to the page of the form's patient. */
export function backToPatient(done: keyof typeof DONE): (visit: CampaignVisit, input: { patientId: string }) => string {
  return ({ campaign }, { patientId }) => withDone(patientPath(campaign, patientId), done);
}
