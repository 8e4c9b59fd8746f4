import { join } from "node:path";
import type { StudyOptions } from "@empanel/analysis";
import { planSettingsSchema, wholeBetween } from "@empanel/domain";
import type { Command } from "commander";
import { printResult, showProgress, whole, withOutput } from "../output.ts";
import { isWorkbook, prepareFolder, writeOutput } from "../output-files.ts";
import { numeric, UsageError } from "../usage.ts";

const VERDICT_CHARS = 14;

export function addStudy(program: Command): void {
  const command = program.command("study").description("rerun the paper's experiments, and test its claims");
  const { effort, seed } = planSettingsSchema.shape;
  withOutput(command, "empanel study --out study")
    .option("--seeds <n>", "draws of quality for each condition", numeric(wholeBetween(2, 1000)), 12)
    .option("--orders <n>", "draws of the responders for each of those", numeric(wholeBetween(10, 100_000)), 500)
    .option("--effort <x>", "the search of the optimized policy", numeric(effort), 0.1)
    .option("--seed <s>", "the same seed gives the same result", numeric(seed), 0)
    .option("--out <dir>", "write the figures as SVG, the numbers as CSV, and the table of claims")
    .action(runStudy);
}

async function runStudy({ out, json, ...options }: StudyOptions & { out?: string; json?: boolean }): Promise<void> {
  if (out && isWorkbook(out)) throw new UsageError("The study is figures and tables, and no workbook. Name a folder.");
  if (out) prepareFolder(out);
  const { study, evidenceOf } = await import("@empanel/analysis");
  const result = await study(options, showProgress);
  const files = out ? (await import("@empanel/analysis/reports")).studyFiles(result) : {};
  for (const [name, text] of Object.entries(files)) await writeOutput(join(out ?? "", name), [text]);

  printResult({ json }, result, () => [
    `${whole(options.seeds)} draws of quality for each condition, with ${whole(options.orders)} orders each.\n`,
    ...result.claims.map((verdict) => {
      const [measured, test] = evidenceOf(verdict);
      const source = verdict.figure ? `Figure ${verdict.figure}` : "Not in the paper";
      const evidence = `${measured}, p-value ${test}: ${verdict.weakestCase}`;
      return `${verdict.verdict.toUpperCase().padEnd(VERDICT_CHARS)}${source}. ${verdict.claim}\n${" ".repeat(VERDICT_CHARS)}${evidence}`;
    }),
    out ? `\nWrote ${Object.keys(files).join(", ")} in ${out}` : "\nAdd --out DIR to save the figures and numbers.",
  ]);
}
