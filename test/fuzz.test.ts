/** Empanel's own parsers, on damaged input. EMPANEL_TEST_FUZZ_SECONDS=N runs each for that long, from a new seed. */
import { DAY_MS } from "@empanel/domain";
import fc from "fast-check";
import crc32C from "kafkajs/src/protocol/recordBatch/crc32C/index.js";
import { expect, it } from "vitest";
import { inOrder, parseStamp } from "../packages/intake/src/cells/dates.ts";
import { InputError, readClinic } from "../packages/intake/src/index.ts";
import { createLinkCodes, hashOf } from "../packages/outreach/src/link-codes.ts";
import { linkKeysOf } from "../packages/outreach/src/link-secret.ts";
import { checkBatches, decodeBatches, encodeBatch } from "../packages/transport/src/distributed/record-batch.ts";

const SECONDS = Number(process.env.EMPANEL_TEST_FUZZ_SECONDS ?? 0);
const RUNS = SECONDS ? { numRuns: 2 ** 31, interruptAfterTimeLimit: 1000 * SECONDS } : { seed: 1, numRuns: 300 };

function fuzz(name: string, ...parts) {
  const check = parts.pop();
  const property = fc.asyncProperty(...parts, async (...values) => void (await check(...values)));
  it(name, () => fc.assert(property, RUNS), 1000 * (SECONDS + 60));
}

const editsFrom = (piece) => fc.array(fc.tuple(fc.nat(), fc.nat(3), piece), { minLength: 1, maxLength: 4 });
const edited = (text: string, edits): string =>
  edits.reduce((now, [place, cut, piece]) => {
    const at = place % (now.length + 1);
    return now.slice(0, at) + piece + now.slice(at + cut);
  }, text);

const textOrNull = fc.option(fc.string({ unit: "grapheme" }));
const records = fc.array(fc.record({ key: textOrNull, value: textOrNull }), { minLength: 1 });
const overwrites = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
const BATCH = { crc: 17, checked: 21, records: 61 };

fuzz("a damaged batch is stopped, or reads as it was written", records, overwrites, (written, changes) => {
  const bytes = encodeBatch(written, 0);
  for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
  const read = decodeBatches(bytes.subarray(0, checkBatches(bytes, 0).soundBytes));
  if (read) expect(read.records).toEqual(written.map((record, offset) => ({ ...record, offset })));
});

fuzz(
  "a malformed batch under a right checksum gives no more than it can hold",
  records,
  overwrites,
  (written, changes) => {
    const bytes = encodeBatch(written, 0);
    for (const [at, byte] of changes) bytes[BATCH.records + (at % (bytes.length - BATCH.records))] = byte;
    bytes.writeUInt32BE(crc32C(bytes.subarray(BATCH.checked)), BATCH.crc);
    const offsets = decodeBatches(bytes)?.records.map(({ offset }) => offset) ?? [];
    expect(offsets.filter((offset, at) => offset <= (offsets[at - 1] ?? -1) || offset >= written.length)).toEqual([]);
  },
);

const KEYS = ["id", "age", "zip", "language", "insurance", "status", "resourceType", "entry", "name", "__proto__"];
const roster = fc.array(
  fc.dictionary(
    fc.constantFrom(...KEYS),
    fc.oneof(fc.jsonValue({ maxDepth: 3 }), fc.constantFrom("Patient", "Bundle")),
  ),
);
const jsonEdits = editsFrom(fc.constantFrom("", ...'{}[]",:\n\\\0\uFEFF', "1e999", "null"));
const providers = { name: "providers.csv", bytes: Buffer.from("id,capacity\nD1,5\n") };

fuzz(
  "any JSON roster is read, or refused with a cause",
  roster,
  fc.boolean(),
  fc.option(jsonEdits, { freq: 2 }),
  async (rows, isLines, edits) => {
    const named = rows.map((row, at) => ({ id: `P${at}`, ...row }));
    const text = isLines ? named.map((row) => JSON.stringify(row)).join("\n") : JSON.stringify(named);
    const patients = { name: "patients.json", bytes: Buffer.from(edited(text, edits ?? [])) };
    await readClinic({ patients, providers, today: "2026-06-15" }).then(
      ({ patientIds }) => expect(new Set(patientIds).size).toBe(patientIds.length),
      (error) => expect(error).toBeInstanceOf(InputError),
    );
  },
);

const moment = fc.integer({ min: -2e9, max: 4e9 }).map((seconds) => new Date(1000 * seconds));
const spelled = (style) => new Intl.DateTimeFormat("en-US", { timeZone: "UTC", timeStyle: "medium", ...style }).format;
const spelling = fc.constantFrom(
  (date) => date.toISOString(),
  (date) => date.toUTCString(),
  (date) => date.toISOString().replace(/[-:]|\.000/g, ""),
  spelled({ dateStyle: "full" }),
  spelled({ dateStyle: "medium" }),
);

fuzz("a moment reads as itself in every spelling", moment, spelling, (date, spell) => {
  const { year, month, day, timeMs } = parseStamp(spell(date));
  expect(Date.UTC(year, month - 1, day) + timeMs).toBe(date.getTime());
});

const dateEdits = editsFrom(fc.constantFrom("", ..."0139/-:. TZ+", "pm", "Feb", "99"));
fuzz("a damaged date is no date, or one that the calendar has", moment, spelling, dateEdits, (date, spell, edits) => {
  const stamp = parseStamp(edited(spell(date), edits));
  for (const order of stamp ? ["mdy", "dmy"] : []) {
    const { year, month, day, timeMs = 0, offsetMinutes = 0 } = inOrder(stamp, order);
    const real = new Date(Date.UTC(year || 2000, month - 1, day));
    expect({ month: real.getUTCMonth() + 1, day: real.getUTCDate() }).toEqual({ month, day });
    // A leap second may end the day.
    expect(timeMs).toBeLessThanOrEqual(DAY_MS + 1000);
    expect(Math.abs(offsetMinutes)).toBeLessThan(24 * 60);
  }
});

const links = createLinkCodes(linkKeysOf("a link secret for tests"));
const link = fc.record({
  id: fc.string(),
  position: fc.nat(999_999),
  onPaper: fc.array(fc.nat(49_999), { maxLength: 8 }),
});
const linkEdits = editsFrom(fc.oneof(fc.constantFrom("", ..."0aZoIl-. "), fc.string({ unit: "binary", maxLength: 2 })));

fuzz(
  "a changed link opens nothing, or just what it opened before",
  link,
  linkEdits,
  ({ id, position, onPaper }, edits) => {
    const [campaign, patient] = [
      { id, createdAt: "then" },
      { id: "P1", position },
    ];
    const code = links.codeOf(campaign, patient, onPaper);
    const meant = { hash: hashOf(id), position, onPaper };
    expect(links.locate(code)).toMatchObject(meant);
    expect(links.locate(code).generationIn(campaign, patient)).toBe(0);
    const changed = links.locate(edited(code, edits));
    if (changed?.generationIn(campaign, patient) !== undefined) expect(changed).toMatchObject(meant);
  },
);
