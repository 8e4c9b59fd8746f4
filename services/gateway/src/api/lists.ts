/** A campaign's lists, as pages of JSON or as whole files. */

import {
  assignmentsCsv,
  checkCohort,
  findCampaign,
  findPatient,
  LOOKS,
  lastCall,
  menuReader,
  patientStatus,
  patientView,
  patientViewSchema,
  providerViewSchema,
  providerViews,
  resultRows,
  STATUSES,
} from "@empanel/campaigns";
import { callsOf, invitationOf, invitationSchema, invitedPatients, REASONS_TO_CALL } from "@empanel/campaigns/messages";
import { isIn, menuOf, patientsOf, type ReadonlyCampaign } from "@empanel/domain";
import { type ZodType, z } from "zod";
import type { Gateway } from "../gateway.ts";
import { accepts, sendDownload, sendFile } from "../http/downloads.ts";
import { FHIR, FHIR_LINES, fhirQuery, sendBundles } from "../http/fhir-files.ts";
import { sendWorkbook, WORKBOOK } from "../http/workbook.ts";
import { type Page, pageOf, pageQuery, pageSchema } from "./paging.ts";
import { type Route, route } from "./route.ts";

const menuRowSchema = z.object({
  patientId: z.string(),
  offers: z.array(z.object({ providerId: z.string(), rank: z.int(), quality: z.number(), reasons: z.string() })),
  note: z.string().optional().describe("Why there are no offers"),
});

const listQuery = pageQuery.extend({
  cohort: z.string().optional().describe("Only this cohort, which may be a draft"),
});

function csvList<Item>(
  operationId: string,
  name: "menus" | "invitations",
  summary: string,
  item: ZodType<Item>,
  read: (campaign: ReadonlyCampaign, query: z.infer<typeof listQuery>, gateway: Gateway) => Page<Item>,
): Route {
  return route({
    operationId,
    method: "GET",
    path: `/v1/campaigns/:id/${name}`,
    summary,
    access: LOOKS[name],
    query: listQuery,
    answer: pageSchema(item),
    download: "text/csv",
    async handle({ gateway, params, query, request, reply }) {
      const campaign = await findCampaign(gateway, params.id);
      checkCohort(campaign, query.cohort);
      return accepts(request, "text/csv")
        ? sendDownload(gateway, campaign, `${name}.csv`, reply, query.cohort)
        : read(campaign, query, gateway);
    },
  });
}

export const LIST_ROUTES: Route[] = [
  csvList("listMenus", "menus", "Every patient's menu, or the draft's", menuRowSchema, (campaign, query) =>
    pageOf(patientsOf(campaign, query.cohort), query, menuReader(campaign)),
  ),
  route({
    operationId: "listAssignments",
    method: "GET",
    path: "/v1/campaigns/:id/assignments",
    summary: "Every patient's provider and status. By Accept: CSV, the final workbook with names, or FHIR Bundles",
    access: LOOKS.assignments,
    query: listQuery.extend(fhirQuery.shape),
    answer: pageSchema(
      patientViewSchema.pick({ patientId: true, providerId: true, quality: true, householdId: true }).extend({
        status: z.string(),
        cohort: z.string().optional().describe("Where a cohort has joined"),
        keptTogether: z.boolean().optional().describe("For a household of two or more: whether all have one provider"),
      }),
    ),
    download: ["text/csv", WORKBOOK, FHIR, FHIR_LINES],
    async handle({ gateway, params, query, request, reply }) {
      const campaign = await findCampaign(gateway, params.id);
      checkCohort(campaign, query.cohort);
      if (accepts(request, WORKBOOK)) return sendWorkbook(gateway, campaign, query, reply);
      if (accepts(request, FHIR_LINES)) return sendBundles(campaign, query, gateway.now(), reply, FHIR_LINES);
      if (accepts(request, FHIR)) return sendBundles(campaign, query, gateway.now(), reply, FHIR);
      const rows = resultRows(campaign, query);
      if (accepts(request, "text/csv")) return sendFile(reply, `${campaign.id}-assignments.csv`, assignmentsCsv(rows));
      return pageOf(rows, query, (row) => row);
    },
  }),
  csvList(
    "listInvitations",
    "invitations",
    "Links and menus in words, for those who can choose now",
    invitationSchema,
    (campaign, query, gateway) =>
      pageOf(invitedPatients(campaign).filter(isIn(query.cohort)), query, (patient) =>
        invitationOf(gateway, campaign, patient),
      ),
  ),
  route({
    operationId: "listProviders",
    method: "GET",
    path: "/v1/campaigns/:id/providers",
    summary: "Each provider's places",
    access: LOOKS.figures,
    query: pageQuery,
    answer: pageSchema(providerViewSchema),
    handle: async ({ gateway, params, query }) =>
      pageOf(providerViews(await findCampaign(gateway, params.id)), query, (view) => view),
  }),
  route({
    operationId: "listPatients",
    method: "GET",
    path: "/v1/campaigns/:id/patients",
    summary: "Patients with their histories",
    access: LOOKS.patients,
    query: pageQuery.extend({
      status: z.enum(STATUSES).optional(),
      cohort: z.string().optional(),
      householdId: z.string().optional(),
    }),
    answer: pageSchema(patientViewSchema),
    async handle({ gateway, params, query }) {
      const campaign = await findCampaign(gateway, params.id);
      const patients = campaign.patients.filter(
        (patient) =>
          (!query.status || patientStatus(campaign, patient) === query.status) &&
          isIn(query.cohort)(patient) &&
          (!query.householdId || patient.householdId === query.householdId),
      );
      return pageOf(patients, query, (patient) => patientView(campaign, patient));
    },
  }),
  route({
    operationId: "getPatient",
    method: "GET",
    path: "/v1/campaigns/:id/patients/:patientId",
    summary: "One patient's status and history",
    access: LOOKS.patient,
    query: z.object({
      with: z
        .string()
        .optional()
        .describe("Other patients, with commas between: the menu is then that for all of them"),
    }),
    answer: patientViewSchema,
    async handle({ gateway, params, query }) {
      const campaign = await findCampaign(gateway, params.id);
      const ids = new Set([params.patientId, ...(query.with ? query.with.split(",") : [])]);
      const party = [...ids].map((id) => findPatient(campaign, id));
      const view = patientView(campaign, party[0]);
      if (party.length === 1) return view;
      return { ...view, menu: menuOf(campaign, party).map((provider) => campaign.providers[provider].id) };
    },
  }),
  route({
    operationId: "listCalls",
    method: "GET",
    path: "/v1/campaigns/:id/calls",
    summary: "Whom to call, the most urgent first",
    access: LOOKS.patients,
    query: pageQuery,
    answer: pageSchema(
      z.object({
        patientId: z.string(),
        reason: z.enum(REASONS_TO_CALL),
        lastCall: z.object({ at: z.string(), result: z.string().optional() }).optional(),
      }),
    ),
    async handle({ gateway, params, query }) {
      const campaign = await findCampaign(gateway, params.id);
      return pageOf(await callsOf(gateway, campaign), query, ({ patient, reason }) => {
        const last = lastCall(campaign, patient);
        return { patientId: patient.id, reason, lastCall: last && { at: last.at, result: last.detail } };
      });
    },
  }),
];
