/** `npm run stack -- up` and `down`. Kafka's data stays in `.stack/` until that folder is deleted. */
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { missingPrograms, startKafka, startRedis } from "./servers.ts";

interface Stack {
  kafka: string;
  redis: string;
  processes: { pid: number; mark: string }[];
}

const folder = resolve(".stack");
const stateFile = resolve(folder, "running.json");
const recorded: Stack | undefined = existsSync(stateFile) ? JSON.parse(readFileSync(stateFile, "utf8")) : undefined;

/** A process id may have been reused since, so the command line must still show the mark. */
function isAlive({ pid, mark }: Stack["processes"][number]): boolean {
  return spawnSync("ps", ["-ww", "-p", `${pid}`, "-o", "args="], { encoding: "utf8" }).stdout?.includes(mark) ?? false;
}

async function down(): Promise<void> {
  const processes = recorded?.processes ?? [];
  for (const { pid } of processes.filter(isAlive)) process.kill(pid, "SIGTERM");
  for (let tries = 0; tries < 150 && processes.some(isAlive); tries++) await sleep(200);
  for (const { pid } of processes.filter(isAlive)) process.kill(pid, "SIGKILL");
  rmSync(stateFile, { force: true });
}

async function up(): Promise<Stack> {
  if (recorded?.processes.every(isAlive)) return recorded;
  const missing = missingPrograms();
  if (missing.length > 0) throw new Error(`Install ${missing.join(" and ")}, or use docker-compose.yml.`);
  await down();
  const redis = await startRedis({ folder, port: 6379, detached: true });
  const kafka = await startKafka({ folder, port: 9092, detached: true }).catch(async (error: unknown) => {
    process.kill(Number(redis.pid()));
    throw error;
  });
  const processes = [
    { pid: Number(redis.pid()), mark: `:${redis.port}` },
    { pid: Number(kafka.nodes[0].pid()), mark: folder },
  ];
  const stack = { kafka: kafka.brokers.join(","), redis: redis.url, processes };
  writeFileSync(stateFile, JSON.stringify(stack));
  return stack;
}

try {
  if (process.argv[2] === "up") {
    const { kafka, redis } = await up();
    console.log(`EMPANEL_KAFKA=${kafka}\nEMPANEL_REDIS=${redis}`);
  } else if (process.argv[2] === "down") {
    await down();
  } else {
    console.error("Usage: npm run stack -- up|down");
    process.exitCode = 2;
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
