import { describe, expect, it } from "vitest";
import { currentMenu, evolveTally, initialTally, LIMITS, metricsOf, placesLeft } from "../src/index.ts";
import { creation, given, move, planned, practice, respond } from "./script.ts";

function family(capacity = { A: 2, B: 2, C: 1 }, settings = {}) {
  const patients = { Mom: { may: "ABC" }, Kid: { may: "AB" }, Sam: { may: "ABC" } };
  const script = given(practice(capacity, patients, { liveMenus: true, ...settings }), planned(1, {}));
  const { campaign, log } = script;
  function metrics() {
    const tally = initialTally("c");
    for (const recorded of log) evolveTally(tally, recorded);
    return metricsOf(tally);
  }
  const seats = () => campaign.patients.map(({ match }) => campaign.providers[match]?.id ?? "-").join("");
  return { ...script, metrics, seats };
}
const refused = (code: string) => [{ type: "command-refused", code }];
const group = (by: string, ...moves) => ({
  by,
  moves: moves.map(([patientId, to, from]) => ({ patientId, to, from })),
});

describe("a group", () => {
  it("goes whole, as one event for each patient", () => {
    const { when, seats, log } = family();
    when(respond("1", "Mom", "A"));
    expect(when(move(["Mom", "Kid"], "B")).map(({ type }) => type)).toEqual([
      "moves-started",
      "patient-placed",
      "patient-placed",
      "moves-finished",
    ]);
    expect([seats(), log.slice(-4).map(({ more }) => more)]).toEqual(["BB-", [true, true, true, undefined]]);
  });

  it.each([
    ["there is room for only one", ["Mom", "Sam"], "C"],
    ["a rule bars one", ["Mom", "Kid"], "C"],
  ])("stays whole where %s", (_, party, to) => {
    const { when, seats } = family({ A: 2, B: 2, C: party.includes("Kid") ? 2 : 1 });
    when(move(party, "A"));
    const before = seats();
    expect([when(move(party, to)), seats()]).toMatchObject([refused("wrong-stage"), before]);
  });

  it("does nothing if someone is not where they were expected", () => {
    const { when } = family();
    when(respond("1", "Kid", "A"));
    expect(when({ type: "move", groups: [group("clinic", ["Mom", "B", null], ["Kid", "B", null])] })).toMatchObject(
      refused("changed"),
    );
  });

  it("swaps two patients though both providers are full", () => {
    const { when, seats, metrics } = family({ A: 1, B: 1, C: 0 });
    when(respond("1", "Mom", "A"), respond("2", "Sam", "B"));
    when({ type: "move", groups: [group("patient", ["Mom", "B"], ["Sam", "A"])] });
    expect([seats(), metrics().matched]).toEqual(["B-A", 2]);
  });

  it("takes no place that is held for another, though each alone could", () => {
    const { when } = family({ A: 2, B: 0, C: 1 }, { placeEveryone: true });
    expect(when(move(["Mom", "Sam"], "A"))).toMatchObject(refused("wrong-stage"));
    expect(when(move("Sam", "A"))).toMatchObject([{ type: "patient-placed" }]);
  });

  it("is passed over, and the others go, where one command has many", () => {
    const { when, seats } = family();
    when({ type: "withdraw-patient", patientId: "Kid" });
    const groups = [group("clinic", ["Mom", "A"], ["Kid", "A"]), group("clinic", ["Sam", "A"])];
    expect([when({ type: "move", groups }).at(-1), seats()]).toEqual([{ type: "moves-finished", moved: 1 }, "--A"]);
  });
});

describe("whose choice it was", () => {
  it("decides whether a move counts as a match", () => {
    const { when, metrics } = family();
    when(respond("1", "Mom", "A"), move("Kid", "B"), move(["Mom", "Kid"], "B", { by: "patient" }));
    expect(metrics()).toMatchObject({ matched: 2, assigned: 0, responders: 2 });
    when(move("Mom", "A"));
    expect(metrics()).toMatchObject({ matched: 1, assigned: 1 });
  });

  it("is nobody's in a mistake, which leaves no answer and no refusal", () => {
    const { campaign, when, metrics } = family();
    when(respond("1", "Mom", "A"), move("Mom", null, { by: "mistake" }), respond("2", "Sam", "A"), move("Sam", null));
    expect(campaign.patients).toMatchObject([
      { status: "no-response", answered: false, declined: [] },
      {},
      { status: "released", answered: true, declined: [0] },
    ]);
    expect(metrics()).toMatchObject({ matched: 0, responders: 1 });
  });

  it("gives back what the patient had said before the mistake", () => {
    const { campaign, when, metrics } = family();
    when({ type: "respond", response: { responseId: "1", patientId: "Mom", choices: [], shown: ["A"] } });
    when(move("Mom", "A", { by: "patient" }), move("Mom", null, { by: "mistake" }));
    expect([campaign.patients[0], metrics().responders]).toMatchObject([
      { status: "declined", answered: true, declined: [0], declinedRound: 1 },
      1,
    ]);
  });
});

