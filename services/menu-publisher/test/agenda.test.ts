import { DAY_MS, isoTime } from "@empanel/domain";
import { expect, it } from "vitest";
import { AT, given, joining, planned, practice } from "../../../packages/domain/test/script.ts";
import { AGENDAS } from "../src/agenda.ts";
import { arePricesDue, isForecastDue } from "../src/pacing.ts";
import { dueActions, nextDueAt } from "../src/timers.ts";

const settings = { placeEveryone: true, liveMenus: true };
const dayMs = (day: number) => Date.parse(AT) + day * DAY_MS;

function ongoing() {
  const patients = { Ann: { may: ["A"] }, Bob: { may: ["A"] }, Cy: { may: ["A", "B"], providerId: "B" } };
  const [create, ...roster] = practice({ A: 1, B: 1 }, patients, settings);
  const started = given(
    create,
    { type: "set-ongoing", ongoing: { placeAfterDays: 7 }, uploadId: "u" },
    roster,
    planned(1, {}),
  );
  const { campaign, log, when, clock } = started;
  function agenda() {
    const folded = AGENDAS.initial("c");
    for (const recorded of log) AGENDAS.evolve(folded, recorded);
    return folded;
  }
  /** Runs the prices job for as long as it is owed on that day, and says how often that was. */
  async function runsOn(day: number, meanwhile = []) {
    clock.at = isoTime(dayMs(day));
    let runs = 0;
    for (; runs < 10 && arePricesDue(agenda(), dayMs(day)); runs++) {
      const pricing = { prices: [], basis: campaign.sequence, dueAt: nextDueAt(campaign, dayMs(day)) };
      const due = await dueActions(campaign, dayMs(day));
      when(meanwhile.splice(0), due, { type: "set-prices", pricing });
    }
    return runs;
  }
  return { ...started, agenda, runsOn, placed: () => campaign.providers[0].holders.size };
}

it("owes nothing while nothing changes, even for one who is overdue and has no place", async () => {
  const { runsOn, placed, agenda } = ongoing();
  expect([await runsOn(0), await runsOn(6), await runsOn(7), await runsOn(1000)]).toEqual([1, 0, 2, 0]);
  expect([placed(), isForecastDue(agenda(), dayMs(1000))]).toEqual([1, false]);
});

it("places nobody who was given more time while the job ran", async () => {
  const { runsOn, placed } = ongoing();
  await runsOn(7, [{ type: "set-ongoing", ongoing: { placeAfterDays: 9 } }]);
  expect(placed()).toBe(0);
  await runsOn(9);
  expect(placed()).toBe(1);
});

it("lists a cohort only while it is yet to open, which a new round makes it again", async () => {
  const { campaign, when, runsOn, agenda } = ongoing();
  when(joining("later", 2, { Di: { may: ["A"] } }, ["A", "B"], { deadline: isoTime(dayMs(2)) }));
  when({
    type: "ask-panel",
    terms: { cohort: "x", occasion: "departure", providerId: "B", endsAt: isoTime(dayMs(3)) },
  });
  await runsOn(3);
  expect([campaign.cohorts.get("later").stage, campaign.providers[1].standing]).toEqual(["round-ended", "gone"]);
  expect(agenda().cohorts.size).toBe(0);
  when({ type: "start-cohort-round", cohort: "later", settings: campaign.settings, hold: false });
  expect(agenda().cohorts.get("later").owedPlan).toBe(campaign.cohorts.get("later").draft.request);
});

it("still owes prices for a response that came while the last ones were being worked out", () => {
  const { campaign, log, when } = given(
    practice({ A: 2 }, { Ann: { may: ["A"] }, Bob: { may: ["A"] } }, settings),
    planned(1, {}),
  );
  function areOwed() {
    const agenda = AGENDAS.initial("c");
    for (const recorded of log) AGENDAS.evolve(agenda, recorded);
    return arePricesDue(agenda, dayMs(0));
  }
  const pricing = () => ({ type: "set-prices", pricing: { prices: [0], basis: campaign.sequence } });
  const overtaken = pricing();
  when({ type: "respond", response: { responseId: "r", patientId: "Ann", choices: ["A"] } }, overtaken);
  expect(areOwed()).toBe(true);
  when(pricing());
  expect(areOwed()).toBe(false);
});
