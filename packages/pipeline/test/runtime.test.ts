import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { aborted, createLogger, openBackend } from "@empanel/transport";
import { expect, it } from "vitest";
import { createTelemetry, eachPartition, partitionOf } from "../src/index.ts";

it("is not ready from when work fails until it gets past that record", async () => {
  const backend = await openBackend(
    { kind: "embedded", dataDir: mkdtempSync(join(tmpdir(), "empanel-")) },
    createLogger("silent"),
  );
  const telemetry = createTelemetry(backend.log);
  await backend.log.append("commands", 0, [{ key: null, value: "x" }]);
  const stop = new AbortController();
  const faultsSeen = [];
  const working = eachPartition(
    { ...backend, telemetry },
    "g",
    "commands",
    stop.signal,
    async ({ partition, signal, commit }) => {
      if (partition > 0) return aborted(signal);
      commit(0);
      if (faultsSeen.push(await telemetry.faults()) === 1) throw new Error("stuck");
      commit(1);
      faultsSeen.push(await telemetry.faults());
      stop.abort();
    },
  );
  await working.finally(backend.close);
  expect(faultsSeen).toEqual([[], ["g/0: stuck"], []]);
});

it("spreads campaigns evenly over partitions", () => {
  const counts = new Array(8).fill(0);
  for (let n = 0; n < 4000; n++) counts[partitionOf(`campaign-${n}`, 8)]++;
  expect(Math.min(...counts)).toBeGreaterThan(400);
});
