import { DAY_MS, isoTime, paceOf, seeksProvider } from "@empanel/domain";
import { expect, it } from "vitest";
import { AT, given, planned, practice } from "../../domain/test/script.ts";
import { futureOf } from "../src/placing/future.ts";
import { placementActions, planRest } from "../src/placing/plan-rest.ts";

const inWeeks = (weeks: number) => isoTime(Date.parse(AT) + 7 * weeks * DAY_MS);

/** A and B each have 500 patients and 300 free places. */
function clinic() {
  const listed = ["A", "B"].flatMap((providerId) =>
    Array.from({ length: 500 }, (_, at) => [`${providerId}${at}`, { may: ["A", "B"], providerId }]),
  );
  const settings = { placeEveryone: true, liveMenus: true };
  const [create, ...roster] = practice({ A: 800, B: 800 }, Object.fromEntries(listed), settings);
  const { campaign, when, clock } = given(
    create,
    { type: "set-ongoing", ongoing: {}, uploadId: "u" },
    roster,
    planned(1, {}),
  );
  const counts = { A: 0, B: 0, arrivals: 0, weeks: 0 };
  const pairs = ["A", "B"].map((providerId) => ({ providerId, quality: 0.5 }));
  function arrive(count: number, more = {}) {
    for (let at = 0; at < count; at++)
      when({ type: "add-patient", patient: { id: `N${counts.arrivals++}`, pairs, ...more } });
  }
  function die(providerId: string, count: number) {
    for (let at = 0; at < count; at++)
      when({ type: "withdraw-patient", patientId: `${providerId}${counts[providerId]++}` });
  }
  /** Each week 25 come, and A loses 20 patients and B 5. */
  function pass(weeks: number, also = (_week: number) => {}) {
    for (let week = 0; week < weeks; week++) {
      clock.at = inWeeks(++counts.weeks);
      die("A", 20);
      die("B", 5);
      also(week);
      arrive(25);
    }
  }
  const future = () => futureOf(campaign, campaign.patients.filter(seeksProvider));
  const pace = () => paceOf(campaign).map((rate) => Number(rate.toFixed(6)));
  return { campaign, when, arrive, die, pass, future, pace };
}

it("has no future until new patients have come", () => {
  const { future, die } = clinic();
  die("A", 3);
  expect(future()).toBeUndefined();
});

it("counts deaths as openings, less those who come with the provider", () => {
  const { pass, arrive, pace, future } = clinic();
  pass(8, () => arrive(10, { providerId: "B" }));
  expect(pace()).toEqual([0.8, -0.2]);
  expect([future().weight, ...future().places]).toEqual([4, 460 + 0.8 * 800, 260 - 0.2 * 800]);
});

it("leaves out a one-time jump, up or down, but not what comes every month", () => {
  const [once, monthly] = [clinic(), clinic()];
  once.pass(12, (week) => {
    if (week === 3) once.die("B", 200);
    if (week === 7) once.when({ type: "set-capacity", providerId: "A", capacity: 600, release: false });
  });
  monthly.pass(12, (week) => monthly.die("B", week % 4 === 0 ? 40 : 0));
  expect([once.pace(), monthly.pace()]).toEqual([
    [0.8, 0.2],
    [0.8, 0.6],
  ]);
});

it("keeps a bounded record, and looks no further than a year", () => {
  const { campaign, when, arrive, pass, future } = clinic();
  pass(20);
  expect(future().weight * 400).toBeCloseTo((25 * 365) / 7);
  for (let period = 0; period < 20; period++) {
    when({ type: "add-places", providerId: "A", places: 1 });
    arrive(25);
  }
  const { arrivals, periods } = campaign.ongoing.recent;
  expect([arrivals.length, periods.length]).toEqual([400, 32]);
});

it("counts a planned capacity for the share of the time ahead that it serves, and never as a pace", () => {
  const { when, pass, future, pace } = clinic();
  pass(4);
  const [a, b] = future().places;
  when({ type: "plan-capacity", providerId: "B", capacity: 808, startsAt: inWeeks(8) });
  when({ type: "plan-capacity", providerId: "B", capacity: 2000, startsAt: inWeeks(21) });
  expect([...future().places]).toEqual([a, b + 6]);
  pass(4, (week) => week === 3 && when({ type: "start-capacity-if-due", providerId: "B" }));
  expect(pace()).toEqual([0.8, 0.2]);
});

it("takes no departure's patients for arrivals, and expects a leave's cover back", async () => {
  const [leaving, away] = [clinic(), clinic()];
  for (const { pass } of [leaving, away]) pass(4);
  const before = away.future();
  leaving.when({ type: "ask-panel", terms: { cohort: "x", occasion: "departure", providerId: "B" } });
  expect(leaving.future()).toMatchObject({ rowStart: before.rowStart, places: Int32Array.of(before.places[0], 0) });

  away.when({ type: "ask-panel", terms: { cohort: "x", occasion: "leave", providerId: "B", endsAt: inWeeks(8) } });
  expect(new Set(away.future().stay)).toEqual(new Set([0.25, 1]));
  away.when(placementActions((await planRest(away.campaign, { cohort: "x" })).placements, "x"));
  expect([...away.future().places]).toEqual([before.places[0] - 0.25 * 380, 0.75 * before.places[1]]);
});
