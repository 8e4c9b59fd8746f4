/** Who is a patient, and whom they are leaving. */
import { describe, expect, test } from "vitest";
import { readClinic } from "../src/index.ts";
import { allowed, file, refusal, rosters, TODAY, warningWith, workbook } from "./support.ts";

const PROVIDERS = "provider_id,npi,name,capacity\nD1,1999999984,Ada Marie Quill,5\nD2,1999999976,Bo Fenwick,5";

test.each(
  "PAT_MRN_ID,Patient Acct No,Per Nbr,Md Rc,Chart ID,Chart #,Patient record number,Enterprise ID,pubpid,demographic_no,EMIS Number,MR#,Med Rec #,Medical Record Number (MRN),PRN,Pt ID,Account #,HRN,UR Number,person_nbr,Patient Chart Number,MRN ID,Patient Code".split(
    ",",
  ),
)("%s is an id", async (header) => {
  expect((await rosters(`Name,${header}\nAnn Lee,0071`, PROVIDERS)).patientIds).toEqual(["0071"]);
});

describe("statuses", () => {
  const standing = async (header: string, value: string) => {
    const { leftOut, warnings } = await rosters(`id,${header}\n1,"${value}"\n2,`, PROVIDERS);
    return leftOut[0]?.reason ?? (warningWith({ warnings }, "unknown-status") ? "unknown" : "active");
  };
  test.each([
    [
      "deceased",
      "Deceased|DECEASED - 03/2025|Inactive - Deceased|Expired|Dead|Patient died|DE|Dec'd|D - Deceased|RIP|Active (Expired)",
    ],
    [
      "inactive",
      "Inactive|In-Active|Transferred Out|Transferred care|Moved away|Discharged|Dismissed|Termed|Merged|Lost to follow-up|FI|MO|Not a patient|No longer a patient|Left practice|Deducted|I - Inactive|Non-patient|Opted out|Went elsewhere|Active - transferred out|Lapsed|Out of area|Void|Test|Active - Transferred|Established elsewhere",
    ],
    [
      "active",
      "Active|A|AC|Alive|Current|Established|New patient|Transferred in|Active - moving soon|Not deceased|Re-activated|Regular|A - Active",
    ],
    ["unknown", "Snowbird|Collections|7|Spouse deceased|Insurance expired|Left voicemail|Discharged from hospital"],
  ])("%s", async (expected, values) => {
    for (const value of values.split("|")) expect(await standing("Status", value), value).toBe(expected);
  });

  test.each([
    ["PAT_STATUS_C", "2", "deceased"],
    ["PAT_STATUS_C_NAME", "Deceased", "deceased"],
    ["PAT_LIVING_STAT_C", "2", "deceased"],
    ["Vital Status", "D", "deceased"],
    ["expired_ind", "Y", "deceased"],
    ["Deceased?", "No", "active"],
    ["Date of Death", "3/4/2025", "deceased"],
    ["Alive", "N", "deceased"],
    ["Active Status", "Inactive", "inactive"],
    ["Account Status", "Discharged", "inactive"],
    ["Panel Status", "Transferred", "inactive"],
    ["Pt Status Desc", "Expired", "deceased"],
    ["Date Expired", "2025-03-25", "deceased"],
    ["Date Inactivated", "2025-03-25", "inactive"],
    ["Patient Name", "SMITH, JOHN (DECEASED)", "deceased"],
    ["Patient Name", "ZZZTEST, DO NOT USE", "inactive"],
    ["Last Name", "Deadman", "active"],
    ["Active?", "0", "inactive"],
    ["Status", "0", "unknown"],
    ["Enrollment Status", "Expired", "inactive"],
    ["Disenrollment Date", "2025-01-31", "inactive"],
    ["Enrollment End Date", "12/31/2025", "inactive"],
    ["Term Date", "12/31/9999", "active"],
    ["Marital Status", "Separated", "active"],
  ])("%s of %s is %s", async (header, value, expected) => {
    expect(await standing(header, value)).toBe(expected);
  });

  test("that are not understood are named, and can be mapped", async () => {
    const patients = "id,status\n1,Snowbird\n2,Snowbird\n3,Active";
    expect(warningWith(await rosters(patients, PROVIDERS), "unknown-status")).toMatchObject({
      count: 2,
      rows: [2, 3],
      message: expect.stringContaining('"Snowbird" (2)'),
    });
    const mapped = await rosters(patients, PROVIDERS, { scoring: file("statuses: {snowbird: inactive}") });
    expect(mapped.patientIds).toEqual(["3"]);
  });

  test("that are free text are not quoted, since a warning is stored", async () => {
    const clinic = await rosters("id,status\n1,call daughter Jo Lee first\n2,ring 508-555-0100", PROVIDERS);
    expect(warningWith(clinic, "unknown-status")?.count).toBe(2);
    expect(JSON.stringify(clinic)).not.toMatch(/Lee|555/);
  });
});

