/** The staff's pages. A session is a signed cookie, and every form must send back a token made from it. */
import { randomUUID } from "node:crypto";
import formbody from "@fastify/formbody";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { VNode } from "preact";
import type { Gateway } from "../gateway.ts";
import { SESSION_COOKIE, sessionOf } from "../guards.ts";
import { Document, sendHtml } from "../html.tsx";
import { HttpError, problemOf } from "../problems.ts";
import { isSameSecret } from "../signing.ts";
import type { Fields } from "../uploads.ts";
import { addAnalysis } from "./analysis/page.tsx";
import { addCohorts } from "./cohorts.tsx";
import { addCalls } from "./desk/calls.tsx";
import { addChoosing } from "./desk/choosing.tsx";
import { addContact } from "./desk/contact.tsx";
import { addPatient } from "./desk/patient.tsx";
import { addPatientLists } from "./desk/patients.tsx";
import { addEnding } from "./ending.tsx";
import { addHome } from "./home.tsx";
import { addManage } from "./manage.tsx";
import { addMessages } from "./messages/page.tsx";
import { addPreviews } from "./messages/previews.tsx";
import { addSchedule } from "./messages/schedule.tsx";
import { addWording } from "./messages/wording.tsx";
import { addOverview } from "./overview/page.tsx";
import { Layout } from "./parts/layout.tsx";
import { plainWords } from "./parts/plain-words.ts";
import { addProviders } from "./providers.tsx";
import { addResults } from "./results.tsx";
import { addRoster } from "./roster.tsx";
import { dashboardOn } from "./routing.tsx";
import { checkFormToken, sendPage } from "./session.tsx";
import { addSetup } from "./setup/page.tsx";
import { addTemplates } from "./setup/templates.ts";

const SECTIONS = [
  addHome,
  addSetup,
  addTemplates,
  addOverview,
  addPatientLists,
  addPatient,
  addChoosing,
  addContact,
  addCalls,
  addMessages,
  addSchedule,
  addWording,
  addPreviews,
  addResults,
  addProviders,
  addCohorts,
  addRoster,
  addEnding,
  addManage,
  addAnalysis,
];

const SESSION_MS = 12 * 3_600_000;
const SIGN_IN_LINK_MS = 3_600_000;
const FORM_BYTES = 64 * 1024;

/** A link that signs a browser in, for someone who sits at the server's own terminal. */
export function signInPath({ signer }: Gateway, campaignId: string): string {
  return `/login?code=${signer.sign("sign-in", [campaignId], Date.now() + SIGN_IN_LINK_MS)}`;
}

function LoginPage({ failed }: { failed?: boolean }): VNode {
  return (
    <Document title="Sign in · Empanel" lang="en" sheet="dashboard">
      <main class="narrow">
        <form method="post" action="/login" class="card stack">
          <h1>Sign in to Empanel</h1>
          {failed && (
            <p class="notice bad" role="alert">
              That is not the admin token.
            </p>
          )}
          <label>
            Admin token
            <input type="password" name="token" autocomplete="current-password" required />
          </label>
          <p class="hint">It is EMPANEL_ADMIN_TOKEN, or else the file admin-token in the data folder.</p>
          <button type="submit" class="primary">
            Sign in
          </button>
        </form>
      </main>
    </Document>
  );
}

function addLogin(app: FastifyInstance, gateway: Gateway): void {
  const { signer, settings } = gateway;
  const signIn = (request: FastifyRequest, reply: FastifyReply, to: string): FastifyReply =>
    reply
      .setCookie(SESSION_COOKIE, signer.sign("session", [randomUUID()], Date.now() + SESSION_MS), {
        path: "/",
        httpOnly: true,
        sameSite: "lax",
        secure: request.protocol === "https" || gateway.publicUrl().startsWith(`https://${request.host}`),
      })
      .redirect(to, 303);

  app.get<{ Querystring: Fields }>("/login", (request, reply) => {
    const code = signer.verify("sign-in", `${request.query.code}`);
    return code?.isExpired === false
      ? signIn(request, reply, `/campaigns/${code.claims[0]}`)
      : sendHtml(reply, <LoginPage />);
  });
  app.post<{ Body?: Fields }>("/login", (request, reply) =>
    isSameSecret(`${request.body?.token}`.trim(), settings.adminToken)
      ? signIn(request, reply, "/")
      : sendHtml(reply.code(401), <LoginPage failed />),
  );
}

export async function addDashboard(app: FastifyInstance, gateway: Gateway): Promise<void> {
  await app.register(formbody, { bodyLimit: FORM_BYTES });
  app.addHook("onRequest", async ({ method, headers }) => {
    const site = headers["sec-fetch-site"] ?? "none";
    if (method === "POST" && site !== "same-origin" && site !== "none")
      throw new HttpError(403, "The form came from another site.");
  });
  app.setErrorHandler((error, request, reply) => {
    const { title, detail, status } = problemOf(error, request, reply);
    const { id } = request.params as { id?: string };
    return sendPage(
      gateway,
      reply,
      <Layout title={title}>
        <h1>{request.method === "POST" ? "That did not go through" : "This page cannot be shown"}</h1>
        <p class="notice bad lines" role="alert">
          {plainWords(detail)}
        </p>
        <a class="button" href={id && status !== 404 ? `/campaigns/${encodeURIComponent(id)}` : "/"} data-back>
          Back
        </a>
      </Layout>,
    );
  });
  addLogin(app, gateway);

  await app.register(async (staff) => {
    staff.addHook("onRequest", async (request, reply) => {
      if (!sessionOf(gateway, request)) await reply.redirect("/login", 303);
    });
    staff.addHook("preHandler", async (request) => {
      const isUpload = request.isMultipart() && request.routeOptions.config.takesFiles;
      if (request.method === "POST" && !isUpload) checkFormToken(gateway, request, request.body as Fields | undefined);
    });
    staff.post("/logout", (_, reply) => reply.clearCookie(SESSION_COOKIE, { path: "/" }).redirect("/login", 303));
    const dashboard = dashboardOn(staff, gateway);
    for (const add of SECTIONS) add(dashboard);
  });
}
