/** A form at the desk names its patients, and how each stood. Ids are any text, so lists are JSON. */

import { idSchema, LIMITS, type Party, type Premise, premise, type ReadonlyCampaign } from "@empanel/domain";
import type { z } from "zod";
import { type Fields, fromForm, jsonField } from "../../http/fields.ts";
import { check } from "../../http/problems.ts";

export function aboutParty(
  campaign: ReadonlyCampaign,
  party: Party,
  more?: Fields,
): { values: Fields; shows: Premise[] } {
  const others = party.length > 1 ? JSON.stringify(party.slice(1).map(({ id }) => id)) : undefined;
  return {
    values: { patientId: party[0].id, with: others, ...more },
    shows: party.map(({ id }) => premise(campaign, "patient", id)),
  };
}

const idsSchema = idSchema.array().max(LIMITS.choices);

export function readParty<Schema extends z.ZodObject>(schema: Schema, fields: Fields): z.infer<Schema> {
  const lists = ["with", "shown"]
    .filter((name) => fields[name])
    .map((name) => [name, jsonField(idsSchema, fields, name)]);
  const plain = fromForm(schema, { ...fields, with: undefined, shown: undefined });
  return check(schema, { ...plain, ...Object.fromEntries(lists) }) as z.infer<Schema>;
}
