import { answerOnline, keepCoverOnline, leaveOnline, stayOnline, stopMessages, type Taken } from "@empanel/campaigns";
import { EXAMPLE_CODE } from "@empanel/campaigns/messages";
import { LIMITS, type Premise, type ReadonlyCampaign } from "@empanel/domain";
import { languageFor, wordsFor } from "@empanel/words";
import formbody from "@fastify/formbody";
import type { FastifyInstance, FastifyRequest } from "fastify";
import type { VNode } from "preact";
import { z } from "zod";
import type { Gateway } from "../gateway.ts";
import { sendHtml } from "../http/html.tsx";
import { check, problemOf } from "../http/problems.ts";
import { noSuchRoute, PUBLIC } from "../http/server.ts";
import { Frame, hrefOf, Message } from "./frame.tsx";
import { EndedLinkError, linkOpener } from "./links.ts";
import { browserLanguages, languagesOf, pageFor, querySchema, visitFor } from "./steps.tsx";
import { nameOfParty, premisesOf } from "./visit.ts";

type PatientRequest = FastifyRequest<{ Params: { token: string } }>;

const formSchema = z.object({
  nonce: z.string().min(1).max(100),
  choice: z.string().max(LIMITS.idLength).optional(),
  offer: querySchema.shape.offer,
  seen: z
    .string()
    .regex(/^[\w-]{16}(\.[\w-]{16})*$/)
    .optional(),
});

function pageWithoutPatient(
  gateway: Gateway,
  request: FastifyRequest,
  status: number,
  campaign?: ReadonlyCampaign,
): VNode {
  const languages = languagesOf(gateway, campaign);
  const wanted = [querySchema.parse(request.query).lang, ...browserLanguages(request)];
  const clinic = campaign?.clinic ?? {};
  const words = wordsFor(
    languageFor(
      languages.map(([code]) => code),
      wanted,
    ),
    clinic,
    gateway.catalogs,
  );
  const framing = { words, clinic, languages, query: {} };
  if (status === 200)
    return <Message framing={framing} title={words.say("exampleTitle")} text={words.say("example")} />;
  if (status === 410)
    return <Message framing={framing} title={words.say("expiredTitle")} text={words.say("expired")} />;
  if (status === 404)
    return <Message framing={framing} title={words.say("invalidTitle")} text={words.say("invalid")} />;
  return (
    <Frame framing={framing} title={words.say("busyTitle")}>
      <p>{words.say("busy")}</p>
      <a class="button primary wide" href={hrefOf(framing)}>
        {words.say("tryAgain")}
      </a>
    </Frame>
  );
}

export async function addPatientPages(app: FastifyInstance, gateway: Gateway): Promise<void> {
  await app.register(formbody);
  const openLink = linkOpener(gateway);
  const campaigns = new WeakMap<FastifyRequest, ReadonlyCampaign>();

  async function linkIn(request: PatientRequest): ReturnType<typeof openLink> {
    const link = await openLink(request.params.token);
    campaigns.set(request, link.campaign);
    return link;
  }

  app.setErrorHandler((error, request, reply) => {
    const { status } = problemOf(error, request, reply);
    const campaign = error instanceof EndedLinkError ? error.campaign : campaigns.get(request);
    return sendHtml(reply, pageWithoutPatient(gateway, request, status, campaign));
  });

  app.get(`/p/${EXAMPLE_CODE}`, PUBLIC, (request, reply) => sendHtml(reply, pageWithoutPatient(gateway, request, 200)));

  app.get("/p/:token", PUBLIC, async (request: PatientRequest, reply) => {
    const [link, query] = [await linkIn(request), querySchema.parse(request.query)];
    const visit = await visitFor(gateway, link, query, browserLanguages(request));
    return sendHtml(reply, pageFor(gateway, visit, query, link.onPaper));
  });

  app.post("/p/:token", { ...PUBLIC, bodyLimit: LIMITS.responseBytes }, async (request: PatientRequest, reply) => {
    const [link, query] = [await linkIn(request), querySchema.parse(request.query)];
    // A mail program's own button to unsubscribe (RFC 8058) sends no form of ours, and follows no redirect.
    const form = query.step === "stop" ? undefined : check(formSchema, request.body);
    const visit = await visitFor(gateway, link, { ...query, offer: form?.offer }, browserLanguages(request));
    if (!form) {
      if (link.campaign.definition?.keepContacts) await stopMessages(gateway, visit, visit.family);
      return sendHtml(reply, pageFor(gateway, visit, { ...query, stopped: "" }, link.onPaper));
    }
    const seen = form.seen?.split(".");
    const premises = premisesOf(visit).map(([topic, id, now], rank): Premise => [topic, id, seen?.[rank] ?? now]);
    const client = { ...gateway, premises, key: form.nonce };
    const take = async (): Promise<Taken> => {
      // In an ongoing campaign an offer that is over was made in an earlier asking.
      const needsOffer = query.step === "none" || visit.campaign.ongoing;
      if (visit.isStale || (needsOffer && visit.isOfferOver)) return "changed";
      if (query.step === "elsewhere") return leaveOnline(client, visit);
      if (query.step === "stay") return stayOnline(client, visit);
      if (query.step === "keep" || query.step === "go-back")
        return keepCoverOnline(client, visit, query.step === "keep");
      const isAnswer = form.choice !== undefined || query.step === "none";
      return isAnswer ? answerOnline(client, visit, form.choice) : "done";
    };
    const taken = await take();
    const next = new URLSearchParams({ lang: visit.words.language });
    if (taken !== "done") next.set(taken, "");
    if (!visit.isStale && (visit.family.length > 1 || visit.party[0] !== visit.patient))
      next.set("for", nameOfParty(visit.party));
    return reply.redirect(`?${next}`, 303);
  });

  // The address in a letter is typed by hand: in capitals, with a slash at the end, or without its /p/.
  app.setNotFoundHandler(async (request, reply) => {
    const [path, query] = request.url.split("?");
    const code = /^\/+(?:p\/+)?([\w.-]+)\/*$/i.exec(path.replaceAll("%20", ""))?.[1];
    if (request.method === "GET" && code && gateway.links.locate(code))
      return reply.redirect(`/p/${code}${query ? `?${query}` : ""}`, 303);
    const isPerson =
      /^\/p(\/|$)/i.test(path) || (!path.startsWith("/v1/") && request.headers.accept?.includes("text/html"));
    if (!isPerson) return noSuchRoute(request, reply);
    return sendHtml(reply.code(404), pageWithoutPatient(gateway, request, 404));
  });
}
