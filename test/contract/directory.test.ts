/** The directory over both vaults. Each `openDirectory` stands for another process. */
import { spawnSync } from "node:child_process";
import { openDirectory } from "@empanel/directory";
import { expect, it } from "vitest";
import { onBothBackends } from "../support/backends.ts";
import { withBackend } from "../support/log.ts";

const entry = (patientId, name) => ({ patientId, contact: { name, address: [], phones: [], optOut: [] } });
function withKeys(vault, ...keys) {
  const directory = openDirectory(vault, () => keys);
  async function put(campaignId: string, entries) {
    const byId = new Map(entries.map((one) => [one.patientId, one]));
    await directory.change(campaignId, [...byId.keys()], (patientId) => byId.get(patientId));
    await directory.finish(campaignId);
  }
  return { ...directory, put };
}
const nameIn = async (directory, campaign, id) => (await directory.contactsOf(campaign)).get(id)?.name;

onBothBackends("the directory", (fresh) => {
  it("shows every process what another has written or erased, and never brings an erased entry back", () =>
    withBackend(fresh(), async ({ vault }) => {
      const [writer, reader] = [withKeys(vault, "one"), withKeys(vault, "one")];
      expect((await reader.contactsOf("a")).isKept).toBe(false);
      await writer.put("a", [entry("P1", "Zelda"), entry("P2", "Barnaby")]);
      await writer.put("a.b", [entry("P1", "Layla")]);
      expect(await reader.search("a", "zedla")).toEqual([{ patientId: "P1", isExact: false }]);
      await writer.put("a", [entry("P1", "Zelda"), entry("P2", "Ignatius")]);
      expect(await nameIn(reader, "a", "P2")).toBe("Ignatius");

      expect(await writer.eraseEntry("a", "P1")).toBe(true);
      await writer.put("a", [entry("P1", "Zelda")]);
      expect(await nameIn(reader, "a", "P1")).toBeUndefined();
      expect(await reader.search("a", "zelda")).toEqual([]);

      await withKeys(vault).eraseCampaign("a");
      expect(await nameIn(reader, "a", "P2")).toBeUndefined();
      expect(await reader.save("a")).toEqual([]);
      expect(await nameIn(reader, "a.b", "P1")).toBe("Layla");
      await writer.put("a", [entry("P1", "Again")]);
      expect(await nameIn(reader, "a", "P1")).toBe("Again");
    }));

  it("agrees on one key when several processes begin a campaign at once", () =>
    withBackend(fresh(), async ({ vault }) => {
      const ids = ["P1", "P2", "P3"];
      await Promise.all(ids.map((id) => withKeys(vault, "one").put("a", [entry(id, `Name of ${id}`)])));
      const reader = withKeys(vault, "one");
      for (const id of ids) expect(await nameIn(reader, "a", id)).toBe(`Name of ${id}`);
      expect(await reader.save("a")).toHaveLength(ids.length + 1);
    }));

  it("opens only with the key that was rotated to, and leaves the old wrapping in no file", async () => {
    const env = fresh();
    await withBackend(env, async ({ vault }) => {
      await expect(withKeys(vault).put("a", [entry("P1", "Zelda")])).rejects.toThrow("EMPANEL_DIRECTORY_KEY");
      await withKeys(vault, "old").put("a", [entry("P1", "Zelda")]);
      const [wrapped] = await withKeys(vault).save("a");
      await expect(withKeys(vault, "new").rewrap()).rejects.toThrow("locked by a key");
      expect(await withKeys(vault, "new", "old").rewrap()).toBe(1);
      expect(await nameIn(withKeys(vault, "new"), "a", "P1")).toBe("Zelda");
      await expect(withKeys(vault, "old").contactsOf("a")).rejects.toThrow("locked by a key");
      if (env.EMPANEL_DATA) expect(spawnSync("grep", ["-raF", wrapped.value, env.EMPANEL_DATA]).status).toBe(1);
    });
  });

  it("notices an entry that was moved to another patient, and lets a roster replace it", () =>
    withBackend(fresh(), async ({ vault }) => {
      const directory = withKeys(vault, "one");
      await directory.put("a", [entry("P1", "Zelda"), entry("P2", "Barnaby")]);
      const [, first, second] = await directory.save("a");
      await vault.write([{ key: second.key, value: first.value }]);
      await expect(nameIn(directory, "a", "P2")).rejects.toThrow("damaged");
      await directory.put("a", [entry("P2", "Barnaby")]);
      expect(await nameIn(directory, "a", "P2")).toBe("Barnaby");
    }));
});
