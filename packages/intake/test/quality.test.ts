import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { clinicFromPairs, readClinic } from "../src/index.ts";
import { file, given, qualities, refusal, TODAY, workbook } from "./support.ts";

const CLEAN = "patient_id,D1,Côté\n007,0.5,\n17,0,0.07\n";
const EXPECTED = { "007": { D1: 0.5 }, 17: { D1: 0, Côté: 0.07 } };
const RECORDS = [
  { patientId: "007", providerId: "D1", quality: 0.5 },
  { patientId: "17", providerId: "D1", quality: 0 },
  { patientId: "17", providerId: "Côté", quality: 0.07 },
];
const SHEET = [
  ["patient_id", "D1", "Côté"],
  ["007", 0.5],
  [17, 0, 0.07],
];

describe("a quality file as people save it", () => {
  test.each<[string, string | Uint8Array]>([
    ["clean", CLEAN],
    ["long, in another order", "Score,Provider ID,MRN\n0.5,D1,007\n0,D1,17\n0.07,Côté,17\n"],
    ["with a byte-order mark", `\ufeff${CLEAN}`],
    ["in UTF-16 with tabs", Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le")],
    ["in big-endian UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
    ["in Windows-1252", Buffer.from(CLEAN, "latin1")],
    ["with CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["with CR", CLEAN.replaceAll("\n", "\r")],
    ["with semicolons and decimal commas", CLEAN.replaceAll(",", ";").replaceAll(".", ",")],
    ["with percentages", "patient_id,D1,Côté\n007,50%,\n17,0%,7 %\n"],
    ["with a title, blank rows and empty columns", `Spring\n\n${CLEAN.replaceAll("\n", ",,\n,,,,\n")}`],
    ["with ids that became numbers", CLEAN.replace("17", "17.0")],
    ["with a column of remarks", "patient_id,D1,Notes,Côté\n007,0.5,moved,\n17,0,,0.07\n"],
    ["in gzip", gzipSync(CLEAN)],
    ["in JSON", JSON.stringify(RECORDS, null, 2)],
    ["in JSON Lines", RECORDS.map((record) => JSON.stringify(record)).join("\n")],
    ["in xlsx", workbook({ Sheet1: SHEET })],
    ["in xlsx, behind another sheet", workbook({ About: [["Exported in June"]], Quality: SHEET })],
  ])("%s", async (_, content) => {
    expect(qualities(await given(content))).toEqual(EXPECTED);
  });

  test("a number that could be read in two ways names the option, which settles it", async () => {
    const text = "patient_id;D1\nP1;1.250\n";
    expect((await refusal(given(text))).message).toContain("--decimal");
    expect(qualities(await given(text, { decimal: "point" })).P1.D1).toBe(1.25);
    expect(qualities(await given(text, { decimal: "comma" })).P1.D1).toBe(1250);
  });

  test("a code page that may be another names the option, which settles it", async () => {
    const bytes = Buffer.from("patient_id,D1\n\xc8\xe2\xe0\xed,1\n", "latin1");
    expect((await given(bytes)).notes.join()).toContain("--encoding");
    expect((await given(bytes, { encoding: "windows-1251" })).patientIds).toEqual(["Иван"]);
  });
});

describe("bad input", () => {
  test("every problem of every file is listed with its place", async () => {
    const providers = file("provider_id,capacity\nD1,-1\nD1,2\nD2,n/a\n", "providers.csv");
    const { problems, message } = await refusal(given("patient_id,D1,D9\nP1,x,1\nP2,-1,1\nP2,inf,1\n", { providers }));
    expect(problems.map(({ file: name, row, column }) => `${name} ${row} ${column}`)).toEqual([
      "providers.csv 2 capacity",
      "providers.csv 3 provider_id",
      "providers.csv 4 capacity",
      "quality.csv 1 D9",
      "quality.csv 2 D1",
      "quality.csv 3 D1",
      "quality.csv 4 patient_id",
      "quality.csv 4 D1",
    ]);
    expect(message).toContain('quality.csv, row 3, column D1: "-1" is negative');
  });

  test.each<[string, string | Uint8Array]>([
    ["is empty", ""],
    ["is repeated; it is first in row 2", "patient_id,provider_id,quality\nP1,D1,1\nP1,D1,0.5\n"],
    ["a spreadsheet has rounded", "patient_id,D1\n1.23457E+11,1\n"],
    ["personal details cannot serve as ids", "Full name,D1\nAnn Lee,1\n"],
    ["quotation mark", 'patient_id,D1\n"P1,1\nP2,1\n'],
    ["cut short", gzipSync(CLEAN).subarray(0, 30)],
    ["it is a PDF", "%PDF-1.7"],
    ["more than the limit", workbook({ Sheet1: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' })],
  ])("%s", async (words, content) => {
    expect((await refusal(given(content))).message).toContain(words);
  });

  test("a workbook that would unpack to gigabytes is refused unread", async () => {
    const packed = Buffer.from(workbook({ Sheet1: SHEET }));
    const unpackedSizeAt = 22;
    packed.writeUInt32LE(3e9, unpackedSizeAt);
    expect((await refusal(given(packed))).message).toContain("unpacks to more than the limit");
  });

  test("a missing file is a problem of the input", async () => {
    expect((await refusal(readClinic({ quality: "nowhere.csv", today: TODAY }))).message).toBe(
      "nowhere.csv: there is no such file",
    );
  });
});

describe("rosters beside a quality file", () => {
  test("give capacities, panels, response rates and priorities", async () => {
    const clinic = await given("patient_id,D1,D2\nP1,1,1\nP2,1,1\nP3,1,1\nP4,1,1\n", {
      providers: file("provider_id,capacity,panel_size\nD1,0,900\nD2,,\n"),
      patients: file("patient_id,response_rate,priority,deceased\nP1,40%,2,\nP2,,,no\nP3,1,1,yes\n"),
      capacity: 3,
    });
    expect(clinic.patientIds).toEqual(["P1", "P2", "P4"]);
    expect([...clinic.instance.capacity]).toEqual([0, 3]);
    expect([...(clinic.instance.panelSize ?? [])]).toEqual([900, 0]);
    expect([...(clinic.instance.responseRate ?? [])]).toEqual([0.4, Number.NaN, Number.NaN]);
    expect([...(clinic.instance.priority ?? [])]).toEqual([2, 1, 1]);
    expect(clinic.notes).toContain("Missing priority for 1 patient: it is 1.");
  });

  test("the default capacity is stated", async () => {
    expect((await given(CLEAN)).notes.join()).toContain("each has 1 place (the default");
  });
});

test("plain data makes the same clinic, and is checked too", () => {
  const providers = [
    { id: "D1", capacity: 1 },
    { id: "Côté", capacity: 1 },
  ];
  expect(qualities(clinicFromPairs({ providers, quality: RECORDS }))).toEqual(EXPECTED);
  expect(() => clinicFromPairs({ providers: providers.slice(1), quality: RECORDS })).toThrow('unknown provider "D1"');
});
