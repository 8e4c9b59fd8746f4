import { updateRoster } from "@empanel/campaigns";
import { KeyError } from "@empanel/directory";
import { DAY_MS, isAllowed } from "@empanel/domain";
import { readClinic } from "@empanel/intake";
import { describe, expect, it } from "vitest";
import { startDeployment, TOKEN } from "../../../test/support/one-process.ts";

const STAFF = "provider_id,name,panel_limit,accepting,zip,languages,insurance,min_age,max_age,start_date,end_date";
const PROVIDERS = `${STAFF}
A,Dr. Ann Ames,2,yes,01610,English,Aetna|Medicaid,0,17,,
B,Dr. Bo Bell,5,yes,01602,English|Spanish,Aetna|Medicaid,0,,,
C,Dr. Cy Cruz,9,yes,01602,English,Aetna,18,,,
D,Dr. Di Diaz,9,no,01602,English,Aetna,0,,,
`;
const PEOPLE = "patient_id,birth_date,zip,language,interpreter_needed,insurance,status,PCP";
const row = (id: string, pcp = "", { born = "2050-01-01", plan = "Aetna", status = "active", spanish = false } = {}) =>
  `${id},${born},01607,${spanish ? "Spanish,yes" : "English,no"},${plan},${status},${pcp}`;
const people = (...rows: string[]) => [PEOPLE, ...rows].join("\n");
const PATIENTS = people(
  row("a0", '"AMES, ANN"', { born: "2072-06-01" }),
  row("a1", "A", { born: "2080-01-01" }),
  row("a2", "Ann Ames MD", { born: "2080-01-01" }),
  row("b0", "B", { plan: "Medicaid" }),
  row("b1", "B", { spanish: true }),
  row("d0", "D"),
  row("n0", "Unassigned"),
);
const hire = (fields: string) => `${STAFF}\n${fields}`;

async function start(fields = {}, before = (_gateway) => {}) {
  const started = await startDeployment();
  const { api, get, gateway, reach } = started;
  before(gateway);
  const send = (path: string, given: Record<string, unknown>) => {
    const form = new FormData();
    for (const [name, value] of Object.entries(given))
      if (name === "patients" || name === "providers") form.set(name, new File([value], `${name}.csv`));
      else form.set(name, typeof value === "object" ? JSON.stringify(value) : `${value}`);
    return api("POST", path, form);
  };
  const files = { patients: PATIENTS, providers: PROVIDERS };
  const created = await send("/v1/campaigns", {
    id: "c",
    ongoing: {},
    timeZone: "America/Chicago",
    ...files,
    ...fields,
  });
  expect(created.status, JSON.stringify(created.body)).toBe(201);
  await reach(created.body.doubts?.length ? "draft" : "open");
  const state = () => gateway.watcher.latest("c");
  /** The events after these, without the prices that are renewed meanwhile. */
  async function events(before = []) {
    const headers = { authorization: `Bearer ${TOKEN}` };
    const { body } = await started.app.inject({ url: "/v1/campaigns/c/events", headers });
    const all = body
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    return all.filter(({ type }) => !/price|plan-|forecast/.test(type)).slice(before.length);
  }
  return {
    ...started,
    created: created.body,
    state,
    events,
    async update(given: Record<string, unknown>, status = 200) {
      const answer = await send("/patients", given);
      expect(answer.status, JSON.stringify(answer.body)).toBe(status);
      return answer.body;
    },
    panels: async () =>
      Object.fromEntries(
        (await state()).providers.map((one) => [one.id, `${one.holders.size}/${one.capacity} ${one.standing}`]),
      ),
    async pairs(id: string) {
      const { patients, patientIndex, providers } = await state();
      return providers.flatMap((one, at) => (isAllowed(patients[patientIndex.get(id)], at) ? one.id : [])).join("");
    },
    providerOf: async (id: string) => (await get(`/patients/${id}`)).providerId ?? null,
    facts: (id: string) => gateway.directory.factsOf("c", [id]).then((found) => found.get(id)),
  };
}

