/** Sessions and the audit trail. */
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { client } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { embedded, empanel, empanelJson, serve, TOKEN } from "../support/cli.ts";
import { withBackend } from "../support/log.ts";
import { CLINIC, rosterFlags } from "../support/roster.ts";

const KEY = { EMPANEL_DIRECTORY_KEY: "a-directory-key-for-tests" };

const as = (url: string, token = TOKEN) => ({ EMPANEL_URL: url, EMPANEL_ADMIN_TOKEN: token });
const create = (url: string) =>
  empanelJson(
    ["campaign", "create", "c", ...rosterFlags({ clinic: CLINIC }), "--keep-contacts", "--effort", "0.01"],
    as(url),
  );

const post = (url: string, fields: object, cookie = "") =>
  fetch(url, { method: "POST", body: new URLSearchParams(fields), headers: { cookie }, redirect: "manual" });
const cookieOf = (response: Response) => response.headers.get("set-cookie")?.split(";")[0];
const open = (url: string, cookie: string) => fetch(url, { headers: { cookie }, redirect: "manual" });
const formTokenOf = async (url: string, cookie: string) =>
  /name="formToken" value="([^"]+)"/.exec(await (await open(url, cookie)).text())[1];

onBothBackends("named staff", (fresh) => {
  it("sign in by name, leave a trail, and are out on every gateway once removed", async () => {
    const env = { ...fresh(), ...KEY };
    const [first, second] = [await serve(env), await serve(env, ["--only", "gateway"])];
    const admin = as(first.url);
    await create(first.url);
    const { link } = await empanelJson(["staff", "add", "Dana Ortiz", "--role", "front-desk", "--invite"], admin);
    const { token } = await empanelJson(["staff", "add", "portal", "--role", "front-desk"], admin);
    expect((await post(link, { password: "too short" })).status).toBe(400);
    const password = "plum kettle harbor";
    const signedOut = cookieOf(await post(link, { password }));
    expect((await post(link, { password: `another ${password}` })).status).toBe(410);
    await post(`${first.url}/logout`, { formToken: await formTokenOf(first.url, signedOut) }, signedOut);
    const cookie = cookieOf(await post(`${second.url}/login`, { name: "dana ortiz", password }));
    expect((await open(`${first.url}/campaigns/c/patient?patientId=011`, cookie)).status).toBe(200);

    const portal = as(second.url, token);
    await empanelJson(["campaign", "find", "c", "zelda"], portal);
    await empanelJson(["campaign", "place", "c", "012", "D3"], portal);
    for (const words of [
      ["export", "c"],
      ["close", "c"],
      ["place", "c", "013", "D1", "--override"],
    ])
      expect(await empanel(["campaign", ...words], portal)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining("coordinator"),
      });
    expect((await client(first.url).get("/c/patients/012")).history.at(-1)).toMatchObject({ actor: "portal" });
    await empanel(["campaign", "export", "c"], admin);

    await empanelJson(["staff", "remove", "portal"], admin);
    await withBackend(env, async ({ store }) => store.purge(await store.keys("")));
    expect((await empanel(["campaign", "status", "c"], portal)).stderr).toContain("refused");
    expect((await open(second.url, signedOut)).status).toBe(303);
    expect((await open(second.url, cookie)).status).toBe(200);
    await empanelJson(["staff", "remove", "Dana Ortiz"], admin);
    await empanelJson(["staff", "add", "Dana Ortiz", "--role", "admin"], admin);
    expect((await open(second.url, cookie)).status).toBe(303);

    await first.stop("SIGKILL");
    const { items } = await empanelJson(["audit"], as(second.url));
    expect(
      items
        .map(({ actor, action, patientId, patientIds, detail }) =>
          [actor, action, patientId ?? patientIds, detail].filter(Boolean).join(" "),
        )
        .reverse(),
    ).toEqual(
      expect.arrayContaining([
        "admin-token create-campaign",
        "admin-token add-staff Dana Ortiz, front-desk",
        "Dana Ortiz sign-in invitation",
        "Dana Ortiz sign-out",
        "Dana Ortiz view-patient 011",
        "portal search 007",
        "portal place 012 D3",
        "portal denied POST /v1/campaigns/:id/close",
        "admin-token export-assignments csv",
        "admin-token remove-staff portal",
      ]),
    );
    expect(JSON.stringify(items)).not.toMatch(/zelda|plum/i);
    expect((await empanelJson(["audit", "--patient", "007"], as(second.url))).items).toMatchObject([
      { action: "search", campaignId: "c" },
    ]);
    await second.stop();
  });
});

it("ends an idle session, slows wrong passwords, and counts other requests apart from sign-ins", async () => {
  const server = await serve({ ...embedded(), EMPANEL_IDLE_MINUTES: "0.02" });
  for (const path of ["/p/wrong", "/favicon.ico", "/campaigns/c/live", "/v1/campaigns"]) {
    const visit = () => open(server.url + path, "").then((answer) => answer.text().then(() => answer.status));
    expect(await Promise.all(Array.from({ length: 130 }, visit)), path).toContain(429);
  }
  expect((await open(`${server.url}/login`, "")).status).toBe(200);
  const signedIn = await post(`${server.url}/login`, { token: TOKEN });
  expect(signedIn.status).toBe(303);
  await sleep(2_300);
  expect((await open(server.url, cookieOf(signedIn))).headers.get("location")).toBe("/login");
  const tries = await Promise.all(
    Array.from({ length: 8 }, () => post(`${server.url}/login`, { name: "x", password: "wrong" })),
  );
  expect(tries.map(({ status }) => status).sort()).toEqual([401, 401, 401, 429, 429, 429, 429, 429]);
  const crowd = await Promise.all(
    Array.from({ length: 30 }, (_, at) => post(`${server.url}/login`, { name: `n${at}`, password: "wrong" })),
  );
  expect(new Set(crowd.map(({ status }) => status))).toEqual(new Set([401, 429]));
  await server.stop();
});
