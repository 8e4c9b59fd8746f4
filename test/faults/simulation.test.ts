/** The real services on a backend that misbehaves at every step. EMPANEL_TEST_SEED=N starts at that seed. */
import {
  commandSchema,
  firstResponse,
  handle,
  hasOffers,
  initialCampaign,
  isLive,
  LIMITS,
  placingTimeMs,
  stageOf,
  toCloudEvent,
  unfinishedOccasions,
} from "@empanel/domain";
import { afterEach, expect, it, vi } from "vitest";
import { PARTITIONS } from "./simulated-backend.ts";
import { CAMPAIGNS, startSimulation } from "./simulation.ts";

const { EMPANEL_TEST_SEED: first, EMPANEL_TEST_SEEDS: count = first ? "1" : "100" } = process.env;
const SEEDS = Array.from({ length: Number(count) }, (_, index) => Number(first ?? 0) + index);

// A forecast would take most of the time, and no promise depends on it.
vi.mock("@empanel/matching", async (original) => {
  const matching = await original();
  return { ...matching, plan: matching.chooseMenus };
});
// A snapshot's size says when the next is due, and V8's varies with what the process did before. So all get one size.
const snapshots = vi.hoisted(() => []);
vi.mock("node:v8", async (original) => {
  const { DefaultSerializer, DefaultDeserializer, getHeapStatistics } = await original();
  return {
    getHeapStatistics,
    DefaultSerializer: class extends DefaultSerializer {
      releaseBuffer = () => Buffer.from(`${snapshots.push(super.releaseBuffer()) - 1}`.padEnd(1000));
    },
    DefaultDeserializer: class extends DefaultDeserializer {
      constructor(bytes) {
        super(Buffer.from(snapshots[Number(`${bytes}`)]));
      }
    },
  };
});
afterEach(() => {
  vi.useRealTimers();
  snapshots.length = 0;
});
// So that a few mistyped ids reach the cap.
LIMITS.uncreatedIds = 2;

