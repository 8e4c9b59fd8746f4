/** An ongoing campaign by the API: its panels, and the four occasions. */
import { resultsBy } from "@empanel/campaigns";
import { DAY_MS } from "@empanel/domain";
import { describe, expect, it } from "vitest";
import { linkIn } from "../../../test/support/html-forms.ts";
import { idsOf, startPanels } from "../../../test/support/panels.ts";

describe("the panels", () => {
  it("start as the roster has them, and one that is over its limit gains nobody", async () => {
    const { api, get, arrive, respond, sizes } = await startPanels();
    expect((await get("/panels")).items[0]).toMatchObject({ patients: 10, capacity: 6, placesLeft: 0, overLimit: 4 });
    expect((await get("/assignments")).items[0]).toMatchObject({ patientId: "a0", providerId: "A", status: "listed" });
    await api("DELETE", "/patients/a9");
    await arrive("n0");
    expect((await get("/patients/n0")).menu).toEqual(["C", "D"]);
    expect(await respond("n0", "A")).toEqual({ outcome: "unavailable" });
    expect((await api("PUT", "/patients/n0/match", { providerId: "A", override: true })).status).toBe(409);
    await api("PATCH", "/providers/A", { capacity: 8 });
    await arrive("n1", { providerId: "A" });
    expect(await sizes()).toEqual({ A: 10, B: 4, C: 2, D: 0 });
  });

  it("give an overfull panel's place back when a move or a withdrawal was a mistake", async () => {
    const { api, sizes, get } = await startPanels();
    await api("PUT", "/patients/a0/match", { providerId: "C" });
    await api("DELETE", "/patients/a1");
    await api("DELETE", "/patients/a0/match?mistake=true");
    await api("POST", "/patients/a1/reinstate");
    expect(await sizes()).toEqual({ A: 10, B: 4, C: 2, D: 0 });
    expect((await get("/patients/a0")).status).toBe("listed");
    expect((await api("DELETE", "/patients/a0/match?mistake=true")).status).toBe(409);
  });

  it("do not give back a place that someone else has since been given", async () => {
    const { api, arrive, respond, get } = await startPanels();
    await api("DELETE", "/patients/b0");
    await arrive("n0");
    expect((await respond("n0", "B")).outcome).toBe("matched");
    await api("POST", "/patients/b0/reinstate");
    expect(await get("/patients/b0")).toMatchObject({ occasion: "no-provider", menu: ["C", "D"] });
  });

  it("count only those who were asked, each time in its cohort and month", async () => {
    const { api, get, arrive, respond, ask, clock } = await startPanels();
    for (const id of ["n0", "n1"]) await arrive(id);
    await respond("n0", "D");
    await api("POST", "/place-rest", {});
    clock.ms += 40 * DAY_MS;
    await api("PUT", "/patients/n1/match", { providerId: "D" });
    await ask("departure", "D");
    await api("DELETE", "/patients/n1");
    const { metrics, withoutProvider } = await get();
    expect(metrics.months).toMatchObject([
      { month: "2090-03", patients: 2, matched: 1, assigned: 1, matchRate: 0.5, matchQuality: 0.77 / 2 },
      { month: "2090-04", patients: 1, matched: 0 },
    ]);
    expect(metrics.cohorts.map(({ cohort, patients }) => [cohort, patients])).toEqual([
      ["first", 2],
      ["departure", 1],
    ]);
    expect([metrics.patients, metrics.panels.patients, withoutProvider]).toEqual([3, 17, 1]);
  });
});

describe("a departure", () => {
  it("asks the present panel, also those who were asked before, and forgets whom they declined", async () => {
    const { api, get, arrive, respond, ask, sizes } = await startPanels();
    await arrive("n0");
    await respond("n0", undefined, { shown: ["D"] });
    await respond("n0", "C");
    expect((await ask("departure", "C", { date: "2090-05-01" })).body).toMatchObject({ asked: 3 });
    expect(await get("/patients/n0")).toMatchObject({ status: "no-response", occasion: "departure", menu: ["D"] });
    expect((await get("/patients/n0")).deadline).toBe("2090-05-01T04:59:59.000Z");
    await api("POST", "/place-rest", {});
    expect(await sizes()).toEqual({ A: 10, B: 4, C: 0, D: 3 });
  });

  it("can be called off, and those who have chosen keep their choice", async () => {
    const { api, respond, ask, sizes, get } = await startPanels();
    await ask("departure", "A");
    await respond("a0", "C");
    await api("POST", "/place-rest", {});
    expect((await api("PATCH", "/providers/A", { accepting: true })).status).toBe(409);
    expect((await api("POST", "/cohorts/departure/return")).status).toBe(409);
    await api("POST", "/cohorts/departure/call-off");
    expect(await sizes()).toEqual({ A: 9, B: 4, C: 3, D: 0 });
    expect((await get("/panels")).items[0].standing).toBe("open");
  });

  it("asks nobody while it is held, and then asks the panel as it is", async () => {
    const { api, ask, sizes, arrive, cohort } = await startPanels();
    await ask("departure", "C", { hold: true });
    await arrive("n0", { providerId: "C" });
    expect((await sizes()).C).toBe(3);
    await api("POST", "/cohorts/departure/publish");
    await arrive("n1", { providerId: "C" });
    expect(await cohort("departure")).toMatchObject({ stage: "open", patients: 4, withoutProvider: 4 });
  });
});

