/** What the patients of an ongoing campaign read and do, in mail, on their page and on paper. */
import { finalSheets, resultRows } from "@empanel/campaigns";
import { invitationOf } from "@empanel/campaigns/messages";
import { DAY_MS, patientWithId } from "@empanel/domain";
import { messageFor, readerOf } from "@empanel/outreach";
import { expect, it } from "vitest";
import { textOf } from "../../../test/support/html-forms.ts";
import { TOKEN } from "../../../test/support/one-process.ts";
import { panelsWith } from "./panels.ts";

const OF_A_DEPARTURE = {
  message: "Dr. Old retires.",
  departingProvider: "Dr. Old",
  departureDate: "2090-04-01",
  records: "Dr. Old keeps your records.",
  wording: { en: { invitationsSubject: "Dr. Old", invitationsBody: "Dr. Old", resultsBody: "Dr. Old: {provider}" } },
};
const CHANGED = "we saved nothing";

it("welcomes a new patient, with nothing that was written for a departure, and reminds by their own day", async () => {
  const schedule = { invitations: true, results: true, reminderDays: [3] };
  const wording = { en: { ...OF_A_DEPARTURE.wording.en, welcomeMessage: "Parking is free." } };
  const clinic = { ...OF_A_DEPARTURE, wording, schedule };
  const { arrive, after, patientPage, signIn, respond } = await panelsWith({ clinic });
  await arrive("n0");
  const { n0, ...others } = await after();
  expect([n0.subject, others]).toEqual(["Welcome to Lakeside", {}]);
  const letter = textOf((await (await signIn()).open("/preview-letter?patientId=n0")).body);
  for (const text of [n0.text, (await patientPage("n0")).text, letter]) {
    expect(text).toMatch(/Welcome to Lakeside.*Parking is free.*not chosen by Wednesday, March 15/s);
    expect(text).not.toMatch(/leav|Dr. Old|new provider/);
  }
  await after(5 * DAY_MS);
  await arrive("n1");
  await after();
  expect(await after(6.5 * DAY_MS)).toEqual({ n0: expect.objectContaining({ kind: "reminders" }) });
  await respond("n0", "C");
  expect((await after()).n0.text).toContain("Your provider is Dr. Cruz.");
  expect((await patientPage("a0")).text).toMatch(/Hello Pat-a0, Your provider is: Dr. Ames/);
});

it("names no time that has passed to one who is overdue", async () => {
  const { arrive, gateway } = await panelsWith();
  await arrive("n0");
  const campaign = await gateway.watcher.latest("c");
  const patient = campaign.patients.at(-1);
  const reader = readerOf(gateway.catalogs, { campaign, patient, contacts: new Map() });
  const { text } = messageFor(reader, [patient], "reminders", { link: "", at: "2090-03-16T00:00:00Z" });
  expect([text.includes("You can still choose"), text.includes("March")]).toEqual([true, false]);
});

it("invites and reminds anew at each asking, and says who leaves, has left, or stays after all", async () => {
  const { arrive, ask, api, send, after, respond, patientPage } = await panelsWith();
  await arrive("n0");
  const ids = new Set();
  for (const [next, leaving] of [["C"], ["D", "C"], [undefined, "D"]]) {
    if (leaving) await ask("departure", leaving, { id: leaving, date: "2090-05-01" });
    for (const kind of ["invitations", "reminders"]) ids.add((await send(kind)).n0.id);
    if (next) await respond("n0", next);
    await api("PATCH", "/providers/B", { capacity: 9 });
  }
  expect(ids.size).toBe(6);
  expect((await patientPage("n0")).text).toMatch(/Dr. Diaz is leaving.*last day is May 1, 2090/);
  await api("DELETE", "/providers/C");
  expect((await patientPage("c0")).text).toMatch(/Dr. Cruz has left. It is time to choose/);
  await api("POST", "/cohorts/D/call-off");
  expect((await after()).n0.text).toContain("Dr. Diaz is staying with us after all. Your provider is Dr. Diaz.");
});

