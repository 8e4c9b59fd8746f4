import type { Estimate } from "@empanel/matching";
import { change, decimal, type Format, percent, plusMinus, type Table, whole } from "../wording.ts";
import { BASELINE, type Comparison, type PolicyResult, qualityOf } from "./compare.ts";
import type { Breakdown } from "./groups.ts";

type Column = [title: string, cell: (result: PolicyResult) => string | undefined];

const shown = (estimate: Estimate | undefined, format: Format): string | undefined =>
  estimate && plusMinus(estimate, format);

/** Leaves out the columns that no policy has a figure for. */
function tableOf(policies: PolicyResult[], columns: Column[]): Table {
  const kept = columns.filter(([, cell]) => policies.some((result) => cell(result) !== undefined));
  return {
    header: ["Policy", ...kept.map(([title]) => title)],
    rows: policies.map((result) => [result.name, ...kept.map(([, cell]) => cell(result) ?? "")]),
  };
}

export function policyTable({ policies }: Comparison): Table {
  return tableOf(policies, [
    ["Match rate", ({ matchRate }) => shown(matchRate, percent)],
    ["Match quality", ({ matchQuality }) => shown(matchQuality, decimal)],
    ["Placed", ({ placedRate }) => shown(placedRate, percent)],
    ["Placed quality", ({ placedQuality }) => shown(placedQuality, decimal)],
    [`Over ${BASELINE}`, ({ name, gainOverTop }) => (name === BASELINE ? "" : shown(gainOverTop, change))],
    ["Welfare", ({ welfare }) => shown(welfare, decimal)],
    ["Share of bound", ({ shareOfBound }) => shown(shareOfBound, percent)],
  ]);
}

/** What each policy asks of patients and providers. */
export function burdenTable({ policies }: Comparison): Table {
  const inPatients: Format = (patients) => patients.toFixed(2);
  return tableOf(policies, [
    ["Stranded", ({ strandedRate }) => shown(strandedRate, percent)],
    ["Mean menu size", ({ meanMenuSize }) => meanMenuSize.toFixed(1)],
    ["Workload spread", ({ workloadSpread }) => shown(workloadSpread, inPatients)],
    ["Panel spread", ({ panelSpread }) => shown(panelSpread, inPatients)],
    [
      "Households together",
      ({ households }) => households && `${whole(Math.round(households.together.mean))} of ${whole(households.total)}`,
    ],
  ]);
}

/** The policies that were tried at several menu sizes. */
export function tracedPolicies({ menuSizes }: Comparison): string[] {
  return [...new Set(menuSizes.map(({ policy }) => policy))];
}

export function menuSizeTable(comparison: Comparison): Table {
  const { menuSizes } = comparison;
  return {
    header: ["Menu size", ...tracedPolicies(comparison).flatMap((name) => [`Rate, ${name}`, `Quality, ${name}`])],
    rows: [...new Set(menuSizes.map(({ menuSize }) => menuSize))].map((size) => [
      String(size),
      ...menuSizes
        .filter(({ menuSize }) => menuSize === size)
        .flatMap((result) => [plusMinus(result.matchRate, percent), plusMinus(qualityOf(result), decimal)]),
    ]),
  };
}

/** The `most` groups that are served worst, under the first policy and under the baseline. */
export function groupTable({ column, groups }: Breakdown, most: number): Table {
  const isShown = ({ name }: { name: string }, at: number): boolean => at === 0 || name === BASELINE;
  const names = groups[0]?.policies.filter(isShown).map(({ name }) => name) ?? [];
  return {
    header: [column, "Patients", ...names.flatMap((name) => [`Rate, ${name}`, `Quality, ${name}`]), "Best fit"],
    rows: groups
      .slice(0, most)
      .map((group) => [
        group.value,
        whole(group.patients),
        ...group.policies
          .filter(isShown)
          .flatMap(({ matchRate, matchQuality }) => [plusMinus(matchRate, percent), plusMinus(matchQuality, decimal)]),
        decimal(group.bestQuality),
      ]),
  };
}
