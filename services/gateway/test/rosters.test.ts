/** An updated roster is one diff, which is previewed and then applied whole or not at all. */
import { expect, it, vi } from "vitest";
import { textOf } from "../../../test/support/html-forms.ts";
import { startDeployment } from "../../../test/support/one-process.ts";
import { PATIENTS, PROVIDERS } from "../../../test/support/roster.ts";

const [HEADER, ...ROWS] = PATIENTS.trim().split("\n");
const rowOf = (id: string) => ROWS.find((row) => row.startsWith(id));
const oren = (id = "020") =>
  `${id},Oren,Vale,1970-01-02,English,oren@example.org,,5 Elm Street,Worcester,MA,01607,,,D9`;
const file = (...rows: string[]) => [HEADER, ...rows].join("\n");
const withStatus = (...rows: string[]) => [`${HEADER},status`, ...rows].join("\n");
const withColumn = (table: string, name: string, values: Record<string, string>, usual = "") =>
  table
    .trim()
    .split("\n")
    .map((row, at) => `${row},${at === 0 ? name : (values[row.split(",")[0]] ?? usual)}`)
    .join("\n");
const asPcp = (table: string) => table.replace("departing_provider", "PCP");

async function running(options = {}) {
  const clinic = await startDeployment();
  await clinic.create({ keepContacts: true, ...options });
  const update = async (fields: object) => {
    const { status, body } = await clinic.upload("/patients", fields);
    expect(status, body.detail).toBe(200);
    return body;
  };
  const campaign = await clinic.gateway.watcher.latest("c");
  const patient = (id: string) => campaign.patients[campaign.patientIndex.get(id)];
  const provider = (id: string) => campaign.providers[campaign.providerIndex.get(id)];
  const place = (id: string, providerId: string) => clinic.api("PUT", `/patients/${id}/match`, { providerId });
  const email = async (id: string) => (await clinic.get(`/patients/${id}/contact`)).email;
  return { ...clinic, update, campaign, patient, provider, place, email };
}

const CHANGES = withStatus(
  `${rowOf("012")},deceased`,
  `${rowOf("011").replace("jose@", "pepe@")},active`,
  `${oren()},active`,
);

/** Runs `instead` in place of the command that commits an update. */
function atCommit({ gateway }, instead) {
  const append = gateway.log.append.bind(gateway.log);
  const spy = vi.spyOn(gateway.log, "append").mockImplementation((...given) => {
    if (given[0] !== "commands" || !given[2].some(({ value }) => value.includes('"all-or-none"')))
      return append(...given);
    spy.mockRestore();
    return instead(() => append(...given));
  });
}

it("changes nothing where the ledger refuses one step of it", async () => {
  const clinic = await running();
  atCommit(clinic, async (commit) => {
    await clinic.api("POST", "/patients", { id: "020", pairs: [{ providerId: "D1", quality: 1 }] });
    return commit();
  });
  expect((await clinic.upload("/patients", { patients: CHANGES })).status).toBe(409);
  expect([clinic.patient("012").status, await clinic.email("011")]).toEqual(["no-response", "jose@example.org"]);
});

it.each([
  ["before its command", () => undefined, ["no-response", "jose@example.org", undefined]],
  ["after its command", (commit) => commit(), ["withdrawn", "pepe@example.org", "oren@example.org"]],
])("is whole or nothing where the sender dies %s, and can be sent again", async (_, lastAct, expected) => {
  const clinic = await running();
  const state = async () => [clinic.patient("012").status, await clinic.email("011"), await clinic.email("020")];
  atCommit(clinic, async (commit) => {
    await lastAct(commit);
    throw new Error("killed");
  });
  expect((await clinic.upload("/patients", { patients: CHANGES })).status).toBe(500);
  await expect.poll(state).toEqual(expected);
  await clinic.update({ patients: CHANGES });
  expect(await state()).toEqual(["withdrawn", "pepe@example.org", "oren@example.org"]);
  expect((await clinic.api("POST", "/search", { text: "Oren" })).body.items).toHaveLength(1);
});

