/**
 * The one reader of what Empanel has stored. Records are never rewritten for an upgrade, so each older version is
 * turned into today's as it is read. What a later release wrote stops the reader, which would otherwise go on from a
 * wrong state.
 */
import {
  type Command,
  cloudEventSchema,
  commandSchema,
  type DeadLetter,
  deadLetterSchema,
  FORMAT_VERSION,
  fromCloudEvent,
  type RecordedEvent,
} from "@empanel/domain";
import { BackendError } from "@empanel/transport";
import type { ZodType } from "zod";
import { narrowed } from "./narrowing.ts";
import { plainCommand, plainEvent } from "./plain-responses.ts";
import { BadRecord, checkJson, parseJson } from "./records.ts";

type Json = Record<string, unknown>;

/** What a name of an event, an action or a reason looks like. Anything else is garbage, and is never quoted. */
const OWN_NAME = /^(empanel\.)?[a-z][a-z0-9-]{0,60}$/;

export class UpgradeError extends BackendError {}

export interface Format<Parsed> {
  noun: string;
  schema: ZodType<Parsed>;
  version: number;
  versionField: string;
  /** Under each older version, the step that turns it into the next. */
  upcasts: Record<number, (older: Json) => Json>;
  /** Where a record names its type. */
  typePath: string[];
  /** Set where a record with a sound envelope may never be passed over, whatever is wrong in this field. */
  bodyField?: string;
}

const isJson = (value: unknown): value is Json => typeof value === "object" && value !== null;

const typeOf = ({ typePath }: Format<unknown>, record: unknown): unknown =>
  typePath.reduce((inner, field) => (isJson(inner) ? inner[field] : undefined), record);

function upcast({ version, versionField, upcasts }: Format<unknown>, stored: Json): Json {
  let record = stored;
  for (let from = Number(stored[versionField]); from < version && upcasts[from]; from++) {
    record = { ...upcasts[from](record), [versionField]: from + 1 };
  }
  return record;
}

/** Why a record that today's schema refuses must not be passed over, unless it is plain garbage. */
function causeToStop(format: Format<unknown>, record: Json, { detail }: BadRecord): string | undefined {
  const { noun, schema, version, versionField, typePath, bodyField } = format;
  const later = (what: string): string => `A later release of Empanel wrote ${noun} ${what}. Upgrade to read it.`;
  const stored = record[versionField];
  if (typeof stored === "number" && stored > version) return later(`of format ${stored}`);
  const type = typeOf(format, record);
  if (stored !== version || typeof type !== "string" || !OWN_NAME.test(type)) return undefined;
  const issues = schema.safeParse(record).error?.issues ?? [];
  if (issues.every(({ path }) => path.join() === typePath.join())) return later(`of the unknown type "${type}"`);
  // A format also grows by a new word in a list, such as a new policy or a new type of restored event.
  if (issues.every(({ code, path }) => path.length > 1 && (code === "invalid_value" || path.at(-1) === "type")))
    return later(`with an unknown value of ${issues[0].path.join(".")}`);
  if (!issues.every(({ path }) => path[0] === bodyField)) return undefined;
  return `This release cannot read ${noun} of the type "${type}" (${detail}). Upgrade if a later one wrote it.`;
}

export function readStored<Parsed>(format: Format<Parsed>, value: string | null): Parsed | BadRecord {
  const json = parseJson(value);
  if (json instanceof BadRecord) return json;
  const record = isJson(json) ? upcast(format, json) : json;
  const parsed = checkJson(narrowed(format.schema, format.typePath, typeOf(format, record)), record);
  const cause = parsed instanceof BadRecord && isJson(record) && causeToStop(format, record, parsed);
  if (cause) throw new UpgradeError(cause);
  return parsed;
}

const TODAY = { version: FORMAT_VERSION, versionField: "formatVersion", upcasts: {} };
const EVENTS = {
  ...TODAY,
  noun: "an event",
  schema: cloudEventSchema,
  versionField: "formatversion",
  typePath: ["type"],
  bodyField: "data",
};
const COMMANDS = { ...TODAY, noun: "a command", schema: commandSchema, typePath: ["action", "type"] };
const DEAD_LETTERS = { ...TODAY, noun: "a dead letter", schema: deadLetterSchema, typePath: ["reason"] };

export function parseEvent(value: string | null): RecordedEvent | BadRecord {
  const plain = plainEvent(value ?? "");
  if (plain) return plain;
  const parsed = readStored(EVENTS, value);
  return parsed instanceof BadRecord ? parsed : fromCloudEvent(parsed);
}

export const parseCommand = (value: string | null): Command | BadRecord =>
  plainCommand(value ?? "") ?? readStored(COMMANDS, value);
export const parseDeadLetter = (value: string | null): DeadLetter | BadRecord => readStored(DEAD_LETTERS, value);
