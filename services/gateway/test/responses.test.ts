/** Responses in a batch, and one response's outcome by its id. */
import { LIMITS } from "@empanel/domain";
import { TimeoutError } from "@empanel/transport";
import { expect, it, vi } from "vitest";
import { startDeployment, TOKEN } from "../../../test/support/one-process.ts";

const said = (responseId: string, patientId: string, choice?: string, more = {}) => ({
  responseId,
  patientId,
  choices: choice ? [choice] : [],
  ...more,
});
const matched = (providerId: string) => ({ outcome: "matched", providerId });
const CONFLICT = { outcome: "rejected", reason: "conflicting-id" };
const WAITING = { status: "waiting" };

/** Zelda, 007, is the mother of 009. Dr. Brennan, D2, has two places. */
async function portal(options = {}) {
  const clinic = await startDeployment();
  await clinic.create(options);
  const { app, api, get } = clinic;
  const headers = { authorization: `Bearer ${TOKEN}` };
  return {
    ...clinic,
    batch: (responses: unknown, more = {}) => api("POST", "/responses/batch", { responses }, more),
    one: (payload: object) => app.inject({ method: "POST", url: "/v1/campaigns/c/responses", payload, headers }),
    trail: async (action = "record-choice") => (await get(`/v1/audit?action=${action}`)).items.reverse(),
  };
}

it("decides a batch in its order, with families and repeated ids, and answers it again alike with no new event", async () => {
  const { batch, gateway } = await portal();
  const responses = [
    said("a", "011", "D2"),
    said("b", "007", "D2", { with: ["009"] }),
    said("a", "011", "D2"),
    said("a", "012", "D2"),
    said("c", "012", "D2"),
    said("d", "013", "D2"),
    said("e", "007", "D1", { with: ["009"] }),
    said("f", "013"),
    said("g", "nobody", "D1"),
  ];
  const items = [
    ...[matched("D2"), { outcome: "unavailable" }, matched("D2"), CONFLICT, matched("D2"), { outcome: "unavailable" }],
    ...[matched("D1"), { outcome: "declined" }, { outcome: "rejected", reason: "unknown-patient" }],
  ];
  expect(await batch(responses)).toEqual({ status: 200, body: { items } });
  const { journal } = await gateway.watcher.latest("c");
  const { length } = journal.tape;
  expect(await batch(responses)).toEqual({ status: 200, body: { items } });
  expect(journal.tape.length).toBe(length);
  expect(await batch([])).toEqual({ status: 200, body: { items: [] } });
});

it("sends nothing of a batch that has a bad item or too many, and names the item", async () => {
  const { api, batch, trail } = await portal();
  const good = said("good", "011", "D1");
  const huge = said("x", "012", "D1", { shown: Array(600).fill("d".repeat(LIMITS.idLength)) });
  const refusals = [
    [[good, { patientId: "012", choices: [] }], 400, "responses.1.responseId"],
    [[good, null], 400, "responses.1: "],
    [[good, good, { ...good, campaignId: "other" }], 400, "responses.2.campaignId: differs"],
    [[good, said("x", "012", "D1", { with: ["123-45-6789"] })], 400, "responses.1: No patient has this id"],
    [[good, huge], 413, "responses.1: is larger than the limit of 65536 bytes"],
    [[good, ...Array(500_000).fill(0)], 400, "responses: a batch may have 1000 at most"],
    [[good, ...Array(60).fill(huge)], 413, "limit of 4194304 bytes"],
    [undefined, 400, "responses: "],
  ];
  for (const [responses, status, detail] of refusals)
    expect((await batch(responses)).body).toMatchObject({ status, detail: expect.stringContaining(detail) });
  const nested = `{"responses":[${"[".repeat(1e5)}${"]".repeat(1e5)}]}`;
  expect((await api("POST", "/responses/batch", nested, { "content-type": "application/json" })).status).toBe(413);
  expect((await api("POST", "/v1/campaigns/none/responses/batch", { responses: [good] })).status).toBe(404);
  expect((await api("GET", "/responses/good")).status).toBe(404);
  expect(await trail()).toEqual([]);
});

