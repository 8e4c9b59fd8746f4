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

  it("keeps facts beside an entry through a backup, and erases them with it or with the campaign", () =>
    withBackend(fresh(), async ({ vault }) => {
      const directory = withKeys(vault, "one");
      const facts = new Map(["P1", "P2"].map((id) => [id, { born: "1961-02-03" }]));
      const kept = async () => [...(await directory.factsOf("a", ["P1", "P2"])).keys()];
      await directory.keepFacts("a", facts);
      expect(await directory.eraseEntry("a", "P1")).toBe(true);
      await directory.keepFacts("a", facts);
      const backup = await directory.save("a");
      expect(backup.filter(({ key }) => key.endsWith("/facts"))).toHaveLength(1);
      await directory.eraseCampaign("a");
      expect(await kept()).toEqual([]);
      await directory.restore("a", backup, []);
      await directory.keepFacts("a", new Map([["P1", {}]]));
      expect(await kept()).toEqual(["P2"]);
    }));

  it("forgets a patient but not their refusals, and lets a roster bring them back", () =>
    withBackend(fresh(), async ({ vault }) => {
      const [writer, reader] = [withKeys(vault, "one"), withKeys(vault, "one")];
      const zelda = entry("P1", "Zelda");
      await writer.put("a", [{ ...zelda, contact: { ...zelda.contact, optOut: ["email"] } }]);
      await writer.keepFacts("a", new Map([["P1", { born: "1961-02-03" }]]));
      expect(await reader.search("a", "zelda")).toHaveLength(1);
      expect([await writer.forget("a", ["P1", "P2"]), await writer.forget("a", ["P1"])]).toEqual([1, 0]);
      expect([await reader.search("a", "zelda"), (await reader.factsOf("a", ["P1"])).size]).toEqual([[], 0]);
      await writer.put("a", [zelda]);
      expect((await reader.contactsOf("a")).get("P1")).toMatchObject({ name: "Zelda", optOut: ["email"] });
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