it("tells nobody of a change that they never heard of, unless their letter was on its way", async () => {
  const { ask, api, send, after, app } = await panelsWith();
  await api("PUT", "/patients/a0/match", { providerId: "D" });
  await api("DELETE", "/patients/a0/match?mistake=true");
  await ask("departure", "C");
  await api("POST", "/cohorts/departure/call-off");
  expect([await send("invitations"), await send("results")]).toEqual([{}, {}]);

  const print = () =>
    app.inject({ url: "/v1/campaigns/c/letters?all=true", headers: { authorization: `Bearer ${TOKEN}` } });
  await ask("departure", "C", { id: "second" });
  await print();
  await api("POST", "/cohorts/second/call-off");
  expect((await api("POST", "/letters", { all: true })).body).toEqual({ letters: 2 });
  expect(Object.keys(await after())).toEqual(["c0", "c1"]);

  await ask("departure", "C", { id: "third" });
  await print();
  await api("POST", "/cohorts/third/call-off");
  await ask("leave", "C");
  expect((await api("POST", "/letters", { all: true })).body.code).toBe("changed");
});

it("gives cover for a leave, lets a family stay with it and undo that, and tells of each change to its end", async () => {
  const { ask, api, send, after, patientPage, providerOf } = await panelsWith({ children: ["a1", "a2"] });
  await ask("leave", "A", { date: "2090-04-01", until: "2090-06-01" });
  const invited = await send("invitations");
  expect(invited.b0.text).toMatch(
    /This is for Pat-a1 and Pat-a2. Dr. Ames will be away from April 1, 2090. They will be back on June 1, 2090.*cover.*unless you ask/,
  );
  const menu = await patientPage("b0");
  const covered = await (await menu.follow("Dr. Cruz")).confirm();
  expect(covered.text).toContain("While Dr. Ames is away, the provider for Pat-a1 and Pat-a2 is: Dr. Cruz");
  for (const { text } of [menu, covered, invited.a0]) expect(text).not.toContain("leaving");
  const staying = await covered.confirm();
  expect(staying.text).toContain("You asked to keep Dr. Cruz");
  const undone = await staying.confirm();
  expect((await covered.confirm()).text).not.toContain("You asked to keep");
  await undone.confirm();

  await api("PUT", "/cohorts/leave/until", { until: "2090-07-01" });
  expect((await after()).a0.text).toMatch(/back on July 1, 2090.*Please choose from your link/s);
  await after(40 * DAY_MS);
  await api("POST", "/cohorts/leave/return");
  expect((await after()).a0.text).toContain("Dr. Ames is back. Your provider is Dr. Ames.");
  expect((await staying.confirm()).text).toContain(CHANGED);
  expect(await Promise.all(["b0", "a1", "a2"].map(providerOf))).toEqual(["B", "C", "C"]);
});

it("says so when the cover ends, and when a provider does not come back", async () => {
  const { ask, api, send, after, respond, patientPage } = await panelsWith();
  await ask("leave", "B");
  await respond("b0", "C");
  await respond("b1", "D");
  await ask("departure", "D");
  expect((await patientPage("b1")).text).toContain("Dr. Diaz can no longer cover for them");
  await send("invitations");
  await send("results");
  await api("DELETE", "/providers/B");
  const { b0, b2 } = await after();
  expect(b0.text).toContain("Dr. Bell will not be coming back. Your provider is Dr. Cruz.");
  expect(b2.text).toContain("Dr. Bell will not be coming back. It is time to choose a new provider.");
  await api("DELETE", "/providers/C?release=true");
  expect((await patientPage("c0")).text).toContain("Dr. Cruz is no longer your provider. It is time to choose");
});

it("offers a move that nobody has to take, with true words after staying, moving and its end", async () => {
  const { ask, api, get, send, after, patientPage, providerOf } = await panelsWith();
  await ask("relief", "A", { count: 2 });
  const invited = await send("invitations");
  const [stayer, mover, late] = await Promise.all(["a0", "a1", "a3"].map((id) => patientPage(id)));
  expect([Object.keys(invited).sort(), (await get("/invitations")).total]).toEqual([["a0", "a1", "a2", "a3"], 4]);
  for (const { text } of [invited.a0, stayer]) {
    expect(text).toContain("If you do nothing, you keep Dr. Ames.");
    expect(text).not.toMatch(/we will choose|None of these|leaving/);
  }
  for (const _ of [1, 2]) expect((await stayer.confirm()).text).toContain("You asked to stay with Dr. Ames");
  expect((await (await mover.follow("Dr. Cruz")).confirm()).text).toContain("Your provider is: Dr. Cruz");
  expect((await mover.confirm()).text).toContain(CHANGED);
  const tooLate = await late.follow("Dr. Cruz");
  const { previewId } = (await api("POST", "/place-rest", { cohort: "relief", preview: true })).body;
  await api("POST", "/place-rest", { cohort: "relief", previewId });
  expect((await after()).a2.text).toContain("Dr. Ames is no longer your provider. Your provider is Dr. Cruz.");
  expect((await tooLate.confirm()).text).toMatch(
    /saved nothing.*The offer to move has ended. Your provider is: Dr. Ames/,
  );

  await ask("departure", "A");
  expect((await late.confirm()).text).toContain(CHANGED);
  expect((await tooLate.again()).text).toMatch(/saved nothing.*Dr. Ames is leaving/);
  expect([await providerOf("a1"), (await get("/patients/a3")).status]).toEqual(["C", "no-response"]);
});

