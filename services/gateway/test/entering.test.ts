/** One new patient and one new hire join an ongoing campaign, with no file. */
import { readFileSync } from "node:fs";
import { allowedProviders, DAY_MS, patientWithId, reasonsOf } from "@empanel/domain";
import { BackendError } from "@empanel/transport";
import { expect, test } from "vitest";
import { formIn, textOf } from "../../../test/support/html-forms.ts";
import { startDeployment } from "../../../test/support/one-process.ts";
import { startPanels } from "../../../test/support/panels.ts";

const example = (name: string) =>
  readFileSync(new URL(`../../../examples/panels/${name}.csv`, import.meta.url), "utf8");
const ROSTERS = { patients: example("patients"), providers: example("providers") };
const ROSA = {
  ...{ patientId: "P901", firstName: "Rosa", lastName: "Núñez", birthDate: "2055-04-23" },
  ...{ zip: "01609", language: "Spanish", insurance: "Medicaid" },
};
const HIRE = { id: "D09", name: "Dr. Quinn", zip: "01609", capacity: 2 };

async function start() {
  const started = await startDeployment();
  await started.create({
    ...ROSTERS,
    ongoing: { placeAfterDays: 14 },
    keepContacts: true,
    timeZone: "America/New_York",
  });
  const latest = () => started.gateway.watcher.latest("c");
  async function allowed(id: string) {
    const campaign = await latest();
    return allowedProviders(patientWithId(campaign, id)).map((at) => campaign.providers[at].id);
  }
  const people = async () => [(await latest()).patients.length, (await latest()).providers.length];
  return { ...started, latest, allowed, people };
}

test("the front desk enters a patient once, who is scored as a roster's row is, and lands on their menu", async () => {
  const { api, get, upload, signIn, allowed, latest } = await start();
  const desk = await signIn((await api("POST", "/v1/staff", { name: "Ann", role: "front-desk" })).body.token);
  const send = await desk.form("/new-patient", "/new-patient");
  const typed = { ...ROSA, address: "4 Cedar Way\r\nWorcester, MA", "optOut.text": "true" };
  const answers = [...(await Promise.all([send(typed), send(typed)])), await send(typed)];
  expect(answers.map(({ headers }) => headers.location)).toEqual(
    Array(3).fill("/campaigns/c/patient?patientId=P901&done=entered"),
  );
  expect(textOf((await desk.open("/patient?patientId=P901")).body)).toMatch(/Rosa Núñez.*On their menu\s*Dr\./s);
  expect(await get("/patients/P901/contact")).toMatchObject({
    language: "es",
    optOut: ["text"],
    address: ["4 Cedar Way", "Worcester, MA 01609"],
  });

  const patients = "patient_id,birth_date,zip,language,insurance\nP902,2055-04-23,01609,Spanish,Medicaid\n";
  expect((await upload("/patients", { patients, providers: ROSTERS.providers, asOf: "2090-03-01" })).status).toBe(200);
  expect(await allowed("P901")).toEqual(await allowed("P902"));
  expect(await allowed("P901")).not.toContain("D04");
  const campaign = await latest();
  const [byHand, byFile] = campaign.patients
    .slice(-2)
    .map((one) => [one.pairs.quality.slice(one.firstPair, one.endPair), reasonsOf(campaign, one, 0)]);
  expect(byHand).toEqual(byFile);
});

test("each bad value is named by its field, what was typed is kept, and no rule is skipped unknowingly", async () => {
  const { api, signIn, people, allowed } = await start();
  const desk = await signIn();
  const send = await desk.form("/new-patient", "/new-patient");
  const before = await people();
  const faulty = {
    patientId: "123-45-6789",
    birthDate: "2090-03-02",
    zip: "99999",
    language: "Spansih",
    mobile: "12",
    guardianId: "nobody",
    providerId: "D77",
    email: "rosa",
  };
  for (const [field, value] of Object.entries(faulty)) {
    const { status, body } = await api("POST", "/new-patients", { ...ROSA, [field]: value });
    expect([status, body.detail.split(":")[0]]).toEqual([400, field]);
  }
  expect((await api("POST", "/new-patients", { ...ROSA, insurance: "Aetnaa" })).body.detail).toMatch(
    /^insurance: .*Aetna/,
  );
  const { statusCode, body } = await send({ ...ROSA, insurance: "" });
  expect([statusCode, textOf(body)]).toEqual([400, expect.stringContaining("“Insurance” is needed by a rule")]);
  expect(await people()).toEqual(before);
  const { url, fields } = formIn(body, "/new-patient");
  expect(fields).toMatchObject({ lastName: "Núñez", zip: "01609" });
  expect((await desk.post(url, { ...fields, "unknown.insurance": "true" })).statusCode).toBe(303);
  expect(await allowed("P901")).toContain("D04");
});

