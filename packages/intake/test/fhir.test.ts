import { describe, expect, test } from "vitest";
import { readClinic } from "../src/index.ts";
import { allowed, file, reasonsFor, refusal, TODAY, warningWith } from "./support.ts";

const NPI = "http://hl7.org/fhir/sid/us-npi";
const language = (code: string) => ({ coding: [{ system: "urn:ietf:bcp:47", code }] });
const role = (id: string, practitioner: object, more: object) => ({
  resourceType: "PractitionerRole",
  id,
  practitioner,
  ...more,
});

const RESOURCES = [
  {
    resourceType: "Patient",
    id: "p1",
    name: [{ family: "Lee", given: ["Ann"] }],
    birthDate: "1980",
    address: [
      { use: "old", postalCode: "10001" },
      { use: "home", postalCode: "02134" },
    ],
    communication: [{ language: language("en") }, { language: language("es-MX"), preferred: true }],
    generalPractitioner: [{ identifier: { system: NPI, value: "222" } }],
  },
  { resourceType: "Patient", id: "p2", deceasedBoolean: true },
  { resourceType: "Patient", id: "p3", active: false },
  { resourceType: "Observation", id: "o1" },
  {
    resourceType: "Practitioner",
    id: "d1",
    identifier: [{ system: NPI, value: "111" }],
    name: [{ prefix: ["Dr."], family: "Ray" }],
    communication: [language("es"), language("en")],
  },
  { resourceType: "Practitioner", id: "d2", identifier: [{ system: NPI, value: "222" }] },
  { resourceType: "Practitioner", id: "d3" },
  { resourceType: "Practitioner", id: "d4", address: [{ postalCode: "02134" }] },
  role("r1", { reference: `Practitioner?identifier=${NPI}|111` }, { location: [{ reference: "Location/far" }] }),
  role("r2", { identifier: { system: NPI, value: "111" } }, { location: [{ reference: "urn:uuid:near" }] }),
  role("r3", { reference: "https://example.org/fhir/Practitioner/d3/_history/2" }, { period: { end: "2020-05" } }),
  { resourceType: "Location", id: "far", position: { latitude: 30, longitude: -90 } },
  { resourceType: "Location", id: "near", address: { postalCode: "02134" } },
];

const lines = (type: string) =>
  file(
    RESOURCES.filter(({ resourceType }) => resourceType === type)
      .map((one) => JSON.stringify(one))
      .join("\n"),
    `${type}.ndjson`,
  );
const bundle = file(
  JSON.stringify({ resourceType: "Bundle", entry: RESOURCES.map((resource) => ({ resource })) }, null, 1),
);

test.each([
  ["a Bundle", bundle, bundle],
  ["a bulk export", lines("Patient"), ["PractitionerRole", "Location", "Practitioner"].map(lines)],
])("%s is joined and scored", async (_, patients, providers) => {
  const clinic = await readClinic({ patients, providers, today: TODAY });
  expect(allowed(clinic)).toEqual({ p1: "d1 d4" });
  expect(clinic.providerNames[0]).toBe("Dr. Ray");
  expect(reasonsFor(clinic, 0, 0)).toBe("nearby, speaks Spanish");
  expect(reasonsFor(clinic, 0, 3)).toBe("nearby");
  expect(clinic.leftOut).toEqual([
    { patientId: "p2", reason: "deceased" },
    { patientId: "p3", reason: "inactive" },
  ]);
  expect(JSON.stringify(clinic)).not.toContain("Lee");
});

test("a problem names the file and the line of its resource", async () => {
  const patients = file(
    '{"resourceType":"Patient","id":"a"}\n{"resourceType":"Patient","id":"b","birthDate":"x"}\n{"resou',
    "Patient.ndjson",
  );
  const { problems } = await refusal(readClinic({ patients, providers: lines("Location"), today: TODAY }));
  expect(problems).toMatchObject([
    { file: "Patient.ndjson", row: 3 },
    { file: "Patient.ndjson", row: 2, column: "birthDate" },
    { message: expect.stringContaining("no Practitioner resources") },
  ]);
});

const read = (resources: object[], more = {}) => {
  const both = file(resources.map((one) => JSON.stringify(one)).join("\n"), "export.ndjson");
  return readClinic({ patients: both, providers: both, today: TODAY, ...more });
};
const patient = (id: string, more: object = {}) => ({ resourceType: "Patient", id, ...more });
const doctor = (id: string, more: object = {}) => ({ resourceType: "Practitioner", id, ...more });
const to = (reference: string) => ({ reference });
const coded = (code: string, system = "") => ({ coding: [{ system, code }] });

