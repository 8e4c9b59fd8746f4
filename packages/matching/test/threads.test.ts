import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { beforeAll, describe, expect, it } from "vitest";
import { normalInstance, type Plan } from "../src/index.ts";
import { settingsWith } from "./brute-force.ts";
import { folder, plan } from "./bundled.ts";

/** Enough work for the search to use its threads. */
const settings = settingsWith({ effort: 0.36, seed: 7 });
const instance = normalInstance(120, 4, 1, 16);
const workerFile = pathToFileURL(join(folder, "worker.mjs"));
const caller = join(folder, "caller.mjs");
let alone: Plan;

beforeAll(async () => {
  writeFileSync(
    caller,
    `import { parentPort } from "node:worker_threads";
     import { normalInstance, plan } from "./index.mjs";
     const host = { workerFile: new URL("worker.mjs", import.meta.url), threads: 2 };
     const result = await plan(normalInstance(120, 4, 1, 16), ${JSON.stringify(settings)}, host);
     if (parentPort) parentPort.postMessage(result);
     else console.log(JSON.stringify(result));`,
  );
  alone = await plan(instance, settings);
});

describe("a plan", () => {
  it("is the same on three threads as on one", async () => {
    expect(await plan(instance, settings, { workerFile, threads: 3 })).toEqual(alone);
  });

  it("is the same from inside a worker thread", async () => {
    const [result] = await once(new Worker(caller, { execArgv: [] }), "message");
    expect(result).toEqual(alone);
  });

  it("is the same in a child process, which then ends by itself", () => {
    expect(JSON.parse(execFileSync(process.execPath, [caller], { encoding: "utf8" }))).toEqual(alone);
  });

  it("fails with the cause when a thread cannot start", async () => {
    const host = { workerFile: pathToFileURL(join(folder, "missing.mjs")), threads: 2 };
    await expect(plan(instance, settingsWith(), host)).rejects.toThrow(/missing\.mjs/);
  });
});
