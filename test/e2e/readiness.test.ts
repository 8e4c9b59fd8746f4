/** A process works, or says that it is not ready and why: with a real Redis in trouble, and a real disk that is full. */
import { spawnSync } from "node:child_process";
import { existsSync, rmSync, writeFileSync } from "node:fs";
import { Redis } from "ioredis";
import { describe, expect, inject, it, onTestFinished } from "vitest";
import { freePort } from "../../infra/stack/process.ts";
import { startRedis } from "../../infra/stack/servers.ts";
import { client, clinic } from "../support/api.ts";
import { servers } from "../support/backends.ts";
import { distributed, EMPANEL, embedded, newFolder, serve } from "../support/cli.ts";
import { healthOf, WELL } from "../support/health.ts";

async function ownRedis(args: string[] = []) {
  const server = await startRedis({ folder: newFolder(), args: () => args });
  const redis = new Redis(server.url);
  onTestFinished(async () => {
    redis.disconnect();
    await server.kill();
  });
  return { ...server, redis };
}

describe.skipIf(!inject("hasLocalServers"))("Redis", () => {
  it("serves as a cluster, entered by a node that holds none of the keys", async () => {
    const busPorts = [await freePort(), await freePort()];
    const [entry, holder] = await Promise.all(
      busPorts.map((port) => ownRedis(["--cluster-enabled", "yes", "--cluster-port", `${port}`])),
    );
    await holder.redis.call("cluster", "addslotsrange", 0, 16383);
    await entry.redis.call("cluster", "meet", "127.0.0.1", holder.port, busPorts[1]);
    for (const { redis } of [entry, holder])
      await expect.poll(() => redis.cluster("INFO")).toContain("cluster_state:ok");
    const server = await serve(distributed({ kafka: servers.kafka, redis: entry.url }, 1));
    const api = client(server.url);
    await api.create(clinic("c", 2, { A: 1 }));
    await expect.poll(() => api.get("")).toMatchObject({ items: [{ id: "c" }] });
    expect(await healthOf(server)).toMatchObject(WELL);
    await holder.kill();
    await expect.poll(() => healthOf(server)).toMatchObject({ ready: false, faults: ["store"] });
    await holder.start();
    await api.create(clinic("d", 2, { A: 1 }));
    await expect.poll(() => healthOf(server)).toMatchObject(WELL);
    expect(await server.stop()).toBe(0);
  });

  it("makes the services that need it unready while it refuses writes, and leaves a gateway ready", async () => {
    const { url, redis } = await ownRedis();
    const env = distributed({ kafka: servers.kafka, redis: url }, 1);
    const [workers, door] = await Promise.all([
      serve(env, ["--only", "menu-publisher,metrics"]),
      serve(env, ["--only", "gateway,availability-ledger"]),
    ]);
    const troubles = [
      ["out of memory", ["config", "set", "maxmemory", "1"], ["config", "set", "maxmemory", "0"]],
      ["NOREPLICAS", ["config", "set", "min-replicas-to-write", "1"], ["config", "set", "min-replicas-to-write", "0"]],
      ["Let its user", ["acl", "setuser", "default", "-@scripting"], ["acl", "setuser", "default", "+@all"]],
    ];
    for (const [cause, harm, mend] of troubles) {
      await redis.call(...harm);
      await expect
        .poll(() => healthOf(workers))
        .toEqual({ ready: false, faults: ["store"], log: expect.stringContaining(cause) });
      expect(await healthOf(door)).toMatchObject({ ready: true, faults: ["store"] });
      await redis.call(...mend);
      await expect.poll(() => healthOf(workers)).toMatchObject(WELL);
    }
    await client(door.url).create(clinic("c", 2, { A: 1 }));
    await redis.call("acl", "setuser", "default", "-xadd");
    await client(door.url).call("POST", "", clinic("d", 2, { A: 1 }));
    await expect
      .poll(() => healthOf(workers), { message: "a right that only the queue needs" })
      .toMatchObject({ ready: false, faults: ["store"] });
    await Promise.all([workers.stop(), door.stop()]);
  });
});

const onSmallDisk = (folder: string) => [
  "unshare",
  "-rm",
  "sh",
  "-c",
  'mount -t tmpfs -o size=16m none "$0" && exec "$@"',
  folder,
];
const [unshare, ...mounting] = onSmallDisk(newFolder());

it.skipIf(spawnSync(unshare, [...mounting, "true"]).status !== 0)(
  "is unready on a full disk, even when idle, and goes on once there is room",
  async () => {
    const env = embedded();
    const server = await serve(env, [], [...onSmallDisk(env.EMPANEL_DATA), process.execPath, EMPANEL]);
    const api = client(server.url);
    // Its responses go to the log with no entry in the audit trail, which would fail first.
    await api.create(clinic("c", 2, { A: 1 }, { synthetic: true }));
    const filler = `/proc/${server.child.pid}/root${env.EMPANEL_DATA}/filler`;
    expect(() => writeFileSync(filler, Buffer.alloc(2 ** 24))).toThrow("ENOSPC");
    await expect
      .poll(() => healthOf(server))
      .toEqual({ ready: false, faults: expect.arrayContaining(["disk"]), log: expect.stringContaining("is full") });
    expect(await api.respond("c", "P1", ["A"], "again")).toMatchObject({ status: 503 });
    expect((await healthOf(server)).faults).toContain("log-write");
    rmSync(filler);
    await expect.poll(() => healthOf(server)).toMatchObject(WELL);
    expect(await api.respond("c", "P1", ["A"], "again")).toMatchObject({ outcome: "matched" });
    await server.stop();
  },
);

it.skipIf(!existsSync("/dev/full"))("serves while its own log cannot be written", async () => {
  const toFullDisk = ["sh", "-c", 'exec "$@" 2>/dev/full', "sh", process.execPath, EMPANEL];
  const server = await serve(embedded(), ["--log-level", "debug"], toFullDisk);
  const api = client(server.url);
  await api.create(clinic("c", 2, { A: 1 }));
  expect(await api.respond("c", "P1", ["A"])).toMatchObject({ outcome: "matched" });
  expect((await fetch(`${server.url}/login`)).status).toBe(200);
  expect(await server.stop()).toBe(0);
});
