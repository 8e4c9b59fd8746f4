// The peer of the ledger: the same two hops with kafkajs and acknowledgments from all replicas, and no other work.
import kafkajs from "kafkajs";

const [broker, prefix] = process.argv.slice(2);
const kafka = new kafkajs.Kafka({ brokers: [broker], logLevel: kafkajs.logLevel.NOTHING });
const producer = kafka.producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner });
await producer.connect();

for (const [from, to] of [
  ["commands", "events"],
  ["responses", "commands"],
]) {
  const consumer = kafka.consumer({
    groupId: `${prefix}.bare-${from}`,
    maxBytesPerPartition: 512 * 1024,
    maxWaitTimeInMs: 100,
  });
  await consumer.subscribe({ topic: `${prefix}.${from}`, fromBeginning: true });
  await consumer.run({
    partitionsConsumedConcurrently: 8,
    async eachBatch({ batch: { partition, messages } }) {
      await producer.send({
        topic: `${prefix}.${to}`,
        acks: -1,
        messages: messages.map(({ key, value }) => ({ key, value, partition })),
      });
    },
  });
}
