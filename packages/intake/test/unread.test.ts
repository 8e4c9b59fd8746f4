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
    ?.columns[0].values.map(({ value, count }) => `${value.replace(/(?<=text) \w{4}/, " #")} ${count}`)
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
  ["Spouse", (row) => (row % 5 ? "" : NAMES[row % 2]), "(empty) 400, (text #) 50, (text #) 50"],
  ["Lives With", (row) => (row < 3 ? NAMES[row] : ""), "(empty) 497, (text #) 1, (text #) 1, (text #) 1"],
  ["Helper", (row) => (row % 5 ? "" : "Ann Arlow"), "(empty) 400, (text #) 100"],
  ["Alert", (row) => (row ? `Seen ${row} times` : "Deceased per daughter Ann"), "(text) 499, (text # with deceased) 1"],
  [
    "Standing",
    (row) => (row < 3 ? "Transferred Out" : "Established Patient"),
    "Established Patient 497, Transferred Out 3",
  ],
  ["Code", (row) => (row < 3 ? 20 : 30), "30 497, 20 3"],
  ["Letter", (row) => "TX"[row % 2], "T 250, X 250"],
  ["Date Left Practice", (row) => (row % 4 ? day(row) : ""), "(past date) 375, (empty) 125"],
  ["Flag", () => "Deceased", "Deceased 500"],
  ["Mail Consent", (row) => ["Yes", "Not given"][row % 2], "Not given 250"],
  ["Do Not Contact", (row) => ["", "Signed"][row % 2], "Signed 250"],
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
  expect(await valuesAsked("Flag", cellOf, choices({ Revoked: "left", Active: "nothing" }), 6)).toBe("Expired 2");
  expect(
    (await column("Flag", (row) => "YTX*"[row] ?? "", choices({ Y: "nothing", T: "left", "*": "died" }), 5)).patientIds,
  ).toEqual(["0", "2", "4"]);
  const remarks = (row) => (row ? "" : "Gone to Ann");
  const [, { value }] = warningWith(await column("Flag", remarks, {}, 3), "unread-column").columns[0].values;
  expect((await column("Flag", remarks, choices({ [value]: "left" }), 3)).patientIds).toEqual(["1", "2"]);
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

test("tells Amy from May under one id, and not Ann from Ann M", async () => {
  const doubt = async (other: string) =>
    warningWith(await rosters(`id,name\n1,"Adams, Amy"\n1,${other}`, PROVIDERS), "one-id-two-names")?.rows;
  expect([await doubt("May Adams"), await doubt("AMY M. ADAMS")]).toEqual([[3], undefined]);
});

test("asks about a provider with no NPI among those who have one, and of a patient whose only plan has ended", async () => {
  const clinic = await rosters(
    "id,insurance,coverage end date\n1,Aetna Medicare Rx PPO,12/31/99\n2,Aetna,2020-01-01",
    "id,name,npi,insurance\nD1,Dr. Anna Room,1234567893,all\nD2,Bo Bell,1999999984,all\nD3,DEXA,,all",
  );
  expect(warningWith(clinic, "unread-column").columns).toMatchObject([{ header: "npi", values: [{ row: 4 }] }]);
  expect([warningWith(clinic, "unchecked-rule").rows, warningWith(clinic, "not-a-person")]).toEqual([[3], undefined]);
});

test("keeps members whose last month is the present one, though another has a later one", async () => {
  const clinic = await rosters("id,year_month\n1,202605\n1,202606\n2,202606\n3,202607\n4,202501", PROVIDERS);
  expect(clinic.patientIds).toEqual(["1", "2", "3"]);
});
