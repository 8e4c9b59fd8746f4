/** Erases on request, and in the background what is overdue or was broken off. It does one thing at a time. */
import { type Access, type Client, clearErased, eraseOverdue, type Held, markErased } from "@empanel/campaigns";
import { eraseDeparted } from "@empanel/campaigns/messages";
import { type Erasure, HOUR_MS } from "@empanel/domain";
import { messageOf, oneAtATime, sleep, within } from "@empanel/transport";

const LOOK_EVERY_MS = 5_000;
/** Erasing any patient's details makes SQLite copy the whole directory, so they go in batches. */
const DEPARTED_EVERY_MS = HOUR_MS;
const RETRY_MS = 30_000;
/** What is cut short by a stop is finished after the next start. */
const STOP_LIMIT_MS = 2_000;

/** Its route takes an id and not a campaign, since one that is erased can be erased again. */
export const ERASING: Access = { role: "admin", name: "erase-campaign" };

export interface Eraser {
  erase(client: Client, id: string): Promise<Omit<Erasure, "cleared"> & { held: Held[] }>;
  /** Gives the function that stops it. */
  keepUp(client: Client, afterDays?: number): () => Promise<void>;
}

export function createEraser(): Eraser {
  const inTurn = oneAtATime();
  return {
    async erase(client, id) {
      const { cleared: _, ...erasure } = await markErased(client, id);
      const held = await inTurn(() => clearErased(client, [id]));
      return { ...erasure, held: held.get(id) ?? [] };
    },
    keepUp(client, afterDays) {
      const { logger } = client;
      const stopping = new AbortController();
      let departedDueMs = 0;
      async function lookAtDeparted(days: number): Promise<void> {
        if (client.now() < departedDueMs) return;
        const patients = await inTurn(() => eraseDeparted(client, days));
        if (patients > 0) logger.info({ patients }, "the details of patients who have left are erased");
        departedDueMs = client.now() + DEPARTED_EVERY_MS;
      }
      async function work(): Promise<void> {
        for (let pauseMs = LOOK_EVERY_MS; !stopping.signal.aborted; await sleep(pauseMs, stopping.signal)) {
          try {
            const campaignIds = await inTurn(() => eraseOverdue(client, afterDays));
            if (campaignIds.length > 0) logger.info({ campaignIds }, "erased campaigns are cleared away");
            if (afterDays !== undefined) await lookAtDeparted(afterDays);
            pauseMs = LOOK_EVERY_MS;
          } catch (error) {
            if (!stopping.signal.aborted)
              logger.warn({ cause: messageOf(error) }, "cannot look for what is due to be erased");
            pauseMs = RETRY_MS;
          }
        }
      }
      const working = work();
      return () => {
        stopping.abort();
        return within(STOP_LIMIT_MS, working).catch(() => undefined);
      };
    },
  };
}
