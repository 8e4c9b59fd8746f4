/** Files that were probably misread reach no patient until they are mended or accepted. */
import { afterEach, beforeEach, expect, it } from "vitest";
import { client } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { type Env, empanel, empanelJson, newFolder, type Served, serve, TOKEN } from "../support/cli.ts";
import { CLINIC, PATIENTS, PROVIDERS, rosterFlags } from "../support/roster.ts";

const [HEADER] = PATIENTS.split("\n");
const withoutCapacity = (providers: string) => providers.replace(/^([^,]*,[^,]*,[^,]*),[^,]*/gm, "$1");
const NO_CAPACITY = withoutCapacity(PROVIDERS);
const snowbird = (id: string) =>
  `${HEADER},status\n${id},Oren,Vale,1970-01-02,English,oren@example.org,,5 Elm Street,Worcester,MA,01607,,,D9,Snowbird\n`;

onBothBackends("a doubt", (fresh) => {
  let env: Env;
  let server: Served;
  let api: ReturnType<typeof client>;
  const campaign = (...args: string[]) =>
    empanel(["campaign", ...args], { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });
  const create = (id: string, files: object, ...flags: string[]) =>
    campaign(
      "create",
      id,
      ...rosterFlags({ clinic: CLINIC, ...files }),
      "--effort",
      "0.01",
      "--keep-contacts",
      ...flags,
    );
  const capacities = async (id: string) => (await api.get(`/${id}/providers`)).items.map(({ capacity }) => capacity);

  beforeEach(async () => {
    env = { ...fresh(), EMPANEL_DIRECTORY_KEY: "a-directory-key-for-tests" };
    server = await serve(env);
    api = client(server.url);
  });
  afterEach(async () => {
    await server.stop();
    expect(await empanelJson(["verify"], env)).toMatchObject({ ok: true });
  });

  it("keeps a campaign a draft, through a new plan and a backup, until it is accepted", async () => {
    const created = await create("c", { providers: NO_CAPACITY });
    expect([created.status, created.stdout]).toEqual([2, expect.stringContaining("publish c --accept no-capacity")]);
    expect((await create("c", { providers: NO_CAPACITY })).status).toBe(2);
    await campaign("new-round", "c");
    expect(await api.get("/c")).toMatchObject({ stage: "draft", round: 0, doubts: ["no-capacity"] });
    expect((await api.call("POST", "/c/publish", { accept: ["partial-export"] })).body).toMatchObject({
      status: 409,
      code: "doubts",
      warnings: [{ code: "no-capacity" }],
    });

    const [file, elsewhere] = [`${newFolder()}/c.jsonl`, { EMPANEL_DATA: newFolder() }];
    await empanelJson(["backup", "c", "--out", file], env);
    await empanelJson(["restore", file], elsewhere);
    const other = await serve(elsewhere);
    expect((await client(other.url).call("POST", "/c/publish")).body.code).toBe("doubts");
    await other.stop();

    expect((await campaign("publish", "c")).status).toBe(2);
    expect((await campaign("publish", "c", "--accept", "no-capacity")).status).toBe(0);
    const published = await api.get("/c");
    expect([published.stage, published.doubts]).toEqual(["open", undefined]);
    expect(published.warnings.map(({ code }) => code)).toContain("no-capacity");
    const update = await campaign("add-patients", "c", ...rosterFlags({ providers: NO_CAPACITY }));
    expect(update.status, "it is remembered").toBe(0);
  });

  it("gives way to mended files, and keeps nothing of the others", async () => {
    const others = `${PATIENTS.replace("José,Ybarrondo", "Someone,Else")}099,Not,Ours,1970-01-02,English,,,1 Way,Worcester,MA,01607,,,D9\n`;
    expect((await create("c", { patients: others.replace("jose@", "else@"), providers: NO_CAPACITY })).status).toBe(2);
    for (const _ of ["once", "again"])
      expect((await create("c", { patients: PATIENTS.replace("jose@example.org", "") })).status).toBe(0);
    const mended = await api.get("/c");
    expect(mended).toMatchObject({ stage: "open", round: 1, metrics: { patients: 7 } });
    expect(mended.warnings.map(({ code }) => code)).not.toContain("no-capacity");
    expect(await capacities("c")).toEqual([4, 2, 4, 0]);
    expect((await api.call("GET", "/c/patients/011/contact")).text).toMatch(/^(?!.*else@).*Ybarrondo/);
    expect((await api.call("POST", "/c/search", { text: "Ours" })).body.items).toEqual([]);
    expect((await create("c", { providers: NO_CAPACITY })).stderr).toContain("Another campaign has the id c");
  });

  it("is put again for other files, and not for the same", async () => {
    const twice = { patients: snowbird("020"), providers: NO_CAPACITY };
    await create("c", twice, "--accept", "no-capacity");
    await create("c", { ...twice, patients: snowbird("021") });
    expect((await api.get("/c")).doubts.sort()).toEqual(["no-capacity", "unknown-status"]);
    await create("c", twice, "--accept", "no-capacity");
    expect((await create("c", twice, "--accept", "unknown-status")).status).toBe(0);
    const update = await campaign("add-patients", "c", ...rosterFlags(twice));
    expect(update.status, "both are remembered").toBe(0);
  });

  it("about a cohort's files changes none of the campaign's own patients, nor does a refused patient", async () => {
    await create("c", {});
    const before = await api.get("/c/patients/011/contact");
    for (const status of ["inactive", "active"]) {
      const patients = snowbird("020") + snowbird("011").split("\n")[1].replace("Snowbird", status);
      const sent = await campaign("add-patients", "c", ...rosterFlags({ patients }), "--cohort", "lee");
      expect([sent.status, sent.stderr]).toEqual([2, expect.stringContaining("Nothing has changed")]);
    }
    const stranger = { id: "011", contact: { email: "else@example.org" }, pairs: [{ providerId: "D1", quality: 1 }] };
    expect((await api.call("POST", "/c/patients", stranger)).status).toBe(409);
    expect(await api.get("/c/patients/011/contact")).toEqual(before);
    expect(await api.get("/c")).toMatchObject({ withoutProvider: 7 });
    const trail = await empanel(["audit"], { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });
    expect(trail.stdout).toContain("refused");
  });

  it("does not give way once something is recorded about a patient", async () => {
    for (const [id, method, path, body] of [
      ["died", "DELETE", "/patients/011", undefined],
      ["refused", "PUT", "/patients/011/contact", { optOut: ["email"] }],
    ] as const) {
      await create(id, { providers: NO_CAPACITY });
      expect((await api.call(method, `/${id}${path}`, body)).status).toBe(200);
      expect((await create(id, {})).stderr, id).toContain("cannot replace it");
      expect((await api.get(`/${id}`)).stage).toBe("draft");
    }
  });

  it("about another campaign's providers ends when that one closes", async () => {
    expect((await create("first", {})).status).toBe(0);
    expect((await create("second", {})).status).toBe(2);
    expect((await create("third", {}, "--accept", "all")).status).toBe(0);
    expect((await api.get("/third")).stage).toBe("open");
    expect((await campaign("publish", "second")).status).toBe(2);
    await campaign("close", "first");
    expect((await campaign("publish", "second")).status).toBe(0);
  });

  it("makes an update change nothing, and keeps a cohort a draft", async () => {
    await create("c", {});
    const update = ["add-patients", "c", ...rosterFlags({ patients: snowbird("020") })];
    expect(JSON.parse((await campaign(...update, "--preview", "--json")).stdout).doubts).toEqual(["unknown-status"]);
    expect(await campaign(...update)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--accept unknown-status"),
    });
    expect((await api.get("/c")).metrics.patients).toBe(7);
    expect((await api.call("POST", "/c/search", { text: "Oren" })).body.items).toEqual([]);

    const patients = snowbird("021").replace("Snowbird", "active");
    const providers = `${PROVIDERS}D4,Dr. Ida Moss,MD,5,01610,female,English,family medicine,Main Street Clinic,508-555-0104\n`;
    const cohort = (files: string) =>
      campaign("add-patients", "c", ...rosterFlags({ patients, providers: files }), "--cohort", "Lee's");
    for (const _ of ["once", "again"]) {
      const held = await cohort(withoutCapacity(providers));
      expect([held.status, held.stdout]).toEqual([
        2,
        expect.stringContaining("--cohort 'Lee'\\''s' --accept no-capacity"),
      ]);
      expect(held.stdout).not.toContain("run create again");
    }
    expect((await campaign("publish", "c", "--cohort", "Lee's")).status).toBe(2);
    expect((await api.get("/c")).cohorts[1]).toMatchObject({ stage: "draft", doubts: ["no-capacity"] });
    expect((await cohort(providers)).status).toBe(0);
    await expect.poll(async () => (await api.get("/c")).cohorts[1].stage).toBe("open");
    expect(await capacities("c")).toEqual([4, 2, 4, 0, 5]);

    expect((await campaign(...update, "--accept", "unknown-status")).status).toBe(0);
    expect((await campaign("add-patients", "c", ...rosterFlags({ patients: snowbird("022") }))).status).toBe(0);
    expect((await api.get("/c")).metrics.patients).toBe(10);
  });
});
