/** Each test spoils a true history in one way, and the checker must name the fault. */
import { evolveTally, handle, initialTally, metricsOf, toCloudEvent } from "@empanel/domain";
import { expect, it } from "vitest";
import { creation, given, planned, respond } from "../../domain/test/script.ts";
import { createChecker } from "../src/index.ts";

const RESPONSES = [
  respond("1", "P1", "A"),
  respond("2", "P2", "A"),
  respond("3", "P2", "A", "B"),
  respond("4", "P1", "B"),
];

function audit(spoil: (history) => unknown = () => undefined): string[] {
  const menus = { P1: ["A", "B"], P2: ["A", "B"], P3: ["A"] };
  const { log } = given(creation({ A: 1, B: 2 }, 3), planned(1, menus), RESPONSES);
  const tally = initialTally("c");
  for (const recorded of log) evolveTally(tally, recorded);
  const events = JSON.parse(JSON.stringify(log.map(toCloudEvent)));
  const decided = events.slice(-RESPONSES.length).map(({ data }) => data);
  const history = { events, decided, metrics: metricsOf(tally), answers: structuredClone(decided) };
  spoil(history);

  const checker = createChecker("c");
  for (const event of events) checker.see(JSON.stringify(event));
  RESPONSES.forEach(({ response }, index) => void checker.expectOutcome(response, history.answers[index]));
  checker.expectMetrics(history.metrics);
  return checker.violations.map(({ kind }) => kind);
}

const matched = (providerId: string, quality: number) => ({
  outcome: "matched",
  providerId,
  quality,
  reason: undefined,
});
const next = (events, data) => ({ ...events.at(-1), sequence: `${events.length + 1}`, data });

it("passes a true history, with repeated events", () => {
  expect(audit(({ events }) => events.push(...events.slice(-3)))).toEqual([]);
});

it("passes an event that is repeated under the source of an earlier release", () => {
  expect(audit(({ events }) => events.push({ ...events.at(-1), source: "/empanel" }))).toEqual([]);
});

it("holds a response that waited to the time when it came, though the plan that ends its wait is dated earlier", () => {
  const { campaign, log } = given(creation({ A: 1 }, 1));
  const send = (action, day: string) =>
    handle(campaign, { action, at: `2099-01-${day}T00:00:00.000Z` }, campaign.input + 1, log);
  send({ type: "set-cohort-deadline", cohort: "first", deadline: "2099-01-10T00:00:00.000Z" }, "01");
  send(respond("1", "P1", "A"), "11");
  for (const action of planned(1, { P1: ["A"] })) send(action, "02");
  expect(log.at(-1).event.data).toMatchObject({ outcome: "rejected", reason: "round-ended" });
  const checker = createChecker("c");
  for (const recorded of log) checker.see(JSON.stringify(toCloudEvent(recorded)));
  expect(checker.violations).toEqual([]);
});

it.each([
  ["no-outcome", ({ events }) => events.pop()],
  ["two-outcomes", ({ events, decided }) => events.push(next(events, decided[3]))],
  ["over-capacity", ({ decided }) => Object.assign(decided[1], matched("A", 1))],
  [
    "over-capacity",
    ({ events }) =>
      events.push({ ...next(events, { providerId: "A", capacity: 0 }), type: "empanel.capacity-changed" }),
  ],
  ["matched-twice", ({ decided }) => Object.assign(decided[3], matched("B", 0.5))],
  ["free-place-refused", ({ decided }) => Object.assign(decided[2], { outcome: "unavailable", providerId: undefined })],
  [
    "free-place-refused",
    ({ decided }) => Object.assign(decided[0], { outcome: "rejected", reason: "not-on-menu", providerId: undefined }),
  ],
  ["wrong-outcome", ({ decided }) => Object.assign(decided[0], { quality: 0.9 })],
  ["wrong-outcome", ({ decided }) => Object.assign(decided[2], { patientId: "P3" })],
  ["wrong-answer", ({ answers }) => Object.assign(answers[1], matched("A", 1))],
  ["wrong-metrics", ({ metrics }) => Object.assign(metrics, { matchQuality: metrics.matchQuality + 1e-6 })],
  ["wrong-metrics", ({ metrics }) => metrics.outcomes.unavailable++],
  ["wrong-metrics", ({ metrics }) => metrics.fill[1].matched++],
  ["broken-log", ({ events }) => events.splice(-3, 1)],
  ["broken-log", ({ events }) => events.push({ ...events.at(-1), time: "2030-01-01T00:00:00Z" })],
])("catches %s", (kind, spoil) => {
  expect(audit(spoil)).toContain(kind);
});
