/** Promise 17. */
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { markIn } from "@empanel/backup/mark";
import { sendActions } from "@empanel/pipeline";
import { expect, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { onBothBackends, servers } from "../support/backends.ts";
import {
  distributed,
  EMPANEL,
  embedded,
  empanel,
  empanelJson,
  launch,
  newFolder,
  serve,
  TOKEN,
} from "../support/cli.ts";
import { withBackend } from "../support/log.ts";
import { linkIn, startMailServer } from "../support/mail.ts";
import { CLINIC, rosterFlags } from "../support/roster.ts";

const PASSPHRASE = { EMPANEL_BACKUP_PASSPHRASE: "lantern orchard thimble" };
const keyed = (env, key: string) =>
  env.EMPANEL_DATA ? env : { ...env, EMPANEL_DIRECTORY_KEY: `${key}-directory-key` };
const as = (url: string, token = TOKEN) => ({ EMPANEL_URL: url, EMPANEL_ADMIN_TOKEN: token });

const lacksAge = !process.env.CI && spawnSync("age", ["--version"]).error;

/** Debian's age asks a terminal for the passphrase, and `script` gives it one. */
function unpacked(file: string): string {
  const folder = newFolder();
  const input = `${PASSPHRASE.EMPANEL_BACKUP_PASSPHRASE}\n`;
  execFileSync("script", ["-qec", `age -d ${file} | tar xz`, "/dev/null"], { cwd: folder, input });
  return folder;
}

const linesIn = (folder: string): string[] =>
  readdirSync(folder).flatMap((name) => readFileSync(join(folder, name), "utf8").trim().split("\n"));

onBothBackends("a backup of the whole deployment", (fresh, isKafka) => {
  it.skipIf(lacksAge)(
    "is taken while it runs, and brings everything to the other backend, through a kill",
    async () => {
      const mail = await startMailServer();
      const env = { ...keyed(fresh(), "the-first"), ...mail.env, ...PASSPHRASE };
      const first = await serve(env);
      const api = client(first.url);
      const run = (...words) => empanelJson(words, as(first.url));
      const files = rosterFlags({ clinic: { ...CLINIC, schedule: { invitations: true } } });
      await run("campaign", "create", "c", ...files, "--keep-contacts", "--effort", "0.01");
      await api.create(clinic("gone", 2, { "Dr-Erased": 1 }));
      await api.create(clinic("plain", 3, { A: 3 }));
      await api.call("POST", "/gone/close", {});
      await run("campaign", "erase", "gone", "--yes");
      await expect.poll(() => mail.mails.length).toBe(3);
      await expect.poll(async () => (await api.get("/c/messages")).kinds[0].waiting).toBe(0);
      const [jose, zelda] = ["jose", "zelda"].map((name) => mail.mails.find(({ address }) => address.startsWith(name)));
      const stop = jose.headers.find(({ key }) => key === "list-unsubscribe").value.slice(1, -1);
      await fetch(stop, { method: "POST", body: new URLSearchParams({ "List-Unsubscribe": "One-Click" }) });
      await run("campaign", "erase-contact", "c", "012", "--yes");
      const kept = await run("staff", "add", "portal", "--role", "coordinator");
      const removed = await run("staff", "add", "former", "--role", "admin");
      await run("staff", "remove", "former");
      await withBackend(env, ({ log }) => log.append("responses", 0, [{ key: null, value: "{\nno JSON" }]));
      await expect.poll(async () => (await empanelJson(["dead-letters", "list"], env)).deadLetters).toHaveLength(1);
      const before = await api.get("/c/assignments");
      await first.stop();

      // With no ledger running, these are acknowledged and have no outcome.
      const gateway = await serve(env, ["--only", "gateway"]);
      await withBackend(env, async (backend) => {
        const response = (patientId) => ({ responseId: patientId, patientId, choices: ["A"] });
        await sendActions(backend, "plain", [{ type: "respond", response: response("P1") }]);
        const value = JSON.stringify({ campaignId: "plain", ...response("P2") });
        await backend.log.append("responses", 1, [{ key: null, value }]);
        // As a campaign leaves them that is created once the log has been read.
        await backend.vault.write([{ key: "later/entry/one", value: "AAAA" }]);
      });
      const file = join(newFolder(), "clinic.tar.gz.age");
      expect(await empanelJson(["backup", "--out", file], env)).toMatchObject({ campaigns: 2, warnings: [] });
      await gateway.stop();

      const folder = unpacked(file);
      expect(linesIn(join(folder, "events")).join()).not.toContain("Dr-Erased");
      const names = linesIn(join(folder, "contacts")).map((line) => JSON.parse(line).key);
      expect(names).toEqual([...new Set(names)].filter((name) => name.startsWith("c/")));

      const other = isKafka || !servers ? embedded() : distributed(servers, 3);
      const target = { ...keyed(other, "the-second"), ...mail.env, ...PASSPHRASE };
      await withBackend(target, async ({ secrets }) => {
        // With no ledger it cannot end, so the kill always comes halfway.
        const broken = launch([process.execPath, EMPANEL, "restore", file, "--external"], target);
        await expect.poll(() => markIn(secrets), { interval: 10 }).toBeDefined();
        broken.child.kill("SIGKILL");
        await broken.ended;
      });
      await expect(serve(target)).rejects.toThrow("only partly restored");
      expect(await empanelJson(["restore", file], target)).toMatchObject({
        verification: { ok: true, campaigns: 2, erased: 1, metricsCompared: 2 },
      });

      const second = await serve(target);
      const again = client(second.url);
      const portal = (...words) => empanelJson(words, as(second.url, kept.token));
      expect(await again.get("/c/assignments")).toEqual(before);
      await expect.poll(async () => (await again.get("/plain")).metrics.matched).toBe(2);
      expect((await again.call("POST", "", clinic("gone", 1, { A: 1 }))).status).toBe(409);
      expect(await (await fetch(linkIn(zelda).replace(first.url, second.url))).text()).toContain("Zelda");
      expect(await again.get("/c/patients/011/contact")).toMatchObject({
        name: "José Ybarrondo",
        optOut: ["email", "text"],
      });
      expect((await again.call("GET", "/c/patients/012/contact")).text).not.toContain("Hương");
      expect(await portal("campaign", "send", "c", "invitations")).toMatchObject({ queued: 0 });
      expect((await empanel(["campaign", "list"], as(second.url, removed.token))).stderr).toContain("refused");
      const actions = (await empanelJson(["audit"], as(second.url))).items.map(({ action }) => action);
      expect(actions).toEqual(expect.arrayContaining(["erase-contact", "back-up-all", "restore-all"]));
      await expect
        .poll(async () => (await empanelJson(["dead-letters", "list"], target)).deadLetters)
        .toMatchObject([{ reason: "not-json" }]);

      await empanelJson(["staff", "remove", "portal"], as(second.url));
      await empanelJson(["restore", file], target);
      await expect(portal("campaign", "list")).rejects.toThrow("refused");
      await again.call("POST", "/plain/close", {});
      await empanelJson(["campaign", "erase", "plain", "--yes"], as(second.url));
      await second.stop();
      await mail.close();
      expect(mail.mails).toHaveLength(3);
      expect(await empanelJson(["verify"], target)).toMatchObject({ ok: true, campaigns: 1, erased: 2 });
    },
  );
});

it("refuses a wrong passphrase, a cut file and a backend in use, and makes no new link secret over old links", async () => {
  const env = { ...embedded(), ...PASSPHRASE };
  const server = await serve(env);
  await client(server.url).create(clinic("c", 2, { A: 1 }));
  await server.stop();
  const [file, cut, data] = ["whole", "cut", "data"].map((name) => join(newFolder(), name));
  await launch(["sh", "-c", `"$0" "$1" backup --out /dev/stdout | cat > ${file}`, process.execPath, EMPANEL], env)
    .ended;
  writeFileSync(cut, readFileSync(file).subarray(0, -1));
  const refused = async (args, settings, words) =>
    expect(await empanel(args, settings)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  await Promise.all([
    refused(["backup", "--out", file], { ...env, EMPANEL_BACKUP_PASSPHRASE: "" }, "EMPANEL_BACKUP_PASSPHRASE"),
    refused(["backup", "--out", file, "--no-contacts"], env, "one campaign"),
    refused(["restore", file, "--data", data], { EMPANEL_BACKUP_PASSPHRASE: "another" }, "does not open it"),
    refused(["restore", cut, "--data", data], PASSPHRASE, "cut short"),
    refused(["restore", file], env, "in use"),
  ]);
  expect(existsSync(data)).toBe(false);

  for (const end of ["", "-wal", "-shm"]) rmSync(join(env.EMPANEL_DATA, `secrets.db${end}`), { force: true });
  await expect(serve(env)).rejects.toThrow("The secret of patients' links is missing");
});
