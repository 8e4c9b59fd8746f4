/** A campaign's files, for the API and the dashboard alike. */

import { createHash } from "node:crypto";
import { Readable } from "node:stream";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { assignmentRows, assignmentsCsv, eventLines, menuRows, menusCsv } from "@empanel/campaigns";
import { invitationOf, invitedPatients, noticeRows, noticesCsv, type Printed } from "@empanel/campaigns/messages";
import type { ReadonlyCampaign } from "@empanel/domain";
import { isIn } from "@empanel/domain";
import { csvChunks } from "@empanel/intake";
import { LETTER_STYLE } from "@empanel/outreach";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { Gateway } from "../gateway.ts";

function invitationsCsv(gateway: Gateway, campaign: ReadonlyCampaign, cohort?: string): Iterable<string> {
  const patients = invitedPatients(campaign).filter(isIn(cohort));
  function* rows(): Iterable<string[]> {
    for (const patient of patients) {
      const { patientId, link, menu, menuEs, expiresAt, occasion = "" } = invitationOf(gateway, campaign, patient);
      yield [patientId, link, menu, menuEs, expiresAt, ...(campaign.ongoing ? [occasion] : [])];
    }
  }
  return csvChunks(
    ["patient_id", "link", "menu", "menu_es", "expires_at", ...(campaign.ongoing ? ["occasion"] : [])],
    rows(),
  );
}

const DOWNLOADS = {
  "menus.csv": (_: Gateway, campaign: ReadonlyCampaign, cohort?: string): Iterable<string> =>
    menusCsv(menuRows(campaign, cohort)),
  "assignments.csv": (_: Gateway, campaign: ReadonlyCampaign, cohort?: string): Iterable<string> =>
    assignmentsCsv(assignmentRows(campaign, cohort)),
  "invitations.csv": invitationsCsv,
  "notices.csv": (_: Gateway, campaign: ReadonlyCampaign, cohort?: string): Iterable<string> =>
    noticesCsv(noticeRows(campaign, cohort)),
  "events.jsonl": ({ log }: Gateway, { id }: ReadonlyCampaign): AsyncIterable<string> => eventLines(log, id),
};

/** Other requests get their turn between the chunks. */
function paced(chunks: Iterable<string> | AsyncIterable<string>): Readable {
  async function* inTurns(): AsyncIterable<string> {
    for await (const chunk of chunks) {
      yield chunk;
      await yieldToLoop();
    }
  }
  return Readable.from(inTurns());
}

export function accepts({ headers }: FastifyRequest, type: string): boolean {
  return headers.accept?.toLowerCase().includes(type) ?? false;
}

export function sendFile(
  reply: FastifyReply,
  name: string,
  content: Buffer | Iterable<string> | AsyncIterable<string>,
  type = name.endsWith(".csv") ? "text/csv; charset=utf-8" : "application/x-ndjson",
): FastifyReply {
  return reply
    .type(type)
    .header("content-disposition", `attachment; filename="${name.replace(/[^\w.-]+/g, "-")}"`)
    .send(Buffer.isBuffer(content) ? content : paced(content));
}

const LETTER_POLICY = `default-src 'none'; style-src 'sha256-${createHash("sha256").update(LETTER_STYLE).digest("base64")}'; frame-ancestors 'none'`;

export function sendLetters(reply: FastifyReply, { count, html }: Printed): FastifyReply {
  return reply
    .type("text/html; charset=utf-8")
    .header("content-security-policy", LETTER_POLICY)
    .header("empanel-letters", count)
    .send(paced(html));
}

export function sendDownload(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  name: keyof typeof DOWNLOADS,
  reply: FastifyReply,
  cohort?: string,
): FastifyReply {
  return sendFile(reply, `${campaign.id}-${name}`, DOWNLOADS[name](gateway, campaign, cohort));
}
