/** Patients join a running campaign, one by one, as an updated roster or as a cohort. They withdraw, and come back. */
import {
  addPatients,
  checkRosterFits,
  findCampaign,
  keepContacts,
  rosterChangesSchema,
  startsCohort,
} from "@empanel/campaigns";
import {
  callResultSchema,
  newPatientSchema,
  providerSchema,
  type ReadonlyCampaign,
  withdrawalCauseSchema,
} from "@empanel/domain";
import { type Clinic, clinicFromPairs } from "@empanel/intake";
import { z } from "zod";
import type { Gateway } from "../gateway.ts";
import { HttpError, WarnedError } from "../problems.ts";
import { campaignView, campaignViewSchema } from "../resources.ts";
import { type RosterResult, rosterOptionsSchema, takeRoster, takeUploadedRoster } from "../rosters.ts";
import { readOptionsSchema, receiveUpload } from "../uploads.ts";
import { actionRoute } from "./action-route.ts";
import { checkBody, contactShape, JSON_CLINIC_BYTES, pairsShape } from "./json-clinic.ts";
import { type Route, route } from "./route.ts";

/** One patient is one command, which must fit in a Kafka message. */
const ONE_PATIENT_BYTES = 512 * 1024;

const onePatientSchema = newPatientSchema.extend({ ...rosterOptionsSchema.shape, ...contactShape }).strict();
const manyPatientsSchema = rosterOptionsSchema
  .extend({
    ...pairsShape,
    providers: z.array(providerSchema).optional().describe("Those that the campaign has are left as they are"),
  })
  .strict();

/** JSON names the campaign's providers without listing them. */
function clinicOf(
  campaign: ReadonlyCampaign,
  { providers = [], quality, patients }: Pick<z.infer<typeof manyPatientsSchema>, "providers" | "quality" | "patients">,
): Clinic {
  const known = campaign.providers.map(({ id, capacity }) => ({ id, capacity }));
  const joining = providers.filter(({ id }) => !campaign.providerIndex.has(id));
  return clinicFromPairs({ providers: [...known, ...joining], quality, patients });
}

async function takeOnePatient(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  body: unknown,
  key?: string,
): Promise<Partial<RosterResult>> {
  const given = checkBody(onePatientSchema, body);
  if (Buffer.byteLength(JSON.stringify(given)) > ONE_PATIENT_BYTES)
    throw new HttpError(413, `The body is larger than the limit of ${ONE_PATIENT_BYTES} bytes for one patient.`);
  const [patient, options] = [newPatientSchema.parse(given), rosterOptionsSchema.parse(given)];
  const { pairs, ...traits } = patient;
  const stranger = pairs.find(({ providerId }) => !campaign.providerIndex.has(providerId));
  if (stranger) throw new HttpError(400, `There is no provider ${stranger.providerId}.`, "invalid");
  // Made a clinic, the patient passes the same checks of ids and numbers as a whole roster.
  const clinic = clinicOf(campaign, {
    patients: [{ ...traits, contact: given.contact }],
    quality: pairs.map((pair) => ({ ...pair, patientId: patient.id })),
  });
  if (options.preview || startsCohort(campaign, options.cohort)) return takeRoster(gateway, campaign, clinic, options);
  if (options.strict && clinic.warnings.length > 0) throw new WarnedError(clinic.warnings);
  if (options.deadline) checkRosterFits(campaign, 1, options);
  await addPatients(gateway, campaign, [patient], options, key);
  await keepContacts(gateway, campaign, clinic);
  return { warnings: clinic.warnings, added: [patient.id] };
}

export const PATIENT_ROUTES: Route[] = [
  route({
    method: "POST",
    path: "/v1/campaigns/:id/patients",
    summary: "Add patients, bring the roster up to date, or add a cohort. From JSON or from uploaded files",
    body: z.union([onePatientSchema, manyPatientsSchema]),
    bodyBytes: JSON_CLINIC_BYTES,
    form: rosterOptionsSchema.extend(readOptionsSchema.shape),
    answer: campaignViewSchema.extend({ added: z.array(z.string()), changes: rosterChangesSchema.optional() }),
    async handle({ gateway, params, key, request }) {
      const campaign = await findCampaign(gateway, params.id);
      const take = async (): Promise<Partial<RosterResult>> => {
        if (request.isMultipart()) return takeUploadedRoster(gateway, campaign, await receiveUpload(gateway, request));
        const body = request.body ?? {};
        if (!Object.hasOwn(Object(body), "quality")) return takeOnePatient(gateway, campaign, body, key);
        const many = checkBody(manyPatientsSchema, body);
        return takeRoster(gateway, campaign, clinicOf(campaign, many), many);
      };
      const { warnings = [], notes, added = [], changes } = await take();
      const view = await campaignView(gateway, campaign, warnings);
      return { ...view, notes: notes ?? view.notes, added, changes };
    },
  }),
  actionRoute({
    method: "DELETE",
    path: "/v1/campaigns/:id/patients/:patientId",
    summary: "Withdraw a patient, which frees any place",
    query: z.object({ cause: withdrawalCauseSchema.optional() }),
    action: ({ params: { patientId }, query }) => ({ type: "withdraw-patient", patientId, ...query }),
  }),
  actionRoute({
    method: "POST",
    path: "/v1/campaigns/:id/patients/:patientId/reinstate",
    summary: "Undo a withdrawal, which gives the place back if it is free",
    action: ({ params: { patientId } }) => ({ type: "reinstate-patient", patientId }),
  }),
  actionRoute({
    method: "POST",
    path: "/v1/campaigns/:id/patients/:patientId/calls",
    summary: "Record a call to a patient",
    body: z.strictObject({ result: callResultSchema }),
    action: ({ params: { patientId }, body }) => ({ type: "record-call", patientId, ...body() }),
  }),
];
