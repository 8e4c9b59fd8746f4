/**
 * Promise 14, for every form. Each is sent twice, and again from a page that something else has overtaken. It must then
 * have done what it showed, once, or have done nothing and said why.
 */
import { historyOf, seeksProvider } from "@empanel/domain";
import { newCampaignIds } from "@empanel/pipeline";
import { afterAll, describe, expect, it } from "vitest";
import { fieldsIn, formIn, textOf } from "../../../test/support/html-forms.ts";
import { startMailServer } from "../../../test/support/mail.ts";
import { startDeployment } from "../../../test/support/one-process.ts";
import { startPanels } from "../../../test/support/panels.ts";
import { CLINIC, PATIENTS, PROVIDERS } from "../../../test/support/roster.ts";

const [HEADER] = PATIENTS.split("\n");
const OREN = `${HEADER}\n020,Oren,Vale,1970-01-02,English,oren@example.org,,5 Elm Street,Worcester,MA,01607,,,D9\n`;
const JOSE = "/patient?patientId=011";
const mailServer = await startMailServer();
afterAll(mailServer.close);
const MAIL = {
  sending: { rate: 1000, mail: { url: mailServer.env.EMPANEL_SMTP_URL, from: { address: "a@clinic.example" } } },
};

const call = (method: string, path: string, body?: object) => async (clinic) => {
  const answer = await clinic.api(method, path, body);
  expect(answer.status, answer.body.detail).toBeLessThan(300);
};
const all =
  (...steps) =>
  async (clinic) => {
    for (const step of steps) await step(clinic);
  };
const place = (patientId: string, providerId: string) => call("PUT", `/patients/${patientId}/match`, { providerId });
const capacity = (providerId: string, capacity: number) => call("PATCH", `/providers/${providerId}`, { capacity });
const withdraw = (patientId: string) => call("DELETE", `/patients/${patientId}`);
const newcomer = call("POST", "/patients", { id: "099", pairs: [{ providerId: "D1", quality: 1 }] });
const otherClinic = call("PUT", "/clinic", { ...CLINIC, phone: "508-555-0199" });
const newDeadline = call("PUT", "/deadline", { deadline: "2090-05-01T00:00:00Z" });
const draftCohort = all(
  ({ upload }) => upload("/patients", { patients: OREN, cohort: "lee", hold: true, accept: "all" }),
  ({ reach }) => reach("draft", "lee"),
);
const printLetters = async ({ signIn }) => (await signIn()).open("/letters");
const mailLetters = all(printLetters, call("POST", "/letters", {}));
const occasion = (kind: string, more = {}) =>
  call("POST", "/cohorts", { id: kind, occasion: kind, providerId: "B", ...more });
const addAnn = call("POST", "/v1/staff", { name: "Ann", role: "coordinator", invite: true });
const demoteAnn = call("PATCH", "/v1/staff/Ann", { role: "viewer" });

/** Files go through their preview first, as they do in a browser. */
const previewed = (files: object) => async (send) => ({
  ...files,
  ...fieldsIn((await send(files, "/campaigns/c/changes")).body),
  acknowledged: "true",
});

/**
 * `page` has the form, which `saying` tells from others. `did` is part of the state that it must lead to. After
 * `conflict` it must do nothing. After `harmless`, it must still lead to `did`, and keep what `kept` says.
 */
