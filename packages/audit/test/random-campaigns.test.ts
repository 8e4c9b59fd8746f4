import { evolveTally, initialTally, metricsOf, toCloudEvent } from "@empanel/domain";
import { expect, it } from "vitest";
import { isNoWorse, placeable, playRandomCampaign } from "../../domain/test/random-campaign.ts";
import { playRandomYear } from "../../domain/test/random-year.ts";
import { creation, given, move, planned, respond } from "../../domain/test/script.ts";
import { createChecker } from "../src/index.ts";

function violationsOf(log, spoil: (event) => unknown = () => undefined) {
  const checker = createChecker("c");
  const tally = initialTally("c");
  for (const recorded of log) {
    const event = JSON.parse(JSON.stringify(toCloudEvent(recorded)));
    spoil(event);
    checker.see(JSON.stringify(event));
    evolveTally(tally, recorded);
  }
  checker.expectMetrics(metricsOf(tally));
  return checker.violations;
}

it("passes true histories with held places, households, switches, cohorts and staff placements", () => {
  const kinds = [{}, { placeEveryone: true }, { liveMenus: true }, { placeEveryone: true, liveMenus: true }];
  for (let seed = 0; seed < 500; seed++) {
    for (const settings of kinds)
      expect(violationsOf(playRandomCampaign(seed, settings).log), `seed ${seed}`).toEqual([]);
  }
});

it("passes true histories of ongoing campaigns", () => {
  const seeds = Array.from({ length: Number(process.env.EMPANEL_TEST_SEEDS ?? 300) }, (_, seed) => seed);
  const found = seeds.flatMap((seed) =>
    violationsOf(playRandomYear(seed).log)
      .slice(0, 1)
      .map(({ detail }) => `seed ${seed}: ${detail}`),
  );
  expect(found.slice(0, 20)).toEqual([]);
});

it("finds as many breaches of promise 10 as brute force, in the log of a ledger that holds nothing", () => {
  let total = 0;
  for (let seed = 0; seed < 600; seed++) {
    let breaches = 0;
    const { log } = playRandomCampaign(seed, { liveMenus: true }, (action, campaign, act) => {
      // Brute force compares before with after, so it can judge only what gives places in one step.
      if (["place-rest", "reinstate-patient", "all-or-none"].includes(action.type) || action.groups?.length > 1) return;
      const before = placeable(campaign);
      const tookPlace = act().some(({ type, outcome }) => type === "patient-placed" || outcome === "matched");
      if (tookPlace && !isNoWorse(placeable(campaign), before)) breaches++;
    });
    const found = violationsOf(
      log,
      ({ data }) => data.settings && Object.assign(data.settings, { placeEveryone: true }),
    );
    expect(
      found.map(({ kind }) => kind),
      `seed ${seed}`,
    ).toEqual(new Array(breaches).fill("held-place-taken"));
    total += breaches;
  }
  expect(total).toBeGreaterThan(100);
});

it("catches an assignment to a provider whom the patient declined", () => {
  const placement = { type: "place-rest", placements: [{ patientId: "P1", providerId: "B" }] };
  const { log } = given(creation({ A: 1, B: 1 }, 1), planned(1, { P1: ["A"] }), respond("1", "P1"), placement);
  const found = violationsOf(
    log,
    ({ type, data }) => type === "empanel.patient-assigned" && Object.assign(data, { providerId: "A", quality: 1 }),
  );
  expect(found.map(({ kind }) => kind)).toContain("declined-provider");
});

it("catches a household that one response has divided", () => {
  const together = { type: "respond", response: { responseId: "1", patientId: "P1", choices: ["A"], with: ["P2"] } };
  const { log } = given(creation({ A: 2, B: 1 }, 2), planned(1, { P1: ["A"] }), together);
  const found = violationsOf(log, ({ data }) => data.sentBy && Object.assign(data, { providerId: "B", quality: 0.5 }));
  expect(found.map(({ kind }) => kind)).toContain("household-divided");
});

it("catches a group that moved in part", () => {
  const { log } = given(creation({ A: 2, B: 2 }, 3), planned(1, {}), move(["P1", "P2"], "A"));
  const found = violationsOf(log, ({ data }) => data.patientId === "P2" && Object.assign(data, { patientId: "P3" }));
  expect(found.map(({ kind }) => kind)).toContain("household-divided");
});

it.each([
  ["a response", respond("1", "P1", "A")],
  ["staff", move("P1", "A", { override: true })],
  ["placing the rest", { type: "place-rest", placements: [{ patientId: "P1", providerId: "A" }] }],
])("catches a provider who is leaving and gains a patient by %s", (_, gain) => {
  const opened = { type: "set-standing", providerId: "A", standing: "open" };
  const { log } = given(creation({ A: 1 }, 1), planned(1, { P1: ["A"] }), opened, gain);
  const found = violationsOf(log, ({ data }) => data.standing && Object.assign(data, { standing: "leaving" }));
  expect(found.map(({ kind }) => kind)).toContain("closed-provider");
});
