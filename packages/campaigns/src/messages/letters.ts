/** Which letters there are to print, the document that holds them, and marking them as mailed. */
import { createHash } from "node:crypto";
import {
  asChanged,
  counted,
  isoTime,
  LIMITS,
  type MessageKind,
  messageKindSchema,
  NOBODY,
  patientsOf,
  type ReadonlyCampaign,
  type Step,
} from "@empanel/domain";
import { type Addressed, LETTER_STYLE, needingLetters, readerOf, renderLetter } from "@empanel/outreach";
import { within } from "@empanel/transport";
import { z } from "zod";
import { allOrNone } from "../client/act.ts";
import { RefusedError } from "../client/client.ts";
import { checkCohort } from "../client/find.ts";
import { inChunks } from "../client/parts.ts";
import { task } from "../client/task.ts";
import { contactsOf } from "../rosters/contacts.ts";
import type { Sender } from "./sender.ts";

const STORE_WAIT_MS = 2_000;

export const lettersQuery = z.object({
  kind: messageKindSchema.default("invitations"),
  cohort: z.string().optional(),
  all: z.stringbool().optional().describe("Also those who have an email address, unless a mail has told them"),
});
type LettersQuery = z.infer<typeof lettersQuery>;

const mailedSchema = z.strictObject({
  ...lettersQuery.shape,
  all: z.boolean().optional(),
  count: z.int().optional().describe("How many were printed. If the list has another length by now, nothing is marked"),
});

export async function byPost(
  sender: Sender,
  campaign: ReadonlyCampaign,
  query: LettersQuery,
): Promise<ReturnType<typeof needingLetters>> {
  checkCohort(campaign, query.cohort);
  const patients = patientsOf(campaign, query.cohort).filter(({ position }) => position !== NOBODY);
  return needingLetters(campaign, patients, await contactsOf(sender, campaign), query, isoTime(sender.now()));
}

export interface Printed {
  count: number;
  html: Iterable<string>;
}

/** The document stands alone, so that it can be saved and printed elsewhere. */
export async function lettersDocument(
  sender: Sender,
  campaign: ReadonlyCampaign,
  letters: Addressed[],
  kind: MessageKind,
  language?: string,
): Promise<Printed> {
  const contacts = await contactsOf(sender, campaign);
  function* document(): Iterable<string> {
    yield `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Letters</title><style>${LETTER_STYLE}</style></head><body><main>\n`;
    for (const { addressee: patient, party } of letters)
      yield `${renderLetter(sender, readerOf(sender.catalogs, { campaign, patient, contacts }, { asked: language }), party, kind)}\n`;
    yield `${letters.length === 0 ? "<p>Nobody needs a letter.</p>" : ""}</main></body></html>\n`;
  }
  return { count: letters.length, html: document() };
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

export const idOfLetters = (letters: Addressed[]): string => digestOf(letters).toString("base64url");

/** Notes what was printed. Letters can be printed and marked while the store is down, and are then only counted. */
export async function printLetters(sender: Sender, campaign: ReadonlyCampaign, query: LettersQuery): Promise<Printed> {
  const { letters } = await byPost(sender, campaign, query);
  if (query.kind === "results")
    await within(STORE_WAIT_MS, sender.store.set(printingKey(campaign, query), digestOf(letters))).catch(() => {});
  return lettersDocument(sender, campaign, letters, query.kind);
}

async function mark(
  sender: Sender,
  campaign: ReadonlyCampaign,
  { count, previewId, ...query }: z.infer<typeof mailedSchema> & { previewId?: string },
): Promise<{ letters: number }> {
  const { letters } = await byPost(sender, campaign, query);
  if (count !== undefined && count !== letters.length)
    throw new RefusedError(
      "changed",
      `The list has ${counted(letters.length, "letter")} by now, and not ${count}. Look at them again first.`,
    );
  if (previewId !== undefined && previewId !== idOfLetters(letters))
    throw new RefusedError("changed", asChanged("These letters have been marked already, or others are needed by now"));
  const key = printingKey(campaign, query);
  const printed = await within(STORE_WAIT_MS, sender.store.get(key)).catch(() => undefined);
  if (printed && letters.length > 0 && !printed.equals(digestOf(letters)))
    throw new RefusedError(
      "changed",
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
  const steps = inChunks(deliveries, LIMITS.namedAtOnce).map(
    (some): Step => ({ type: "record-messages", deliveries: some }),
  );
  if (steps.length > 0) await allOrNone(sender, campaign.id, steps, steps);
  if (printed) await sender.store.delete(key);
  return { letters: letters.length };
}

export const markMailed = task({ name: "mail-letters", role: "coordinator", input: mailedSchema, run: mark });
