import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { eventLines } from "@empanel/campaigns";
import { exampleClinic } from "@empanel/intake";
import { createLogger, openBackend } from "@empanel/transport";
import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, describe, expect, it } from "vitest";

const EMPANEL = fileURLToPath(new URL("../../dist/empanel.js", import.meta.url));
const ROSTERS = "--patients patients.csv --providers providers.csv";
const SMALL = "--quality quality.csv --responses log.csv";

const folder = mkdtempSync(join(tmpdir(), "empanel-analysis-"));
const read = (name: string): string => readFileSync(join(folder, name), "utf8");
const rowsOf = (name: string): Record<string, string>[] => parse(read(name), { columns: true, bom: true });
const write = (name: string, content: string | Uint8Array): void => writeFileSync(join(folder, name), content);

function empanel(line: string) {
  return spawnSync(process.execPath, [EMPANEL, ...line.split(" ")], { cwd: folder, encoding: "utf8" });
}

function json(line: string) {
  const { status, stdout, stderr } = empanel(`${line} --json`);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

async function exported(data: string, campaignId: string): Promise<string> {
  const backend = await openBackend({ kind: "embedded", dataDir: join(folder, data) }, createLogger("silent"));
  let text = "";
  for await (const lines of eventLines(backend.log, campaignId)) text += lines;
  await backend.close();
  return text;
}

beforeAll(() => {
  const { patients, providers } = exampleClinic();
  for (const { name, bytes } of [patients, providers]) write(name, bytes);
  write("quality.csv", "patient_id,D1,D2\nP1,0.9,0.5\nP2,0.8,0.6\nP3,0.7,0.3\n");
  const log = [
    "patient_id,provider_id,responded_at,response_id",
    "P1,D1|D2,2026-03-02T09:30:00-05:00,a",
    "P2,D1|D2,2026-03-02T15:00:00+01:00,",
    "P3,D1,yesterday,b",
    "P1,D1|D2,2026-03-02T14:31:00Z,a",
    "P3,D2,2026-03-02T14:32:00Z,a",
  ];
  write("log.csv", log.join("\n"));
});
afterAll(() => rmSync(folder, { recursive: true }));

describe("replay", () => {
  it("gives the assignments of run byte for byte, from its files and from its events", async () => {
    const ran = json(
      `run ${ROSTERS} --policy top --no-place-everyone --temperature 0.1 --outside-option 0.5 --data ran --out run`,
    );
    const metrics = { matchRate: ran.matchRate, matchQuality: ran.matchQuality, outcomes: ran.outcomes };
    expect(ran.outcomes.declined * ran.outcomes.unavailable).toBeGreaterThan(0);

    write("responses.gz", gzipSync(read("run/responses.csv")));
    const files = `${ROSTERS} --menus run/menus.csv --responses responses.gz`;
    const replayed = json(`replay ${files} --out files --what-if bipartite --report replay.html`);
    expect(replayed).toMatchObject({ ...metrics, whatIf: { estimate: true, settings: { menuSize: 5 } } });
    expect(JSON.parse(read("files/summary.json"))).toEqual(replayed);
    expect(read("files/assignments.csv")).toBe(read("run/assignments.csv"));
    expect(read("replay.html")).toContain("This is an estimate.");

    const events = await exported("ran", ran.campaignId);
    write("events.jsonl", events);
    expect(json("replay --responses events.jsonl --out events --data copy")).toMatchObject(metrics);
    expect(read("events/assignments.csv")).toBe(read("run/assignments.csv"));
    expect((await exported("copy", ran.campaignId)).split("\n")).toHaveLength(events.split("\n").length);
  });

  it("orders across time zones, and accounts for every row", () => {
    expect(empanel(`replay ${SMALL} --out small`).stdout).toMatch(/Unreadable +│ +1 /);
    expect(rowsOf("small/outcomes.csv").map(({ row, outcome, provider_id }) => [row, outcome, provider_id])).toEqual([
      ["2", "matched", "D2"],
      ["3", "matched", "D1"],
      ["4", "unreadable", ""],
      ["5", "repeat", ""],
      ["6", "rejected", ""],
    ]);
  });

  it("goes on in a pipeline from --until, and a second replay changes nothing", async () => {
    const early = json(`replay ${SMALL} --data live --until 2026-03-02T14:10:00Z`);
    expect(early).toMatchObject({ matched: 1, rows: { skipped: 3 } });
    const whole = json(`replay ${SMALL} --data live --speed 6000`);
    expect(whole).toMatchObject({ matched: 2, campaignId: early.campaignId });
    const events = await exported("live", whole.campaignId);
    expect(events.match(/response-decided|campaign-closed/g)).toEqual([
      ...Array(3).fill("response-decided"),
      "campaign-closed",
    ]);
    expect(json(`replay ${SMALL} --data live`)).toEqual(whole);
    expect(await exported("live", whole.campaignId)).toBe(events);
  });

  it.each([
    [`${SMALL} --speed 2`, "--speed paces a live pipeline"],
    ["--quality quality.csv --responses untimed.csv --until 2026-03-02", "--until needs times"],
    [`${SMALL} --report log.csv`, "is an input file"],
  ])("refuses %s", (options, message) => {
    write("untimed.csv", "patient_id,provider_id\nP1,D1\n");
    expect(empanel(`replay ${options}`)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

it("compare breaks its forecast down by a roster column", () => {
  const options = "--policies bipartite --menu-sizes 5 --group-by language --report compare.html";
  const { policies, breakdowns } = json(`compare ${ROSTERS} ${options}`);
  expect(policies).toMatchObject([
    { name: "bipartite", matchRate: { mean: expect.closeTo(0.5 * (156 / 240), 2) } },
    { name: "top" },
  ]);
  expect(breakdowns[0].groups.reduce((sum: number, group: { patients: number }) => sum + group.patients, 0)).toBe(240);
  expect(read("compare.html")).toContain("Who is served worse, by language");
});

it("study writes the figures and numbers, and reports the claims that fail", () => {
  const { claims } = json("study --seeds 2 --orders 200 --effort 0.01 --out study");
  expect(claims.filter((claim: { figure?: number }) => claim.figure)).toHaveLength(11);
  expect(read("study/claims.md")).toMatch(/also holds over top \| \*\*did not hold\*\*/);
  for (const figure of [1, 2, 3]) expect(read(`study/figure-${figure}.svg`)).toContain("unlimited greedy");

  const results = rowsOf("study/results.csv");
  expect(results).toHaveLength(25 * 7);
  // Bipartite menus match every responder who has one, so the rate is p times the share of patients with a place.
  for (const { patients, providers, response_rate, match_rate } of results.filter(
    ({ policy }) => policy === "bipartite",
  )) {
    const expected = Number(response_rate) * Math.min(1, Number(providers) / Number(patients));
    expect(Math.abs(Number(match_rate) - expected)).toBeLessThan(0.04);
  }
});
