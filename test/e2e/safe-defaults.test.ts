/** What no operator should have to remember. */
import { chmodSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "@photostructure/sqlite";
import { expect, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { onBothBackends, servers } from "../support/backends.ts";
import { embedded, empanel, empanelJson, newFolder, serve, TOKEN } from "../support/cli.ts";
import { visit } from "../support/patient-page.ts";

const SMALL_STRESS = "stress --campaigns 1 --patients 50 --providers 5 --rate 0".split(" ");

onBothBackends("a link", (fresh) => {
  it("outlasts the admin token, and moves with its secret", async () => {
    const env = fresh();
    const together = await Promise.all([serve(env), serve(env, ["--only", "gateway"])]);
    const api = client(together[0].url);
    await api.create(clinic("c", 1, { A: 1 }));
    const { pathname } = new URL((await api.get("/c/invitations")).items[0].link);
    expect((await visit(together[1].url + pathname)).choices).toEqual(["A"]);
    for (const server of together) await server.stop();
    const statusAt = async (settings: object) => {
      const server = await serve({ ...settings });
      const { status } = await visit(server.url + pathname);
      await server.stop();
      return status;
    };
    expect(await statusAt({ ...env, EMPANEL_ADMIN_TOKEN: "another-token-for-tests" })).toBe(200);

    const [file, elsewhere] = [join(newFolder(), "c.jsonl"), embedded()];
    await empanelJson(["backup", "c", "--out", file], env);
    await empanelJson(["restore", file], elsewhere);
    expect(await statusAt(elsewhere), "the admin token alone cannot make it").toBe(404);
    const { secret } = await empanelJson(["link-secret"], env);
    expect(await statusAt({ ...elsewhere, EMPANEL_LINK_SECRET: secret })).toBe(200);
  });
});

it("does and shows nothing for the admin token while the audit trail cannot be written", async () => {
  const env = embedded();
  const server = await serve(env);
  const api = client(server.url);
  await api.create(clinic("c", 1, { A: 1 }));
  const trail = new DatabaseSync(join(env.EMPANEL_DATA, "audit.db"));
  trail.exec("CREATE TRIGGER full BEFORE INSERT ON records BEGIN SELECT RAISE(FAIL, 'the disk is full'); END");
  for (const method of ["DELETE", "GET"])
    expect((await api.call(method, "/c/patients/P1")).body, method).toMatchObject({ status: 503, code: "unrecorded" });
  trail.exec("DROP TRIGGER full");
  trail.close();
  expect((await api.get("/c")).metrics.patients).toBe(1);

  expect((await api.call("DELETE", "/c/patients/P1/match")).status).toBe(409);
  expect((await api.call("DELETE", "/c/patients/P1")).status).toBe(200);
  const { items } = await empanelJson(["audit", "--patient", "P1"], {
    EMPANEL_URL: server.url,
    EMPANEL_ADMIN_TOKEN: TOKEN,
  });
  expect(items.map(({ action, detail }) => [action, detail])).toEqual([
    ["withdraw", undefined],
    ["release", "refused"],
  ]);
  await server.stop();
});

it("lets only their owner read the data, and what commands write", async () => {
  const [env, out] = [embedded(), newFolder()];
  chmodSync(env.EMPANEL_DATA, 0o755);
  const openToOthers = (folder: string) =>
    readdirSync(folder).filter((name) => statSync(join(folder, name)).mode & 0o077);
  const server = await serve(env);
  await client(server.url).create(clinic("c", 1, { A: 1 }));
  const asAdmin = { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN };
  for (const [command, file] of [
    ["export", "list.xlsx"],
    ["invitations", "links.csv"],
  ])
    await empanelJson(["campaign", command, "c", "--out", join(out, file)], asAdmin);
  await empanelJson(["backup", "c", "--out", join(out, "c.jsonl")], env);
  expect([readdirSync(out).length, openToOthers(out), openToOthers(env.EMPANEL_DATA)]).toEqual([3, [], []]);
  await server.stop();

  chmodSync(join(env.EMPANEL_DATA, "log.db"), 0o644);
  await (await serve(env)).stop();
  expect(openToOthers(env.EMPANEL_DATA)).toEqual([]);
});

it("keeps a stress test out of the data folder unless that is named", async () => {
  const folder = newFolder();
  mkdirSync(join(folder, "tmp"));
  expect(await empanelJson(SMALL_STRESS, { TMPDIR: join(folder, "tmp") }, folder)).toMatchObject({ ok: true });
  expect(readdirSync(folder, { recursive: true })).toEqual(["tmp"]);
  await empanelJson([...SMALL_STRESS, "--data", "kept"], {}, folder);
  expect(readdirSync(join(folder, "kept"))).toContain("log.db");
});

it.skipIf(!servers)("keeps a stress test out of the real topics unless they are named", async () => {
  const env = { EMPANEL_KAFKA: servers.kafka, EMPANEL_REDIS: servers.redis, EMPANEL_PARTITIONS: "2" };
  const [id] = (await empanelJson(SMALL_STRESS, env)).campaignIds;
  const backUp = (...flags: string[]) => empanel(["backup", id, "--out", join(newFolder(), "b.jsonl"), ...flags], env);
  expect([(await backUp()).status === 0, (await backUp("--topic-prefix", "empanel.stress")).status]).toEqual([
    false,
    0,
  ]);
});
