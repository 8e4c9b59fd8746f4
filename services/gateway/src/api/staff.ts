/** Accounts, and the audit trail. */
import { LOOKS, searchTrail, trailEntrySchema, trailFilterSchema } from "@empanel/campaigns";
import { z } from "zod";
import { accountSchema, viewOf } from "../access/accounts.ts";
import {
  addStaff,
  changeStaff,
  issuedSchema,
  letStaffIn,
  removeStaff,
  setStaffPolicy,
  trailCsv,
} from "../access/administering.ts";
import { accepts, sendFile } from "../http/downloads.ts";
import { pageOf, pageQuery, pageSchema } from "./paging.ts";
import { type Route, route } from "./route.ts";

const removedSchema = z.object({ name: z.string() });

export const STAFF_ROUTES: Route[] = [
  route({
    operationId: "listStaff",
    method: "GET",
    path: "/v1/staff",
    summary: "The accounts of people and programs",
    access: LOOKS.staff,
    query: pageQuery,
    answer: pageSchema(accountSchema),
    handle: async ({ gateway, query }) => pageOf((await gateway.accounts.latest()).all(), query, viewOf),
  }),
  route({
    operationId: "addStaff",
    method: "POST",
    path: "/v1/staff",
    summary: "Add an account, with a token or an invitation",
    access: addStaff,
    body: addStaff.input,
    answer: issuedSchema,
    statuses: { 201: "Added" },
    async handle({ gateway, body, request, reply }) {
      const issued = await addStaff.run(gateway, request, body());
      reply.code(201);
      return issued;
    },
  }),
  route({
    operationId: "changeStaff",
    method: "PATCH",
    path: "/v1/staff/:name",
    summary: "Change an account's role, renew its token or password, or reset its second factor",
    access: changeStaff,
    body: changeStaff.input,
    answer: issuedSchema,
    handle: ({ gateway, params, body, request }) => changeStaff.run(gateway, request, params.name, body()),
  }),
  route({
    operationId: "removeStaff",
    method: "DELETE",
    path: "/v1/staff/:name",
    summary: "Remove an account, which ends its token and its sessions",
    access: removeStaff,
    answer: accountSchema,
    handle: ({ gateway, params, request }) => removeStaff.run(gateway, request, params.name),
  }),
  route({
    operationId: "getStaffPolicy",
    method: "GET",
    path: "/v1/staff-policy",
    summary: "Whether a second factor is required",
    access: LOOKS.staff,
    answer: setStaffPolicy.input,
    handle: async ({ gateway }) => ({ requireSecondFactor: (await gateway.accounts.latest()).requiresSecondFactor() }),
  }),
  route({
    operationId: "setStaffPolicy",
    method: "PUT",
    path: "/v1/staff-policy",
    summary: "Require a second factor, which signs out those who have none, or make it optional",
    access: setStaffPolicy,
    body: setStaffPolicy.input,
    answer: setStaffPolicy.input,
    handle: ({ gateway, body, request }) => setStaffPolicy.run(gateway, request, body()),
  }),
  route({
    operationId: "listRemovedStaff",
    method: "GET",
    path: "/v1/removed-staff",
    summary: "The people whom an admin removed, and who cannot come back by single sign-on",
    access: LOOKS.staff,
    query: pageQuery,
    answer: pageSchema(removedSchema),
    handle: async ({ gateway, query }) =>
      pageOf((await gateway.accounts.latest()).barred(), query, ({ name }) => ({ name })),
  }),
  route({
    operationId: "letStaffIn",
    method: "DELETE",
    path: "/v1/removed-staff/:name",
    summary: "Let a removed person come back by single sign-on",
    access: letStaffIn,
    answer: removedSchema,
    handle: ({ gateway, params, request }) => letStaffIn.run(gateway, request, params.name),
  }),
  route({
    operationId: "searchAuditTrail",
    method: "GET",
    path: "/v1/audit",
    summary: "Who did what, the newest first",
    access: LOOKS.trail,
    query: pageQuery.extend(trailFilterSchema.shape),
    answer: pageSchema(trailEntrySchema),
    download: "text/csv",
    async handle({ gateway, query, request, reply }) {
      const entries = await searchTrail(gateway.trail, trailFilterSchema.parse(query));
      if (!accepts(request, "text/csv")) return pageOf(entries, query, (entry) => entry);
      request.entry = { action: LOOKS.trailFile.name };
      return sendFile(reply, "audit.csv", trailCsv(entries));
    },
  }),
];
