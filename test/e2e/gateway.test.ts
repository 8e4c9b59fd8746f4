/** The gateway's guards, errors and documents. */
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { embedded, empanel, empanelJson, killAll, type Served, serve, TOKEN } from "../support/cli.ts";
import { signerOf } from "../support/patient-page.ts";

let server: Served;
let api: ReturnType<typeof client>;
let links: string[];
const sharedEnv = embedded();

beforeAll(async () => {
  server = await serve({ ...sharedEnv, EMPANEL_LOG_LEVEL: "debug", EMPANEL_UPLOAD_MIB: "1" });
  api = client(server.url);
  const campaign = clinic("c", 3, { A: 2, B: 1 });
  campaign.providers[0].name = "=<script>alert(1)</script>";
  campaign.quality = campaign.quality.filter(({ patientId, providerId }) => patientId !== "P1" || providerId === "A");
  await api.create(campaign);
  links = (await api.get("/c/invitations")).items.map(({ link }) => link);
});
afterAll(killAll);

const post = (url: string, fields: Record<string, string>, headers = {}) =>
  fetch(url.startsWith("/") ? server.url + url : url, {
    method: "POST",
    body: new URLSearchParams(fields),
    headers,
    redirect: "manual",
  });

describe("the API", () => {
  it("needs the admin token on every route but the probes and its documents", async () => {
    const { paths } = await (await fetch(`${server.url}/openapi.json`)).json();
    const open = [];
    for (const [path, methods] of Object.entries(paths)) {
      for (const method of Object.keys(methods)) {
        const response = await fetch(server.url + path.replace(/{\w+}/g, "c"), {
          method: method.toUpperCase(),
          headers: { authorization: "Bearer no" },
        });
        if (response.status !== 401) open.push(path);
      }
    }
    expect(open).toEqual(["/healthz", "/readyz"]);
  });

  it.each([
    ["POST", "", { ...clinic("bad", 1, { A: 1 }), responseRate: 2 }, 400, "responseRate: must be a number from 0 to 1"],
    ["POST", "", { ...clinic("bad", 1, { A: 1 }), menusize: 2 }, 400, "menusize"],
    ["POST", "", { ...clinic("bad", 1, { A: 1 }), providers: [{ id: "Z", capacity: 1 }] }, 400, "quality, row 1"],
    ["POST", "", { ...clinic("bad", 1, { A: 1 }), deadline: "2001-01-01T00:00:00Z" }, 400, "has passed"],
    ["POST", "", clinic("c", 1, { A: 1 }), 409, "Another campaign has the id c"],
    ["POST", "/c/responses", "{", 400, "JSON"],
    ["POST", "/c/responses", { patientId: "P1", choices: [] }, 400, "responseId"],
    ["POST", "/c/responses", { responseId: "x".repeat(70_000) }, 413, "65536 bytes"],
    ["POST", "/nowhere/responses", { responseId: "r", patientId: "P1", choices: [] }, 404, "no campaign nowhere"],
    ["POST", "/c/publish", undefined, 409, '"open"'],
    ["GET", "/c/menus?limit=0", undefined, 400, "limit"],
    ["GET", "/c/patients/nobody", undefined, 404, "no patient nobody"],
    ["GET", "/%zz", undefined, 400, "URL"],
  ])("answers %s %s with a problem", async (method, path, body, status, detail) => {
    const answer = await api.call(method, path, body);
    expect(answer.type).toContain("application/problem+json");
    expect(answer.body).toMatchObject({ status, detail: expect.stringContaining(detail) });
  });

  it("takes the same campaign twice, pages its lists, and keeps synthetic ones out of the list", async () => {
    const campaign = clinic("twice", 3, { A: 1 }, { synthetic: true });
    expect([(await api.call("POST", "", campaign)).status, (await api.call("POST", "", campaign)).status]).toEqual([
      201, 200,
    ]);
    expect(await api.get("/twice/assignments?offset=1&limit=1")).toMatchObject({
      items: [{ patientId: "P2" }],
      total: 3,
      nextOffset: 2,
    });
    await expect.poll(async () => (await api.get("?synthetic=true")).total).toBe(2);
    expect((await api.get("")).items.map(({ id }) => id)).toEqual(["c"]);
  });

  it("refuses qualities whose sum would overflow, and goes on listing campaigns", async () => {
    const campaign = clinic("huge", 2, { A: 2 });
    const quality = campaign.quality.map((pair) => ({ ...pair, quality: 1e308 }));
    expect((await api.call("POST", "", { ...campaign, quality })).body).toMatchObject({
      status: 400,
      detail: expect.stringContaining("from 0 to 1e15"),
    });
    expect((await api.call("GET", "")).status).toBe(200);
  });

  it("stores nothing personal from an upload, and scores added patients by the campaign's own rules", async () => {
    async function upload(path: string, files: Record<string, string>, patientsFile = "patients.csv") {
      const body = new FormData();
      for (const [name, value] of Object.entries({ id: "near", policy: "top", synthetic: "true", accept: "all" }))
        body.set(name, value);
      for (const [name, text] of Object.entries(files))
        body.set(name, new Blob([text]), name === "patients" ? patientsFile : name);
      const response = await fetch(`${server.url}/v1/campaigns${path}`, {
        method: "POST",
        body,
        headers: { authorization: `Bearer ${TOKEN}` },
      });
      expect(response.ok, await response.text()).toBe(true);
    }
    const providers = "provider_id,capacity,zip\nNEAR,5,01602\nFAR,5,02139\n";
    const patients =
      "patient_id,name,birth_date,address,phone,zip\nP1,Secret Name,1950-06-07,9 Secret St,617-555-0100,01602\n";
    await upload("", { patients, providers, scoring: '{"rules":{"maxMiles":5}}' }, "Secret_Name.csv");
    await api.reach("near", "open");
    await upload("/near/patients", { patients: patients.replace("P1", "P2"), providers });
    await expect.poll(() => api.menus("near")).toEqual({ P1: ["NEAR"], P2: ["NEAR"] });
    expect((await api.call("GET", "/near/events")).text + server.output.stderr).not.toMatch(
      /Secret|1950-06|555-0100|"01602/,
    );
  });

  it("refuses an upload past its limit", async () => {
    const body = new FormData();
    body.set("quality", new Blob(["x".repeat(1_100_000)]), "big.csv");
    const response = await fetch(`${server.url}/v1/campaigns`, {
      method: "POST",
      body,
      headers: { authorization: `Bearer ${TOKEN}` },
    });
    expect(await response.json()).toMatchObject({ status: 413, detail: expect.stringContaining("1 MiB") });
  });

  it("serves a valid OpenAPI document, an AsyncAPI document and Prometheus metrics", async () => {
    const get = (path: string) => fetch(server.url + path, { headers: { authorization: `Bearer ${TOKEN}` } });
    expect(await new Validator().validate(await (await get("/openapi.json")).json())).toEqual({ valid: true });
    const { channels } = await (await get("/asyncapi.json")).json();
    expect(channels.responses).toMatchObject({
      address: "empanel.responses",
      messages: { record: { payload: { required: ["responseId", "patientId", "choices", "campaignId"] } } },
    });
    await api.respond("c", "P3", [], "logged-id");
    const metrics = await (await get("/metrics")).text();
    expect(metrics).toContain('empanel_outcomes_total{outcome="declined",synthetic="false"} 1');
    expect(metrics).toMatch(/empanel_lag_records{group="ledger",topic="commands",partition="0"} \d/);
    expect(metrics).toMatch(/empanel_plan_seconds_count{result="finished"} [1-3]/);
    expect(metrics).not.toContain('campaign="twice"');
  });
});

