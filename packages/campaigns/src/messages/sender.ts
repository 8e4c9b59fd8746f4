import type { Outreach, SendingSettings } from "@empanel/outreach";
import type { Client } from "../client/client.ts";

/** A client that can also address patients. Its settings are the notifier's, so it can tell what that would do. */
export interface Sender extends Client, Outreach {
  sending: SendingSettings;
  /** How long links last after a campaign is closed or, in an ongoing one, after their patient is settled. */
  linkDays: number;
}
