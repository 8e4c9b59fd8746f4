/** What an ongoing campaign does with nobody asking, as its clock moves. */
import { DAY_MS, isoTime } from "@empanel/domain";
import { expect, test } from "vitest";
import { idsOf, startPanels } from "../../../test/support/panels.ts";

const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { interval: 10, timeout: 20_000 });

async function start(fields = {}) {
  const started = await startPanels({ ongoing: { placeAfterDays: 7 }, ...fields });
  const { gateway, clock } = started;
  /** Until the publisher has nothing left to do: its prices are the last event, and allow for all before. */
  const rest = () =>
    eventually(async () => {
      const { sequence, pricing } = await gateway.watcher.latest("c");
      return pricing?.basis === sequence - 1 && !(Date.parse(pricing.dueAt) <= clock.ms);
    }).toBe(true);
  async function pass(days: number) {
    await rest();
    clock.ms += days * DAY_MS;
    await rest();
  }
  const inDays = (days: number) => isoTime(clock.ms + days * DAY_MS);
  return { ...started, rest, pass, inDays };
}

const onlyWith = (providerId: string, quality = 0.5) => ({ pairs: [{ providerId, quality }] });

test("each new patient is placed after their own days, which staff can change", async () => {
  const { api, arrive, pass, rest, providerOf } = await start();
  await arrive("n0");
  await pass(3);
  await arrive("n1");
  await pass(3.9);
  expect(await providerOf("n0")).toBeFalsy();
  await pass(0.1);
  expect([await providerOf("n0"), await providerOf("n1")].map(Boolean)).toEqual([true, false]);
  await api("PUT", "/ongoing", { placeAfterDays: 2 });
  await rest();
  expect(await providerOf("n1")).toBeTruthy();
});

test("a place that frees up goes to the priority, then to who is due, then to who has waited longer", async () => {
  const { api, arrive, pass, rest, providerOf } = await start();
  await arrive("old", onlyWith("B", 0.1));
  await pass(2);
  await arrive("due", onlyWith("B", 0.5));
  await pass(8);
  await arrive("fresh", onlyWith("B", 0.9));
  await arrive("urgent", { ...onlyWith("B"), priority: 2 });
  async function afterOneMore() {
    await api("PATCH", "/providers/B", { add: 1 });
    await rest();
    const ids = ["old", "due", "fresh", "urgent"];
    const providers = await Promise.all(ids.map(providerOf));
    return ids.filter((_, at) => providers[at]);
  }
  expect(await afterOneMore()).toEqual([]);
  expect(await afterOneMore()).toEqual(["old"]);
  expect(await afterOneMore()).toEqual(["old", "due"]);
  expect(await afterOneMore()).toEqual(["old", "due"]);
});

test("a ramp rises on its days, and one who waited is placed with the first step", async () => {
  const { api, get, arrive, pass, inDays, providerOf } = await start();
  const capacity = async () => (await get("/panels")).items.find(({ providerId }) => providerId === "B").capacity;
  for (const days of [10, 20, 30]) await api("PATCH", "/providers/B", { capacity: days, startsAt: inDays(days) });
  await arrive("n0", onlyWith("B"));
  await pass(9);
  expect([await capacity(), await providerOf("n0")].map((value) => value ?? null)).toEqual([4, null]);
  await pass(1);
  expect([await capacity(), await providerOf("n0")]).toEqual([10, "B"]);
  await pass(50);
  expect(await capacity()).toBe(30);
});

test("a leave's silent get cover at its deadline, and go back at its end as that was last set", async () => {
  const { api, ask, pass, inDays, sizes, cohort } = await start();
  expect((await ask("leave", "B", { deadline: inDays(10), until: inDays(30) })).status).toBe(200);
  await pass(9);
  expect(await sizes()).toMatchObject({ B: 0, C: 2, D: 0 });
  await pass(1);
  const { C, D } = await sizes();
  expect([C + D, (await cohort("leave")).stage]).toEqual([6, "round-ended"]);
  const { status } = await api("PUT", "/cohorts/leave/until", { until: inDays(40) });
  expect(status).toBe(200);
  await pass(39);
  expect((await sizes()).B).toBe(0);
  await pass(1);
  expect(await sizes()).toEqual({ A: 10, B: 4, C: 2, D: 0 });
});

test("placing one cohort gives its patients the last places before equals who can still wait", async () => {
  const { api, arrive, ask, pass, sizes } = await start();
  await api("PATCH", "/providers/C", { capacity: 2 });
  await api("PATCH", "/providers/D", { capacity: 4 });
  for (const id of ["n0", "n1"]) await arrive(id, onlyWith("D", 0.99));
  await pass(2);
  await ask("departure", "B");
  expect((await api("POST", "/place-rest", { cohort: "departure" })).body).toMatchObject({ placed: 4, unplaced: [] });
  expect((await sizes()).D).toBe(4);
});

test("menus, previews and timers all spare a provider whom later patients will need", async () => {
  const { api, get, arrive, pass, rest, providerOf } = await start({ menuSize: 1 });
  for (const id of idsOf("p", 6)) await arrive(id, onlyWith("C"));
  await api("POST", "/place-rest", {});
  const pairs = [...onlyWith("C", 0.8).pairs, ...onlyWith("D", 0.6).pairs];
  await arrive("n0", { pairs });
  const { previewId, placements } = (await api("POST", "/place-rest", { preview: true })).body;
  await rest();
  expect([(await get("/patients/n0")).menu, placements]).toEqual([["D"], [{ patientId: "n0", providerId: "D" }]]);
  await api("PUT", "/ongoing", { placeAfterDays: 6 });
  await pass(5);
  expect((await api("POST", "/place-rest", { previewId })).body.placed).toBe(1);
  await arrive("n1", { pairs });
  await pass(6);
  expect(await providerOf("n1")).toBe("D");
});
