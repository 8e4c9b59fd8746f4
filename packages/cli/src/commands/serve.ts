import { aborted } from "@empanel/transport";
import type { Command } from "commander";
import { z } from "zod";
import { ALL_SERVICES, host } from "../hosting.ts";
import { backendConfigOf, setting, withBackend } from "../options/backend.ts";
import { readCatalogs } from "../options/catalogs.ts";
import { type GatewayOptions, gatewaySettingsOf, tokenFileIn, withGateway } from "../options/gateway.ts";
import { printResult, withOutput } from "../output.ts";
import { stopSignal } from "../stop-signal.ts";
import { checked, UsageError } from "../usage.ts";

const NAMES = [...ALL_SERVICES, "gateway"];
const STRONG_TOKEN_LENGTH = 16;

const onlySchema = z
  .string()
  .transform((list) => list.split(",").map((name) => name.trim()))
  .refine(
    (names) => names.every((name) => NAMES.includes(name)),
    `must be some of ${NAMES.join(", ")}, with commas between`,
  );

interface ServeOptions extends GatewayOptions {
  host: string;
  only?: string[];
  logLevel?: string;
  json?: boolean;
}

export function addServe(program: Command): void {
  const command = program.command("serve").description("run the services, until SIGTERM or Ctrl-C");
  withOutput(
    withBackend(withGateway(command)),
    "empanel serve --only availability-ledger --kafka 127.0.0.1:9092 --redis redis://127.0.0.1:6379",
  )
    .addOption(
      setting("--only <services>", `some of ${NAMES.join(", ")} (default: all)`).argParser(checked(onlySchema)),
    )
    .action((options: ServeOptions) => serve(options, command));
}

async function serve(options: ServeOptions, command: Command): Promise<void> {
  const { only = NAMES, logLevel = "info" } = options;
  const config = backendConfigOf(command);
  const settings = only.includes("gateway")
    ? { ...gatewaySettingsOf(options, config), catalogs: await readCatalogs(options.catalogs) }
    : undefined;
  const isWeak = settings && settings.adminToken.length < STRONG_TOKEN_LENGTH;
  const remedy = `Give EMPANEL_ADMIN_TOKEN ${STRONG_TOKEN_LENGTH} random characters or more.`;
  if (isWeak && (settings.publicUrl || !/^(localhost|127\.[\d.]+|::1)$/.test(settings.host))) {
    throw new UsageError(`The admin token is too easy to guess for a gateway that others can reach. ${remedy}`);
  }
  const signal = stopSignal();
  const { startGateway, startProbes } = await import("@empanel/gateway");
  await host(config, { services: ALL_SERVICES.filter((name) => only.includes(name)), logLevel }, async (pipeline) => {
    const { logger, watcher } = pipeline;
    if (isWeak) logger.warn(`The admin token is easy to guess. ${remedy}`);
    const server = settings
      ? await startGateway({ ...pipeline, logger: logger.child({ service: "gateway" }) }, watcher, settings)
      : await startProbes(pipeline, options.host, options.port ?? 0, options.adminToken);
    const tokenFile =
      settings && !options.adminToken && config.kind === "embedded" ? tokenFileIn(config.dataDir) : undefined;
    printResult(options, { url: server.url, services: only, backend: config.kind, tokenFile }, () => [
      `Running ${only.join(", ")} on the ${config.kind} backend, at ${server.url}`,
      ...(tokenFile ? [`The admin token is in ${tokenFile}`] : []),
    ]);
    await aborted(signal);
    logger.info("stopping");
    await server.close();
  });
}