describe("a leave", () => {
  it("brings back one who asked to keep their cover, and was then moved to another", async () => {
    const { api, ask, respond, providerOf } = await startPanels();
    await ask("leave", "B");
    await respond("b0", "C");
    await api("PUT", "/patients/b0/stay", {});
    await api("PUT", "/patients/b0/match", { providerId: "D" });
    await api("POST", "/cohorts/leave/return");
    expect(await providerOf("b0")).toBe("B");
  });

  it("keeps the wish to stay through a wrong move that is taken back", async () => {
    const { api, ask, respond, providerOf } = await startPanels();
    await ask("leave", "B");
    await respond("b0", "C");
    await api("PUT", "/patients/b0/stay", {});
    await api("PUT", "/patients/b0/match", { providerId: "D" });
    await api("DELETE", "/patients/b0/match?mistake=true");
    await api("POST", "/cohorts/leave/return");
    expect(await providerOf("b0")).toBe("C");
  });

  it("still counts the choices of its cover by group once it is over", async () => {
    const { api, ask, respond, gateway } = await startPanels();
    for (const id of ["A", "B"]) await ask("leave", id, { id });
    await respond("b0", "C");
    await api("POST", "/place-rest", {});
    for (const id of ["A", "B"]) await api("POST", `/cohorts/${id}/return`);
    const [all] = resultsBy(await gateway.watcher.latest("c"), () => "all");
    expect(all).toMatchObject({ patients: 14, responders: 1, matched: 1, placed: 14 });
  });

  it("keeps the places, and brings back all but those who stay, even beyond the limit", async () => {
    const { api, ask, respond, sizes, arrive, get } = await startPanels();
    await ask("leave", "A", { until: "2090-06-01" });
    await respond("a0", "D");
    await api("PUT", "/patients/a0/stay", {});
    await arrive("n0");
    await api("POST", "/place-rest", {});
    expect((await sizes()).A).toBe(0);
    expect(await get("/patients/a1")).toMatchObject({ occasion: "leave", returnsTo: "A" });
    await api("DELETE", "/patients/a2");
    expect((await api("POST", "/cohorts/leave/return")).status).toBe(200);
    expect(await sizes()).toEqual({ A: 8, B: 4, C: 3, D: 1 });
    expect((await get("/panels")).items[0]).toMatchObject({ standing: "open", away: 0 });
    expect((await api("POST", "/cohorts/leave/return")).status).toBe(409);
    expect((await ask("leave", "A", { id: "second" })).body.asked).toBe(8);
  });

  it("leaves a panel closed that staff have closed meanwhile", async () => {
    const { api, ask, get } = await startPanels();
    await ask("leave", "C");
    await api("PATCH", "/providers/C", { accepting: false });
    await api("POST", "/cohorts/leave/return");
    expect((await get("/panels")).items[2]).toMatchObject({ standing: "closed", patients: 2 });
  });

  it("lets one who has asked to keep their cover go with that provider's own patients", async () => {
    const { api, ask, respond, providerOf, cohort } = await startPanels();
    await ask("leave", "B");
    for (const id of ["b0", "b1"]) await respond(id, id === "b0" ? "D" : "C");
    for (const id of ["b0", "b1"]) await api("PUT", `/patients/${id}/stay`, {});
    await ask("departure", "D");
    await api("POST", "/cohorts/departure/call-off");
    await api("POST", "/cohorts/leave/return");
    expect(await providerOf("b0")).toBe("D");
    await ask("departure", "C", { id: "later" });
    expect((await cohort("leave")).staying).toBe(1);
  });

  it("still brings back one whose cover has left meanwhile", async () => {
    const { api, ask, respond, get, providerOf } = await startPanels();
    await ask("leave", "B");
    await respond("b0", "D");
    await ask("departure", "D");
    expect(await get("/patients/b0")).toMatchObject({ cohort: "leave", menu: ["C"] });
    await respond("b0", "C");
    await api("POST", "/cohorts/leave/return");
    expect(await providerOf("b0")).toBe("B");
  });

  it("leaves patients with their cover if the provider does not come back", async () => {
    const { api, ask, respond, get, cohort } = await startPanels();
    await ask("leave", "B");
    await respond("b0", "D");
    await api("DELETE", "/providers/B");
    expect((await cohort("leave")).ending).toBe("done");
    expect((await get("/patients/b0")).returnsTo).toBeUndefined();
  });
});

