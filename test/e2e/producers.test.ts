/** Responses from other people's Kafka clients, and records that are no responses at all. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, it } from "vitest";
import { kafkaClassPath } from "../../infra/stack/servers.ts";
import { client, clinic } from "../support/api.ts";
import { servers } from "../support/backends.ts";
import {
  distributed,
  type Env,
  empanel,
  empanelJson,
  launch,
  newFolder,
  ROOT,
  type Served,
  serve,
} from "../support/cli.ts";

const CODECS = ["none", "gzip", "snappy", "lz4", "zstd"];
const response = (responseId: string, more = {}) =>
  JSON.stringify({ campaignId: "c", responseId, patientId: "P1", choices: [], ...more });

describe.skipIf(!servers)("outside producers", () => {
  let env: Env;
  let server: Served;
  let topic: string;
  beforeAll(async () => {
    env = distributed(servers);
    topic = `${env.EMPANEL_TOPIC_PREFIX}.responses`;
    server = await serve(env);
    await client(server.url).create(clinic("c", 1, { A: 1 }));
  });
  afterAll(() => server.stop());

  const decided = async (start: string) =>
    (await client(server.url).get("/c/patients/P1")).history
      .map(({ responseId = "" }) => responseId)
      .filter((id) => id.startsWith(start))
      .sort();

  async function kcat(input: string | Buffer, ...args: string[]): Promise<void> {
    const { child, ended } = launch(["kcat", "-P", "-b", servers.kafka, "-t", topic, ...args]);
    child.stdin.end(input);
    expect(await ended).toMatchObject({ status: 0 });
  }

  it.skipIf(!inject("hasKcat")).each(CODECS)("kcat works with %s, with keys and without", async (codec) => {
    const ids = Array.from({ length: 1000 }, (_, n) => `kcat-${codec}-${n}`);
    await kcat(
      ids.map((id, n) => `${n % 2 ? `key${n}\t` : ""}${response(id)}\n`).join(""),
      "-K",
      "\t",
      "-X",
      `compression.codec=${codec}`,
    );
    await expect.poll(() => decided(`kcat-${codec}-`)).toEqual(ids.sort());
  });

  it.skipIf(!inject("hasLocalServers"))(
    "Java's producer works with each codec, and what it aborts is ignored",
    async () => {
      const source = join(ROOT, "test/e2e/Producer.java");
      const java = await launch([
        "java",
        "-XX:TieredStopAtLevel=1",
        "-cp",
        kafkaClassPath(),
        source,
        servers.kafka,
        topic,
      ]).ended;
      expect(java.status, java.stderr).toBe(0);
      await expect.poll(async () => (await decided("java-")).length).toBe(300 * CODECS.length);
      await expect.poll(() => empanelJson(["verify"], env), { interval: 500 }).toMatchObject({ ok: true, unread: 0 });
      expect([await decided("committed"), await decided("aborted")]).toEqual([["committed-1", "committed-2"], []]);
    },
  );

  it.skipIf(!inject("hasKcat"))("bad records reach the dead letters, which can be listed and sent again", async () => {
    const deep = response("deep").replace("}", `,"x":${"[".repeat(20_000)}${"]".repeat(20_000)}}`);
    const bad = [
      "k\t",
      "k\t\xff\xfe\x01",
      `k\t${response("big", { pad: "x".repeat(900_000) })}`,
      `k\t${deep}`,
      `k\t${response("typo", { choices: "Jane" })}`,
    ];
    await kcat(Buffer.from([...bad, `k\t${response("behind")}\n`].join("\n"), "latin1"), "-K", "\t", "-Z");
    await expect.poll(() => decided("behind")).toEqual(["behind"]);
    const list = async () => (await empanelJson(["dead-letters", "list"], env)).deadLetters;
    await expect
      .poll(async () => (await list()).map(({ reason }) => reason))
      .toEqual(["empty", "not-json", "too-large", "too-deep", "invalid"]);
    const letters = await list();
    expect(JSON.stringify(letters) + server.output.stderr).not.toContain("Jane");

    const { stdout } = await empanel(["dead-letters", "show", letters[4].id], env);
    const mended = join(newFolder(), "mended.json");
    writeFileSync(mended, stdout.replace('"Jane"', "[]").replace('"P1"', '"P\n1"'));
    expect(await empanel(["dead-letters", "resend", letters[4].id, "--with", mended], env)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("not JSON"),
    });
    writeFileSync(mended, stdout.replace('"Jane"', "[]"));
    await empanelJson(["dead-letters", "resend", letters[4].id, "--with", mended], env);
    await expect.poll(() => decided("typo")).toEqual(["typo"]);
    await empanelJson(["dead-letters", "resend", letters[0].id], env);
    await expect.poll(list).toHaveLength(6);
  });
});
