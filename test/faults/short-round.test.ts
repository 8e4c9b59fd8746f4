/** Faults one at a time, under load, and each followed by the audit. `npm run chaos` is the long round. */
import { Redis } from "ioredis";
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { empanelJson, killAll } from "../support/cli.ts";
import { readAll, withBackend } from "../support/log.ts";
import { type Deployment, deployDistributed, deployEmbedded } from "./deployment.ts";
import { underLoad } from "./load.ts";

afterAll(killAll);

function survives(deploy: () => Promise<Deployment>, faults: [name: string, seconds: number][]): () => Deployment {
  let deployment: Deployment;
  beforeAll(async () => {
    deployment = await deploy();
  });
  afterAll(() => deployment?.stop());
  it.each(faults)("loses nothing with %s", async (name, seconds) => {
    const load = {
      seed: faults.findIndex(([other]) => other === name),
      rate: 150,
      seconds,
      whilePlanning: name.includes("publisher"),
    };
    const reports = await underLoad(deployment, load, deployment.faults[name]);
    expect(reports).toMatchObject([{ violations: [] }, { violations: [] }]);
  });
  it("passes verify afterward, on a log with households, cohorts, occasions, live prices and staff's placings", async () => {
    expect(await empanelJson(["verify"], deployment.env)).toMatchObject({
      ok: true,
      campaigns: 5 * faults.length,
      erased: faults.length,
    });
    const events = await withBackend(deployment.env, ({ log }) => readAll(log, "events"));
    const marks = ['"sentBy"', "cohort-opened", "prices-set", "patient-placed", "placing-finished"];
    const ongoing = ["patients-asked", '"ending":"returned"'];
    expect([...marks, ...ongoing].filter((mark) => !events.some(({ value }) => value.includes(mark)))).toEqual([]);
  });
  return () => deployment;
}

describe("the embedded backend", () => {
  survives(deployEmbedded, [
    ["the embedded server killed", 3],
    ["a second server on the same folder, then killed", 5],
    ...(process.platform === "linux" ? [["no room on the disk", 3]] : []),
  ]);
});

describe.skipIf(!inject("hasLocalServers"))("three brokers and Redis", () => {
  const deployed = survives(deployDistributed, [
    ["the availability-ledger killed", 3],
    ["the metrics killed", 3],
    ["the menu-publisher killed", 2],
    ["the gateway killed", 3],
    ["the notifier killed", 2],
    ["a ledger frozen until it loses its partitions", 16],
    ["a ledger that cannot hear the brokers", 16],
    ["a leading broker killed", 8],
    ["Redis killed", 3],
    ["Redis flushed", 2],
  ]);

  it("ends a round at its deadline, and lists its campaigns again, after Redis has lost both", async () => {
    const { url, env, faults } = deployed();
    const api = client(url);
    await api.create(clinic("timed", 1, { A: 1 }));
    await api.call("PUT", "/timed/deadline", { deadline: new Date(Date.now() + 6000).toISOString() });
    const redis = new Redis(env.EMPANEL_REDIS);
    const isQueued = async () =>
      (await redis.keys("*:deadlines:delayed")).length > 0 || (await api.get("/timed")).stage !== "open";
    await expect.poll(isQueued).toBe(true);
    redis.disconnect();
    await faults["Redis flushed"]();
    await api.reach("timed", "round-ended");
    await expect.poll(async () => (await api.get("?synthetic=true")).total).toBe(51);
  });
});
