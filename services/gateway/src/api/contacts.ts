/** The clinic's details, the directory, and patients' links. */
import {
  changeContact,
  contactsOf,
  eraseContact,
  findCampaign,
  findPatient,
  givenClinicSchema,
  LOOKS,
  replaceContact,
  revokeLink,
  SEARCH_LENGTH,
  searchPatients,
  setClinic,
  wholeContactSchema,
} from "@empanel/campaigns";
import { invitationOf, invitationSchema } from "@empanel/campaigns/messages";
import { clinicDetailsSchema } from "@empanel/domain";
import { contactSchema } from "@empanel/intake";
import { z } from "zod";
import { HttpError } from "../http/problems.ts";
import { type Route, route } from "./route.ts";
import { taskRoute } from "./task-route.ts";

const CLINIC_BYTES = 256 * 1024;

export const CONTACT_ROUTES: Route[] = [
  route({
    operationId: "setClinic",
    method: "PUT",
    path: "/v1/campaigns/:id/clinic",
    summary: "Replace the clinic's details, wording, languages and schedule",
    access: setClinic,
    body: givenClinicSchema,
    bodyBytes: CLINIC_BYTES,
    answer: clinicDetailsSchema,
    async handle({ gateway, params, body }) {
      const campaign = await findCampaign(gateway, params.id);
      const clinic = body();
      await setClinic.run(gateway, campaign, { clinic });
      return clinic;
    },
  }),
  route({
    operationId: "searchPatients",
    method: "POST",
    path: "/v1/campaigns/:id/search",
    summary: "Find patients by name, birth date, phone or id. It is a POST to keep the words out of URLs",
    access: LOOKS.search,
    body: z.strictObject({ text: z.string().max(SEARCH_LENGTH), limit: z.int().min(1).max(100).optional() }),
    answer: z.object({
      items: z.array(z.object({ patientId: z.string(), isExact: z.boolean(), contact: contactSchema.optional() })),
    }),
    async handle({ gateway, params, body, request }) {
      const { text, limit } = body();
      const items = await searchPatients(gateway, await findCampaign(gateway, params.id), text, limit);
      request.seen = items.map(({ patientId }) => patientId);
      return { items };
    },
  }),
  taskRoute({
    operationId: "revokeLink",
    method: "DELETE",
    path: "/v1/campaigns/:id/patients/:patientId/link",
    summary: "Revoke every link that the patient has, and get their new one",
    task: revokeLink,
    answer: invitationSchema,
    show: (_, gateway, campaign, { patientId }) => invitationOf(gateway, campaign, findPatient(campaign, patientId)),
  }),
  route({
    operationId: "getContact",
    method: "GET",
    path: "/v1/campaigns/:id/patients/:patientId/contact",
    summary: "A patient's entry in the directory",
    access: LOOKS.patient,
    answer: contactSchema,
    async handle({ gateway, params }) {
      const campaign = await findCampaign(gateway, params.id);
      const contact = (await contactsOf(gateway, campaign)).get(findPatient(campaign, params.patientId).id);
      if (!contact) throw new HttpError(404, "The directory has no entry for this patient.", "not-found");
      return contact;
    },
  }),
  route({
    operationId: "replaceContact",
    method: "PUT",
    path: "/v1/campaigns/:id/patients/:patientId/contact",
    summary: "Replace a patient's entry in the directory, as to correct an address",
    access: replaceContact,
    body: wholeContactSchema,
    answer: contactSchema,
    handle: async ({ gateway, params: { id, patientId }, body }) =>
      replaceContact.run(gateway, await findCampaign(gateway, id), { patientId, contact: body() }),
  }),
  taskRoute({
    operationId: "changeContact",
    method: "PATCH",
    path: "/v1/campaigns/:id/patients/:patientId/contact",
    summary: "Change only the fields that are given. Null empties one",
    task: changeContact,
    answer: contactSchema,
  }),
  taskRoute({
    operationId: "eraseContact",
    method: "DELETE",
    path: "/v1/campaigns/:id/patients/:patientId/contact",
    summary: "Erase a patient's entry in the directory. No later roster brings it back",
    task: eraseContact,
    answer: z.object({ wasKept: z.boolean() }),
  }),
];