it("stages an update that is too large for one command, and does nothing until it is all there", async () => {
  const many = Array.from(
    { length: 40 },
    (_, at) => `E${at},Dr. Else ${at},MD,60,01610,female,English,family medicine,,`,
  );
  const files = {
    patients: withStatus(
      `${rowOf("012")},deceased`,
      ...Array.from({ length: 300 }, (_, at) => `${oren(`N${at}`)},active`),
    ),
    providers: PROVIDERS + many.join("\n"),
  };
  const clinic = await running();
  atCommit(clinic, () => Promise.reject(new Error("killed")));
  await clinic.upload("/patients", files);
  await expect.poll(() => clinic.campaign.staged?.parts.length).toBeGreaterThan(1);
  const sizes = () => [clinic.campaign.patients.length, clinic.campaign.providers.length, clinic.patient("012").status];
  expect(sizes()).toEqual([7, 4, "no-response"]);
  await clinic.update(files);
  expect([sizes(), clinic.campaign.staged]).toEqual([[307, 44, "withdrawn"], undefined]);
});

it("applies what the file has changed of providers, and keeps what staff have changed", async () => {
  const { api, update, provider, place, patient } = await running();
  await place("011", "D2");
  await place("012", "D3");
  await api("PATCH", "/providers/D3", { capacity: 9 });
  const renamed = PROVIDERS.replace("Ana Alvarez,MD,4", "Ana Reyes,MD,6").replace("555-0101", "555-0191");
  const closed = withColumn(renamed, "accepting", { D2: "no" }, "yes");
  const { changes } = await update({ providers: closed });
  expect(changes.changedProviders).toEqual([
    { providerId: "D1", field: "capacity", from: "4", to: "6" },
    { providerId: "D1", field: "name", from: "Dr. Ana Alvarez", to: "Dr. Ana Reyes" },
    { providerId: "D1", field: "phone", from: "508-555-0101", to: "508-555-0191" },
    { providerId: "D2", field: "standing", from: "open", to: "closed" },
  ]);
  expect(["D1", "D2", "D3"].map(provider)).toMatchObject([
    { name: "Dr. Ana Reyes", capacity: 6, details: { phone: "508-555-0191" } },
    { standing: "closed", capacity: 2 },
    { capacity: 9 },
  ]);
  expect([changes.placedAgainstRules, patient("011").status]).toEqual([[], "assigned"]);

  await api("PATCH", "/providers/D2", { accepting: true });
  expect((await update({ providers: closed })).changes.changedProviders, "staff's word stands").toEqual([]);
  await update({ providers: withColumn(closed, "end_date", { D3: "2026-02-01" }), patients: file(oren()) });
  expect(provider("D3").standing).toBe("leaving");
  expect((await api("GET", "/calls")).body.items).toMatchObject([{ patientId: "012", reason: "must-move" }]);
});

it("releases nobody for a lower capacity, and counts no written-back patient twice against a panel's limit", async () => {
  const panels = (size: number, limit = 104) =>
    `provider_id,name,panel_size,panel_limit,zip,specialty\nD1,Dr. A,${size},${limit},01610,family medicine\nD9,Dr. O,0,0,01610,family medicine`;
  const { update, provider, place } = await running({ providers: panels(100) });
  for (const id of ["011", "012"]) await place(id, "D1");
  expect((await update({ providers: panels(100) })).changes.changedProviders).toEqual([]);
  const patients = asPcp(file(rowOf("011"), rowOf("012"))).replaceAll("D9", "D1");
  expect((await update({ patients, providers: panels(102) })).changes.changedProviders).toEqual([]);
  const { warnings } = await update({
    providers: panels(100, 101).replace("panel_size,panel_limit", "panel_size,capacity").replace("100,101", "100,1"),
  });
  expect([provider("D1").capacity, warnings.map(({ code }) => code)]).toEqual([
    2,
    expect.arrayContaining(["capacity-below-placed"]),
  ]);
});

