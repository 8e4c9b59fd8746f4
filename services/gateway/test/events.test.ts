/** Following a campaign's events by HTTP. */
import { eventText, partitionOf } from "@empanel/pipeline";
import { expect, it } from "vitest";
import { creation, given, move, planned } from "../../../packages/domain/test/script.ts";
import { startDeployment, TOKEN } from "../../../test/support/one-process.ts";

async function consumer() {
  const clinic = await startDeployment();
  const headers = { authorization: `Bearer ${TOKEN}` };
  return { ...clinic, poll: (query = "") => clinic.app.inject({ url: `/v1/campaigns/c/events${query}`, headers }) };
}

it("gives the lines after a number, nothing at or past the end, and 410 once the campaign is erased", async () => {
  const { api, create, respond, get, poll } = await consumer();
  await create();
  await respond("007", "D1", { with: ["009"] });
  const { sequence } = (await api("POST", "/close")).body;
  const lines = (await poll()).body.split(/(?<=\n)/);
  expect(lines).toHaveLength(sequence);
  expect((await poll(`?after=${JSON.parse(lines[2]).sequence}`)).body).toBe(lines.slice(3).join(""));
  expect((await get("/v1/audit?action=export-events")).items).toMatchObject([
    { detail: "jsonl, after 3" },
    { detail: "jsonl" },
  ]);
  for (const after of [sequence, sequence + 5]) {
    const answer = { statusCode: 200, body: "", headers: { "empanel-sequence": `${sequence}` } };
    expect(await poll(`?after=${after}`)).toMatchObject(answer);
  }
  expect((await get("/v1/audit?action=export-events")).total).toBe(2);
  for (let after = 0; after < sequence; after++)
    expect((await poll(`?after=${after}`)).body).toBe(lines.slice(after).join(""));

  for (const bad of ["", "-1", "1.5", "1e3", "x", "1&after=2", "9".repeat(13)])
    expect((await poll(`?after=${bad}`)).json()).toMatchObject({
      status: 400,
      detail: expect.stringMatching(/^after/),
    });
  await api("DELETE", "");
  expect((await poll(`?after=${sequence}`)).json()).toMatchObject({ status: 410, code: "erased" });
});

it("gives none of a command's events until all are written", async () => {
  const { gateway, poll } = await consumer();
  const { log } = given(creation({ A: 2 }, 2), planned(1, {}), move(["P1", "P2"], "A"));
  const write = (events) =>
    gateway.log.append(
      "events",
      partitionOf("c", gateway.log.partitions),
      events.map((event) => ({ key: "c", value: eventText(event) })),
    );
  const before = log.findIndex(({ event }) => event.type === "moves-started");
  const sequences = async (after: number) =>
    [...(await poll(`?after=${after}`)).body.matchAll(/"sequence":"(\d+)"/g)].map(([, digits]) => Number(digits));
  await gateway.watcher.get("c");
  await write(log.slice(0, -2));
  expect([await sequences(before - 1), (await sequences(0)).length]).toEqual([[before], before]);
  await write(log.slice(-2));
  expect(await sequences(before)).toEqual(log.slice(before).map(({ sequence }) => sequence));
});
