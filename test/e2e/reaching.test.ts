/** Patients whose addresses are shared, missing or erased. */
import { afterAll, beforeAll, expect, it } from "vitest";
import { client } from "../support/api.ts";
import { embedded, empanelJson, type Served, serve, TOKEN } from "../support/cli.ts";
import { linkIn, startMailServer, startWebhook } from "../support/mail.ts";
import { CLINIC, rosterFlags } from "../support/roster.ts";

const patients = `patient_id,name,age,email,street,household_id,do_not_contact,pcp
noah,Noah Kim,9,kim@example.org,9 Elm Ct,H1,,"HOLLIS MD, RUTH"
ella,Ella Kim,5,kim@example.org,9 Elm Ct,H1,,"HOLLIS MD, RUTH"
june,June Kim,70,june@example.org,9 Elm Ct,H1,,"HOLLIS MD, RUTH"
pam,Pam Paper,60,,5 Ash St,,,"HOLLIS MD, RUTH"
ned,Ned Nowhere,50,,,,,"HOLLIS MD, RUTH"
quinn,Quinn Quiet,40,quinn@example.org,3 Ash St,,yes,"HOLLIS MD, RUTH"
`;
const providers = `provider_id,name,capacity\nD1,"Soto, Ana",9\nD2,"Dr. Wu, Family Medicine",9\n`;

let server: Served;
let api: ReturnType<typeof client>;
let mail: Awaited<ReturnType<typeof startMailServer>>;
let hook: Awaited<ReturnType<typeof startWebhook>>;

const run = (...words) => empanelJson(["campaign", ...words], { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });
const create = (id: string) =>
  run(
    "create",
    id,
    ...rosterFlags({ patients, providers, clinic: CLINIC }),
    "--keep-contacts",
    "--accept",
    "all",
    "--effort",
    "0.01",
  );

/** Gives the mails that went. */
async function send(id: string, kind: string) {
  const before = mail.mails.length;
  await api.call("POST", `/${id}/messages`, { kind });
  await expect.poll(async () => (await api.get(`/${id}/messages`)).kinds.some(({ waiting }) => waiting)).toBe(false);
  return mail.mails.slice(before);
}

beforeAll(async () => {
  [mail, hook] = await Promise.all([startMailServer(), startWebhook()]);
  server = await serve({ ...embedded(), ...mail.env, ...hook.env });
  api = client(server.url);
});
afterAll(async () => {
  await server?.stop();
  await mail?.close();
  hook?.close();
});

it("stops the mail to an address for the whole household that shares it", async () => {
  await create("stop");
  const invitation = (await send("stop", "invitations")).find(({ text }) => text.includes("Noah"));
  await fetch(`${linkIn(invitation)}?step=stop`, { method: "POST" });
  expect((await send("stop", "reminders")).map(({ address }) => address)).toEqual(["june@example.org"]);
});

it("sends nothing about a patient whose entry was erased, and with it their refusal", async () => {
  await create("erased");
  await api.call("DELETE", "/erased/patients/quinn/contact");
  await send("erased", "invitations");
  const texted = hook.messages.filter(({ campaignId }) => campaignId === "erased").map(({ patientId }) => patientId);
  expect(texted.sort()).toEqual(["ned", "pam"]);
});

it("prints no letter that has no address, until one is entered", async () => {
  await create("paper");
  const marked = async () => {
    await api.call("GET", "/paper/letters");
    return (await api.call("POST", "/paper/letters", {})).body.letters;
  };
  expect(await marked()).toBe(1);
  await api.call("PUT", "/paper/patients/ned/contact", { name: "Ned Nowhere", address: ["1 Yew St"] });
  expect(await marked()).toBe(1);
});

it("puts a provider's given name first", async () => {
  await create("names");
  expect((await send("names", "invitations"))[0].text).toMatch(/Ruth Hollis, MD\W+is leaving/);
  await run("place", "names", "june", "D1");
  await run("place", "names", "noah", "D2");
  const results = (await send("names", "results")).map(({ text }) => text).join();
  for (const name of ["Ana Soto", "Dr. Wu, Family Medicine"]) expect(results).toContain(name);
});

it("keeps a refusal through a later roster that does not know of it", async () => {
  await create("updated");
  const invitation = (await send("updated", "invitations")).find(({ address }) => address === "june@example.org");
  await fetch(`${linkIn(invitation)}?step=stop`, { method: "POST" });
  await run("add-patients", "updated", ...rosterFlags({ patients, providers }));
  expect((await send("updated", "reminders")).map(({ address }) => address)).not.toContain("june@example.org");
  expect((await api.get("/updated/patients/june/contact")).optOut).toEqual(["email", "text"]);
});

it("marks no letter as mailed whose patient was moved since the printing", async () => {
  await create("moved");
  const print = () => api.call("GET", "/moved/letters?kind=results");
  const mark = () => api.call("POST", "/moved/letters", { kind: "results", count: 1 });
  await run("place", "moved", "pam", "D1");
  await print();
  await run("place", "moved", "pam", "D2");
  expect((await mark()).status).toBe(409);
  expect((await print()).text).toContain("Dr. Wu");
  expect((await mark()).body).toEqual({ letters: 1 });
});
