/**
 * Writes the fixtures that later commits are held to. Run it once for each release, on that release's built source,
 * with the servers of `npm run stack`:
 *
 *   npx tsx test/release/record.ts test/fixtures/release-COMMIT KAFKA REDIS_URL
 */
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { toCloudEvent } from "@empanel/domain";
import { playRandomCampaign } from "../../packages/domain/test/random-campaign.ts";
import { client, clinic } from "../support/api.ts";
import { distributed, type Env, embedded, empanelJson, newFolder, serve, TOKEN } from "../support/cli.ts";
import { linkIn, startMailServer } from "../support/mail.ts";
import { visit } from "../support/patient-page.ts";
import { CLINIC, PATIENTS, rosterFlags } from "../support/roster.ts";
import { DANA, secretsOn } from "./deployment.ts";
import { dumpKafka } from "./kafka-dump.ts";
import { standingAfter } from "./standing.ts";

const HISTORIES = 240;
/** The fixture must never reach it. */
const FAR_DEADLINE = "2999-01-01T00:00:00Z";
const MENUS = {
  fixed: { placeEveryone: false, liveMenus: false },
  held: { placeEveryone: true, liveMenus: false },
  live: { placeEveryone: false, liveMenus: true },
  both: { placeEveryone: true, liveMenus: true },
};

const [out, kafka, redis] = process.argv.slice(2);
const save = (name: string, content: unknown) => writeFileSync(join(out, name), gzipSync(JSON.stringify(content)));
const pathOf = (link: string) => new URL(link).pathname;
const cohortOf = (row: string) => rosterFlags({ patients: `${PATIENTS.split("\n")[0]}\n${row}\n` });

/** A campaign with contacts, a family and two cohorts, which has written to its patients and heard from some. */
async function runFamilyCampaign(url: string, mails) {
  const api = client(url);
  const run = (...words) => empanelJson(words, { EMPANEL_URL: url, EMPANEL_ADMIN_TOKEN: TOKEN });
  const settle = async () => {
    do await sleep(4_000);
    while ((await api.get("/family/messages")).kinds.some(({ waiting }) => waiting > 0));
  };
  const files = rosterFlags({ clinic: { ...CLINIC, schedule: { invitations: true, results: true } } });
  const options = ["--keep-contacts", "--allow-switching", "--place-everyone", "--live-menus"];
  await run("campaign", "create", "family", ...files, ...options, "--deadline", FAR_DEADLINE);
  const lee = "021,Oren,Vasquith,1990-05-05,English,oren@example.org,,7 Ash Row,Worcester,MA,01602,,,D9";
  const kim = "031,Petra,Lindqvale,1971-08-08,English,petra@example.org,,9 Elm Row,Worcester,MA,01609,,,D9";
  await run("campaign", "add-patients", "family", ...cohortOf(lee), "--cohort", "lee", "--deadline", FAR_DEADLINE);
  await run("campaign", "add-patients", "family", ...cohortOf(kim), "--cohort", "kim", "--hold");
  await settle();
  const links = Object.fromEntries(mails.map((mail) => [mail.address.split("@")[0], pathOf(linkIn(mail))]));

  await (await visit(`${url}${links.zelda}?choice=D1&for=all`)).submit();
  await fetch(`${url}${links.jose}?step=stop`, { method: "POST" });
  await run("campaign", "place", "family", "011", "D2");
  const renewed = (await api.call("DELETE", "/family/patients/008/link")).body.link;
  const contact = await api.get("/family/patients/012/contact");
  await api.call("PUT", "/family/patients/012/contact", { ...contact, street: "91 Mill Road" });
  const letters = join(newFolder(), "letters.html");
  await run("campaign", "letters", "family", "--out", letters, "--mailed");
  await api.call("DELETE", "/family/patients/013/contact");
  await settle();

  const { token } = await run("staff", "add", "portal", "--role", "front-desk");
  const { link } = await run("staff", "add", DANA.name, "--role", "coordinator", "--invite");
  await fetch(link, { method: "POST", body: new URLSearchParams(DANA), redirect: "manual" });
  const removed = (await run("staff", "add", "former", "--role", "admin")).token;
  await run("staff", "remove", "former");
  const onPaper = /\/p\/[a-z0-9-]+/.exec(readFileSync(letters, "utf8").replace(/<[^>]+>/g, ""))[0];
  return { links: { ...links, renewed: pathOf(renewed), onPaper }, tokens: { portal: token, removed } };
}

