import { z } from "zod";
import { campaignIdSchema, idSchema, momentSchema } from "../campaign/fields.ts";
import type { CampaignEvent, RecordedEvent } from "../subjects.ts";
import { eventSchemas, nameOnTopic, typeNamed } from "./events.ts";

/** The version of every record that this release writes. */
export const FORMAT_VERSION = 1;

const TYPE_PREFIX = "empanel.";

/** CloudEvents compares sequence numbers within a source, so each campaign is a source of its own. */
export const sourceOf = (campaignId: string): string => `/empanel/campaigns/${campaignId}`;

const envelope = z.object({
  specversion: z.literal("1.0"),
  id: z.string(),
  source: z.string().describe("/empanel/campaigns/ID, or /empanel in what was stored before version 0.2"),
  subject: campaignIdSchema.describe("The campaign's id"),
  time: momentSchema,
  datacontenttype: z.literal("application/json"),
  formatversion: z.literal(FORMAT_VERSION),
  sequence: z
    .string()
    .regex(/^\d{12}$/)
    .describe("1, 2, 3, … within the campaign. Drop a number that you have seen"),
  inputoffset: z.string().regex(/^\d+$/).describe("The offset of the command that the event answers"),
  commandid: idSchema.optional(),
  actor: idSchema.optional().describe("The member of staff, or the program, who sent the command"),
  restoring: z.boolean().optional(),
  more: z.boolean().optional().describe("More events of the same command follow at once"),
});

export type CloudEvent = z.infer<typeof envelope> & { type: string; data: unknown };

const [first, ...others] = Object.entries(eventSchemas).map(([type, data]) =>
  envelope.extend({ type: z.literal(TYPE_PREFIX + type), data }).meta({ title: type }),
);

/** A record on the events topic: CloudEvents 1.0 in JSON. */
export const cloudEventSchema: z.ZodType<CloudEvent> = z.discriminatedUnion("type", [first, ...others]);

export function toCloudEvent(recorded: RecordedEvent): CloudEvent {
  const { campaignId, sequence, event } = recorded;
  return {
    specversion: "1.0",
    id: `${campaignId}/${sequence}`,
    source: recorded.source ?? sourceOf(campaignId),
    type: TYPE_PREFIX + nameOnTopic(event),
    subject: campaignId,
    time: recorded.at,
    datacontenttype: "application/json",
    formatversion: FORMAT_VERSION,
    sequence: String(sequence).padStart(12, "0"),
    inputoffset: String(recorded.input),
    commandid: recorded.commandId,
    actor: recorded.actor,
    restoring: recorded.restoring,
    more: recorded.more,
    data: event.data,
  };
}

export function fromCloudEvent(wire: CloudEvent): RecordedEvent {
  return {
    campaignId: wire.subject,
    sequence: Number(wire.sequence),
    input: Number(wire.inputoffset),
    at: wire.time,
    commandId: wire.commandid,
    actor: wire.actor,
    restoring: wire.restoring,
    more: wire.more,
    source: wire.source === sourceOf(wire.subject) ? undefined : wire.source,
    event: { type: typeNamed(wire.type.slice(TYPE_PREFIX.length)), data: wire.data } as CampaignEvent,
  };
}

export const deadLetterSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  id: z.string().describe("topic/partition/offset: where the record still lies, whole"),
  topic: z.enum(["responses", "commands", "events"]),
  partition: z.int(),
  offset: z.int(),
  at: momentSchema,
  reason: z.enum(["empty", "too-large", "too-deep", "not-json", "invalid", "too-many-waiting", "campaign-restoring"]),
  detail: z.string().describe("Names fields and rules, and never quotes the record"),
  bytes: z.int(),
});
export type DeadLetter = z.infer<typeof deadLetterSchema>;
