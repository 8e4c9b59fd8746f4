import { httpTarget, logTarget, runStress, type StressReport } from "@empanel/stress";
import { TOKEN } from "../support/cli.ts";
import { withBackend } from "../support/log.ts";
import type { Deployment } from "./deployment.ts";

const SHARES = { repeated: 0.05, early: 0.01, late: 0.01, malformed: 0.005 };
const HTTP_RATE = 25;

export interface Load {
  seed: number;
  /** Records a second on the responses topic. */
  rate: number;
  seconds: number;
  /** Whether the harm starts while plans are made, and not once responses flow. */
  whilePlanning?: boolean;
}

/** Sends two audited streams, by the topic and by HTTP, and does `harm` while they run. */
export function underLoad({ env, url }: Deployment, load: Load, harm: () => Promise<void>): Promise<StressReport[]> {
  const { seed, rate, seconds, whilePlanning } = load;
  const stream = (campaigns: number, rate: number) => {
    const responses = rate * seconds;
    const patients = Math.ceil((0.7 * responses) / campaigns);
    return {
      campaigns,
      patients,
      providers: 20,
      responses,
      rate,
      pattern: seed % 2 ? "hot" : "steady",
      seed,
      ...SHARES,
    };
  };
  let begin: (value?: unknown) => void;
  let reached: (value?: unknown) => void;
  // The stress command gives up on a gateway that it has never reached, so the harm waits for that too.
  const harming = Promise.all([
    new Promise((resolve) => (begin = resolve)),
    new Promise((resolve) => (reached = resolve)),
  ]).then(harm);
  const onProgress = (_: string, fraction = 0) => (whilePlanning || fraction > 0.04) && begin();
  return withBackend(env, async (backend) => {
    const byTopic = runStress(logTarget(backend), stream(4, rate), onProgress).finally(begin);
    const byHttp = runStress(httpTarget(url, TOKEN), stream(1, HTTP_RATE), reached).finally(reached);
    await Promise.allSettled([byTopic, byHttp, harming]);
    await harming;
    return Promise.all([byTopic, byHttp]);
  });
}
