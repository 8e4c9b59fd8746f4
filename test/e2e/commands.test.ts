/** The commands, as a user runs them. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { partitionOf } from "@empanel/pipeline";
import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { freePort } from "../../infra/stack/process.ts";
import { servers } from "../support/backends.ts";
import { distributed, embedded, empanel, empanelJson, newFolder, ROOT, ROSTERS, serve, TOKEN } from "../support/cli.ts";
import { readAll, withBackend } from "../support/log.ts";

const WPI = join(ROOT, "../shared/data/wpi-2017-2018");
const folder = newFolder();
const read = (name: string) => readFileSync(join(folder, name), "utf8");
const rowsOf = (name: string) => parse(read(name), { columns: true, bom: true });
const json = (args: string[], env = embedded()) => empanelJson(args, env, folder);

writeFileSync(join(folder, "quality.csv"), "patient,A,B\nP1,0.9,0.8\nP2,0.7,\nP3,0.2,\nP4,,\n");
writeFileSync(join(folder, "places.csv"), "provider_id,capacity\nA,1\nB,0\n");
writeFileSync(join(folder, "summary.json"), "{}");
writeFileSync(join(folder, "bad.csv"), "patient,A,B\nP1,0.9,-1\nP2,x,1\n");

describe("plan and run", () => {
  it("treat zero capacity, an empty menu and too few places as ordinary", async () => {
    const input = ["--quality", "quality.csv", "--providers", "places.csv", "--response-rate", "1"];
    const [plan, run] = await Promise.all([
      json(["plan", ...input, "--out", "menus.csv"]),
      json(["run", ...input, "--no-place-everyone", "--no-live-menus", "--out", "small"]),
    ]);
    expect(plan.withoutMenu.map(({ patientId }) => patientId)).toEqual(["P2", "P3", "P4"]);
    expect([run.matchRate, run.matchQuality, plan.matchRate]).toEqual([0.25, 0.225, 0.25]);
    expect(read("small/menus.csv")).toBe(read("menus.csv"));
    expect(rowsOf("small/assignments.csv").map(({ status }) => status)).toEqual([
      "matched",
      "no-menu",
      "no-menu",
      "no-menu",
    ]);
  });

  it.skipIf(!existsSync(WPI))(
    "reach the optimum of real ratings (skipped where ../shared/data is absent)",
    async () => {
      const input = [
        "--quality",
        join(WPI, "student_preference.csv"),
        "--providers",
        join(WPI, "project_capacity.csv"),
      ];
      await json(["run", ...input, "--policy", "bipartite", "--response-rate", "1", "--out", "wpi"]);
      expect(rowsOf("wpi/assignments.csv").reduce((sum, { quality }) => sum + Number(quality), 0)).toBe(906.5);
    },
  );

  it.skipIf(!servers)("write the same files on both backends, with services that run apart", async () => {
    const args = ["run", ...ROSTERS, "--policy", "grouping", "--response-rate", "0.9", "--seed", "1"];
    const env = distributed(servers);
    const apart = await Promise.all(
      ["menu-publisher", "availability-ledger,metrics"].map((only) => serve(env, ["--only", only])),
    );
    await Promise.all([json([...args, "--out", "a"]), json([...args, "--out", "b", "--external"], env)]);
    for (const name of ["menus.csv", "responses.csv", "assignments.csv", "summary.json"])
      expect(read(`b/${name}`)).toBe(read(`a/${name}`));
    for (const { url } of apart) expect((await fetch(`${url}/readyz`)).status).toBe(200);
    expect(await Promise.all(apart.map((service) => service.stop()))).toEqual([0, 0]);
    expect(await json(["verify"], env)).toMatchObject({ ok: true, campaigns: 1, metricsCompared: 1 });
  });
});

it("verify fails on a log in which a place was given twice", async () => {
  const env = embedded();
  await json(["run", "--quality", "quality.csv", "--response-rate", "1", "--policy", "top", "--campaign", "c"], env);
  await withBackend(env, async ({ log }) => {
    const events = (await readAll(log, "events")).map(({ value }) => JSON.parse(value));
    const match = events.find(({ data }) => data.providerId === "A");
    const forged = {
      ...match,
      sequence: `${events.length + 1}`.padStart(12, "0"),
      data: { ...match.data, responseId: "x", patientId: "P4" },
    };
    await log.append("events", partitionOf("c", log.partitions), [{ key: "c", value: JSON.stringify(forged) }]);
  });
  expect(await empanel(["verify"], env)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("over-capacity: c: A has 2 patients"),
  });
});

it("verify fails on records that were read and left no trace", async () => {
  const env = embedded();
  const response = JSON.stringify({ campaignId: "c", responseId: "r", patientId: "P1", choices: [] });
  await withBackend(env, async ({ log }) => {
    await log.append(
      "responses",
      0,
      [response, "not JSON"].map((value) => ({ key: null, value })),
    );
    const skipAll = async ({ partition, commit }) => commit(await log.end("responses", partition));
    await log.share("relay", "responses", skipAll, new AbortController().signal);
  });
  const { status, stdout } = await empanel(["verify", "--json"], env);
  expect([status, JSON.parse(stdout).violations]).toEqual([
    1,
    expect.arrayContaining([
      { campaignId: "c", kind: "lost-record", detail: "responses/0/0 never reached the ledger" },
      { campaignId: "", kind: "lost-record", detail: "responses/0/1 is bad, and has no dead letter" },
    ]),
  ]);
});

it.each([
  [["plan", "--quality", "bad.csv"], /bad\.csv, row 2, column B.*\n.*bad\.csv, row 3, column A/],
  [["plan", "--quality", "quality.csv", "--response-rate", "1.5"], /--response-rate.*from 0 to 1/],
  [["plan", "--quality", "quality.csv", "--out", "quality.csv"], /is an input file/],
  [["compare", ...ROSTERS, "--learned", "summary.json", "--report", "summary.json"], /is an input file/],
  [["run", ...ROSTERS, "--scoring", "summary.json", "--out", "."], /is an input file/],
  [["backup", "c", "--out", "c.jsonl", "--directory", "./c.jsonl"], /must name two files/],
  [["serve", "--send-rate", "0"], /--send-rate.* It must be a number above 0\./],
  [["serve", "--idle-minutes", "721"], /--idle-minutes.* It must be a number above 0, and at most 720\./],
  [["serve", "--erase-after-days", "soon"], /--erase-after-days.* It must be a number, 0 or more\./],
  [["run", "--quality", "quality.csv", "--kafka", "127.0.0.1:9"], /needs both/],
  [["serve", "--only", "ledger"], /must be some of menu-publisher, availability-ledger/],
  [["verify", "--data", "nowhere"], /holds no log/],
])("refuses %j with exit status 2", async (args, message) => {
  expect(await empanel(args, {}, folder)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

it.skipIf(!servers)("says in one line that Kafka or Redis is unreachable", async () => {
  const closed = `127.0.0.1:${await freePort()}`;
  const [kafka, redis] = await Promise.all(
    [{ EMPANEL_KAFKA: closed }, { EMPANEL_REDIS: closed }].map((change) =>
      empanel(["serve", "--only", "metrics"], { ...distributed(servers), ...change }),
    ),
  );
  expect(kafka).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: Cannot reach Kafka at 127[^\n]*\n$/),
  });
  expect(redis).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: Cannot reach Redis at 127[^\n]*\n$/),
  });
});

it("stress hosts a gateway of its own, and reports an audited run", async () => {
  const report = await json([
    "stress",
    "--via",
    "http",
    "--campaigns",
    "1",
    "--patients",
    "200",
    "--rate",
    "0",
    "--malformed",
    "0.1",
  ]);
  expect(report).toMatchObject({ ok: true, records: 200 });
  expect(report.malformed).toBeGreaterThan(0);
});

it("campaign takes two spreadsheets to a final list", async () => {
  const server = await serve(embedded());
  const env = { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN };
  const campaign = (...args: string[]) => json(["campaign", ...args], env);
  expect(await campaign("create", "spring", ...ROSTERS, "--policy", "top", "--hold")).toMatchObject({ stage: "draft" });
  await campaign("publish", "spring");
  await campaign("invitations", "spring", "--out", "invitations.csv");
  expect(rowsOf("invitations.csv")).toHaveLength(240);
  const [{ patientId, offers }] = (await campaign("export", "spring", "--what", "menus")).items;
  expect(await campaign("respond", "spring", patientId, offers[0].providerId)).toMatchObject({ outcome: "matched" });
  const cut = ["capacity", "spring", offers[0].providerId, "0"];
  expect(await empanel(["campaign", ...cut], env)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("would lose their place"),
  });
  expect((await campaign(...cut, "--release")).released).toEqual([patientId]);
  expect(await campaign("new-round", "spring", "--menu-size", "2")).toMatchObject({
    round: 2,
    settings: { policy: "top", menuSize: 2 },
  });
  const { metrics } = await campaign("close", "spring", "--assign-remaining");
  const list = parse((await empanel(["campaign", "export", "spring"], env)).stdout, { columns: true });
  expect(list.filter(({ status }) => status === "assigned")).toHaveLength(metrics.assigned);
  expect(metrics.assigned).toBeGreaterThan(100);
  await server.stop();
});

it("ends the demo with everyone placed, and with about as many households together as its forecast says", async () => {
  const { patients, matched, assigned, households, forecast } = await json(["demo"]);
  expect(matched + assigned).toBe(patients);
  expect(Math.abs(households.together - forecast.households.together.mean)).toBeLessThan(0.2 * households.total);
});
