/** Holds this commit to what the release 34af42c stored. Never change the fixtures. */
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { client } from "../support/api.ts";
import { onBothBackends } from "../support/backends.ts";
import { empanelJson, ROOT, serve } from "../support/cli.ts";
import { loadKafka } from "./kafka-dump.ts";

const FIXTURE = join(ROOT, "test/fixtures/release-34af42c");
const read = (name: string) => readFileSync(join(FIXTURE, name));

onBothBackends("what the release left in mid-round", (fresh, isKafka) => {
  it("opens whole, and carries on with its links, deadlines and drafts", async () => {
    const env = fresh();
    if (isKafka) await loadKafka(env, JSON.parse(gunzipSync(read("kafka.json.gz")).toString()));
    else cpSync(join(FIXTURE, "data"), env.EMPANEL_DATA, { recursive: true });
    const { responses, links, seen } = JSON.parse(read(`seen-${isKafka ? "kafka" : "embedded"}.json`).toString());
    const server = await serve(env);
    const api = client(server.url);

    for (const [path, body] of Object.entries(seen)) expect(await api.get(path), path).toMatchObject(body);
    for (const { responseId, patientId, choices, answer } of responses)
      expect(await api.respond("spring", patientId, choices, responseId), responseId).toEqual(answer);
    await expect
      .poll(async () => (await api.get("")).items.map(({ id }) => id))
      .toEqual(["overdue", "autumn", "spring"]);

    const page = await (await fetch(server.url + links.P7)).text();
    const body = new URLSearchParams({ nonce: /name="nonce" value="([^"]+)"/.exec(page)[1], choice: "B" });
    expect((await fetch(server.url + links.P7, { method: "POST", body })).status).toBe(200);
    expect((await api.get("/spring/assignments")).items).toContainEqual(
      expect.objectContaining({ patientId: "P7", providerId: "B" }),
    );

    await api.reach("overdue", "round-ended");
    await api.call("POST", "/autumn/publish");
    expect(await api.respond("autumn", "P1", ["A"], "early")).toEqual({ outcome: "matched", providerId: "A" });
    await server.stop();
    expect(await empanelJson(["verify"], env)).toMatchObject({ ok: true, campaigns: 3 });
  });
});
