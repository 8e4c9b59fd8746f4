import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { delimitedRows } from "../src/files/delimited.ts";
import { readText } from "../src/files/text.ts";
import { FILE_LIMITS } from "../src/limits.ts";
import { newReading } from "../src/problems.ts";

const all = (items) => Readable.from(items).toArray();
const decode = async (...chunks) =>
  (await all(readText("patients.csv", chunks, newReading({ encoding: "utf-8" })))).join("");

test("a byte of another encoding is refused at the start of a chunk too", async () => {
  await expect(decode(Buffer.from("name\nAnn\n"), Buffer.from("\xc9mile\n", "latin1"))).rejects.toThrow(
    /row 3.*not in the encoding that it began in/,
  );
});

test("a file's own replacement character is kept wherever a chunk ends", async () => {
  const text = "name\nJos\ufffd\n";
  const bytes = Buffer.from(text);
  for (let at = 1; at < bytes.length; at++) expect(await decode(bytes.subarray(0, at), bytes.subarray(at))).toBe(text);
});

test("a row past the limit of columns is refused in the middle of a block too", async () => {
  const rowsOf = (commas) => all(delimitedRows("patients.csv", [`id\n${",".repeat(commas)}\np1\n`], ","));
  expect((await rowsOf(FILE_LIMITS.columns - 1))[0]).toHaveLength(3);
  await expect(rowsOf(FILE_LIMITS.columns)).rejects.toThrow(/row 2.*more than the limit of .* columns/);
});
