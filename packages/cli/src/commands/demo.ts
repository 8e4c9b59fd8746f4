import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { awaitSummary, campaignSettings, campaignView, openCampaign, placeRest } from "@empanel/campaigns";
import { firstCohort, isLive, type PlanSettings } from "@empanel/domain";
import { type Clinic, demoClinic, readClinic } from "@empanel/intake";
import { newLinkSecret } from "@empanel/outreach";
import { respondInWaves, syntheticOptions } from "@empanel/stress";
import { aborted, type BackendConfig, sleep } from "@empanel/transport";
import type { Command } from "commander";
import { playYear } from "../demo-year.ts";
import { ALL_SERVICES, host, type Pipeline } from "../hosting.ts";
import { gatewaySettingsOf, portOption } from "../options/gateway.ts";
import { note, printResult, withOutput } from "../output.ts";
import { metricsTable, withoutProviderLine } from "../result-tables.ts";
import { stopSignal } from "../stop-signal.ts";
import { campaignBlocks } from "./campaign/view.ts";
import { runCampaign } from "./run.ts";

const CAMPAIGN = "example";
const RESPONSE_GAP_MS = 400;

interface DemoOptions {
  year?: boolean;
  dashboard?: boolean;
  browser: boolean;
  port?: number;
  json?: boolean;
}

export function addDemo(program: Command): void {
  withOutput(
    program.command("demo").description("run an example clinic's campaign; in a terminal, with the dashboard"),
    "empanel demo",
  )
    .option("--year", "show a clinic that has kept its panels for a year")
    .option("--dashboard", "serve the dashboard even without a terminal")
    .option("--no-browser", "do not open a browser")
    .addOption(portOption())
    .action(demo);
}

async function demo(options: DemoOptions): Promise<void> {
  const config = { kind: "embedded", dataDir: mkdtempSync(join(tmpdir(), "empanel-demo-")) } as const;
  const isShown = options.dashboard || (process.stdout.isTTY && !options.json);
  try {
    await (options.year ? showYear : showDeparture)(config, { ...options, dashboard: isShown });
  } finally {
    rmSync(config.dataDir, { recursive: true, force: true });
  }
}

async function showDeparture(config: BackendConfig, options: DemoOptions): Promise<void> {
  const clinic = await readClinic(demoClinic());
  const settings = campaignSettings({ responseRate: 0.7 });
  await host(config, { services: ALL_SERVICES }, (pipeline) =>
    options.dashboard
      ? withDashboard(pipeline, config, options, (announce, signal) =>
          respondLive(pipeline, clinic, settings, announce, signal),
        )
      : runCampaign(pipeline, clinic, settings, { campaign: CAMPAIGN, json: options.json }),
  );
}

async function showYear(config: BackendConfig, options: DemoOptions): Promise<void> {
  const signal = stopSignal();
  const view = await host(config, { services: ["availability-ledger", "metrics"] }, async (pipeline) => {
    await playYear(pipeline, CAMPAIGN, signal);
    const campaign = await pipeline.watcher.latest(CAMPAIGN);
    await awaitSummary(pipeline, campaign);
    return campaignView(pipeline, campaign);
  });
  if (signal.aborted) return;
  if (!options.dashboard) return printResult(options, view, () => campaignBlocks(view));
  await host(config, { services: ALL_SERVICES }, (pipeline) =>
    withDashboard(pipeline, config, options, async (announce) =>
      announce("The example clinic has kept its panels for a year. Its people are made up. Look around here:"),
    ),
  );
}

/** Where there is no desktop this fails quietly, and the link is on the screen anyway. */
function openBrowser(url: string): void {
  const opener = { darwin: "open", win32: "explorer" }[process.platform as string] ?? "xdg-open";
  spawn(opener, [url], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}

/** Serves until the demo is stopped. `announce` gives the link, once there is a campaign to see. */
async function withDashboard(
  pipeline: Pipeline,
  config: BackendConfig,
  options: DemoOptions,
  play: (announce: (lead: string) => void, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const signal = stopSignal();
  const settings = { ...gatewaySettingsOf({ port: options.port ?? 0 }, config), linkSecret: newLinkSecret() };
  const gateway = await (await import("@empanel/gateway")).startGateway(pipeline, pipeline.watcher, settings);
  function announce(lead: string): void {
    const link = gateway.signInLink(CAMPAIGN);
    console.log(`${lead}\n\n  ${link}\n`);
    note("Ctrl-C stops the demo, which keeps nothing. For real campaigns use: empanel serve");
    if (options.browser && process.stdout.isTTY) openBrowser(link);
  }
  try {
    await play(announce, signal);
    await aborted(signal);
  } finally {
    await gateway.close();
  }
}

async function respondLive(
  pipeline: Pipeline,
  clinic: Clinic,
  settings: PlanSettings,
  announce: (lead: string) => void,
  signal: AbortSignal,
): Promise<void> {
  const definition = { ...syntheticOptions(settings), name: "Example clinic", allowSwitching: true };
  const campaign = await openCampaign(pipeline, CAMPAIGN, clinic, definition);
  announce("The example campaign is open, and synthetic patients are responding. Watch it here:");
  const quiet = { ...pipeline, onProgress: undefined };
  for await (const _ of respondInWaves(quiet, CAMPAIGN, clinic.instance, settings, 1)) {
    await sleep(RESPONSE_GAP_MS, signal);
    if (signal.aborted) return;
  }
  // Whoever watches may have closed the campaign from the dashboard.
  const now = await pipeline.watcher.latest(CAMPAIGN);
  if (isLive(now)) await placeRest.run(pipeline, now, {});
  const { metrics } = await awaitSummary(pipeline, await pipeline.watcher.latest(CAMPAIGN));
  console.log(`${withoutProviderLine(metrics)}\n${metricsTable(metrics, firstCohort(campaign).plan?.forecast)}`);
  console.log("The responses are in, and those who did not choose have been placed. The dashboard stays open.");
}
