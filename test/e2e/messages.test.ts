/** Promise 13, against a real mail server. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { client } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { embedded, empanel, empanelJson, newFolder, serve, TOKEN } from "../support/cli.ts";
import { readAll, withBackend } from "../support/log.ts";
import { linkIn, startMailServer, startWebhook } from "../support/mail.ts";
import { visit } from "../support/patient-page.ts";
import { CLINIC, rosterFlags } from "../support/roster.ts";

const KEY = { EMPANEL_DIRECTORY_KEY: "a-directory-key-for-tests" };

async function start(env, files = {}, args: string[] = []) {
  const server = await serve({ ...KEY, ...env }, args);
  const run = (...words) =>
    empanelJson(["campaign", ...words], { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });
  await run(
    "create",
    "c",
    ...rosterFlags({ clinic: CLINIC, ...files }),
    "--keep-contacts",
    "--accept",
    "no-departing-provider",
    "--effort",
    "0.01",
  );
  return { server, run, api: client(server.url) };
}

const standing = async (api, kind = "invitations") =>
  (await api.get("/c/messages")).kinds.find((one) => one.kind === kind);
const settled = (api, kind?) => expect.poll(() => standing(api, kind)).toMatchObject({ waiting: 0 });

function crowd(count: number) {
  const rows = Array.from({ length: count }, (_, row) => `p${row},Pat,Lee,40,p${row}@example.org`);
  return {
    patients: ["patient_id,first_name,last_name,age,email", ...rows].join("\n"),
    providers: `provider_id,name,capacity\nD1,Dr. One,${count}\nD2,Dr. Two,${count}\n`,
  };
}

onBothBackends("the notifier", (fresh) => {
  it("invites, reminds and tells each patient once, and only while that is due", async () => {
    const mail = await startMailServer((address) => (address.startsWith("ignatius") ? 550 : undefined));
    const env = fresh();
    const { server, run, api } = await start({ ...env, ...mail.env }, {}, ["--log-level", "debug"]);
    expect(await run("send", "c", "invitations")).toMatchObject({ queued: 5, unreachable: 2 });
    await settled(api);
    expect(mail.mails.map(({ address }) => address).sort()).toEqual(["jose@example.org", "zelda@example.org"]);
    const [jose, zelda] = mail.mails.toSorted((a, b) => a.address.localeCompare(b.address));
    expect(zelda).toMatchObject({
      from: { name: CLINIC.name },
      subject: `Please make your choice with ${CLINIC.name}`,
    });
    for (const body of [zelda.text, zelda.html]) expect(body).toMatch(/Hello Zelda.*Okafor.*Wilhelmina and Barnaby/s);
    expect(jose.text).toMatch(/^Hola/);
    expect((await run("messages", "c")).items.map(({ patientId, failure }) => [patientId, failure])).toEqual([
      ["008", "refused"],
      ["012", "no-address"],
      ["013", "no-address"],
    ]);
    expect((await api.get("/c/calls")).items).toEqual([{ patientId: "008", reason: "not-reached" }]);

    const out = join(newFolder(), "letters.html");
    expect(await run("letters", "c", "--out", out, "--mailed")).toMatchObject({ letters: 3 });
    expect(readFileSync(out, "utf8")).toMatch(/Ignatius Quarrington.*Hương Đặng.*Layla Haddadeen/s);
    expect(await run("letters", "c", "--out", out)).toMatchObject({ letters: 0 });
    expect(await run("send", "c", "invitations")).toMatchObject({ queued: 0, unreachable: 0 });

    const menu = await visit(linkIn(zelda));
    await (await visit(`${linkIn(zelda)}?choice=${menu.choices[0]}`)).submit();
    for (const _ of ["once", "and again"]) {
      await run("send", "c", "reminders");
      await settled(api, "reminders");
    }
    expect(mail.mails.slice(2).map(({ address }) => address)).toEqual(["jose@example.org"]);

    const stop = jose.headers.find(({ key }) => key === "list-unsubscribe").value.slice(1, -1);
    await fetch(stop, { method: "POST", body: new URLSearchParams({ "List-Unsubscribe": "One-Click" }) });
    await run("place-rest", "c");
    await run("send", "c", "results");
    await settled(api, "results");
    expect(mail.mails.slice(3)).toMatchObject([
      {
        address: "zelda@example.org",
        text: expect.stringMatching(/for you, Wilhelmina, and Barnaby is: .*508-555-01/),
      },
    ]);
    expect((await api.get("/c/messages")).items).toContainEqual(
      expect.objectContaining({ patientId: "011", failure: "opted-out" }),
    );

    await run("send", "c", "reminders", "--test", "manager@example.org");
    expect(mail.mails.at(-1)).toMatchObject({
      address: "manager@example.org",
      text: expect.stringContaining("/p/example"),
    });
    await server.stop();
    await mail.close();
    const events = JSON.stringify(await withBackend(env, ({ log }) => readAll(log, "events")));
    expect(events).toContain("messages-recorded");
    expect(events + server.output.stderr).not.toMatch(/example\.org|Zelda/);
    expect(await empanelJson(["verify"], env)).toMatchObject({ ok: true });
  });

  it("loses nothing to a server that defers, drops and stalls, a kill and a flushed store", async () => {
    const tries = new Map<string, number>();
    let isStalling = true;
    const mail = await startMailServer((address) => {
      const row = Number(/\d+/.exec(address)[0]);
      tries.set(address, (tries.get(address) ?? 0) + 1);
      if (row >= 30 && isStalling) return "stall";
      return tries.get(address) > 1 ? undefined : { 3: 451, 8: "drop", 14: 421, 20: 550 }[row];
    });
    const env = { ...fresh(), ...KEY, ...mail.env };
    const { server, run } = await start(env, crowd(60));
    await run("send", "c", "invitations");
    const stalled = () => mail.mails.filter(({ address }) => /[3-5]\d/.test(address)).map(({ address }) => address);
    await expect.poll(() => stalled().length).toBe(3);
    const inFlight = stalled();
    await server.stop("SIGKILL");
    await withBackend(env, async ({ store }) => store.purge(await store.keys("")));
    isStalling = false;

    const again = await serve(env);
    const api = client(again.url);
    await expect.poll(() => standing(api)).toMatchObject({ waiting: 0, sent: 59, failed: 1 });
    const ids = mail.mails.map(({ messageId }) => messageId);
    expect(new Set(ids).size).toBe(59);
    const repeated = mail.mails
      .filter(({ messageId }, at) => ids.indexOf(messageId) < at)
      .map(({ address }) => address);
    expect(repeated.sort()).toEqual(inFlight.sort());
    await again.stop();
    await mail.close();
  });
});

it("waits out quiet hours, checks again before it sends, and sends nothing from a restored campaign", async () => {
  const hook = await startWebhook(({ patientId }) => (patientId === "p3" ? 422 : 200));
  const hour = new Date().getUTCHours();
  const env = { ...embedded(), ...KEY, ...hook.env };
  const clinic = { ...CLINIC, timeZone: "UTC", schedule: { invitations: true, results: true } };
  const { server, run, api } = await start(
    { ...env, EMPANEL_QUIET_HOURS: `${hour}-${(hour + 2) % 24}` },
    { ...crowd(5), clinic },
  );
  await expect.poll(() => standing(api)).toMatchObject({ waiting: 5 });
  await api.respond("c", "p0", []);
  await run("withdraw", "c", "p1", "--cause", "died");
  expect((await run("send", "c", "reminders")).warnings).toMatchObject([{ code: "quiet-hours" }]);
  await run("place", "c", "p2", "D2");
  await expect.poll(() => standing(api, "results")).toMatchObject({ waiting: 1 });
  await server.stop();
  expect(hook.messages).toEqual([]);

  const backup = join(newFolder(), "c.jsonl");
  const contacts = ["--directory", `${backup}.contacts`];
  await empanelJson(["backup", "c", "--out", backup, ...contacts], env);
  const copy = { ...env, ...embedded() };
  await empanelJson(["restore", backup, ...contacts], copy);
  const [restored, original] = await Promise.all([serve(copy), serve(env)]);
  await expect.poll(() => hook.messages.length).toBe(3);
  await settled(client(original.url), "results");
  expect(hook.messages.map(({ patientId, kind }) => `${patientId} ${kind}`)).toEqual([
    "p4 invitations",
    "p4 reminders",
    "p2 results",
  ]);
  expect(hook.messages.map(({ link }) => new URL(link).origin)).not.toContain(restored.url);
  expect(hook.messages[2].text).not.toMatch(/Dr\.|provider/);
  expect(await standing(client(restored.url))).toMatchObject({ waiting: 0, sent: 0, due: 2 });
  expect((await client(restored.url).get("/c/messages")).heldUp).toContain("its schedule is paused");
  await Promise.all([restored.stop(), original.stop()]);
  hook.close();
});

it("makes a webhook secret that the standard's library takes, and stops at once though a mail server stalls", async () => {
  const env = embedded();
  const hook = await startWebhook(undefined, () =>
    readFileSync(join(env.EMPANEL_DATA, "webhook-secret"), "utf8").trim(),
  );
  const mail = await startMailServer(() => "stall");
  const { server, run } = await start({ ...env, ...hook.env, ...mail.env, EMPANEL_WEBHOOK_SECRET: "" });
  await run("send", "c", "invitations");
  await expect.poll(() => [hook.messages.length, mail.mails.length]).toEqual([2, 3]);
  expect(await server.stop()).toBe(0);
  hook.close();
  await mail.close();
});

it("signs in over TLS, and gives no password to a server that it cannot trust", async () => {
  const [key, cert] = ["key.pem", "cert.pem"].map((name) => join(newFolder(), name));
  const subject = "-subj /CN=localhost -addext subjectAltName=IP:127.0.0.1";
  execFileSync(
    "openssl",
    [...`req -x509 -newkey rsa:2048 -nodes -days 1 ${subject}`.split(" "), "-keyout", key, "-out", cert],
    { stdio: "ignore" },
  );
  const passwords = [];
  const onAuth = ({ username, password }, _, done) => done(null, { user: passwords.push(password) && username });
  const secured = { authOptional: false, disabledCommands: [], onAuth };
  const trusted = await startMailServer(undefined, { ...secured, key: readFileSync(key), cert: readFileSync(cert) });
  const untrusted = await startMailServer(undefined, secured);
  for (const [mail, status] of [
    [untrusted, 502],
    [trusted, 200],
  ]) {
    const url = `smtp://clinic%40example.org@127.0.0.1:${mail.port}`;
    const secrets = { EMPANEL_SMTP_URL: url, EMPANEL_SMTP_PASSWORD: "p@ss/word", EMPANEL_SMTP_CA_FILE: cert };
    const { server, api } = await start({ ...embedded(), ...mail.env, ...secrets });
    expect(await api.call("POST", "/c/messages/test", { kind: "results", to: "me@example.org" })).toMatchObject({
      status,
    });
    await server.stop();
    await mail.close();
  }
  expect(passwords).toEqual(["p@ss/word"]);
  expect(trusted.mails[0].session).toMatchObject({ secure: true, user: "clinic@example.org" });
});

it.each([
  [{ EMPANEL_SMTP_URL: "smtp://mail.invalid", EMPANEL_MAIL_FROM: "a@b.example" }, "links that point at loopback"],
  [{ EMPANEL_WEBHOOK_URL: "https://texts.invalid", EMPANEL_PUBLIC_URL: "http://localhost:8080" }, "point at loopback"],
  [{ EMPANEL_SMTP_URL: "smtp://127.0.0.1:1" }, "EMPANEL_MAIL_FROM"],
  [{ EMPANEL_WEBHOOK_URL: "http://texts.invalid" }, "https://"],
  [{ EMPANEL_SMTP_URL: "smtp://127.0.0.1:1", EMPANEL_MAIL_FROM: "a@b.example", EMPANEL_DKIM_SELECTOR: "s" }, "RSA key"],
  [{ EMPANEL_QUIET_HOURS: "9pm" }, "21-8"],
])("does not start with %j", async (settings, cause) => {
  const ended = await empanel(["serve", "--port", "0"], { ...embedded(), ...settings });
  expect(ended).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});
