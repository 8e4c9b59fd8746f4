/** Small files that once gave wrong menus in silence. */
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { type Clinic, type ClinicInput, readClinic, readResponseLog } from "../src/index.ts";
import { allowed, qualities, reasonsFor, refusal, warningWith } from "./support.ts";

const CASES = fileURLToPath(new URL("fixtures/cases/", import.meta.url));

function read(name: string, more: Partial<ClinicInput> = {}): Promise<Clinic> {
  const path = (pattern: RegExp) =>
    readdirSync(CASES + name).flatMap((file) => (pattern.test(file) ? `${CASES}${name}/${file}` : []))[0];
  return readClinic({
    patients: path(/^(patients|export|bundle|both)\./),
    providers: path(/^(providers|export|bundle|both)\./),
    quality: path(/^(q|bids)\./),
    today: "2026-01-01",
    ...more,
  });
}

const each = (ids: string, providers: string) => Object.fromEntries(ids.split(" ").map((id) => [id, providers]));

test.each<[string, Record<string, string>]>([
  ["ages-with-units", { ...each("1 6", "adults"), ...each("2 3 4 5", "kids") }],
  // Of the others, one takes only children and one does not take Aetna.
  ["athena-headers", { 101: "" }],
  ["departing-fhir-role", each("role abs disp two cont", "stay")],
  ["departing-name-forms", each("a b c d e f g h", "D3")],
  ["far-beats-near", { a: "near" }],
  ["insurance-wording", each("a b c d e f g", "A")],
  ["needs-codes", each("a b c d e", "fam")],
  ["nhs-provider-column", { 1: "Z99001 Z99002" }],
  ["not-primary-care", { ...each("kid kid-diab", "fam ped"), ...each("adult man", "im fam") }],
  ["nppes-layout", { a: "1999999950" }],
  ["open-slots-computed", { a: "B C" }],
  ["oscar-split-birth-date", { 11: "A" }],
  ["out-xlsx-and-ids", each("007 1E5 12345678901234567 3-4 000451", "01")],
  ["pediatric-forms", { adult: "fam" }],
  ["pediatric-nucc-code", { adult: "fam" }],
  ["provider-ended-or-not-pcp", { a: "C" }],
  ["qhp-providers-json", { a: "1999999984" }],
  ["repeated-patient-rows", each("1 2", "D1 D3")],
  ["report-rows-as-patients", each("1 2 3", "D3")],
  ["status-unknown", { 1: "D1" }],
  ["wide-extra-columns", each("P1 P2", "D1 D2")],
  ["xlsx-merged-pcp", each("7 42 123", "D3")],
  ["xlsx-padded-ids", each("000007 000042 000123", "D3")],
  ["xlsx-two-row-header", each("7 42 123", "D3")],
])("%s offers only whom it should", async (name, expected) => {
  expect(allowed(await read(name))).toEqual(expected);
});

test.each([
  ["capacity-is-limit", "capacity-is-limit", { count: 2, rows: [2, 3] }],
  ["fhir-next-page", "partial-export", { count: 248 }],
  ["foreign-postcodes", "no-location", { count: 2, rows: [2, 3] }],
  ["uk-ca-postcodes", "no-location", { message: /Only US ZIP codes/, remedy: /latitude and longitude/ }],
  ["xlsx-filtered-rows", "hidden-rows", { count: 2, rows: [3, 4], message: /were read/ }],
])("%s warns of %s", async (name, code, expected) => {
  const fields = Object.entries(expected).map(([key, value]) => [
    key,
    value instanceof RegExp ? expect.stringMatching(value) : value,
  ]);
  expect(warningWith(await read(name), code)).toMatchObject(Object.fromEntries(fields));
});

test.each([
  ["headerless-matrix", "the first row holds qualities; it must be a header"],
  ["openemr-backslash-quote", "a quotation mark"],
  ["preflib-message", "it is not a table of qualities"],
])("%s is refused for its own cause", async (name, cause) => {
  expect((await refusal(read(name))).problems).toMatchObject([{ message: expect.stringContaining(cause) }]);
});

test.each([
  ["athena-headers", ["102"], 2],
  ["status-unknown", ["2", "3"], 10],
])("%s tells the dead from those who left", async (name, dead, inactive) => {
  const { leftOut } = await read(name);
  expect(leftOut.filter(({ reason }) => reason === "deceased").map(({ patientId }) => patientId)).toEqual(dead);
  expect(leftOut).toHaveLength(dead.length + inactive);
});

test.each([
  ["fhir-billing-address", 2],
  ["qhp-providers-json", 0],
])("%s is nearby", async (name, patient) => {
  expect(reasonsFor(await read(name), patient, 0)).toBe("nearby");
});

test("foreign-postcodes gives no distance", async () => {
  expect([...new Set((await read("foreign-postcodes")).reasons?.miles)]).toEqual([Number.NaN]);
});

test("needs-codes earns a specialist credit, where specialists may be offered", async () => {
  const clinic = await read("needs-codes", { choices: { rules: { primary_care: false } } });
  const credited = (provider: string) =>
    Object.entries(qualities(clinic)).flatMap(([id, row]) => (row[provider] > row.fam ? id : []));
  expect(credited("endo")).toEqual(["a", "b", "c"]);
  expect(credited("card")).toEqual(["c", "e"]);
});

test("open-slots-computed rounds down, and n/a is empty", async () => {
  expect([...(await read("open-slots-computed", { capacity: 3 })).instance.capacity]).toEqual([0, 29, 3]);
});

test("oscar-split-birth-date is one date", async () => {
  expect((await read("oscar-split-birth-date", { keepContacts: true })).contacts?.[0].birthDate).toBe("1980-04-02");
});

test("workbook-label calls each sheet by its own roster", async () => {
  const { notes } = await read("workbook-label");
  expect(notes).toContain('The provider roster has 3 sheets, of which "Providers" was read.');
  expect(notes).toContain('The patient roster has 3 sheets, of which "Patients" was read.');
});

test("xlsx-filtered-rows can be read without its hidden rows", async () => {
  const scoring = { name: "scoring.yaml", bytes: Buffer.from("hidden_rows: skip") };
  expect((await read("xlsx-filtered-rows", { scoring })).patientIds).toEqual(["7"]);
});

test.each([
  ["log-provider-names", ["D1", "D1", ""]],
  ["log-ranked-columns", ["D1,D2", "D1,D2"]],
])("%s gives providers' ids", async (name, expected) => {
  const { rows } = await readResponseLog(`${CASES}${name}/log.csv`, await read(name));
  expect([...rows].map((row) => "choices" in row && row.choices.join())).toEqual(expected);
});
