/** The real services on a backend that misbehaves at every step. EMPANEL_TEST_SEED=N runs that one seed again. */
import { setMaxListeners } from "node:events";
import { setImmediate as turn } from "node:timers/promises";
import { verifyLog } from "@empanel/audit";
import { runLedger } from "@empanel/availability-ledger";
import { commandSchema, handle, initialCampaign, toCloudEvent } from "@empanel/domain";
import { createRandom } from "@empanel/matching";
import { runMenuPublisher } from "@empanel/menu-publisher";
import { runMetrics } from "@empanel/metrics";
import { afterEach, expect, it, vi } from "vitest";
import { createWorld, PARTITIONS } from "./simulated-backend.ts";
import { trafficOf } from "./simulated-traffic.ts";

const { EMPANEL_TEST_SEED: seed, EMPANEL_TEST_SEEDS: count = "200" } = process.env;
const SEEDS = seed ? [Number(seed)] : [...Array(Number(count)).keys()];
const CAMPAIGNS = 4;
const SERVICES = [runLedger, runLedger, runMetrics, (runtime, signal) => runMenuPublisher(runtime, undefined, signal)];

// A forecast would take most of the time, and no promise depends on it.
vi.mock("@empanel/matching", async (original) => {
  const matching = await original();
  return { ...matching, plan: matching.chooseMenus };
});
afterEach(() => vi.useRealTimers());

async function simulate(seed: number) {
  vi.useFakeTimers({
    now: Date.UTC(2026, 0, 1),
    toFake: ["Date", "setTimeout", "clearTimeout", "setInterval", "clearInterval"],
  });
  vi.clearAllTimers();
  const random = createRandom(seed);
  const world = createWorld(random);
  const start = (service) => {
    const process = { isDead: false, frozenUntilMs: 0, stopping: new AbortController() };
    setMaxListeners(0, process.stopping.signal);
    service(world.connect(process), process.stopping.signal);
    return process;
  };
  const processes = SERVICES.map(start);
  const ids = Array.from({ length: CAMPAIGNS }, (_, n) => `c${n}-${seed}`);
  let traffic = ids.map((id) => trafficOf(id, random, world.write));

  async function tick(): Promise<void> {
    vi.advanceTimersByTime(world.step() ? random.below(8) : 100);
    await turn();
  }

  function strike(): void {
    const victim = random.below(SERVICES.length);
    const fault = random.below(5);
    if (fault === 0) world.store.clear();
    else if (fault === 1) world.store.delete([...world.store.keys()][random.below(world.store.size)]);
    else if (fault === 2) processes[victim].frozenUntilMs = Date.now() + random.below(3000);
    else {
      if (fault === 3) processes[victim].isDead = true;
      else processes[victim].stopping.abort();
      processes[victim] = start(SERVICES[victim]);
    }
  }

  world.faultRate = 0.002 + 0.02 * random.next();
  while (traffic.length > 0) {
    if (random.next() < 0.08) traffic[random.below(traffic.length)].shift()();
    if (random.next() < world.faultRate) strike();
    traffic = traffic.filter((writes) => writes.length > 0);
    await tick();
  }
  // The faults end, and the services get time for their longest pause and for the deadlines.
  world.faultRate = 0;
  for (const untilMs = Date.now() + 20_000; Date.now() < untilMs; ) await tick();

  for (const process of processes) process.isDead = true;
  const verifying = verifyLog(world.connect({ isDead: false, frozenUntilMs: 0 }));
  do await turn();
  while (world.step());
  return { world, verification: await verifying };
}

/** What one ledger, with no faults, makes of the same commands. */
function undisturbed(world, partition: number) {
  const campaigns = new Map();
  const events = [];
  for (const { offset, value } of world.recordsOf("commands", partition)) {
    const { data: command } = commandSchema.safeParse(JSON.parse(value));
    if (!command) continue;
    if (!campaigns.has(command.campaignId)) campaigns.set(command.campaignId, initialCampaign(command.campaignId));
    handle(campaigns.get(command.campaignId), command, offset, events);
  }
  return { campaigns: [...campaigns.values()], values: events.map((event) => JSON.stringify(toCloudEvent(event))) };
}

it.each(SEEDS)("keeps every promise with seed %i", async (seed) => {
  const { world, verification } = await simulate(seed);
  expect(verification).toMatchObject({ violations: [], campaigns: CAMPAIGNS, metricsCompared: CAMPAIGNS, unread: 0 });
  for (let partition = 0; partition < PARTITIONS; partition++) {
    const { campaigns, values } = undisturbed(world, partition);
    expect([...new Set(world.recordsOf("events", partition).map(({ value }) => value))]).toEqual(values);
    const owed = campaigns.filter(
      ({ stage, deadline }) => ["planning", "closing"].includes(stage) || (stage === "open" && deadline),
    );
    expect(owed.map(({ id, stage }) => [id, stage])).toEqual([]);
  }
});

it("replays a seed exactly, repeated writes and all", async () => {
  const eventsOf = async () => {
    const { world } = await simulate(7);
    return [0, 1, 2].flatMap((partition) => world.recordsOf("events", partition).map(({ value }) => value));
  };
  const first = await eventsOf();
  expect(await eventsOf()).toEqual(first);
  expect(new Set(first).size).toBeLessThan(first.length);
});