test("a record number that exists changes nothing, and one who was withdrawn can be brought back", async () => {
  const { api, get, signIn } = await start();
  await api("POST", "/new-patients", ROSA);
  await api("DELETE", "/patients/P901");
  const desk = await signIn();
  const { statusCode, body } = await (await desk.form("/new-patient", "/new-patient"))({ ...ROSA, firstName: "Eve" });
  expect([statusCode, textOf(body)]).toEqual([409, expect.stringContaining("Bring Rosa Núñez back")]);
  const { url, fields } = formIn(body, "/reinstate");
  await desk.post(url, fields);
  expect((await get("/patients/P901")).status).toBe("no-response");
  await api("POST", "/new-patients", { ...ROSA, patientId: "007" });
  expect((await api("POST", "/new-patients", { ...ROSA, patientId: "7" })).body.detail).toContain("007");
});

test("a parent and two children are entered one after another, and choose together", async () => {
  const { api, get, signIn, patientPage, respond, latest } = await start();
  await api("POST", "/new-patients", { ...ROSA, address: ["4 Cedar Way", "Worcester, MA"] });
  const reasons = async () => reasonsOf(await latest(), patientWithId(await latest(), "P901"), 0);
  const before = await reasons();
  const desk = await signIn();
  for (const [from, patientId, firstName] of [
    ["P901", "P902", "Luz"],
    ["P902", "P903", "Teo"],
  ]) {
    const send = await desk.form(`/new-patient?patientId=${from}`, "/new-patient");
    const { statusCode, body } = await send({ patientId, firstName, birthDate: "2084-01-05" });
    expect(statusCode, textOf(body)).toBe(303);
  }
  expect(await reasons()).toEqual(before);
  expect((await patientPage("P901")).text).toMatch(/Luz.*Teo/s);
  expect((await respond("P901", "D03", { with: ["P902", "P903"] })).outcome).toBe("matched");
  expect((await get("/patients/P903")).providerId).toBe("D03");
});

test("an entry that broke off before its command leaves nothing behind, and goes through when it is sent again", async () => {
  const { api, get, signIn, gateway, people } = await start();
  const send = await (await signIn()).form("/new-patient?patientId=P001", "/new-patient");
  const before = await people();
  const { append } = gateway.log;
  gateway.log.append = (topic, partition, records) =>
    records.some(({ value }) => `${value}`.includes("P901"))
      ? Promise.reject(new BackendError("The log is away"))
      : append.call(gateway.log, topic, partition, records);
  expect((await send(ROSA)).statusCode).toBe(503);
  gateway.log.append = append;
  expect([
    await people(),
    (await get("/patients/P001")).householdId,
    (await api("GET", "/patients/P901/contact")).status,
  ]).toEqual([before, undefined, 404]);
  expect((await send(ROSA)).statusCode).toBe(303);
  expect([(await get("/patients/P001")).householdId, (await get("/patients/P901/contact")).name]).toEqual([
    (await get("/patients/P901")).householdId,
    "Rosa Núñez",
  ]);
});

test("where qualities were given, the desk says who may take a patient, and a hire is on no menu", async () => {
  const { api, get, signIn } = await startPanels();
  expect((await api("POST", "/new-patients", { patientId: "n0" })).body.detail).toMatch(/^allowed:/);
  const desk = await signIn();
  await (await desk.form("/new-patient", "/new-patient"))({
    patientId: "n0",
    "allowed.A": "true",
    "allowed.D": "true",
  });
  expect((await get("/patients/n0")).menu).toEqual(["D"]);
  expect((await api("POST", "/new-patients", { patientId: "n1", providerId: "A" })).body).toMatchObject({
    status: "listed",
    providerId: "A",
  });
  expect((await api("POST", "/providers", { id: "E", capacity: 5 })).body.warnings).toContainEqual(
    expect.objectContaining({ message: expect.stringContaining("on no menu") }),
  );
});

