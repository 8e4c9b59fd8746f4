import { setTimeout as sleep } from "node:timers/promises";
import { copyCampaign } from "@empanel/domain";
import { CAMPAIGNS, loadState, TALLIES } from "@empanel/pipeline";
import { readSnapshot } from "../../packages/pipeline/src/snapshots.ts";
import { withBackend } from "../support/log.ts";

const used = async () => {
  gc();
  await sleep(200);
  gc();
  const m = process.memoryUsage();
  return (m.heapUsed + m.arrayBuffers) / 1e6;
};
const keep = [];
for (const d of process.argv.slice(2))
  await withBackend({ EMPANEL_DATA: d }, async (b) => {
    for (const v of [
      { ...CAMPAIGNS, name: "campaigns-15" },
      { ...TALLIES, name: "tallies-6" },
    ]) {
      const c = await readSnapshot(b, v.name + "/partition/3", 3);
      const u = await used();
      const s = await loadState(b, v, "panels");
      keep.push(s);
      console.log(
        v.name,
        c.campaigns.get("panels").snapshot.bytes / 1e6,
        (await used()) - u,
        s.patients.length ?? s.patients,
      );
      if (v.packing) {
        const t = process.cpuUsage();
        copyCampaign(s);
        console.log("copy", process.cpuUsage(t));
      }
    }
  });
