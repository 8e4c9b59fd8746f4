/** The staff's pages. Every form must send back a token that is made from its session. */

import formbody from "@fastify/formbody";
import type { FastifyInstance } from "fastify";
import { endSession } from "../access/sessions.ts";
import type { Gateway } from "../gateway.ts";
import type { Fields } from "../http/fields.ts";
import { HttpError, InvalidError, problemOf } from "../http/problems.ts";
import { addAudit } from "./admin/audit.tsx";
import { addErasing } from "./admin/erasing.tsx";
import { addStaffPages } from "./admin/staff.tsx";
import { addAnalysis } from "./analysis/page.tsx";
import { addCohorts } from "./cohorts.tsx";
import { addCalls } from "./desk/calls.tsx";
import { addContact } from "./desk/contact.tsx";
import { addNewPatient } from "./desk/new-patient.tsx";
import { addPatient } from "./desk/patient.tsx";
import { addPatientLists } from "./desk/patients.tsx";
import { addEnding } from "./ending.tsx";
import { addHome } from "./home.tsx";
import { addLimits } from "./limits.tsx";
import { addManage } from "./manage.tsx";
import { addMessages } from "./messages/page.tsx";
import { addPreviews } from "./messages/previews.tsx";
import { addSchedule } from "./messages/schedule.tsx";
import { addWording } from "./messages/wording.tsx";
import { addNewProvider } from "./new-provider.tsx";
import { addOverview } from "./overview/page.tsx";
import { addAsking } from "./panels/ask.tsx";
import { addEndings } from "./panels/endings.tsx";
import { addPlacingDays } from "./panels/placing-days.tsx";
import { addWaiting } from "./panels/waiting.tsx";
import { Layout } from "./parts/layout.tsx";
import { issuesInWords, plainWords } from "./parts/plain-words.ts";
import { addProviders } from "./providers.tsx";
import { addResults } from "./results.tsx";
import { addRoster } from "./roster.tsx";
import { addRounds } from "./rounds.tsx";
import { dashboardOn } from "./routing.tsx";
import { checkFormToken, sendPage } from "./session.tsx";
import { addSetup } from "./setup/page.tsx";
import { addTemplates } from "./setup/templates.ts";
import { addShortfalls } from "./shortfalls.tsx";
import { addSignIn } from "./sign-in.tsx";

const SECTIONS = [
  addHome,
  addSetup,
  addTemplates,
  addOverview,
  addPatientLists,
  addPatient,
  addNewPatient,
  addContact,
  addCalls,
  addMessages,
  addSchedule,
  addWording,
  addPreviews,
  addResults,
  addProviders,
  addLimits,
  addNewProvider,
  addCohorts,
  addAsking,
  addEndings,
  addPlacingDays,
  addWaiting,
  addRoster,
  addShortfalls,
  addEnding,
  addManage,
  addRounds,
  addAnalysis,
  addStaffPages,
  addAudit,
  addErasing,
];

const FORM_BYTES = 64 * 1024;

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
          {error instanceof InvalidError ? issuesInWords(error.issues) : plainWords(detail)}
        </p>
        <a
          class="button"
          href={id && status !== 404 && status !== 410 ? `/campaigns/${encodeURIComponent(id)}` : "/"}
          data-back
        >
          Back
        </a>
      </Layout>,
    );
  });
  addSignIn(app, gateway);

  await app.register(async (staff) => {
    staff.addHook("preHandler", async (request) => {
      const isUpload = request.isMultipart() && request.routeOptions.config.takesFiles;
      if (request.method === "POST" && !isUpload) checkFormToken(gateway, request, request.body as Fields | undefined);
    });
    staff.post("/logout", { config: { access: { role: "viewer", name: "sign-out" } } }, async (_, reply) => {
      await endSession(gateway, reply);
      return reply.redirect("/login", 303);
    });
    const dashboard = dashboardOn(staff, gateway);
    for (const add of SECTIONS) add(dashboard);
  });
}
