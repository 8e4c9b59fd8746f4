import type { RecordedEvent } from "@empanel/domain";
import { applyEvent, initialReplay } from "../replay/state.ts";
import type { Choices } from "./logit.ts";
import { choiceRecorder } from "./recorder.ts";

/** The choices in one campaign's events, which come in batches from the first on. */
export async function choicesIn(campaignId: string, batches: AsyncIterable<RecordedEvent[]>): Promise<Choices> {
  const recorder = choiceRecorder();
  const replay = initialReplay(campaignId, recorder);
  for await (const events of batches) for (const recorded of events) applyEvent(replay, recorded, -Infinity);
  return recorder.choices();
}