it("takes a PCP column to bar only a provider who is leaving, and leaves out the patients of those who stay", async () => {
  const others = oren("030").replace(/D9$/, "D2");
  const { update, get, api, campaign } = await running({ patients: asPcp(file(...ROWS, others)), departing: "D9" });
  expect((await get("/assignments")).items.at(-1)).toEqual({ patientId: "030", status: "other-provider" });
  await api("POST", "/place-rest");
  const writtenBack = ROWS.map((row, at) => row.replace(/D9$/, campaign.providers[campaign.patients[at].match].id));
  const { changes, warnings } = await update({ patients: asPcp(file(...writtenBack, others, oren())) });
  expect(changes).toMatchObject({ added: ["020"], otherProviders: ["030"], updated: [], placedAgainstRules: [] });
  expect(warnings.map(({ code }) => code)).not.toContain("placed-against-rules");
  const alone = await update({ patients: asPcp(file(writtenBack[4])) });
  expect(alone.changes).toMatchObject({ updated: [], changedProviders: [] });
});

it("withdraws one who has died in a draft cohort as the cohort is published", async () => {
  const { update, reach, api, patient } = await running();
  await update({ patients: file(oren(), oren("021"), oren("022")), cohort: "lee", hold: true });
  await reach("draft", "lee");
  const news = withStatus(`${oren()},deceased`, `${oren("021")},inactive`, `${oren("022")},active`);
  expect((await update({ patients: news })).changes).toMatchObject({ died: ["020"], left: ["021"], added: [] });
  expect((await update({ patients: news.replace("inactive", "active") })).changes).toMatchObject({
    died: [],
    reinstated: ["021"],
  });
  await api("POST", "/publish", { cohort: "lee" });
  expect(["020", "021"].map(patient)).toMatchObject([{ withdrawal: { cause: "died" } }, { status: "no-response" }]);
});

it("brings back whom a roster withdrew, but not whom staff did, and not by a file that has no statuses", async () => {
  const { update, api, patient, place } = await running();
  await place("011", "D1");
  await api("DELETE", "/patients/012?cause=left");
  await update({ patients: withStatus(`${rowOf("011")},inactive`) });
  expect((await update({})).changes.reinstated).toEqual([]);
  const { changes, notes } = await update({ patients: withColumn(PATIENTS, "status", {}, "active") });
  expect([changes.reinstated, patient("011").status, patient("012").status]).toEqual([
    ["011"],
    "assigned",
    "withdrawn",
  ]);
  expect(notes.join()).toContain("1 patient (012) as active");
});

it.each([
  ["by id", "H1,008", "008"],
  ["by name", 'H1,"Quarrington, Ignatius"', "008"],
  ["who is no patient", "H1,Mabel Stranger", undefined],
  ["by an id that is no patient's", "H1,555", undefined],
])("gives a child who is sent alone their new guardian %s", async (_, kin, guardianId) => {
  const { update, patient, patientPage } = await running();
  await update({ patients: file(rowOf("009").replace("H1,007", kin)) });
  expect(patient("009")).toMatchObject({ guardianId, householdId: "H1" });
  expect((await patientPage("007")).text).not.toContain("Wilhelmina");
});

it("keeps a family together through an update with guardians and no households", async () => {
  const { update, campaign } = await running();
  const baby = rowOf("010").replace("010,Barnaby", "014,Cosmo");
  const { changes } = await update({
    patients: file(...ROWS, baby).replace("household_id", "notes"),
    accept: "unread-column",
  });
  expect(changes.changedTraits).toEqual([]);
  expect(campaign.households.get("H1")).toEqual([0, 1, 2, 3, 7]);
});

