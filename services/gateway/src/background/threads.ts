/** Reading an upload, or placing a large campaign, can take a minute, and must not hold up patients' responses. */
import type { Learned, learn } from "@empanel/analysis/learn";
import type { Effect, Solvers } from "@empanel/campaigns";
import { type Clinic, type ClinicInput, InputError, type Inspection } from "@empanel/intake";
import { shortfalls } from "@empanel/matching/holds";
import { Piscina } from "piscina";
import { tooLargeForMemory } from "../http/problems.ts";
import type { Read } from "../worker.ts";
import { heapRoom } from "./heap-room.ts";

const MOST_THREADS = 4;
const THREAD_HEAP_MB = 3072;
const THREAD_IDLE_MS = 10_000;
/** Up to this, finding the shortfalls takes less time than starting a thread. */
const INLINE_PAIRS = 100_000;

export interface Threads extends Solvers {
  readClinic(input: ClinicInput): Promise<Clinic>;
  inspect(input: ClinicInput): Promise<Inspection>;
  effectOf(input: ClinicInput): Promise<Effect>;
  learn(...given: Parameters<typeof learn>): Promise<Learned>;
  close(): Promise<void>;
}

export function openThreads(builtFiles: URL): Threads {
  const pool = new Piscina({
    filename: new URL("gateway-worker.js", builtFiles).href,
    minThreads: 0,
    maxThreads: MOST_THREADS,
    idleTimeout: THREAD_IDLE_MS,
    resourceLimits: { maxOldGenerationSizeMb: THREAD_HEAP_MB },
    execArgv: [],
  });
  const run: typeof pool.run = (input, options) =>
    pool.run(input, options).catch((error: NodeJS.ErrnoException) => {
      throw error.code === "ERR_WORKER_OUT_OF_MEMORY" ? tooLargeForMemory() : error;
    });
  async function reading<Value>(input: unknown, name: string): Promise<Value> {
    const result: Read<Value> = await run(input, { name });
    if ("problems" in result) throw new InputError(result.problems);
    return result.value;
  }
  return {
    readClinic: async (input) =>
      (await reading<Clinic | undefined>([input, heapRoom()], "read")) ?? Promise.reject(tooLargeForMemory()),
    inspect: (input) => run(input, { name: "inspect" }),
    effectOf: (input) => reading(input, "effect"),
    placeRest: (instance, settings) => run([instance, settings], { name: "place" }),
    shortfalls: async (instance) =>
      instance.provider.length <= INLINE_PAIRS ? shortfalls(instance) : run(instance, { name: "shortfalls" }),
    learn: (...given) => run(given, { name: "fit" }),
    close: () => pool.destroy(),
  };
}
