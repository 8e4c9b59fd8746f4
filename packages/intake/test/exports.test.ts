/** Rosters in the layouts of public exports. Each is read rightly, or raises a doubt. */
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { type ClinicInput, readClinic } from "../src/index.ts";
import { allowed, file, qualities, refusal, warningWith } from "./support.ts";

const FIXTURES = fileURLToPath(new URL("fixtures/", import.meta.url));

/** `name` may end in the number of a variant, as in `consent-words 2`. */
function read(name: string, more: Partial<ClinicInput> = {}) {
  const [folder, variant] = name.split(" ");
  const path = (roster: string) =>
    `${FIXTURES}cases/${folder}/${readdirSync(`${FIXTURES}cases/${folder}`).find((one) => new RegExp(`^${roster}(-${variant})?\\.`).test(one))}`;
  const files = { patients: path("patients"), providers: path("providers") };
  return readClinic({ ...files, departing: ["D3"], today: "2026-12-01", keepContacts: true, ...more });
}

test.each([
  ["age-unit-column", { 1: "D2", 2: "D1" }],
  ["dental-plan-as-medical", { 1: "D2", 2: "D1" }],
  ["fhir-group-inactive", { 1: "D1 D2" }],
  ["fhir-payor-identifier", { 1: "D2", 2: "D1" }],
  ["member-months", { 1: "D1", 2: "D2" }],
  ["plan-end-date-column", { 1: "D2", 2: "D1" }],
  ["prefixed-headers", { M1: "D2" }],
  ["provider-gender-unstated", { 1: "D1 D2", 2: "D1 D2" }],
  ["quoted-list-cells", { 1: "D1 D2" }],
])("%s offers whom it should, and asks nothing", async (name, expected) => {
  const clinic = await read(name);
  expect([allowed(clinic), clinic.warnings]).toEqual([expected, []]);
});

test.each([
  ["birth-date-placeholder", "unchecked-rule", { 1: "D2", 2: "D1 D2" }],
  ["provider-far-off", "wrong-coordinates", { 1: "D1 D2", 2: "D1 D2" }],
  ["room-as-provider", "not-a-person", { 1: "D1", 2: "D1" }],
  ["system-account-provider", "not-a-person", { 1: "D1" }],
  ["json-one-page 1", "partial-export", { u1: "D1 D2", u2: "D1 D2" }],
  ["json-one-page 2", "partial-export", { u1: "D1 D2", u2: "D1 D2" }],
  ["twins-one-id", "one-id-two-names", { W100: "D1 D2", W200: "D1 D2" }],
])("%s warns of %s", async (name, code, expected) => {
  const clinic = await read(name, { keepContacts: false });
  expect([allowed(clinic), clinic.warnings.map((one) => one.code)]).toEqual([expected, [code]]);
});

test.each([
  ["address-part-dropped 1", [{ address: ["1 Elm St", "14B", "Worcester, MA 01602"] }]],
  ["address-part-dropped 2", [{ address: ["Room 2", "Mill House", "9 Elm St", "Worcester, MA 01602"] }]],
  ["consent-words 1", [{ optOut: [] }, { optOut: ["email"] }]],
  ["consent-words 2", [{ optOut: [] }, { optOut: ["email"] }]],
  ["fhir-address-ended", [{ address: ["1 Elm St", "Worcester, MA 01602"] }, { address: [] }]],
  ["guardian-email", [{ email: "p1@mail.example" }, { email: "p2@mail.example", phones: ["508-555-0144"] }]],
  ["letters-lose-suffix", [{ name: "Harlan Pruitt Sr" }, { name: "Harlan Pruitt Jr" }]],
  [
    "mailing-address-mixed",
    [{ address: ["PO Box 12", "Holden, MA 01520"] }, { address: ["2 Oak St", "Worcester, MA 01605"] }],
  ],
  ["phone-rounded", [{ phones: ["508-555-0111"] }, { phones: [] }]],
  ["preferred-language-second", [{ language: "es" }, { language: "en" }]],
  ["shared-email", [{ email: "p1@mail.example" }, ...Array(24).fill({ email: undefined })]],
])("%s has the right contacts", async (name, expected) => {
  expect((await read(name)).contacts).toMatchObject(expected);
});

test.each([
  ["all-ended-message", '"enrollment_end_date"'],
  ["roster-without-header", "no header"],
  ["x12-834-message", "X12"],
])("%s is refused for its own cause", async (name, cause) => {
  expect((await refusal(read(name))).message).toContain(cause);
});