describe("a relief", () => {
  it("asks those who would lose least, moves nobody by asking, and stops at its count", async () => {
    const { api, ask, respond, sizes, get, cohort } = await startPanels();
    const preview = (await ask("relief", "A", { count: 2, preview: true })).body;
    expect(preview).toMatchObject({ patientIds: idsOf("a", 4), destinations: [{ providerId: "C", patients: 2 }] });
    await ask("relief", "A", { count: 2, previewId: preview.previewId });
    for (const body of [{}, { cohort: "relief" }]) expect((await api("POST", "/place-rest", body)).body.placed).toBe(0);
    expect((await sizes()).A).toBe(10);
    expect((await get("/patients/a0")).menu).toEqual(["C", "D"]);
    expect((await respond("a9", "C")).reason).toBe("already-matched");
    expect(await respond("a0", "A")).toEqual({ outcome: "declined" });
    for (const id of ["a1", "a2"]) expect((await respond(id, "C")).outcome).toBe("matched");
    expect((await respond("a3", "C")).reason).toBe("round-ended");
    expect(await cohort("relief")).toMatchObject({ stage: "round-ended", moved: 2, staying: 1, patients: 4 });
    expect((await sizes()).A).toBe(8);
  });

  it("moves the silent only by a confirmed preview, never one who stays, and a family whole", async () => {
    const family = { householdId: "h" };
    const { api, ask, respond, providerOf } = await startPanels({}, { a1: family, a2: family });
    await ask("relief", "A");
    const preview = async () => (await api("POST", "/place-rest", { cohort: "relief", preview: true })).body;
    const confirm = ({ previewId }) => api("POST", "/place-rest", { cohort: "relief", previewId });
    const stale = await preview();
    await respond("a0");
    expect((await confirm(stale)).status).toBe(409);
    expect((await confirm(await preview())).body.placed).toBe(4);
    expect(await Promise.all(idsOf("a", 6).map(providerOf))).toEqual(["A", "C", "C", "C", "C", "A"]);
  });

  it("keeps its figures when its patients are moved or asked long after, and then moves nobody", async () => {
    const { api, ask, respond, cohort, clock } = await startPanels();
    await ask("relief", "A", { count: 2 });
    await respond("a0");
    await respond("a1", "C");
    await api("POST", "/cohorts/relief/end-round");
    clock.ms += 200 * DAY_MS;
    expect((await api("POST", "/place-rest", { cohort: "relief", preview: true })).body.placed).toBe(0);
    await api("PUT", "/patients/a2/match", { providerId: "D" });
    await ask("leave", "A");
    expect(await cohort("relief")).toMatchObject({ moved: 1, staying: 1 });
  });

  it("is shown as stalled once all have said that they stay, with nobody to move", async () => {
    const { ask, respond, signIn } = await startPanels();
    await ask("relief", "A", { count: 2 });
    const { open } = await signIn();
    const shown = async () => [(await open("")).body, (await open("/cohort?cohort=relief")).body].join();
    for (const id of idsOf("a", 3)) await respond(id);
    expect(await shown()).toContain("Move 1 who");
    expect(await shown()).not.toContain("has stalled");
    await respond("a3");
    expect(await shown()).toContain("The relief for Dr. Ames has stalled");
    expect(await shown()).not.toContain("Preview moving them");
  });

  it("does not take one who stays for silent after a choice that was full, or was entered by mistake", async () => {
    const { api, ask, respond, providerOf } = await startPanels();
    await ask("relief", "A", { count: 1 });
    await respond("a0");
    expect((await respond("a0", "B")).outcome).toBe("unavailable");
    await api("PATCH", "/providers/A", { capacity: 20 });
    await respond("a0", "C");
    expect((await api("DELETE", "/patients/a0/match?mistake=true")).status).toBe(200);
    const { previewId } = (await api("POST", "/place-rest", { cohort: "relief", preview: true })).body;
    await api("POST", "/place-rest", { cohort: "relief", previewId });
    expect(await Promise.all(["a0", "a1"].map(providerOf))).toEqual(["A", "C"]);
  });

  it("lets the desk take back a family's word that they stay, once, which then is no answer", async () => {
    const family = { householdId: "h" };
    const { api, get, ask, respond, signIn, cohort, sizes } = await startPanels({}, { a0: family, a1: family });
    await ask("relief", "A", { count: 2 });
    for (const _ of [1, 2]) await respond("a0", undefined, { with: ["a1"] });
    expect((await cohort("relief")).staying).toBe(2);
    const { form } = await signIn();
    const [send, stale] = await Promise.all(
      [1, 2].map(() => form("/patient?patientId=a0&with1=on", "/release", "Take it back for")),
    );
    expect([(await send()).statusCode, (await stale()).statusCode]).toEqual([303, 409]);
    expect([(await cohort("relief")).staying, (await sizes()).A]).toEqual([0, 10]);
    await expect.poll(async () => (await get()).metrics.responders).toBe(0);
    expect((await api("DELETE", "/patients/a0/match?mistake=true")).status).toBe(409);
  });
});

