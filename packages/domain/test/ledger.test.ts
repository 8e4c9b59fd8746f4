import { describe, expect, it } from "vitest";
import { currentMenu, handle, initialCampaign, LIMITS, toCloudEvent } from "../src/index.ts";
import { AT, creation, given, move, planned, respond } from "./script.ts";

const open = (options = {}) =>
  given(creation({ A: 1, B: 1, C: 1 }, 3, options), planned(1, { P1: ["A", "B"], P2: ["A"], P3: ["A"] }));

describe("responses", () => {
  it("takes the first choice that has a place", () => {
    const { when } = open();
    expect(when(respond("1", "P2", "A"), respond("2", "P1", "A", "B"))).toMatchObject([
      { outcome: "matched", providerId: "A", quality: 1 },
      { outcome: "matched", providerId: "B", quality: 0.5 },
    ]);
  });

  it("records nothing for a repeat, and one rejection for a reused id", () => {
    const { when } = open();
    when(respond("1", "P1", "A"));
    expect(when(respond("1", "P1", "A"))).toEqual([]);
    expect(when(respond("1", "P1", "B"), respond("1", "P1", "B"))).toMatchObject([{ reason: "conflicting-id" }]);
  });

  it("decides early responses in their order once all parts and menus are there", () => {
    const [create, providers, patients] = creation({ A: 1 }, 2);
    const { when } = given(respond("1", "P2", "A"), create, respond("2", "P1", "A"), providers);
    expect(when(planned(1, { P1: ["A"], P2: ["A"] }))).toEqual([]);
    expect(when(patients, planned(1, { P1: ["A"], P2: ["A"] })).slice(-3)).toMatchObject([
      { type: "round-opened" },
      { patientId: "P2", outcome: "matched" },
      { patientId: "P1", outcome: "unavailable" },
    ]);
  });

  it("rejects those that wait when the campaign closes without opening", () => {
    const { when } = given(creation({ A: 1 }, 1), respond("1", "P1", "A"));
    expect(when({ type: "close" })).toMatchObject([{ type: "campaign-closed" }, { reason: "campaign-closed" }]);
  });

  it("keeps no more waiting than the limit", () => {
    const { campaign, log } = given();
    const reasons = Array.from({ length: LIMITS.waitingResponses + 1 }, (_, n) =>
      handle(campaign, { action: respond(`${n}`, "P1"), at: AT }, n, log),
    );
    expect([reasons.indexOf("too-many-waiting"), log.length]).toEqual([
      LIMITS.waitingResponses,
      LIMITS.waitingResponses,
    ]);
  });
});

describe("plans", () => {
  it("drops an unfinished plan for one that starts again, and ignores the answer to an earlier request", () => {
    const { campaign, when } = given(
      creation({ A: 1, B: 1 }, 1),
      planned(1, { P1: ["A"] }, "first")[0],
      planned(1, { P1: ["B"] }, "second"),
    );
    expect(campaign.patients[0].menu).toEqual([1]);
    when({ type: "start-cohort-round", cohort: "first", settings: campaign.settings, hold: false });
    expect(when(planned(1, { P1: ["A"] }))).toEqual([]);
  });

  it("fails a plan that offers a pair which is not allowed, and can be planned again", () => {
    const { campaign, when } = given(creation({ A: 1 }, 1));
    expect(when(planned(1, { P1: ["Z"] }))).toMatchObject([
      { type: "plan-failed", reason: expect.stringContaining("P1") },
    ]);
    when(
      { type: "start-cohort-round", cohort: "first", settings: campaign.settings, hold: false },
      planned(2, { P1: ["A"] }),
    );
    expect(campaign.cohorts.get("first")).toMatchObject({ stage: "open", round: 1 });
  });

  it("lets only the current deadline end the round", () => {
    const [first, second] = ["2026-04-01T00:00:00Z", "2026-05-01T00:00:00Z"];
    const { when } = open({ deadline: first });
    when({ type: "set-cohort-deadline", cohort: "first", deadline: second });
    expect(when({ type: "end-cohort-round", cohort: "first", deadline: first })).toEqual([]);
    expect(when({ type: "end-cohort-round", cohort: "first", deadline: second })).toMatchObject([
      { type: "round-ended" },
    ]);
  });
});

describe("fresh menus", () => {
  const menusOf = (campaign) =>
    campaign.patients.map((patient) => currentMenu(campaign, patient).map((at) => campaign.providers[at].id));

  it("are seen at once by those whose menu has run out, and can be chosen from", () => {
    const { campaign, when } = open({ freshMenus: true });
    expect(when(respond("1", "P2", "A"))).toHaveLength(1);
    const [first, , third] = menusOf(campaign);
    expect([first, third]).toEqual([["A", "B"], ["B"]]);
    expect(when(respond("2", "P1", "C"), respond("3", "P3", "B"))).toMatchObject([
      { reason: "not-on-menu" },
      { outcome: "matched", providerId: "B" },
    ]);
  });

  it("never hold a provider that the patient gave up", () => {
    const { campaign, when } = open({ freshMenus: true });
    when(respond("1", "P2", "A"), move("P2", null));
    expect(menusOf(campaign)[1]).toEqual(["B"]);
  });

  it("are not declined by a patient who said no to the menu before", () => {
    const { campaign, when } = open({ freshMenus: true });
    when(
      respond("1", "P2", "A"),
      { type: "respond", response: { responseId: "2", patientId: "P3", choices: [], shown: ["A"] } },
      respond("3", "P1"),
    );
    expect([campaign.patients[2].declined, campaign.patients[0].declined]).toEqual([[0], [0, 1]]);
  });

  it("reach a patient whom the plan left out for want of any place, when one opens", () => {
    const { campaign, when } = given(creation({ A: 0 }, 1, { freshMenus: true }), planned(1, {}));
    when({ type: "set-capacity", providerId: "A", capacity: 1, release: false });
    expect(menusOf(campaign)).toEqual([["A"]]);
  });

  it("reach a patient who had nothing left when a place opens", () => {
    const { campaign, when } = given(
      creation({ A: 1, B: 0 }, 2, { freshMenus: true }),
      planned(1, { P1: ["A"], P2: ["A"] }),
    );
    when(respond("1", "P1", "A"), { type: "set-capacity", providerId: "B", capacity: 1, release: false });
    expect(menusOf(campaign)[1]).toEqual(["B"]);
  });
});

it("does not count a campaign as restored of which only waiting responses were", () => {
  const [source, restored] = [initialCampaign("c"), initialCampaign("c")];
  const at = "2026-01-01T00:00:00.000Z";
  const events = [];
  for (const [input, responseId] of ["1", "2"].entries())
    handle(
      source,
      { at, action: { type: "respond", response: { responseId, patientId: "Ann", choices: [] } } },
      input,
      events,
    );
  for (const [input, event] of events.entries())
    handle(restored, { at, action: { type: "restore", event: toCloudEvent(event), last: input === 1 } }, input, []);
  expect([restored.sequence, restored.restoredUpTo]).toEqual([2, undefined]);
});
