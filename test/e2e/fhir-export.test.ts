/** The FHIR export, by what a FHIR server holds once it has applied it. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { client } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { empanel, empanelJson, newFolder, ROOT, type Served, serve, TOKEN } from "../support/cli.ts";
import { fhirServer } from "../support/fhir-server.ts";
import { rosterFlags } from "../support/roster.ts";

const [MRN, STAFF] = ["urn:oid:1.2.3", "https://clinic.example/staff"];
const SYSTEMS = ["--patient-system", MRN, "--provider-system", STAFF];
const FHIR = { accept: "application/fhir+json" };

const OLD = { reference: "Practitioner/old", display: "Ruth Okafor" };
const HEART = { reference: "Practitioner/heart" };
const NURSE = { display: "The visiting nurse" };
const NEW = { reference: "Practitioner/new", display: "Ana Alvarez" };
const NEW_BY_NUMBER = { type: "Practitioner", identifier: { system: STAFF, value: "77" }, display: "Ana Alvarez" };

const patient = (id: string, number: string, generalPractitioner?: object[], system = MRN) => ({
  resourceType: "Patient",
  id,
  identifier: [{ system, value: number }],
  name: [{ family: "Quarrington" }],
  birthDate: "1984-03-04",
  telecom: [{ system: "email", value: "zelda@example.org" }],
  address: [{ line: ["12 Larch Street"], postalCode: "01607" }],
  generalPractitioner,
});
const doctor = (id: string, text: string) => ({
  resourceType: "Practitioner",
  id,
  name: [{ text }],
  address: [{ postalCode: "01607" }],
});
const DOCTORS = [doctor("old", "Ruth Okafor"), doctor("new", "Ana Alvarez")];
const STRANGERS = [patient("1001", "5", [HEART]), patient("other", "1001", [HEART], "urn:oid:9.9")];
const UNTOUCHED = { 1001: [HEART], other: [HEART] };

function fhirFlags(side: string, resources: object[]): string[] {
  const file = join(newFolder(), `${side}.ndjson`);
  writeFileSync(file, resources.map((one) => JSON.stringify(one)).join("\n"));
  return [`--${side}`, file];
}
const FHIR_DOCTORS = [...fhirFlags("providers", DOCTORS), "--capacity", "20"];
const CSV_DOCTORS = rosterFlags({
  patients: "",
  providers: "provider_id,name,capacity,zip\n77,Ana Alvarez,2000,01607",
});
const csvPatients = (...ids: string[]) =>
  rosterFlags({
    patients: ["patient_id,age,zip,departing_provider", ...ids.map((id) => `${id},40,01607,Ruth Okafor`)].join("\n"),
    providers: "",
  });

function commandsOf({ url }: Served) {
  const env = { EMPANEL_URL: url, EMPANEL_ADMIN_TOKEN: TOKEN };
  const run = (...words: string[]) => empanelJson(["campaign", ...words], env);
  const exported = (id: string, ...flags: string[]) =>
    empanel(["campaign", "export", id, "--what", "fhir", ...flags], env);
  async function create(id: string, ...flags: string[]) {
    await run("create", id, ...flags, "--accept", "all", "--effort", "0.01");
    await run("place-rest", id);
  }
  return { run, exported, create, api: client(url) };
}

/** Applies a Bundle twice. The second time must change nothing. */
async function applied(bundle: string, patients: { id: string }[]) {
  const records = await fhirServer(patients);
  const statuses = await records.apply(bundle);
  const lists = await records.lists();
  await records.apply(bundle);
  expect(await records.lists()).toEqual(lists);
  return { statuses, lists };
}

