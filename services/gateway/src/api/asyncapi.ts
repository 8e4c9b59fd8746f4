import { addressedResponseSchema, cloudEventSchema, deadLetterSchema } from "@empanel/domain";
import { z } from "zod";

/** The topics that outsiders use. The commands topic is the services' own. */
const CHANNELS = [
  {
    name: "responses",
    action: "receive",
    schema: addressedResponseSchema,
    description: "Patients' responses, with any key or none",
  },
  {
    name: "events",
    action: "send",
    schema: cloudEventSchema,
    description: "All that the ledger decides, keyed by campaign, at least once",
  },
  {
    name: "dead-letters",
    action: "send",
    schema: deadLetterSchema,
    description: "Where each bad record lies, and why it is bad",
  },
];

export function asyncApiDocument(topicPrefix: string, version: string): object {
  const channels = CHANNELS.map(({ name, schema, description }) => {
    const payload = z.toJSONSchema(schema, { io: "input", target: "draft-7" });
    return [name, { address: `${topicPrefix}.${name}`, description, messages: { record: { payload } } }];
  });
  const operations = CHANNELS.map(({ name, action }) => [
    `${action}-${name}`,
    { action, channel: { $ref: `#/channels/${name}` } },
  ]);
  return {
    asyncapi: "3.0.0",
    info: { title: "Empanel", version },
    defaultContentType: "application/json",
    channels: Object.fromEntries(channels),
    operations: Object.fromEntries(operations),
  };
}
