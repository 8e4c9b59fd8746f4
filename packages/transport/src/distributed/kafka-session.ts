/**
 * A kafkajs client that can be thrown away at once. After any failure its owner opens a new one, which leaves
 * no stale metadata, half-open socket or hidden retry to reason about.
 */
import { connect, isIP, type Socket } from "node:net";
import { connect as connectTls } from "node:tls";
import { decompress as unzstd } from "fzstd";
import kafkajs, { type Broker, type Cluster, type Kafka, type SASLOptions } from "kafkajs";
import snappyCodec from "kafkajs-snappy";
import type { KafkaConfig } from "../ports.ts";

export const READ_COMMITTED = 1;
const GROUP_COORDINATOR = 0;
const CONNECT_LIMIT_MS = 5_000;
const FIRST_RETRY_MS = 50;
const LONGEST_RETRY_MS = 1_000;
const KEEP_ALIVE_MS = 60_000;

/** What kafkajs's types leave out. */
interface BrokerPool {
  /** While a broker has asked a connection to pause, its queue holds requests back. */
  brokers: Record<string, { connectionPool: { pool: { requestQueue: { throttledUntil: number } }[] } }>;
  findConnectedBroker(): Promise<{ findGroupCoordinator(query: object): Promise<{ coordinator: { nodeId: number } }> }>;
}

// Outside producers may use any of Kafka's codecs, and kafkajs has only gzip. Empanel itself compresses nothing.
const { CompressionCodecs, CompressionTypes } = kafkajs;
CompressionCodecs[CompressionTypes.Snappy] = snappyCodec;
CompressionCodecs[CompressionTypes.LZ4] = () => ({
  decompress: async (bytes: Buffer): Promise<Buffer> => (await import("lz4-napi")).decompressFrame(bytes),
});
CompressionCodecs[CompressionTypes.ZSTD] = () => ({
  decompress: (bytes: Buffer): Buffer => Buffer.from(unzstd(bytes)),
});

export interface Session {
  kafka: Kafka;
  leaderOf(topic: string, partition: number): Promise<Broker>;
  coordinatorOf(groupId: string): Promise<Broker>;
  /** When the latest pause that a quota called for ends, or ended. */
  throttledUntilMs(): number;
  discard(): void;
}

export function openSession({ brokers, tls, sasl }: KafkaConfig, { retries = 0 } = {}): Session {
  const sockets = new Set<Socket>();
  let isDiscarded = false;
  const kafka = new kafkajs.Kafka({
    clientId: "empanel",
    brokers,
    ssl: tls && { ...tls },
    sasl: sasl as SASLOptions | undefined,
    logLevel: kafkajs.logLevel.NOTHING,
    connectionTimeout: CONNECT_LIMIT_MS,
    // Each seed broker gets its turn.
    retry: {
      retries: Math.max(retries, brokers.length - 1),
      initialRetryTime: FIRST_RETRY_MS,
      maxRetryTime: LONGEST_RETRY_MS,
    },
    // Enforcing it wakes every connection ten times a second. Callers set their own limits.
    enforceRequestTimeout: false,
    socketFactory: ({ host, port, ssl, onConnect }): Socket => {
      if (isDiscarded) throw new Error("the session is closed");
      const servername = isIP(host) ? undefined : host;
      const socket = ssl
        ? connectTls({ host, port, servername, ...ssl }, onConnect)
        : connect({ host, port }, onConnect);
      sockets.add(socket);
      socket.once("close", () => sockets.delete(socket));
      return socket.setKeepAlive(true, KEEP_ALIVE_MS).setNoDelay(true);
    },
  });
  const cluster: Cluster = kafka.cluster({ isolationLevel: READ_COMMITTED });
  const { brokerPool } = cluster as Cluster & { brokerPool: BrokerPool };
  const known = new Set<string>();

  return {
    kafka,
    async leaderOf(topic, partition): Promise<Broker> {
      if (!known.has(topic)) {
        await cluster.connect();
        await cluster.addTargetTopic(topic);
        known.add(topic);
      }
      const [nodeId] = Object.keys(cluster.findLeaderForPartitions(topic, [partition]));
      return cluster.findBroker({ nodeId });
    },
    async coordinatorOf(groupId): Promise<Broker> {
      await cluster.connect();
      await cluster.refreshMetadataIfNecessary();
      // The cluster's own search hides a broker's reason for refusing.
      const broker = await brokerPool.findConnectedBroker();
      const { coordinator } = await broker.findGroupCoordinator({ groupId, coordinatorType: GROUP_COORDINATOR });
      return cluster.findBroker({ nodeId: `${coordinator.nodeId}` });
    },
    throttledUntilMs(): number {
      const brokers = Object.values(brokerPool.brokers);
      const connections = brokers.flatMap(({ connectionPool }) => connectionPool.pool);
      return Math.max(0, ...connections.map(({ requestQueue }) => requestQueue.throttledUntil));
    },
    discard(): void {
      isDiscarded = true;
      for (const socket of sockets) socket.destroy(new Error("the session is closed"));
    },
  };
}