/** In each, provider A is full, P3 has declined, and P4 has yet to answer. */
async function runMenuCampaigns(url: string) {
  const api = client(url);
  const kinds = { ...MENUS, plain: { ...MENUS.fixed, freshMenus: false }, closed: MENUS.fixed, closing: MENUS.both };
  const links = {};
  for (const [id, settings] of Object.entries(kinds)) {
    await api.create(clinic(id, 5, { A: 2, B: 2, C: 2 }, { menuSize: 1, ...settings }));
    const { items } = await api.get(`/${id}/invitations`);
    links[id] = pathOf(items.find(({ patientId }) => patientId === "P4").link);
    for (const [patientId, ...choices] of [["P1", "A"], ["P2", "A"], ["P3"]]) await api.respond(id, patientId, choices);
  }
  await api.call("POST", "/closed/close", { assignRemaining: true });
  await api.create(clinic("erased", 2, { A: 1 }, { hold: true }));
  await api.call("DELETE", "/erased");
  return links;
}

async function runDeployment(env: Env, name: string): Promise<void> {
  const mail = await startMailServer();
  const server = await serve({ ...env, ...mail.env });
  const api = client(server.url);
  const family = await runFamilyCampaign(server.url, mail.mails);
  const menuLinks = await runMenuCampaigns(server.url);
  const seen = {};
  for (const id of ["family", "plain", "closed", ...Object.keys(MENUS)]) {
    const { stage, settings, metrics } = await api.get(`/${id}`);
    seen[`/${id}`] = { stage, settings, metrics };
    for (const list of ["assignments", "providers"]) seen[`/${id}/${list}`] = await api.get(`/${id}/${list}`);
  }
  const contacts = ["007", "009", "011", "012", "013", "021"].map((id) => `/family/patients/${id}/contact`);
  for (const path of [...contacts, "/family/messages", "/family/patients/009", "/plain/menus", "/fixed/menus"])
    seen[path] = await api.get(path);
  const admin = { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN };
  const [staff, trail] = [await empanelJson(["staff", "list"], admin), await empanelJson(["audit"], admin)];
  await server.stop();
  await mail.close();

  // With no publisher, this close is left under way.
  const last = await serve(env, ["--only", "gateway,availability-ledger,metrics"]);
  await client(last.url).call("POST", "/closing/close", { assignRemaining: true });
  await last.stop();
  save(name, { ...family, menuLinks, seen, staff: staff.items, trail: trail.items });
}

mkdirSync(join(out, "data"), { recursive: true });
const kinds = Object.values(MENUS);
const logs = Array.from(
  { length: HISTORIES },
  (_, n) => playRandomCampaign(n >> 1, kinds[n % 2 ? (n % 3) + 1 : 0]).log,
);
save(
  "histories.json.gz",
  logs.map((log) => ({ events: log.map(toCloudEvent), standing: standingAfter(log) })),
);

const folder = embedded().EMPANEL_DATA;
writeFileSync(join(folder, "admin-token"), `${TOKEN}\n`);
await runDeployment({ EMPANEL_DATA: folder, ...secretsOn(false) }, "seen-embedded.json.gz");
for (const file of readdirSync(folder)) cpSync(join(folder, file), join(out, "data", file));

const topics = distributed({ kafka, redis });
await runDeployment({ ...topics, ...secretsOn(true) }, "seen-kafka.json.gz");
save("kafka.json.gz", await dumpKafka(topics));