it("tells a guardian what is true for each child, and moves only those who must choose", async () => {
  const { ask, send, patientPage, providerOf } = await panelsWith({ children: ["a0", "c0"] });
  await ask("relief", "A", { count: 1 });
  await ask("leave", "C");
  const { subject, text } = (await send("invitations")).b0;
  expect(subject).toBe("Please make your choice with Lakeside");
  expect(text).toMatch(
    /This is for Pat-a0. Dr. Ames has many.*stays the provider for Pat-a0.*\n\nThis is for Pat-c0. Dr. Cruz is away/,
  );
  const page = await patientPage("b0");
  expect(page.text).toMatch(/This is for Pat-c0.*You Dr. Bell.*Pat-a0 Dr. Ames Can move/);
  await (await page.follow("Dr. Diaz")).confirm();
  expect(await Promise.all(["b0", "a0", "c0"].map(providerOf))).toEqual(["B", "A", "D"]);
});

it("keeps a link working while its family is asked and for some days more, and never revives one", async () => {
  const { ask, api, gateway, clock, visit, respond } = await panelsWith({ children: ["a1"], ongoing: {} });
  async function invitationFor(id: string) {
    const campaign = await gateway.watcher.latest("c");
    return invitationOf(gateway, campaign, patientWithId(campaign, id));
  }
  const linkOf = async (id: string) => (await invitationFor(id)).link;
  const after = (days: number, ...links: string[]) => {
    clock.ms += days * DAY_MS;
    return Promise.all(links.map(visit));
  };
  const old = await invitationFor("a0");
  clock.ms = Date.parse(old.expiresAt) - 1;
  expect(await visit(old.link)).toBe(200);
  const recent = [await linkOf("a0"), await linkOf("b0"), await linkOf("b1")];
  expect(await after(1, old.link)).toEqual([410]);
  await ask("leave", "A");
  await api("POST", "/place-rest", {});
  expect(await after(200, old.link, ...recent)).toEqual([410, 200, 200, 410]);
  await api("POST", "/cohorts/leave/return");
  expect(await after(29, recent[0])).toEqual([200]);
  await ask("departure", "A");
  expect(await after(100, recent[0])).toEqual([200]);
  await respond("a0", "C");
  expect([await after(29, recent[0]), await after(2, recent[0], recent[1])]).toEqual([[200], [410, 200]]);
  await ask("departure", "C", { id: "later" });
  expect(await after(1, recent[0], await linkOf("a0"))).toEqual([410, 200]);
});

it("shows staff each occasion's words, keeps their wording apart, and previews a held one", async () => {
  const { ask, arrive, send, signIn, patientPage } = await panelsWith();
  const browser = await signIn();
  const read = async (path: string) => textOf((await browser.open(path)).body);
  expect(await read("/wording?topic=cover")).toMatch(/Dr. Sample will be away.*your provider is Dr. Example/);
  expect(await read("/wording?topic=offer")).toContain("you keep Dr. Sample");
  const save = await browser.form("/wording?topic=cover", "/wording");
  expect((await save({ coverInvitationsSubject: "Cover, {name}" })).headers.location).toContain("topic=cover");
  await ask("leave", "B");
  await ask("relief", "A", { hold: true });
  await arrive("n0");
  expect(await read("/messages")).toContain("Due: 4 for the leave of Dr. Bell · 1 as new patients");
  for (const path of ["/preview-page?cohort=relief", "/preview-letter?cohort=relief&patientId=a0"])
    expect(await read(path)).toContain("you keep Dr. Ames");
  expect((await patientPage("a0")).text).not.toContain("offer");
  const { b0, n0 } = await send("invitations");
  expect([b0.subject, n0.subject]).toEqual(["Cover, Pat-b0", "Welcome to Lakeside"]);
});

