/** What a campaign does with no flag given, up to its close. */
import { afterAll, beforeAll, expect, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { type Env, empanel, empanelJson, type Served, serve, TOKEN } from "../support/cli.ts";
import { rosterFlags } from "../support/roster.ts";

const usual = (...args: Parameters<typeof clinic>) => ({
  ...clinic(...args),
  policy: undefined,
  placeEveryone: undefined,
});

onBothBackends("the defaults", (fresh) => {
  let env: Env;
  let server: Served;
  let api: ReturnType<typeof client>;
  const campaign = (...args: string[]) =>
    empanel(["campaign", ...args], { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });

  beforeAll(async () => {
    env = fresh();
    server = await serve(env);
    api = client(server.url);
  });
  afterAll(async () => {
    await server.stop();
    expect(await empanelJson(["verify"], env)).toMatchObject({ ok: true });
  });

  it("place everyone and have live menus, unless a policy is named or they are turned off", async () => {
    const cases = [
      [{}, true, true],
      [{ policy: "optimized" }, true, false],
      [{ policy: "top", liveMenus: true }, true, true],
      [{ placeEveryone: false }, false, true],
      [{ placeEveryone: false, liveMenus: false }, false, false],
    ] as const;
    for (const [index, [given, placeEveryone, liveMenus]] of cases.entries()) {
      const { settings } = await api.create({ ...usual(`kind-${index}`, 2, { A: 2 }), ...given, synthetic: true });
      expect(settings, JSON.stringify(given)).toMatchObject({ placeEveryone, liveMenus });
    }
    const replan = async (body: object) => {
      await api.call("POST", "/kind-0/rounds", body);
      return (await api.reach("kind-0", "open")).settings;
    };
    expect(await replan({ menuSize: 2 })).toMatchObject({ placeEveryone: true, liveMenus: true });
    expect(await replan({ policy: "top" })).toMatchObject({ placeEveryone: true, liveMenus: false });
  });

  it("give every patient a provider, by create and close alone", async () => {
    const created = await campaign("create", "plain", ...rosterFlags(), "--effort", "0.01");
    expect([created.status, created.stdout]).toEqual([0, expect.stringMatching(/^Without a provider: (\d+) of \1 /)]);
    expect((await api.get("/plain")).settings).toMatchObject({ placeEveryone: true, liveMenus: true });
    for (const _ of ["once", "again"]) {
      const closed = await campaign("close", "plain");
      expect([closed.status, closed.stdout]).toEqual([0, expect.stringMatching(/^Without a provider: 0 of /)]);
    }
    expect((await api.get("")).items).toMatchObject([{ id: "plain", withoutProvider: 0, stage: "closed" }]);
  });

  it("refuse a close that would leave anyone, and change nothing", async () => {
    await api.create(usual("short", 3, { A: 2 }));
    const refused = await api.call("POST", "/short/close");
    expect([refused.status, refused.body.code]).toEqual([409, "patients-left"]);
    expect(await campaign("close", "short")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/1 patient cannot be placed.*--assign-remaining/),
    });
    expect(await api.get("/short")).toMatchObject({ stage: "open", withoutProvider: 3 });
    await api.call("PATCH", "/short/providers/A", { capacity: 3 });
    expect((await api.call("POST", "/short/close")).body).toMatchObject({ stage: "closed", withoutProvider: 0 });
  });

  it("close all the same when told either way, and once for one key", async () => {
    await api.create(usual("some", 3, { A: 2 }));
    const close = (key: string) =>
      api.call("POST", "/some/close", { assignRemaining: true }, { "idempotency-key": key });
    for (const _ of ["once", "again"])
      expect((await close("k")).body).toMatchObject({ stage: "closed", withoutProvider: 1 });
    expect((await close("other")).status).toBe(409);

    await api.create(usual("none", 3, { A: 3 }));
    expect((await campaign("close", "none", "--no-assign-remaining")).stdout).toMatch(/^Without a provider: 3 of 3/);
  });

  it("answer each of several closes that come at once", async () => {
    await api.create(usual("together", 20, { A: 10, B: 10 }));
    const answers = await Promise.all([1, 2, 3, 4].map(() => api.call("POST", "/together/close")));
    for (const { body } of answers) expect(body).toMatchObject({ stage: "closed", withoutProvider: 0 });
  });

  it("count the patients of a draft, and of a cohort's draft, as left", async () => {
    await api.create(usual("held", 1, { A: 3 }, { hold: true }));
    expect((await api.call("POST", "/held/close")).body.code).toBe("patients-left");
    await api.call("POST", "/held/publish");
    const quality = [{ patientId: "Q1", providerId: "A", quality: 1 }];
    await api.call("POST", "/held/patients", { quality, cohort: "lee", hold: true });
    expect((await api.call("POST", "/held/close")).body).toMatchObject({
      code: "patients-left",
      detail: expect.stringContaining("cohort"),
    });
    expect(await api.get("/held")).toMatchObject({ stage: "open", withoutProvider: 1 });
  });

  it("place the rest at a close while a new round is still a draft", async () => {
    await api.create(usual("again", 2, { A: 2 }));
    await api.call("POST", "/again/rounds", { hold: true });
    await api.reach("again", "draft");
    expect((await api.call("POST", "/again/close")).body).toMatchObject({ stage: "closed", withoutProvider: 0 });
  });

  it("leave the paper's model whole: a close places nobody, or if asked only the silent", async () => {
    for (const [id, body, assigned] of [
      ["paper", {}, 0],
      ["silent", { assignRemaining: true }, 1],
    ] as const) {
      await api.create(clinic(id, 2, { A: 1, B: 2 }, { menuSize: 1 }));
      await api.respond(id, "P1", []);
      expect((await api.call("POST", `/${id}/close`, body)).body).toMatchObject({
        stage: "closed",
        metrics: { assigned },
      });
      expect((await api.get(`/${id}/patients/P1`)).status).toBe("declined");
    }
  });
});
