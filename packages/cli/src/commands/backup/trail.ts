import { writeTrail } from "@empanel/campaigns";
import { type Backend, messageOf, within } from "@empanel/transport";

const TRAIL_WAIT_MS = 10_000;

/**
 * Whoever can reach the backend needs no account, so the trail has their name on this machine. They may lack the right
 * to write.
 */
export async function noteInTrail({ trail, logger }: Backend, action: string, campaignId?: string): Promise<void> {
  const actor = `command:${process.env.USER ?? process.env.USERNAME ?? "unknown"}`;
  await within(
    TRAIL_WAIT_MS,
    writeTrail(trail, [{ entry: { at: new Date().toISOString(), actor, action, campaignId } }]),
  ).catch((error: unknown) => logger.warn({ cause: messageOf(error) }, "cannot write to the audit trail"));
}