const FORMS = [
  {
    route: "/response",
    create: { allowSwitching: true },
    page: JOSE,
    fields: { choice: "D1" },
    did: { "011": "matched D1, 1" },
    conflict: ({ respond }) => respond("011", "D3"),
  },
  {
    route: "/response",
    name: "a no",
    page: JOSE,
    fields: { choice: "" },
    did: { "011": "declined, 1" },
    conflict: withdraw("011"),
  },
  {
    route: "/response",
    name: "for a family",
    page: "/patient?patientId=007&with2=on&with3=on",
    saying: "This is for Zelda Quarrington, Wilhelmina Quarrington, and Barnaby Quarrington.",
    fields: { choice: "D1" },
    did: { "007": "matched D1, 1", "009": "matched D1, 1", "010": "matched D1, 1" },
    conflict: place("010", "D3"),
  },
  {
    route: "/exception",
    given: call("POST", "/providers", { id: "D4", capacity: 1 }),
    page: JOSE,
    did: { "011": "assigned D4, 1" },
    conflict: place("011", "D1"),
  },
  {
    route: "/release",
    given: place("011", "D1"),
    page: JOSE,
    saying: "Give up the place",
    did: { "011": "released, 2" },
    conflict: place("011", "D3"),
  },
  {
    route: "/release",
    name: "a mistake",
    given: place("011", "D1"),
    page: JOSE,
    saying: "Take it back",
    did: { "011": "no-response, 2" },
    conflict: ({ respond, api }) => api("DELETE", "/patients/011/match").then(() => respond("011")),
  },
  { route: "/withdraw", page: JOSE, did: { "011": "withdrawn, 1" }, conflict: place("011", "D1") },
  {
    route: "/reinstate",
    given: withdraw("011"),
    page: JOSE,
    did: { "011": "no-response, 2" },
    conflict: call("POST", "/patients/011/reinstate"),
  },
  {
    route: "/call",
    page: JOSE,
    fields: { result: "spoke" },
    did: { "011": "no-response, 1" },
    harmless: place("012", "D1"),
  },
  {
    route: "/revoke-link",
    page: JOSE,
    did: { "011": "no-response, 1" },
    conflict: call("DELETE", "/patients/011/link"),
  },
  {
    route: "/contact",
    page: JOSE,
    fields: { email: "new@example.org" },
    did: { contact: { email: "new@example.org", address: ["4 Cedar Way", "Worcester, MA 01609"] } },
    conflict: call("PATCH", "/patients/011/contact", { email: "other@example.org" }),
    harmless: call("PATCH", "/patients/011/contact", { optOut: ["text"], mobile: "508-555-0111" }),
    kept: { contact: { optOut: ["text"], mobile: "508-555-0111" } },
  },
  { route: "/erase-contact", page: JOSE, did: { contact: undefined }, harmless: place("011", "D1") },
  {
    route: "/provider",
    page: "/providers",
    fields: { capacity: "9" },
    did: { D1: "open 9" },
    conflict: capacity("D1", 30),
  },
  {
    route: "/provider",
    name: "of one who has left",
    page: "/providers",
    did: { D1: "open 4" },
    conflict: call("DELETE", "/providers/D1"),
  },
  {
    route: "/provider",
    name: "closing a panel",
    page: "/providers",
    saying: "Close the panel",
    did: { D1: "closed 4" },
    conflict: call("DELETE", "/providers/D1"),
  },
  {
    route: "/provider",
    name: "a cut",
    given: all(place("011", "D1"), place("012", "D1")),
    page: "/providers",
    confirms: [{ capacity: "1" }, "Hương Đặng", "Release 1 patient"],
    did: { D1: "open 1", "011": "assigned D1, 1", "012": "released, 2" },
    conflict: place("013", "D1"),
  },
  { route: "/provider-left", page: "/providers", did: { D1: "gone 0" }, conflict: capacity("D1", 30) },
  {
    route: "/provider-left",
    name: "with patients",
    given: place("011", "D1"),
    page: "/providers",
    confirms: [{}, "José Ybarrondo", "Release 1 patient"],
    did: { D1: "gone 0", "011": "released, 2" },
    conflict: place("013", "D1"),
  },
  {
    route: "/add-places",
    given: all(call("DELETE", "/providers/D2"), call("DELETE", "/providers/D3")),
    page: "/place-rest",
    saying: "Add 3 places with Dr. Ana Alvarez",
    did: { D1: "open 7" },
    conflict: capacity("D1", 30),
  },
  {
    route: "/place-rest",
    page: "/place-rest",
    saying: "Place 7 patients",
    did: { without: 0 },
    conflict: capacity("D1", 0),
  },
  { route: "/place-rest", name: "with a newcomer", page: "/place-rest", did: { without: 0 }, conflict: newcomer },
  { route: "/close", page: "/close", did: { life: "closed", without: 0 }, conflict: newcomer },
  {
    route: "/close",
    name: "when everyone has a provider",
    given: call("POST", "/place-rest"),
    page: "/close",
    saying: "Everyone has a provider",
    did: { life: "closed", without: 0 },
    conflict: call("DELETE", "/patients/011/match"),
  },
  {
    route: "/deadline",
    page: "/manage",
    fields: { deadline: "2090-04-01T12:00", browserZone: "UTC" },
    did: { first: "open 1 2090-04-01T12:00:00.000Z" },
    conflict: newDeadline,
  },
  { route: "/end-round", page: "/manage", did: { first: "round-ended 1" }, conflict: newDeadline },
  { route: "/round", page: "/manage", did: { first: "draft 1", plans: 2 }, conflict: newDeadline },
  {
    route: "/switching",
    page: "/manage",
    did: { allowSwitching: true },
    harmless: call("PUT", "/switching", { allowed: true }),
  },
  { route: "/publish", create: { hold: true }, page: "", did: { first: "open 1" }, conflict: capacity("D1", 0) },
  { route: "/discard", create: { hold: true }, page: "", did: { life: "erased" }, conflict: call("POST", "/publish") },
  {
    route: "/erase",
    create: { hold: true },
    page: "/manage",
    fields: { isSure: "true" },
    did: { life: "erased" },
    conflict: all(call("POST", "/publish"), call("POST", "/close")),
  },
  {
    route: "/publish-cohort",
    given: draftCohort,
    page: "/cohort?cohort=lee",
    fields: { acknowledged: "true" },
    did: { lee: "open 1" },
    conflict: call("PUT", "/deadline", { cohort: "lee", deadline: "2090-05-01T00:00:00Z" }),
  },
  {
    route: "/discard-cohort",
    given: draftCohort,
    page: "/cohort?cohort=lee",
    did: { cohorts: ["first"] },
    conflict: all(call("DELETE", "/cohorts/lee"), draftCohort),
  },
  {
    route: "/cohorts",
    page: "/new-cohort",
    fields: previewed({ cohort: "lee", patients: OREN }),
    did: { lee: "draft 0", plans: 2 },
    conflict: ({ upload }) => upload("/patients", { patients: OREN }),
  },
  {
    route: "/patients",
    page: "/roster",
    fields: previewed({ patients: OREN, providers: PROVIDERS.replace("MD,4", "MD,6") }),
    did: { "020": "no-response, 1", D1: "open 6" },
    conflict: capacity("D1", 30),
  },
  {
    route: "/send",
    page: "/messages",
    saying: "to 5 patients",
    did: { owed: 7 },
    conflict: call("PATCH", "/patients/012/contact", { email: "h@example.org" }),
  },
  {
    route: "/mailed",
    given: printLetters,
    page: "/messages",
    did: { mailed: 2 },
    conflict: all(withdraw("012"), call("PATCH", "/patients/011/contact", { email: null }), printLetters),
  },
  {
    route: "/undelivered",
    given: mailLetters,
    page: "/patient?patientId=012",
    did: { "012": "no-response, 2" },
    conflict: call("PATCH", "/patients/012/contact", { address: ["1 New Way"] }),
  },
  {
    route: "/test-message",
    page: "/wording",
    fields: { invitationsSubject: "Please choose", to: "me@example.org" },
    did: { clinic: { wording: { en: { invitationsSubject: "Please choose" } } } },
    conflict: otherClinic,
  },
  {
    route: "/schedule",
    page: "/messages",
    fields: { reminderDays: "3" },
    did: { clinic: { ...CLINIC, schedule: { reminderDays: [3] } } },
    conflict: otherClinic,
  },
  {
    route: "/clinic",
    page: "/wording",
    fields: { "clinic.name": "Hillside" },
    did: { clinic: { name: "Hillside", phone: CLINIC.phone } },
    conflict: otherClinic,
  },
  {
    route: "/wording",
    page: "/wording",
    fields: { invitationsSubject: "Please choose" },
    did: { clinic: { wording: { en: { invitationsSubject: "Please choose" } } } },
    conflict: otherClinic,
  },
  {
    route: "/ask",
    ofPanels: true,
    page: "/ask-preview?occasion=leave&providerId=B&until=2090-06-01",
    saying: "Ask 4 patients",
    did: { B: "closed 4", without: 4, cohorts: ["first", "leave-B-2090-03-01"] },
    conflict: place("b0", "C"),
  },
  {
    route: "/publish-cohort",
    name: "of an occasion",
    ofPanels: true,
    given: occasion("departure", { hold: true }),
    page: "/cohort?cohort=departure",
    saying: "ask 4 patients",
    did: { B: "leaving 4", without: 4 },
    conflict: place("b0", "C"),
  },
  {
    route: "/return",
    ofPanels: true,
    given: all(occasion("leave"), call("POST", "/place-rest")),
    page: "/cohort?cohort=leave",
    saying: "Bring 4 patients back",
    did: { B: "open 4", b0: expect.stringMatching(/^listed B/) },
    conflict: call("PUT", "/patients/b0/stay", {}),
  },
  {
    route: "/move-return",
    ofPanels: true,
    given: occasion("leave"),
    page: "/cohort?cohort=leave",
    fields: { until: "2090-06-01" },
    did: { returns: ["2090-06-01"] },
    conflict: call("PUT", "/cohorts/leave/until", { until: "2090-07-01" }),
  },
  {
    route: "/call-off",
    ofPanels: true,
    given: occasion("departure"),
    page: "/cohort?cohort=departure",
    saying: "4 patients would go back",
    did: { B: "open 4", without: 0 },
    conflict: ({ respond }) => respond("b0", "C"),
  },
  {
    route: "/new-patient",
    ofPanels: true,
    page: "/new-patient",
    fields: { patientId: "n0", "allowed.C": "true", relativeId: "b0" },
    did: { n0: "no-response, 1", b0: "listed B, 1" },
    conflict: ({ arrive }) => arrive("n0"),
  },
  {
    route: "/new-provider",
    ofPanels: true,
    page: "/new-provider",
    fields: { id: "E", capacity: "5", startsAt: "2090-05-01" },
    did: { E: "open 0", planned: [{ startsAt: "2090-05-01T05:00:00.000Z", capacity: 5 }] },
    conflict: call("POST", "/providers", { id: "E", capacity: 1 }),
  },
  {
    route: "/stay",
    ofPanels: true,
    given: all(occasion("leave"), place("b0", "C")),
    page: "/patient?patientId=b0",
    did: { staying: ["b0"] },
    conflict: place("b0", "D"),
  },
  {
    route: "/plan-limit",
    ofPanels: true,
    page: "/provider?providerId=B",
    fields: { startsAt: "2090-05-01", capacity: "9" },
    did: { B: "open 4", planned: [{ startsAt: "2090-05-01T05:00:00.000Z", capacity: 9 }] },
    conflict: capacity("B", 30),
  },
  {
    route: "/unplan-limit",
    ofPanels: true,
    given: call("PATCH", "/providers/B", { startsAt: "2090-05-01", capacity: 9 }),
    page: "/provider?providerId=B",
    did: { B: "open 4", planned: [] },
    conflict: call("PATCH", "/providers/B", { startsAt: "2090-05-01", capacity: 7 }),
  },
  {
    route: "/placing-days",
    ofPanels: true,
    page: "/manage",
    fields: { placeAfterDays: "5" },
    did: { days: 5 },
    conflict: call("PUT", "/ongoing", { placeAfterDays: 9 }),
  },
  { route: "//campaigns", page: "//new", fields: { name: "Spring" }, did: { campaigns: 2 }, harmless: newcomer },
  {
    route: "//campaigns",
    name: "changing a draft",
    create: { hold: true, name: "Spring" },
    page: "/edit",
    did: { life: "erased", campaigns: 1 },
    conflict: call("POST", "/publish"),
  },
  {
    route: "//staff",
    page: "//staff",
    saying: "Add someone",
    fields: { name: "Ann" },
    did: { roles: ["front-desk"] },
    conflict: addAnn,
  },
  {
    route: "//staff/change",
    given: addAnn,
    page: "//staff",
    fields: { role: "admin" },
    did: { roles: ["admin"] },
    conflict: demoteAnn,
  },
  {
    route: "//staff/change",
    name: "a new link",
    given: addAnn,
    page: "//staff",
    fields: { renew: "true", role: "admin" },
    did: { roles: ["coordinator"] },
    conflict: demoteAnn,
  },
  {
    route: "//staff/remove",
    given: addAnn,
    page: "//staff",
    did: { roles: [] },
    conflict: all(call("DELETE", "/v1/staff/Ann"), addAnn),
  },
  {
    route: "//staff/policy",
    page: "//staff",
    did: { needsApp: true },
    harmless: call("PUT", "/v1/staff-policy", { requireSecondFactor: true }),
  },
  {
    route: "//staff/let-in",
    settings: { singleSignOn: {} },
    given: all(call("POST", "/v1/staff", { name: "portal", role: "viewer" }), async ({ gateway: { accounts } }) => {
      const ann = await accounts.add("Ann", "viewer", { kind: "single-sign-on", digest: "ann" });
      await accounts.remove(ann, { mayReturn: false });
    }),
    page: "//staff",
    did: { barred: [] },
    harmless: call("DELETE", "/v1/staff/portal"),
  },
];

