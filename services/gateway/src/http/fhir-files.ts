/** The update for a record system, for the API and the dashboard alike. */
import { ENTRIES_PER_BUNDLE, type FhirExport, fhirExport, resultRows, resultsQuery } from "@empanel/campaigns";
import type { ReadonlyCampaign } from "@empanel/domain";
import { zipBytes } from "@empanel/intake";
import type { FastifyReply } from "fastify";
import { z } from "zod";
import { sendFile } from "./downloads.ts";
import { HttpError } from "./problems.ts";

export const FHIR = "application/fhir+json";
export const FHIR_LINES = "application/fhir+ndjson";

const system = z.url("must be a URI").max(500).regex(/^\S+$/, "must have no spaces").optional();

export const fhirQuery = resultsQuery.extend({
  patientSystem: system.describe("For FHIR: the identifier system of the patients' ids that are not from FHIR"),
  providerSystem: system.describe("For FHIR: the same for the providers' ids"),
  departingId: z
    .string()
    .regex(/^[A-Za-z0-9.-]{1,64}$/, "must be a resource id, as it stands after Practitioner/")
    .optional()
    .describe("For FHIR: the resource id of the provider to take off the records of patients who are not from FHIR"),
  startLists: z.stringbool().optional().describe("For FHIR: those records have no generalPractitioner yet"),
});
type FhirQuery = z.infer<typeof fhirQuery>;

const exportOf = (campaign: ReadonlyCampaign, query: FhirQuery, nowMs: number): FhirExport =>
  fhirExport(campaign, resultRows(campaign, query), query, nowMs);

/** One Bundle, or as `FHIR_LINES` any number of them. */
export function sendBundles(
  campaign: ReadonlyCampaign,
  query: FhirQuery,
  nowMs: number,
  reply: FastifyReply,
  type: typeof FHIR | typeof FHIR_LINES,
): FastifyReply {
  const { count, bundles } = exportOf(campaign, query, nowMs);
  if (type === FHIR && count > 1) {
    const detail = `A Bundle holds ${ENTRIES_PER_BUNDLE} patients, so this export has ${count} Bundles. Ask with Accept: ${FHIR_LINES} for one on each line.`;
    throw new HttpError(400, detail);
  }
  return sendFile(reply, `${campaign.id}-fhir.${type === FHIR ? "json" : "ndjson"}`, bundles, type);
}

/** One Bundle, or a ZIP archive with a file for each. */
export function sendBundleFiles(
  campaign: ReadonlyCampaign,
  query: FhirQuery,
  nowMs: number,
  reply: FastifyReply,
): FastifyReply {
  const { count, bundles } = exportOf(campaign, query, nowMs);
  const stem = `${campaign.id}-fhir`;
  if (count === 1) return sendFile(reply, `${stem}.json`, bundles, FHIR);
  const files = Array.from(bundles, (bundle, at) => [`${stem}-${at + 1}-of-${count}.json`, Buffer.from(bundle)]);
  return sendFile(reply, `${stem}.zip`, zipBytes(Object.fromEntries(files)), "application/zip");
}
