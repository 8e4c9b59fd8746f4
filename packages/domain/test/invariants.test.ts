import fc from "fast-check";
import { expect, it } from "vitest";
import {
  allowedProviders,
  type Campaign,
  cloudEventSchema,
  currentMenu,
  evolve,
  evolveTally,
  firstCohort,
  fromCloudEvent,
  hasRoom,
  initialCampaign,
  initialTally,
  metricsOf,
  planSettingsSchema,
  qualityOf,
  seeksProvider,
  settle,
  stageOf,
  toCloudEvent,
} from "../src/index.ts";
import { creation, given, move, planned, respond } from "./script.ts";

const RUNS = { seed: 1, numRuns: 400 };
const PATIENTS = ["P1", "P2", "P3", "P4", "P5"];
const patientId = fc.constantFrom(...PATIENTS, "P6");
const providerId = fc.constantFrom("A", "B", "C");
const menu = fc.uniqueArray(providerId, { minLength: 1 });
const menus = fc.record(Object.fromEntries(PATIENTS.map((id) => [id, menu])));
const typed = (type: string, fields = {}) => fc.record({ type: fc.constant(type), ...fields });

const step = fc.oneof(
  {
    weight: 12,
    arbitrary: fc
      .tuple(fc.nat(40), patientId, fc.uniqueArray(providerId, { maxLength: 2 }))
      .map(([id, patient, choices]) => respond(`${id}`, patient, ...choices)),
  },
  { weight: 3, arbitrary: typed("set-capacity", { providerId, capacity: fc.nat(3), release: fc.boolean() }) },
  { weight: 2, arbitrary: patientId.map((id) => move(id, null)) },
  {
    weight: 2,
    arbitrary: fc.tuple(fc.integer({ min: 2, max: 3 }), menus).map(([request, offers]) => planned(request, offers)),
  },
  typed("withdraw-patient", { patientId }),
  typed("remove-provider", { providerId, release: fc.boolean() }),
  typed("add-patient", { patient: fc.constant({ id: "P6", pairs: [{ providerId: "B", quality: 0.3 }] }) }),
  typed("start-cohort-round", {
    cohort: fc.constant("first"),
    settings: fc.constant(planSettingsSchema.parse({ menuSize: 2 })),
    hold: fc.constant(false),
  }),
);

const histories = fc
  .tuple(fc.array(step, { maxLength: 3 }), menus, fc.array(step, { maxLength: 50, size: "max" }))
  .map(([early, first, later]) =>
    [...early, creation({ A: 1, B: 2, C: 1 }, 5, { freshMenus: true }), planned(1, first), ...later].flat(),
  );

function afterEachCommand(check: (campaign: Campaign, log) => void): void {
  fc.assert(
    fc.property(histories, (actions) => {
      const { campaign, log, when } = given();
      for (const action of actions) {
        when(action);
        check(campaign, log);
      }
    }),
    RUNS,
  );
}

it("never gives a place twice, and the metrics equal a recount", () => {
  afterEachCommand((campaign, log) => {
    const matched = campaign.patients.filter(({ status }) => status === "matched");
    const overfull = campaign.providers.filter(
      ({ capacity }, provider) => matched.filter(({ match }) => match === provider).length > capacity,
    );
    const tally = initialTally("c");
    for (const recorded of log) evolveTally(tally, recorded);
    const present = campaign.patients.filter(({ status }) => status !== "withdrawn").length || 1;
    const quality = matched.reduce((sum, patient) => sum + qualityOf(patient, patient.match), 0);
    const { matchRate, matchQuality } = metricsOf(tally);
    expect([overfull, matchRate, Math.abs(matchQuality - quality / present) < 1e-12]).toEqual([
      [],
      matched.length / present,
      true,
    ]);
  });
});

it("leaves nobody with a menu that has run out while an allowed place is free", () => {
  afterEachCommand((campaign) => {
    const stranded = campaign.patients.filter((patient) => {
      const isOpen = (provider: number) => hasRoom(campaign, provider) && !patient.declined.includes(provider);
      const isOwed =
        seeksProvider(patient) && patient.menu.length > 0 && patient.declinedRound !== firstCohort(campaign).round;
      return (
        stageOf(campaign) === "open" &&
        isOwed &&
        !currentMenu(campaign, patient).some(isOpen) &&
        allowedProviders(patient).some(isOpen)
      );
    });
    expect(stranded.map(({ id }) => id)).toEqual([]);
  });
});

it("carries on from any prefix of its recorded events with the very same events", () => {
  fc.assert(
    fc.property(histories, fc.nat(), (actions, cut) => {
      const { log } = given(actions);
      const kept = 1 + (cut % log.length);
      const campaign = initialCampaign("c");
      for (const recorded of log.slice(0, kept)) {
        evolve(campaign, fromCloudEvent(cloudEventSchema.parse(JSON.parse(JSON.stringify(toCloudEvent(recorded))))));
      }
      const rest = [];
      settle(campaign, rest);
      expect(rest).toEqual(log.slice(kept).filter(({ input }) => input === log[kept - 1].input));
    }),
    RUNS,
  );
});
