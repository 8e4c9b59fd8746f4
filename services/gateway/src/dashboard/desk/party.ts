/** A form at the desk names its patients and the providers whom it showed them with. Ids are any text, so lists are JSON. */

import { type Movers, partyShape } from "@empanel/campaigns";
import { idSchema, LIMITS, type Party, providerIdOf, type ReadonlyCampaign } from "@empanel/domain";
import { z } from "zod";
import { type Fields, fromForm } from "../../http/fields.ts";
import { check } from "../../http/problems.ts";

export function partyFields(campaign: ReadonlyCampaign, party: Party): Fields {
  return {
    patientId: party[0].id,
    with: JSON.stringify(party.slice(1).map(({ id }) => id)),
    from: JSON.stringify(party.map((patient) => providerIdOf(campaign, patient))),
  };
}

const listOf = <Item>(item: z.ZodType<Item>): z.ZodType<Item[] | undefined> =>
  z
    .string()
    .transform((text, context) => {
      try {
        return JSON.parse(text);
      } catch {
        context.addIssue("must be a list of ids");
        return z.NEVER;
      }
    })
    .pipe(z.array(item).max(LIMITS.choices))
    .optional();

const listsSchema = z.object({ with: listOf(idSchema), shown: listOf(idSchema), from: listOf(idSchema.nullable()) });

export function readParty<Schema extends z.ZodObject>(schema: Schema, fields: Fields): z.infer<Schema> & Movers {
  const { with: others, shown, from: [from, ...othersFrom] = [] } = check(listsSchema, fields);
  const plain = fromForm(schema, { ...fields, with: undefined, shown: undefined, from: undefined });
  const party = check(z.object(partyShape), { patientId: fields.patientId, with: others, from });
  return { ...plain, ...party, shown, othersFrom };
}