onBothBackends("the FHIR export", (fresh, isKafka) => {
  let env: ReturnType<typeof fresh>;
  let server: Served;
  let on: ReturnType<typeof commandsOf>;
  beforeAll(async () => {
    env = fresh();
    server = await serve(env);
    on = commandsOf(server);
  });
  afterAll(() => server?.stop());

  it("finds a table's patients by their system alone, and keeps every entry but a departing one that is named", async () => {
    await on.create("table", ...csvPatients("1001", "1002", "1003"), ...CSV_DOCTORS);
    expect(await on.exported("table")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/3 patients.*--patient-system.*1 provider.*--provider-system/s),
    });
    expect((await on.api.call("GET", `/table/assignments?patientSystem=${MRN}`, undefined, FHIR)).status).toBe(400);
    expect((await on.exported("table", ...SYSTEMS.with(1, "MRN"))).stderr).toContain("must be a URI");

    const records = [patient("a", "1001", [OLD, NURSE]), patient("b", "1002", [HEART, OLD]), patient("c", "1003")];
    const after = async (...flags: string[]) =>
      applied((await on.exported("table", ...SYSTEMS, ...flags)).stdout, [...STRANGERS, ...records]);
    expect(await after()).toEqual({
      statuses: ["200", "200", "400"],
      lists: { ...UNTOUCHED, a: [NEW_BY_NUMBER, OLD, NURSE], b: [NEW_BY_NUMBER, HEART, OLD] },
    });
    expect((await after("--departing-id", "old")).lists).toEqual({
      ...UNTOUCHED,
      a: [NEW_BY_NUMBER, NURSE],
      b: [HEART, OLD],
    });
    expect((await after("--start-lists")).lists).toEqual({
      ...UNTOUCHED,
      a: [OLD, NURSE],
      b: [HEART, OLD],
      c: [NEW_BY_NUMBER],
    });
  });

  it("replaces only the departing provider of a FHIR roster, tells later patients apart, and does so from a backup", async () => {
    const roster = [
      patient("a", "1", [OLD]),
      patient("b", "2", [HEART, OLD, NURSE]),
      patient("c", "3"),
      patient("d", "4", [NURSE]),
      patient("e", "6", [{ reference: "https://ehr.example/fhir/Practitioner/old/_history/2" }]),
      patient("f", "7", [OLD]),
    ];
    const lists = { a: [NEW], b: [NEW, HEART, NURSE], c: [NEW], d: [NEW, NURSE], e: [NEW], f: [NEW] };
    await on.create("fhir", ...fhirFlags("patients", roster), ...FHIR_DOCTORS);
    const { text } = await on.api.call("GET", "/fhir/assignments", undefined, FHIR);
    expect(await applied(text, roster)).toEqual({ statuses: Array(6).fill("200"), lists });
    const changedSince = roster.with(0, patient("a", "1", [HEART, OLD])).with(2, patient("c", "3", [HEART]));
    expect((await applied(text, changedSince)).lists).toEqual({ ...lists, a: [HEART, OLD], c: [HEART] });

    const late = patient("g", "8", [HEART, OLD]);
    await on.run("add-patients", "fhir", ...fhirFlags("patients", [late]), ...FHIR_DOCTORS);
    await on.run("add-patients", "fhir", ...csvPatients("1001"), ...FHIR_DOCTORS);
    await on.run("place-rest", "fhir");
    expect((await on.exported("fhir")).stderr).toMatch(/for 1 patient\./);
    const { stdout } = await on.exported("fhir", ...SYSTEMS);
    expect((await applied(stdout, [...STRANGERS, ...roster, late, patient("h", "1001", [OLD, HEART])])).lists).toEqual({
      ...UNTOUCHED,
      ...lists,
      g: [NEW, HEART],
      h: [NEW, OLD, HEART],
    });

    const [backup, elsewhere] = [join(newFolder(), "fhir.jsonl"), fresh()];
    await empanelJson(["backup", "fhir", "--out", backup], env);
    expect(readFileSync(backup, "utf8")).not.toMatch(/Quarrington|1984-03|zelda|Larch|Practitioner\/heart/);
    await empanelJson(["restore", backup], elsewhere);
    const restored = await serve(elsewhere);
    expect((await commandsOf(restored).exported("fhir", ...SYSTEMS)).stdout).toBe(stdout);
    await restored.stop();
  });

  it("tells a provider from a table from one who joins from FHIR, and adds nobody who is listed already", async () => {
    const [first, late] = [patient("a", "1", [OLD, HEART]), patient("b", "2", [OLD, NEW])];
    const departing = ["--departing", "Ruth Okafor"];
    await on.create("joining", ...fhirFlags("patients", [first]), ...CSV_DOCTORS, ...departing);
    await on.run("add-patients", "joining", ...fhirFlags("patients", [late]), ...FHIR_DOCTORS, ...departing);
    await on.run("place", "joining", "b", "new", "--override");
    expect((await on.exported("joining")).stderr).toMatch(/for 1 provider\./);
    const { stdout } = await on.exported("joining", "--provider-system", STAFF);
    expect((await applied(stdout, [first, late])).lists).toEqual({ a: [NEW_BY_NUMBER, HEART], b: [NEW] });
  });

  it("needs both systems for a campaign that an earlier release stored", async () => {
    await empanelJson(["restore", join(ROOT, "test/fixtures/format-1/spring.jsonl")], env);
    await expect.poll(async () => (await on.exported("spring")).stderr).toMatch(/--patient-system.*--provider-system/s);
    const { patientId, providerId } = (await on.api.get("/spring/assignments")).items.find((row) => row.providerId);
    const { lists } = await applied((await on.exported("spring", ...SYSTEMS)).stdout, [
      patient("a", patientId, [HEART]),
      patient(patientId, "5", [HEART]),
    ]);
    expect(lists).toMatchObject({
      a: [{ identifier: { system: STAFF, value: providerId } }, HEART],
      [patientId]: [HEART],
    });
  });

  it.skipIf(isKafka)(
    "puts 500 patients in a Bundle, and leaves no earlier export under the name asked for",
    async () => {
      const ids = Array.from({ length: 1200 }, (_, at) => `${at + 1}`);
      const roster = ids.map((id) => patient(id, `n${id}`, [HEART, OLD]));
      await on.create(
        "large",
        ...fhirFlags("patients", roster),
        ...FHIR_DOCTORS.with(-1, "1200"),
        "--departing",
        "old",
      );
      const out = join(newFolder(), "update.json");
      writeFileSync(out, "{}");
      const { files } = await on.run("export", "large", "--what", "fhir", "--out", out);
      expect(files.map((file) => basename(file))).toEqual([1, 2, 3].map((part) => `update-${part}-of-3.json`));
      expect(existsSync(out)).toBe(false);
      const records = await fhirServer(roster);
      for (const [at, size] of [500, 500, 200].entries())
        expect(await records.apply(readFileSync(files[at], "utf8"))).toEqual(Array(size).fill("200"));
      expect(Object.values(await records.lists())).toEqual(Array(1200).fill([NEW, HEART]));
      expect((await on.api.call("GET", "/large/assignments", undefined, FHIR)).body.detail).toContain("fhir+ndjson");
    },
  );
});
