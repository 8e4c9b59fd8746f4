/** Patients join a running campaign, one by one, as an updated roster or as a cohort. They withdraw, and come back. */
import {
  campaignView,
  campaignViewSchema,
  enterPatient,
  findCampaign,
  findPatient,
  patientView,
  patientViewSchema,
  type RosterResult,
  recordCall,
  reinstatePatient,
  rosterChangesSchema,
  updateRoster,
  withdrawPatient,
} from "@empanel/campaigns";
import { newPatientSchema, providerSchema, type ReadonlyCampaign } from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { z } from "zod";
import { fromForm } from "../http/fields.ts";
import { HttpError } from "../http/problems.ts";
import { filesOf, readOptionsSchema, receiveUpload } from "../http/uploads.ts";
import { checkBody, clinicFromJson, contactShape, JSON_CLINIC_BYTES, pairsShape } from "./json-clinic.ts";
import { type Route, route } from "./route.ts";
import { taskRoute } from "./task-route.ts";

/** One patient is one command, which must fit in a Kafka message. */
const ONE_PATIENT_BYTES = 512 * 1024;

const onePatientSchema = newPatientSchema
  .omit({ fhir: true })
  .extend({ ...updateRoster.input.shape, ...contactShape })
  .strict();
const manyPatientsSchema = updateRoster.input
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
  return clinicFromJson({ providers: [...known, ...joining], quality, patients });
}

/** One patient is a batch of one, whose pairs may say why they fit. */
function clinicOfOne(campaign: ReadonlyCampaign, given: z.infer<typeof onePatientSchema>): Clinic {
  if (Buffer.byteLength(JSON.stringify(given)) > ONE_PATIENT_BYTES)
    throw new HttpError(413, `The body is larger than the limit of ${ONE_PATIENT_BYTES} bytes for one patient.`);
  const { pairs, ...traits } = newPatientSchema.parse(given);
  const stranger = pairs.find(({ providerId }) => !campaign.providerIndex.has(providerId));
  if (stranger) throw new HttpError(400, `There is no provider ${stranger.providerId}.`, "invalid");
  const clinic = clinicOf(campaign, {
    patients: [{ ...traits, contact: given.contact }],
    quality: pairs.map((pair) => ({ ...pair, patientId: traits.id })),
  });
  const pairWith = new Map(pairs.map((pair) => [pair.providerId, pair]));
  const inOrder = Array.from(clinic.instance.provider, (provider) => pairWith.get(clinic.providerIds[provider]));
  const reasons = {
    miles: Float32Array.from(inOrder, (pair) => pair?.miles ?? Number.NaN),
    fit: Uint32Array.from(inOrder.keys()),
    fits: inOrder.map((pair) => pair?.fits ?? []),
  };
  return pairs.some(({ miles, fits }) => (miles ?? fits) !== undefined) ? { ...clinic, reasons } : clinic;
}

export const PATIENT_ROUTES: Route[] = [
  route({
    operationId: "updateRoster",
    method: "POST",
    path: "/v1/campaigns/:id/patients",
    summary: "Add patients, bring the roster up to date, or add a cohort. From JSON or from uploaded files",
    access: updateRoster,
    body: z.union([onePatientSchema, manyPatientsSchema]),
    bodyBytes: JSON_CLINIC_BYTES,
    form: updateRoster.input.extend(readOptionsSchema.shape),
    answer: campaignViewSchema.extend({
      added: z.array(z.string()),
      changes: rosterChangesSchema,
      previewId: z.string().optional(),
    }),
    async handle({ gateway, params, request }) {
      const campaign = await findCampaign(gateway, params.id);
      const run = (update: Parameters<typeof updateRoster.run>[2]): Promise<RosterResult> => {
        request.isPreview = update.preview;
        return updateRoster.run(gateway, campaign, update);
      };
      const take = async (): Promise<RosterResult> => {
        if (request.isMultipart()) {
          const upload = await receiveUpload(gateway, request);
          const options = fromForm(updateRoster.input, upload.fields);
          return run({ ...options, source: filesOf(gateway, upload, Boolean(campaign.ongoing)) });
        }
        const body = request.body ?? {};
        if (!Object.hasOwn(Object(body), "quality")) {
          const one = checkBody(onePatientSchema, body);
          return run({
            ...one,
            source: clinicOfOne(campaign, one),
            mustBeNew: "patients",
          });
        }
        const many = checkBody(manyPatientsSchema, body);
        return run({ ...many, source: clinicOf(campaign, many) });
      };
      const { warnings, doubts, contacts: _, ...result } = await take();
      return {
        ...(await campaignView(gateway, campaign, warnings)),
        ...result,
        doubts: doubts.length > 0 ? doubts : undefined,
      };
    },
  }),
  taskRoute({
    operationId: "enterPatient",
    method: "POST",
    path: "/v1/campaigns/:id/new-patients",
    summary: "Enter one new patient of an ongoing campaign, who is scored by its rules and can choose at once",
    task: enterPatient,
    answer: patientViewSchema,
    show: async (_, gateway, { id }, { patientId }) => {
      const campaign = await findCampaign(gateway, id);
      return patientView(campaign, findPatient(campaign, patientId));
    },
  }),
  taskRoute({
    operationId: "withdrawPatient",
    method: "DELETE",
    path: "/v1/campaigns/:id/patients/:patientId",
    summary: "Withdraw a patient, which frees any place",
    task: withdrawPatient,
  }),
  taskRoute({
    operationId: "reinstatePatient",
    method: "POST",
    path: "/v1/campaigns/:id/patients/:patientId/reinstate",
    summary: "Undo a withdrawal, which gives the place back if it is free",
    task: reinstatePatient,
  }),
  taskRoute({
    operationId: "recordCall",
    method: "POST",
    path: "/v1/campaigns/:id/patients/:patientId/calls",
    summary: "Record a call to a patient",
    task: recordCall,
  }),
];
