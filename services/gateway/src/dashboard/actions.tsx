/** The dashboard's forms. Each redirects to a page that shows what it has done. */

import { act, findCampaign, RefusedError, respond } from "@empanel/campaigns";
import { type Action, type Campaign, capacitySchema, idSchema, positionOf } from "@empanel/domain";
import { parseMoment } from "@empanel/intake";
import type { FastifyInstance, FastifyReply } from "fastify";
import { z } from "zod";
import type { Gateway } from "../gateway.ts";
import { HttpError, problemOf } from "../problems.ts";
import { takeUploadedRoster } from "../rosters.ts";
import { newCampaignSchema, newRound, newRoundSchema, startUploadedCampaign } from "../staff-tasks.ts";
import { type Fields, fromForm, shownSchema } from "../uploads.ts";
import { NewCampaignPage } from "./home.tsx";
import type { Done } from "./pages.tsx";
import { pathOf, patientPath } from "./parts.tsx";
import { ConfirmReleasePage } from "./providers.tsx";
import { receiveForm, sendPage } from "./session.tsx";

const UPLOAD = { config: { takesFiles: true } };

const patientSchema = z.object({ patientId: idSchema });
const phoneSchema = patientSchema.extend({
  nonce: z.string().max(100),
  choice: idSchema.optional(),
  shown: shownSchema,
});
const providerSchema = z.object({
  providerId: idSchema,
  capacity: capacitySchema,
  hasLeft: z.boolean().default(false),
  release: z.boolean().default(false),
});

function withDone(path: string, done: Done, count?: number): string {
  return `${path}${path.includes("?") ? "&" : "?"}done=${done}${count === undefined ? "" : `&count=${count}`}`;
}

/** A browser sends a deadline as local time, with no zone. */
function withDeadline(fields: Fields): Fields {
  if (!fields.deadline) return fields;
  const timeZone = fields.timeZone || Intl.DateTimeFormat().resolvedOptions().timeZone;
  return {
    ...fields,
    deadline: new Date(parseMoment(`${fields.deadline}`, { timeZone, name: "Deadline" })).toISOString(),
  };
}

/** The nonce makes a form that is sent twice one campaign. */
function idOf({ name = "", nonce = "" }: Fields): string {
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g) ?? ["campaign"];
  return `${words.join("-").slice(0, 40)}-${nonce.slice(0, 6)}`;
}

export function addActions(app: FastifyInstance, gateway: Gateway): void {
  /** `handle` gives the address to go to, or has answered itself. */
  function form(
    path: string,
    handle: (campaign: Campaign, fields: Fields, reply: FastifyReply) => Promise<string | undefined>,
  ): void {
    app.post<{ Params: { id: string }; Body: Fields }>(`/campaigns/:id/${path}`, async ({ params, body }, reply) => {
      const next = await handle(await findCampaign(gateway, params.id), body, reply);
      return next ? reply.redirect(next, 303) : reply;
    });
  }

  function action(path: string, actionOf: (fields: Fields, campaign: Campaign) => Action): void {
    form(path, async (campaign, fields) => {
      const wanted = actionOf(fields, campaign);
      await act(gateway, campaign.id, wanted, fields.nonce);
      if ("patientId" in wanted) return withDone(patientPath(campaign, wanted.patientId), "saved");
      return wanted.type === "set-deadline" ? withDone(pathOf(campaign, "/manage"), "saved") : pathOf(campaign);
    });
  }

  action("publish", () => ({ type: "publish" }));
  action("deadline", (fields) => ({ type: "set-deadline", deadline: withDeadline(fields).deadline || null }));
  action("end-round", () => ({ type: "end-round" }));
  action("round", (fields, campaign) => newRound(campaign, fromForm(newRoundSchema, withDeadline(fields))));
  action("close", (fields) => ({ type: "close", assignRemaining: fields.assignRemaining === "true" }));
  action("release", (fields) => ({ type: "release-match", ...fromForm(patientSchema, fields) }));
  action("withdraw", (fields) => ({ type: "withdraw-patient", ...fromForm(patientSchema, fields) }));

  form("response", async (campaign, fields) => {
    const { patientId, nonce, choice, shown } = fromForm(phoneSchema, fields);
    const decision = await respond(gateway, campaign.id, {
      responseId: `phone-${nonce}`,
      patientId,
      choices: choice ? [choice] : [],
      shown: choice ? undefined : shown,
    });
    if (decision !== "waiting" && (decision.outcome === "unavailable" || decision.reason)) {
      const cause = decision.reason?.replaceAll("-", " ") ?? "the provider has just filled up";
      throw new HttpError(409, `The response gave patient ${patientId} no place: ${cause}.`);
    }
    return withDone(patientPath(campaign, patientId), "recorded");
  });

  form("provider", async (campaign, fields, reply) => {
    const { providerId, capacity, hasLeft, release } = fromForm(providerSchema, fields);
    try {
      const change = hasLeft ? ({ type: "remove-provider" } as const) : ({ type: "set-capacity", capacity } as const);
      const { released } = await act(gateway, campaign.id, { ...change, providerId, release }, fields.nonce);
      return released.length > 0
        ? withDone(pathOf(campaign, "/patients?status=released"), "released", released.length)
        : withDone(pathOf(campaign, "/providers"), "saved");
    } catch (error) {
      if (!(error instanceof RefusedError && error.code === "would-release-matches")) throw error;
      const { name = providerId, holders } = campaign.providers[positionOf(campaign.providerIndex, providerId)];
      const values = { providerId, capacity: `${capacity}`, hasLeft: `${hasLeft}` };
      sendPage(
        gateway,
        reply,
        <ConfirmReleasePage
          campaign={campaign}
          name={name}
          losing={holders.size - (hasLeft ? 0 : capacity)}
          values={values}
        />,
      );
      return undefined;
    }
  });

  app.post<{ Params: { id: string } }>("/campaigns/:id/patients", UPLOAD, async (request, reply) => {
    const upload = await receiveForm(gateway, request);
    const campaign = await findCampaign(gateway, request.params.id);
    const { added } = await takeUploadedRoster(gateway, campaign, upload);
    return reply.redirect(withDone(pathOf(campaign, "/patients"), "added", added.length), 303);
  });

  app.post("/campaigns", UPLOAD, async (request, reply) => {
    const upload = await receiveForm(gateway, request);
    try {
      const options = fromForm(newCampaignSchema, {
        ...withDeadline(upload.fields),
        id: idOf(upload.fields),
      });
      const { campaign } = await startUploadedCampaign(gateway, options, upload);
      return reply.redirect(pathOf(campaign), 303);
    } catch (error) {
      const { status, detail } = problemOf(error, request, reply);
      if (status >= 500) throw error;
      return sendPage(gateway, reply, <NewCampaignPage values={upload.fields} error={detail} />);
    }
  });
}
