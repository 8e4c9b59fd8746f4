import { describe, expect, test } from "vitest";
import { inspectClinic } from "../src/index.ts";
import { allowed, file, qualities, refusal, rosters, TODAY } from "./support.ts";

const PROVIDERS = `provider_id,name,specialty,zip,languages,insurance,capacity
D1,Ada Quill,Family Medicine,01602,English|Spanish,Aetna|Medicaid,5
D2,Bo Fenwick,Pediatrics,01605,English,Aetna,5
D3,Cy Marsh,Internal Medicine,01610,English,Aetna,5`;

describe("an updated roster", () => {
  const first = async () => {
    const patients = "MRN,Years Lived,zip,language,payer,PCP\n1,80,01602,Spanish,Aetna,D3\n2,7,01610,,Aetna,D3";
    const choices = { columns: { patients: { "Years Lived": "age" } }, weights: { language: 70 } };
    const clinic = await rosters(patients, PROVIDERS, { choices });
    return { clinic, reading: JSON.parse(JSON.stringify(clinic.reading)) };
  };

  test("scores a row as the first one did, by the same columns and weights", async () => {
    const { clinic, reading } = await first();
    const later = await rosters(
      "MRN,Years Lived,zip,language,payer,PCP\n2,7,01610,,Aetna,\n3,80,01602,,Aetna,",
      PROVIDERS,
      { reading },
    );
    expect(qualities(later)[2]).toEqual(qualities(clinic)[2]);
    expect(allowed(later)[3]).toBe("D1");
  });

  test("is refused if it would lose a hard rule", async () => {
    const { reading } = await first();
    const { message } = await refusal(
      rosters("MRN,Lifetime,zip,payer,PCP\n3,80,01602,Aetna,D3", PROVIDERS, { reading }),
    );
    expect(message).toContain('no column like "Years Lived"');
  });

  test("may be only of those who died or left", async () => {
    const { reading } = await first();
    const later = await rosters(
      "MRN,age,zip,payer,PCP,status\n1,80,01602,Aetna,D3,Expired\n2,7,01610,Aetna,D3,Moved",
      PROVIDERS,
      { reading },
    );
    expect(later.leftOut).toEqual([
      { patientId: "1", reason: "deceased" },
      { patientId: "2", reason: "inactive" },
    ]);
  });
});

test("a closed panel has no places, and keeps its pairs for when it opens", async () => {
  const clinic = await rosters("id,payer\nP1,Medicaid", "id,accepting,capacity\nD1,no,4\nD2,yes,4");
  expect([...clinic.instance.capacity]).toEqual([0, 4]);
  expect(qualities(clinic)).toEqual({ P1: { D1: 1, D2: 1 } });
  expect(clinic.traits).toMatchObject([{ insurance: "Medicaid" }]);
});

describe("households", () => {
  test.each(["household_id", "Family ID", "Case Number"])("come from the column %s", async (header) => {
    const { traits } = await rosters(`id,age,${header}\n1,40,H1\n2,9,H1\n3,50,`, PROVIDERS);
    expect(traits?.map(({ householdId }) => householdId)).toEqual(["H1", "H1", undefined]);
  });

  test.each([
    ["id", "1", "1"],
    ["name", "Self", '"LEE, ANN"'],
  ])("come from a guarantor's %s, who may then choose for the children", async (_, own, other) => {
    const clinic = await rosters(
      `id,name,age,zip,Guarantor\n1,Ann Lee,40,01602,${own}\n2,Jo Lee,9,01602,${other}\n3,Al Lee,42,01602,${other}`,
      PROVIDERS,
    );
    expect(clinic.traits?.map(({ guardianId }) => guardianId)).toEqual([undefined, "1", undefined]);
    expect([...(clinic.instance.households?.of ?? [])]).toEqual([0, 0, 0]);
    expect(JSON.stringify(clinic)).not.toMatch(/lee/i);
  });

  test("may mark their head, who may then choose for the children", async () => {
    const { traits } = await rosters("id,age,Case ID,Head of Household\nM1,40,C1,Y\nM2,9,C1,N", PROVIDERS);
    expect(traits?.[1].guardianId).toBe("M1");
  });

  test("never come from an address", async () => {
    const clinic = await rosters("id,address\n1,1 Elm St\n2,1 Elm St", PROVIDERS);
    expect(clinic.instance.households).toBeUndefined();
  });

  test("that are very large get a warning", async () => {
    const rows = Array.from({ length: 30 }, (_, at) => `${at},H1`);
    const { warnings } = await rosters(["id,household", ...rows].join("\n"), PROVIDERS);
    expect(warnings.find(({ code }) => code === "large-household")?.message).toContain("the largest has 30");
  });
});