test.each([
  ["a role", to("PractitionerRole/2"), []],
  ["a role by its address in the Bundle", to("urn:uuid:aaaa-1"), []],
  ["a practitioner by that address", { ...to("urn:uuid:bbbb-1"), display: "Dr. Stay" }, []],
  ["a search", to(`Practitioner?identifier=${NPI}|111`), []],
  ["a contained practitioner", to("#gp"), [doctor("gp", { identifier: [{ system: NPI, value: "111" }] })]],
  ["a contained role", to("#r"), [role("r", to("Practitioner/1"), {})]],
])("the departing provider may be %s", async (_, reference, contained) => {
  const entry = [
    { resource: patient("p", { contained, generalPractitioner: [to("Organization/2"), reference] }) },
    { fullUrl: "urn:uuid:bbbb-1", resource: doctor("1", { identifier: [{ system: NPI, value: "111" }] }) },
    { resource: doctor("2", { name: [{ family: "Stay" }] }) },
    { fullUrl: "urn:uuid:aaaa-1", resource: role("2", to("urn:uuid:bbbb-1"), {}) },
  ];
  expect(allowed(await read([{ resourceType: "Bundle", entry }]))).toEqual({ p: "2" });
});

test("Coverage that is in force gives the plans, and an active Condition a need", async () => {
  const coverage = (id: string, payor: object, more = {}) => ({
    resourceType: "Coverage",
    status: "active",
    beneficiary: to(`Patient/${id}`),
    payor: [payor],
    ...more,
  });
  const condition = (id: string, code: object, status: string) => ({
    resourceType: "Condition",
    subject: to(`Patient/${id}`),
    code,
    clinicalStatus: coded(status),
  });
  const clinic = await read(
    [
      coverage("a", to("Organization/o")),
      coverage("a", { display: "Cigna" }, { period: { end: "2024" } }),
      coverage("a", { display: "Cigna" }, { status: "cancelled" }),
      coverage("b", { ...to("RelatedPerson/r"), display: "Jo Lee" }),
      coverage("c", { display: "Aetna" }, { class: [{ type: coded("plan"), name: "Medicaid Plus" }] }),
      condition("a", coded("E11.9", "http://hl7.org/fhir/sid/icd-10-cm"), "active"),
      condition("b", coded("44054006", "http://snomed.info/sct"), "active"),
      condition("d", { text: "Diabetes" }, "resolved"),
      { resourceType: "Organization", id: "o", name: "Aetna" },
      ...["a", "b", "c", "d"].map((id) => patient(id)),
    ],
    { providers: file("id,insurance,specialty\nD1,Aetna,Family Medicine|Diabetes\nD2,Cigna|Medicaid,Family Medicine") },
  );
  expect(allowed(clinic)).toEqual({ a: "D1", b: "D1 D2", c: "D2", d: "D1 D2" });
  expect([0, 1, 3].map((at) => reasonsFor(clinic, at, 0))).toEqual(["Diabetes", "Diabetes", ""]);
  expect(JSON.stringify(clinic)).not.toContain("Lee");
});

test("Plan-Net: a closed location, a service's location, and roles that are over or to come", async () => {
  const accepting = (code: string) => ({
    extension: [
      {
        url: "http://hl7.org/fhir/us/davinci-pdex-plan-net/StructureDefinition/newpatients",
        extension: [{ url: "acceptingPatients", valueCodeableConcept: coded(code) }],
      },
    ],
  });
  const location = (id: string, postalCode: string, more = {}) => ({
    resourceType: "Location",
    id,
    address: { postalCode },
    ...more,
  });
  const clinic = await read([
    patient("p", { address: [{ postalCode: "01602" }] }),
    ...["two", "closed", "served", "future", "nurse"].map((id) => doctor(id)),
    role("1", to("Practitioner/two"), { location: [to("Location/full"), to("Location/open")] }),
    role("2", to("Practitioner/closed"), { location: [to("Location/full")] }),
    role("3", to("Practitioner/served"), { healthcareService: [to("HealthcareService/s")] }),
    role("4", to("Practitioner/future"), { period: { start: "2027" } }),
    role("5", to("Practitioner/nurse"), { code: [{ text: "Registered Nurse" }] }),
    location("full", "01602", accepting("existptonly")),
    location("open", "01610", accepting("newpt")),
    { resourceType: "HealthcareService", id: "s", location: [to("Location/open")] },
  ]);
  expect(allowed(clinic)).toEqual({ p: "two served" });
  expect([0, 2].map((at) => reasonsFor(clinic, 0, at))).toEqual(["2.7 miles", "2.7 miles"]);
});

describe("a search", () => {
  const page = (id: string, more: object) => ({
    resourceType: "Bundle",
    type: "searchset",
    entry: [{ resource: patient(id) }],
    ...more,
  });
  const next = { link: [{ relation: "next", url: "https://example.org/2" }] };
  const links = (...pages: number[]) => ({
    link: pages.map((number, at) => ({
      relation: ["self", "next"][at],
      url: `https://example.org/Patient?page=${number}`,
    })),
  });
  test.each([
    ["a first page", [page("a", next)], true],
    ["a last page", [page("b", { total: 2 })], true],
    ["a page twice", [page("a", { ...next, total: 2 }), page("a", { ...next, total: 2 })], true],
    ["the first and the third page", [page("a", links(1, 2)), page("c", links(3))], true],
    ["every page, linked", [page("a", links(1, 2)), page("b", links(2))], false],
    ["an error", [patient("a"), { resourceType: "OperationOutcome", issue: [{ severity: "error" }] }], true],
    ["every page", [page("a", next), page("b", {})], false],
    ["every page, counted", [page("a", { ...next, total: 2 }), page("b", { total: 2 })], false],
  ])("of which %s is given", async (_, pages, isPartial) => {
    expect(warningWith(await read([...pages, doctor("d")]), "partial-export") !== undefined).toBe(isPartial);
  });
});

