import { describe, expect, it } from "vitest";
import { currentMenu, deadlineOf, LIMITS, owedBy, placesLeft, stageOf, toCloudEvent } from "../src/index.ts";
import { creation, given, joining, planned, practice, respond } from "./script.ts";

const [APRIL, MAY, JUNE] = ["04", "05", "06"].map((month) => `2026-${month}-01T00:00:00.000Z`);

/** Ann may have anyone, and Bob only A, whose one place is therefore held for him. */
const annAndBob = (options = {}) =>
  given(
    practice({ A: 1, B: 1, C: 1 }, { Ann: { may: "ABC" }, Bob: { may: "A" } }, { placeEveryone: true }, options),
    planned(1, { Ann: ["A", "B"], Bob: ["A"] }),
  );
const second = (id = "Cy", options = {}) =>
  joining("second", 2, { [id]: { may: ["B"] } }, ["B"], { deadline: JUNE, ...options });
const newRound = ({ settings }, cohort: string, more = {}) => ({
  type: "start-cohort-round",
  cohort,
  settings,
  hold: true,
  ...more,
});

describe("a cohort", () => {
  it("draws on the same places, and has them held only once it is published", () => {
    const draft = annAndBob();
    draft.when(second("Cy", { hold: true }));
    expect(draft.when(respond("1", "Ann", "B"))).toMatchObject([{ outcome: "matched" }]);
    const published = annAndBob();
    published.when(second("Cy", { hold: true }), { type: "publish-cohort", cohort: "second" });
    expect(published.when(respond("1", "Ann", "B"))).toMatchObject([{ outcome: "unavailable", held: true }]);
  });

  it("answers until its own deadline", () => {
    const { when, clock } = annAndBob({ deadline: APRIL });
    when(second());
    clock.at = MAY;
    when({ type: "end-cohort-round", cohort: "first", deadline: APRIL });
    expect(when(respond("1", "Bob", "A"), respond("2", "Cy", "B"))).toMatchObject([
      { reason: "round-ended" },
      { outcome: "matched" },
    ]);
  });

  it("fails, and changes nothing, if one of its patients is in the campaign already", () => {
    const { campaign, when } = annAndBob();
    expect(when(second("Bob")).at(-1)).toMatchObject({ type: "plan-failed", reason: expect.stringContaining("Bob") });
    expect([stageOf(campaign), campaign.patients.map(({ id }) => id)]).toEqual(["open", ["Ann", "Bob"]]);
  });

  it.each([
    ["first", "Bob", "A", "Cy", "B"],
    ["second", "Cy", "B", "Bob", "A"],
  ])("%s has a new round of its own, while the other goes on", (cohort, own, ownChoice, other, otherChoice) => {
    const { campaign, when } = annAndBob();
    when(second(), newRound(campaign, cohort, { deadline: APRIL }), planned(3, { [own]: [ownChoice] }));
    expect(when(respond("1", own, ownChoice), respond("2", other, otherChoice))).toMatchObject([
      { reason: "round-ended" },
      { outcome: "matched" },
    ]);
    expect(when({ type: "publish-cohort", cohort })).toEqual([{ type: "round-opened", cohort, round: 2 }]);
    expect(when(respond("3", own, ownChoice))).toMatchObject([{ outcome: "matched" }]);
    expect([...campaign.cohorts.values()].filter(({ round }) => round === 1)).toHaveLength(1);
  });

  it("keeps the campaign's settings and its own kind of menu, whatever another's draft asks for", () => {
    const { campaign, when } = annAndBob();
    when(second(), newRound({ settings: { ...campaign.settings, placeEveryone: false, liveMenus: true } }, "second"));
    expect(when(respond("1", "Ann", "A"))).toMatchObject([{ outcome: "unavailable", held: true }]);
    when(planned(3, {}), { type: "publish-cohort", cohort: "second" });
    expect([...campaign.cohorts.values()].map(({ menus }) => menus)).toEqual(["fixed", "live"]);
  });

  it("has events that an outsider cannot take for the campaign's", () => {
    const { campaign, log, when } = annAndBob();
    const before = log.length;
    when(second(), { type: "end-cohort-round", cohort: "second" }, newRound(campaign, "second"));
    expect(log.slice(before).map((one) => toCloudEvent(one).type)).toEqual(
      ["created", "part-added", "menus-planned", "plan-finished", "opened", "round-ended", "plan-requested"].map(
        (name) => `empanel.cohort-${name}`,
      ),
    );
  });

  it.each([
    ["today", { leaving: ["C"] }],
    ["by release 48247c0", { reading: '{"leaving":["C"]}' }],
  ])("closes the panel of its doctor as it is published, and not if it is discarded, if drafted %s", (_, said) => {
    const leavingC = () => second("Cy", { hold: true, ...said });
    const discarded = annAndBob();
    discarded.when(leavingC(), { type: "discard-cohort", cohort: "second" });
    expect(placesLeft(discarded.campaign.providers[2])).toBe(1);
    const published = annAndBob();
    published.when(leavingC());
    expect(published.when({ type: "publish-cohort", cohort: "second" })).toMatchObject([
      { type: "round-opened" },
      { type: "standing-changed", providerId: "C", standing: "leaving" },
    ]);
  });
});

describe("a patient who joins after the round", () => {
  const dee = { type: "add-patient", patient: { id: "Dee", pairs: [{ providerId: "C", quality: 1 }] } };

  it.each([true, false])("can take what their menu offers, while others cannot (ended by a timer: %s)", (isEnded) => {
    const { campaign, when, clock } = annAndBob({ deadline: APRIL });
    clock.at = MAY;
    when(isEnded ? { type: "end-cohort-round", cohort: "first" } : [], dee);
    expect([currentMenu(campaign, campaign.patients[2]), deadlineOf(campaign, campaign.patients[2])]).toEqual([
      [2],
      undefined,
    ]);
    expect(when(respond("1", "Bob", "A"), respond("2", "Dee", "C"))).toMatchObject([
      { reason: "round-ended" },
      { outcome: "matched" },
    ]);
  });

  it("shares the deadline once there is a new one", () => {
    const { when, clock } = annAndBob();
    when({ type: "end-cohort-round", cohort: "first" }, dee, {
      type: "set-cohort-deadline",
      cohort: "first",
      deadline: APRIL,
    });
    expect(when(respond("1", "Bob", "A"))).toMatchObject([{ outcome: "matched" }]);
    clock.at = MAY;
    expect(when(respond("2", "Dee", "C"))).toMatchObject([{ reason: "round-ended" }]);
  });
});

it("names every patient who is owed a message, in as many events as that takes", () => {
  const count = 2 * LIMITS.namedAtOnce + 1;
  const { campaign, when } = given(
    creation({ A: 1 }, count, { settings: { menuSize: 1, liveMenus: true } }),
    planned(1, {}),
  );
  const events = when({ type: "request-messages", kind: "invitations" });
  expect(events.map(({ patientIds }) => patientIds.length)).toEqual([LIMITS.namedAtOnce, LIMITS.namedAtOnce, 1]);
  expect(campaign.patients.filter((patient) => owedBy(campaign, patient, "invitations"))).toHaveLength(count);
});
