/** Runs jobs in a process of their own, which serves one job after another and can be ended at any moment. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { oneAtATime } from "./waiting.ts";

/** A sandbox that has had no job for this long ends, and gives its memory back. */
const IDLE_MS = 30_000;

const THREAD = `
  const { parentPort, workerData: file } = require("node:worker_threads");
  parentPort.on("message", (job) => import(file).then(({ default: run }) => run(job)).then(
    () => parentPort.postMessage({}),
    (error) => parentPort.postMessage({ failure: String(error?.message ?? error) })));`;

/** The jobs run on a thread, so that the main one is free to notice that its parent has died. */
const MAIN = `
  const thread = new (require("node:worker_threads").Worker)(${JSON.stringify(THREAD)}, { eval: true, workerData: process.argv[1] });
  const end = () => process.kill(process.pid, "SIGKILL");
  thread.on("message", (reply) => process.send(reply));
  thread.on("error", (error) => process.send({ failure: String(error?.message ?? error) }));
  thread.on("exit", (status) => process.send({ failure: "the job's thread ended with status " + status }, end));
  process.on("message", (job) => thread.postMessage(job));
  process.on("disconnect", end);`;

/** What runs a queue's jobs. */
export interface Runner<Data> {
  /** The signal may cut the job short, which is no failure. */
  run(data: Data, signal: AbortSignal): Promise<void>;
  close?(): void;
}

export function createSandbox(file: URL, env: NodeJS.ProcessEnv): Runner<unknown> {
  const inTurn = oneAtATime();
  let child: ChildProcess | undefined;
  let idle: NodeJS.Timeout | undefined;

  function close(): void {
    clearTimeout(idle);
    child?.kill("SIGKILL");
    child = undefined;
  }

  function start(): ChildProcess {
    const heapFlags = process.execArgv.filter((flag) => /^--max.\w+.space.size=/.test(flag));
    const started = spawn(process.execPath, [...heapFlags, "-e", MAIN, file.href], {
      env,
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    // A job that is under way hears of the error too. Otherwise the next one starts a new process.
    return started.on("error", () => undefined);
  }

  async function run(data: unknown, signal: AbortSignal): Promise<void> {
    if (signal.aborted) return;
    clearTimeout(idle);
    if (!child?.connected) child = start();
    const settled = new AbortController();
    try {
      child.send({ data });
      const [{ failure }] = await Promise.race([
        once(child, "message", { signal }),
        once(child, "exit", { signal: settled.signal }).then(([status, name]) => [
          { failure: `the job's process ended with ${name ?? `status ${status}`}` },
        ]),
      ]);
      if (failure !== undefined) throw new Error(failure);
      idle = setTimeout(close, IDLE_MS);
    } catch (error) {
      close();
      if (!signal.aborted) throw error;
    } finally {
      settled.abort();
    }
  }

  return { run: (data, signal) => inTurn(() => run(data, signal)), close };
}
