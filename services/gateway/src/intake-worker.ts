/** The entry of the thread that reads an upload, which can take a minute and must not hold up patients' responses. */
import { parentPort, workerData } from "node:worker_threads";
import { type Clinic, InputError, type Problem, readClinic } from "@empanel/intake";

export type IntakeResult = { clinic: Clinic } | { problems: Problem[] };

try {
  parentPort?.postMessage({ clinic: await readClinic(workerData) } satisfies IntakeResult);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  parentPort?.postMessage({ problems: error.problems } satisfies IntakeResult);
}
