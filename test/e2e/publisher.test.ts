/** What the publisher does after the first plan: prices, forecasts, cohorts and cancellations. */
import { afterAll, beforeAll, expect, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { type Env, empanelJson, type Served, serve } from "../support/cli.ts";

const inHours = (hours: number): string => new Date(Date.now() + hours * 3_600_000).toISOString();

/** Patients with these ids, each of whom has these qualities. */
const pairs = (patientIds: string[], qualities: Record<string, number>) =>
  patientIds.flatMap((patientId) =>
    Object.entries(qualities).map(([providerId, quality]) => ({ patientId, providerId, quality })),
  );

onBothBackends("the publisher", (fresh) => {
  let env: Env;
  let server: Served;
  let api: ReturnType<typeof client>;
  beforeAll(async () => {
    env = fresh();
    server = await serve(env);
    api = client(server.url);
  });
  afterAll(() => server.stop());

  const menuOf = async (id: string, patientId: string) => (await api.get(`/${id}/patients/${patientId}`)).menu;
  const cohortOf = async (id: string, name: string) =>
    (await api.get(`/${id}`)).cohorts.find(({ cohort }) => cohort === name);

  it("lowers a price once the patient who needed the place has chosen another", async () => {
    await api.create({
      id: "prices",
      providers: ["A", "B", "C"].map((id) => ({ id, capacity: id === "A" ? 1 : 5 })),
      quality: [...pairs(["fond"], { A: 1, B: 0.1, C: 0.05 }), ...pairs(["easy", "P3"], { A: 0.6, B: 0.5, C: 0.45 })],
      liveMenus: true,
      responseRate: 1,
      menuSize: 2,
    });
    await api.call("DELETE", "/prices/patients/P3");
    expect(await menuOf("prices", "easy")).toEqual(["B", "C"]);
    await api.respond("prices", "fond", ["B"]);
    await expect.poll(() => menuOf("prices", "easy")).toEqual(["A", "B"]);
  });

  it("renews a draft's forecast when places are added", async () => {
    const draft = await api.create(clinic("draft", 4, { A: 1 }, { hold: true, responseRate: 1 }));
    expect(draft.forecast.matchRate.mean).toBeCloseTo(0.25);
    await api.call("PATCH", "/draft/providers/A", { capacity: 3 });
    await expect.poll(async () => (await api.get("/draft")).forecast.matchRate.mean).toBeCloseTo(0.75);
  });

  it("forecasts a running campaign from its responses, and keeps the plan's own forecast", async () => {
    await api.create(clinic("running", 40, { A: 40 }, { responseRate: 0.1 }));
    for (let patient = 1; patient <= 30; patient++) await api.respond("running", `P${patient}`, ["A"]);
    await api.callWithSoon("PUT", "/running/deadline", "deadline");
    const current = async () => (await api.get("/running")).currentForecast;
    await expect.poll(async () => (await current())?.range.matchRate.high).toBeCloseTo(0.75);
    expect((await current()).responseRate).toBeCloseTo(0.75);
    expect((await api.get("/running")).forecast.matchRate.mean).toBeCloseTo(0.1, 1);
  });

  it("plans a cohort on the places left, renews its draft's forecast, and ends its round at its own deadline", async () => {
    await api.create(clinic("two", 2, { A: 3 }, { responseRate: 1, deadline: inHours(1) }));
    for (const patientId of ["P1", "P2"]) await api.respond("two", patientId, ["A"]);
    const quality = pairs(["Q1", "Q2", "Q3", "Q4"], { A: 1 });
    await api.call("POST", "/two/patients", { quality, cohort: "later", hold: true, deadline: inHours(2) });
    await expect.poll(async () => (await cohortOf("two", "later")).stage).toBe("draft");
    expect((await cohortOf("two", "later")).forecast.matchRate.mean).toBeCloseTo(0.25);
    await api.call("PATCH", "/two/providers/A", { capacity: 4 });
    await expect.poll(async () => (await cohortOf("two", "later")).forecast.matchRate.mean).toBeCloseTo(0.5);

    await api.call("POST", "/two/cohorts/later/publish");
    expect(await api.respond("two", "Q1", ["A"])).toMatchObject({ outcome: "matched" });
    await api.callWithSoon("PUT", "/two/cohorts/later/deadline", "deadline");
    await expect.poll(async () => (await cohortOf("two", "later")).stage).toBe("round-ended");
    expect((await cohortOf("two", "first")).stage).toBe("open");
  });

  it("cancels the plan of a campaign that is closed, so that the next one is made", async () => {
    const capacity = Object.fromEntries(Array.from({ length: 30 }, (_, provider) => [`D${provider}`, 10]));
    // This plan would take far longer than the test may.
    await api.call("POST", "", clinic("endless", 1500, capacity, { policy: "optimized", noise: 0.25, effort: 100 }));
    await expect.poll(async () => (await api.get("/endless")).progress).toBeDefined();
    await api.call("POST", "", clinic("next", 2, { A: 1 }));
    await api.call("POST", "/endless/close");
    await expect.poll(async () => (await api.get("/next")).stage).toBe("open");
    expect(await api.get("/endless")).toMatchObject({ stage: "closed", round: 0 });
  });

  it("keeps an ongoing campaign's times, of which a killed server loses none", async () => {
    const providers = [{ id: "A", capacity: 1 }];
    const ongoing = { placeAfterDays: 1 / 86_400 };
    await api.create({ id: "year", ongoing, providers, quality: pairs(["P1", "P2"], { A: 1 }), effort: 0.01 });
    const size = async () => (await api.get("/year/panels")).items[0].patients;
    await expect.poll(size).toBe(1);
    await api.callWithSoon("PATCH", "/year/providers/A", "startsAt", { capacity: 2 }, 4000);
    await server.stop("SIGKILL");
    server = await serve(env);
    api = client(server.url);
    await expect.poll(size).toBe(2);
  });

  it("leaves live menus working from the last prices while it is down, and a log that passes verify", async () => {
    await server.stop();
    server = await serve(env, ["--only", "gateway,availability-ledger,metrics"]);
    api = client(server.url);
    expect(await menuOf("prices", "easy")).toEqual(["A", "B"]);
    expect(await api.respond("prices", "easy", ["A"], "late")).toMatchObject({ outcome: "matched" });
    await server.stop();
    expect(await empanelJson(["verify"], env)).toMatchObject({ violations: [] });
  });
});
