/** Promise 12, and the directory's life through the command. */
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { TOPICS } from "@empanel/transport";
import { expect, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { embedded, empanel, empanelJson, newFolder, serve, TOKEN } from "../support/cli.ts";
import { readAll, withBackend } from "../support/log.ts";
import { CLINIC, PATIENTS, rosterFlags } from "../support/roster.ts";

const KEY = "a-directory-key-for-tests";
const PERSONAL = /Zelda|Quarrington|1984-03-04|example\.org|555.?0142|Larch/;

async function storedText({ log, store, vault }): Promise<string> {
  const parts = [];
  for (const topic of TOPICS) parts.push(await readAll(log, topic));
  for (const key of await store.keys("")) parts.push((await store.get(key))?.toString("latin1"));
  for await (const { records } of vault.read(0))
    parts.push(records.map(({ key, value }) => [key, Buffer.from(value ?? "", "base64").toString("latin1")]));
  return JSON.stringify(parts);
}

onBothBackends("a campaign that keeps contacts", (fresh, isKafka) => {
  it("has them in the directory alone, follows later rosters, and moves by backup", async () => {
    const env = { ...fresh(), ...(isKafka && { EMPANEL_DIRECTORY_KEY: KEY }) };
    const server = await serve(env, ["--log-level", "debug"]);
    const api = client(server.url);
    const run = (...args) =>
      empanelJson(["campaign", ...args], { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });
    const created = await run("create", "c", ...rosterFlags({ clinic: CLINIC }), "--keep-contacts");
    expect(created).toMatchObject({ keepContacts: true, clinic: CLINIC });
    expect((await run("find", "c", "quarington", "3/4/84")).items).toMatchObject([
      { patientId: "007", contact: { firstName: "Zelda", email: "zelda@example.org" } },
    ]);

    // This file has no column for the mobile number, and a new patient.
    const later = `${PATIENTS.replace(",mobile,", ",remarks,").replace("zelda@", "z@")}014,Omar,Newcomer,1990-01-01,English,,,1 Elm St,Worcester,MA,01602,,,D9\n`;
    await run("add-patients", "c", ...rosterFlags({ patients: later }));
    expect(await api.get("/c/patients/007/contact")).toMatchObject({ email: "z@example.org", mobile: "508-555-0142" });
    expect((await api.get("/c/patients/014/contact")).name).toBe("Omar Newcomer");
    const corrected = { ...(await api.get("/c/patients/007/contact")), email: "right@example.org" };
    await api.call("PUT", "/c/patients/007/contact", corrected);
    for (const [inRoster, email] of [
      ["z@", "right@"],
      ["newer@", "newer@"],
      ["newer@", "newer@"],
    ]) {
      await run("add-patients", "c", ...rosterFlags({ patients: later.replace("z@", inRoster) }));
      expect(await api.get("/c/patients/007/contact")).toEqual({ ...corrected, email: `${email}example.org` });
    }
    await api.call("PUT", "/c/clinic", { ...CLINIC, phone: "508-555-0111" });
    expect((await api.get("/c")).clinic.phone).toBe("508-555-0111");
    await server.stop();
    const stored = await withBackend(env, storedText);
    expect(stored).toContain(CLINIC.name);
    expect(stored + server.output.stderr).not.toMatch(PERSONAL);

    const folder = newFolder();
    const [events, contacts, keyFile] = ["c.jsonl", "c.contacts.jsonl", "key"].map((name) => join(folder, name));
    const rotated = isKafka ? { ...env, EMPANEL_DIRECTORY_KEY: `new-${KEY},${KEY}` } : env;
    expect(await empanelJson(["directory", "rotate-key"], rotated)).toMatchObject({ campaigns: 1 });
    await empanelJson(["backup", "c", "--out", events], env);
    expect(readFileSync(contacts, "utf8") + readFileSync(events, "utf8")).not.toMatch(PERSONAL);
    writeFileSync(keyFile, isKafka ? `new-${KEY}` : readFileSync(join(env.EMPANEL_DATA, "directory-key")));
    const other = embedded();
    const restore = ["restore", events];
    expect(await empanel([...restore, "--directory", contacts], other)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("locked"),
    });
    expect((await empanelJson(restore, other)).warnings[0].code).toBe("contacts-locked");
    await empanelJson([...restore, "--key-file", keyFile], other);
    const restored = await serve(other);
    expect((await client(restored.url).get("/c/patients/014/contact")).name).toBe("Omar Newcomer");
    await restored.stop();
  });

  it("refuses what it cannot keep or read, and records nothing then", async () => {
    const server = await serve(fresh());
    const api = client(server.url);
    const create = (more) => api.call("POST", "", clinic("c", 1, { A: 1 }, more));
    expect((await create({ clinic: { timeZone: "Eastern" } })).body.detail).toMatch(/clinic.timeZone: must be an IANA/);
    expect((await create({ clinic: { telephone: "1" } })).body.detail).toContain("telephone");
    const kept = await create({ keepContacts: true });
    if (isKafka) {
      expect(kept).toMatchObject({ status: 400, body: { detail: expect.stringContaining("EMPANEL_DIRECTORY_KEY") } });
      expect((await api.call("GET", "/c")).status).toBe(404);
    } else expect(kept.body.warnings).toMatchObject([{ code: "no-contacts" }]);
    await server.stop();
  });
});

it("does not start, and makes no key, while stored contacts need one that is missing", async () => {
  const env = embedded();
  const [file, aside] = [join(env.EMPANEL_DATA, "directory-key"), join(newFolder(), "key")];
  const first = await serve(env);
  await empanelJson(["campaign", "create", "c", ...rosterFlags({}), "--keep-contacts", "--effort", "0.01"], {
    EMPANEL_URL: first.url,
    EMPANEL_ADMIN_TOKEN: TOKEN,
  });
  await first.stop();
  renameSync(file, aside);
  await expect(serve(env)).rejects.toThrow(`Put it back in ${file}`);
  expect((await empanel(["directory", "rotate-key"], env)).stderr).toContain("their key is missing");
  expect(existsSync(file)).toBe(false);
  renameSync(aside, file);
  const second = await serve(env);
  expect((await client(second.url).get("/c/patients/007/contact")).email).toBe("zelda@example.org");
  await second.stop();
});
