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
  /** How many messages it takes at one time. */
  atOnce: number;
  /** Resolves once the other side has taken the message, and otherwise rejects with a `SendError`. */
  send(envelope: Envelope, message: Message): Promise<void>;
  close(): void;
}

/** Messages that are on their way at one time, and so the most that a crash can repeat. */
export const SENDS_AT_ONCE = 5;

/**
 * | Kind | It is about |
 * | --- | --- |
 * | `refused` | This address, for good |
 * | `disputed` | This address, or else the sender. It shows from how other messages fare |
 * | `deferred` | This message, for now |
 * | `throttled` | How fast we send |
 * | `down` | The server or our settings, so no other message would fare better |
 *
 * The text holds no address.
 */
export class SendError extends Error {
  constructor(
    readonly kind: "refused" | "disputed" | "deferred" | "throttled" | "down",
    message: string,
    /** How long the other side has asked to be left alone. */
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}

export function isLoopback(url: string): boolean {
  return /^(localhost|.+\.localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])\.?$/i.test(new URL(url).hostname);
}