it("keeps a batch waiting until its campaign opens, and then decides it in its order", async () => {
  const { api, batch, one, get } = await portal({ hold: true });
  const responses = ["011", "012", "013"].map((patientId) => said(patientId, patientId, "D2"));
  expect(await batch([...responses, said("011", "008")])).toEqual({
    status: 202,
    body: { items: [WAITING, WAITING, WAITING, CONFLICT] },
  });
  const { statusCode, headers } = await one(responses[2]);
  expect([statusCode, await api("GET", headers.location)]).toEqual([202, { status: 202, body: WAITING }]);
  await api("POST", "/publish");
  expect(await get(headers.location)).toEqual({ outcome: "unavailable" });
  expect(await batch(responses)).toEqual({
    status: 200,
    body: { items: [matched("D2"), matched("D2"), { outcome: "unavailable" }] },
  });
});

it("answers 503 for a batch that was written in part, and finishes it in its order when it is sent again", async () => {
  const { api, batch, one, gateway, trail } = await portal();
  const { append } = gateway.log;
  vi.spyOn(gateway.log, "append").mockImplementation(async (topic, partition, records) => {
    if (!records[0].value.includes('"type":"respond"')) return append(topic, partition, records);
    await append(topic, partition, records.slice(0, 1));
    throw new TimeoutError("The log did not answer.");
  });
  const responses = ["011", "012", "013"].map((patientId) => said(patientId, patientId, "D2"));
  expect((await batch(responses)).status).toBe(503);
  expect(await trail()).toMatchObject(responses.map(({ patientId }) => ({ patientId, detail: "not confirmed" })));
  const { statusCode, headers } = await one(said("alone", "008", "D1"));
  expect(statusCode).toBe(503);
  await expect.poll(async () => (await api("GET", headers.location)).body).toEqual(matched("D1"));
  expect([(await api("GET", "/responses/011")).body, (await api("GET", "/responses/012")).status]).toEqual([
    matched("D2"),
    404,
  ]);
  vi.restoreAllMocks();
  expect((await batch(responses)).body.items).toEqual([matched("D2"), matched("D2"), { outcome: "unavailable" }]);
});

it("enters each response of a batch in the trail as it does a single one, and a look at an outcome too", async () => {
  const { api, batch, one, trail } = await portal();
  const responses = [said("a", "007", "D1", { with: ["009"] }), said("b", "011"), said("c", "a name", "D2")];
  await batch(responses);
  for (const response of responses) await one(response);
  const entries = await trail();
  expect(entries[0]).toMatchObject({ patientId: "007", patientIds: ["009"], detail: "D1" });
  expect(entries.slice(0, 3)).toEqual(entries.slice(3));
  await api("GET", "/responses/a");
  expect(await trail("view-response")).toMatchObject([{ campaignId: "c", patientIds: ["007", "009"] }]);
});

it("finds an outcome by any id that a URL can hold, and points to no other", async () => {
  const { api, one, get } = await portal({ hold: true });
  const ids = ["batch", "a/b", "50%", "%2F", "a b+c?d#e;f", "é😀", "…".repeat(LIMITS.idLength), "...", "\n"];
  const locations = [];
  for (const id of [...ids, ".", "..", "\ud800"]) {
    const { statusCode, headers } = await one(said(id, "nobody"));
    expect(statusCode).toBe(202);
    locations.push(headers.location ?? []);
  }
  expect(locations.flat()).toHaveLength(ids.length);
  await api("POST", "/publish");
  for (const location of locations.flat())
    expect(await get(location), location).toEqual({ outcome: "rejected", reason: "unknown-patient" });
  expect((await one(said("batch", "nobody"))).headers.location).toBeUndefined();
});