describe("a patient's link", () => {
  it("shows that patient's menu as text, and changes nothing when opened", async () => {
    const { sequence } = await api.get("/c");
    const response = await fetch(`${links[0]}?choice=A`);
    const page = await response.text();
    expect(page).toContain("=&lt;script>");
    expect(page).not.toContain("<script");
    expect(await (await fetch(links[0])).text()).not.toContain("choice=B");
    expect(response.headers.get("referrer-policy")).toBe("no-referrer");
    expect(response.headers.get("cache-control")).toBe("no-store");
    expect(response.headers.get("content-security-policy")).toContain("default-src 'none'");
    expect(await api.eventsAfter("c", sequence)).toEqual([]);
    expect((await api.call("GET", "/c/invitations", undefined, { accept: "text/csv" })).text).toContain(`"'=<script>`);
  });

  it("opens nothing when it is altered, expired, or used as another kind of token", async () => {
    const [first, second] = links.map((link) => link.split("/p/")[1]);
    const mixed = second.slice(0, 10) + first.slice(10);
    const expired = (await signerOf(sharedEnv)).sign("patient", ["c", "P1"], Date.now() - 2000);
    expect((await fetch(`${server.url}/p/${mixed}`)).status).toBe(404);
    expect((await post(`/p/${expired}`, { nonce: "n", choice: "A" })).status).toBe(410);
    expect((await api.call("GET", "/c", undefined, { authorization: `Bearer ${first}` })).status).toBe(401);
    expect(
      (await fetch(server.url, { headers: { cookie: `empanel_session=${first}` }, redirect: "manual" })).status,
    ).toBe(303);
  });

  it("counts a form that is sent twice once, and acts only for its own patient", async () => {
    const { responses } = (await api.get("/c")).metrics;
    for (const _ of [1, 2]) await post(links[0], { nonce: "n", choice: "A", patientId: "P2" });
    expect((await api.get("/c")).metrics.responses).toBe(responses + 1);
    expect((await api.get("/c/assignments")).items.map(({ status }) => status)).toEqual([
      "matched",
      "no-response",
      "declined",
    ]);
  });

  it("is limited in rate, apart from other patients' links", async () => {
    const answers = await Promise.all(Array.from({ length: 125 }, () => fetch(links[1])));
    expect(answers.filter(({ status, headers }) => status === 429 && headers.has("retry-after"))).toHaveLength(5);
    expect((await fetch(links[2])).status).toBe(200);
  });
});