describe("what a report or a query tool adds is nobody", () => {
  test.each([
    ["psql", " mrn | zip\n-----+-------\n 101 | 01602\n 102 | 01610\n(2 rows)\n"],
    [
      "mysql",
      "+-----+-------+\n| mrn | zip   |\n+-----+-------+\n| 101 | 01602 |\n| 102 | 01610 |\n+-----+-------+\n2 rows in set (0.00 sec)",
    ],
    ["sqlcmd", "mrn,zip\n---,---\n101,01602\n102,01610\n\n(2 rows affected)\n\nCompletion time: 2026-01-05T10:00:00"],
    ["Markdown", "| MRN | ZIP |\n|:--|--:|\n| 101 | 01602 |\n| 102 | 01610 |"],
    ["SQL*Plus", "SQL> select * from panel;\nMRN,ZIP\n101,01602\n102,01610\n2 rows selected.\nSQL> spool off"],
    [
      "pages",
      "Panel report,,\nMRN,Name,ZIP\n101,Ann Lee,01602\nPage 1 of 2,,Printed 1/5/2026\nPanel report,,\nMRN,Name,ZIP\n102,Al Ray,01610\nPage 2 of 2,,",
    ],
    [
      "groups",
      "MRN,Name,ZIP\nLocation: Elm Street,,\n101,Ann Lee,01602\nTotal for Elm Street,1,\nOAK STREET,,\n102,Al Ray,01610\n,Total patients: 2,\nGrand Total,,2",
    ],
    [
      "a name first",
      "Name,MRN,ZIP\nElm Street Clinic,,\nAnn Lee,101,01602\nAl Ray,102,01610\nTotal Patients,2,\nConfidential - contains PHI,,",
    ],
    ["Power BI", 'MRN,ZIP\n101,01602\n102,01610\n,\n"Applied filters:\nPCP is Quill",'],
    [
      "a footer of a date and a user",
      "MRN,Name,ZIP\n101,Ann Lee,01602\n102,Al Ray,01610\n,,\n01/05/2026 10:32 AM,jsmith,Page 1",
    ],
    [
      "a footnote",
      "MRN,Name,ZIP\n101,Ann Lee,01602\n102,Al Ray,01610\n* Patients seen in the last 18 months,,\n*** END ***,,\nN=2,,",
    ],
  ])("%s", async (_, patients) => {
    expect((await rosters(patients, PROVIDERS)).patientIds).toEqual(["101", "102"]);
  });

  test("but a patient with only an id stays, and one without an id is refused", async () => {
    expect((await rosters("MRN,Name,ZIP\n101,,\nA-7,Total Care Home,01602", PROVIDERS)).patientIds).toEqual([
      "101",
      "A-7",
    ]);
    expect((await refusal(rosters("MRN,Name,ZIP\n101,Al Ray,01602\n,Ann Lee,01602", PROVIDERS))).message).toContain(
      "row 3",
    );
  });

  test("a heading names the provider of the rows under it", async () => {
    const clinic = await rosters("MRN,ZIP\nPCP: Dr. Quill (2 patients),\n1,\n2,\nPCP: Bo Fenwick,\n3,", PROVIDERS);
    expect(allowed(clinic)).toEqual({ 1: "D2", 2: "D2", 3: "D1" });
    expect(warningWith(clinic, "departing-offered")?.count).toBe(2);
  });
});

test("the rows of one patient are joined, unless they conflict", async () => {
  const providers = "id,insurance\nD1,Aetna\nD2,Medicare\nD3,Cigna";
  expect(allowed(await rosters("id,payer\n1,Aetna\n1,Medicare", providers))).toEqual({ 1: "D1 D2" });
  const { message } = await refusal(rosters("id,dob\n1,1980-01-01\n1,1990-01-01", providers));
  expect(message).toContain("another birth date");
});