/** These change nothing that Empanel keeps of a clinic. `patients.test.ts` has the forms of the patient's page. */
const OTHERS = [
  ...["/search", "/columns", "/changes", "//new/columns", "//new/effect"],
  ...["//login", "//login/code", "//logout", "//join/:code", "//p/:token"],
];

it("lists every form that there is", async () => {
  const { gateway } = await startDeployment();
  const routes = [...gateway.rules.keys()].filter((route) => /^POST (?!\/v1\/)/.test(route));
  const listed = [...FORMS.map(({ route }) => route), ...OTHERS].map(
    (route) => `POST ${route.startsWith("//") ? route.slice(1) : `/campaigns/:id${route}`}`,
  );
  expect(routes.sort()).toEqual([...new Set(listed)].sort());
});

/** All that a form can change, once no plan is under way. A patient is their status, provider and length of history. */
async function stateOf({ gateway, api }) {
  const isPlanning = async () =>
    [...(await gateway.watcher.latest("c")).cohorts.values()].some(({ stage }) => /ing$/.test(stage));
  await expect.poll(isPlanning, { interval: 5, timeout: 30_000 }).toBe(false);
  const campaign = await gateway.watcher.latest("c");
  const { life, patients, providers, cohorts, clinic, allowSwitching, planRequests } = campaign;
  const accounts = (await gateway.accounts.latest()).all();
  const ids = (
    await Promise.all(Array.from({ length: gateway.log.partitions }, (_, at) => newCampaignIds(gateway, at)()))
  ).flatMap((some) => [...some]);
  const lives = await Promise.all(ids.map(async (id) => (await gateway.watcher.latest(id)).life));
  const contact = await api("GET", "/patients/011/contact");
  const rows = [
    ...patients.map((one) => [
      one.id,
      `${[one.status, providers[one.match]?.id].join(" ").trim()}, ${historyOf(campaign, one).filter(({ type }) => type !== "round-opened").length}`,
    ]),
    ...providers.map(({ id, standing, capacity }) => [id, `${standing} ${capacity}`]),
    ...[...cohorts].map(([name, { stage, round, deadline }]) => [name, `${stage} ${round} ${deadline ?? ""}`.trim()]),
  ];
  return {
    ...Object.fromEntries(rows),
    ...{ life, clinic, allowSwitching, accounts, plans: planRequests, cohorts: [...cohorts.keys()] },
    needsApp: (await gateway.accounts.latest()).requiresSecondFactor(),
    barred: (await gateway.accounts.latest()).barred(),
    roles: accounts.map(({ role }) => role),
    campaigns: lives.filter((one) => one !== "erased").length,
    contact: contact.status === 200 ? contact.body : undefined,
    staying: patients.flatMap(({ id, asking }) => (asking?.isStaying ? id : [])),
    planned: providers.flatMap(({ planned = [] }) => planned),
    days: campaign.ongoing?.placeAfterDays,
    returns: [...cohorts.values()].flatMap(({ occasion }) => occasion?.until ?? []),
    without: patients.filter(seeksProvider).length,
    owed: patients.filter(({ messages }) => messages?.invitations?.owed).length,
    mailed: patients.filter(({ messages }) => messages?.invitations?.letter).length,
  };
}