describe.each(["closed", "leaving"])("a provider who is %s", (standing) => {
  function closedA() {
    const script = family({ A: 2, B: 2, C: 1 }, { placeEveryone: true });
    script.when(move(["Mom", "Sam"], "A"), { type: "set-standing", providerId: "A", standing });
    return script;
  }
  const withdraw = { type: "withdraw-patient", patientId: "Sam" };

  it.each([
    ["one of theirs moves", move("Sam", "C")],
    ["one of theirs withdraws", withdraw],
    ["their capacity rises", { type: "set-capacity", providerId: "A", capacity: 9 }],
  ])("gains nobody in any way when %s", (_, freeing) => {
    const { campaign, when, seats } = closedA();
    when(freeing);
    expect([placesLeft(campaign.providers[0]), currentMenu(campaign, campaign.patients[1])]).toEqual([0, [1]]);
    when(respond("1", "Kid", "A"), move("Kid", "A", { override: true }));
    when({ type: "place-rest", placements: [{ patientId: "Kid", providerId: "A" }] });
    expect(seats().slice(0, 2)).toBe("A-");
  });

  it("gets nobody back, and takes no part in a swap", () => {
    const { when, seats } = closedA();
    when(withdraw, { type: "reinstate-patient", patientId: "Sam" }, move("Sam", "C"));
    expect(when({ type: "move", groups: [group("patient", ["Mom", "C"], ["Sam", "A"])] })).toMatchObject(
      refused("wrong-stage"),
    );
    expect(seats()).toBe("A-C");
  });

  it("has their free places again once they are open", () => {
    const { when } = closedA();
    when(withdraw, { type: "set-standing", providerId: "A", standing: "open" });
    expect(when(respond("1", "Kid", "A"))).toMatchObject([{ outcome: "matched" }]);
  });
});

it("does not bring back a provider who has left by a capacity", () => {
  const { when } = family();
  const five = { type: "set-capacity", providerId: "A", capacity: 5 };
  when({ type: "remove-provider", providerId: "A" });
  expect(when(five)).toMatchObject(refused("wrong-stage"));
  when({ type: "set-standing", providerId: "A", standing: "open" }, five);
  expect(when(respond("1", "Kid", "A"))).toMatchObject([{ outcome: "matched" }]);
});

it("names everyone whom a cut releases, the latest first, in as many events as that takes", () => {
  const count = LIMITS.namedAtOnce + 5;
  const { campaign, when } = given(creation({ A: count }, count), planned(1, {}));
  when({ type: "place-rest", placements: campaign.patients.map(({ id }) => ({ patientId: id, providerId: "A" })) });
  const events = when({ type: "set-capacity", providerId: "A", capacity: 2, release: true });
  const named = events.flatMap(({ patientIds = [] }) => patientIds);
  expect(named).toEqual(
    campaign.patients
      .slice(2)
      .map(({ id }) => id)
      .reverse(),
  );
  expect([...campaign.answers.values()].at(-1).released).toEqual(named);
  expect([...campaign.providers[0].holders]).toEqual([0, 1]);
});

it("decides the commands that an earlier release may have left in the log", () => {
  const { campaign, when } = family();
  const types = when(
    { type: "place", patientId: "Mom", providerId: "A", override: false },
    { type: "release-match", patientId: "Mom" },
    { type: "end-round" },
    { type: "start-round", settings: campaign.settings, hold: true },
    { type: "finish-cohort-plan" },
    planned(2, {}),
    { type: "set-deadline", deadline: null },
    { type: "publish" },
  ).map(({ type }) => type);
  expect(types.join(" ")).toBe(
    "patient-placed match-released round-ended plan-requested menus-planned plan-finished deadline-set round-opened",
  );
});

it("takes a provider who gains nobody off a published menu, where one who is full stays", () => {
  const { campaign, when } = given(practice({ A: 1, B: 0 }, { Mom: { may: "AB" } }), planned(1, { Mom: ["A", "B"] }));
  when({ type: "set-standing", providerId: "A", standing: "closed" });
  expect(currentMenu(campaign, campaign.patients[0])).toEqual([1]);
});

describe("a mistake", () => {
  const no = { type: "respond", response: { responseId: "no", patientId: "Mom", choices: [], shown: ["A", "B"] } };
  const untouched = { status: "no-response", answered: false, declined: [], declinedRound: 0 };

  it.each([
    ["corrected", [move("Mom", "B", { by: "patient" })]],
    [
      "withdrawn and brought back",
      ["withdraw", "reinstate"].map((it) => ({ type: `${it}-patient`, patientId: "Mom" })),
    ],
  ])("leaves nothing, though it was %s before it was taken back", (_, between) => {
    const { campaign, when, metrics } = family();
    when(respond("1", "Mom", "A"), ...between, move("Mom", null, { by: "mistake" }));
    expect([campaign.patients[0], metrics().responders]).toMatchObject([untouched, 0]);
  });

  it("can be a no, which is taken back once", () => {
    const { campaign, when, metrics } = family();
    when(no, { type: "take-back-no", patientId: "Mom" });
    expect([campaign.patients[0], metrics().responders]).toMatchObject([untouched, 0]);
    expect(when({ type: "take-back-no", patientId: "Mom" })).toMatchObject(refused("wrong-stage"));
  });

  it("does not make an earlier round's no into this round's", () => {
    const { campaign, when } = family();
    when(
      no,
      { type: "start-cohort-round", cohort: "first", settings: campaign.settings, hold: false },
      ...planned(2, {}),
    );
    when(move("Mom", "C"), move("Mom", null, { by: "mistake" }));
    expect(campaign.patients[0]).toMatchObject({ declined: [0, 1], declinedRound: 1 });
  });
});
