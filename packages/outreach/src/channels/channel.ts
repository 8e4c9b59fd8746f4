import type { ClinicDetails } from "@empanel/domain";
import type { Contact } from "@empanel/intake";
import type { Message } from "../message.tsx";

export interface Envelope {
  campaignId: string;
  patientId: string;
  /** Whom the message is about. */
  patientIds: string[];
  clinic: ClinicDetails;
  contact?: Pick<Contact, "name" | "email" | "mobile">;
}

export interface Channel {
  /** Resolves once the other side has taken the message, and otherwise rejects with a `SendError`. */
  send(envelope: Envelope, message: Message): Promise<void>;
  close(): void;
}

/** Messages that are on their way at one time, and so the most that a crash can repeat. */
export const SENDS_AT_ONCE = 5;

/**
 * `refused` is for good. `deferred` is about this one message, and `down` about the server or our settings, so no other
 * message would fare better. The text never quotes the other side, whose answer may hold an address.
 */
export class SendError extends Error {
  constructor(
    readonly kind: "refused" | "deferred" | "down",
    message: string,
  ) {
    super(message);
  }
}

export function isLoopback(url: string): boolean {
  return /^(localhost|.+\.localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])\.?$/i.test(new URL(url).hostname);
}