describe.each(FORMS.map((form) => [`${form.route} ${form.name ?? ""}`.trim(), form]))("%s", (_, form) => {
  async function opened() {
    const clinic = await (form.ofPanels ? startPanels() : startDeployment({ ...MAIL, ...form.settings }));
    if (!form.ofPanels) await clinic.create({ clinic: CLINIC, keepContacts: true, ...form.create });
    await form.given?.(clinic);
    const browser = await clinic.signIn();
    let send = await browser.form(form.page, form.route.replace("//", "/"), form.saying);
    if (form.confirms) {
      const [fields, ...words] = form.confirms;
      const { body } = await send(fields);
      for (const word of words) expect(textOf(body)).toContain(word);
      const { url, fields: confirming } = formIn(body, form.route);
      send = () => browser.post(url, confirming);
    }
    const fields = typeof form.fields === "function" ? await form.fields(send) : form.fields;
    return { clinic, send: () => send(fields) };
  }
  const expectSuccess = ({ statusCode, body }) => expect(statusCode, textOf(body)).toBeLessThan(400);

  it("does what it showed, and no more when it is sent again", async () => {
    const { clinic, send } = await opened();
    expectSuccess(await send());
    const state = await stateOf(clinic);
    expect(state).toMatchObject(form.did);
    expect([200, 303, 404, 409, 410]).toContain((await send()).statusCode);
    expect(await stateOf(clinic)).toEqual(state);
  });

  if (form.conflict)
    it("does nothing after a conflicting change, and says why", async () => {
      const { clinic, send } = await opened();
      await form.conflict(clinic);
      const state = await stateOf(clinic);
      const { statusCode, body } = await send();
      expect([statusCode, textOf(body)]).toEqual([
        409,
        expect.stringMatching(/so nothing was done|already|has been published/),
      ]);
      expect(await stateOf(clinic)).toEqual(state);
    });

  if (form.harmless || !form.conflict)
    it("does what it showed after a change that does not bear on it", async () => {
      const { clinic, send } = await opened();
      await form.harmless(clinic);
      expectSuccess(await send());
      const state = await stateOf(clinic);
      for (const part of [form.did, form.kept ?? {}]) expect(state).toMatchObject(part);
    });
});
