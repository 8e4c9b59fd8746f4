/** Checks what is read from the log. A record that fails becomes a `BadRecord`, which says why and quotes nothing. */
import type { DeadLetter } from "@empanel/domain";
import { compile, type ZodType } from "zod";

const ISSUES_SHOWN = 5;

export class BadRecord {
  constructor(
    readonly reason: DeadLetter["reason"],
    readonly detail: string,
  ) {}
}

const compiledSchemas = new WeakMap<ZodType, ZodType>();

/** A compiled schema gives the same results several times faster. Compiling takes a moment, so it waits for first use. */
function compiled<Parsed>(schema: ZodType<Parsed>): ZodType<Parsed> {
  if (!compiledSchemas.has(schema)) compiledSchemas.set(schema, compile(schema));
  return compiledSchemas.get(schema) as ZodType<Parsed>;
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (depth === 0) return true;
  for (const inner of Array.isArray(value) ? value : Object.values(value))
    if (isDeeperThan(inner, depth - 1)) return true;
  return false;
}

interface Limits {
  bytes: number;
  depth: number;
}

/** The value's JSON, or a `BadRecord`. */
export function parseJson(value: string | null, limits?: Limits): unknown {
  if (!value) return new BadRecord("empty", "The record has no value.");
  // A UTF-16 unit takes at most three bytes, so most records need no measuring.
  if (limits && 3 * value.length > limits.bytes && Buffer.byteLength(value) > limits.bytes) {
    return new BadRecord("too-large", `The limit is ${limits.bytes} bytes.`);
  }
  let json: unknown;
  try {
    json = JSON.parse(value.charCodeAt(0) === 0xfeff ? value.slice(1) : value);
  } catch {
    return new BadRecord("not-json", "The value is not JSON.");
  }
  const isTooDeep = limits && isDeeperThan(json, limits.depth);
  return isTooDeep ? new BadRecord("too-deep", `The limit is ${limits.depth} levels of nesting.`) : json;
}

export function checkJson<Parsed>(schema: ZodType<Parsed>, json: unknown): Parsed | BadRecord {
  const result = compiled(schema).safeParse(json);
  if (result.success) return result.data;
  const issues = result.error.issues.slice(0, ISSUES_SHOWN);
  return new BadRecord(
    "invalid",
    issues.map(({ path, message }) => `${path.join(".") || "value"}: ${message}`).join("; "),
  );
}

/** For what outsiders send. What Empanel itself has stored is read by `stored.ts`. */
export function parseRecord<Parsed>(
  schema: ZodType<Parsed>,
  value: string | null,
  limits?: Limits,
): Parsed | BadRecord {
  const json = parseJson(value, limits);
  return json instanceof BadRecord ? json : checkJson(schema, json);
}
