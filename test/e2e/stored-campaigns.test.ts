/** Backups, and the stored campaign of format version 1 that every release must open. Never change the fixture. */
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { client } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { embedded, empanel, empanelJson, newFolder, ROOT, serve } from "../support/cli.ts";

const FIXTURE = join(ROOT, "test/fixtures/format-1");
const BACKUP = join(FIXTURE, "spring.jsonl");
const lines = (file: string) => readFileSync(file, "utf8").trim().split("\n");
const contentOf = (file: string) => lines(file).map((line) => ({ ...JSON.parse(line), inputoffset: undefined }));

async function expectWholeAndAlive(env): Promise<void> {
  const server = await serve(env);
  const api = client(server.url);
  for (const list of ["assignments", "menus"]) {
    const { text } = await api.call("GET", `/spring/${list}`, undefined, { accept: "text/csv" });
    expect(text).toBe(readFileSync(join(FIXTURE, `${list}.csv`), "utf8"));
  }
  const { sequence, ...status } = JSON.parse(readFileSync(join(FIXTURE, "status.json"), "utf8"));
  expect(await api.get("/spring")).toMatchObject(status);
  expect(await api.eventsAfter("spring", sequence - 1)).toEqual(["empanel.menus-refreshed"]);
  expect(await api.respond("spring", "P1", ["A"], "early")).toEqual({ outcome: "matched", providerId: "A" });
  expect(await api.respond("spring", "P7", ["C"], "after-upgrade")).toEqual({ outcome: "matched", providerId: "C" });
  await server.stop();
  expect(await empanelJson(["verify"], env)).toMatchObject({ ok: true });
}

it.each([true, false])("opens a data folder of format 1 (with its snapshots: %s)", async (hasSnapshots) => {
  const env = embedded();
  cpSync(join(FIXTURE, "data"), env.EMPANEL_DATA, { recursive: true });
  if (!hasSnapshots) rmSync(join(env.EMPANEL_DATA, "views.db"));
  await expectWholeAndAlive(env);
  const copy = join(newFolder(), "autumn.jsonl");
  await empanelJson(["backup", "autumn", "--out", copy], env);
  expect(
    contentOf(copy)
      .map(({ type }) => type)
      .slice(-2),
  ).toEqual(["empanel.patient-assigned", "empanel.campaign-closed"]);
});

onBothBackends("a backup of format 1", (fresh) => {
  it("restores, comes back out the same, and carries on", async () => {
    const env = fresh();
    const copy = join(newFolder(), "copy.jsonl");
    expect(await empanelJson(["restore", BACKUP], env)).toEqual({ campaignId: "spring", events: lines(BACKUP).length });
    await empanelJson(["backup", "spring", "--out", copy], env);
    expect(contentOf(copy)).toEqual(contentOf(BACKUP));
    await expectWholeAndAlive(env);
  });
});

it("refuses a broken backup or another history, and takes the same backup twice, however it was saved", async () => {
  const env = embedded();
  const file = join(newFolder(), "changed.jsonl");
  const restore = (text: string[]) => {
    writeFileSync(file, gzipSync(Buffer.from(`\ufeff${text.join("\r\n")}`, "utf16le")));
    return empanel(["restore", file], env);
  };
  const whole = lines(BACKUP);
  expect(await restore(whole.toSpliced(5, 1))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/changed\.jsonl, row 6: .*gap/),
  });
  expect(await restore([whole[0].replace('"formatversion":1', '"formatversion":2')])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Upgrade"),
  });
  expect([(await restore(whole)).status, (await restore(whole)).status]).toEqual([0, 0]);
  const other = whole.map((line) => line.replace('"responseId":"early"', '"responseId":"other"'));
  expect(await restore(other)).toMatchObject({ status: 2, stderr: expect.stringContaining("another history") });
});