describe("an ongoing campaign from files", () => {
  it("seats patients with their provider, and keeps their facts out of the log", async () => {
    const { created, panels, pairs, facts, providerOf, events, api } = await start();
    expect(created.doubts).toBeUndefined();
    expect(await panels()).toEqual({ A: "3/2 open", B: "2/5 open", C: "0/9 open", D: "1/9 closed" });
    expect([await providerOf("a0"), await providerOf("n0")]).toEqual(["A", null]);
    expect([await pairs("a0"), await pairs("b0"), await pairs("b1")]).toEqual(["ABD", "B", "BCD"]);
    expect(await facts("a0")).toMatchObject({ born: "2072-06-01", plans: ["Aetna"] });
    expect(JSON.stringify(await events())).not.toContain("2072-06-01");
    expect((await api("DELETE", "/patients/a0/contact")).status).toBeLessThan(300);
    expect(await facts("a0")).toBeUndefined();
  });

  it("holds the campaign back for a provider whom it cannot find", async () => {
    const { created } = await start({ patients: people(row("p", "A"), row("q", "Dr. Zed Quill")) });
    expect(created.doubts).toEqual(["provider-not-found"]);
  });

  it("is created without a directory key, and pairs a hire once the roster comes again", async () => {
    const { created, update, pairs } = await start({}, (gateway) => {
      gateway.directory.checkKey = () => Promise.reject(new KeyError("There is no key."));
    });
    expect(created.warnings.map(({ code }) => code)).toContain("facts-not-kept");
    const { warnings } = await update({ providers: hire("E,Dr. Eng,9,yes,01602,English,Aetna,0,,,") });
    expect(warnings.find(({ code }) => code === "patients-without-facts").count).toBe(7);
    await update({ patients: PATIENTS });
    expect(await pairs("d0")).toBe("BCDE");
  });
});