it("tells one for whom nobody has room why they need a provider, once, and invites them when a place opens", async () => {
  const { api, ask, after, arrive } = await panelsWith({ clinic: { schedule: { invitations: true } } });
  await api("PATCH", "/providers/D", { accepting: false });
  await ask("departure", "C", { date: "2090-05-01" });
  await arrive("n0");
  const told = await after();
  expect(Object.keys(told).sort()).toEqual(["c0", "c1", "n0"]);
  expect(told.c0.text).toMatch(/Dr. Cruz is leaving.*May 1, 2090.*no provider to offer right now/s);
  expect(told.n0.text).toMatch(/Welcome to Lakeside.*no provider to offer right now/s);
  for (const { text } of Object.values(told)) expect(text).not.toMatch(/Please choose from|we will choose/);
  expect(await after(DAY_MS)).toEqual({});
  await api("PATCH", "/providers/D", { accepting: true });
  expect(Object.values(await after()).map(({ kind }) => kind)).toEqual(Array(3).fill("invitations"));
});

it("puts right what was said of a last day when the doctor goes sooner, and files the real one", async () => {
  const { api, ask, send, after, respond, gateway, signIn } = await panelsWith();
  await ask("departure", "C", { date: "2090-09-30" });
  await send("invitations");
  await respond("c0", "D");
  await send("results");
  await after(5 * DAY_MS);
  await api("DELETE", "/providers/C");
  const { c0, c1 } = await after();
  expect(c0.text).toContain("Dr. Cruz has left. Your new provider is Dr. Diaz.");
  expect(c1.text).toMatch(/Dr. Cruz has left.*March 9/s);
  expect((await (await signIn()).open("/cohort?cohort=departure")).body).toContain("Left on Mar 6, 2090");
  const campaign = await gateway.watcher.latest("c");
  const [placed] = finalSheets(campaign, resultRows(campaign, {}), new Map());
  expect(placed.rows.find(([id]) => id === "c0")).toContain("2090-03-07");
});

it("no longer speaks of a leave in the news of a move long after it", async () => {
  const { api, ask, send, after, respond } = await panelsWith();
  await ask("leave", "B");
  await respond("b1", "C");
  await api("POST", "/cohorts/leave/return");
  await send("results");
  await after(250 * DAY_MS);
  await api("PUT", "/patients/b1/match", { providerId: "D" });
  expect((await after()).b1.text).toContain("Hello Pat-b1,\n\nYour provider is Dr. Diaz.");
});

it("tells one who was to be placed by a deadline that nobody has room, with no schedule, and only then", async () => {
  const { api, ask, send, after } = await panelsWith();
  await ask("departure", "C", { date: "2090-03-20" });
  await send("invitations");
  await api("PATCH", "/providers/D", { accepting: false });
  expect(await after(10 * DAY_MS)).toEqual({});
  expect((await after(12 * DAY_MS)).c0.text).toMatch(/Dr. Cruz has left.*no provider to offer right now/s);
  expect(await after(DAY_MS)).toEqual({});
});

it("files cover as cover, and tells one who keeps it that the leave is off", async () => {
  const { api, ask, send, after, respond, gateway } = await panelsWith();
  await ask("leave", "B", { date: "2090-04-01", until: "2090-06-01" });
  for (const id of ["b0", "b1"]) await respond(id, "C");
  await api("PUT", "/patients/b1/stay", {});
  await send("results");
  const campaign = await gateway.watcher.latest("c");
  const [{ rows }] = finalSheets(campaign, resultRows(campaign, { cohort: "leave" }), new Map());
  expect(rows.map((row) => row[4])).toEqual([
    "Chose, as cover. Goes back to Dr. Bell on 2090-06-01",
    "Chose, as cover, and stays when Dr. Bell is back",
  ]);
  await api("POST", "/cohorts/leave/return");
  expect((await after()).b1.text).toContain("Dr. Bell will not be away after all. Your provider is Dr. Cruz.");
});