it("names people in its preview, and keeps one whose provider may no longer take them on the list to call", async () => {
  const providers = withColumn(PROVIDERS, "insurance", { D1: "Aetna" }, "Aetna|Cigna");
  const { signIn, update, place, get } = await running({
    patients: withColumn(PATIENTS, "insurance", {}, "Aetna"),
    providers,
  });
  await place("011", "D1");
  const patients = withColumn(PATIENTS.replace("jose@", "pepe@"), "insurance", { "011": "Cigna" }, "Aetna");
  const browser = await signIn();
  const preview = textOf(
    (await (await browser.form("/roster", "/patients"))({ patients, providers }, "/campaigns/c/changes")).body,
  );
  for (const line of [
    "insurance from Aetna to Cigna",
    "email from jose@example.org to pepe@example.org",
    "now with Dr. Ana Alvarez",
  ])
    expect(preview).toContain(`José Ybarrondo (011): ${line}`);
  await update({ patients, providers, preview: true });
  expect((await get("/v1/audit?action=update-roster")).total).toBe(0);

  await update({ patients, providers });
  const calls = async () => textOf((await browser.open("/calls")).body);
  expect(await calls()).toMatch(/José Ybarrondo.*Their provider may no longer take them/);
  await place("011", "D3");
  expect(await calls()).toMatch(/Nobody needs a call urgently 6 patients have no provider yet/);
});

it("carries what staff have recorded in a draft into the changed one", async () => {
  const { api, signIn, gateway, place } = await running({ hold: true, name: "Spring" });
  await api("PATCH", "/providers/D1", { capacity: 12 });
  await api("PATCH", "/providers/D2", { capacity: 12 });
  await place("013", "D3");
  await api("PATCH", "/providers/D3", { accepting: false });
  await api("DELETE", "/patients/012?cause=died");
  await api("PATCH", "/patients/011/contact", { optOut: ["email"] });
  const { headers } = await (await (await signIn()).form("/edit", "/campaigns"))({
    providers: PROVIDERS.replace("DO,2", "DO,5"),
  });
  const id = headers.location.split("/").at(-1);
  const { providers, patients } = await gateway.watcher.latest(id);
  expect(providers.map(({ standing, capacity }) => `${standing} ${capacity}`)).toEqual([
    "open 12",
    "open 5",
    "closed 4",
    "leaving 0",
  ]);
  expect(patients.slice(5)).toMatchObject([{ withdrawal: { cause: "died" } }, { match: 2 }]);
  expect((await api("GET", `/v1/campaigns/${id}/patients/011/contact`)).body.optOut).toEqual(["email"]);
});

it("brings back nobody who died, and records the death of one who had left", async () => {
  const { update, patient } = await running();
  await update({
    patients: withStatus(`${rowOf("011")},deceased`, `${rowOf("012")},inactive`, `${rowOf("013")},inactive`),
  });
  const { changes } = await update({
    patients: withStatus(`${rowOf("011")},active`, `${rowOf("012")},deceased`, `${rowOf("013")},`),
  });
  expect(changes).toMatchObject({ died: ["012"], reinstated: [] });
  expect(["011", "012", "013"].map((id) => patient(id).withdrawal.cause)).toEqual(["died", "died", "left"]);
});

it("makes nobody leave for one patient's row, and takes in no patients of a colleague who has an end date", async () => {
  const { update, provider } = await running();
  await update({ patients: file(oren().replace(/D9$/, "D2")) });
  expect(provider("D2").standing).toBe("open");
  const providers = withColumn(PROVIDERS, "end_date", { D2: "2026-02-01" });
  const { changes } = await update({ patients: asPcp(file(oren("021").replace(/D9$/, "D2"))), providers });
  expect(changes).toMatchObject({ added: [], otherProviders: ["021"] });
});

it("counts a cut from those who stay, and closes a panel that staff had opened or given places", async () => {
  const { api, update, provider, place } = await running({ providers: PROVIDERS.replace("DO,2", "DO,0") });
  for (const id of ["011", "012"]) await place(id, "D1");
  await api("PATCH", "/providers/D2", { add: 3 });
  await api("PATCH", "/providers/D9", { accepting: true });
  const providers = withColumn(PROVIDERS.replace("MD,4", "MD,1"), "accepting", { D2: "no", D9: "no" }, "yes");
  await update({ patients: withStatus(`${rowOf("011")},deceased`), providers });
  expect(["D1", "D2", "D9"].map(provider)).toMatchObject([
    { capacity: 1, holders: new Set([5]) },
    { standing: "closed" },
    { standing: "closed" },
  ]);
});

