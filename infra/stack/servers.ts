/** A real Apache Kafka and a real Redis as local processes, on loopback. */
import { execFile, spawnSync } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { freePort, isInstalled, type Server, server } from "./process.ts";

const POM = fileURLToPath(new URL("pom.xml", import.meta.url));
const JARS = join(
  process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"),
  "empanel",
  `kafka-${createHash("sha256").update(readFileSync(POM)).digest("hex").slice(0, 12)}`,
);
const QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

/** The programs that local servers need and this machine lacks. */
export function missingPrograms(): string[] {
  const java = spawnSync("java", ["-version"], { encoding: "utf8" });
  return [
    Number(/version "(\d+)/.exec(java.stderr ?? "")?.[1]) >= 17 ? [] : ["Java 17 or later"],
    existsSync(JARS) || isInstalled("mvn", "--version") ? [] : ["Maven"],
    isInstalled("redis-server", "--version") ? [] : ["redis-server"],
  ].flat();
}

/** Kafka's class path. The first call fetches the jars from Maven Central. */
export function kafkaClassPath(): string {
  if (!existsSync(JARS)) {
    console.error("Fetching Kafka's jars with Maven. This happens once.");
    const partial = `${JARS}.${process.pid}`;
    const goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";
    const maven = spawnSync(
      "mvn",
      ["-B", "-q", "-f", POM, goal, "-DincludeScope=runtime", `-DoutputDirectory=${partial}`],
      {
        stdio: ["ignore", 2, 2],
      },
    );
    if (maven.status !== 0) throw new Error("Maven could not fetch Kafka's jars.");
    if (existsSync(JARS)) rmSync(partial, { recursive: true });
    else renameSync(partial, JARS);
  }
  return join(JARS, "*");
}

interface ServerOptions {
  folder: string;
  /** Taken if it is free. */
  port?: number;
  /** Whether the server outlives this process. */
  detached?: boolean;
}

interface KafkaOptions extends ServerOptions {
  nodes?: number;
  /** Settings that replace or add to the usual ones. */
  properties?: (ports: { broker: number; controller: number }, node: number) => Record<string, string | number>;
  formatArgs?: string[];
  /** Leaves out Java's optimizing compiler, whose work pays only under a long and heavy load. */
  isLightlyUsed?: boolean;
}

export async function startKafka(options: KafkaOptions): Promise<{ brokers: string[]; nodes: Server[] }> {
  const { folder, nodes: count = 1, detached = false } = options;
  const java = [
    "-Xmx768m",
    "-XX:+UseSerialGC",
    "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
    "-cp",
    kafkaClassPath(),
  ];
  const ports: { broker: number; controller: number }[] = [];
  while (ports.length < count) ports.push({ broker: await freePort(options.port), controller: await freePort() });
  const clusterId = `E${randomBytes(16).toString("base64url").slice(1)}`;
  mkdirSync(folder, { recursive: true });

  const nodes = await Promise.all(
    ports.map(async (port, node) => {
      const properties = {
        "process.roles": "broker,controller",
        "node.id": node,
        "controller.quorum.voters": ports.map(({ controller }, id) => `${id}@127.0.0.1:${controller}`).join(","),
        listeners: `PLAINTEXT://127.0.0.1:${port.broker},CONTROLLER://127.0.0.1:${port.controller}`,
        "controller.listener.names": "CONTROLLER",
        "log.dirs": join(folder, `kafka-${node}`),
        "auto.create.topics.enable": "false",
        "group.initial.rebalance.delay.ms": 0,
        "offsets.topic.num.partitions": 3,
        "offsets.topic.replication.factor": count,
        "transaction.state.log.num.partitions": 3,
        "transaction.state.log.replication.factor": count,
        "transaction.state.log.min.isr": Math.min(2, count),
        ...options.properties?.(port, node),
      };
      const file = join(folder, `kafka-${node}.properties`);
      writeFileSync(
        file,
        Object.entries(properties)
          .map(([name, value]) => `${name}=${value}\n`)
          .join(""),
      );
      if (!existsSync(join(properties["log.dirs"], "meta.properties"))) {
        const format = [
          "kafka.tools.StorageTool",
          "format",
          "-t",
          clusterId,
          "-c",
          file,
          ...(options.formatArgs ?? []),
        ];
        await promisify(execFile)("java", [QUICK_COMPILER, ...java, ...format]);
      }
      const broker = [...(options.isLightlyUsed ? [QUICK_COMPILER] : []), ...java, "kafka.Kafka", file];
      return server("java", broker, port.broker, join(folder, `kafka-${node}.log`), detached);
    }),
  );
  await Promise.all(nodes.map((node) => node.start())).catch(async (error: unknown) => {
    await Promise.all(nodes.map((node) => node.kill()));
    throw error;
  });
  return { brokers: ports.map(({ broker }) => `127.0.0.1:${broker}`), nodes };
}

/** Redis keeps nothing on disk here, since all that it holds can be rebuilt from the log. */
export async function startRedis(
  options: ServerOptions & { args?: (port: number) => string[] },
): Promise<Server & { url: string; port: number }> {
  const port = await freePort(options.port);
  mkdirSync(options.folder, { recursive: true });
  const args = ["--port", `${port}`, "--bind", "127.0.0.1", "--dir", options.folder, "--save", ""];
  args.push("--maxmemory-policy", "noeviction", ...(options.args?.(port) ?? []));
  const redis = server("redis-server", args, port, join(options.folder, "redis.log"), options.detached ?? false);
  await redis.start();
  return { ...redis, port, url: `redis://127.0.0.1:${port}` };
}