describe("a sheet", () => {
  const read = (bytes: Uint8Array) => readClinic({ patients: file(bytes), providers: file(PROVIDERS), today: TODAY });

  test.each([
    ["00000000", "00001234"],
    ["00\\-00\\-00", "00-12-34"],
    ['"MRN"00000', "MRN01234"],
    ["000000;\\-000000", "001234"],
    ["#,##0", "1234"],
    ['0" visits"', "1234"],
  ])("shows 1234 in the format %s as the id %s", async (format, id) => {
    const rows =
      '<row r="1"><c r="A1" t="inlineStr"><is><t>MRN</t></is></c></row><row r="2"><c r="A2" s="1"><v>1234</v></c></row>';
    expect((await read(workbook({ Sheet1: rows }, { formats: [format] }))).patientIds).toEqual([id]);
  });

  test("gives a merged cell to each of its rows, and a merged title to none", async () => {
    const rows = [["Panel list"], ["PCP", "MRN"], ["D1", 1], ["", 2], ["D2", 3], ["", 4]];
    const clinic = await read(workbook({ Sheet1: rows }, { merges: ["A1:B1", "A3:A4", "A5:A6"] }));
    expect(allowed(clinic)).toEqual({ 1: "D2", 2: "D2", 3: "D1", 4: "D1" });
  });
});

test.each([
  ["groups", "Patient,,PCP,,Emergency contact,\nID,Age,ID,Name,Name,Age\n7,8,D1,Ada Quill,Jo Lee,70"],
  ["merged cells, saved as CSV", "MRN,Demographics,,PCP\n,Age,ZIP,\n7,8,01602,D1"],
  ["wrapped titles", "Patient,Date of,Primary\nNumber,Birth,Provider\n7,2018-01-01,D1"],
  ["groups under a title", "Panel list,,,\nIdentity,,Care,\nMRN,Age,PCP,Last visit\n7,8,D1,2025-01-01"],
])("a header in two rows: %s", async (_, patients) => {
  expect(allowed(await rosters(patients, "id,ages\nD1,all\nD2,0-17\nD3,18+"))).toEqual({ 7: "D2" });
});

test.each(
  [
    ["45 Y", "45-year-old", "45yrs 3mos", "89+", "90 or older", "18 y/o", "216 months", "45Y", "65-74", "45 years old"],
  ].flat(),
)("%s is the age of an adult", async (age) => {
  expect(allowed(await rosters(`id,age\n1,${age}`, "id,ages\nkids,0-17\nadults,18+"))).toEqual({ 1: "adults" });
});

test.each([
  ["Age", "18 mo"],
  ["Age", "20 days"],
  ["Age", "newborn"],
  ["Age", "17y 11m"],
  ["Age", "< 18"],
  ["Age", "30 m/o"],
  ["Age", "0-4"],
  ["Age (months)", "30"],
  ["age_in_days", "4000"],
])("%s of %s is a child's", async (header, age) => {
  expect(allowed(await rosters(`id,${header}\n1,${age}`, "id,ages\nkids,0-17\nadults,18+"))).toEqual({ 1: "kids" });
});

