/** The entry of the gateway's threads. Each export is a task. */
import { type Clinic, type ClinicInput, InputError, type Problem, readClinic } from "@empanel/intake";
import type { Instance, PlanSettings } from "@empanel/matching";
import { placeRest } from "@empanel/matching/placement";

export { shortfalls } from "@empanel/matching/holds";

/** An error loses its class between threads, so bad input is a result. */
export async function read(input: ClinicInput): Promise<{ clinic: Clinic } | { problems: Problem[] }> {
  try {
    return { clinic: await readClinic(input) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problems: error.problems };
  }
}

export function place([instance, settings]: [Instance, PlanSettings]): ReturnType<typeof placeRest> {
  return placeRest(instance, settings);
}
