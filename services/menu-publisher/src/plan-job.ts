/** Computes one plan from the log, and sends it to the ledger. Running it twice does no harm. */

import { planActions, remainingInstance } from "@empanel/campaigns";
import {
  type Campaign,
  type Draft,
  type EventData,
  eventSchemas,
  isAssignedAtClose,
  type Menu,
  seeksProvider,
} from "@empanel/domain";
import { type Host, plan } from "@empanel/matching";
import { placeRest } from "@empanel/matching/placement";
import { sendActions, watchCampaigns, writePlanProgress } from "@empanel/pipeline";
import { type Backend, BackendError, TimeoutError } from "@empanel/transport";

const PROGRESS_MS = 250;
const ANSWER_LIMIT_MS = 60_000;

export interface PlanJob {
  campaignId: string;
  request: number;
}

async function compute(
  campaign: Campaign,
  { purpose, settings }: Draft,
  host: Host,
): Promise<{ menus: Menu[]; result: EventData<"plan-finished"> }> {
  const patients = campaign.patients.filter((patient) =>
    purpose === "menus" ? seeksProvider(patient) : isAssignedAtClose(campaign, patient),
  );
  if (patients.length === 0) return { menus: [], result: { patients: 0, notes: [] } };
  const instance = remainingInstance(campaign, patients);
  const { menus, notes, forecast } =
    purpose === "menus"
      ? await plan(instance, settings, host)
      : {
          menus: Array.from(placeRest(instance, settings).provider, (provider) => (provider < 0 ? [] : [provider])),
          notes: [],
          forecast: undefined,
        };
  return {
    menus: patients.map(({ id }, row) => ({
      patientId: id,
      providerIds: menus[row].map((provider) => campaign.providers[provider].id),
    })),
    result: { forecast, patients: patients.length, notes },
  };
}

export async function runPlanJob(backend: Backend, { campaignId, request }: PlanJob, workerFile?: URL): Promise<void> {
  const owed = ({ draft, planRequests }: Campaign): Draft | undefined =>
    planRequests === request && !draft?.finished ? draft : undefined;
  let reportedAtMs = 0;
  const onProgress = (step: string, fraction: number): void => {
    if (Date.now() - reportedAtMs < PROGRESS_MS) return;
    reportedAtMs = Date.now();
    writePlanProgress(backend.store, campaignId, { request, step, fraction }).catch(() => undefined);
  };
  const watcher = watchCampaigns(backend);
  try {
    const campaign = await watcher.latest(campaignId);
    const draft = owed(campaign);
    if (!draft) return;
    const { menus, result } = await compute(campaign, draft, { workerFile, onProgress });
    // The ledger would set such a result aside, and the plan would be owed forever.
    const fault = eventSchemas["plan-finished"].safeParse(result).error?.issues[0];
    if (fault) throw new Error(`its ${fault.path.join(".")} is out of range. Are the qualities of a sensible size?`);
    await sendActions(backend.log, campaignId, planActions(request, menus, result));
    // A job that ended before the ledger had answered would be queued again.
    await watcher.until(campaignId, (now) => (owed(now) ? undefined : true), ANSWER_LIMIT_MS);
  } catch (error) {
    // An outage is no fault of the plan's. It is still owed, so the publisher queues it again.
    if (!(error instanceof BackendError || error instanceof TimeoutError)) throw error;
    backend.logger.warn({ campaignId, cause: error.message }, "a plan was interrupted");
  } finally {
    watcher.close();
  }
}
