/** Checks what is read from the log. A record that fails becomes a `BadRecord`, which says why and quotes nothing. */
import { cloudEventSchema, type DeadLetter, FORMAT_VERSION, fromCloudEvent, type RecordedEvent } from "@empanel/domain";
import { BackendError, type NewRecord } from "@empanel/transport";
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
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(inner, depth - 1));
}

export function parseRecord<Parsed>(
  schema: ZodType<Parsed>,
  value: string | null,
  limits?: { bytes: number; depth: number },
): Parsed | BadRecord {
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
  if (limits && isDeeperThan(json, limits.depth)) {
    return new BadRecord("too-deep", `The limit is ${limits.depth} levels of nesting.`);
  }
  const result = compiled(schema).safeParse(json);
  if (result.success) return result.data;
  const issues = result.error.issues.slice(0, ISSUES_SHOWN);
  return new BadRecord(
    "invalid",
    issues.map(({ path, message }) => `${path.join(".") || "value"}: ${message}`).join("; "),
  );
}

/** An event of a later release is an error: a reader that skipped it would go on from a wrong state. */
export function parseEvent(value: string | null): RecordedEvent | BadRecord {
  const parsed = parseRecord(cloudEventSchema, value);
  if (!(parsed instanceof BadRecord)) return fromCloudEvent(parsed);
  const wire = parsed.reason === "invalid" ? JSON.parse(value?.trim() ?? "") : undefined;
  if (wire?.source === "/empanel" && wire.formatversion > FORMAT_VERSION) {
    throw new BackendError(
      `A later release of Empanel wrote format ${Number(wire.formatversion)}. Upgrade to read it.`,
    );
  }
  return parsed;
}

/** As `parseEvent`, for a record of the events topic, whose key must be its campaign. */
export function eventOf({ key, value }: NewRecord): RecordedEvent | BadRecord {
  const recorded = parseEvent(value);
  const isMisplaced = !(recorded instanceof BadRecord) && recorded.campaignId !== key;
  return isMisplaced ? new BadRecord("invalid", "The key is not the event's campaign.") : recorded;
}

/** Whether an event is the one after `sequence`. An earlier one is a repeat, and a later one shows a gap. */
export function follows(recorded: RecordedEvent, sequence: number): boolean {
  if (recorded.sequence <= sequence + 1) return recorded.sequence === sequence + 1;
  throw new BackendError(
    `The log has a gap: event ${recorded.sequence} of campaign ${recorded.campaignId} follows event ${sequence}.`,
  );
}
