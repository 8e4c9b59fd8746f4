/** The notifier's passes over one campaign, on a clock that the test moves. */
import { DAY_MS, HOUR_MS } from "@empanel/domain";
import { expect, it } from "vitest";
import { clinicWith } from "./clinic.ts";

const toAll = (kind: string) => ["ignatius", "jose", "zelda"].map((name) => `${kind} ${name}`);

it("reminds the silent on the schedule's day, and once", async () => {
  const { after, respond } = await clinicWith({ invitations: true, reminderDays: [3] });
  expect(await after(0)).toEqual(toAll("invitations"));
  await respond("011", "D1");
  expect(await after(7 * DAY_MS - 1)).toEqual([]);
  expect(await after(1)).toEqual(["reminders ignatius", "reminders zelda"]);
  expect(await after(2 * DAY_MS)).toEqual([]);
});

it("holds messages through the clinic's quiet hours", async () => {
  const { after } = await clinicWith({ invitations: true }, { quietHours: [20, 8] });
  expect(await after(10 * HOUR_MS)).toEqual([]);
  expect(await after(12 * HOUR_MS - 1)).toEqual([]);
  expect(await after(1)).toEqual(toAll("invitations"));
});

it("sends what waited once the server is back, and gives up after three days", async () => {
  const { after, server, api, get } = await clinicWith({ invitations: true });
  server.isUp = false;
  await after(0);
  server.isUp = true;
  expect(await after(HOUR_MS)).toEqual(toAll("invitations"));
  server.isUp = false;
  await api("POST", "/messages", { kind: "reminders" });
  const givenUp = async () => (await get("/messages")).items.filter(({ failure }) => failure === "gave-up").length;
  await after(3 * DAY_MS);
  expect(await givenUp()).toBe(0);
  // A server that is down is tried with one message at a time, and each is tried twice.
  for (let pass = 0; pass < 6; pass++) await after(HOUR_MS);
  expect(await givenUp()).toBeGreaterThanOrEqual(3);
});

it("holds messages where no time zone is known, and says so", async () => {
  const { after, get, api } = await clinicWith(
    { invitations: true },
    { quietHours: [20, 8], clinic: { name: "Lakeside" } },
  );
  expect(await after(0)).toEqual([]);
  expect((await get("/messages")).heldUp).toContain("time zone is not known");
  await api("PUT", "/clinic", { timeZone: "America/New_York" });
  await api("PUT", "/clinic", { name: "Lakeside" });
  expect(await after(0)).toEqual(toAll("invitations"));
});

it("reminds one whose choice was full", async () => {
  const { after, api, respond } = await clinicWith();
  await api("PATCH", "/providers/D2", { capacity: 1 });
  await respond("013", "D2");
  expect((await respond("011", "D2")).outcome).toBe("unavailable");
  await api("POST", "/messages", { kind: "reminders" });
  expect(await after(0)).toContain("reminders jose");
});