test("a hire is paired with those who are here, offered from their first day, and their limit rises", async () => {
  const { api, get, signIn, allowed, clock } = await start();
  await api("POST", "/new-patients", ROSA);
  await api("POST", "/new-patients", { ...ROSA, patientId: "P902", insurance: "Aetna" });
  const send = await (await signIn()).form("/new-provider", "/new-provider");
  const typed = {
    ...HIRE,
    "details.languages": "Spanish",
    "plans.Medicaid": "true",
    startsAt: "2090-03-05",
    "ramp.1.startsAt": "2090-03-09",
    "ramp.1.capacity": "30",
  };
  for (const _ of [1, 2]) expect((await send(typed)).statusCode).toBe(303);
  expect(await Promise.all(["P901", "P003", "P902"].map(async (id) => (await allowed(id)).includes("D09")))).toEqual([
    true,
    true,
    false,
  ]);
  expect((await get("/patients/P901")).menu).not.toContain("D09");
  for (const limit of [2, 30]) {
    clock.ms += 4 * DAY_MS;
    await expect.poll(async () => (await get("/panels")).items.at(-1).capacity, { timeout: 20_000 }).toBe(limit);
    expect(textOf((await (await signIn()).open("/patient?patientId=P901")).body)).toContain("Dr. Quinn");
  }
  await expect.poll(async () => (await get("/patients/P901")).menu, { timeout: 20_000 }).toContain("D09");
});

test("a hire's date in the past, or an id that is taken, changes nothing, and the released body still works", async () => {
  const { api, people, allowed } = await start();
  const before = await people();
  const step = (startsAt: string) => ({ ramp: [{ startsAt, capacity: 9 }] });
  for (const [field, more] of [
    ["startsAt", { startsAt: "2090-02-28" }],
    ["ramp.0.startsAt", step("2090-02-28")],
    ["ramp.0.startsAt", { startsAt: "2090-05-01", ...step("2090-04-01") }],
    ["id", { id: "D01" }],
    ["minAge", { minAge: 30, maxAge: 20 }],
  ] as const)
    expect((await api("POST", "/providers", { ...HIRE, ...more })).body.detail.split(":")[0]).toBe(field);
  expect(await people()).toEqual(before);
  expect((await api("POST", "/providers", { id: "D09", capacity: 5 })).status).toBe(200);
  expect(await allowed("P001")).toContain("D09");
});

test("setup makes an ongoing draft, shows the panels that it read, and keeps it ongoing when it is changed", async () => {
  const { signIn, gateway } = await startDeployment();
  const browser = await signIn();
  expect(textOf((await browser.open("//new?ongoing=true")).body)).not.toMatch(/Who is leaving|Deadline|last day/);
  const send = await browser.form("//new?ongoing=true", "/campaigns");
  const given = { ...ROSTERS, name: "Panels", "clinic.name": "Riverbend", results: "true", effort: "0.01" };
  expect(textOf((await send(given, "/new/effect")).body)).toMatch(/of 60 patients have a provider.*Dr. Alvarez/s);
  const draftAt = async ({ headers }) => {
    const latest = () => gateway.watcher.latest(headers.location.split("/").at(-1));
    await expect.poll(async () => (await latest()).cohorts.get("first").stage, { timeout: 20_000 }).toBe("draft");
    const { id, ongoing, clinic, providers, patients } = await latest();
    const panels = providers.map(({ capacity, holders }) => [capacity, holders.size]);
    return {
      id,
      days: ongoing.placeAfterDays,
      schedule: clinic.schedule,
      panels,
      statuses: patients.map(({ status }) => status),
    };
  };
  const first = await draftAt(await send(given));
  expect(first).toMatchObject({ days: 14, schedule: { invitations: false, results: true } });
  const second = await draftAt(await (await browser.form(`//campaigns/${first.id}/edit`, "/campaigns"))(ROSTERS));
  expect(second).toEqual({ ...first, id: second.id });
});

