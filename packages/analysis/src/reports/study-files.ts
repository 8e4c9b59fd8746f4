/** A study as the files that it leaves: figures, numbers and the table of claims. */
import { linePanels } from "@empanel/charts";
import { csvChunks } from "@empanel/intake";
import { ARMS, FIGURES, type Figure, RATES, SIZES } from "../study/design.ts";
import type { Study } from "../study/study.ts";
import { evidenceOf, type Verdict } from "../study/verdict.ts";

const DIGITS = 6;

function figureSvg({ number, title, panels }: Figure, { points }: Study): string {
  return linePanels(
    `Figure ${number}. ${title}`,
    panels.map((panel) => ({
      x: {
        label: panel.axis,
        ...(panel.varies === "responseRate" ? { ticks: RATES } : { scale: "log", ticks: SIZES }),
      },
      y: { label: `${panel.title}: match quality over that of random` },
      series: ARMS.map((name) => ({
        name,
        points: points
          .filter((point) => point.figure === number && point.panel === panel.title && point.policy === name)
          .map((point) => ({ x: point[panel.varies], y: point.overRandom.mean })),
      })),
    })),
  );
}

function rounded(cells: (string | number | undefined)[]): (string | number | undefined)[] {
  return cells.map((cell) => (typeof cell === "number" ? Number(cell.toPrecision(DIGITS)) : cell));
}

function resultsCsv({ points }: Study): string {
  const condition = ["figure", "theta", "patients", "providers", "response_rate", "policy"];
  const results = ["match_rate", "match_quality", "over_random", "over_random_low", "over_random_high"];
  const rows = points.map(({ overRandom: { mean, low, high }, ...point }) => {
    const { figure, quality, patients, providers, responseRate, policy, matchRate, matchQuality } = point;
    return rounded([
      figure,
      quality,
      patients,
      providers,
      responseRate,
      policy,
      matchRate,
      matchQuality,
      mean,
      low,
      high,
    ]);
  });
  return [...csvChunks([...condition, ...results], rows)].join("");
}

function claimsCsv({ claims }: Study): string {
  const header = ["figure", "claim", "verdict", "weakest_case", "gain", "gain_low", "gain_high", "p_value"];
  const rows = claims.map(({ figure, claim, verdict, weakestCase, measured: { mean, low, high }, pValue }) =>
    rounded([figure, claim, verdict, weakestCase, mean, low, high, pValue]),
  );
  return [...csvChunks(header, rows)].join("");
}

function claimsMarkdown({ claims, seeds, orders, effort }: Study): string {
  const table = (verdicts: Verdict[]): string =>
    [
      ["Claim", "Verdict", "Measured (95% interval)", "p-value", "Weakest case"],
      Array(5).fill("---"),
      ...verdicts.map((one) => [
        one.figure ? `Figure ${one.figure}. ${one.claim}` : one.claim,
        `**${one.verdict}**`,
        ...evidenceOf(one),
        one.weakestCase,
      ]),
    ]
      .map((cells) => `| ${cells.join(" | ")} |\n`)
      .join("");
  return [
    "# The paper's claims\n",
    `Each condition has ${seeds} draws of θ, with ${orders} orders each. \`optimized\` searched at effort ${effort}.\n`,
    table(claims.filter(({ figure }) => figure !== undefined)),
    "## Questions that the paper does not ask\n",
    table(claims.filter(({ figure }) => figure === undefined)),
  ].join("\n");
}

/** The text of each file, by its name. */
export function studyFiles(study: Study): Record<string, string> {
  return {
    ...Object.fromEntries(FIGURES.map((figure) => [`figure-${figure.number}.svg`, figureSvg(figure, study)])),
    "results.csv": resultsCsv(study),
    "claims.csv": claimsCsv(study),
    "claims.md": claimsMarkdown(study),
  };
}
