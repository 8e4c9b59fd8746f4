/** An ongoing campaign through the command, on real processes. Its months pass in seconds. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { partitionOf, sendActions } from "@empanel/pipeline";
import { expect, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { onBothBackends, servers } from "../support/backends.ts";
import { distributed, embedded, empanel, empanelJson, newFolder, ROOT, serve, TOKEN } from "../support/cli.ts";
import { withBackend } from "../support/log.ts";

const SECRETS = {
  EMPANEL_BACKUP_PASSPHRASE: "lantern orchard thimble",
  EMPANEL_DIRECTORY_KEY: "the-directory-key-of-the-year",
  EMPANEL_LINK_SECRET: `keys.${"a".repeat(43)}.${"b".repeat(43)}`,
};
const FILES = ["patients", "providers"].flatMap((name) => [`--${name}`, join(ROOT, `examples/panels/${name}.csv`)]);
const FAR = "2090-01-01";

const sizesIn = ({ items }) => Object.fromEntries(items.map(({ providerId, patients }) => [providerId, patients]));

async function start(env, args: string[] = []) {
  const server = await serve(env, args);
  const as = { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN };
  return { ...server, ...client(server.url), run: (...words) => empanelJson(["campaign", ...words], as) };
}

onBothBackends("an ongoing campaign", (fresh, isKafka) => {
  it("goes on through a kill, and through a backup onto the other backend", async () => {
    const env = { ...fresh(), ...SECRETS };
    const first = await start(env);
    await first.run("create", "c", ...FILES, "--ongoing", "--keep-contacts", "--effort", "0.01");
    const atFirst = sizesIn(await first.get("/c/panels"));
    const leave = (provider: string) => ({ id: provider, occasion: "leave", providerId: provider, until: FAR });
    await first.run("ask", "c", "--occasion", "leave", "--provider", "D02", "--until", FAR, "--cohort", "D02");
    const [{ patientId: covered }] = (await first.get("/c/assignments")).items.filter(({ providerId }) => !providerId);
    const [cover] = (await first.get(`/c/patients/${covered}`)).menu;
    expect(await first.respond("c", covered, [cover])).toMatchObject({ outcome: "matched" });
    await first.stop("SIGKILL");

    const second = await start(env, ["--only", "gateway,availability-ledger,metrics"]);
    await second.run("return", "c", "D02");
    expect(sizesIn(await second.run("panels", "c"))).toEqual(atFirst);
    expect((await second.call("POST", "/c/cohorts", leave("D03"))).status).toBe(200);
    const [{ patientId: asked }] = (await second.get("/c/assignments")).items.filter(({ providerId }) => !providerId);
    const { link } = (await second.call("DELETE", `/c/patients/${asked}/link`)).body;
    const pageAt = async (url: string) => (await fetch(link.replace(second.url, url))).text();
    await second.call("PUT", "/c/patients/P001/contact", { name: "Pat Gone" });
    await second.call("PUT", "/c/patients/P002/contact", { name: "Pat Here" });
    await second.call("DELETE", "/c/patients/P001");

    // With no timer running, the leave's end and a new limit fall due while the backups are taken.
    await withBackend(env, async (backend) => {
      const from = await backend.log.end("events", partitionOf("c", backend.log.partitions));
      const soon = new Date(Date.now() + 1).toISOString();
      const now = () => Date.parse(soon) - 1;
      await sendActions({ log: backend.log, now }, "c", [
        { type: "move-return", cohort: "D03", until: soon, endsAt: soon },
        { type: "plan-capacity", providerId: "D05", startsAt: soon, capacity: 44 },
      ]);
      await expect.poll(() => backend.log.end("events", partitionOf("c", backend.log.partitions))).toBe(from + 2);
    });
    // Between them, the two runs put both kinds of backup to use.
    const file = join(newFolder(), isKafka ? "all.tar.gz.age" : "c.jsonl");
    await empanelJson(["backup", ...(isKafka ? [] : ["c"]), "--out", file], env);
    await second.stop();
    const target = { ...(isKafka || !servers ? embedded() : distributed(servers)), ...SECRETS };
    await empanelJson(["restore", file], target);

    const third = await start({ ...target, EMPANEL_ERASE_AFTER_DAYS: "0" });
    await expect.poll(async () => sizesIn(await third.get("/c/panels"))).toEqual({ ...atFirst, D01: atFirst.D01 - 1 });
    await expect.poll(async () => (await third.get("/c/panels")).items.at(-1).capacity).toBe(44);
    expect(await pageAt(third.url)).toContain("Dr. Chen");
    await expect.poll(async () => (await third.call("GET", "/c/patients/P001/contact")).text).not.toContain("Pat Gone");
    expect(await third.get("/c/patients/P002/contact")).toMatchObject({ name: "Pat Here" });
    expect(await third.get("/c/learned")).toMatchObject({ isFitted: false });

    const events = join(newFolder(), "events.jsonl");
    writeFileSync(events, (await third.call("GET", "/c/events")).text);
    await third.stop();
    expect(await empanelJson(["verify"], target)).toMatchObject({ ok: true, campaigns: 1 });
    if (isKafka) return;
    expect(await empanel(["replay", "--responses", events, "--what-if", "top"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("does not apply to an ongoing campaign"),
    });
  });

  it("bears a stress run, and warns of a shared partition only on Kafka", async () => {
    const env = fresh();
    const server = await start(env);
    const load = ["--campaigns", "1", "--patients", "200", "--providers", "10", "--households", "0.2", "--rate", "0"];
    const way = isKafka ? ["--external"] : ["--url", server.url];
    const report = await empanelJson(["stress", "--ongoing", ...load, ...way], {
      ...env,
      EMPANEL_ADMIN_TOKEN: TOKEN,
    });
    expect(report).toMatchObject({ violations: [], ongoing: { occasions: 3, returns: 1 } });
    expect(report.ongoing.arrivals).toBeGreaterThan(20);

    const warningsOf = async (id: string, more = {}) =>
      (await server.create(clinic(id, 1, { [id]: 1 }, more))).warnings.filter(
        ({ code }) => code === "shares-partition",
      );
    await warningsOf("panels", { ongoing: {}, policy: undefined, placeEveryone: true });
    await expect.poll(async () => (await server.get("")).items.map(({ id }) => id)).toContain("panels");
    const beside = [..."abcdefgh"].find((id) => partitionOf(id, 2) === partitionOf("panels", 2));
    const warnings = await warningsOf(beside);
    expect(warnings).toMatchObject(isKafka ? [{ campaignId: "panels" }] : []);
    if (isKafka) expect(await warningsOf(/such as (\S+)\.$/.exec(warnings[0].remedy)[1])).toEqual([]);
    await server.stop();
  });
});
