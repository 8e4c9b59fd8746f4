import { expect, test } from "vitest";
import { readClinic } from "../src/index.ts";
import { allowed, file, reasonsFor, refusal, TODAY } from "./support.ts";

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