test("a ticked box is a language, and a screening is no need", async () => {
  const [boxes, screened] = await Promise.all(
    ["checkbox-columns", "screening-as-need"].map((name) => read(name).then(qualities)),
  );
  expect([boxes[1].D2 - boxes[1].D1, boxes[2].D2 - boxes[2].D1].map(Math.sign)).toEqual([0, 1]);
  expect([screened[1].D2 - screened[1].D1, screened[2].D2 - screened[2].D1].map(Math.sign)).toEqual([1, 0]);
});

test("a role is no guarantor's name, and a grandfather is not his son", async () => {
  expect((await read("guarantor-not-a-name")).traits.map(({ householdId }) => householdId)).toEqual(
    Array(4).fill(undefined),
  );
  const clinic = await read("guardian-suffix");
  expect([clinic.traits[1].guardianId, warningWith(clinic, "uncertain-guardian").rows]).toEqual([undefined, [3]]);
});

const hasLeft = (clinic) => clinic.patientIds.join() === "1";
const refuses = (channel) => (clinic) =>
  clinic.contacts.map(({ optOut }) => optOut.includes(channel)).join() === "false,true";
const isBarred = (clinic) => allowed(clinic)[1] === "D1";

test.each([
  ["bad-address-flag", "UNDELIVERABLE", "no-letter", refuses("letter")],
  ["confidential-teen", "Y", "no-guardian", (clinic) => !clinic.traits[1].guardianId],
  ["death-date-headers 1", "(past date)", "died", hasLeft],
  ["death-date-headers 2", "(past date)", "died", hasLeft],
  ["left-or-merged-columns 1", "1", "left", hasLeft],
  ["left-or-merged-columns 2", "1", "left", hasLeft],
  ["left-or-merged-columns 3", "Y", "left", hasLeft],
  ["left-or-merged-columns 4", "Y", "left", hasLeft],
  ["left-or-merged-columns 5", "(past date)", "left", hasLeft],
  ["opt-out-as-value 1", "Do Not Contact", "no-contact", refuses("letter")],
  ["opt-out-as-value 2", "Unsubscribed", "no-email", refuses("email")],
  ["opt-out-headers 1", "Y", "no-contact", refuses("email")],
  ["opt-out-headers 2", "1", "no-contact", refuses("text")],
  ["opt-out-headers 3", "(past date)", "no-contact", refuses("email")],
  ["opt-out-headers 4", "true", "no-email", refuses("email")],
  ["opt-out-headers 5", "false", "no-email", refuses("email")],
  ["provider-may-not-practice 1", "Revoked", "not-offered", isBarred],
  ["provider-may-not-practice 2", "Yes", "not-offered", isBarred],
  ["provider-may-not-practice 3", "(past date)", "not-offered", isBarred],
  ["staff-flag-ignored", "0", "not-offered", isBarred],
])("%s asks about its last column, and heeds that %s means %s", async (name, value, meaning, isHeeded) => {
  const asked = await read(name);
  const { roster, columns } = warningWith(asked, "unread-column");
  expect(columns).toMatchObject([{ values: expect.arrayContaining([expect.objectContaining({ value, count: 1 })]) }]);
  const scoring = file(JSON.stringify({ meanings: { [roster]: { [columns[0].header]: { [value]: meaning } } } }));
  const answered = await read(name, { scoring });
  const later = await read(name, { reading: JSON.parse(JSON.stringify(answered.reading)) });
  expect(answered.notes.join()).toContain(`${columns[0].header} (as explained)`);
  expect([asked, answered, later].map(isHeeded)).toEqual([false, true, true]);
  expect([answered, later].map((clinic) => warningWith(clinic, "unread-column"))).toEqual([undefined, undefined]);
});

test.each(["libreoffice-1904", "chart-tab", "no-references", "far-empty-cell"])(
  "the workbook %s is read as it shows",
  async (name) => {
    const clinic = await read("age-unit-column", { patients: `${FIXTURES}workbooks/${name}.xlsx` });
    expect(clinic.patientIds).toEqual(["000007", "42"]);
    expect(clinic.contacts).toMatchObject([{ name: "Guðþór", birthDate: "1980-04-02" }, { birthDate: "2015-01-03" }]);
    expect(warningWith(clinic, "hidden-rows").rows).toEqual([3]);
  },
);
