/** Sends through the gateway, and audits with what the gateway exports. It needs no access to the backend. */
import { Agent, type IncomingMessage, request as plainRequest } from "node:http";
import { Agent as TlsAgent, request as tlsRequest } from "node:https";
import { createInterface } from "node:readline";
import { json } from "node:stream/consumers";
import type { Sent } from "@empanel/audit";
import type { Decision, Metrics } from "@empanel/domain";
import { csvChunks } from "@empanel/intake";
import type { StressCohort, StressRecord, StressTask } from "./stream.ts";
import { type OpenTarget, PATIENCE_MS, persister, Refused, waitFor } from "./target.ts";

const CONNECTIONS = 256;

interface Answer extends Decision {
  stage: string;
  cohorts?: { cohort: string; stage: string }[];
  metrics: Metrics;
  detail: string;
}

/** As files, since a large campaign is past the limit for JSON. */
async function formOf(
  { providers, patients, quality }: StressCohort,
  fields: object,
): Promise<[body: Buffer, type: string]> {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) if (value !== undefined) form.set(name, `${value}`);
  const attach = (name: string, header: string[], rows: (string | number | undefined)[][]): void =>
    form.set(name, new Blob([...csvChunks(header, rows)]), `${name}.csv`);
  attach(
    "providers",
    ["provider_id", "capacity"],
    providers.map((row) => [row.id, row.capacity]),
  );
  attach(
    "quality",
    ["patient_id", "provider_id", "quality"],
    quality.map((row) => [row.patientId, row.providerId, row.quality]),
  );
  const hasPanels = patients.some(({ providerId }) => providerId);
  if (hasPanels || patients.some(({ householdId }) => householdId))
    attach(
      "patients",
      ["patient_id", "household_id", ...(hasPanels ? ["current_provider"] : [])],
      patients.map((row) => [row.id, row.householdId, ...(hasPanels ? [row.providerId] : [])]),
    );
  const encoded = new Response(form);
  return [Buffer.from(await encoded.arrayBuffer()), encoded.headers.get("content-type") ?? ""];
}

function requestOf(task: StressTask): [path: string, body: string] {
  const { campaignId } = task;
  if (task.type === "arrive") return [`/${campaignId}/patients`, JSON.stringify(task.patient)];
  if (task.type === "return") return [`/${campaignId}/cohorts/${task.cohort}/return`, ""];
  const { cohort: id, occasion, providerId, count } = task;
  return [`/${campaignId}/cohorts`, JSON.stringify({ id, occasion, providerId, count })];
}

export function httpTarget(url: string, adminToken: string): OpenTarget {
  const [send, Pool] = url.startsWith("https:") ? [tlsRequest, TlsAgent] : [plainRequest, Agent];
  const persist = persister();
  const agent = new Pool({ keepAlive: true, maxSockets: CONNECTIONS });

  function start(path: string, body?: string | Buffer, type = "application/json"): Promise<IncomingMessage> {
    // Every action has the same key, so one that is sent again happens once.
    const headers = { authorization: `Bearer ${adminToken}`, "content-type": type, "idempotency-key": "stress" };
    return new Promise((resolve, reject) => {
      const method = body === undefined ? "GET" : "POST";
      const request = send(`${url}/v1/campaigns${path}`, { method, headers, agent, timeout: PATIENCE_MS }, resolve);
      request
        .on("timeout", () => request.destroy(new Error("the gateway is silent")))
        .on("error", reject)
        .end(body);
    });
  }

  const exchange = (...args: Parameters<typeof start>): Promise<{ status: number; answer: Answer }> =>
    persist(async () => {
      const reply = await start(...args);
      const [status, answer] = [reply.statusCode ?? 0, (await json(reply)) as Answer];
      if (status >= 500 || status === 429) throw new Error(answer.detail);
      return { status, answer };
    });

  async function call(...args: Parameters<typeof start>): Promise<Answer> {
    const { status, answer } = await exchange(...args);
    if (status >= 400) throw new Refused(`The gateway answered ${status}: ${answer.detail}`);
    return answer;
  }

  async function reach(id: string, stage: string, cohort?: string): Promise<void> {
    const stageOf = (view: Answer): string | undefined =>
      (cohort ? view.cohorts?.find((one) => one.cohort === cohort) : view)?.stage;
    if (await waitFor(async () => stageOf(await call(`/${id}`)) === stage)) return;
    throw new Error(`Campaign ${id} has not reached the stage "${stage}". Are the services running?`);
  }

  return async (checkers, onOutcome) => {
    // A wrong address shows at once, where later failures are taken for an outage.
    const probe = await start("?limit=1").catch((error: Error) => {
      throw new Error(`Cannot reach ${url}: ${error.message}`);
    });
    probe.resume();
    const answered: { campaignId: string; response: Sent; answer: Decision }[] = [];
    const held: StressRecord[] = [];

    async function sendOne(record: StressRecord): Promise<void> {
      const { campaignId, response, value } = record;
      const path = `/${campaignId}/responses`;
      if (!response) {
        const { status } = await exchange(path, value ?? "");
        if (status < 400) checkers.get(campaignId)?.report("wrong-answer", `a malformed record was answered ${status}`);
        return;
      }
      const answer = await call(path, JSON.stringify(response));
      if (!answer.outcome) return void held.push(record);
      answered.push({ campaignId, response, answer });
      onOutcome(campaignId, response);
    }

    return {
      batchSize: 1,
      concurrency: CONNECTIONS,
      async open(campaigns, sendEarly): Promise<void> {
        for (const { id, settings, ongoing, cohorts } of campaigns) {
          const fields = { id, ...settings, ongoing: ongoing && JSON.stringify(ongoing), hold: true, synthetic: true };
          await call("", ...(await formOf(cohorts[0], fields)));
        }
        await sendEarly();
        for (const { id } of campaigns) {
          await reach(id, "draft");
          await call(`/${id}/publish`, "");
        }
        for (const { id, cohorts } of campaigns) {
          for (const cohort of cohorts.slice(1)) {
            await call(`/${id}/patients`, ...(await formOf(cohort, { cohort: cohort.name })));
            await reach(id, "open", cohort.name);
          }
        }
      },
      send: ([record]) => sendOne(record),
      act: async (task) => void (await exchange(...requestOf(task))),
      async settle(): Promise<void> {
        for (const record of held.splice(0)) await sendOne(record);
      },
      async close({ id, settings }): Promise<void> {
        await call(`/${id}/close`, JSON.stringify({ assignRemaining: settings.placeEveryone }));
      },
      async audit(): Promise<void> {
        for (const [id, checker] of checkers) {
          await persist(async () => {
            const reply = await start(`/${id}/events`);
            if (reply.statusCode !== 200) throw new Error(((await json(reply)) as Answer).detail);
            for await (const line of createInterface({ input: reply })) checker.see(line);
            if (!reply.complete) throw new Error("the export was cut short");
          });
          checker.expectMetrics((await call(`/${id}`)).metrics);
        }
        for (const { campaignId, response, answer } of answered)
          checkers.get(campaignId)?.expectOutcome(response, answer);
      },
      stop: async () => agent.destroy(),
    };
  };
}
