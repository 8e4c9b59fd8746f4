import { csvChunks, LogRows } from "@empanel/intake";
import { type ChoiceModel, chooseMenus, normalInstance, syntheticResponses, uniformInstance } from "@empanel/matching";
import { describe, expect, it, vi } from "vitest";
import {
  campaignIdOf,
  clinicOf,
  commandsOf,
  type History,
  isAnswered,
  outcomesCsv,
  paced,
  replayLog,
  summarize,
  whatIf,
} from "../src/index.ts";
import { replayReport } from "../src/reports/index.ts";
import { clinicWith, historyOf, named, settings } from "./clinics.ts";

const clinic = clinicWith([
  [0.9, 0.5, 0.1],
  [0.8, 0.6, 0.2],
  [0.7, 0.3, 0.4],
]);
const menus = [[0, 1], [0, 1], [0]];

function outcomes(history: History, untilMs?: number): string[] {
  return [...outcomesCsv(replayLog(history, untilMs))].join("").trim().split("\n").slice(1);
}

function modeledHistory(history: Pick<History, "clinic"> & { menus: number[][] }, model: ChoiceModel): History {
  const log = syntheticResponses(history.clinic.instance, history.menus, model, 1).map(({ patient, choices }) => ({
    patientId: `P${patient}`,
    choices: choices.map((provider) => `D${provider}`),
  }));
  return historyOf(history.clinic, history.menus, log);
}

describe("a messy log", () => {
  const history = historyOf(clinic, menus, [
    { patientId: "P0", choices: [] },
    { patientId: "P1", choices: ["D0"], responseId: "a" },
    { patientId: "P1", choices: ["D0"], responseId: "a" },
    { patientId: "P1", choices: ["D1"], responseId: "a" },
    { patientId: "P1", choices: ["D1"], responseId: "a" },
    { patientId: "P1", choices: ["D1"] },
    { patientId: "=P9", choices: ["D1"] },
    { patientId: "P2", choices: ["D2"] },
    { patientId: "P2", unreadable: "cut short, here" },
    { patientId: "P2", choices: ["D0"] },
    { patientId: "P0", choices: ["D0", "D1"] },
  ]);

  it("has an outcome and a reason for every row", () => {
    expect(outcomes(history)).toEqual([
      "2,P0,,declined,,",
      "3,P1,D0,matched,D0,",
      "4,P1,D0,repeat,,same as row 3",
      "5,P1,D1,rejected,,conflicting-id",
      "6,P1,D1,repeat,,same as row 5",
      "7,P1,D1,rejected,,already-matched",
      `8,"'=P9",D1,rejected,,unknown-patient`,
      "9,P2,D2,rejected,,not-on-menu",
      '10,P2,,unreadable,,"cut short, here"',
      "11,P2,D0,unavailable,,provider-full",
      "12,P0,D0|D1,matched,D1,",
    ]);
  });

  it("divides its metrics by all patients, and counts each row once", () => {
    expect(summarize(replayLog(history))).toMatchObject({
      matchRate: 2 / 3,
      matchQuality: (0.8 + 0.5) / 3,
      responses: 8,
      rows: { total: 11, matched: 2, declined: 1, unavailable: 1, rejected: 4, repeat: 2, unreadable: 1, skipped: 0 },
      tookBest: { count: 2, total: 2 },
    });
  });

  it("shows users' text as text in the report", () => {
    const html = replayReport(summarize(replayLog(history), { notes: ["<i>note"] }), [{ id: "D2", name: "<i>Dr" }]);
    expect(html).toContain("2 of 3 patients chose a provider");
    expect(html).toContain("&lt;i&gt;Dr");
    expect(html).not.toMatch(/<i>|<script|NaN|undefined/);
  });
});

it("writes awkward ids as every other export does", () => {
  const ids = ["Zoë", "a,b", 'say "x"', "-1", "'=1", "@x", "+1", "'q", "Dr. Lee", "a\nb"];
  const replay = replayLog(
    historyOf(
      clinic,
      menus,
      ids.map((id) => ({ patientId: id, choices: [id] })),
    ),
  );
  const header = ["row", "patient_id", "choices", "outcome", "provider_id", "reason"];
  const rows = ids.map((id, at) => [at + 2, id, id, "rejected", "", "unknown-patient"]);
  expect([...outcomesCsv(replay)].join("")).toBe([...csvChunks(header, rows)].join(""));
});

