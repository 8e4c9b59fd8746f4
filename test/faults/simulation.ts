/** The real services, on a simulated backend and a clock that the simulation moves. */
import { setMaxListeners } from "node:events";
import { performance } from "node:perf_hooks";
import { setImmediate as turn } from "node:timers/promises";
import { verifyLog } from "@empanel/audit";
import { runLedger } from "@empanel/availability-ledger";
import { createRandom } from "@empanel/matching";
import { runMenuPublisher } from "@empanel/menu-publisher";
import { runMetrics } from "@empanel/metrics";
import { vi } from "vitest";
import { createWorld } from "./simulated-backend.ts";
import { trafficOf, WAITING } from "./simulated-traffic.ts";

export const CAMPAIGNS = 4;
const SERVICES = [runLedger, runLedger, runMetrics, (runtime, signal) => runMenuPublisher(runtime, undefined, signal)];
/** Time for the services' longest pause, and for the deadlines. */
const CALM_MS = 20_000;

/** `scene` may add services, and give other traffic: lists of steps, each of which is taken in order. */
export function startSimulation(seed: number, scene = { services: [], trafficOf }) {
  const services = [...SERVICES, ...scene.services];
  vi.useFakeTimers({
    now: Date.UTC(2026, 0, 1),
    toFake: ["Date", "setTimeout", "clearTimeout", "setInterval", "clearInterval"],
  });
  vi.clearAllTimers();
  // How busy the real process is must not decide when a simulated ledger rests.
  vi.spyOn(performance, "eventLoopUtilization").mockReturnValue({ idle: 1, active: 0, utilization: 0 });
  const random = createRandom(seed);
  const world = createWorld(random);
  const everStarted = [];
  const start = (service) => {
    const process = { isDead: false, frozenUntilMs: 0, stopping: new AbortController() };
    everStarted.push(process);
    const runtime = world.connect(process);
    setMaxListeners(0, process.stopping.signal);
    service(runtime, process.stopping.signal, process);
    return Object.assign(process, { telemetry: runtime.telemetry });
  };
  let processes = services.map(start);
  let traffic = Array.from({ length: CAMPAIGNS }, (_, n) => scene.trafficOf(`c${n}-${seed}`, random, world));
  const faultRate = 0.002 + 0.02 * random.next();

  async function tick(): Promise<void> {
    vi.advanceTimersByTime(world.step() ? random.below(8) : 100);
    await turn();
  }

  async function finish<Result>(work: Promise<Result>): Promise<Result> {
    do await turn();
    while (world.step());
    return work;
  }

  function strike(): void {
    const victim = random.below(services.length);
    const fault = random.below(5);
    if (fault === 0) world.store.clear();
    else if (fault === 1) world.store.delete([...world.store.keys()][random.below(world.store.size)]);
    else if (fault === 2) processes[victim].frozenUntilMs = Date.now() + random.below(3000);
    else {
      if (fault === 3) processes[victim].isDead = true;
      else processes[victim].stopping.abort();
      processes[victim] = start(services[victim]);
    }
  }

  /** Sends up to `writes` of the traffic, with faults at every step. */
  async function storm(writes = Number.POSITIVE_INFINITY): Promise<void> {
    world.faultRate = faultRate;
    for (let sent = 0; traffic.length > 0 && sent < writes; await tick()) {
      if (random.next() < 0.08) {
        const steps = traffic[random.below(traffic.length)];
        if (steps[0]() !== WAITING) steps.shift();
        sent++;
      }
      if (random.next() < faultRate) strike();
      traffic = traffic.filter((unsent) => unsent.length > 0);
    }
  }

  async function calm(): Promise<void> {
    world.faultRate = 0;
    for (const untilMs = Date.now() + CALM_MS; Date.now() < untilMs; ) await tick();
  }

  async function killAll(): Promise<void> {
    for (const process of everStarted) Object.assign(process, { isDead: true, frozenUntilMs: 0 });
    await finish(Promise.resolve());
  }

  async function whileDown(change: () => void): Promise<void> {
    await killAll();
    change();
    processes = services.map(start);
  }

  return {
    world,
    random,
    storm,
    calm,
    whileDown,
    /** Gives what puts the log back as it is now, and leaves the store. What was to be sent is then sent again. */
    copyLog(): () => Promise<void> {
      const [putBack, unsent] = [world.copyLog(), traffic.map((writes) => [...writes])];
      return () =>
        whileDown(() => {
          putBack();
          traffic = unsent;
        });
    },
    ledgersFaults: () => finish(Promise.all(processes.slice(0, 2).map(({ telemetry }) => telemetry.faults()))),
    async verify() {
      await killAll();
      return finish(verifyLog(world.connect({ isDead: false, frozenUntilMs: 0 })));
    },
  };
}