test("a Vietnamese middle name is not taken for the name to greet by", async () => {
  const patients = 'id,name\n1,"Nguyen, Thi Hoa"\n2,"TRAN, VAN MINH"\n3,"Morrison, Van I"';
  const { contacts } = await rosters(patients, PROVIDERS, { keepContacts: true });
  expect(contacts.map(({ firstName }) => firstName)).toEqual(["Thi Hoa", "Van Minh", "Van"]);
});

test("a remark in place of an address is no address", async () => {
  const patients = "id,street,zip\n1,HOMELESS,01602\n2,DO NOT MAIL - BAD ADDRESS,01602\n3,1 Elm St,01602";
  const { contacts } = await rosters(patients, PROVIDERS, { keepContacts: true });
  expect(contacts.map(({ address }) => address)).toEqual([[], [], ["1 Elm St", "01602"]]);
});

test("an adult's plan that only a pediatrician takes is warned of", async () => {
  const providers = "id,specialty,insurance\nK,pediatrics,all\nI,internal medicine,Aetna";
  const { warnings } = await rosters("id,age,insurance\n1,56,Cigna\n2,5,Cigna\n3,40,Aetna", providers);
  expect(warnings.find(({ code }) => code === "plan-not-accepted")?.count).toBe(1);
});

test("contacts are read only when asked for, and are nowhere else", async () => {
  const patients = `MRN,Patient Name,DOB,Address 1,City,State,Zip,Home Phone,Cell,Email,Language,Do Not Text
7,"LEE, ANN M",3/25/1980,1 Elm St,Worcester,MA,1602,508-555-0100,508-555-0101,ann@example.org,Spanish,Y`;
  const { contacts, ...rest } = await rosters(patients, PROVIDERS, { keepContacts: true });
  expect(contacts).toEqual([
    {
      name: "Ann M Lee",
      firstName: "Ann",
      lastName: "Lee",
      birthDate: "1980-03-25",
      language: "es",
      address: ["1 Elm St", "Worcester, MA 01602"],
      phones: ["508-555-0101", "508-555-0100"],
      mobile: "508-555-0101",
      email: "ann@example.org",
      optOut: ["text"],
    },
  ]);
  expect(JSON.stringify(rest)).not.toMatch(/lee|1980|elm|555-|example/i);
  expect(rest.providerDetails?.[0]).toMatchObject({ specialty: "Family Medicine", languages: ["en", "es"] });
  expect((await rosters(patients, PROVIDERS)).contacts).toBeUndefined();
});

test("an inspection warns of a capacity column that was not recognized", async () => {
  const input = { patients: file("id,PCP\n1,D2"), providers: file("id,Can Take\nD1,4\nD2,0"), today: TODAY };
  expect((await inspectClinic(input)).warnings).toMatchObject([{ code: "no-capacity", rows: [2] }]);
  const choices = { columns: { providers: { "Can Take": "capacity" } } };
  expect((await inspectClinic({ ...input, choices })).warnings).toEqual([]);
});

test("an inspection shows each column, and what was not understood, also of files that would be refused", async () => {
  const { files, unknownStatuses, problems } = await inspectClinic({
    patients: file("MRN,Status,Color\n1,Snowbird,red\n2,Active,blue", "patients.csv"),
    providers: file("id,capacity\nD1,lots", "providers.csv"),
    today: TODAY,
  });
  expect(files[0].columns).toEqual([
    { header: "MRN", samples: ["1", "2"], field: "id" },
    { header: "Status", samples: ["Snowbird", "Active"], field: "status" },
    { header: "Color", samples: ["red", "blue"], field: undefined },
  ]);
  expect(unknownStatuses).toEqual([{ value: "Snowbird", count: 1 }]);
  expect(problems).toMatchObject([{ file: "providers.csv", row: 2, column: "capacity" }]);
});
