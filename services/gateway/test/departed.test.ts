import { searchTrail } from "@empanel/campaigns";
import { eraseDeparted } from "@empanel/campaigns/messages";
import { DAY_MS } from "@empanel/domain";
import { wayTo } from "@empanel/outreach";
import { expect, it, vi } from "vitest";
import { startPanels } from "../../../test/support/panels.ts";

const DAYS = 30;
const home = (email: string, optOut: string[] = []) => ({ name: "Pat Lee", email, address: ["1 Elm St"], optOut });
const ward = (guardianId: string) => ({ householdId: `of-${guardianId}`, isChild: true, guardianId });

async function start() {
  const started = await startPanels(
    { keepContacts: true },
    {
      a0: { householdId: "of-a0", contact: home("lee@example.org", ["email"]) },
      b0: { ...ward("a0"), contact: home("lee@example.org") },
      a1: { householdId: "of-a1", contact: home("kim@example.org") },
      b1: { ...ward("a1"), contact: { name: "Kid Kim" } },
      b2: { ...ward("a1"), contact: home("kim@example.org") },
      a2: { contact: home("roy@example.org") },
    },
  );
  const { api, get, gateway } = started;
  const contacts = () => gateway.directory.contactsOf("c");
  return {
    ...started,
    contacts,
    async withdraw(...ids: string[]) {
      for (const id of ids) expect((await api("DELETE", `/patients/${id}`)).status).toBe(200);
    },
    async erase() {
      await get();
      await expect.poll(async () => (await get("/v1/campaigns")).items.length).toBe(1);
      return eraseDeparted(gateway, DAYS);
    },
    trail: async () => (await searchTrail(gateway.trail, { action: "erase-departed" })).map((one) => one.patientIds),
  };
}

it("erases a patient's details the set days after they left, once, and again if a backup brings them back", async () => {
  const { api, gateway, clock, contacts, withdraw, erase, trail } = await start();
  await withdraw("a0", "a2");
  clock.ms += DAY_MS;
  await withdraw("a1");
  await api("POST", "/patients/a2/reinstate");
  const backup = await gateway.directory.save("c");
  clock.ms += (DAYS - 1) * DAY_MS - 1;
  expect(await erase()).toBe(0);
  clock.ms++;
  expect(await erase()).toBe(1);
  const after = await contacts();
  expect(["a0", "a1", "a2"].map((id) => after.get(id)?.name)).toEqual([undefined, "Pat Lee", "Pat Lee"]);
  expect((await api("POST", "/search", { text: "a0" })).body.items[0].contact).toBeUndefined();

  const write = vi.spyOn(gateway.vault, "write");
  expect(await erase()).toBe(0);
  expect(write).not.toHaveBeenCalled();
  expect(await trail()).toEqual([["a0"]]);

  await gateway.directory.restore("c", backup, []);
  expect(await erase()).toBe(1);
  expect((await contacts()).get("a0")).toBeUndefined();
});

it("leaves a guardian's children reachable or on the list to call, and still bound by the guardian's refusal", async () => {
  const { get, ask, gateway, clock, contacts, withdraw, erase } = await start();
  await withdraw("a0", "a1");
  clock.ms += DAYS * DAY_MS;
  expect(await erase()).toBe(2);
  await ask("departure", "B");
  const [campaign, left] = [await gateway.watcher.latest("c"), await contacts()];
  const wayOf = (id: string) =>
    wayTo(campaign, left, campaign.patients[campaign.patientIndex.get(id)], { email: true, webhook: false });
  expect(["b0", "b1", "b2"].map(wayOf)).toEqual([
    { failure: "opted-out" },
    { failure: "no-address" },
    { channel: "email" },
  ]);
  expect((await get("/calls")).items.map(({ patientId }) => patientId)).toContain("b1");
});
