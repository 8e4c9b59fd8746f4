/** The results as files: the final workbook, and one provider's list. */
import { type AssignmentRow, assignmentRows, contactsOf, finalSheets } from "@empanel/campaigns";
import type { ReadonlyCampaign } from "@empanel/domain";
import { workbookBytes } from "@empanel/intake";
import type { FastifyReply } from "fastify";
import { z } from "zod";
import { sendFile } from "./downloads.ts";
import type { Gateway } from "./gateway.ts";
import { findProvider } from "./resources.ts";

export const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

export const resultsQuery = z.object({
  cohort: z.string().optional(),
  providerId: z.string().optional().describe("Only this provider's new patients"),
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