test("the newest version of a resource counts, wherever it stands", async () => {
  const version = (versionId: string, more = {}) => patient("a", { meta: { versionId }, ...more });
  const history = (...entry: object[]) => ({ resourceType: "Bundle", type: "history", entry });
  const dead = { deceasedBoolean: true };
  for (const given of [
    [version("10", dead), version("9")],
    [history({ resource: patient("a", dead) }, { resource: patient("a") })],
    [history({ request: { method: "DELETE", url: "Patient/a" } }, { resource: version("1") })],
  ])
    expect((await read([...given, patient("b"), doctor("d")])).patientIds).toEqual(["b"]);
});

test("the email address of the first rank counts", async () => {
  const telecom = [2, 1].map((rank) => ({ system: "email", value: `${rank}@example.org`, rank }));
  const { contacts } = await read([patient("p", { telecom }), doctor("d")], { keepContacts: true });
  expect(contacts[0].email).toBe("1@example.org");
});

test("a patient's contact details are those in use", async () => {
  const telecom = [
    { system: "phone", use: "old", value: "508-555-0199" },
    { system: "phone", use: "home", value: "508-555-0100" },
    { system: "phone", use: "mobile", value: "508-555-0101" },
  ];
  const address = [{ line: ["1 Elm St"], city: "Worcester", state: "MA", postalCode: "01602" }];
  const name = [
    { use: "maiden", family: "Ray" },
    { use: "official", prefix: ["Ms."], given: ["Ann"], family: "De La Cruz" },
  ];
  const { contacts } = await read([patient("p", { name, telecom, address }), doctor("d")], { keepContacts: true });
  expect(contacts).toMatchObject([
    {
      name: "Ann De La Cruz",
      address: ["1 Elm St", "Worcester, MA 01602"],
      phones: ["508-555-0101", "508-555-0100"],
      mobile: "508-555-0101",
    },
  ]);
});

describe("what is kept of a patient's record for the export", () => {
  const to = (id: string, display?: string) => ({ reference: `Practitioner/${id}`, display });
  const ndjson = (resources: object[]) => file(resources.map((one) => JSON.stringify(one)).join("\n"), "export.ndjson");
  const doctors = ["old", "heart", "new"].map((id) => ({
    resourceType: "Practitioner",
    id,
    name: [{ text: `Dr. Al ${id}` }],
  }));
  const read = (patients: object[], providers: object[] = doctors, departing?: string[]) =>
    readClinic({ patients: ndjson(patients), providers: ndjson(providers), capacity: 5, today: TODAY, departing });
  const listing = (...lists: object[][]) =>
    lists.map((generalPractitioner, at) => ({ resourceType: "Patient", id: `p${at}`, generalPractitioner }));
  const departingIn = ({ traits }) =>
    traits.map(({ fhir }) => fhir.entries.flatMap((one) => (one.isDeparting ? one.reference : [])));

  test("a record number is no resource id", async () => {
    const identifier = [{ type: { coding: [{ code: "MR" }] }, value: "1001" }];
    const { patientIds, traits } = await read([
      { resourceType: "Patient", identifier },
      { resourceType: "Patient", id: "7", identifier },
    ]);
    expect(patientIds).toEqual(["1001", "7"]);
    expect(traits?.map(({ fhir }) => fhir?.isResourceId)).toEqual([false, true]);
  });

  test("of two whom the patients list equally often, neither is taken off unless named", async () => {
    const patients = listing([to("heart"), to("old")], [to("old"), to("heart")]);
    expect(departingIn(await read(patients))).toEqual([[], []]);
    expect(departingIn(await read(patients, doctors, ["old"]))).toEqual([["Practitioner/old"], ["Practitioner/old"]]);
  });

  test("a specialist stays where the departing provider is not in the provider roster", async () => {
    const patients = listing([to("heart"), to("old")], [to("old"), to("heart")], [to("old")]);
    expect(departingIn(await read(patients, doctors.slice(1)))).toEqual(Array(3).fill(["Practitioner/old"]));
  });

  test("a namesake of the departing provider stays", async () => {
    const patients = listing([to("stranger", "Dr. Al old")], [to("old", "Dr. Al old")]);
    expect(departingIn(await read(patients, doctors, ["Dr. Al old"]))).toEqual([[], ["Practitioner/old"]]);
  });
});
