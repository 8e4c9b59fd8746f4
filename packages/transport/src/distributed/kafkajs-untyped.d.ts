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

declare module "kafkajs/src/protocol/encoder.js" {
  export default class Encoder {
    constructor(initialBytes: number);
    writeInt16(value: number): this;
    writeInt32(value: number): this;
    writeString(value: string | null): this;
    writeBytes(value: Buffer): this;
  }
}

declare module "kafkajs/src/protocol/decoder.js" {
  export default class Decoder {
    constructor(bytes: Buffer);
    readInt16(): number;
    readInt32(): number;
    readInt64(): { toString(): string };
    readString(): string | null;
    readBytes(): Buffer | null;
    forward(bytes: number): void;
  }
}

declare module "kafkajs/src/protocol/requests/fetch/v11/request.js" {
  export default function fetchRequest(fields: object): object;
}

declare module "kafkajs/src/protocol/requests/fetch/v11/response.js" {
  const response: {
    decode(bytes: Buffer): Promise<unknown>;
    /** Throws the partition's error, if it has one. */
    parse(decoded: unknown): Promise<{ responses: { partitions: unknown[] }[] }>;
  };
  export default response;
}

declare module "kafkajs/src/protocol/requests/produce/v7/response.js" {
  const response: object;
  export default response;
}
