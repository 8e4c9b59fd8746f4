/** What the ledger knows of one patient's messages. It never knows an address. */
import { z } from "zod";
import { cohortNameSchema } from "../campaign/fields.ts";

export const MESSAGE_KINDS = ["invitations", "reminders", "results"] as const;
export const messageKindSchema = z.enum(MESSAGE_KINDS);
export type MessageKind = z.infer<typeof messageKindSchema>;

export const failureSchema = z.enum(["no-address", "opted-out", "refused", "gave-up", "undelivered"]);
export type Failure = z.infer<typeof failureSchema>;

export const messageRequestSchema = z.object({
  kind: messageKindSchema,
  cohort: cohortNameSchema.optional(),
  scheduled: z.boolean().optional().describe("The clinic's schedule asked, and no person"),
});
export type MessageRequest = z.infer<typeof messageRequestSchema>;

export const channelSchema = z.enum(["email", "webhook", "letter"]);
export type MessageChannel = z.infer<typeof channelSchema>;

/** The newest message that reached a patient, of whatever kind and by whatever channel. */
export interface Heard {
  kind: MessageKind;
  channel: MessageChannel;
  /** The provider whom it named as theirs. */
  match: number;
  /** It came back, or its address has been corrected since. */
  isInDoubt?: boolean;
  /** What it said of a leave, a departure or a relief is no longer so. */
  isOutdated?: boolean;
  /** The patient was in this cohort then, and has been asked anew since. It is for the invitation to say why. */
  earlierCohort?: string;
}

/** An attempt that has ended, and what it was about. */
export interface Told {
  at: string;
  round: number;
  match: number;
  channel?: MessageChannel;
  failure?: Failure;
}

/** One patient's messages of one kind. */
export interface Outbox {
  /** The event that asked for a message which has been neither sent nor listed as failed. */
  owed?: { request: number; at: string };
  last?: Told;
  letter?: Told;
  /** The newest that went to an address which has since been corrected. It may yet come back. */
  misdirected?: Told;
}

export type Outboxes = Partial<Record<MessageKind, Outbox>>;
