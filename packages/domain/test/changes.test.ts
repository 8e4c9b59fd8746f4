import { describe, expect, it } from "vitest";
import { currentMenu, firstCohort, jointMenu } from "../src/index.ts";
import { given, move, planned, practice, respond } from "./script.ts";

const APRIL = "2026-04-01T00:00:00.000Z";
const place = (patientId, providerId, override = false) => move(patientId, providerId, { override });
const together = (responseId, [patientId, ...others], ...choices) => ({
  type: "respond",
  response: { responseId, patientId, with: others, choices },
});
const refusal = [{ type: "command-refused" }];

/** Ann may have anyone, and Bob only A, whose one place is therefore held for him. */
const annAndBob = (options = {}) =>
  given(
    practice({ A: 1, B: 1, C: 1 }, { Ann: { may: "ABC" }, Bob: { may: "A" } }, { placeEveryone: true }, options),
    planned(1, { Ann: ["A", "B"], Bob: ["A"] }),
  );

describe("staff", () => {
  it("move a patient in one event, also after the deadline", () => {
    const { when } = annAndBob();
    when(respond("1", "Ann", "B"), { type: "end-cohort-round", cohort: "first" });
    expect(when(place("Ann", "C"))).toMatchObject([
      { type: "patient-placed", providerId: "C", from: { providerId: "B" } },
    ]);
  });

  it("need an override for a held place and for a hard rule, and it is recorded", () => {
    const { when } = annAndBob();
    expect(when(place("Ann", "A"))).toMatchObject(refusal);
    expect(when(place("Bob", "B"))).toMatchObject(refusal);
    expect(when(place("Ann", "A", true))).toMatchObject([{ overrode: ["hold"] }]);
    expect(when(place("Bob", "B", true))).toMatchObject([{ overrode: ["rule"] }]);
  });

  it("cannot override capacity", () => {
    const { when } = annAndBob();
    when(respond("1", "Bob", "A"));
    expect(when(place("Ann", "A", true))).toMatchObject(refusal);
  });

  it("undo a withdrawal, which gives the place back only while it is free", () => {
    const { when } = annAndBob();
    const [withdraw, reinstate] = ["withdraw-patient", "reinstate-patient"].map((type) => ({ type, patientId: "Bob" }));
    when(respond("1", "Bob", "A"), withdraw);
    expect(when(reinstate)).toMatchObject([{ restored: { providerId: "A" } }]);
    when(withdraw, respond("2", "Ann", "A"));
    expect(when(reinstate)).toEqual([{ type: "patient-reinstated", patientId: "Bob" }]);
  });
});

describe("a patient", () => {
  it("switches only where the clinic allows it, and keeps their place if the other is held", () => {
    const { campaign, when } = annAndBob({ allowSwitching: true });
    when(respond("1", "Ann", "B"));
    expect(when(respond("2", "Ann", "A"))).toMatchObject([{ outcome: "unavailable", held: true }]);
    expect(campaign.patients[0].match).toBe(1);
    expect(when(respond("3", "Ann", "C"))).toMatchObject([{ outcome: "matched", from: { providerId: "B" } }]);
    expect(annAndBob().when(respond("1", "Ann", "B"), respond("2", "Ann", "C"))[1].reason).toBe("already-matched");
  });

  it("who chooses a provider whom they declined has declined them no longer", () => {
    const { campaign, when } = annAndBob();
    when(respond("1", "Ann"), respond("2", "Ann", "B"));
    expect(campaign.patients[0]).toMatchObject({ match: 1, declined: [0] });
  });

  it.each([false, true])("with no menu gets one when capacity rises (in the draft: %s)", (hold) => {
    const { campaign, when } = given(practice({ A: 0 }, { Ann: { may: "A" } }, {}, { hold }), planned(1, {}));
    when(
      { type: "set-capacity", providerId: "A", capacity: 1 },
      hold ? { type: "publish-cohort", cohort: "first" } : [],
    );
    expect(currentMenu(campaign, campaign.patients[0])).toEqual([0]);
  });
});

describe("a deadline", () => {
  it("turns a later response away though no timer has ended the round", () => {
    const { when, clock } = annAndBob({ deadline: APRIL });
    clock.at = APRIL;
    expect(when(respond("1", "Bob", "A"))).toMatchObject([{ outcome: "matched" }]);
    clock.at = "2026-04-01T00:00:00.001Z";
    expect(when(respond("2", "Ann", "B")).at(-1)).toMatchObject({ outcome: "rejected", reason: "round-ended" });
  });

  it("outlasts planning the draft again", () => {
    const { campaign, when } = annAndBob({ deadline: APRIL, hold: true });
    when(
      { type: "start-cohort-round", cohort: "first", settings: campaign.settings, hold: false },
      planned(2, { Ann: ["B"] }),
    );
    expect(firstCohort(campaign)).toMatchObject({ stage: "open", deadline: APRIL });
  });
});

describe("a household", () => {
  const member = (may) => ({ may, householdId: "H" });
  const family = () =>
    given(
      practice({ A: 2, B: 3, C: 3 }, { Mom: member("ABC"), Kid: member("AB"), Tot: member("AB") }),
      planned(1, { Mom: ["A"], Kid: ["A"], Tot: ["B"] }),
    );

  it("is offered only providers who may take all and have room for all", () => {
    const { campaign } = family();
    expect(jointMenu(campaign, campaign.patients)).toEqual([1]);
  });

  it("gets one provider for all, or none, with an outcome for each", () => {
    const { campaign, when } = family();
    const all = ["Mom", "Kid", "Tot"];
    expect(when(together("1", all, "A"))).toMatchObject(
      all.map((patientId) => ({ patientId, outcome: "unavailable" })),
    );
    expect(campaign.providers[0].holders.size).toBe(0);
    expect(when(together("2", all, "A", "B"))).toMatchObject(all.map((patientId) => ({ patientId, providerId: "B" })));
    expect(when(together("2", all, "A", "B"))).toEqual([]);
  });
});