it.each([
  [404, "no such provider", ["leave", "Z"]],
  [409, "being asked already", ["departure", "B"]],
  [400, "is in the past", ["departure", "C", { date: "2090-02-28" }]],
  [400, "is in the past", ["leave", "C", { id: "other", until: "2090-03-01T14:00:00Z" }]],
  [400, "after the leave begins", ["leave", "C", { id: "other", date: "2090-05-01", until: "2090-04-01" }]],
  [400, "before the provider is back", ["leave", "C", { id: "other", until: "2090-04-01", deadline: "2090-04-01" }]],
  [400, "only a relief", ["departure", "C", { count: 1 }]],
  [400, "say how many", ["relief", "C"]],
  [400, "3 cannot be moved", ["relief", "C", { count: 3 }]],
  [409, "has the name leave", ["leave", "C"]],
])("answers %i, %s, and changes nothing", async (status, detail, request) => {
  const { ask, get } = await startPanels();
  await ask("leave", "B");
  const before = await get("/panels");
  for (const preview of [true, false])
    expect(await ask(request[0], request[1], { ...request[2], preview })).toMatchObject({
      status,
      body: { detail: expect.stringContaining(detail) },
    });
  expect([await get("/panels"), (await get()).cohorts.length]).toEqual([before, 2]);
});

it("asks once when the request is sent twice with one key", async () => {
  const { api } = await startPanels();
  const send = () => api("POST", "/cohorts", { occasion: "leave", providerId: "B" }, { "idempotency-key": "k" });
  for (const answer of [await send(), await send()])
    expect(answer.body).toMatchObject({ cohort: "leave-B-2090-03-01", asked: 4 });
});

it("plans capacities by the clinic's days, takes one back, and refuses one in the past", async () => {
  const { api, get } = await startPanels();
  const plan = (capacity, startsAt) => api("PATCH", "/providers/D", { capacity, startsAt });
  await plan(30, "2090-07-01");
  await plan(20, "2090-06-01");
  await plan(null, "2090-07-01");
  expect((await plan(5, "2090-02-01")).status).toBe(400);
  expect((await get("/panels")).items[3]).toMatchObject({
    capacity: 12,
    planned: [{ capacity: 20, startsAt: "2090-06-01T05:00:00.000Z" }],
  });
});

it("closes without a patient who cannot be placed only just after staff were told of them", async () => {
  const { api, arrive, clock } = await startPanels();
  const close = async () => (await api("POST", "/close", {})).body;
  const onlyA = { pairs: [{ providerId: "A", quality: 1 }] };
  await arrive("n0", onlyA);
  expect((await close()).code).toBe("patients-left");
  await api("POST", "/place-rest", {});
  clock.ms += 1;
  await arrive("n1", onlyA);
  expect((await close()).detail).toContain("(n1)");
  await api("POST", "/place-rest", {});
  clock.ms += DAY_MS;
  expect((await close()).code).toBe("patients-left");
  await api("POST", "/place-rest", {});
  expect(await close()).toMatchObject({ stage: "closed", withoutProvider: 2 });
});

it("previews only the shortage that an occasion adds", async () => {
  const { api, ask } = await startPanels();
  await api("PATCH", "/providers/C", { capacity: 2 });
  await api("PATCH", "/providers/D", { capacity: 3 });
  await ask("leave", "B");
  expect((await ask("departure", "C", { preview: true })).body.unplaced).toBe(2);
});

it("leads from the page of a provider who is away to their patients", async () => {
  const { api, ask, signIn } = await startPanels();
  await ask("leave", "B", { date: "2090-06-01" });
  const { open } = await signIn((await api("POST", "/v1/staff", { name: "Ann", role: "front-desk" })).body.token);
  const link = linkIn((await open("/provider?providerId=B")).body, "are listed with the leave");
  expect((await open(`/${link}`)).body).toContain("Needs cover for Dr. Bell");
});

it("suggests no relief for a hire whose first limit has room for those whom they have", async () => {
  const { api, arrive, signIn } = await startPanels();
  await api("POST", "/providers", { id: "E", name: "Dr. Eng", capacity: 5, startsAt: "2090-06-01" });
  await arrive("n0", { providerId: "E" });
  const { body } = await (await signIn()).open("");
  expect([body.includes("Dr. Ames is 4 over"), body.includes("Dr. Eng is 1 over")]).toEqual([true, false]);
});
