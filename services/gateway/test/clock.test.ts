/** What runs out with time. */
import { DAY_MS } from "@empanel/domain";
import { expect, it } from "vitest";
import { startDeployment } from "../../../test/support/one-process.ts";

it("ends a session that has been idle", async () => {
  const { create, signIn, clock } = await startDeployment();
  await create();
  const browser = await signIn();
  clock.ms += 29 * 60_000;
  expect((await browser.open("")).statusCode).toBe(200);
  clock.ms += 2 * 60_000;
  expect((await browser.open("")).headers.location).toBe("/login");
});

it("ends an invitation to staff after a week", async () => {
  const { api, app, clock } = await startDeployment();
  const { pathname } = new URL(
    (await api("POST", "/v1/staff", { name: "Dana", role: "viewer", invite: true })).body.link,
  );
  clock.ms += 7 * DAY_MS - 1;
  expect((await app.inject(pathname)).statusCode).toBe(200);
  clock.ms += 1;
  expect((await app.inject(pathname)).statusCode).toBe(410);
});

it("keeps a patient's link for its days after the close, and no longer", async () => {
  const { create, api, get, app, clock } = await startDeployment();
  await create();
  const { pathname } = new URL((await get("/invitations")).items[0].link);
  clock.ms += 100 * DAY_MS;
  await api("POST", "/close");
  clock.ms += 30 * DAY_MS - 1;
  expect((await app.inject(pathname)).statusCode).toBe(200);
  clock.ms += 1;
  expect((await app.inject(pathname)).statusCode).toBe(410);
});
