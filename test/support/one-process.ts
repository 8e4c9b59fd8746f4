/** A whole deployment in the test's own process, with no build and no socket, on a clock that the test moves. */
import { setMaxListeners } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runLedger } from "@empanel/availability-ledger";
import { openDirectory } from "@empanel/directory";
import { buildGateway } from "@empanel/gateway";
import { readClinic } from "@empanel/intake";
import { runJob, runMenuPublisher } from "@empanel/menu-publisher";
import { runMetrics } from "@empanel/metrics";
import { createTelemetry, watchCampaigns } from "@empanel/pipeline";
import { createLogger, openBackend } from "@empanel/transport";
import { BUILT_IN } from "@empanel/words";
import { expect, onTestFinished } from "vitest";
import * as worker from "../../services/gateway/src/worker.ts";
import { formIn, linkIn, textOf } from "./html-forms.ts";
import { PATIENTS, PROVIDERS } from "./roster.ts";

export const TOKEN = "a-token-for-tests-in-one-process";
/** Far enough ahead that no timer of the real clock ends a round. */
export const START = "2090-03-01T15:00:00.000Z";

const THREADS = {
  readClinic,
  inspect: worker.inspect,
  placeRest: async (...given) => worker.place(given),
  shortfalls: async (instance) => worker.shortfalls(instance),
  learn: async (...given) => worker.fit(given),
  close: async () => undefined,
};

export const directoryOn = (vault) => openDirectory(vault, () => ["a-directory-key-for-tests"]);

function withFiles({ patients, providers, ...fields }: Record<string, unknown>): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries({ asOf: "2026-01-01", ...fields }))
    form.set(name, typeof value === "object" ? JSON.stringify(value) : `${value}`);
  form.set("patients", new File([patients ?? PATIENTS], "patients.csv"));
  form.set("providers", new File([providers ?? PROVIDERS], "providers.csv"));
  return form;
}

export async function startDeployment(more = {}) {
  const folder = mkdtempSync(join(tmpdir(), "empanel-"));
  const clock = { ms: Date.parse(START) };
  const backend = await openBackend({ kind: "embedded", dataDir: folder }, createLogger("silent"));
  const watcher = watchCampaigns(backend);
  const runtime = {
    ...backend,
    now: () => clock.ms,
    jobs: { ...backend.jobs, sandboxed: (name) => backend.jobs.inline(name, (job) => runJob(runtime, watcher, job)) },
    telemetry: createTelemetry(backend.log),
    directory: directoryOn(backend.vault),
  };
  const stopping = new AbortController();
  const { signal } = stopping;
  setMaxListeners(0, signal);
  const services = [runLedger(runtime, signal), runMetrics(runtime, signal), runMenuPublisher(runtime, folder, signal)];
  const settings = {
    ...{ adminToken: TOKEN, linkSecret: `keys.${"a".repeat(43)}.${"b".repeat(43)}`, linkDays: 30, idleMinutes: 30 },
    ...{ catalogs: BUILT_IN, sending: { rate: 1000 }, publicUrl: "http://clinic.example", rateLimit: 10_000 },
    ...{ proxies: 1, uploadBytes: 2 ** 20, builtFiles: pathToFileURL(`${folder}/`), ...more },
  };
  const { app, gateway } = await buildGateway(runtime, watcher, settings, THREADS);
  onTestFinished(async () => {
    watcher.close();
    stopping.abort();
    await Promise.all([app.close(), ...services]);
    await backend.close();
    rmSync(folder, { recursive: true });
  });

  /** A request below the campaign `c`, unless the path starts with /v1. */
  async function api(method: string, path: string, payload?: object, headers = {}) {
    const url = path.startsWith("/v1") ? path : `/v1/campaigns/c${path}`;
    const answer = await app.inject({
      method,
      url,
      payload,
      headers: { authorization: `Bearer ${TOKEN}`, ...headers },
    });
    return { status: answer.statusCode, body: answer.json() };
  }
  const get = async (path = "") => (await api("GET", path)).body;

  const upload = (path: string, fields: Record<string, unknown>) => api("POST", path, withFiles(fields));

  const post = (url: string, fields, headers = {}) =>
    app.inject({
      method: "POST",
      url,
      payload: `${new URLSearchParams(fields)}`,
      headers: { "content-type": "application/x-www-form-urlencoded", ...headers },
    });

  async function reach(stage: string, cohort = "first") {
    const stageNow = async () => (await watcher.latest("c")).cohorts.get(cohort)?.stage;
    await expect.poll(stageNow, { interval: 5, timeout: 30_000 }).toBe(stage);
  }

  async function create(options = {}) {
    const created = await upload("/v1/campaigns", { id: "c", effort: 0.01, accept: "all", ...options });
    expect(created.status, created.body.detail).toBe(201);
    await reach(options.hold ? "draft" : "open");
  }

  /** A browser that is signed in. `form` gives what sends a page's form, as it stood when the page was opened. */
  async function signIn(token = TOKEN) {
    const [cookie] = (await post("/login", { token })).headers["set-cookie"].split(";");
    const headers = { cookie };
    /** A path is below the campaign `c`, unless it starts with two slashes. */
    const open = (path: string) =>
      app.inject({ url: path.startsWith("//") ? path.slice(1) : `/campaigns/c${path}`, headers });
    const postFiles = (url: string, fields) => app.inject({ method: "POST", url, payload: withFiles(fields), headers });
    async function form(path: string, action: string, saying = "") {
      const { url, fields: given, takesFiles } = formIn((await open(path)).body, action, saying);
      return (fields = {}, to = url) => (takesFiles ? postFiles : post)(to, { ...given, ...fields }, headers);
    }
    return { cookie, open, form, post: (url: string, fields) => post(url, fields, headers) };
  }

  /** A patient's page, with the ways on from it. */
  async function patientPage(patientId: string, query = "?lang=en") {
    const campaign = await watcher.latest("c");
    const path = `/p/${gateway.links.codeOf(campaign, campaign.patients[campaign.patientIndex.get(patientId)])}`;
    async function at(search: string) {
      const { body } = await app.inject({ url: path + search });
      return {
        path,
        text: textOf(body),
        again: () => at(search),
        follow: (saying: string) => at(linkIn(body, saying)),
        async confirm() {
          const { url, fields } = formIn(body);
          return at((await post(path + url, fields)).headers.location);
        },
      };
    }
    return at(query);
  }

  let responses = 0;
  const respond = async (patientId: string, choice?: string, more = {}) =>
    (
      await api("POST", "/responses", {
        responseId: `r${responses++}`,
        patientId,
        choices: choice ? [choice] : [],
        ...more,
      })
    ).body;

  return { app, gateway, clock, api, get, upload, reach, create, signIn, patientPage, respond };
}
