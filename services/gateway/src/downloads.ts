/** A campaign's files, for the API and the dashboard alike. */
import { Readable } from "node:stream";
import { setImmediate as yieldToLoop } from "node:timers/promises";
import { assignmentsCsv, eventLines, isIn, menuRows, menusCsv } from "@empanel/campaigns";
import type { ReadonlyCampaign } from "@empanel/domain";
import { csvChunks } from "@empanel/intake";
import type { FastifyReply } from "fastify";
import type { Gateway } from "./gateway.ts";
import { invitationOf, invitedPatients } from "./invitations.ts";

function invitationsCsv(gateway: Gateway, campaign: ReadonlyCampaign, cohort?: string): Iterable<string> {
  const patients = invitedPatients(campaign).filter(isIn(cohort));
  function* rows(): Iterable<string[]> {
    for (const patient of patients) {
      const { patientId, link, menu, menuEs, expiresAt } = invitationOf(gateway, campaign, patient);
      yield [patientId, link, menu, menuEs, expiresAt];
    }
  }
  return csvChunks(["patient_id", "link", "menu", "menu_es", "expires_at"], rows());
}

export const DOWNLOADS = {
  "menus.csv": (_: Gateway, campaign: ReadonlyCampaign, cohort?: string): Iterable<string> =>
    menusCsv(menuRows(campaign, cohort)),
  "assignments.csv": (_: Gateway, campaign: ReadonlyCampaign, cohort?: string): Iterable<string> =>
    assignmentsCsv(campaign, cohort),
  "invitations.csv": invitationsCsv,
  "events.jsonl": ({ log }: Gateway, { id }: ReadonlyCampaign): AsyncIterable<string> => eventLines(log, id),
};

export function sendDownload(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  name: keyof typeof DOWNLOADS,
  reply: FastifyReply,
  cohort?: string,
): FastifyReply {
  const chunks = DOWNLOADS[name](gateway, campaign, cohort);
  async function* paced(): AsyncIterable<string> {
    for await (const chunk of chunks) {
      yield chunk;
      await yieldToLoop();
    }
  }
  return reply
    .type(name.endsWith(".csv") ? "text/csv; charset=utf-8" : "application/x-ndjson")
    .header("content-disposition", `attachment; filename="${campaign.id}-${name}"`)
    .send(Readable.from(paced()));
}
