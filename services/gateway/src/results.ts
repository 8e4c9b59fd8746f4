/** The results as files: the final workbook, one provider's list, and the update for a record system. */
import { type AssignmentRow, assignmentRows, contactsOf, fhirBundle, finalSheets } from "@empanel/campaigns";
import type { ReadonlyCampaign } from "@empanel/domain";
import { workbookBytes } from "@empanel/intake";
import type { FastifyReply } from "fastify";
import { z } from "zod";
import { sendFile } from "./downloads.ts";
import type { Gateway } from "./gateway.ts";
import { findProvider } from "./resources.ts";

export const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
export const FHIR = "application/fhir+json";

const system = z.string().max(500).regex(/^\S+$/, "must be a URI").optional();

export const resultsQuery = z.object({
  cohort: z.string().optional(),
  providerId: z.string().optional().describe("Only this provider's new patients"),
  patientSystem: system.describe("For FHIR: the patients' ids are identifiers of this system, and not resource ids"),
  providerSystem: system.describe("For FHIR: the same for the providers' ids"),
});
type ResultsQuery = z.infer<typeof resultsQuery>;

export function resultRows(campaign: ReadonlyCampaign, { cohort, providerId }: ResultsQuery): AssignmentRow[] {
  if (providerId !== undefined) findProvider(campaign, providerId);
  return assignmentRows(campaign, cohort).filter((row) => providerId === undefined || row.providerId === providerId);
}

export async function sendWorkbook(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  query: ResultsQuery,
  reply: FastifyReply,
): Promise<FastifyReply> {
  const contacts = await contactsOf(gateway, campaign);
  const [placed, unplaced] = finalSheets(campaign, resultRows(campaign, query), contacts);
  const sheets = query.providerId === undefined ? [placed, unplaced] : [{ ...placed, name: "New patients" }];
  return sendFile(reply, `${campaign.id}-${query.providerId ?? "results"}.xlsx`, await workbookBytes(sheets), WORKBOOK);
}

export function sendBundle(campaign: ReadonlyCampaign, query: ResultsQuery, reply: FastifyReply): FastifyReply {
  return sendFile(reply, `${campaign.id}-fhir.json`, fhirBundle(campaign, resultRows(campaign, query), query), FHIR);
}
