/** The dashboard's routes that only read. */

import { findCampaign } from "@empanel/campaigns";
import { planSettingsSchema } from "@empanel/domain";
import type { FastifyInstance } from "fastify";
import type { VNode } from "preact";
import { DOWNLOADS, sendDownload } from "../downloads.ts";
import type { Gateway } from "../gateway.ts";
import { invitationOf } from "../invitations.ts";
import { campaignView, findPatient } from "../resources.ts";
import type { Fields } from "../uploads.ts";
import { settingsAsFields } from "./fields.tsx";
import { homePage, NewCampaignPage } from "./home.tsx";
import { ManagePage } from "./manage.tsx";
import { Live, OverviewPage } from "./overview.tsx";
import type { PageProps } from "./parts.tsx";
import { PatientDetailPage, PatientsPage } from "./patients.tsx";
import { ProvidersPage } from "./providers.tsx";
import { sendPage } from "./session.tsx";

/** An action names its message in the address that it redirects to, so no text comes from the address itself. */
const DONE = {
  saved: (): string => "Saved.",
  recorded: (): string => "The response is recorded.",
  added: (count: number): string => `${count} added. They get a menu as soon as a round is open and a place is free.`,
  released: (count: number): string => `${count} lost their place. Please tell them that they can choose again.`,
};
export type Done = keyof typeof DONE;

type Request = { Params: { id: string }; Querystring: Record<string, unknown> };

/** A parameter that is given twice arrives as a list. */
const textOf = (query: Request["Querystring"]): Fields =>
  Object.fromEntries(Object.entries(query).map(([name, value]) => [name, `${value}`]));

export function addPages(app: FastifyInstance, gateway: Gateway): void {
  function campaignPage(path: string, render: (props: PageProps, query: Fields) => VNode | Promise<VNode>): void {
    app.get<Request>(`/campaigns/:id${path}`, async (request, reply) => {
      const query = textOf(request.query);
      const done = Object.entries(DONE).find(([name]) => name === query.done)?.[1](Number(query.count) || 0);
      return sendPage(
        gateway,
        reply,
        await render({ campaign: await findCampaign(gateway, request.params.id), done }, query),
      );
    });
  }

  app.get<Request>("/", async ({ query }, reply) => sendPage(gateway, reply, await homePage(gateway, textOf(query))));
  app.get("/new", (_, reply) =>
    sendPage(
      gateway,
      reply,
      <NewCampaignPage values={{ ...settingsAsFields(planSettingsSchema.parse({})), hold: "true" }} />,
    ),
  );
  campaignPage("", async (props) => <OverviewPage {...props} view={await campaignView(gateway, props.campaign)} />);
  campaignPage("/patients", (props, query) => <PatientsPage {...props} query={query} />);
  campaignPage("/providers", (props, query) => <ProvidersPage {...props} query={query} />);
  campaignPage("/manage", (props) => <ManagePage {...props} />);
  campaignPage("/patient", (props, { patientId = "" }) => {
    const patient = findPatient(props.campaign, patientId);
    return (
      <PatientDetailPage {...props} patient={patient} link={invitationOf(gateway, props.campaign, patient).link} />
    );
  });

  app.get<Request>("/campaigns/:id/live", async ({ params, query }, reply) => {
    const campaign = await findCampaign(gateway, params.id);
    if (query.sequence === `${campaign.sequence}` && campaign.stage !== "planning") return reply.code(204).send();
    return sendPage(gateway, reply, <Live campaign={campaign} view={await campaignView(gateway, campaign)} />);
  });
  for (const name of Object.keys(DOWNLOADS) as (keyof typeof DOWNLOADS)[]) {
    app.get<Request>(`/campaigns/:id/files/${name}`, async ({ params }, reply) =>
      sendDownload(gateway, await findCampaign(gateway, params.id), name, reply),
    );
  }
}