it("leaves no cohort behind where its last command is refused, and takes the mended name of a provider whom it brought", async () => {
  const clinic = await running();
  const files = (name: string) => ({
    cohort: "lee",
    patients: withStatus(`${oren()},active`, `${rowOf("012")},deceased`),
    providers: `${PROVIDERS}D4,${name},MD,5,01610,female,English,family medicine,,`,
  });
  const refuse = async (commit) => clinic.api("DELETE", "/patients/012").then(commit);
  atCommit(clinic, (create) => create().finally(() => atCommit(clinic, refuse)));
  expect((await clinic.upload("/patients", files("Dr. Mos"))).status).toBe(409);
  expect([...clinic.campaign.cohorts.keys()]).toEqual(["first"]);
  await clinic.update(files("Dr. Moss"));
  expect(clinic.provider("D4").name).toBe("Dr. Moss");
});

it("carries no placing into a changed draft whose files forbid it, and keeps a provider whom staff added", async () => {
  const providers = withColumn(PROVIDERS, "insurance", { D1: "Aetna" }, "Aetna|Cigna");
  const insured = (plans: Record<string, string>) => withColumn(PATIENTS, "insurance", plans, "Aetna");
  const { api, signIn, gateway, place } = await running({
    hold: true,
    name: "Spring",
    patients: insured({}),
    providers,
  });
  await place("011", "D1");
  await api("POST", "/providers", { id: "D4", capacity: 3 });
  const { headers } = await (await (await signIn()).form("/edit", "/campaigns"))({
    patients: insured({ "011": "Cigna" }),
    providers,
  });
  const fresh = await gateway.watcher.latest(headers.location.split("/").at(-1));
  expect([fresh.patients[4].status, fresh.providers.at(-1).id]).toEqual(["no-response", "D4"]);
});

it("holds back an update whose ids have lost their zeros or are other people's, however often that was accepted", async () => {
  const { upload, update, email } = await running();
  const doubtsOf = async (patients: string) =>
    (await upload("/patients", { patients, preview: "true" })).body.doubts ?? [];
  expect(await doubtsOf(file(rowOf("011").slice(1)))).toEqual(["ids-differ-by-zeros"]);
  expect(await doubtsOf(file(rowOf("011").replace("Ybarrondo", "Newly-Wed")))).toEqual([]);
  expect((await upload("/patients", { patients: file(oren("011")) })).status).toBe(409);
  expect(await email("011")).toBe("jose@example.org");
  await update({ patients: file(oren("011")), accept: "other-person" });
  expect(await doubtsOf(file(rowOf("011")))).toEqual(["other-person"]);
});

it("remembers which columns were accepted as unread, and asks about another", async () => {
  const marked = (...names: string[]) =>
    names.reduce((table, name) => withColumn(table, name, { "011": "Y" }, "N"), PATIENTS);
  const { upload, update } = await running({ patients: marked("Portal"), accept: "unread-column" });
  const doubtsOf = async (patients: string) =>
    (await upload("/patients", { patients, preview: "true" })).body.doubts ?? [];
  expect([await doubtsOf(marked("Portal")), await doubtsOf(marked("Portal", "Voided"))]).toEqual([
    [],
    ["unread-column"],
  ]);
  await update({ patients: `${marked("Voided")}\n${oren()},N`, accept: "unread-column" });
  expect(await doubtsOf(marked("Portal", "Voided"))).toEqual([]);
  expect(await doubtsOf(withColumn(PATIENTS, "Portal", { "011": "Deceased" }, "N"))).toEqual(["unread-column"]);
});

it("keeps a household through an update that has one parent, and no column for it", async () => {
  const { update, patient } = await running();
  await update({ patients: "patient_id,birth_date,zip,departing_provider\n007,1984-03-04,01609,D9" });
  expect([patient("007").householdId, patient("009").guardianId]).toEqual(["H1", "007"]);
});
