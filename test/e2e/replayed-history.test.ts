import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { onBothBackends } from "../support/backends.ts";
import { empanel, empanelJson, newFolder } from "../support/cli.ts";

const folder = newFolder();
const REPLAY = ["replay", "--quality", "quality.csv", "--capacity", "1", "--responses"];
const LOG = `mrn,event,provider_id,status,at
P1,SELECTED,D1,confirmed,2026-03-01
P2,SELECTED,D1,confirmed,2026-03-02
P1,CANCELLED,D1,,2026-03-03
P1,SELECTED,D1,confirmed,2026-03-04
P1,CHANGED,D2,confirmed,2026-03-05
P3,ASSIGNED,D1,confirmed,2026-03-06
P2,DISENROLLED,,,2026-03-07`;
writeFileSync(join(folder, "quality.csv"), "patient_id,D1,D2\nP1,0.9,0.5\nP2,0.8,0.6\nP3,0.7,0.3\n");
writeFileSync(join(folder, "log.csv"), LOG);

onBothBackends("a history with cancellations", (fresh) => {
  it("goes into a pipeline once, also in two parts, and the audit agrees", async () => {
    const { EMPANEL_DATA, EMPANEL_KAFKA, EMPANEL_REDIS, ...env } = fresh();
    const backend = EMPANEL_DATA ? ["--data", EMPANEL_DATA] : ["--kafka", EMPANEL_KAFKA, "--redis", EMPANEL_REDIS];
    const replay = (...more: string[]) => empanelJson([...REPLAY, "log.csv", ...backend, ...more], env, folder);
    const { campaignId } = await replay("--until", "2026-03-04");
    expect(await replay()).toMatchObject({ campaignId, differences: [{ row: 3, outcome: "unavailable" }] });
    const events = join(newFolder(), "events.jsonl");
    await empanelJson(["backup", campaignId, "--out", events, ...backend], env, folder);
    expect(
      readFileSync(events, "utf8").match(/(?<="empanel\.)(response-|match-|patient-|campaign-closed)[\w-]*/g),
    ).toEqual([
      ...["response-decided", "response-decided", "match-released", "response-decided", "response-decided"],
      ...["patient-placed", "patient-withdrawn", "campaign-closed"],
    ]);
    expect(await empanelJson(["verify", ...backend], env, folder)).toMatchObject({ violations: [] });
  });
});

it("an unknown word ends a replay with status 2, and the line that maps it", async () => {
  writeFileSync(join(folder, "odd.csv"), LOG.replace("CANCELLED", "CXL"));
  expect(await empanel([...REPLAY, "odd.csv"], {}, folder)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/row 4, column event: the word "CXL".*\nlog:\n {2}"event":\n {4}"CXL": MEANING/s),
  });
});
