/** Which letters there are to print, the document that holds them, and marking them as mailed. */
import { createHash } from "node:crypto";
import { act, checkCohort, contactsOf, patientsOf } from "@empanel/campaigns";
import {
  DELIVERIES_AT_ONCE,
  type MessageKind,
  messageKindSchema,
  NOBODY,
  type ReadonlyCampaign,
} from "@empanel/domain";
import { type Addressed, needingLetters, readerOf } from "@empanel/outreach";
import { within } from "@empanel/transport";
import type { FastifyReply } from "fastify";
import { z } from "zod";
import { paced } from "../downloads.ts";
import type { Gateway } from "../gateway.ts";
import { HttpError } from "../problems.ts";
import { LETTER_STYLE, renderLetter } from "./letter.tsx";

const STORE_WAIT_MS = 2_000;
const STYLE_DIGEST = createHash("sha256").update(LETTER_STYLE).digest("base64");

export const lettersQuery = z.object({
  kind: messageKindSchema.default("invitations"),
  cohort: z.string().optional(),
  all: z.stringbool().optional().describe("Also those who have an email address, unless a mail has told them"),
});
type LettersQuery = z.infer<typeof lettersQuery>;

export const mailedSchema = lettersQuery.extend({
  all: z.boolean().optional(),
  count: z.int().optional().describe("How many were printed. If the list has another length by now, nothing is marked"),
});

export async function byPost(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  query: LettersQuery,
): Promise<ReturnType<typeof needingLetters>> {
  checkCohort(campaign, query.cohort);
  const patients = patientsOf(campaign, query.cohort).filter(({ position }) => position !== NOBODY);
  return needingLetters(campaign, patients, await contactsOf(gateway, campaign), query);
}

/** The document stands alone, so that it can be saved and printed elsewhere. */
export async function sendLetters(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  letters: Addressed[],
  kind: MessageKind,
  reply: FastifyReply,
  language?: string,
): Promise<FastifyReply> {
  const contacts = await contactsOf(gateway, campaign);
  function* document(): Iterable<string> {
    yield `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Letters</title><style>${LETTER_STYLE}</style></head><body><main>\n`;
    for (const { addressee: patient, party } of letters)
      yield `${renderLetter(gateway, readerOf(gateway.catalogs, { campaign, patient, contacts }, { asked: language }), party, kind)}\n`;
    yield `${letters.length === 0 ? "<p>Nobody needs a letter.</p>" : ""}</main></body></html>\n`;
  }
  return reply
    .type("text/html; charset=utf-8")
    .header("content-security-policy", `default-src 'none'; style-src 'sha256-${STYLE_DIGEST}'; frame-ancestors 'none'`)
    .header("empanel-letters", letters.length)
    .send(paced(document()));
}

/** In the store, under a key that erasing the campaign removes. */
const printingKey = ({ id }: ReadonlyCampaign, { kind, cohort = "", all = false }: LettersQuery): string =>
  `printed/${kind}/${all}/${cohort}/campaign/${id}`;

/** Whom the letters are for, and which provider each has. */
function digestOf(letters: Addressed[]): Buffer {
  const hash = createHash("sha256");
  for (const { party } of letters) for (const { position, match } of party) hash.update(`${position}:${match} `);
  return hash.digest();
}

/** Notes what was printed. Letters can be printed and marked while the store is down, and are then only counted. */
export async function printLetters(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  query: LettersQuery,
  reply: FastifyReply,
): Promise<FastifyReply> {
  const { letters } = await byPost(gateway, campaign, query);
  if (query.kind === "results")
    await within(STORE_WAIT_MS, gateway.store.set(printingKey(campaign, query), digestOf(letters))).catch(() => {});
  return sendLetters(gateway, campaign, letters, query.kind, reply);
}

/** Gives how many letters that is. */
export async function markMailed(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  { count, ...query }: z.infer<typeof mailedSchema>,
): Promise<number> {
  const { letters } = await byPost(gateway, campaign, query);
  if (count !== undefined && count !== letters.length)
    throw new HttpError(409, `There are ${letters.length} letters by now, and not ${count}. Look at them again first.`);
  const key = printingKey(campaign, query);
  const printed = await within(STORE_WAIT_MS, gateway.store.get(key)).catch(() => undefined);
  if (printed && letters.length > 0 && !printed.equals(digestOf(letters)))
    throw new HttpError(
      409,
      "Someone's provider has changed since these letters were printed. Print them again first.",
    );
  const deliveries = letters
    .flatMap(({ party }) => party)
    .map(({ id, match }) => ({
      patientId: id,
      kind: query.kind,
      channel: "letter" as const,
      providerId: query.kind === "results" ? campaign.providers[match].id : undefined,
    }));
  while (deliveries.length > 0)
    await act(gateway, campaign.id, { type: "record-messages", deliveries: deliveries.splice(0, DELIVERIES_AT_ONCE) });
  if (printed) await gateway.store.delete(key);
  return letters.length;
}
