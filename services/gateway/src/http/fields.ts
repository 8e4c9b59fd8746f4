/** The fields of a form or of an address's query, which are all text. */
import { z } from "zod";
import { check, HttpError } from "./problems.ts";

export type Fields = Record<string, string | undefined>;

export const listIn = (text = ""): string[] => text.split(",").flatMap((item) => item.trim() || []);

const shapes = new WeakMap<z.ZodObject, NonNullable<z.core.JSONSchema.JSONSchema["properties"]>>();

/** Gives each field the type that the schema has for it, and leaves out blank ones. */
export function fromForm<Shape extends z.ZodObject>(schema: Shape, fields: Fields): z.infer<Shape> {
  const properties = shapes.get(schema) ?? z.toJSONSchema(schema, { io: "input" }).properties ?? {};
  shapes.set(schema, properties);
  const typed = Object.entries(properties).flatMap(([name, property]): [string, unknown][] => {
    const text = typeof fields[name] === "string" ? fields[name].trim() : "";
    // One that may be null has its own type first.
    const type = typeof property === "object" ? (property.type ?? property.anyOf?.[0].type) : undefined;
    if (text === "") return [];
    if (type === "boolean") return [[name, z.stringbool().safeParse(text).data ?? text]];
    if (type === "array") return [[name, listIn(text)]];
    return [[name, type === "number" || type === "integer" ? Number(text) : text]];
  });
  return check(schema, Object.fromEntries(typed)) as z.infer<Shape>;
}

/** A field that holds JSON. It has no value if it is absent. */
export function jsonField<Value>(schema: z.ZodType<Value>, fields: Fields, name: string): Value | undefined {
  const text = fields[name];
  if (!text) return undefined;
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    throw new HttpError(400, "The form is damaged. Load the page again.");
  }
}

/** Leaves out the fields that have no value. */
export function queryString(fields: Fields): string {
  const given = Object.entries(fields).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return given.length > 0 ? `?${new URLSearchParams(given)}` : "";
}
