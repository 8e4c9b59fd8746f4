/** Patients and their pairs as JSON. A body may hold millions of items, so a wrong one must be refused early. */
import { idSchema, LIMITS, patientTraitsSchema, qualitySchema } from "@empanel/domain";
import { type Clinic, clinicFromPairs, contactSchema, excessOf } from "@empanel/intake";
import { type ZodType, z } from "zod";
import { fitsIn, heapRoom } from "../background/heap-room.ts";
import { check, HttpError, tooLargeForMemory } from "../http/problems.ts";

export const JSON_CLINIC_BYTES = 64 * 2 ** 20;
/** The length of `{"patientId":"p","providerId":"d","quality":1},`. */
const SHORTEST_PAIR_BYTES = 47;
const MOST_OBJECTS = Math.ceil(JSON_CLINIC_BYTES / SHORTEST_PAIR_BYTES) + LIMITS.patients + LIMITS.providers;
/** Only a few small settings have keys that the user chooses. */
const MOST_KEYS = 10_000;
/** A longer list is checked item by item, and no further than its first fault. */
const SHORT_LIST = 1_000;

export const contactShape = {
  contact: contactSchema.optional().describe("Kept only with keepContacts, in the directory"),
};

export const pairsShape = {
  quality: z.array(z.object({ patientId: idSchema, providerId: idSchema, quality: qualitySchema })),
  patients: z.array(patientTraitsSchema.omit({ fhir: true }).extend(contactShape)).optional(),
};

export function refusalOfBody(text: string): HttpError | undefined {
  const excess = excessOf(text, { containers: MOST_OBJECTS, keys: MOST_KEYS });
  if (excess === "memory") return tooLargeForMemory();
  return excess && new HttpError(400, "The body has more items or keys than a campaign of its size can have.");
}

export function clinicFromJson(json: Parameters<typeof clinicFromPairs>[0]): Clinic {
  const clinic = clinicFromPairs(json);
  if (!fitsIn(heapRoom(), clinic)) throw tooLargeForMemory();
  return clinic;
}

/** As `check`. A schema alone would describe every fault of every item before it gave up. */
export function checkBody<Value>(schema: ZodType<Value>, body: unknown): Value {
  if (!(schema instanceof z.ZodObject) || typeof body !== "object") return check(schema, body);
  const long = Object.entries(body ?? {}).filter(
    (entry): entry is [string, unknown[]] => Array.isArray(entry[1]) && entry[1].length > SHORT_LIST,
  );
  for (const [name, items] of long) {
    const field = Object.hasOwn(schema.shape, name) ? schema.shape[name] : undefined;
    const list = field instanceof z.ZodOptional ? field.unwrap() : field;
    if (!(list instanceof z.ZodArray)) continue;
    for (const [index, item] of items.entries()) check(list.element as ZodType, item, [name, index]);
  }
  return check(schema as ZodType<Value>, body);
}
