/** What a manager settles in the steps for columns and rules: from the form to intake, and remembered for the next file. */

import { type Choices, type Inspection, MEANINGS, type Meaning } from "@empanel/intake";
import type { Store } from "@empanel/transport";
import { z } from "zod";
import { type Fields, jsonField } from "../../http/fields.ts";
import { check } from "../../http/problems.ts";
import type { Upload } from "../../http/uploads.ts";
import { isOngoing } from "./ongoing.tsx";

export const RULES = {
  insurance: "Only providers who accept the patient's insurance",
  age: "Only providers who see patients of that age",
  primary_care: "Only primary care providers",
  open_panel: "Only providers who are taking new patients",
  departing_provider: "Never the provider who is leaving",
};

/** Each with its usual value. */
export const WEIGHTS = {
  distance: ["Is close to home", 35],
  language: ["Speaks their language", 25],
  needs: ["Suits their health needs", 15],
  relationship: ["Has seen them before", 15],
  gender: ["Is of the gender they asked for", 10],
} as const;

const text = z.string().max(500);
const rosterSchema = z.enum(["patients", "providers"]);

/** One entry of a list in the columns step. Headers are users' text, so they travel in the value and not the name. */
const mappingSchema = z.union([
  z.tuple([rosterSchema, text, text]),
  z.tuple([z.literal("statuses"), text, z.enum(["active", "inactive", "deceased"])]),
  z.tuple([z.literal("plans"), text, text]),
  z.tuple([z.literal("hidden"), text, z.enum(["read", "skip"])]),
  // The second is a header and one of its values, with a line break between them.
  z.tuple([z.literal("patients-meanings"), text, z.enum(MEANINGS.patients)]),
  z.tuple([z.literal("providers-meanings"), text, z.enum(MEANINGS.providers)]),
]);
export type Mapping = z.infer<typeof mappingSchema>;

export function mappingsOf(fields: Fields): Mapping[] {
  return Object.entries(fields).flatMap(([name, value]) =>
    name.startsWith("mapping.") && value ? [jsonField(mappingSchema, fields, name) as Mapping] : [],
  );
}

export function headerAndValue(from: string): [string, string] {
  const at = from.lastIndexOf("\n");
  return [from.slice(0, at), from.slice(at + 1)];
}

function byHeader(meanings: Record<string, Meaning>): Record<string, Record<string, Meaning>> {
  const columns = new Map<string, Record<string, Meaning>>();
  for (const [from, meaning] of Object.entries(meanings)) {
    const [header, value] = headerAndValue(from);
    columns.set(header, { ...columns.get(header), [value]: meaning });
  }
  return Object.fromEntries(columns);
}

const miles = z.coerce.number().positive("must be more than 0");
const weight = z.coerce.number().min(0).max(100);

/** Only what differs from the usual is a choice, so that a scoring file holds for the rest. */
function choicesOf(fields: Fields, mappings: Mapping[]): Choices {
  const mapped = <Value>(kind: Mapping[0]): Record<string, Value> =>
    Object.fromEntries(mappings.flatMap(([of, from, to]) => (of === kind ? [[from, to as Value]] : [])));
  const turnedOff = fields.hasRules ? Object.keys(RULES).filter((rule) => !fields[`rule.${rule}`]) : [];
  const weights = Object.entries(WEIGHTS).flatMap(([name, [label, usual]]) => {
    const given = check(weight, fields[`weight.${name}`] || usual, [label]);
    return given === usual ? [] : [[name, given]];
  });
  return {
    columns: { patients: mapped("patients"), providers: mapped("providers") },
    meanings: { patients: byHeader(mapped("patients-meanings")), providers: byHeader(mapped("providers-meanings")) },
    hiddenRows: mapped<"read" | "skip">("hidden").rows,
    statuses: mapped("statuses"),
    plans: mapped("plans"),
    weights: Object.fromEntries(weights),
    rules: {
      ...Object.fromEntries(turnedOff.map((rule) => [rule, false])),
      ...(fields["rule.language"] && { language: true }),
      ...(fields.maxMiles && { max_miles: check(miles, fields.maxMiles, ["Greatest distance"]) }),
    },
  };
}

/** The upload, to be read as its form says. */
export function withChoices(upload: Upload, mappings = mappingsOf(upload.fields)): Upload {
  const departing = upload.fields.departingProvider?.trim();
  return {
    ...upload,
    howToRead: {
      choices: choicesOf(upload.fields, mappings),
      departing: departing ? [departing] : undefined,
      ongoing: isOngoing(upload.fields) || undefined,
    },
  };
}

const keyOf = (signature: string): string => `column-choices:${signature}`;
const belongsTo = (roster: string, [kind]: Mapping): boolean =>
  kind !== "hidden" && kind.startsWith("providers") === (roster === "providers");

/** They hold headers, statuses and plan names. The store may lose them, which costs a manager only the choosing. */
export async function rememberMappings(store: Store, fields: Fields): Promise<void> {
  for (const roster of rosterSchema.options) {
    const signature = fields[`signature.${roster}`];
    if (!signature || !/^[0-9a-f]{16}$/.test(signature)) continue;
    const own = mappingsOf(fields).filter((mapping) => belongsTo(roster, mapping));
    await store.set(keyOf(signature), Buffer.from(JSON.stringify(own)));
  }
}

export async function rememberedMappings(store: Store, { files }: Inspection): Promise<Mapping[]> {
  const stored = await Promise.all(
    [...new Set(files.map(({ signature }) => keyOf(signature)))].map((key) => store.get(key)),
  );
  return stored.flatMap((value) => z.array(mappingSchema).safeParse(value && JSON.parse(`${value}`)).data ?? []);
}