describe("order", () => {
  const history = historyOf(clinic, undefined, [
    { patientId: "P0", choices: ["D0", "D1", "D2"], respondedAtMs: 20 },
    { patientId: "P2", choices: ["D0", "D1", "D2"], respondedAtMs: 10 },
    { patientId: "P1", choices: ["D0", "D1", "D2"], respondedAtMs: 10 },
  ]);
  const takenBy = (lines: string[]): string[] => lines.map((line) => line.split(",").slice(3).join(" ").trim());

  it("is by time, with ties in the file's order", () => {
    expect(takenBy(outcomes(history))).toEqual(["matched D2", "matched D0", "matched D1"]);
  });

  it("includes the moment of `until`, and skips what is later", () => {
    expect(takenBy(outcomes(history, 10))).toEqual(["skipped  after-until", "matched D0", "matched D1"]);
  });

  it("keeps a row without a time after the row above it", () => {
    const times = [undefined, 30, undefined, 10, undefined];
    const { schedule } = historyOf(
      clinic,
      menus,
      times.map((respondedAtMs) => ({ patientId: "P0", choices: [], respondedAtMs })),
    );
    expect(schedule.order).toEqual([0, 3, 4, 1, 2]);
  });

  it("leaves for a pipeline only what it has not seen, under an id of the content", () => {
    const [sent, live] = [[], replayLog(history, 10).campaign];
    replayLog(history, undefined, { sent });
    const unsent = commandsOf(history, sent).filter(({ item }) => !isAnswered(live, item));
    expect(unsent.map(({ item }) => item.action.response.patientId)).toEqual(["P0"]);
    expect(campaignIdOf({ ...structuredClone(history), rows: new LogRows(history.rows) })).toBe(campaignIdOf(history));
    expect(campaignIdOf({ ...history, menus })).not.toBe(campaignIdOf(history));
  });
});

it("paces items by their times and the speed", async ({ onTestFinished }) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const items = [-Infinity, 60_000, 60_000, 120_000, 600_000].map((atMs, item) => ({ item, atMs }));
  const startMs = Date.now();
  const sent: [number, number[]][] = [];
  const sending = (async () => {
    for await (const batch of paced(items, 60)) sent.push([Date.now() - startMs, batch]);
  })();
  await vi.advanceTimersByTimeAsync(10_000);
  await sending;
  expect(sent).toEqual([
    [0, [0, 1, 2]],
    [1000, [3]],
    [9000, [4]],
  ]);
});

describe("estimates", () => {
  const large = named(uniformInstance(4000, 20, 3, 150));

  it.each([0, 0.05, 0.3])("recover the response rate, and a temperature of %d", async (temperature) => {
    const model = settings({ policy: "greedy", responseRate: 0.6, temperature });
    const history = modeledHistory({ clinic: large, ...(await chooseMenus(large.instance, model)) }, model);
    const found = summarize(replayLog(history));
    expect(found.responseRate.low).toBeLessThan(0.6);
    expect(found.responseRate.high).toBeGreaterThan(0.6);
    expect(found.tookBest.mean === 1).toBe(temperature === 0);
    expect(Math.abs((found.temperature ?? Number.NaN) - temperature)).toBeLessThanOrEqual(0.1 * temperature);
  });

  it("leave out patients who had no menu, and set declines apart", () => {
    const log = [
      { patientId: "P0", choices: ["D1"] },
      { patientId: "P1", choices: [] },
    ];
    expect(summarize(replayLog(historyOf(clinic, [[0, 1], [0], []], log)))).toMatchObject({
      responseRate: { count: 2, total: 2 },
      choiceRate: { count: 1, total: 2 },
      tookBest: { count: 0, total: 1 },
      temperature: undefined,
    });
  });
});

describe("what-if", () => {
  it("keeps the responders and their order", async () => {
    const log = ["P2", "P0"].map((patientId) => ({ patientId, choices: ["D0"] }));
    const replay = replayLog(historyOf(clinic, [[0], [0], [0]], [...log, { patientId: "P1", choices: [] }]));
    const estimate = await whatIf(replay, clinic, settings({ policy: "top" }));
    expect(estimate.responders).toBe(2);
    expect(estimate.realMenus.matchQuality.mean).toBeCloseTo(0.7 / 3);
    expect(estimate.matchQuality.mean).toBeCloseTo((0.7 + 0.5) / 3);
  });

  it("tells what placing everyone would have done", async () => {
    const replay = replayLog(historyOf(clinic, [[0], [0], [0]], [{ patientId: "P2", choices: ["D0"] }]));
    const estimate = await whatIf(replay, clinic, settings({ placeEveryone: true, liveMenus: true, menuSize: 1 }));
    expect(estimate.realMenus.placedRate.mean).toBeCloseTo(1 / 3);
    expect(estimate.placedRate.mean).toBe(1);
    expect(estimate.placedQuality.mean).toBeCloseTo((0.9 + 0.6 + 0.4) / 3);
  });

  it("gives what happened where the policy and the model are the true ones", async () => {
    const popular = named(normalInstance(60, 12, 5, 3));
    const model = settings({ policy: "top", responseRate: 0.7 });
    const replay = replayLog(
      modeledHistory({ clinic: popular, ...(await chooseMenus(popular.instance, model)) }, model),
    );
    const { matchRate, matchQuality } = summarize(replay);
    const estimate = await whatIf(replay, clinicOf(replay.campaign), model);
    expect(estimate.matchRate.mean).toBe(matchRate);
    expect(estimate.matchQuality.mean).toBeCloseTo(matchQuality, 12);
    const better = await whatIf(replay, popular, { ...model, policy: "optimized" });
    expect(better.matchQuality.mean).toBeGreaterThan(1.2 * matchQuality);
  });
});
