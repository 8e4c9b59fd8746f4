import { gzipSync } from "node:zlib";
import { toCloudEvent } from "@empanel/domain";
import { describe, expect, test } from "vitest";
import { readMenus } from "../src/history/menus.ts";
import { parseMoment, readResponseLog } from "../src/index.ts";
import { file, given, refusal, workbook } from "./support.ts";

const clinic = await given("patient_id,D1,D2,3\nP1,1,1,1\n17,1,1,\nP3,1,1,1\n");
const at = (moment: string): number => Date.parse(moment);

describe("menus", () => {
  test.each([
    "patient_id,provider_id,rank,quality,reasons,note\nP1,D1,2,1,,\n17,D1,1,1,,\nP1,3,1,1,,\nP3,,,,,no places",
    "Patient;Provider\nP1;3.0\nP1;D1\n17.0;D1",
    "patient_id,menu\nP1,3|D1\n17,D1",
    "patient_id,option_2,option_1\nP1,D1,3\n17,,D1",
  ])("%j", async (text) => {
    expect(Object.fromEntries((await readMenus(file(text), clinic)).menus)).toEqual({ P1: ["3", "D1"], 17: ["D1"] });
  });

  test("that do not fit the clinic are refused, row by row", async () => {
    const { problems } = await refusal(
      readMenus(file("patient_id,provider_id\nP9,D1\nP1,D9\n17,3\nP3,D1\nP3,D1"), clinic),
    );
    expect(problems.map(({ row }) => row)).toEqual([2, 3, 6]);
  });
});

describe("a response log", () => {
  const text = "patient_id,provider_id,responded_at\nP1,D2|D1,2026-03-02T09:05:00-05:00\n17.0,,2026-03-14T10:00:00Z\n";
  const records = [
    { patientId: "P1", choices: ["D2", "D1"], respondedAt: at("2026-03-02T14:05Z") },
    { patientId: 17, choices: [], respondedAt: at("2026-03-14T10:00Z") / 1000 },
  ];

  test.each<[string, string | Uint8Array]>([
    ["CSV", text],
    ["gzip", gzipSync(text)],
    ["JSON Lines", records.map((record) => JSON.stringify(record)).join("\n")],
    [
      "xlsx",
      workbook({
        Log: [
          ["MRN", "Choice", "Timestamp"],
          ["P1", "D2 | D1", "2 Mar 2026 2:05 PM"],
          [17, "declined", 46095.41666667],
        ],
      }),
    ],
    [
      "columns of choices, dates and times",
      "Date,Time,Patient,Choice 1,Choice 2\n3/2/26,14:05,P1,D2,D1\n3/14/26,10 am,17,,",
    ],
  ])("in %s", async (_, content) => {
    expect([...(await readResponseLog(file(content), clinic)).rows]).toMatchObject([
      { patientId: "P1", choices: ["D2", "D1"], respondedAtMs: at("2026-03-02T14:05Z") },
      { patientId: "17", choices: [], respondedAtMs: at("2026-03-14T10:00Z") },
    ]);
  });

  test("accounts for every row, and an unreadable one does not stop the rest", async () => {
    const messy =
      "patient_id,provider_id,responded_at\nP1,D1,noonish\n,D1,\nP3,D1,,D2\n\nP3\na@example.org,D1,\nP9,D9,\n";
    const { rows } = await readResponseLog(file(messy), clinic);
    expect([...rows].map((row) => [row.row, "unreadable" in row])).toEqual([
      [2, true],
      [3, true],
      [4, true],
      [6, true],
      [7, true],
      [8, false],
    ]);
    expect(JSON.stringify([...rows])).not.toContain("example.org");
  });

  test.each([
    ["--date-order", "P1,D1,03/04/2026 10:00", { dateOrder: "dmy" }, "2026-04-03T10:00Z"],
    [
      "--time-zone",
      "P1,D1,2026-07-01 10:00\nP3,D1,2026-07-01T12:00Z",
      { timeZone: "America/Chicago" },
      "2026-07-01T15:00Z",
    ],
  ] as const)("that is ambiguous names %s, which settles it", async (option, rows, options, moment) => {
    const log = file(`patient_id,provider_id,responded_at\n${rows}`);
    expect((await refusal(readResponseLog(log, clinic))).message).toContain(option);
    expect((await readResponseLog(log, clinic, options)).rows.at(0)).toMatchObject({ respondedAtMs: at(moment) });
  });

  test("of a campaign's events keeps their order and drops repeats", async () => {
    const decided = (sequence: number, time: string, campaignId = "spring"): string => {
      const data = { responseId: `r${sequence}`, patientId: "P1", choices: [], outcome: "declined" as const };
      return JSON.stringify(
        toCloudEvent({ campaignId, sequence, input: sequence, at: time, event: { type: "response-decided", data } }),
      );
    };
    const [late, early] = ["2026-03-02T10:00:01Z", "2026-03-02T10:00:00Z"];
    const other = JSON.stringify({ specversion: "1.0", type: "empanel.round-opened" });
    const { rows } = await readResponseLog(
      file([other, decided(2, late), decided(2, late), "{", decided(3, early)].join("\n")),
      clinic,
    );
    expect([...rows]).toMatchObject([
      { row: 2, responseId: "r2", respondedAtMs: at(late) },
      { row: 4, unreadable: "the line is not valid JSON" },
      { row: 5, responseId: "r3", respondedAtMs: at(late) },
    ]);
    const mixed = file([decided(2, late), decided(3, late, "fall")].join("\n"));
    expect((await refusal(readResponseLog(mixed, clinic))).message).toContain("several campaigns");
  });
});

describe("a moment", () => {
  test.each([
    ["2026-03-02T14:05:00.250Z", "2026-03-02T14:05:00.250Z"],
    ["2026-03-02 14:05:00+0530", "2026-03-02T08:35Z"],
    ["2026-03-02 14:05:00+00", "2026-03-02T14:05Z"],
    ["20260302T140500Z", "2026-03-02T14:05Z"],
    ["Mon, 02 Mar 2026 14:05:00 GMT", "2026-03-02T14:05Z"],
    ["Mon Mar 02 2026 14:05:00 GMT-0500 (Eastern Standard Time)", "2026-03-02T19:05Z"],
    ["March 2, 2026 at 12:05 a.m. PST", "2026-03-02T08:05Z"],
    ["2026/3/2", "2026-03-02T05:00Z"],
    ["2026-03-08 01:30", "2026-03-08T06:30Z"],
    ["2026-03-08 03:30", "2026-03-08T07:30Z"],
    ["2026-11-01 01:30", "2026-11-01T05:30Z"],
    ["2026-11-01 02:30", "2026-11-01T07:30Z"],
  ])("%s in New York", (text, moment) => {
    expect(parseMoment(text, { timeZone: "America/New_York" })).toBe(at(moment));
  });

  test.each(["", "tomorrow", "2026-02-29", "2026-03-02T25:00:00Z", "2026-03-02 10:00 XYZ", "03/04/2026"])(
    "%j is refused",
    (text) => {
      expect(() => parseMoment(text, { name: "--until" })).toThrow(/^--until: /);
    },
  );

  test("an unknown zone is refused", () => {
    expect(() => parseMoment("2026-03-02", { timeZone: "Mars/Olympus" })).toThrow("--time-zone");
  });
});