/** What the seeds must have brought about between them, each as a pattern for an event. */
const FEATURES = {
  "a held place": /"held":true/,
  "a household matched together": /"outcome":"matched".*"sentBy"/,
  "a switch": /response-decided.*"from":/,
  "a cohort's patient matched": /"patientId":"Q\d".*"outcome":"matched"/,
  "a cohort's deadline": /cohort-round-ended/,
  "live prices": /prices-set/,
  "a patient placed by staff": /patient-placed/,
  "a family moved": /moves-finished.*"moved":2/,
  "a mistake taken back": /"cause":"mistake"/,
  "several steps at once": /steps-started/,
  "a provider who is leaving": /"standing":"leaving"/,
  "a later cohort asked again": /cohort-plan-requested/,
  "messages asked for": /messages-requested/,
  "a doubt accepted": /doubts-accepted/,
  "a draft replaced": /draft-replaced/,
  "an erasure": /campaign-erased/,
  "the rest placed": /placing-finished.*"placed":[1-9]/,
  "a panel asked": /patients-asked.*"released":true/,
  "a relief's offer": /patients-asked.*"cohort":"relief-\d+","patientIds":\["/,
  "a return from leave": /"ending":"returned"/,
  "a patient who goes back": /patient-placed.*"listed":true/,
  "a departure called off": /"ending":"called-off"/,
  "a departure's last day": /capacity-changed.*"hasLeft":true/,
  "a wish to stay": /staying-set/,
  "a planned capacity begun": /capacity-changed.*"startsAt"/,
  "pairs changed": /pairs-changed/,
};
const seen = new Set<string>();

/** One seed in four has an older log put back under the newer store. */
async function simulate(seed: number) {
  const simulation = startSimulation(seed);
  if (seed % 4 === 1) {
    await simulation.storm(simulation.random.below(120));
    const putBack = simulation.copyLog();
    await simulation.storm(simulation.random.below(60));
    await putBack();
  }
  await simulation.storm();
  await simulation.calm();
  return { world: simulation.world, verification: await simulation.verify() };
}

/** What one ledger, with no faults, makes of the same commands. */
function undisturbed(world, partition: number) {
  const campaigns = new Map();
  const events = [];
  for (const { offset, value } of world.recordsOf("commands", partition)) {
    const { data: command } = commandSchema.safeParse(JSON.parse(value));
    if (!command) continue;
    const campaign = campaigns.get(command.campaignId) ?? initialCampaign(command.campaignId);
    const uncreated = [...campaigns.values()].filter((other) => other !== campaign && other.life === "unknown");
    const { type, response } = command.action;
    const isCapped = type === "respond" && campaign.life === "unknown" && uncreated.length >= LIMITS.uncreatedIds;
    if (isCapped && !firstResponse(campaign, response.responseId)) continue;
    handle(campaign, command, offset, events);
    if (campaign.sequence > 0) campaigns.set(campaign.id, campaign);
  }
  return { campaigns: [...campaigns.values()], values: events.map((event) => JSON.stringify(toCloudEvent(event))) };
}

/** All that an ongoing campaign was to do by itself fell due long ago. */
function leftUndone(campaign): string[] {
  const canBePlaced = (patient) => Number.isFinite(placingTimeMs(campaign, patient)) && hasOffers(campaign, patient);
  return [
    ...campaign.providers.filter(({ planned }) => planned?.length).map(({ id }) => `the capacity of ${id}`),
    ...unfinishedOccasions(campaign).flatMap(({ definition, occasion }) => (occasion.endsAt ? definition.cohort : [])),
    ...campaign.patients.filter(canBePlaced).map(({ id }) => `the place of ${id}`),
  ].map((what) => `${campaign.id}: ${what}`);
}

const valuesOf = (world, partition: number): string[] => world.recordsOf("events", partition).map(({ value }) => value);

it.each(SEEDS)("keeps every promise with seed %i", async (seed) => {
  const { world, verification } = await simulate(seed);
  expect(verification).toMatchObject({
    violations: [],
    metricsCompared: CAMPAIGNS - (verification.erased ?? 0),
    unread: 0,
  });
  for (let partition = 0; partition < PARTITIONS; partition++) {
    const { campaigns, values } = undisturbed(world, partition);
    expect([...new Set(valuesOf(world, partition))]).toEqual(values);
    const owed = campaigns
      .flatMap(({ life, cohorts }) => (life === "active" ? [...cohorts.values()] : []))
      .filter(({ stage, deadline }) => stage === "planning" || (stage === "open" && deadline));
    expect(owed.map(({ definition, stage }) => [definition.cohort, stage])).toEqual([]);
    expect(campaigns.filter((campaign) => campaign.ongoing && isLive(campaign)).flatMap(leftUndone)).toEqual([]);
    const created = campaigns.filter(({ definition, erasure }) => definition ?? erasure);
    const listed = JSON.parse(world.store.get(`listing/${partition}`)).value;
    expect(new Map(listed.map(({ id, stage }) => [id, stage]))).toEqual(
      new Map(created.map((campaign) => [campaign.id, stageOf(campaign)])),
    );
    for (const [feature, pattern] of Object.entries(FEATURES))
      if (values.some((value) => pattern.test(value))) seen.add(feature);
  }
});

it.skipIf(SEEDS.length < 40)("has brought about every feature", () => {
  expect(Object.keys(FEATURES).filter((feature) => !seen.has(feature))).toEqual([]);
});

it.each(SEEDS.filter((_, index) => index % 5 === 0))("writes nothing after a loss with seed %i", async (seed) => {
  const { world, random, storm, calm, whileDown, ledgersFaults } = startSimulation(seed);
  await storm(80);
  await calm();
  const topic = random.next() < 0.5 ? "events" : "commands";
  const isResponse = ({ value }) => JSON.parse(value).action.type === "respond";
  const inputOf = (value: string) => Number(JSON.parse(value).inputoffset);
  const lastAnswered = (partition: number) =>
    Math.max(
      ...valuesOf(world, partition)
        .map(inputOf)
        .filter((input) => isResponse(world.recordsOf("commands", partition)[input])),
    );
  const partition = [...Array(PARTITIONS).keys()].find((each) => lastAnswered(each) >= 0);
  const values = valuesOf(world, partition);
  // All goes from some command on, or from its first event on, and the answer to a response is among it.
  const from = random.below(lastAnswered(partition) + 1);
  await whileDown(() =>
    world
      .recordsOf(topic, partition)
      .splice(topic === "commands" ? from : values.findIndex((value) => inputOf(value) >= from)),
  );
  const left = valuesOf(world, partition);
  await storm();
  await calm();
  expect(valuesOf(world, partition)).toEqual(left);
  const refusal = [expect.stringContaining(`Partition ${partition} of ${topic} has lost records`)];
  expect(await ledgersFaults()).toEqual([refusal, refusal]);
});

it("replays a seed exactly, repeated writes and all", async () => {
  const eventsOf = async () => {
    const { world } = await simulate(7);
    return [0, 1, 2].flatMap((partition) => valuesOf(world, partition));
  };
  const first = await eventsOf();
  expect(await eventsOf()).toEqual(first);
  expect(new Set(first).size).toBeLessThan(first.length);
});