describe("a later roster", () => {
  it("adds, frees places and moves nobody, and changes nothing the second time", async () => {
    const { update, panels, providerOf, events } = await start();
    const patients = people(
      row("a3", "A", { born: "2085-01-01" }),
      row("n1", "", { spanish: true }),
      row("b0", "B", { status: "deceased" }),
      row("d0", "C"),
    );
    const { changes, notes } = await update({ patients });
    expect(changes).toMatchObject({ added: ["a3", "n1"], died: ["b0"], updated: [] });
    expect(notes.join()).toContain("1 patient (d0). They stay as Empanel has them");
    expect(await panels()).toMatchObject({ A: "4/2 open", B: "1/5 open" });
    expect([await providerOf("d0"), await providerOf("n1")]).toEqual(["D", null]);
    const since = await events();
    await update({ patients, providers: PROVIDERS });
    await update({ patients: PATIENTS.replace(/b0.*\n/, "") });
    expect(await events(since)).toEqual([]);
  });

  it("is refused whole for a new patient's unknown provider", async () => {
    const { update, facts } = await start();
    await update({ patients: people(row("p", "A"), row("q", "Dr. Zed Quill")) }, 409);
    expect(await facts("p")).toBeUndefined();
  });

  it("keeps the facts that a file has no column for", async () => {
    const { update, pairs, facts } = await start();
    await update({ patients: "patient_id,insurance\nd0,Medicaid" });
    expect(await facts("d0")).toMatchObject({ born: "2050-01-01", plans: ["Medicaid"] });
    expect(await pairs("d0")).toBe("B");
  });

  it("lists for a call whoever's own provider has stopped taking their plan, but not one who came so", async () => {
    const { update, get, api, providerOf } = await start({
      patients: `${PATIENTS}\n${row("c0", "C", { plan: "Medicaid" })}`,
    });
    const toMove = async () =>
      (await get("/calls")).items.flatMap(({ patientId, reason }) => (reason === "must-move" ? patientId : []));
    const { changes, warnings } = await update({ patients: people(row("d0", "D", { plan: "Medicaid" })) });
    expect([changes.placedAgainstRules, warnings[0].code]).toEqual([
      [{ patientId: "d0", providerId: "D" }],
      "placed-against-rules",
    ]);
    const providers = PROVIDERS.replace("Spanish,Aetna|Medicaid", "Spanish,Aetna");
    expect((await update({ providers })).changes.placedAgainstRules).toEqual([{ patientId: "b0", providerId: "B" }]);
    await api("POST", "/providers", { id: "E", capacity: 3, plans: [] });
    expect([await toMove(), await providerOf("d0")]).toEqual([["b0", "d0"], "D"]);
    await update({ patients: people(row("d0", "D")) });
    await api("PUT", "/patients/b0/match", { providerId: "E" });
    expect(await toMove()).toEqual([]);
  });

  it("leaves a limit that staff have changed until it has something new to say", async () => {
    const { update, api, panels, pairs } = await start();
    await api("PATCH", "/providers/B", { capacity: 7 });
    await update({ providers: PROVIDERS });
    expect((await panels()).B).toBe("2/7 open");
    await update({ providers: "provider_id,panel_limit\nB,1\nD,9" });
    expect(await panels()).toMatchObject({ B: "2/1 open", D: "1/9 closed" });
    expect(await pairs("b0")).toBe("B");
    await update({ providers: "provider_id,open_places\nB,4" });
    expect((await panels()).B).toBe("2/6 open");
  });

  it("keeps what hard rules go by where a cell is empty", async () => {
    const { update, facts, pairs } = await start();
    const before = [await facts("b0"), await facts("b1"), await facts("a1")];
    const patients = PATIENTS.replace(/^(b0|b1|a1),[^,]*,[^,]*,[^,]*,[^,]*,[^,]*/gm, "$1,,,,,");
    const { changes } = await update({ patients, accept: "all" });
    expect([await facts("b0"), await facts("b1"), await facts("a1")]).toEqual(before);
    expect([changes.changedInsurance, changes.changedTraits, await pairs("b0")]).toEqual([[], [], "B"]);
  });

  it("changes a limit for a panel size only as far as that proves, whether or not it counts Empanel's placings", async () => {
    const staff = (size: number, limit = 10) =>
      `provider_id,name,panel_limit,panel_size,zip\nB,Dr. Bo Bell,${limit},${size},01602`;
    const [first, second] = [row("b0", "B"), row("b1", "B")];
    const { update, panels, respond } = await start({
      providers: staff(7),
      patients: people(first, second, row("n0"), row("n1")),
    });
    for (const id of ["n0", "n1"]) await respond(id, "B");
    const after = (files: object) => update({ accept: "all", ...files }).then(async () => (await panels()).B);
    expect(await after({ providers: staff(7), patients: people(first, second) })).toBe("4/5 open");
    expect(await after({ providers: staff(9) })).toBe("4/5 open");
    expect(await after({ providers: staff(7, 11) })).toBe("4/6 open");
    expect(await after({ providers: staff(11, 11) })).toBe("4/4 open");
    expect(await after({ providers: staff(11, 11), patients: people(row("b1", "B", { status: "deceased" })) })).toBe(
      "3/4 open",
    );
    const whole = people(first, ...["n0", "n1", "b2", "b3"].map((id) => row(id, "B")));
    expect(await after({ providers: staff(10, 11), patients: whole })).toBe("5/6 open");
  });

  it("leaves the first day and the ramp of a hire by hand alone, and sets the limit once they are over", async () => {
    const { api, update, panels, clock } = await start();
    const ramp = [{ startsAt: "2090-09-01", capacity: 20 }];
    await api("POST", "/providers", { id: "E", name: "Dr. Eng", capacity: 10, startsAt: "2090-06-01", ramp });
    const providers = hire("E,Dr. Eng,30,yes,01602,English,Aetna,18,,,");
    expect((await update({ providers })).notes.join()).toContain(
      "Staff have planned the first day or the limits of Dr. Eng",
    );
    expect((await panels()).E).toBe("0/0 open");
    clock.ms += 200 * DAY_MS;
    await expect.poll(async () => (await panels()).E).toBe("0/20 open");
    await update({ providers });
    expect((await panels()).E).toBe("0/30 open");
  });

  it("gives their limit again to a provider who had left and is back", async () => {
    const { api, update, panels } = await start();
    await api("DELETE", "/providers/C");
    await api("PATCH", "/providers/C", { accepting: true });
    await update({ providers: PROVIDERS });
    expect((await panels()).C).toBe("0/9 open");
  });

  it("takes in the refusal of one who is withdrawn, and says so when one comes back with another provider", async () => {
    const file = (refuses: string, last: string) =>
      `patient_id,first_name,birth_date,email,do_not_email,status,PCP\np,Pat,2050-01-01,p@example.org,${refuses},active,B\nq,Quin,2050-01-01,,no,${last}`;
    const { api, update, get } = await start({ patients: file("no", "active,B"), keepContacts: true, accept: "all" });
    await api("DELETE", "/patients/p");
    await update({ patients: file("yes", "inactive,B"), accept: "all" });
    await api("POST", "/patients/p/reinstate", {});
    expect((await get("/patients/p/contact")).optOut).toEqual(["email"]);
    expect((await update({ patients: file("yes", "active,C") })).notes.join()).toContain("for 1 patient (q)");
  });

  it("goes through while a provider is on leave, and gives none to the patient of one who has left", async () => {
    const { update, api, panels, providerOf, state } = await start();
    await api("POST", "/cohorts", { id: "away", occasion: "leave", providerId: "D" });
    await api("DELETE", "/providers/C");
    const providers = PROVIDERS.replace("9,no", "9,yes");
    await update({ providers, patients: people(row("d1", "D"), row("c1", "C")) });
    expect((await state()).patients.slice(-2).map(({ cohort }) => cohort)).toEqual(["away", "first"]);
    await api("POST", "/cohorts/away/return", {});
    expect([await providerOf("d1"), await providerOf("c1")]).toEqual(["D", null]);
    await update({ providers });
    expect(await panels()).toMatchObject({ C: "0/0 gone", D: "2/9 open" });
  });

  it("closes the panel of one who has an end date, and says to start a departure", async () => {
    const { update, panels, get, api } = await start();
    const { warnings } = await update({ providers: PROVIDERS.replace("0,17,,", "0,17,,2090-09-01") });
    expect((await panels()).A).toBe("3/2 closed");
    expect(warnings.map(({ code }) => code)).toEqual(["departure-needed"]);
    expect((await get()).warnings).toEqual(warnings);
    await api("POST", "/cohorts", { occasion: "departure", providerId: "A" });
    expect((await get()).warnings).toEqual([]);
  });
});

