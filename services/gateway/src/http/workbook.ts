/** The results as files: the final workbook, and one provider's list. */
import { contactsOf, finalSheets, type ResultsQuery, resultRows } from "@empanel/campaigns";
import type { ReadonlyCampaign } from "@empanel/domain";
import { workbookBytes } from "@empanel/intake";
import type { FastifyReply } from "fastify";
import type { Gateway } from "../gateway.ts";
import { sendFile } from "./downloads.ts";

export const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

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
