import { createHash } from "node:crypto";
import { findCampaign, respond } from "@empanel/campaigns";
import { idSchema, LIMITS, type Locale } from "@empanel/domain";
import formbody from "@fastify/formbody";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { z } from "zod";
import type { Gateway } from "../gateway.ts";
import { sendHtml } from "../html.tsx";
import { check, HttpError, problemOf } from "../problems.ts";
import { findPatient } from "../resources.ts";
import { shownSchema } from "../uploads.ts";
import { Frame, Message, PatientPage } from "./page.tsx";
import { WORDS } from "./words.ts";

type PatientRequest = FastifyRequest<{ Params: { token: string }; Querystring: Record<string, unknown> }>;

const nonce = z.string().min(1).max(100);
const answerSchema = z.union([z.object({ nonce, choice: idSchema }), z.object({ nonce, shown: shownSchema })]);

/** The language asked for in the link, or else the first of the browser's that we have. */
function localeOf({ query, headers }: FastifyRequest): Locale {
  const { lang } = query as { lang?: unknown };
  if (lang === "en" || lang === "es") return lang;
  return /(?:^|,)\s*(en|es)\b/i.exec(headers["accept-language"] ?? "")?.[1].toLowerCase() === "es" ? "es" : "en";
}

export async function addPatientPages(app: FastifyInstance, gateway: Gateway): Promise<void> {
  await app.register(formbody);

  function claimsOf({ params }: PatientRequest): { campaignId: string; patientId: string } {
    const link = gateway.signer.verify("patient", params.token);
    if (!link) throw new HttpError(404, "The link is not genuine.");
    if (link.isExpired) throw new HttpError(410, "The link has expired.");
    return { campaignId: link.claims[0], patientId: link.claims[1] };
  }

  app.setErrorHandler((error, request, reply) => {
    const { status } = problemOf(error, request, reply);
    const locale = localeOf(request);
    const words = WORDS[locale];
    if (status === 404 || status === 410) {
      const title = status === 410 ? words.expiredTitle : words.invalidTitle;
      return sendHtml(reply, <Message title={title} text={words.newLink} locale={locale} />);
    }
    return sendHtml(
      reply,
      <Frame title={words.busyTitle} locale={locale}>
        <p>{words.busy}</p>
        <a class="button primary wide" href={`?lang=${locale}`}>
          {words.tryAgain}
        </a>
      </Frame>,
    );
  });

  app.get("/p/:token", async (request: PatientRequest, reply) => {
    const { campaignId, patientId } = claimsOf(request);
    const campaign = await findCampaign(gateway, campaignId);
    const { choice, full } = request.query;
    return sendHtml(
      reply,
      <PatientPage
        campaign={campaign}
        patient={findPatient(campaign, patientId)}
        locale={localeOf(request)}
        choice={typeof choice === "string" ? choice : undefined}
        wasFull={full !== undefined}
      />,
    );
  });

  app.post("/p/:token", { bodyLimit: LIMITS.responseBytes }, async (request: PatientRequest, reply) => {
    const { campaignId, patientId } = claimsOf(request);
    const answer = check(answerSchema, request.body);
    const choices = "choice" in answer ? [answer.choice] : [];
    // The id is a digest that includes the patient, so that nobody can use up another's.
    const digest = createHash("sha256")
      .update(JSON.stringify([patientId, answer.nonce, choices]))
      .digest("hex");
    const decision = await respond(gateway, campaignId, {
      responseId: `web-${digest.slice(0, 24)}`,
      patientId,
      choices,
      shown: "shown" in answer ? answer.shown : undefined,
    });
    const wasFull = decision !== "waiting" && (decision.outcome === "unavailable" || decision.reason === "not-on-menu");
    return reply.redirect(`?lang=${localeOf(request)}${wasFull ? "&full" : ""}`, 303);
  });
}