it("takes a dashboard form only with the session's token, from its own site", async () => {
  expect((await post("/login", { token: "wrong" })).status).toBe(401);
  const setCookie = (await post("/login", { token: TOKEN })).headers.get("set-cookie");
  expect(setCookie).toMatch(/HttpOnly; SameSite=Lax/);
  const cookie = setCookie.split(";")[0];
  const formToken = /name="formToken" value="([^"]+)"/.exec(
    await (await fetch(server.url, { headers: { cookie } })).text(),
  )[1];
  const upload = await fetch(`${server.url}/campaigns/c/end-round`, {
    method: "POST",
    body: new FormData(),
    headers: { cookie },
  });
  expect(upload.status).toBe(403);
  expect((await post("/campaigns/c/end-round", {}, { cookie })).status).toBe(403);
  expect((await post("/campaigns/c/end-round", { formToken }, { cookie, "sec-fetch-site": "same-site" })).status).toBe(
    403,
  );
  expect((await api.call("POST", "/c/end-round", undefined, { cookie, authorization: "" })).status).toBe(401);
  expect((await api.get("/c")).stage).toBe("open");
  await post("/campaigns/c/end-round", { formToken }, { cookie });
  expect((await api.get("/c")).stage).toBe("round-ended");
});

it("logs JSON with campaign and response ids, and no token", () => {
  const { stderr } = server.output;
  expect(
    stderr
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toContainEqual(expect.objectContaining({ campaignId: "c", responseId: "logged-id" }));
  for (const secret of [TOKEN, ...links.map((link) => link.split("/").at(-1))]) expect(stderr).not.toContain(secret);
});

it("has no default secret", async () => {
  const env = embedded();
  const own = await serve({ ...env, EMPANEL_ADMIN_TOKEN: "" });
  const file = join(env.EMPANEL_DATA, "admin-token");
  expect(own.url).toContain("127.0.0.1");
  expect([readFileSync(file, "utf8").trim().length, statSync(file).mode & 0o777]).toEqual([32, 0o600]);
  expect(await empanelJson(["campaign", "status", "--url", own.url], env)).toEqual({ items: [], total: 0 });
  const weak = await empanel(
    ["serve", "--public-url", "https://example.org", "--admin-token", "short", "--port", "0"],
    env,
  );
  expect(weak).toMatchObject({ status: 2, stderr: expect.stringContaining("too easy to guess") });
  const refused = await empanel(["serve", "--kafka", new URL(own.url).host, "--redis", new URL(own.url).host]);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("EMPANEL_ADMIN_TOKEN") });
});