describe("scoring with no upload", () => {
  it("pairs a hire with everyone by the changed pairs alone, and plans their first day", async () => {
    const { update, pairs, events, state } = await start();
    const since = await events();
    const providers = hire("E,Dr. Eng,9,yes,01602,English,Aetna,18,,2090-04-01,");
    await update({ providers });
    const changed = (await events(since)).filter(({ type }) => type.includes("pairs-changed"));
    expect(changed.map(({ data }) => [data.providerIds, data.patients.map(({ id }) => id)])).toEqual([
      [["E"], ["b1", "d0", "n0"]],
    ]);
    expect(await pairs("n0")).toBe("BCDE");
    const planned = async () => (await state()).providers[4].planned;
    expect(await planned()).toEqual([{ startsAt: "2090-04-01T05:00:00.000Z", capacity: 9 }]);
    await update({ providers: providers.replace("04-01", "05-01") });
    expect(await planned()).toEqual([{ startsAt: "2090-05-01T05:00:00.000Z", capacity: 9 }]);
    expect((await state()).providers[4].capacity).toBe(0);
  });

  it("pairs a provider who comes as JSON, by their card", async () => {
    const { api, pairs } = await start();
    const answer = await api("POST", "/providers", { id: "E", capacity: 3, details: { specialty: "Pediatrics" } });
    expect(answer.status).toBeLessThan(300);
    expect([await pairs("a1"), await pairs("d0")]).toEqual(["ABDE", "BCD"]);
  });

  it("asks a child who has become an adult as an adult, in the preview and the run", async () => {
    const { api, clock, pairs } = await start({ providers: PROVIDERS.replace("Bell,5", "Bell,2") });
    clock.ms += 200 * DAY_MS;
    const ask = { occasion: "relief", providerId: "A" };
    const { body } = await api("POST", "/cohorts", { ...ask, preview: true });
    expect(body).toMatchObject({ patientIds: ["a0"], destinations: [{ providerId: "C", patients: 1 }] });
    expect(await pairs("a0")).toBe("ABD");
    const run = await api("POST", "/cohorts", { ...ask, previewId: body.previewId });
    expect(run.body).toMatchObject({ asked: 1 });
    expect(await pairs("a0")).toBe("ABCD");
  });

  it("keeps patients to one who speaks their language only while that one has a place for each", async () => {
    const { update, pairs, api } = await start({ providers: PROVIDERS.replace("Bell,5", "Bell,3") });
    for (const id of ["s0", "s1"]) await update({ patients: people(row(id, "", { spanish: true })) });
    expect([await pairs("s0"), await pairs("s1")]).toEqual(["B", "BCD"]);
    await api("PATCH", "/providers/B", { accepting: false });
    expect(await pairs("s0")).toBe("BCD");
  });

  it("scores a patient anew who comes back after their pairs were archived", async () => {
    const { api, clock, pairs, update } = await start();
    await api("DELETE", "/patients/d0");
    clock.ms += 100 * DAY_MS;
    await update({ providers: hire("E,Dr. Eng,9,yes,01602,English,Aetna,18,,,") });
    expect(await pairs("d0")).toBe("");
    await api("POST", "/patients/d0/reinstate", {});
    expect(await pairs("d0")).toBe("BCDE");
  });

  it("pairs a specialist with everyone once staff open their panel", async () => {
    const providers = PROVIDERS.replace("end_date", "specialty").replace("18,,,", "18,,,Dermatology");
    const { api, pairs, update } = await start({ providers, accept: "all" });
    expect(await pairs("n0")).toBe("BD");
    await api("PATCH", "/providers/C", { accepting: true });
    await update({ providers, patients: people(row("n1")) });
    expect([await pairs("n0"), await pairs("n1")]).toEqual(["BCD", "BCD"]);
  });

  it("brings a panel up to date when a departure that was held is published", async () => {
    const { api, clock, pairs } = await start();
    await api("POST", "/cohorts", { id: "later", occasion: "departure", providerId: "A", hold: true });
    clock.ms += 200 * DAY_MS;
    expect((await api("POST", "/publish", { cohort: "later" })).status).toBe(200);
    expect(await pairs("a0")).toBe("ABCD");
  });

  it("keeps the old facts where a roster breaks off before the ledger has it", async () => {
    const { gateway, state, facts } = await start();
    const input = {
      patients: { name: "p.csv", bytes: Buffer.from("patient_id,insurance\nd0,Medicaid") },
      today: "2090-03-01",
    };
    const stale = { ...gateway, log: { ...gateway.log, append: () => Promise.reject(new Error("killed")) } };
    const update = { ...updateRoster.input.parse({}), source: { input, read: readClinic } };
    await expect(updateRoster.run(stale, await state(), update)).rejects.toThrow("killed");
    expect((await facts("d0")).plans).toEqual(["Aetna"]);
    await updateRoster.run(gateway, await state(), update);
    expect((await facts("d0")).plans).toEqual(["Medicaid"]);
  });

  it("still takes JSON, and a settled patient with no pairs", async () => {
    const { api, providerOf } = await start();
    const patients = [{ id: "j0", providerId: "C" }, { id: "j1" }];
    const quality = [{ patientId: "j1", providerId: "B", quality: 0.5 }];
    expect((await api("POST", "/patients", { patients, quality })).body.added).toEqual(["j0", "j1"]);
    expect(await providerOf("j0")).toBe("C");
  });
});