describe("the departing provider", () => {
  test.each(
    "CUR_PCP_PROV_ID,CUR_PCP_PROV_ID_PROV_NAME,Demographics PCP Name,Rendering Provider,Rendering,Default Rendering Provider,prim_care_prov_id,PrimaryCarePhysicianFullName,providerID,provider_no,Usual GP,Usual GP's Full Name,MRP,Attributed Provider,Current General PCP,PCP (General),Primary Care Provider,Empaneled To,Paneled Provider,Assigned To,Doctor,Patient Provider,usual provider,Resp Prov,Pref Provider,Primary Caregiver Provider".split(
      ",",
    ),
  )("is under the header %s", async (header) => {
    expect(allowed(await rosters(`id,${header}\n1,D1`, PROVIDERS))).toEqual({
      1: header === "Pref Provider" ? "D1 D2" : "D2",
    });
  });

  test.each([
    ...[
      "QUILL,ADA",
      "Quill, A.",
      "Quill A",
      "DR QUILL",
      "Quill^Ada^M",
      "Quill, Ada M., M.D.",
      "Ada Quill, DO",
      "Dr Ada Quill-Ray",
    ],
    ...[
      "aquill",
      "aquill2",
      "Quill_A",
      "1999999984",
      "1999999984.0",
      "NPI 1999999984",
      "Ada Quill (D1)",
      "D1 - Ada Quill",
      "d1",
      "Áda Quill",
    ],
    ...[
      "Ada Quill - Family Medicine",
      "Quill MD, Ada M [40123]",
      "QUILL, ADA (Dr)",
      "Ada Quill MD PhD",
      "40123^Quill^Ada",
      "Quill, Ada MD FAAFP",
      "Dr. A.M. Quill",
    ],
  ])("may be written %s", async (name) => {
    expect(allowed(await rosters(`id,PCP\n1,"${name}"`, PROVIDERS))).toEqual({ 1: "D2" });
  });

  test("is not a namesake, and a name that could be two excludes both with a warning", async () => {
    const providers = "id,name\nD1,Ada Quill\nD2,Ben Quill\nD3,Cy Marsh";
    const clinic = await rosters('id,PCP\n1,"Quill, Ada"\n2,Dr. Quill\n3,Eve Quill', providers);
    expect(allowed(clinic)).toEqual({ 1: "D2 D3", 2: "D3", 3: "D1 D2 D3" });
    expect(warningWith(clinic, "departing-ambiguous")?.rows).toEqual([3]);
    expect(warningWith(clinic, "departing-not-found")?.message).toContain('"Eve Quill"');
  });

  test("of nearly the whole roster is offered to nobody", async () => {
    const rows = Array.from({ length: 20 }, (_, at) => `${at},D1`);
    const clinic = await rosters(["id,PCP", ...rows, "blank,", "odd,D3"].join("\n"), `${PROVIDERS}\nD3,,Cy Marsh,5`);
    expect(allowed(clinic)).toMatchObject({ 0: "D2 D3", blank: "D2 D3" });
    expect(clinic.leftOut).toEqual([{ patientId: "odd", reason: "other-provider" }]);
  });

  test("can be named by a setting, and without any there is a warning", async () => {
    expect(warningWith(await rosters("id\n1", PROVIDERS), "no-departing-provider")).toBeDefined();
    for (const more of [{ departing: ["Dr. Quill"] }, { scoring: file("departing: D1") }]) {
      const clinic = await rosters("id\n1", PROVIDERS, more);
      expect(allowed(clinic)).toEqual({ 1: "D2" });
      expect(clinic.warnings).toEqual([]);
    }
  });

  test.each([
    ["Cy Marsh", false],
    ["D9", false],
    ["1999999950", false],
    ["Ada Qiull", true],
    ["Dr. Fenwik", true],
    ["40123", true],
    ["cmarsh", true],
  ])("who is not listed as %s is in doubt: %s", async (name, isDoubted) => {
    for (const clinic of [
      await rosters(`id,PCP\n1,${name}`, PROVIDERS),
      await rosters("id\n1", PROVIDERS, { departing: [name] }),
    ]) {
      expect(warningWith(clinic, "departing-not-found") !== undefined).toBe(isDoubted);
      expect(JSON.stringify([clinic.notes, clinic.warnings])).toContain(name);
    }
  });

  test("need not be among the providers, if the setting confirms the column", async () => {
    const clinic = await rosters('id,PCP\n1,"Marsh, Cy"', "id,capacity\nD1,5", { departing: ["Cy Marsh"] });
    expect(clinic.warnings).toEqual([]);
    expect(clinic.departing).toEqual([{ name: "Cy Marsh" }]);
  });
});

test.each([
  ["Col7", "Aetna PPO", "MassHealth", "insurance plans"],
  ["Team", "Ada Quill", "Dr. Fenwick", "the providers' names"],
  ["Owner", "D1", "D1", "the providers' names"],
])("an ignored column %s of %s and %s is a warning", async (header, first, second, looks) => {
  const patients = `id,${header}\n1,${first}\n2,${second}`;
  expect(warningWith(await rosters(patients, PROVIDERS), "ignored-column")?.message).toContain(looks);
  const choices = { columns: { patients: { [header]: "ignore" } } };
  expect(warningWith(await rosters(patients, PROVIDERS, { choices }), "ignored-column")).toBeUndefined();
});

test("a priority may be a word, and an unknown word is refused", async () => {
  const read = (...cells: string[]) =>
    rosters(["id,priority", ...cells.map((cell, row) => `${row},${cell}`)].join("\n"), PROVIDERS);
  const { instance } = await read("Low", "medium", "HIGH RISK", "Yes", "Very-High", "", "2.5");
  expect([...instance.priority]).toEqual([1, 1, 2, 2, 3, 1, 2.5]);
  expect((await refusal(read("Purple"))).message).toContain('"Purple" is not');
});
