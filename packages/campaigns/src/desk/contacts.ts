/** Staff correct a patient's entry in the directory, or erase it. */

import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { Entry } from "@empanel/directory";
import { asChanged, idSchema, type ReadonlyCampaign } from "@empanel/domain";
import { type Contact, contactSchema, emptyContact, isPhoneNumber } from "@empanel/intake";
import { z } from "zod";
import { isDone } from "../client/act.ts";
import { type Client, RefusedError } from "../client/client.ts";
import { findPatient } from "../client/find.ts";
import { task } from "../client/task.ts";
import { carryOutWithContacts, contactChanges } from "../rosters/contact-changes.ts";
import { contactsOf, type Merger } from "../rosters/contacts.ts";
import { canKeepFacts, scoringOf } from "../rosters/facts.ts";

const patientId = idSchema;

/** A number that was kept before is not held against a change to something else. */
function checkPhones({ mobile, phones }: Contact, kept?: Contact): void {
  const known = [kept?.mobile, ...(kept?.phones ?? [])];
  const wrong = [mobile, ...phones].find((phone) => phone && !known.includes(phone) && !isPhoneNumber(phone));
  if (wrong) throw new RefusedError("invalid", `“${wrong}” is no phone number. Give one with at least 7 digits.`);
}

/** What staff had typed and now replace may have reached the record system. It must be no news when a roster brings it. */
function withReplaced({ contact: before, inRoster }: Entry, after: Contact): Contact {
  const replaced = (["email", "mobile", "address"] as const).filter(
    (field) => !inRoster?.[field]?.length && !isDeepStrictEqual(before?.[field], after[field]),
  );
  return { ...inRoster, ...Object.fromEntries(replaced.map((field) => [field, before?.[field]])) } as Contact;
}

async function correct(
  client: Client,
  campaign: ReadonlyCampaign,
  patientId: string,
  change: (kept?: Contact) => Contact,
): Promise<Contact> {
  const { id } = findPatient(campaign, patientId);
  if (!campaign.definition?.keepContacts)
    throw new RefusedError("wrong-stage", "The campaign was created without keepContacts.");
  const contacts = await contactsOf(client, campaign);
  const kept = contacts.entryOf(id)?.contact;
  checkPhones(change(kept), kept);
  // What the roster last said is kept beside it, so that the same roster read again does not undo the correction.
  const corrected: Merger = (_, entry) => {
    const contact = change(entry?.contact);
    const listed = campaign.ongoing && entry?.inRoster ? withReplaced(entry, contact) : entry?.inRoster;
    return { patientId, contact, inRoster: listed ?? entry?.contact };
  };
  const changes = contactChanges(campaign, [id], corrected, contacts);
  if (changes.steps.length > 0) await carryOutWithContacts(client, campaign, changes, [], randomUUID());
  else await client.directory.change(campaign.id, [id], corrected, (commandId) => isDone(campaign, commandId));
  const saved = (await contactsOf(client, campaign)).get(id);
  if (!saved) throw new RefusedError("erased", "This patient's entry was erased, which is final.");
  return saved;
}

export const wholeContactSchema = contactSchema.extend({
  optOut: contactSchema.shape.optOut.unwrap().optional().describe("If it is left out, their refusals stay"),
});

export const replaceContact = task({
  name: "change-contact",
  role: "front-desk",
  input: z.strictObject({ patientId, contact: wholeContactSchema }),
  run: (client: Client, campaign, { patientId, contact }) =>
    correct(client, campaign, patientId, (kept) => ({ ...contact, optOut: contact.optOut ?? kept?.optOut ?? [] })),
});

const { address, phones, optOut, ...texts } = contactSchema.shape;
type Texts = { [Field in keyof typeof texts]: z.ZodOptional<z.ZodNullable<(typeof texts)[Field]>> };

const changesSchema = z.strictObject({
  patientId,
  ...(Object.fromEntries(Object.entries(texts).map(([field, schema]) => [field, schema.nullish()])) as Texts),
  address: address.unwrap().optional(),
  phones: phones.unwrap().optional(),
  optOut: optOut.unwrap().optional(),
});
type Changes = z.infer<typeof changesSchema>;

/** Only the fields that are given change, and null empties one. `shown` is what a page had in them. */
export const changeContact = task({
  name: "change-contact",
  role: "front-desk",
  input: changesSchema,
  run: (client: Client, campaign, { patientId, shown, ...changes }: Changes & { shown?: Contact }) =>
    correct(client, campaign, patientId, (kept = emptyContact()) => {
      const given = Object.entries(changes).map(
        ([field, value]) => [field as keyof Contact, value ?? undefined] as const,
      );
      const isOvertaken = ([field, value]: (typeof given)[number]): boolean =>
        shown !== undefined && ![shown[field], value].some((one) => isDeepStrictEqual(one, kept[field]));
      if (given.some(isOvertaken))
        throw new RefusedError("changed", asChanged("Someone else has changed the same details"));
      const { mobile, phones, ...others } = { ...kept, ...Object.fromEntries(given) };
      // The list of numbers begins with the mobile one.
      const listed = changes.phones ? phones : phones.filter((phone) => phone !== kept.mobile);
      return { ...others, mobile, phones: [...new Set([...(mobile ? [mobile] : []), ...listed])] };
    }),
});

export const eraseContact = task({
  name: "erase-contact",
  role: "admin",
  input: z.strictObject({ patientId }),
  run: async (client: Client, campaign, input): Promise<{ wasKept: boolean }> => {
    const { id } = findPatient(campaign, input.patientId);
    const keepsAny = campaign.definition?.keepContacts || (scoringOf(campaign) && (await canKeepFacts(client)));
    return { wasKept: Boolean(keepsAny) && (await client.directory.eraseEntry(campaign.id, id)) };
  },
});
