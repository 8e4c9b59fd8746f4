/** The HTTP API, the patient's page and the dashboard. */
import { fileURLToPath } from "node:url";
import { createLinkCodes, linkKeysOf } from "@empanel/outreach";
import type { Runtime, Watcher } from "@empanel/pipeline";
import multipart from "@fastify/multipart";
import staticFiles from "@fastify/static";
import type { FastifyInstance } from "fastify";
import { openAccounts } from "./access/accounts.ts";
import { createSigner } from "./access/signing.ts";
import { addApi } from "./api/index.ts";
import { createEraser } from "./background/eraser.ts";
import { openThreads, type Threads } from "./background/threads.ts";
import { addDashboard } from "./dashboard/index.tsx";
import { signInPath } from "./dashboard/sign-in.tsx";
import type { Gateway, GatewaySettings } from "./gateway.ts";
import { addGuards } from "./http/guards.ts";
import { addProbes, createServer, type Listening, listen, urlOf } from "./http/server.ts";
import { addPatientPages } from "./patient/routes.tsx";

export type { Issued } from "./access/administering.ts";
export type { MessagesView } from "./api/messages.ts";
export type { Problem } from "./http/problems.ts";
export type { GatewaySettings, Listening };

/** Long enough for a killed ledger's partitions to move to another. */
const PATIENCE_MS = 10_000;

const ASSET_CACHE_SECONDS = 300;

/** All routes, before anything listens. */
export async function buildGateway(
  runtime: Runtime & Pick<Gateway, "directory">,
  watcher: Watcher,
  settings: GatewaySettings,
  threads: Threads = openThreads(settings.builtFiles),
): Promise<{ app: FastifyInstance; gateway: Gateway }> {
  const app = createServer(runtime, settings.proxies);
  const linkKeys = linkKeysOf(settings.linkSecret);
  const signer = createSigner(settings.adminToken, linkKeys.signed, runtime.now);
  const gateway: Gateway = {
    ...runtime,
    watcher,
    patienceMs: PATIENCE_MS,
    onProgress: undefined,
    settings,
    signer,
    accounts: openAccounts(runtime.staff, runtime.now),
    eraser: createEraser(),
    links: createLinkCodes(linkKeys, runtime.now),
    idsByHash: new Map(),
    catalogs: settings.catalogs,
    threads,
    solvers: threads,
    sending: settings.sending,
    linkDays: settings.linkDays,
    rules: new Map(),
    publicUrl: () => settings.publicUrl ?? urlOf(app),
  };
  await addGuards(app, gateway);
  await app.register(multipart);
  addProbes(app, runtime);
  app.addHook("onClose", gateway.threads.close);
  await app.register(staticFiles, {
    root: fileURLToPath(new URL("assets", settings.builtFiles)),
    prefix: "/assets/",
    wildcard: false,
    maxAge: 1000 * ASSET_CACHE_SECONDS,
  });
  addApi(app, gateway);
  await app.register(async (scope) => addPatientPages(scope, gateway));
  await app.register(async (scope) => addDashboard(scope, gateway));
  return { app, gateway };
}

export async function startGateway(
  runtime: Runtime & Pick<Gateway, "directory">,
  watcher: Watcher,
  settings: GatewaySettings,
): Promise<Listening & { signInLink(campaignId: string): string }> {
  const { app, gateway } = await buildGateway(runtime, watcher, settings);
  const listening = await listen(app, settings.host, settings.port);
  const stopErasing = gateway.eraser.keepUp(gateway, settings.eraseAfterDays);
  return {
    url: listening.url,
    close: async () => void (await Promise.all([stopErasing(), listening.close()])),
    signInLink: (campaignId) => listening.url + signInPath(gateway, campaignId),
  };
}
