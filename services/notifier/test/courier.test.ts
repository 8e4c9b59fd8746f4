/** The notifier's passes over one campaign, on a clock that the test moves. */
import { DAY_MS, HOUR_MS } from "@empanel/domain";
import { SendError } from "@empanel/outreach";
import { expect, it } from "vitest";
import { START, startDeployment } from "../../../test/support/one-process.ts";
import { CLINIC } from "../../../test/support/roster.ts";
import { courierFor } from "../src/courier.ts";
import { createPace } from "../src/pacing.ts";

/** The clock starts at 10 in the morning at the clinic. Three of its addresses get mail. */
async function clinicWith(schedule: object, quietHours?: number[]) {
  const started = await startDeployment();
  const { gateway, api, clock } = started;
  const deadline = new Date(Date.parse(START) + 10 * DAY_MS).toISOString();
  await started.create({ clinic: { ...CLINIC, schedule }, keepContacts: true, deadline });
  const server = { isUp: true, got: [] };
  async function send({ contact }, { kind }) {
    if (!server.isUp) throw new SendError("down", "no answer");
    server.got.push(`${kind} ${contact.email.split("@")[0]}`);
  }
  const paces = { email: createPace(1000, gateway.now) };
  const notifier = { ...gateway, channels: { email: { send } }, paces, ways: { email: true }, quietHours };
  const pass = courierFor(notifier, "c", new AbortController().signal);
  /** Gives the mail that goes out. A pass asks for what is due, and the next sends it, once the ledger has caught up. */
  async function after(ms: number): Promise<string[]> {
    clock.ms += ms;
    for (const _ of [1, 2]) {
      await pass();
      await api("PUT", "/switching", { allowed: false });
    }
    return server.got.splice(0).sort();
  }
  return { ...started, server, after };
}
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
  const { after } = await clinicWith({ invitations: true }, [20, 8]);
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
  await after(HOUR_MS);
  expect(await givenUp()).toBeGreaterThan(0);
});
