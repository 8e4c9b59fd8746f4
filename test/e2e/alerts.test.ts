/** The alert rules, judged by Prometheus's own tool. */
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, it } from "vitest";
import { parse, stringify } from "yaml";
import { TROUBLE_KINDS } from "../../packages/pipeline/src/readiness.ts";
import { newFolder, ROOT } from "../support/cli.ts";

const RULES = join(ROOT, "infra/alerts.yml");
const LAG = 'empanel_lag_records{group="ledger"}';
const WELL = { 'up{job="empanel"}': "1x20", empanel_ready: "1x20", [LAG]: "0x20" };
const alertOfKind = (kind: string) =>
  kind === "damage"
    ? "EmpanelLogDamaged"
    : ["topic-settings", "clock", "quota"].includes(kind)
      ? "EmpanelAtRisk"
      : "EmpanelFault";

/** Series by the minute, and the one alert that they must fire at minute 10. */
const CASES: [string | undefined, Record<string, string>][] = [
  [undefined, {}],
  [undefined, { 'empanel_fault{kind="store"}': "0x8 1 0x10", empanel_ready: "1x8 0 1x10" }],
  ["EmpanelDown", { 'up{job="empanel"}': "0x20" }],
  ["EmpanelNotReady", { empanel_ready: "0x20" }],
  ["EmpanelNoLedger", { [LAG]: "_x20" }],
  ["EmpanelLagging", { [LAG]: "500x20" }],
  ["EmpanelUnanswered", { empanel_unanswered_total: "0+3x20" }],
  ["EmpanelDeadLetters", { 'empanel_dead_letters_total{reason="empty"}': "0x5 1x15" }],
  ["EmpanelNoSuchCampaign", { 'empanel_uncreated_responses{partition="0"}': "2x20" }],
  ["EmpanelManyRejections", { 'empanel_outcomes_total{outcome="rejected",synthetic="false"}': "0+10x20" }],
  [
    "EmpanelMessagesStuck",
    { 'empanel_messages_total{result="retried"}': "0+5x20", 'empanel_messages_total{result="sent"}': "7x20" },
  ],
  ["EmpanelChannelFailing", { 'empanel_channel_failing{channel="email"}': "1x20" }],
  ["EmpanelAuditTrail", { empanel_audit_failures_total: "0x5 1x15" }],
  ["EmpanelPlanFailed", { 'empanel_plan_seconds_count{result="failed"}': "0x5 1x15" }],
  ["EmpanelSlowPlans", { empanel_plan_seconds_count: "0+1x20", empanel_plan_seconds_sum: "0+700x20" }],
  ["EmpanelFault", { 'empanel_fault{kind="log-write"}': "1 0 1 0 1 0 1 0 1 0 1" }],
  ...TROUBLE_KINDS.map((kind) => [alertOfKind(kind), { [`empanel_fault{kind="${kind}"}`]: "1x20" }]),
];

function promtool(...args: string[]) {
  const { status, stdout, stderr } = spawnSync("promtool", args, { encoding: "utf8" });
  expect(status, stdout + stderr).toBe(0);
}

describe.skipIf(!inject("hasPromtool"))("the alert rules", () => {
  it("are valid", () => promtool("check", "rules", RULES));

  it("each fire for their own cause, and for no other", () => {
    const names = parse(readFileSync(RULES, "utf8")).groups[0].rules.map(({ alert }) => alert);
    expect(CASES.map(([alert]) => alert)).toEqual(expect.arrayContaining(names));
    const tests = CASES.map(([alert, series]) => ({
      name: JSON.stringify(series),
      interval: "1m",
      input_series: Object.entries({ ...WELL, ...series }).map(([series, values]) => ({ series, values })),
      promql_expr_test: [
        {
          expr: 'count by (alertname) (ALERTS{alertstate="firing"})',
          eval_time: "10m",
          exp_samples: alert ? [{ labels: `{alertname="${alert}"}`, value: 1 }] : [],
        },
      ],
    }));
    const file = join(newFolder(), "tests.yml");
    writeFileSync(file, stringify({ rule_files: [RULES], tests }));
    promtool("test", "rules", file);
  });
});
