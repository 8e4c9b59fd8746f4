/** The entry of the gateway's threads. Each export is a task. */
import { type Learned, learn } from "@empanel/analysis/learn";
import { type Effect, effectOf } from "@empanel/campaigns";
import { type Clinic, type ClinicInput, InputError, type Problem, readClinic } from "@empanel/intake";
import type { Instance, PlanSettings } from "@empanel/matching";
import { placeRest } from "@empanel/matching/placement";
import { fitsIn } from "./background/heap-room.ts";

export function fit([choices, reading]: Parameters<typeof learn>): Learned {
  return learn(choices, reading);
}

export { inspectClinic as inspect } from "@empanel/intake";
export { shortfalls } from "@empanel/matching/holds";

/** An error loses its class between threads, so bad input is a result. */
export type Read<Value> = { value: Value } | { problems: Problem[] };

async function orProblems<Value>(work: Promise<Value>): Promise<Read<Value>> {
  try {
    return { value: await work };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problems: error.problems };
  }
}

/** Gives no clinic that would take more than `room`, in bytes of the main thread's heap. */
export const read = ([input, room]: [ClinicInput, number]): Promise<Read<Clinic | undefined>> =>
  orProblems(readClinic(input).then((clinic) => (fitsIn(room, clinic) ? clinic : undefined)));

export const effect = (input: ClinicInput): Promise<Read<Effect>> =>
  orProblems(readClinic({ ...input, keepContacts: true }).then(effectOf));

export function place([instance, settings]: [Instance, PlanSettings]): ReturnType<typeof placeRest> {
  return placeRest(instance, settings);
}
