import { setFlagsFromString } from "node:v8";
import { refuseHalfRestored } from "@empanel/backup/mark";
import type { GatewaySettings, Listening } from "@empanel/gateway";
import { ensureLinkSecret } from "@empanel/outreach";
import { aborted } from "@empanel/transport";
import type { Command } from "commander";
import { z } from "zod";
import { ALL_SERVICES, host, type Pipeline } from "../hosting.ts";
import { backendConfigOf, withBackend } from "../options/backend.ts";
import { readCatalogs } from "../options/catalogs.ts";
import { adminTokenOf, type GatewayOptions, gatewaySettingsOf, tokenFileIn, withGateway } from "../options/gateway.ts";
import { checkLinksWork, type SendingOptions, sendingSettingsOf, withSending } from "../options/sending.ts";
import { setting } from "../options/setting.ts";
import { type SingleSignOnOptions, singleSignOnOf, withSingleSignOn } from "../options/single-sign-on.ts";
import { printResult, withOutput } from "../output.ts";
import { stopSignal } from "../stop-signal.ts";
import { checked, commaList, UsageError } from "../usage.ts";

const NAMES = [...ALL_SERVICES, "gateway", "notifier"];
const STRONG_TOKEN_LENGTH = 16;

const onlySchema = z
  .string()
  .transform(commaList)
  .refine(
    (names) => names.every((name) => NAMES.includes(name)),
    `must be some of ${NAMES.join(", ")}, with commas between`,
  );

interface ServeOptions extends GatewayOptions, SendingOptions, SingleSignOnOptions {
  host: string;
  only?: string[];
  logLevel?: string;
  json?: boolean;
}

export function addServe(program: Command): void {
  const command = program.command("serve").description("run the services, until SIGTERM or Ctrl-C");
  withOutput(
    withBackend(withSingleSignOn(withSending(withGateway(command)))),
    "empanel serve --only availability-ledger --kafka 127.0.0.1:9092 --redis redis://127.0.0.1:6379",
  )
    .addOption(
      setting(
        "--only <services>",
        `some of ${NAMES.join(", ")} (default: all, the notifier only where messages can go)`,
      ).argParser(checked(onlySchema)),
    )
    .action((options: ServeOptions) => serve(options, command));
}

/** The gateway, or else the probes alone. */
async function listen(pipeline: Pipeline, options: ServeOptions, settings?: GatewaySettings): Promise<Listening> {
  if (!settings) {
    const { startProbes } = await import("@empanel/gateway/server");
    return startProbes(pipeline, options.host, options.port ?? 0, options.adminToken);
  }
  const { startGateway } = await import("@empanel/gateway");
  return startGateway(
    { ...pipeline, logger: pipeline.logger.child({ service: "gateway" }) },
    pipeline.watcher,
    settings,
  );
}

async function serve(options: ServeOptions, command: Command): Promise<void> {
  // On a large machine V8 would let a busy ledger's heap grow fourfold before it collects.
  setFlagsFromString("--heap-growing-percent=50");
  const config = backendConfigOf(command);
  const sending = sendingSettingsOf(options, config);
  const canSend = Boolean(sending.mail ?? sending.webhook);
  const { only = NAMES.filter((name) => canSend || name !== "notifier"), logLevel = "info", publicUrl } = options;
  const catalogs = await readCatalogs(options.catalogs);
  const settings = only.includes("gateway")
    ? { ...gatewaySettingsOf(options, config), catalogs, sending, singleSignOn: singleSignOnOf(options) }
    : undefined;
  const isWeak = settings && settings.adminToken.length < STRONG_TOKEN_LENGTH;
  const remedy = `Give EMPANEL_ADMIN_TOKEN ${STRONG_TOKEN_LENGTH} random characters or more.`;
  if (isWeak && (publicUrl || !/^(localhost|127\.[\d.]+|::1)$/.test(settings.host))) {
    throw new UsageError(`The admin token is too easy to guess for a gateway that others can reach. ${remedy}`);
  }
  const notifies = canSend && only.includes("notifier");
  if (notifies || settings) checkLinksWork(sending, options, settings !== undefined);
  const signal = stopSignal();
  await host(config, { services: ALL_SERVICES.filter((name) => only.includes(name)), logLevel }, async (pipeline) => {
    const { logger } = pipeline;
    if (isWeak) logger.warn(`The admin token is easy to guess. ${remedy}`);
    if (only.includes("notifier") && !canSend)
      logger.warn("Neither EMPANEL_SMTP_URL nor EMPANEL_WEBHOOK_URL is set, so the notifier sends nothing.");
    if (notifies || settings) await refuseHalfRestored(pipeline.secrets);
    if ((notifies || settings) && config.kind === "embedded") await pipeline.directory.checkKey();
    const linkSecret =
      (notifies || settings) &&
      (await ensureLinkSecret(pipeline, () => adminTokenOf(options, config), process.env.EMPANEL_LINK_SECRET));
    const server = await listen(pipeline, options, settings && linkSecret ? { ...settings, linkSecret } : undefined);
    const notifying =
      notifies &&
      linkSecret &&
      (await import("@empanel/notifier")).runNotifier(
        { ...pipeline, logger: logger.child({ service: "notifier" }) },
        { ...sending, catalogs, linkSecret, publicUrl: publicUrl ?? server.url },
        signal,
      );
    const tokenFile =
      settings && !options.adminToken && config.kind === "embedded" ? tokenFileIn(config.dataDir) : undefined;
    printResult(options, { url: server.url, services: only, backend: config.kind, tokenFile }, () => [
      `Running ${only.join(", ")} on the ${config.kind} backend, at ${server.url}`,
      ...(tokenFile ? [`The admin token is in ${tokenFile}`] : []),
    ]);
    await aborted(signal);
    logger.info("stopping");
    await Promise.all([server.close(), notifying]);
  });
}
