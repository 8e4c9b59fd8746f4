declare module "kafkajs-snappy" {
  export default function snappyCodec(): unknown;
}

declare module "kafkajs/src/consumer/batch.js" {
  /** One partition's part of a fetch. `messages` leaves out aborted records and transaction markers. */
  export default class FetchedBatch {
    constructor(topic: string, fetchedOffset: string, partitionData: unknown);
    messages: { offset: string; key: Buffer | null; value: Buffer | null }[];
    rawMessages: { batchContext: { firstOffset: string; lastOffsetDelta: number } }[];
  }
}
