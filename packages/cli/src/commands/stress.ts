import { between, LIMITS, planSettingsSchema, wholeBetween } from "@empanel/domain";
import { newLinkSecret } from "@empanel/outreach";
import { httpTarget, logTarget, PATTERNS, runStress, type StressOptions, type StressReport } from "@empanel/stress";
import { type Command, Option } from "commander";
import { tokenOf } from "../api-client.ts";
import { hostPipeline, hostPipelineApart, withHosting } from "../hosting.ts";
import { apartFromRealData, backendConfigOf } from "../options/backend.ts";
import { adminTokenOption, gatewaySettingsOf, originSchema } from "../options/gateway.ts";
import { withCampaignSwitches } from "../options/model.ts";
import { printResult, showProgress, table, withOutput } from "../output.ts";
import { verdict } from "../result-tables.ts";
import { checked, numeric, UsageError } from "../usage.ts";

/** The stream and the audit are held in memory. */
const MOST_RECORDS = 2_000_000;
const MOST_PATIENTS = 1_000_000;
/** Of a campaign's limit on waiting responses. The rest is a margin, since campaigns get unequal numbers. */
const MOST_WAITING_SHARE = 0.9;

interface Options extends Omit<StressOptions, "responses"> {
  responses?: number;
  via?: "log" | "kafka" | "http";
  url?: string;
  adminToken?: string;
  data: string;
  json?: boolean;
}

export function addStress(program: Command): void {
  const share = numeric(between(0, 1));
  const command = program
    .command("stress")
    .description("send synthetic load by the clock, and audit the result")
    .optionsGroup("Load:")
    .option("--campaigns <n>", "how many campaigns", numeric(wholeBetween(1, 1000)), 4)
    .option("--patients <n>", "in each campaign", numeric(wholeBetween(1, MOST_PATIENTS)), 1000)
    .option("--providers <n>", "in each campaign", numeric(wholeBetween(1, LIMITS.providers)), 50)
    .option("--responses <n>", "records in all (default: one for each patient)", numeric(wholeBetween(1, MOST_RECORDS)))
    .option("--rate <n>", "records a second; 0 is as fast as they are taken", numeric(between(0, 1e7)), 1000)
    .addOption(
      new Option("--pattern <name>", "burst follows a mailing; in hot, all want one provider")
        .choices(PATTERNS)
        .default("steady"),
    )
    .option("--repeated <share>", "records sent again, a tenth of them changed", share, 0.05)
    .option("--early <share>", "records sent before their campaign opens", share, 0.02)
    .option("--late <share>", "records sent after it closes", share, 0.02)
    .option("--malformed <share>", "records that are not responses", share, 0.01)
    .option("--households <share>", "patients who join a household, whose members often respond for all", share, 0)
    .option(
      "--cohorts <n>",
      "cohorts that join each campaign, out of its patients",
      numeric(wholeBetween(0, LIMITS.cohorts)),
      0,
    )
    .option("--ongoing", "ongoing campaigns: settled patients, arrivals, departures, leaves and reliefs")
    .option("--seed <s>", "the same seed gives the same stream", numeric(planSettingsSchema.shape.seed), 0)
    .addOption(
      new Option("--via <way>", "the responses topic (log, or kafka), or the gateway (default: log)").choices([
        "log",
        "kafka",
        "http",
      ]),
    )
    .option("--url <url>", "a running gateway, which implies --via http and --external", checked(originSchema))
    .addOption(adminTokenOption());
  withOutput(
    withHosting(withCampaignSwitches(command)),
    "empanel stress --campaigns 8 --patients 5000 --rate 4000 --pattern burst --seed 1",
  ).action(async (options: Options) => {
    const report = await apartFromRealData(command, () => stress(options, command));
    printResult(options, report, () => describe(report));
    if (!report.ok) process.exitCode = 1;
  });
}

function checkLoad({
  campaigns,
  patients,
  responses,
  early,
  late,
  repeated,
  malformed,
  cohorts = 0,
  ongoing,
  placeEveryone = true,
  liveMenus = true,
}: StressOptions): void {
  if (ongoing && !(placeEveryone && liveMenus && cohorts === 0))
    throw new UsageError(
      "--ongoing places everyone, has live menus and makes its own cohorts. Leave out the options for those.",
    );
  if (cohorts >= patients) throw new UsageError("--cohorts must be less than --patients, so that each has a patient.");
  if (early + late > 1 || repeated + malformed > 1) {
    throw new UsageError("--early with --late, and --repeated with --malformed, must each add up to at most 1.");
  }
  if (campaigns * patients > MOST_PATIENTS)
    throw new UsageError(`The campaigns may have ${MOST_PATIENTS} patients in all.`);
  if ((early * responses) / campaigns > MOST_WAITING_SHARE * LIMITS.waitingResponses) {
    throw new UsageError(`At most ${LIMITS.waitingResponses} responses may wait for one campaign. Lower --early.`);
  }
}

async function stress(options: Options, command: Command): Promise<StressReport> {
  // Dead letters are meant here, so their warnings are left out.
  command.setOptionValue("logLevel", command.getOptionValue("logLevel") ?? "error");
  const load = { ...options, responses: options.responses ?? options.campaigns * options.patients };
  checkLoad(load);
  const { url, via = url ? "http" : "log" } = options;
  if (url && via !== "http") throw new UsageError("--url is for --via http.");
  if (url) return runStress(httpTarget(url, tokenOf(options)), load, showProgress);
  // Between threads the embedded log is polled, which would show in the latency of a paced stream.
  const hosting = load.rate === 0 ? hostPipelineApart : hostPipeline;
  if (via !== "http") return hosting(command, (pipeline) => runStress(logTarget(pipeline), load, showProgress));

  // The gateway is this run's own, on loopback, and so are its secrets.
  const settings = {
    ...gatewaySettingsOf({ port: 0, adminToken: crypto.randomUUID() }, backendConfigOf(command)),
    linkSecret: newLinkSecret(),
  };
  return hostPipeline(command, async (pipeline) => {
    const gateway = await (await import("@empanel/gateway")).startGateway(pipeline, pipeline.watcher, settings);
    return runStress(httpTarget(gateway.url, settings.adminToken), load, showProgress).finally(gateway.close);
  });
}

function describe(report: StressReport): string[] {
  const rows = [
    ["Records", report.records],
    ["  distinct responses", report.responses],
    ["  malformed", report.malformed],
    ...Object.entries(report.ongoing ?? {}).map(([name, count]) => [`Among them, ${name}`, count]),
    ["Responses a second", report.responsesPerSecond],
    ...Object.entries(report.latencyMs).map(([name, ms]) => [`Latency, ${name}`, `${ms.toFixed(1)} ms`]),
    ["Greatest lag, in responses", report.maxLag],
  ];
  return [
    table([`Seed ${report.seed}`, ""], rows),
    ...verdict(report.violations),
    ...(report.ok ? [] : [`Send the same stream again with --seed ${report.seed}`]),
  ];
}
