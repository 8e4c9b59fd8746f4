/** Holds this commit to what the release 48247c0 stored. `record.ts` made the fixtures. Never change them. */
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { createChecker } from "@empanel/audit";
import { fromCloudEvent } from "@empanel/domain";
import { expect, it } from "vitest";
import { client } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { empanel, empanelJson, ROOT, serve, TOKEN } from "../support/cli.ts";
import { startMailServer } from "../support/mail.ts";
import { visit } from "../support/patient-page.ts";
import { DANA, secretsOn } from "./deployment.ts";
import { loadKafka } from "./kafka-dump.ts";
import { standingAfter } from "./standing.ts";

const FIXTURE = join(ROOT, "test/fixtures/release-48247c0");
const read = (name: string) => JSON.parse(gunzipSync(readFileSync(join(FIXTURE, `${name}.json.gz`))).toString());

it("folds the release's logs to the same places, refusals, owed messages and metrics, and passes their audit", () => {
  for (const [index, { events, standing }] of read("histories").entries()) {
    expect(standingAfter(events.map(fromCloudEvent)), `history ${index}`).toEqual(standing);
    const checker = createChecker("c");
    for (const event of events) checker.see(JSON.stringify(event));
    expect(checker.violations, `history ${index}`).toEqual([]);
  }
});

onBothBackends("the deployment that the release left", (fresh, isKafka) => {
  it("opens whole, carries on, and sends nothing again", async () => {
    const env = { ...fresh(), ...secretsOn(isKafka) };
    if (isKafka) await loadKafka(env, read("kafka"));
    else cpSync(join(FIXTURE, "data"), env.EMPANEL_DATA, { recursive: true });
    const { links, menuLinks, tokens, seen, staff, trail } = read(isKafka ? "seen-kafka" : "seen-embedded");
    const mail = await startMailServer();
    const server = await serve({ ...env, ...mail.env });
    const api = client(server.url);
    const as = (token: string) => ({ EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: token });

    const audit = await fetch(`${server.url}/v1/audit`, { headers: { authorization: `Bearer ${TOKEN}` } });
    expect((await audit.json()).items).toEqual(expect.arrayContaining(trail));
    // The release listed two invitations as failed although they had been mailed as letters.
    const messages = seen["/family/messages"];
    Object.assign(messages, { total: 1, items: messages.items.filter(({ kind }) => kind !== "invitations") });
    messages.kinds[0].failed = 0;
    for (const [path, body] of Object.entries(seen)) {
      // A timeline ends at the newest event, which may be a price that was renewed just now.
      delete body.metrics?.timeline?.at(-1).at;
      expect(await api.get(path), path).toMatchObject(body);
    }
    expect((await api.call("GET", "/erased")).status).toBe(410);

    expect((await empanelJson(["staff", "list"], as(TOKEN))).items).toMatchObject(staff);
    expect((await empanelJson(["campaign", "find", "family", "zelda"], as(tokens.portal))).items).toMatchObject([
      { patientId: "007" },
    ]);
    expect((await empanel(["campaign", "list"], as(tokens.removed))).stderr).toContain("refused");
    const signIn = { method: "POST", body: new URLSearchParams(DANA), redirect: "manual" } as const;
    expect((await fetch(`${server.url}/login`, signIn)).headers.get("location")).toBe("/");

    expect((await visit(server.url + links.zelda)).text).toMatch(/Alvarez.*Wilhelmina/);
    expect((await visit(server.url + links.ignatius)).status).toBe(410);
    expect((await visit(server.url + links.renewed)).text).toContain("Ignatius");
    expect((await visit(server.url + links.onPaper)).text).toContain("Hương");
    for (const id of ["fixed", "held", "live", "both"]) {
      const { choices } = await visit(server.url + menuLinks[id]);
      await (await visit(`${server.url}${menuLinks[id]}?choice=${choices[0]}`)).submit();
      expect(await api.get(`/${id}/patients/P4`), id).toMatchObject({ status: "matched", providerId: choices[0] });
    }
    expect(await visit(server.url + menuLinks.plain)).toMatchObject({ status: 200, choices: [] });
    expect((await api.reach("closing", "closed")).metrics).toMatchObject({ patients: 5, matched: 2, assigned: 3 });

    // The schedule owes these two a message. Once those are out, it has had every chance to repeat an old one.
    await (await visit(`${server.url}${links.oren}?choice=D3`)).submit();
    await api.call("POST", "/family/cohorts/kim/publish");
    await expect.poll(() => mail.mails.length).toBeGreaterThan(1);
    await expect
      .poll(async () => (await api.get("/family/messages")).kinds.map(({ waiting }) => waiting))
      .toEqual([0, 0, 0]);
    await server.stop();
    await mail.close();
    const rotated = await serve({ ...env, EMPANEL_ADMIN_TOKEN: "another-token-for-tests" });
    expect((await visit(rotated.url + links.zelda)).text, "after a new admin token").toContain("Wilhelmina");
    await rotated.stop();
    expect(mail.mails.map(({ address }) => address).sort()).toEqual(["oren@example.org", "petra@example.org"]);
    expect(await empanelJson(["verify"], env)).toMatchObject({ ok: true });
  });
});
