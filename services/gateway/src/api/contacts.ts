/** The clinic's details, the directory, and patients' links. */
import { act, contactsOf, correctContacts, findCampaign, givenClinicSchema, searchPatients } from "@empanel/campaigns";
import { clinicDetailsSchema } from "@empanel/domain";
import { contactSchema } from "@empanel/intake";
import { z } from "zod";
import { invitationOf, invitationSchema } from "../invitations.ts";
import { HttpError } from "../problems.ts";
import { findPatient, SEARCH_LENGTH } from "../resources.ts";
import { type Route, route } from "./route.ts";

const CLINIC_BYTES = 256 * 1024;

export const CONTACT_ROUTES: Route[] = [
  route({
    method: "PUT",
    path: "/v1/campaigns/:id/clinic",
    summary: "Replace the clinic's details, wording, languages and schedule",
    body: givenClinicSchema,
    bodyBytes: CLINIC_BYTES,
    answer: clinicDetailsSchema,
    async handle({ gateway, params, body, key }) {
      const campaign = await findCampaign(gateway, params.id);
      const clinic = body();
      await act(gateway, campaign.id, { type: "set-clinic", clinic }, key);
      return clinic;
    },
  }),
  route({
    method: "POST",
    path: "/v1/campaigns/:id/search",
    summary: "Find patients by name, birth date, phone or id. It is a POST to keep the words out of URLs",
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
  route({
    method: "DELETE",
    path: "/v1/campaigns/:id/patients/:patientId/link",
    summary: "Revoke every link that the patient has, and get their new one",
    answer: invitationSchema,
    async handle({ gateway, params: { id, patientId }, key }) {
      const campaign = await findCampaign(gateway, id);
      await act(gateway, id, { type: "revoke-link", patientId }, key);
      return invitationOf(gateway, campaign, findPatient(campaign, patientId));
    },
  }),
  route({
    method: "GET",
    path: "/v1/campaigns/:id/patients/:patientId/contact",
    summary: "A patient's entry in the directory",
    answer: contactSchema,
    async handle({ gateway, params }) {
      const campaign = await findCampaign(gateway, params.id);
      const contact = (await contactsOf(gateway, campaign)).get(findPatient(campaign, params.patientId).id);
      if (!contact) throw new HttpError(404, "The directory has no entry for this patient.", "not-found");
      return contact;
    },
  }),
  route({
    method: "PUT",
    path: "/v1/campaigns/:id/patients/:patientId/contact",
    summary: "Replace a patient's entry in the directory, as to correct an address",
    body: contactSchema,
    answer: contactSchema,
    async handle({ gateway, params, body }) {
      const campaign = await findCampaign(gateway, params.id);
      const entry = { patientId: findPatient(campaign, params.patientId).id, contact: body() };
      if (!campaign.definition?.keepContacts)
        throw new HttpError(409, "The campaign was created without keepContacts.", "wrong-stage");
      await correctContacts(gateway, campaign, [entry]);
      const contact = (await contactsOf(gateway, campaign)).get(entry.patientId);
      if (!contact) throw new HttpError(410, "This patient's entry was erased, which is final.");
      return contact;
    },
  }),
  route({
    method: "DELETE",
    path: "/v1/campaigns/:id/patients/:patientId/contact",
    summary: "Erase a patient's entry in the directory. No later roster brings it back",
    answer: z.object({ wasKept: z.boolean() }),
    async handle({ gateway, params }) {
      const campaign = await findCampaign(gateway, params.id);
      return { wasKept: await gateway.directory.eraseEntry(campaign.id, findPatient(campaign, params.patientId).id) };
    },
  }),
];
