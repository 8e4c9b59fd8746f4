/** Warnings and workbooks, as a user of the command meets them. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readPast } from "@empanel/intake";
import { expect, it, onTestFinished } from "vitest";
import { embedded, empanel, empanelJson, newFolder, serve, TOKEN } from "../support/cli.ts";

const folder = newFolder();
const inFolder = (name: string) => join(folder, name);
const IDS = ["007", "1E5", "12345678901234567", "3-4"];
const INPUT = ["--patients", "patients.csv", "--providers", "providers.csv"];
const SETTLED = [...INPUT, "--capacity", "9", "--departing", "Dr. Quill", "--strict"];

writeFileSync(inFolder("patients.csv"), ["MRN", ...IDS].join("\n"));
writeFileSync(inFolder("providers.csv"), "id,name\n01,Ada Quill\n02,Bo Fenwick");

it("warnings come first, and --strict ends with status 2 before anything is written", async () => {
  const [plain, strict] = await Promise.all([
    empanel(["plan", ...INPUT], {}, folder),
    empanel(["plan", ...INPUT, "--strict", "--json", "--out", "never.csv"], {}, folder),
  ]);
  expect(plain.status).toBe(0);
  expect(plain.stderr).toMatch(/^Warning \(no-capacity\).*\n.*rows 2, 3.*--capacity/);
  expect(strict.status).toBe(2);
  expect(JSON.parse(strict.stdout).warnings).toMatchObject([
    { code: "no-capacity", count: 2, file: "providers.csv", rows: [2, 3] },
    { code: "no-departing-provider", count: 4 },
  ]);
  expect(() => readFileSync(inFolder("never.csv"))).toThrow("ENOENT");
});

it("plan and run write workbooks whose ids are text", async () => {
  const results = await Promise.all([
    empanelJson(["plan", ...SETTLED, "--out", "plan.xlsx"], {}, folder),
    empanelJson(["run", ...SETTLED, "--response-rate", "1", "--out", "run.xlsx"], embedded(), folder),
  ]);
  expect(results.map(({ warnings }) => warnings)).toEqual([[], []]);
  const input = { patients: inFolder("patients.csv"), providers: inFolder("providers.csv"), today: "2026-01-01" };
  for (const name of ["plan.xlsx", "run.xlsx"]) {
    expect(readFileSync(inFolder(name), "latin1").slice(0, 2)).toBe("PK");
    expect((await readPast({ ...input, menus: inFolder(name) })).menus).toEqual(IDS.map(() => [1]));
  }
  const { rows } = await readPast({ ...input, responses: inFolder("run.xlsx") });
  expect([...rows].map(({ patientId }) => patientId).sort()).toEqual(IDS.toSorted());
});

it("a log of which every row is rejected gets a warning, and no response rate", async () => {
  writeFileSync(inFolder("log.csv"), "MRN,Choice\n007,Eve Marsh");
  const { stdout, stderr } = await empanel(["replay", ...SETTLED.slice(0, -1), "--responses", "log.csv"], {}, folder);
  expect(stderr).toMatch(/^Warning \(unknown-choice\).*Eve Marsh/);
  expect(stdout).toContain("Replayed 1 row");
  expect(stdout).not.toContain("--response-rate");
});

it("uploads a folder without the hidden files that macOS leaves in it", async () => {
  mkdirSync(inFolder("export"));
  writeFileSync(inFolder("export/Patient.ndjson"), '{"resourceType":"Patient","id":"p1"}\n');
  writeFileSync(inFolder("export/._Patient.ndjson"), "\0\x05\x16\x07\0\x02\0\0Mac OS X");
  const server = await serve(embedded());
  onTestFinished(async () => void (await server.stop()));
  const create = ["campaign", "create", "c", "--patients", "export", "--providers", "providers.csv", "--accept", "all"];
  const { metrics } = await empanelJson(create, { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN }, folder);
  expect(metrics.patients).toBe(1);
});
