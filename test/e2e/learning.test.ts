/** Learning, through the command, the API and the dashboard. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom } from "@empanel/matching";
import { afterAll, expect, it } from "vitest";
import { parse } from "yaml";
import { choicesBy, rosters, scored, WISHES } from "../../packages/analysis/test/rosters.ts";
import { client } from "../support/api.ts";
import { embedded, empanel, empanelJson, killAll, newFolder, serve, TOKEN } from "../support/cli.ts";

const folder = newFolder();
const FILES = rosters(600, 12, 70, 1);
const INPUT = Object.entries(FILES).flatMap(([name, text]) => {
  writeFileSync(join(folder, `${name}.csv`), text);
  return [`--${name}`, `${name}.csv`];
});
const truth = await scored(FILES, { weights: WISHES });
const run = (...words) => empanelJson(words, {}, folder);

afterAll(killAll);

it("writes a scoring file from a log, which plan and compare read as it is", async () => {
  const rows = choicesBy(
    truth,
    truth.patientIds.map(() => [...truth.providerIds.keys()]),
    { responseRate: 0.8, temperature: 0.1 },
  );
  writeFileSync(
    join(folder, "log.csv"),
    ["patient_id,choices", ...rows.map(({ patientId, choices }) => `${patientId},${choices.join("|")}`)].join("\n"),
  );
  writeFileSync(join(folder, "own.yaml"), "Weights: { distance: 50 }\nrules: { max_miles: 100 }\n");
  const own = [...INPUT, "--scoring", "own.yaml"];
  const summary = await run(
    "replay",
    ...own,
    "--responses",
    "log.csv",
    "--learn",
    "learned.yaml",
    "--group-by",
    "language",
    "--report",
    "report.html",
  );
  expect(summary.responseByGroup[0].groups).toHaveLength(3);
  expect(readFileSync(join(folder, "report.html"), "utf8")).toMatch(/Who responds less.*What patients wanted/s);
  const learned = parse(readFileSync(join(folder, "learned.yaml"), "utf8"));
  expect(learned).toEqual({ ...summary.learned.scoring, rules: { max_miles: 100 } });
  expect(learned.weights.gender).toBeGreaterThan(learned.weights.distance);

  const quick = ["--effort", "0.05", "--menu-size", "2"];
  expect((await run("plan", ...INPUT, "--scoring", "learned.yaml", ...quick)).settings.temperature).toBe(
    learned.temperature,
  );
  const { policies } = await run(
    "compare",
    ...own,
    "--learned",
    "learned.yaml",
    "--policies",
    "optimized",
    "--menu-sizes",
    "2",
    ...quick,
  );
  const [first, second] = ["unlearned", "optimized"].map(
    (wanted) => policies.find(({ name }) => name === wanted).matchQuality,
  );
  expect(second.low).toBeGreaterThan(first.high);
});

it("learns from a campaign's own choices alone, and tells its two rounds apart", async () => {
  const server = await serve(embedded());
  const [api, env] = [client(server.url), { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN }];
  const campaign = (...words) => empanelJson(["campaign", ...words], env, folder);
  await campaign("create", "c", ...INPUT, "--accept", "no-departing-provider", "--effort", "0.01");
  const random = createRandom(1);
  const ranked = choicesBy(
    truth,
    truth.patientIds.map(() => [...truth.providerIds.keys()]),
    { responseRate: 1, temperature: 0.1 },
  );
  let waiting = ranked;
  for (const round of [1, 2]) {
    if (round === 2) await api.call("POST", "/c/rounds", {}).then(() => api.reach("c", "open"));
    const answering = waiting.filter(() => random.next() < 0.5);
    waiting = waiting.filter((one) => !answering.includes(one));
    for (const { patientId, choices } of answering) {
      const { menu } = await api.get(`/c/patients/${patientId}`);
      await api.respond("c", patientId, [choices.find((id) => menu.includes(id))]);
    }
  }
  await campaign("place-rest", "c");
  await campaign("export", "c", "--what", "events", "--out", "events.jsonl");
  const summary = await run(
    "replay",
    "--responses",
    "events.jsonl",
    "--learn",
    "learned.json",
    "--group-by",
    "priority",
  );
  for (const { low, high } of [summary.responseRate, ...summary.rounds.map((round) => round.responseRate)])
    expect([low < 0.5, high > 0.5]).toEqual([true, true]);
  expect(summary.rounds).toHaveLength(2);
  expect(summary.learned.choices).toBe(600 - waiting.length);
  expect(Math.abs(summary.learned.scoring.weights.gender - WISHES.gender)).toBeLessThan(10);
  expect((await api.get("/c/learned")).scoring).toEqual(JSON.parse(readFileSync(join(folder, "learned.json"), "utf8")));
  expect((await empanel(["replay", "--responses", "events.jsonl", "--group-by", "zip"], {}, folder)).stderr).toContain(
    "give the rosters",
  );

  const login = await fetch(`${server.url}/login`, {
    method: "POST",
    body: new URLSearchParams({ token: TOKEN }),
    redirect: "manual",
  });
  const page = async (path: string) =>
    (await fetch(server.url + path, { headers: { cookie: login.headers.get("set-cookie") } })).text();
  expect(await page("/new")).toContain('href="/new?learnFrom=c"');
  expect(await page("/new?learnFrom=c")).toMatch(
    new RegExp(`name="weight.gender"[^>]*value="${Math.ceil(summary.learned.scoring.weights.gender)}"`),
  );
  await server.stop();
});
