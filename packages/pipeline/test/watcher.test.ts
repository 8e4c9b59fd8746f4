import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createLogger, openBackend } from "@empanel/transport";
import { expect, it, onTestFinished } from "vitest";
import { creation, given, move, planned } from "../../domain/test/script.ts";
import { eventText, partitionOf, watchCampaigns } from "../src/index.ts";

it("shows no family half moved, whether it was following or loads in the middle", async () => {
  const dataDir = mkdtempSync(join(tmpdir(), "empanel-"));
  const backend = await openBackend({ kind: "embedded", dataDir }, createLogger("silent"));
  const [following, loading] = [watchCampaigns(backend), watchCampaigns(backend)];
  onTestFinished(async () => {
    for (const watcher of [following, loading]) watcher.close();
    await backend.close();
    rmSync(dataDir, { recursive: true });
  });
  const write = (events) =>
    backend.log.append(
      "events",
      partitionOf("c", backend.log.partitions),
      events.map((event) => ({ key: "c", value: eventText(event) })),
    );
  const seats = ({ patients }) => patients.map(({ match }) => match);
  const { log } = given(creation({ A: 2 }, 2), planned(1, {}), move(["P1", "P2"], "A"));

  await following.get("c");
  await write(log.slice(0, -2));
  expect(seats(await following.latest("c"))).toEqual([-1, -1]);
  const loaded = loading.latest("c").then(seats);
  await new Promise((resolve) => setTimeout(resolve, 50));
  await write(log.slice(-2));
  expect([await loaded, seats(await following.latest("c"))]).toEqual([
    [0, 0],
    [0, 0],
  ]);
});
