import { setTimeout as sleep } from "node:timers/promises";
import { createRandom } from "@empanel/matching";
import { httpTarget, logTarget, runStress, type StressReport } from "@empanel/stress";
import { client } from "../support/api.ts";
import { TOKEN } from "../support/cli.ts";
import { withBackend } from "../support/log.ts";
import type { Deployment } from "./deployment.ts";
import { writeAndErase } from "./messages.ts";

const SHARES = { repeated: 0.05, early: 0.01, late: 0.01, malformed: 0.005 };
const HTTP_RATE = 25;
const PROVIDERS = 20;
const STAFF_PAUSE_MS = 100;
/** With more in a campaign, a server on two cores may be killed again before it has loaded them all. */
const MOST_PATIENTS = 10_000;
/** Less than this may be the records that are sent before the campaigns open. */
const UNDER_WAY_SHARE = 0.04;
/** The seeds take these in turn. */
const FEATURES = [
  { ongoing: true, households: 0.4 },
  { liveMenus: false, households: 0.4, cohorts: 1 },
  { placeEveryone: false, households: 0.4 },
  { placeEveryone: false, liveMenus: false },
  { cohorts: 1 },
];

export interface Load {
  seed: number;
  /** Records a second on the responses topic. */
  rate: number;
  seconds: number;
  /** Whether the harm starts while plans are made, and not once responses flow. */
  whilePlanning?: boolean;
}

/**
 * Staff place patients of the open campaigns, and halfway place the rest of one. A refusal or an outage stops nothing,
 * since the audit judges whatever was recorded.
 */
async function actAsStaff(url: string, seed: number, sentShare: () => number): Promise<void> {
  const api = client(url);
  const random = createRandom(seed);
  let isRestPlaced = false;
  async function act(): Promise<void> {
    const open = (await api.get("?synthetic=true&limit=6")).items.filter(
      ({ id, stage }) => stage === "open" && !id.startsWith("mail-"),
    );
    const { id, metrics } = open[random.below(open.length)];
    const patient = `/${id}/patients/P${random.below((metrics.panels ?? metrics).patients)}`;
    const { menu } = await api.get(patient);
    await api.call("PUT", `${patient}/match`, { providerId: menu.at(-1) ?? `D${random.below(PROVIDERS)}` });
    if (sentShare() > 0.5 && !isRestPlaced)
      isRestPlaced = (await api.call("POST", `/${id}/place-rest`, {})).status === 200;
  }
  for (; sentShare() < 1; await sleep(STAFF_PAUSE_MS))
    if (sentShare() > UNDER_WAY_SHARE) await act().catch(() => undefined);
}

/** Sends two audited streams, by the topic and by HTTP, and does `harm` while they, the staff and the notifier work. */
export function underLoad(deployment: Deployment, load: Load, harm: () => Promise<void>): Promise<StressReport[]> {
  const { env, url } = deployment;
  const { seed, rate, seconds, whilePlanning } = load;
  const stream = (campaigns: number, rate: number) => {
    const responses = rate * seconds;
    const patients = Math.min(MOST_PATIENTS, Math.ceil((0.7 * responses) / campaigns));
    return {
      campaigns,
      patients,
      providers: PROVIDERS,
      responses,
      rate,
      pattern: seed % 2 ? "hot" : "steady",
      seed,
      ...SHARES,
      ...FEATURES[seed % FEATURES.length],
    };
  };
  let begin: (value?: unknown) => void;
  let reached: (value?: unknown) => void;
  // The stress command gives up on a gateway that it has never reached, so the harm waits for that too.
  const harming = Promise.all([
    new Promise((resolve) => (begin = resolve)),
    new Promise((resolve) => (reached = resolve)),
  ]).then(harm);
  let sentShare = 0;
  function onProgress(step: string, fraction = 0): void {
    if (step === "Sending") sentShare = fraction;
    if (whilePlanning || fraction > UNDER_WAY_SHARE) begin();
  }
  const staff = actAsStaff(url, seed, () => sentShare);
  return withBackend(env, async (backend) => {
    const byTopic = runStress(logTarget(backend), stream(4, rate), onProgress).finally(() => {
      sentShare = 1;
      begin();
    });
    const byHttp = runStress(httpTarget(url, TOKEN), stream(1, HTTP_RATE), reached).finally(reached);
    const mailing = writeAndErase(deployment, `mail-${seed}`);
    await Promise.allSettled([byTopic, byHttp, harming, staff, mailing]);
    await Promise.all([harming, mailing]);
    return Promise.all([byTopic, byHttp]);
  });
}
