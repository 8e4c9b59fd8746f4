/** A whole backup and its restore, for one campaign with contacts in which every patient has answered. */
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { openDirectory } from "@empanel/directory";
import { empanelJson, newFolder } from "../support/cli.ts";
import { withBackend } from "../support/log.ts";
import { costOf, round } from "./command-cost.ts";

const KEY = "a key for the benchmark";

async function deployment(patients: number): Promise<string> {
  const env = { EMPANEL_DATA: newFolder() };
  const load = `--campaigns 1 --patients ${patients} --providers 200 --rate 0 --no-live-menus --no-place-everyone`;
  await empanelJson(["stress", ...load.split(" ")], env);
  await withBackend(env, async ({ vault }) => {
    const ids = Array.from({ length: patients }, (_, patient) => `P${patient}`);
    await openDirectory(vault, () => [KEY]).change("region", ids, (patientId) => ({
      patientId,
      contact: {
        name: `Patient ${patientId}`,
        email: `${patientId}@example.org`,
        birthDate: "1970-01-01",
        phones: ["508-555-0100"],
        address: ["12 Larch Street", "Worcester, MA 01607"],
        optOut: [],
      },
    }));
  });
  return env.EMPANEL_DATA;
}

export async function run(): Promise<void> {
  Object.assign(process.env, { EMPANEL_BACKUP_PASSPHRASE: KEY, EMPANEL_DIRECTORY_KEY: KEY });
  const rows = [];
  for (const patients of [1_000, 100_000, 300_000]) {
    const [data, folder] = [await deployment(patients), newFolder()];
    const backup = costOf(folder, ["backup", "--data", data, "--out", "backup"]);
    const restore = costOf(folder, ["restore", "backup", "--data", "restored"]);
    const verify = costOf(folder, ["verify", "--data", data]);
    const startMs = performance.now();
    execFileSync("tar", ["czf", join(folder, "peer.tgz"), "-C", data, "log.db", "directory.db"]);
    rows.push({
      patients,
      "file, MB": round(statSync(join(folder, "backup")).size / 1e6, 1),
      "backup, s": backup.seconds,
      "backup, MB": backup.megabytes,
      "tar czf, s": round((performance.now() - startMs) / 1000, 1),
      "restore, s": restore.seconds,
      "restore, MB": restore.megabytes,
      "verify alone, s": verify.seconds,
    });
  }
  console.table(rows);
}
