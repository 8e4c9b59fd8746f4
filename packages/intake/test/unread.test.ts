/** Which columns are asked about, and what the question shows. */
import { expect, test } from "vitest";
import { readClinic } from "../src/index.ts";
import { allowed, file, refusal, rosters, TODAY, warningWith } from "./support.ts";

const PROVIDERS = "id,capacity\nD1,9";
const column = (header: string, cellOf: (row: number) => unknown, more = {}, rows = 500) =>
  rosters(
    [`id,${header}`, ...Array.from({ length: rows }, (_, row) => `${row},${cellOf(row)}`)].join("\n"),
    PROVIDERS,
    more,
  );
const valuesAsked = async (...given: Parameters<typeof column>) =>
  warningWith(await column(...given), "unread-column")
    ?.columns[0].values.map(({ value, count }) => `${value} ${count}`)
    .join(", ");
const day = (row: number) => new Date(Date.UTC(2020, 0, row)).toISOString().slice(0, 10);
const NAMES = "Ann Bo Cy Dot Eli Fay Gus Hal Ida Jo Kit".split(" ");

test.each([
  ["Flag", (row) => (row === 499 ? "Y" : "N"), "N 499, Y 1"],
  ["Gone", (row) => (row % 25 === 0 ? day(row) : "1900-01-01"), "(empty) 480, (past date) 20"],
  ["Survivor", (row) => (row % 25 === 1 ? 7000 + row : 0), "(empty) 480, (number) 20"],
  ["Cohort", (row) => (row % 5 ? "Hospice" : "Snowbird"), "Hospice 400, Snowbird 100"],
  [
    "Remarks",
    (row) => (row < 300 ? "" : row < 499 ? `Seen ${row} times` : "Deceased"),
    "(empty) 300, (text) 199, Deceased 1",
  ],
  ["Spouse", (row) => (row % 5 ? "" : NAMES[row % 2]), "(empty) 400, (text) 100"],
  ["Lives With", (row) => (row < 3 ? NAMES[row] : ""), "(empty) 497, (text) 3"],
  ["Helper", (row) => (row % 5 ? "" : "Ann Arlow"), "(empty) 400, (text) 100"],
  ["Email Consent", (row) => ["Given", "Pending", "Consent withdrawn"][row % 3], "Pending 167"],
  ["Interpreter", (row) => ["Not needed", "Spanish", "Sometimes"][row % 3], "Sometimes 166"],
])("asks about %s, and shows no name or free text", async (header, cellOf, expected) => {
  expect(await valuesAsked(header, cellOf)).toBe(expected);
});

test.each([
  ["Last Visit", (row) => (row % 10 ? day(row) : "")],
  ["Visits", (row) => row % 40],
  ["Practice", () => "North"],
  ["Sex", (row) => "FM"[row % 2]],
  ["Race", (row) => ["White", "Black"][row % 2]],
  ["Hobby", (row) => NAMES[row % 11]],
])("does not ask about %s", async (header, cellOf) => {
  expect(await valuesAsked(header, cellOf)).toBeUndefined();
});

test("asks on about a value that the answer leaves out, and takes yes in any spelling", async () => {
  const choices = (values) => ({ choices: { meanings: { patients: { flag: values } } } });
  const cellOf = (row) => ["Active", "Revoked", "Expired"][row % 3];
  expect(await valuesAsked("Flag", cellOf, choices({ Revoked: "left" }), 6)).toBe("Active 2, Expired 2");
  expect(await valuesAsked("Flag", cellOf, choices({ Revoked: "left", Active: "nothing" }), 6)).toBe(
    "Active 2, Expired 2",
  );
  expect((await column("Flag", (row) => ["no", "yes", "TRUE"][row], choices({ Y: "left" }), 3)).patientIds).toEqual([
    "0",
  ]);
});

test("offers a provider with no location only where nobody who is surely near has places", async () => {
  const read = (places: number) =>
    rosters("id,zip\n1,01602\n2,", `id,capacity,zip\nD1,${places},01602\nD2,9,`, {
      choices: { rules: { max_miles: 10 } },
    });
  const clinic = await read(9);
  expect([allowed(clinic), allowed(await read(0))]).toEqual([
    { 1: "D1", 2: "D1 D2" },
    { 1: "D2", 2: "D2" },
  ]);
  expect(clinic.warnings.filter(({ code }) => code === "unchecked-rule")).toMatchObject([{ rows: [3] }, { rows: [3] }]);
});

test("reads Windows-1252 whose first accent comes late, and names the row of text that changes its encoding", async () => {
  const rows = Array.from({ length: 20_000 }, (_, row) => `${row},Ann Lee\n`).join("");
  const read = (...parts: Buffer[]) =>
    readClinic({ patients: file(Buffer.concat(parts)), providers: file(PROVIDERS), today: TODAY, keepContacts: true });
  const last = Buffer.from(`${rows}x,Guðþór Ægisson\n`, "latin1");
  expect((await read(Buffer.from("id,name\n"), last)).contacts.at(-1).name).toBe("Guðþór Ægisson");
  expect((await refusal(read(Buffer.from("id,name\ny,José\n"), last))).problems).toMatchObject([{ row: 20_003 }]);
});
