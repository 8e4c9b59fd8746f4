/** Responses for campaigns that are never created. */
import { LIMITS } from "@empanel/domain";
import { commandRecord, listDeadLetters, partitionOf } from "@empanel/pipeline";
import { expect, it } from "vitest";
import { client, clinic } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { empanel, empanelJson, serve, TOKEN } from "../support/cli.ts";
import { healthOf, WELL } from "../support/health.ts";
import { withBackend } from "../support/log.ts";

const DAY_MS = 86_400_000;
const response = (responseId: string) => ({ responseId, patientId: "P1", choices: ["A"] });
const record = (campaignId: string, responseId = "r") => ({
  key: null,
  value: JSON.stringify({ campaignId, ...response(responseId) }),
});

onBothBackends("responses for a campaign that does not exist", (fresh) => {
  it("are shown in the list, the command and the metrics, until it is created", async () => {
    const env = fresh();
    const server = await serve(env);
    const api = client(server.url);
    await api.create(clinic("spring", 1, { A: 1 }));
    await withBackend(env, ({ log }) =>
      log.append("responses", 0, [record("Spring"), record("Spring"), record("Spring", "s"), record("fall")]),
    );
    const largest = [
      { campaignId: "Spring", responses: 2 },
      { campaignId: "fall", responses: 1 },
    ];
    await expect.poll(() => api.get("")).toMatchObject({ total: 1, uncreated: { ids: 2, responses: 3, largest } });
    const listed = await empanel(["campaign", "list"], { EMPANEL_URL: server.url, EMPANEL_ADMIN_TOKEN: TOKEN });
    expect(listed.stderr).toContain("3 responses: Spring (2, probably meant for spring), fall (1).");
    const gauged = async () => {
      const text = await (
        await fetch(`${server.url}/metrics`, { headers: { authorization: `Bearer ${TOKEN}` } })
      ).text();
      return [...text.matchAll(/^empanel_uncreated_responses\S+ (\d+)/gm)].reduce((sum, [, n]) => sum + Number(n), 0);
    };
    await expect.poll(gauged).toBe(3);

    await api.create(clinic("fall", 1, { A: 1 }));
    await expect.poll(() => api.get("")).toMatchObject({ total: 2, uncreated: { ids: 1, responses: 2 } });
    await server.stop();
  });

  it("are capped, also across a restart, and make room again after a week", async () => {
    const env = fresh();
    let server = await serve(env);
    await withBackend(env, async ({ log }) => {
      const ids = Array.from({ length: 20_000 }, (_, n) => `x${n}`).filter(
        (id) => partitionOf(id, log.partitions) === 0,
      );
      const send = (some: string[], responseId: string, atMs = Date.now()) =>
        log.append(
          "commands",
          0,
          some.map((id) =>
            commandRecord(id, { type: "respond", response: response(responseId) }, new Date(atMs).toISOString()),
          ),
        );
      const uncreated = async () => (await client(server.url).get("")).uncreated;
      const cap = LIMITS.uncreatedIds;
      const end = await send(ids.slice(0, cap + 10), "r");
      await expect.poll(() => log.committed("ledger", "commands", 0)).toBe(end);
      await server.stop("SIGKILL");
      server = await serve(env);

      await send([ids[cap + 10], ids[0]], "again");
      await expect.poll(uncreated).toMatchObject({ ids: cap, responses: cap + 1 });
      expect((await listDeadLetters(log)).map(({ reason }) => reason)).toEqual(new Array(11).fill("too-many-waiting"));
      await send([ids[cap]], "r", Date.now() + (LIMITS.uncreatedDays + 1) * DAY_MS);
      await expect.poll(uncreated).toMatchObject({ ids: cap + 1 });
    });
    expect(await healthOf(server)).toMatchObject(WELL);
    await server.stop();
    expect(await empanelJson(["verify"], env)).toMatchObject({ ok: true, waiting: LIMITS.uncreatedIds + 2 });
  });
});
