/** Each test spoils a true history of an ongoing campaign in one way, and the checker must name the fault. */
import { evolveTally, initialTally, metricsOf, toCloudEvent } from "@empanel/domain";
import { expect, it } from "vitest";
import { askPanel, given, move, ongoing, respond } from "../../domain/test/script.ts";
import { createChecker } from "../src/index.ts";

const of = (providerId?: string, may = "ABC") => ({ may: [...may], providerId });
/** A is over its limit, and only C may take N2. */
const CLINIC = ongoing(
  { A: 2, B: 4, C: 1 },
  { P1: of("A"), P2: of("A"), P3: of("A"), P4: of("B"), N1: of(), N2: of(undefined, "C") },
);
const LATER = "2026-06-01T00:00:00.000Z";
const wait = (clock) => Object.assign(clock, { at: LATER });
const [withdrawn, reinstated] = ["withdraw-patient", "reinstate-patient"].map((type) => ({ type, patientId: "P1" }));
const undo = move("P1", null, { by: "mistake" });
const covered = [askPanel("leave", "A"), respond("1", "P1", "B"), respond("2", "P2", "B")];
const back = [
  ...covered,
  { type: "set-staying", patientIds: ["P2"], stay: true },
  { type: "end-leave", cohort: "leave" },
];
const departure = askPanel("departure", "A", { endsAt: LATER });
const calledOff = [departure, respond("1", "P1", "B"), { type: "call-off-departure", cohort: "departure" }];
const relief = askPanel("relief", "A", { count: 1 });
const relieved = [relief, respond("1", "P1", "B"), respond("2", "P2", "B")];
const ramp = [
  { type: "plan-capacity", providerId: "C", startsAt: LATER, capacity: 5 },
  wait,
  { type: "start-capacity-if-due", providerId: "C" },
];
const byPlan = (patientId: string) => move(patientId, "B", { by: "plan" }).groups[0];

function faultsOf(history, spoil: (log) => unknown = () => undefined): string[] {
  const { log, when, clock } = given(CLINIC);
  for (const step of history) typeof step === "function" ? step(clock) : when(step);
  const tally = initialTally("c");
  for (const recorded of log) evolveTally(tally, recorded);
  const [events, metrics] = JSON.parse(JSON.stringify([log.map(toCloudEvent), metricsOf(tally)]));
  const last = (type: string, patientId?: string) =>
    events.findLast((one) => one.type === `empanel.${type}` && (!patientId || one.data.patientId === patientId));
  spoil({
    metrics,
    last,
    set: (type: string, data: object, patientId?: string) => Object.assign(last(type, patientId).data, data),
    drop: (type: string, patientId?: string) => Object.assign(last(type, patientId), { type: "empanel.prices-set" }),
  });
  const checker = createChecker("c");
  for (const event of events) checker.see(JSON.stringify(event));
  checker.expectMetrics(metrics);
  return checker.violations.map(({ kind }) => kind);
}

const matched = (providerId: string, quality: number, from?: string) => ({
  outcome: "matched",
  reason: undefined,
  providerId,
  quality,
  from: from && { providerId: from },
});
const restored = { restored: { providerId: "A", quality: 1, listed: true } };
const closed = (providerId: string) => ({ type: "set-standing", providerId, standing: "closed" });
const refilled = [withdrawn, move("P2", "B"), move("P4", "A")];

