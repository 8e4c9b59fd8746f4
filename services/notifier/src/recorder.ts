/** Writes down what was sent. Nothing more is sent until that is durable, so a crash repeats only what was on its way. */
import { inChunks } from "@empanel/campaigns";
import { type Action, type Delivery, LIMITS } from "@empanel/domain";
import { sendActions } from "@empanel/pipeline";
import { type Backend, groupCommit, messageOf, sleep } from "@empanel/transport";

const RETRY_MS = 1_000;

export function recorderFor(
  backend: Backend,
  campaignId: string,
  signal: AbortSignal,
): (deliveries: Delivery[]) => Promise<void> {
  return groupCommit(async (groups: Delivery[][]): Promise<undefined[]> => {
    const actions = inChunks(groups.flat(), LIMITS.namedAtOnce).map(
      (deliveries): Action => ({ type: "record-messages", deliveries }),
    );
    for (;;) {
      try {
        await sendActions(backend, campaignId, actions);
        return groups.map(() => undefined);
      } catch (error) {
        if (signal.aborted) throw error;
        backend.logger.warn({ campaignId, cause: messageOf(error) }, "cannot record messages, so no more are sent");
        await sleep(RETRY_MS, signal);
      }
    }
  });
}
