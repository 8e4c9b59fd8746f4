/** A campaign's life through the API of a real server. */
import { listDeadLetters } from "@empanel/pipeline";
import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, expect, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { type Env, empanel, empanelJson, type Served, serve, TOKEN } from "../support/cli.ts";
import { withBackend } from "../support/log.ts";

onBothBackends("a live campaign", (fresh) => {
  let env: Env;
  let server: Served;
  let api: ReturnType<typeof client>;
  beforeAll(async () => {
    env = fresh();
    server = await serve(env);
    api = client(server.url);
  });
  afterAll(() => server.stop());

  it("gives every outcome, answers a repeat as before, and counts each response once", async () => {
    await api.create(clinic("outcomes", 4, { A: 1, B: 1, C: 1 }, { menuSize: 2, freshMenus: false }));
    const respond = (...args) => api.respond("outcomes", ...args);
    expect(await respond("P1", ["A"], "first")).toEqual({ outcome: "matched", providerId: "A" });
    expect(await respond("P2", ["A"])).toEqual({ outcome: "unavailable" });
    expect(await respond("P2", [])).toEqual({ outcome: "declined" });
    expect(await respond("P2", ["A", "B"])).toEqual({ outcome: "matched", providerId: "B" });
    expect(await respond("P1", ["A"], "first")).toEqual({ outcome: "matched", providerId: "A" });
    const rejections = [
      await respond("P3", ["B"], "first"),
      await respond("P9", ["A"]),
      await respond("P3", ["C"]),
      await respond("P1", ["B"]),
    ];
    await api.call("POST", "/outcomes/close");
    rejections.push(await respond("P4", ["A"]));
    expect(rejections.map(({ reason }) => reason)).toEqual([
      "conflicting-id",
      "unknown-patient",
      "not-on-menu",
      "already-matched",
      "campaign-closed",
    ]);
    expect(await api.get("/outcomes")).toMatchObject({
      status: "closed",
      metrics: { responses: 9, matched: 2, matchRate: 0.5, matchQuality: 0.375, meanQuality: 0.75 },
    });
    const csv = await api.call("GET", "/outcomes/assignments", undefined, { accept: "text/csv" });
    expect(csv.text).toBe(
      "patient_id,provider_id,quality,status\nP1,A,1,matched\nP2,B,0.5,matched\nP3,,,no-response\nP4,,,no-response\n",
    );
  });

  it("decides a batch that is larger than a Kafka message in its order, and exports only the later events", async () => {
    const { sequence } = await api.create(clinic("batch", 1000, { A: 600 }));
    const shown = Array(12).fill("d".repeat(128));
    const responses = Array.from({ length: 1000 }, (_, n) => ({
      responseId: `r/${n}`,
      patientId: `P${1000 - n}`,
      choices: ["A"],
      shown,
    }));
    const { items } = (await api.call("POST", "/batch/responses/batch", { responses })).body;
    expect(items.map(({ outcome }) => outcome)).toEqual(responses.map((_, n) => (n < 600 ? "matched" : "unavailable")));
    expect(await api.get("/batch/responses/r%2F599")).toEqual({ outcome: "matched", providerId: "A" });
    const asAdmin = { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN };
    const after = sequence + 900;
    const { stdout } = await empanel(`campaign export batch --what events --after ${after}`.split(" "), asAdmin);
    const lines = (text: string) =>
      text
        .split("\n")
        .slice(0, -1)
        .map((line) => JSON.parse(line));
    const all = lines((await api.call("GET", "/batch/events")).text);
    expect(lines(stdout).slice(0, 100)).toEqual(all.slice(after, after + 100));
    const trail = await empanelJson(["audit", "--campaign", "batch", "--patient", "P1"], asAdmin);
    expect(trail.items).toMatchObject([{ action: "record-choice", patientId: "P1", detail: "A" }]);
  });

  it("gives the last place to one of 200 simultaneous requests", async () => {
    await api.create(clinic("rush", 200, { A: 1 }));
    const answers = await Promise.all([...Array(200).keys()].map((n) => api.respond("rush", `P${n + 1}`, ["A"])));
    expect(answers.filter(({ outcome }) => outcome === "matched")).toHaveLength(1);
    expect(answers.filter(({ outcome }) => outcome === "unavailable")).toHaveLength(199);
  });

  it("holds a draft, keeps early responses waiting, and decides them on publication", async () => {
    const draft = await api.create(clinic("draft", 2, { A: 1 }, { hold: true, responseRate: 1 }));
    expect(draft).toMatchObject({ status: "planning", forecast: { matchRate: { mean: 0.5 } } });
    expect((await api.call("GET", "/draft/invitations")).status).toBe(409);
    const early = await api.call("POST", "/draft/responses", { responseId: "early", patientId: "P2", choices: ["A"] });
    expect([early.status, early.body]).toEqual([202, { status: "waiting" }]);
    await api.call("POST", "/draft/publish");
    expect(await api.respond("draft", "P1", ["A"])).toEqual({ outcome: "unavailable" });
    expect(await api.respond("draft", "P2", ["A"], "early")).toEqual({ outcome: "matched", providerId: "A" });
  });

  it("decides a response that came on the topic before its campaign existed, and sets a bad one aside", async () => {
    const response = { campaignId: "later", responseId: "x", patientId: "P1", choices: ["A"], name: "Personal" };
    await withBackend(env, async ({ log }) => {
      await log.append(
        "responses",
        1,
        ["{", JSON.stringify(response)].map((value) => ({ key: "any", value })),
      );
      await expect.poll(() => listDeadLetters(log)).toMatchObject([{ id: "responses/1/0", reason: "not-json" }]);
    });
    await api.create(clinic("later", 1, { A: 1 }));
    await expect.poll(async () => (await api.get("/later")).metrics.matched).toBe(1);
    expect((await api.call("GET", "/later/events")).text).not.toContain("Personal");
  });

  it("refuses a cut below the matches unless asked to release, and then offers a fresh menu", async () => {
    await api.create(clinic("cut", 3, { A: 3, B: 3 }, { menuSize: 1 }));
    for (const patient of ["P1", "P2", "P3"]) await api.respond("cut", patient, ["A"]);
    expect((await api.call("PATCH", "/cut/providers/A", { capacity: 2 })).body).toMatchObject({
      status: 409,
      code: "would-release-matches",
    });
    const cut = () => api.call("PATCH", "/cut/providers/A", { capacity: 2, release: true }, { "idempotency-key": "k" });
    expect((await cut()).body.released).toEqual(["P3"]);
    expect((await cut()).body.released).toEqual(["P3"]);
    await expect.poll(async () => (await api.menus("cut")).P3).toEqual(["B"]);
    expect((await api.call("DELETE", "/cut/providers/A?release=true")).body).toMatchObject({
      released: ["P1", "P2"],
      metrics: { matched: 0 },
    });
    expect((await api.get("/cut/patients/P3")).history.map(({ type }) => type)).toEqual([
      "round-opened",
      "response-decided",
      "match-released",
    ]);
  });

  it("adds, withdraws and releases patients, and does an action with one key once", async () => {
    await api.create(clinic("moves", 2, { A: 1 }));
    await api.respond("moves", "P1", ["A"]);
    const release = () => api.call("DELETE", "/moves/patients/P1/match", undefined, { "idempotency-key": "once" });
    expect([(await release()).status, (await release()).status]).toEqual([200, 200]);
    expect((await api.call("DELETE", "/moves/patients/P1/match")).status).toBe(409);
    await api.call("POST", "/moves/patients", { id: "new/ü", pairs: [{ providerId: "A", quality: 0.25 }] });
    expect(await api.respond("moves", "new/ü", ["A"])).toMatchObject({ outcome: "matched" });
    const after = await api.call("DELETE", `/moves/patients/${encodeURIComponent("new/ü")}`);
    expect(after.body.metrics).toMatchObject({ patients: 2, matched: 0 });
    expect(await api.respond("moves", "P2", ["A"])).toMatchObject({ outcome: "matched" });
  });

  it("ends a round at its deadline, plans the next without what was declined, and assigns the silent at the close", async () => {
    await api.create(clinic("rounds", 4, { A: 2, B: 2 }, { menuSize: 1, freshMenus: false }));
    await api.respond("rounds", "P1", ["A"]);
    await api.respond("rounds", "P2", []);
    await api.callWithSoon("PUT", "/rounds/deadline", "deadline");
    await api.reach("rounds", "round-ended");
    expect(await api.respond("rounds", "P3", ["A"])).toEqual({ outcome: "rejected", reason: "round-ended" });
    await api.call("POST", "/rounds/rounds", { menuSize: 2 });
    expect(await api.reach("rounds", "open")).toMatchObject({ round: 2, settings: { policy: "top", menuSize: 2 } });
    expect(await api.menus("rounds")).toEqual({ P1: [], P2: ["B"], P3: ["A", "B"], P4: ["A", "B"] });
    const invitations = parse((await api.call("GET", "/rounds/invitations", undefined, { accept: "text/csv" })).text, {
      columns: true,
    });
    expect(invitations.map((row) => `${row.patient_id}: ${row.menu}`)).toEqual(["P2: B", "P3: A; B", "P4: A; B"]);

    await api.call("POST", "/rounds/close", { assignRemaining: true });
    expect((await api.reach("rounds", "closed")).metrics).toMatchObject({
      matched: 1,
      assigned: 2,
      matchRate: 0.25,
      matchQuality: 0.25,
    });
    const { items } = await api.get("/rounds/assignments");
    expect(items.map(({ status }) => status)).toEqual(["matched", "declined", "assigned", "assigned"]);
    expect(
      items
        .slice(2)
        .map(({ providerId }) => providerId)
        .sort(),
    ).toEqual(["A", "B"]);
  });

  it("stops cleanly on SIGTERM, carries on from the log, and passes verify", async () => {
    const { metrics, stage, sequence } = await api.get("/rush");
    expect(await server.stop("SIGTERM")).toBe(0);
    server = await serve(env);
    api = client(server.url);
    expect(await api.get("/rush")).toMatchObject({ metrics, stage });
    expect(await api.eventsAfter("rush", sequence)).toEqual([]);
    expect(await api.respond("outcomes", "P1", ["A"], "first")).toEqual({ outcome: "matched", providerId: "A" });
    expect(await api.respond("moves", "P1", ["A"])).toEqual({ outcome: "unavailable" });
    expect(await empanelJson(["verify"], env)).toMatchObject({
      ok: true,
      campaigns: 8,
      metricsCompared: 8,
      deadLetters: 1,
    });
  });
});
