/** Which backend to use. Each setting is a flag and a variable, but passwords are variables alone. */
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { wholeBetween } from "@empanel/domain";
import type { BackendConfig, KafkaConfig, RedisConfig } from "@empanel/transport";
import type { Command, Option } from "commander";
import { z } from "zod";
import { checked, commaList, numeric, UsageError } from "../usage.ts";
import { readAuthority, setting, withSettings } from "./setting.ts";

export const DEFAULT_DATA_DIR = ".empanel";
export const DEFAULT_TOPIC_PREFIX = "empanel";
const STRESS_TOPIC_PREFIX = "empanel.stress";
export const HIGHEST_PORT = 65_535;

type Mechanism = NonNullable<KafkaConfig["sasl"]>["mechanism"];

interface BackendOptions {
  data: string;
  kafka?: string;
  redis?: string;
  topicPrefix: string;
  partitions: number;
  replication?: number;
  kafkaTls?: boolean;
  kafkaCaFile?: string;
  kafkaSasl?: Mechanism;
  kafkaUsername?: string;
  redisCaFile?: string;
}

const prefixSchema = z
  .string()
  .regex(/^[\w.-]{1,100}$/, "must be 1 to 100 letters, digits, dots, dashes or underscores");

function switchSetting(flag: string, description: string): Option {
  const schema = z.stringbool({ error: "must be true or false" });
  return setting(`${flag} [yes]`, description).preset("true").argParser(checked(schema));
}

export function withBackend(command: Command): Command {
  return withSettings(command, "Backend:", [
    setting("--data <dir>", "the embedded backend's folder").default(DEFAULT_DATA_DIR),
    setting("--kafka <brokers>", "host:port,... With --redis, use the distributed backend"),
    setting("--redis <url>", "redis://host:port, or rediss:// for TLS"),
    setting("--topic-prefix <prefix>", "what topics and keys start with")
      .default(DEFAULT_TOPIC_PREFIX)
      .argParser(checked(prefixSchema)),
    setting("--partitions <n>", "for new topics")
      .default(8)
      .argParser(numeric(wholeBetween(1, 256))),
    setting("--replication <n>", "for new topics (default: 3, or as many as there are brokers)").argParser(
      numeric(wholeBetween(1, 16)),
    ),
    switchSetting("--kafka-tls", "connect to Kafka by TLS"),
    setting("--kafka-ca-file <file>", "the authority to trust, which implies TLS"),
    setting("--kafka-sasl <mechanism>", "the password is EMPANEL_KAFKA_PASSWORD").choices([
      "plain",
      "scram-sha-256",
      "scram-sha-512",
    ]),
    setting("--kafka-username <name>", "for SASL"),
    setting("--redis-ca-file <file>", "the authority to trust for rediss://"),
    setting("--log-level <level>", "of the JSON log on standard error").choices([
      "debug",
      "info",
      "warn",
      "error",
      "silent",
    ]),
  ]);
}

function kafkaConfig(list: string, options: BackendOptions): KafkaConfig {
  const { topicPrefix: prefix, partitions, replication, kafkaSasl: mechanism, kafkaUsername: username } = options;
  const brokers = commaList(list);
  if (!brokers.every((broker) => Number(/^[\w.-]+:([1-9]\d*)$/.exec(broker)?.[1]) <= HIGHEST_PORT)) {
    throw new UsageError("--kafka (EMPANEL_KAFKA) must be host:port, or several of those with commas between.");
  }
  const password = process.env.EMPANEL_KAFKA_PASSWORD;
  const sasl = mechanism && username && password ? { mechanism, username, password } : undefined;
  if (!sasl && (mechanism || username || password)) {
    throw new UsageError("SASL needs all of EMPANEL_KAFKA_SASL, EMPANEL_KAFKA_USERNAME and EMPANEL_KAFKA_PASSWORD.");
  }
  const tls = options.kafkaTls || options.kafkaCaFile ? { ca: readAuthority(options.kafkaCaFile) } : undefined;
  return { brokers, prefix, partitions, replication, tls, sasl };
}

function redisConfig(address: string, { redisCaFile }: BackendOptions): RedisConfig {
  const url = address.includes("://") ? address : `redis://${address}`;
  // The message does not quote the address, which may hold a password.
  if (!/^rediss?:\/\/./.test(url) || !URL.canParse(url)) {
    throw new UsageError("--redis (EMPANEL_REDIS) must be redis://host:port or rediss://host:port.");
  }
  if (redisCaFile && !url.startsWith("rediss:"))
    throw new UsageError("EMPANEL_REDIS_CA_FILE needs a rediss:// address.");
  return { url, password: process.env.EMPANEL_REDIS_PASSWORD, ca: readAuthority(redisCaFile) };
}

/** Whether the command line itself names a backend. */
export function namesBackend(command: Command): boolean {
  return ["data", "kafka", "redis"].some((name) => command.getOptionValueSource(name) === "cli");
}

const isDefault = (command: Command, name: string): boolean => command.getOptionValueSource(name) === "default";

/**
 * Runs a test in topics of its own, or in a folder that is then removed, unless the user has said where. Kafka's log is
 * cut only from the front, so records that name no campaign would hold up the erasing of all behind them.
 */
export async function apartFromRealData<Result>(command: Command, work: () => Promise<Result>): Promise<Result> {
  const { external, url } = command.opts();
  if (!external && isDefault(command, "topicPrefix"))
    command.setOptionValueWithSource("topicPrefix", STRESS_TOPIC_PREFIX, "implied");
  if (external || url || !isDefault(command, "data") || backendConfigOf(command).kind !== "embedded") return work();
  const folder = await mkdtemp(join(tmpdir(), "empanel-"));
  command.setOptionValueWithSource("data", folder, "implied");
  return work().finally(() => rm(folder, { recursive: true, force: true }));
}

/** A flag wins over a variable, so `--data` gives the embedded backend even where EMPANEL_KAFKA is set. */
export function backendConfigOf(command: Command): BackendConfig {
  const options = command.opts<BackendOptions>();
  const { data, kafka, redis } = options;
  const isFlag = (name: string): boolean => command.getOptionValueSource(name) === "cli";
  if (isFlag("data") && (isFlag("kafka") || isFlag("redis"))) {
    throw new UsageError("Give --data for the embedded backend, or --kafka and --redis, but not both.");
  }
  if (isFlag("data") || (kafka === undefined && redis === undefined))
    return { kind: "embedded", dataDir: resolve(data) };
  if (kafka === undefined || redis === undefined) {
    throw new UsageError("The distributed backend needs both --kafka (EMPANEL_KAFKA) and --redis (EMPANEL_REDIS).");
  }
  return { kind: "distributed", kafka: kafkaConfig(kafka, options), redis: redisConfig(redis, options) };
}