it.each([
  [
    "over-capacity",
    "an overfull panel gains",
    [respond("1", "N1", "A")],
    ({ set }) => set("response-decided", matched("A", 1)),
  ],
  [
    "over-capacity",
    "a place that was given away is restored",
    [...refilled, reinstated],
    ({ set }) => set("patient-reinstated", restored),
  ],
  [
    "over-capacity",
    "a provider leaves with patients",
    [{ type: "set-capacity", providerId: "A", capacity: 0, release: false }],
    ({ set }) => set("capacity-changed", { hasLeft: true }),
  ],
  [
    "wrong-outcome",
    "a move is undone to elsewhere",
    [move("P1", "B"), undo],
    ({ set }) => set("patient-placed", { providerId: "C", quality: 0.25 }),
  ],
  [
    "wrong-outcome",
    "a withdrawal is undone to elsewhere",
    [withdrawn, reinstated],
    ({ set }) => set("patient-reinstated", { restored: { providerId: "B", quality: 0.5 } }),
  ],
  [
    "held-place-taken",
    "a relief takes a held place",
    [relief, respond("1", "P1", "C")],
    ({ set }) => set("response-decided", matched("C", 0.25, "A")),
  ],
  [
    "closed-provider",
    "a closed panel gains",
    [closed("B"), respond("1", "N1", "B")],
    ({ set }) => set("response-decided", matched("B", 0.5)),
  ],
  ["closed-provider", "a panel stays open during a leave", covered, ({ drop }) => drop("standing-changed")],
  [
    "free-place-refused",
    "a seeker is turned away",
    [wait, respond("1", "N1", "B")],
    ({ set }) => set("response-decided", { outcome: "rejected", reason: "round-ended", providerId: undefined }),
  ],
  ["provider-lost", "a relief releases", [relief], ({ set }) => set("patients-asked", { released: true })],
  [
    "provider-lost",
    "one who was not asked is released",
    [move("P4", null)],
    ({ set }) => set("match-released", { cause: "asked" }),
  ],
  [
    "provider-lost",
    "a relief's move is undone to nobody",
    [...relieved, move("P1", null)],
    ({ set }) => set("match-released", { cause: "mistake" }),
  ],
  ["relief-overrun", "one more moves", relieved, ({ set }) => set("response-decided", matched("B", 0.5, "A"))],
  ["relief-overrun", "it does not end", relieved, ({ drop }) => drop("occasion-ending") && drop("occasion-ended")],
  [
    "relief-overrun",
    "a plan moves one more",
    [askPanel("relief", "A", { count: 2 }), { type: "move", groups: ["P1", "P2"].map(byPlan) }],
    ({ set }) => set("occasion-created", { count: 1 }),
  ],
  ["wrong-outcome", "a relief ends short", relieved, ({ set }) => set("occasion-created", { count: 2 })],
  [
    "not-asked",
    "a departure passes one over",
    [departure],
    ({ last, drop }) => last("patients-asked").data.patientIds.pop() && drop("match-released"),
  ],
  ["not-asked", "one who gave up a place is forgotten", [move("P4", null)], ({ drop }) => drop("patients-asked")],
  [
    "wrongly-asked",
    "a leave asks another panel",
    covered,
    ({ last }) => last("patients-asked").data.patientIds.push("P4"),
  ],
  [
    "wrongly-asked",
    "a leave asks a new patient",
    covered,
    ({ last }) => last("patients-asked").data.patientIds.push("N1"),
  ],
  [
    "wrongly-asked",
    "a relief asks another panel",
    [relief],
    ({ last }) => last("patients-asked").data.patientIds.push("P4"),
  ],
  [
    "wrongly-asked",
    "a departure asks the withdrawn",
    [withdrawn, departure],
    ({ last }) => last("patients-asked").data.patientIds.push("P1"),
  ],
  [
    "asked-twice",
    "a relief asks one who has cover",
    [...covered, { type: "add-places", providerId: "C", places: 3 }, askPanel("relief", "B", { count: 1 })],
    ({ last }) => last("patients-asked").data.patientIds.push("P1"),
  ],
  [
    "asked-twice",
    "a cover's departure takes one out of the leave",
    [...covered, move("P4", null), askPanel("departure", "B")],
    ({ set }) => set("patients-asked", { cohort: "departure" }),
  ],
  [
    "asked-twice",
    "a provider is asked about twice",
    [relief, askPanel("leave", "B", { hold: true })],
    ({ set }) => set("occasion-created", { providerId: "A" }),
  ],
  ["wrong-return", "one does not go back", back, ({ drop }) => drop("patient-placed", "P1")],
  ["wrong-return", "one with no cover does not go back", back, ({ drop }) => drop("patient-placed", "P3")],
  [
    "wrong-return",
    "one who asked to stay goes back",
    back,
    ({ set }) => set("staying-set", { patientIds: ["P1", "P2"] }),
  ],
  [
    "wrong-return",
    "a move passes for a return",
    [move("P1", "B")],
    ({ set }) => set("patient-placed", { listed: true }),
  ],
  [
    "wrong-return",
    "one who chose goes back when a departure is called off",
    calledOff,
    ({ set }) => set("patient-placed", { patientId: "P1", from: { providerId: "B" } }),
  ],
  [
    "wrong-outcome",
    "a departure ends before its day",
    [departure, wait, { type: "end-occasion-if-due", cohort: "departure" }],
    ({ set }) => set("occasion-created", { endsAt: "2026-06-02T00:00:00Z" }),
  ],
  ["wrong-outcome", "a leave never finishes ending", back, ({ drop }) => drop("occasion-ended")],
  [
    "unplanned-capacity",
    "a capacity begins early",
    ramp,
    ({ last }) => Object.assign(last("capacity-changed"), { time: "2026-05-31T23:59:59Z" }),
  ],
  ["unplanned-capacity", "another capacity begins", ramp, ({ set }) => set("capacity-planned", { capacity: 4 })],
  [
    "wrong-outcome",
    "a present patient's pairs are dropped",
    [withdrawn, wait, closed("C")],
    ({ set }) => set("pairs-archived", { patientIds: ["P2"] }),
  ],
  [
    "wrong-metrics",
    "the never asked dilute the rate",
    relieved,
    ({ metrics }) => Object.assign(metrics, { patients: 6 }),
  ],
  ["wrong-metrics", "a cohort's quality is off", back, ({ metrics }) => metrics.cohorts[1].matchQuality++],
  ["wrong-metrics", "a month is off", back, ({ metrics }) => metrics.months[0].matched--],
  ["wrong-metrics", "the panels are off", back, ({ metrics }) => metrics.panels.withoutProvider++],
  [
    "wrong-metrics",
    "the listed count as matched",
    back,
    ({ metrics }) => metrics.fill[0].listed-- && metrics.fill[0].matched++,
  ],
  ["wrong-metrics", "a limit is off", ramp, ({ metrics }) => metrics.fill[2].capacity--],
])("catches %s, where %s", (kind, _, history, spoil) => {
  expect(faultsOf(history)).toEqual([]);
  expect(faultsOf(history, spoil)).toContain(kind);
});

it("lets a family carry a relief over its count", () => {
  const together = { type: "respond", response: { responseId: "1", patientId: "P1", choices: ["B"], with: ["P2"] } };
  const faults = faultsOf([relief, together], ({ last }) =>
    expect(last("response-decided").data).toMatchObject({ patientId: "P2", providerId: "B" }),
  );
  expect(faults).toEqual([]);
});
