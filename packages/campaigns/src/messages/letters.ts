/** Which letters there are to print, the document that holds them, and marking them as mailed. */

import {
  type Delivery,
  digestOf,
  isoTime,
  LIMITS,
  type MessageKind,
  messageKindSchema,
  NOBODY,
  patientsOf,
  patientWithId,
  providerIdOf,
  type ReadonlyCampaign,
  type Step,
} from "@empanel/domain";
import { type Addressed, courseOf, LETTER_STYLE, needingLetters, readerOf, renderLetter } from "@empanel/outreach";
import { within } from "@empanel/transport";
import { z } from "zod";
import { allOrNone } from "../client/act.ts";
import { RefusedError } from "../client/client.ts";
import { checkCohort } from "../client/find.ts";
import { inChunks } from "../client/parts.ts";
import { task } from "../client/task.ts";
import { CONTACTS_MISSING, contactsOf } from "../rosters/contacts.ts";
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
  count: z
    .int()
    .optional()
    .describe("How many were printed. If the last printing had another number, nothing is marked"),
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
  `printing/${kind}/${all}/${cohort}/campaign/${id}`;

/** What a printing said, and to whom. */
export interface Printing {
  letters: number;
  deliveries: Delivery[];
  addressees: string[];
  /** In an ongoing campaign, a digest of the askings that they were about. */
  askings?: string;
}

function askingsOf(campaign: ReadonlyCampaign, deliveries: Delivery[]): string | undefined {
  const courseFor = ({ patientId, kind }: Delivery): string | undefined => {
    const patient = patientWithId(campaign, patientId);
    return patient && courseOf(campaign, patient, kind);
  };
  return campaign.ongoing && digestOf(deliveries.map(courseFor));
}

/** Stands for where the letters go, and tells nothing of it. */
async function sealOfAddresses(sender: Sender, campaign: ReadonlyCampaign, { addressees }: Printing): Promise<string> {
  const contacts = await contactsOf(sender, campaign);
  return sender.links.seal(addressees.map((id) => contacts.get(id)?.address));
}

export function printingOf(campaign: ReadonlyCampaign, letters: Addressed[], kind: MessageKind): Printing {
  const deliveries = letters
    .flatMap(({ party }) => party)
    .map(({ id, match }): Delivery => {
      const providerId = kind === "results" ? campaign.providers[match]?.id : undefined;
      return { patientId: id, kind, channel: "letter", providerId };
    });
  const addressees = letters.map(({ addressee }) => addressee.id);
  return { letters: letters.length, deliveries, addressees, askings: askingsOf(campaign, deliveries) };
}

/** The newest one that has not been marked. The store may lose it, and the letters must then be printed again. */
export async function lastPrinting(
  { store }: Sender,
  campaign: ReadonlyCampaign,
  query: LettersQuery,
): Promise<{ printed: Printing; seal: string } | undefined> {
  const stored = await within(STORE_WAIT_MS, store.get(printingKey(campaign, query)));
  return stored && JSON.parse(`${stored}`);
}

export async function printLetters(sender: Sender, campaign: ReadonlyCampaign, query: LettersQuery): Promise<Printed> {
  if (!(await contactsOf(sender, campaign)).isWhole) throw new RefusedError("wrong-stage", CONTACTS_MISSING.message);
  const { letters } = await byPost(sender, campaign, query);
  const printed = printingOf(campaign, letters, query.kind);
  const printing = Buffer.from(JSON.stringify({ printed, seal: await sealOfAddresses(sender, campaign, printed) }));
  await within(STORE_WAIT_MS, sender.store.set(printingKey(campaign, query), printing));
  return lettersDocument(sender, campaign, letters, query.kind);
}

/** Marks the letters of the last printing, and no others. */
async function mark(
  sender: Sender,
  campaign: ReadonlyCampaign,
  { count, previewId, ...query }: z.infer<typeof mailedSchema> & { previewId?: string },
): Promise<{ letters: number }> {
  const refusal = (news: string): RefusedError =>
    new RefusedError("changed", `${news}, so nothing was done. Print them first.`);
  const { printed, seal } = (await lastPrinting(sender, campaign, query)) ?? {};
  if (!printed && (await byPost(sender, campaign, query)).letters.length > 0)
    throw refusal("These letters have not been printed");
  if (!printed) return { letters: 0 };
  if ((count ?? printed.letters) !== printed.letters || (previewId ?? digestOf(printed)) !== digestOf(printed))
    throw refusal("Other letters than these were printed last");
  const isOutdated = ({ patientId, providerId }: Delivery): boolean =>
    query.kind === "results" &&
    providerId !== (providerIdOf(campaign, patientWithId(campaign, patientId)) ?? undefined);
  if (printed.deliveries.some(isOutdated))
    throw refusal("Someone's provider has changed since these letters were printed");
  if (printed.askings !== askingsOf(campaign, printed.deliveries))
    throw refusal("Someone has been asked anew, or their occasion has changed, since these letters were printed");
  if (seal !== (await sealOfAddresses(sender, campaign, printed)))
    throw refusal("An address has changed since these letters were printed");
  const steps = inChunks(printed.deliveries, LIMITS.namedAtOnce).map(
    (deliveries): Step => ({ type: "record-messages", deliveries }),
  );
  if (steps.length > 0) await allOrNone(sender, campaign.id, steps, steps);
  await sender.store.delete(printingKey(campaign, query));
  return { letters: printed.letters };
}

export const markMailed = task({ name: "mail-letters", role: "coordinator", input: mailedSchema, run: mark });
