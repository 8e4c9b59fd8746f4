/** The app is played by `oathtool`, which shares no code with the gateway. */
import { execFileSync, spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { formIn, textOf } from "../../../test/support/html-forms.ts";
import { startDeployment } from "../../../test/support/one-process.ts";

const password = "plum kettle harbor";
const STEP_MS = 30_000;

async function withDana() {
  const clinic = await startDeployment();
  const { app, api, clock } = clinic;
  const post = (url: string, fields) =>
    app.inject({
      method: "POST",
      url,
      payload: `${new URLSearchParams(fields)}`,
      headers: { "content-type": "application/x-www-form-urlencoded" },
    });
  const join = ({ body }) => post(new URL(body.link).pathname, { password });
  const joined = await join(await api("POST", "/v1/staff", { name: "Dana", role: "viewer", invite: true }));
  const isIn = async ({ cookies }) =>
    (await app.inject({ url: "/", cookies: { empanel_session: cookies[0]?.value ?? "" } })).statusCode === 200;
  const signIn = (more = {}) => post("/login", { name: "Dana", password, ...more });
  const codeOf = (key: string) => `${execFileSync("oathtool", ["--totp", "-b", key, "--now", `@${clock.ms / 1000}`])}`;
  const enter = ({ body }, code: string) => post("/login/code", { ...formIn(body, "/login/code").fields, code });
  const keyOn = ({ body }) => /value="([A-Z2-7]{32})"/.exec(body)?.[1];
  async function setUp() {
    const page = await signIn({ wantsApp: "true" });
    const session = await enter(page, codeOf(keyOn(page)));
    clock.ms += STEP_MS;
    return { key: keyOn(page), session };
  }
  return { ...clinic, joined, join, isIn, signIn, codeOf, enter, keyOn, setUp };
}

describe.skipIf(!process.env.CI && spawnSync("oathtool", ["--version"]).error)("an authenticator app", () => {
  it("is needed once it is set up, also after a new password, and each code works once", async () => {
    const { api, join, joined, isIn, signIn, codeOf, enter, keyOn, setUp } = await withDana();
    const stale = await signIn({ wantsApp: "true" });
    const { key, session } = await setUp();
    expect([await isIn(joined), await isIn(session)]).toEqual([false, true]);
    expect(await isIn(await enter(stale, codeOf(keyOn(stale))))).toBe(false);
    const page = await signIn({ wantsApp: "true" });
    expect([await isIn(page), keyOn(page)]).toEqual([false, undefined]);
    expect(await isIn(await enter(page, codeOf(key)))).toBe(true);
    expect(await isIn(await enter(page, codeOf(key)))).toBe(false);
    const renewed = await join(await api("PATCH", "/v1/staff/Dana", { renew: true }));
    expect([await isIn(renewed), textOf(renewed.body)]).toEqual([false, expect.stringContaining("Enter your code")]);
  });

  it("can be required, and reset", async () => {
    const { api, joined, isIn, signIn, keyOn, setUp } = await withDana();
    expect(await isIn(joined)).toBe(true);
    await api("PUT", "/v1/staff-policy", { requireSecondFactor: true });
    expect([await isIn(joined), await isIn(await signIn())]).toEqual([false, false]);
    const { key, session } = await setUp();
    expect((await api("GET", "/v1/staff")).body.items).toMatchObject([{ hasSecondFactor: true }]);
    await api("PATCH", "/v1/staff/Dana", { resetSecondFactor: true });
    expect([key, undefined]).not.toContain(keyOn(await signIn()));
    await api("PUT", "/v1/staff-policy", { requireSecondFactor: false });
    expect([await isIn(session), await isIn(joined)]).toEqual([false, false]);
    expect(JSON.stringify((await api("GET", "/v1/audit")).body)).toMatch(/second factor reset.*app set up.*required/);
  });

  it("slows guessing, however often the password is given", async () => {
    const { signIn, enter, setUp } = await withDana();
    await setUp();
    const statuses = [];
    for (const code of ["1", "é", "", "4"]) statuses.push((await enter(await signIn(), code)).statusCode);
    expect(statuses).toEqual([401, 401, 401, 429]);
  });
});
