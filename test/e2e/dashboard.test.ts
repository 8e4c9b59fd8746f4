/** What the dashboard's pages say, where that takes no browser. */
import { afterAll, beforeAll, expect, it } from "vitest";
import { client } from "../support/api.ts";
import { embedded, empanel, empanelJson, type Served, serve, TOKEN } from "../support/cli.ts";
import { rosterFlags } from "../support/roster.ts";

const patients = "patient_id,age,zip\n1001,35,01602\n1002,70,01602";
const providers = "provider_id,name,capacity,zip\nD1,Dr. One,9,01602\nD2,Dr. Two,9,01605";

let server: Served;
let cookie: string;
beforeAll(async () => {
  server = await serve(embedded());
  const body = new URLSearchParams({ token: TOKEN });
  const answer = await fetch(`${server.url}/login`, { method: "POST", body, redirect: "manual" });
  [cookie] = answer.headers.get("set-cookie").split(";");
});
afterAll(() => server?.stop());

const create = (id: string) =>
  empanelJson(
    ["campaign", "create", id, ...rosterFlags({ patients, providers }), "--accept", "all", "--effort", "0.01"],
    {
      EMPANEL_URL: server.url,
      EMPANEL_ADMIN_TOKEN: TOKEN,
    },
  );
const page = async (path: string, init?: RequestInit) =>
  (await fetch(`${server.url}/campaigns/${path}`, { ...init, headers: { cookie } })).text();

it("says that a new cohort closes the doctor whom it is leaving, before it is added", async () => {
  await create("two");
  const form = await page("two/new-cohort");
  expect(form).toContain('data-load="/campaigns/two/changes"');
  const body = new FormData();
  body.set("formToken", /name="formToken" value="([^"]+)"/.exec(form)[1]);
  body.set("cohort", "second");
  body.set("deadline", "2099-01-01T17:00");
  body.set("patients", new File(["patient_id,age,zip,departing_provider\n2001,50,01602,D2"], "patients.csv"));
  body.set("providers", new File([providers], "providers.csv"));
  const step = await page("two/changes", { method: "POST", body });
  expect(step).toMatch(/will gain no more patients.*<li>Dr\. Two<\/li>/);
  expect(step).not.toContain("Not in these files");
});

/** Sends a page's form with the hidden fields that it has, and these. */
function submit(html: string, action: string, fields: Record<string, string> = {}) {
  const form = html.split(`action="/campaigns/${action}"`)[1].split("</form>")[0];
  const hidden = [...form.matchAll(/type="hidden" name="(\w+)" value="([^"]*)"/g)].map(([, name, value]) => [
    name,
    value.replaceAll("&quot;", `"`),
  ]);
  const body = new URLSearchParams({ ...Object.fromEntries(hidden), ...fields });
  return fetch(`${server.url}/campaigns/${action}`, { method: "POST", body, headers: { cookie }, redirect: "manual" });
}

it("refuses a choice at the desk for a patient who has just withdrawn, and others' pages go on", async () => {
  await create("stale");
  const api = client(server.url);
  const shown = await page("stale/patient?patientId=1001");
  await api.call("DELETE", "/stale/patients/1001");
  expect((await submit(shown, "stale/response", { choice: "D1" })).status).toBe(409);
  expect((await api.get("/stale/patients/1002")).menu).toEqual(["D1", "D2"]);
  expect(await api.respond("stale", "1002", ["D1"])).toMatchObject({ outcome: "matched" });
});

it("does not close from a page that said that everyone has a provider, once someone has none", async () => {
  await create("late");
  const api = client(server.url);
  await api.call("POST", "/late/place-rest");
  const shown = await page("late/close");
  expect(shown).toContain("Everyone has a provider");
  await api.call("DELETE", "/late/patients/1001/match");
  expect((await submit(shown, "late/close")).status).toBe(409);
  const again = await page("late/close");
  for (const _ of ["once", "twice"])
    expect((await submit(again, "late/close", { placeRest: "true" })).status).toBe(303);
  expect(await api.get("/late")).toMatchObject({ stage: "closed", withoutProvider: 0 });
});

it("leaves no more without a provider than the page that closes said", async () => {
  await create("more");
  const api = client(server.url);
  await api.call("PATCH", "/more/providers/D1", { capacity: 0 });
  await api.call("PATCH", "/more/providers/D2", { capacity: 1 });
  const shown = await page("more/close");
  expect(shown).toContain("1 patient would be left");
  await api.call("PATCH", "/more/providers/D2", { capacity: 0 });
  expect((await submit(shown, "more/close", { placeRest: "true" })).status).toBe(409);
  await api.call("PATCH", "/more/providers/D2", { capacity: 1 });
  expect((await submit(shown, "more/close", { placeRest: "true" })).status).toBe(303);
  expect(await api.get("/more")).toMatchObject({ stage: "closed", withoutProvider: 1 });
});

it("does not publish other files than those that the page showed", async () => {
  const env = { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN };
  const draft = (patients: string) =>
    empanel(["campaign", "create", "other", ...rosterFlags({ patients, providers }), "--effort", "0.01"], env);
  await draft(patients);
  const shown = await page("other");
  await draft(`${patients}\n1003,20,01602`);
  const answers = { accept: "all", acknowledged: "true" };
  expect((await submit(shown, "other/publish", answers)).status).toBe(409);
  expect((await submit(await page("other"), "other/publish", answers)).status).toBe(303);
  expect(await client(server.url).get("/other")).toMatchObject({ stage: "open", withoutProvider: 3 });
});

it("keeps the places that staff set for a provider whom only a later cohort may choose", async () => {
  const env = { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN };
  const providers = "provider_id,name,capacity,zip,max_age\nD1,Dr. One,9,01602,\nD2,Dr. Two,9,01605,17";
  const send = (verb: string, patients: string, ...flags: string[]) =>
    empanelJson(["campaign", verb, "kept", ...rosterFlags({ patients, providers }), "--accept", "all", ...flags], env);
  await send("create", patients, "--effort", "0.01");
  const api = client(server.url);
  await api.call("PATCH", "/kept/providers/D2", { capacity: 2 });
  await send("add-patients", "patient_id,age,zip\n2001,8,01602", "--cohort", "children");
  expect((await api.get("/kept/providers")).items.map(({ capacity }) => capacity)).toEqual([9, 2]);
});

it("closes a draft without offering to place anyone", async () => {
  const env = { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN };
  await empanel(["campaign", "create", "unsure", ...rosterFlags({ patients, providers }), "--effort", "0.01"], env);
  const shown = await page("unsure/close");
  expect(shown).not.toContain("First place");
  expect((await submit(shown, "unsure/close")).status).toBe(303);
  expect(await client(server.url).get("/unsure")).toMatchObject({ stage: "closed", round: 0 });
});

it("offers reminders only once someone has been invited", async () => {
  await create("remind");
  const reminders = "letters?kind=reminders";
  expect(await page("remind/messages")).not.toContain(reminders);
  await client(server.url).call("GET", "/remind/letters");
  await client(server.url).call("POST", "/remind/letters", { kind: "invitations" });
  expect(await page("remind/messages")).toContain(reminders);
});

it("says why messages wait where no mail server is set", async () => {
  await create("unsent");
  const { call } = client(server.url);
  expect((await call("GET", "/unsent/messages")).body.heldUp).toBeUndefined();
  await call("POST", "/unsent/messages", { kind: "invitations" });
  expect((await call("GET", "/unsent/messages")).body.heldUp).toMatch(/^No mail server or webhook is set/);
});
