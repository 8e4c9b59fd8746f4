/** Promise 15: what a patient was last told is true, and a refusal is never forgotten. */
import { expect, it, vi } from "vitest";
import { textOf } from "../../../test/support/html-forms.ts";
import { directoryOn } from "../../../test/support/one-process.ts";
import { CLINIC, PATIENTS } from "../../../test/support/roster.ts";
import { clinicWith } from "./clinic.ts";

it("tells those whose new doctor was removed what changed and what to do, by mail unasked or by letter, and once", async () => {
  const { api, respond, place, send, after, server, print } = await clinicWith();
  await place("008", "D1");
  await respond("013", "D1");
  expect(await send("results")).toEqual(["results ignatius"]);
  await api("DELETE", "/providers/D1?release=true");
  expect(await after()).toEqual(["results ignatius"]);
  expect(server.last.ignatius).toMatch(
    /Dr. Ana Alvarez is no longer your new provider.*Please choose again.*answer by/s,
  );
  expect(await print("results")).toContain("Layla");
  expect([await after(), await send("results")]).toEqual([[], []]);
});

it("tells one who goes from A to B and back, whichever channel told them of B", async () => {
  const { api, place, send, after, server, app, browser } = await clinicWith({}, { quietHours: [20, 8] });
  await place("008", "D1");
  await send("results");
  await place("008", "D3");
  const headers = { authorization: "Bearer a-token-for-tests-in-one-process" };
  await app.inject({ url: "/v1/campaigns/c/letters?kind=results&all=true", headers });
  expect((await api("POST", "/letters", { kind: "results", all: true })).body).toEqual({ letters: 1 });
  await place("008", "D1");
  expect([await after(), server.last.ignatius]).toEqual([["results ignatius"], expect.stringContaining("Alvarez")]);
  expect((await browser.open("/files/notices.csv")).body).toMatch(
    /008,results,email,.*,sent,D1\s+008,results,letter,.*,sent,D3\s+008,results,email/,
  );
});

it("marks only letters that were printed, and then counts them as failed no more", async () => {
  const { api, get, send, print } = await clinicWith();
  await send("invitations");
  expect((await api("POST", "/letters", { kind: "invitations" })).body).toMatchObject({ status: 409, code: "changed" });
  await print("invitations");
  await api("POST", "/patients", {
    id: "099",
    pairs: [{ providerId: "D1", quality: 1 }],
    contact: { address: ["1 Way"] },
  });
  expect((await api("POST", "/letters", { kind: "invitations" })).body).toEqual({ letters: 2 });
  expect(await get("/messages")).toMatchObject({ items: [], kinds: [{ sent: 5, failed: 0, byLetter: 2 }, {}, {}] });
  expect(await print("invitations")).toContain("Patient 099");
});

it("tries the next way when a family's mail comes back, and the mail again once the address is corrected", async () => {
  const { api, get, send, after, print } = await clinicWith({}, { hasWebhook: true });
  await send("invitations");
  expect((await api("POST", "/patients/010/undelivered", { channel: "email" })).status).toBe(200);
  expect([await after(), await print("invitations")]).toEqual([
    ["invitations text to 007"],
    expect.stringContaining("Zelda"),
  ]);
  await api("POST", "/letters", { kind: "invitations" });
  await api("POST", "/patients/007/undelivered", { channel: "letter" });
  expect(await print("invitations")).not.toContain("Zelda");
  const notices = (await get("/notices")).items.filter(({ patientId }) => patientId === "009");
  expect(notices.map(({ channel, outcome }) => `${channel} ${outcome}`)).toEqual([
    "email undelivered",
    "webhook sent",
    "letter undelivered",
  ]);

  await api("POST", "/patients/008/undelivered", { channel: "email" });
  await api("PATCH", "/patients/008/contact", { email: "iggy@example.org" });
  await api("PATCH", "/patients/011/contact", { email: "pepe@example.org" });
  expect(await send("invitations")).toEqual(["invitations iggy", "invitations pepe"]);
  expect((await get("/messages")).items).toEqual([]);
});

it("writes once to siblings whose parent is no patient, whose link chooses for both", async () => {
  const patients = PATIENTS.replace(/^00[78].*\n/gm, "").replace(
    "English,,,12 Larch",
    "English,Zelda@example.org,,12 Larch",
  );
  const { send, server, patientPage, get } = await clinicWith({}, { patients });
  expect(await send("invitations")).toEqual(["invitations jose", "invitations zelda"]);
  expect(server.last.zelda).toMatch(/parent or guardian of Wilhelmina.*choose for Barnaby/s);
  const { text } = await (await (await patientPage("009")).follow("Choose Dr. Ana Alvarez")).confirm();
  expect([text, (await get("/patients/010")).providerId]).toEqual([
    expect.stringContaining("for Wilhelmina and Barnaby is"),
    "D1",
  ]);
});

it("gives a family the clinic's own words for a result, which must name the doctor", async () => {
  const wording = (resultsBody: string) => ({ ...CLINIC, wording: { en: { resultsBody } } });
  const { api, send, server } = await clinicWith({}, { clinic: wording("Good news: {provider} will see you.") });
  await api("PUT", "/patients/007/match", { providerId: "D1", with: ["009"] });
  await send("results");
  expect(server.last.zelda).toContain("This is for you and Wilhelmina. Good news: Dr. Ana Alvarez will see you.");
  expect((await api("PUT", "/clinic", wording("Good news."))).body.detail).toContain("must have {provider}");
});

