/** Bad input at each way into a campaign. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { createRandom } from "@empanel/matching";
import { afterAll, beforeAll, expect, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { embedded, empanel, empanelJson, killAll, newFolder, type Served, serve, TOKEN } from "../support/cli.ts";
import { readAll, withBackend } from "../support/log.ts";

const env = embedded();
let server: Served;
let api: ReturnType<typeof client>;
const command = (...args: string[]) => empanel(args, { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });
const newcomer = (id: string, quality = 1) => ({ id, pairs: [{ providerId: "A", quality }] });
const pairsOf = (patientId: string, quality = 1) => [{ patientId, providerId: "A", quality }];

beforeAll(async () => {
  server = await serve({ ...env, NODE_OPTIONS: "--max-old-space-size=512" });
  api = client(server.url);
  await api.create(clinic("c", 3, { A: 9 }));
});
afterAll(killAll);

const listOf = (item: string, megabytes: number) =>
  `[${`${item},`.repeat((megabytes * 1e6) / (item.length + 1))}${item}]`;
const random = createRandom(1);
const shuffled = () =>
  `{${Array.from(random.shuffle(Int32Array.from({ length: 26 }, (_, n) => 97 + n)), (code) => `"${String.fromCharCode(code)}":0`)}}`;
const withQuality = (list: string) => `{"id":"big","providers":[],"quality":${list}}`;

it.each([
  ["6 MB of empty items", "", () => withQuality(listOf("{}", 6))],
  ["2 MB of them, as providers", "", () => `{"id":"big","quality":[],"providers":${listOf("{}", 2)}}`],
  ["55 MB with wrong key names", "", () => withQuality(listOf('{"patient":"P1234","provider":"D12","score":0.5}', 55))],
  ["60 MB of numbers", "", () => withQuality(listOf("0", 60))],
  ["objects with a number for a key", "", () => withQuality(listOf('{"34":0}', 12.6))],
  [
    "objects whose keys come in ever new orders",
    "",
    () => withQuality(`[${Array.from({ length: 250_000 }, shuffled)}]`),
  ],
  ["4 million keys", "", () => `{${Array.from({ length: 4e6 }, (_, key) => `"${key}":0`)}}`],
  ["a million levels of nesting", "", () => withQuality("[".repeat(1e6) + "]".repeat(1e6))],
  ["6 MB of empty items for a running campaign", "/c/patients", () => `{"quality":${listOf("{}", 6)}}`],
  ["a patient with 6 MB of empty pairs", "/c/patients", () => `{"id":"N","pairs":${listOf("{}", 6)}}`],
  ["a patient nested 100,000 levels deep", "/c/patients", () => `{"id":${"[".repeat(1e5) + "]".repeat(1e5)}}`],
])("refuses %s, within a heap of 512 MB", async (_, path, body) => {
  const { status, text } = await api.call("POST", path, body());
  expect([400, 413], text).toContain(status);
  expect(text.length).toBeLessThan(5_000);
  expect((await api.get("/c")).stage).toBe("open");
});

it.each([
  [
    "a Bundle of 14 million empty entries",
    "patients",
    () => `{"resourceType":"Bundle","entry":${listOf("{}", 42)}}`,
    "memory",
  ],
  [
    "a roster that the heap cannot hold",
    "patients",
    () => `patient_id\n${[...Array(4e5).keys()].join("\n")}`,
    "memory",
  ],
  [
    "clinic details of 32,000 keys",
    "clinic",
    () => [...Array(32e3).keys()].map((key) => `k${key}: 1\n`).join(""),
    "KiB",
  ],
])("refuses %s, within a heap of 512 MB", async (_, field, text, cause) => {
  const body = new FormData();
  body.set("id", "big");
  body.set("patients", new Blob(["patient_id\nP1"]), "patients.csv");
  body.set("providers", new Blob(["provider_id,capacity\nA,1"]), "providers.csv");
  body.set(field, new Blob([field === "clinic" ? text() : gzipSync(text())]), field);
  const headers = { authorization: `Bearer ${TOKEN}` };
  const answer = await fetch(`${server.url}/v1/campaigns`, { method: "POST", body, headers });
  expect((await answer.json()).detail).toContain(cause);
  expect((await api.call("GET", "/big")).status).toBe(404);
});

it("stores no email address, phone number or Social Security number as an id, by any route", async () => {
  for (const id of ["zelda@example.org", "123-45-6789", "(617) 555-0100"]) {
    const path = `/c/patients/${encodeURIComponent(id)}`;
    const calls = [
      ["POST", "", { ...clinic("new", 1, { A: 1 }), quality: pairsOf(id) }],
      ["POST", "/c/patients", newcomer(id)],
      ["POST", "/c/patients", { ...newcomer("N1"), householdId: id }],
      ["POST", "/c/patients", { ...newcomer("N1"), guardianId: id }],
      ["POST", "/c/patients", { quality: pairsOf(id) }],
      ["POST", "/c/patients", { quality: pairsOf(id), cohort: "second" }],
      ["POST", "/c/responses", { responseId: "r", patientId: id, choices: ["A"] }],
      ["POST", "/c/responses", { responseId: "r", patientId: "P1", with: [id], choices: ["A"] }],
      ["PUT", `${path}/match`, { providerId: "A" }],
      ["DELETE", `${path}/match`],
      ["DELETE", path],
    ];
    for (const call of calls) expect((await api.call(...call)).status, JSON.stringify(call)).toBe(400);
  }
  const commands = await withBackend(env, ({ log }) => readAll(log, "commands"));
  expect(commands.map(({ value }) => value).join()).not.toMatch(/zelda|45-6789|555-0100/);
});

it.each([
  ["Smith, Zelda", "Jones, Al", "ids-like-names"],
  ["617-555-0101", "617.555.0102", "ids-like-phones"],
  ["1950-06-07", "6/7/1950", "ids-like-dates"],
])("warns of an id such as %s, in a new campaign and in a running one", async (one, other, code) => {
  const answers = [
    await api.call("POST", "", { ...clinic(code, 1, { A: 1 }), quality: pairsOf(one) }),
    await api.call("POST", "/c/patients", newcomer(one)),
    await api.call("POST", "/c/patients", { quality: pairsOf(other) }),
  ];
  for (const { body } of answers) expect(body.warnings).toContainEqual(expect.objectContaining({ code }));
});

it("refuses a quality that would overflow from an added patient too", async () => {
  for (const body of [newcomer("N2", 1e308), { quality: pairsOf("N2", 1e308) }])
    expect((await api.call("POST", "/c/patients", body)).body.detail).toContain("from 0 to 1e15");
});

it("lets no dot stand for a part of a path, which would name another patient or route", async () => {
  await api.call("POST", "/c/patients", newcomer("match"));
  const { sequence } = await api.get("/c");
  for (const args of [
    ["release", "c", "."],
    ["withdraw", "c", ".."],
    ["close", "."],
  ])
    expect(await command("campaign", ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(/id/) });
  expect((await api.call("POST", "/c/patients", newcomer("."))).status).toBe(400);
  expect(await api.get("/c/patients/match")).toMatchObject({ status: "no-response" });
  expect(await api.eventsAfter("c", sequence)).toEqual([]);
});

it("refuses a backup that lacks its last lines, unless asked, and warns of one that cannot tell", async () => {
  const file = join(newFolder(), "c.jsonl");
  await empanelJson(["backup", "c", "--out", file], env);
  const cut = readFileSync(file, "utf8").trim().split("\n").slice(0, -1).join("\n");
  writeFileSync(file, cut);
  expect(await empanel(["restore", file], embedded())).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cut short"),
  });
  expect(await empanelJson(["restore", file, "--partial"], embedded())).toMatchObject({
    warnings: [{ code: "backup-cut-short" }],
  });
  writeFileSync(file, cut.replace("{ ", "{"));
  expect(await empanel(["restore", file], embedded())).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("may be cut short"),
  });
});