test("a hire of a draft is still there when the draft is changed, with their terms, their ramp and later edits", async () => {
  const { api, signIn, create, gateway } = await startDeployment();
  await create({ ...ROSTERS, ongoing: {}, hold: true });
  const ramp = [{ startsAt: "2090-06-01", capacity: 9 }];
  expect((await api("POST", "/providers", { ...HIRE, plans: ["Medicaid"], ramp })).status).toBe(200);
  await api("PATCH", "/providers/D09", { add: 3 });
  async function hireIn(id: string) {
    const campaign = await gateway.watcher.latest(id);
    const at = campaign.providerIndex.get("D09");
    const { name, capacity, planned } = campaign.providers[at];
    const patients = campaign.patients.filter((one) => allowedProviders(one).includes(at));
    return {
      name,
      capacity,
      planned,
      plans: [...new Set(patients.map(({ insurance }) => insurance))],
      count: patients.length,
    };
  }
  const before = await hireIn("c");
  expect(before).toMatchObject({ capacity: 5, planned: [{ capacity: 9 }], plans: ["Medicaid"] });
  const browser = await signIn();
  let id = "c";
  for (const _ of [1, 2]) {
    const send = await browser.form(`//campaigns/${id}/edit`, "/campaigns");
    id = (await send({ ...ROSTERS, name: "Panels", effort: "0.01" })).headers.location.split("/").at(-1);
    expect(await hireIn(id)).toEqual(before);
  }
});

test.each([
  ["guardian_id", ""],
  ["household_id", ""],
  ["household_id", "H7"],
])("a later roster with %s '%s' keeps the baby and the email that the desk has entered", async (column, later) => {
  const { api, get, upload, create, patientPage } = await startDeployment();
  const roster = (...rows: string[]) =>
    [
      `patient_id,first_name,last_name,birth_date,zip,insurance,email,pcp,${column}`,
      `f1,Fay,Ito,2050-01-01,01609,Aetna,f1@example.org,D02,${column === "guardian_id" ? "" : "H1"}`,
      `f2,Finn,Ito,2083-01-01,01609,Aetna,,D02,${column === "guardian_id" ? "f1" : "H1"}`,
      ...rows,
    ].join("\n");
  const mother = "p1,Mia,Roe,2055-01-01,01609,Aetna,p1@example.org,D02,";
  await create({ ...ROSTERS, patients: roster(mother), asOf: "2090-03-01", ongoing: {}, keepContacts: true });
  const baby = { ...ROSA, patientId: "n1", firstName: "Baby", birthDate: "2090-01-01", guardianId: "p1" };
  for (const entry of [baby, { ...ROSA, email: "rosa@example.org" }])
    expect((await api("POST", "/new-patients", entry)).status).toBe(200);
  const send = async (email: string) => {
    const patients = roster(mother + later, `P901,Rosa,Núñez,2055-04-23,01609,Medicaid,${email},,`);
    const { status, body } = await upload("/patients", { patients, providers: ROSTERS.providers, asOf: "2090-03-01" });
    expect(status, body.detail).toBe(200);
    return (await get("/patients/P901/contact")).email;
  };
  expect(await send("")).toBe("rosa@example.org");
  await api("PATCH", "/patients/P901/contact", { email: "right@example.org" });
  expect([await send("rosa@example.org"), await send("new@example.org")]).toEqual([
    "right@example.org",
    "new@example.org",
  ]);
  expect((await patientPage("p1")).text).toContain("Baby");
});

test("a child whose row no longer names a guardian leaves the household, though a sibling is not in the file", async () => {
  const { create, upload, gateway } = await startDeployment();
  const providers = "provider_id,name,capacity\nA,Dr. Ames,5\nB,Dr. Bell,5";
  const rows = (guardian: string) =>
    `patient_id,birth_date,guardian_id\nm,1980-01-01,\nk,2015-01-01,${guardian}\nx,1980-01-01,\ny,2015-01-01,x`;
  await create({ patients: `${rows("m")}\ns,2018-01-01,m`, providers });
  await upload("/patients", { patients: rows(""), providers });
  const [mother, child, , , sibling] = (await gateway.watcher.latest("c")).patients;
  expect([child.householdId, mother.householdId]).toEqual([undefined, sibling.householdId]);
});

test("a hire who takes every plan is added with no warning", async () => {
  const { signIn, allowed } = await start();
  const send = await (await signIn()).form("/new-provider", "/new-provider");
  expect((await send({ ...HIRE, everyPlan: "true" })).headers.location).toMatch(/done=hired$/);
  expect(await allowed("P001")).toContain("D09");
});