it("sends nothing while contacts are missing or half written, and loses no refusal or erasure of a later restore", async () => {
  const { app, gateway, api, get, upload, send, after, patientPage, browser } = await clinicWith(
    {},
    { hasWebhook: true },
  );
  await app.inject({ method: "POST", url: `${(await patientPage("011")).path}?step=stop` });
  await api("DELETE", "/patients/008/contact");
  const backup = await gateway.directory.save("c");
  await gateway.directory.eraseCampaign("c");
  expect(await send("invitations")).toEqual([]);
  await upload("/patients", { patients: PATIENTS.split("\n").slice(0, 2).join("\n") });
  expect(await after()).toEqual([]);
  expect(await get("/messages")).toMatchObject({
    heldUp: expect.stringContaining("directory lacks"),
    kinds: [{ sent: 0, waiting: 7 }, {}, {}],
  });
  expect((await browser.open("/letters")).statusCode).toBe(409);

  await upload("/patients", {});
  expect((await get()).warnings.map(({ code }) => code)).not.toContain("contacts-missing");
  await gateway.directory.restore("c", backup, []);
  expect(await after()).toEqual(["invitations text to 012", "invitations text to 013", "invitations zelda"]);
  expect((await api("GET", "/patients/008/contact")).status).toBe(404);
});

it("keeps an unsubscribe and an erasure that another server records while a roster is being written", async () => {
  const { gateway, upload, api, get } = await clinicWith();
  const write = gateway.vault.write.bind(gateway.vault);
  vi.spyOn(gateway.vault, "write").mockImplementationOnce(async (records) => {
    await directoryOn(gateway.vault).refuse("c", ["011"], ["email"]);
    await directoryOn(gateway.vault).eraseEntry("c", "012");
    return write(records);
  });
  expect(
    (await upload("/patients", { patients: PATIENTS.replace("4 Cedar", "9 Cedar").replace("90 Mill", "9 Mill") }))
      .status,
  ).toBe(200);
  expect(await get("/patients/011/contact")).toMatchObject({
    optOut: ["email"],
    address: ["9 Cedar Way", "Worcester, MA 01609"],
  });
  expect((await api("GET", "/patients/012/contact")).status).toBe(404);
  await api("PATCH", "/patients/011/contact", { optOut: [] });
  expect((await get("/patients/011/contact")).optOut, "staff can lift it").toEqual([]);
});

it("opens a page that says what it is from the link of a test", async () => {
  const { app } = await clinicWith();
  expect(textOf((await app.inject({ url: "/p/example" })).body)).toContain("This was a test message");
});

it("follows the news of a loss with the next provider, unasked", async () => {
  const { api, place, send, after, server } = await clinicWith();
  await place("008", "D1");
  await send("results");
  await api("DELETE", "/providers/D1?release=true");
  await after();
  await place("008", "D3");
  expect([await after(), server.last.ignatius]).toEqual([
    ["results ignatius"],
    expect.stringContaining("is Linh Tran"),
  ]);
});

const withRefusal = (id: string) =>
  PATIENTS.trim()
    .split("\n")
    .map((row, at) => `${row},${at === 0 ? "do_not_contact" : row.startsWith(id) ? "yes" : ""}`)
    .join("\n");

it("holds to a roster's refusal where no contacts are kept, and at a child who has the refuser's address", async () => {
  const bare = await clinicWith({}, { hasWebhook: true, keepContacts: false, patients: withRefusal("011") });
  expect(await bare.send("invitations")).toEqual(["007", "008", "012", "013"].map((id) => `invitations text to ${id}`));
  const { api, send } = await clinicWith({}, { patients: withRefusal("007") });
  await api("DELETE", "/patients/007");
  expect(await send("invitations")).toEqual(["invitations ignatius", "invitations jose"]);
});

it("keeps an unsubscribe through a replaced contact, and takes a roster's new refusal after staff have lifted one", async () => {
  const { app, api, upload, patientPage } = await clinicWith();
  await app.inject({ method: "POST", url: `${(await patientPage("011")).path}?step=stop` });
  expect((await api("PUT", "/patients/011/contact", { email: "jose@example.org" })).body.optOut).toEqual([
    "email",
    "text",
  ]);
  await api("PATCH", "/patients/011/contact", { optOut: [] });
  await upload("/patients", { patients: withRefusal("011") });
  expect((await api("GET", "/patients/011/contact")).body.optOut).toContain("email");
});

it("sends nothing again for a roster that brings back a lost directory", async () => {
  const { gateway, upload, after } = await clinicWith({ invitations: true });
  await after();
  await gateway.directory.eraseCampaign("c");
  expect((await upload("/patients", {})).body.warnings).toContainEqual(
    expect.objectContaining({ code: "refusals-lost" }),
  );
  expect(await after()).toEqual([]);
});

it("marks no letter whose address has changed since it was printed, and notes one that comes back after a correction", async () => {
  const { api, get, print } = await clinicWith();
  const move = (street: string) => api("PATCH", "/patients/013/contact", { address: [street] });
  await print("invitations");
  await move("1 New Way");
  expect((await api("POST", "/letters", {})).body.detail).toContain("An address has changed");
  await print("invitations");
  await api("POST", "/letters", {});
  await move("2 New Way");
  await api("POST", "/patients/013/undelivered", { channel: "letter" });
  expect((await get("/notices")).items.at(-1)).toMatchObject({ patientId: "013", outcome: "undelivered" });
  expect(await print("invitations")).toContain("2 New Way");
});
