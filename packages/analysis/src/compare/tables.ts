import { change, decimal, percent, plusMinus, type Table, whole } from "../wording.ts";
import { BASELINE, type Comparison } from "./compare.ts";
import type { Breakdown } from "./groups.ts";

export function policyTable({ policies }: Comparison): Table {
  const welfare = policies[0].welfare ? ["Welfare"] : [];
  return {
    header: ["Policy", "Match rate", "Match quality", `Over ${BASELINE}`, ...welfare, "Share of bound"],
    rows: policies.map((result) => [
      result.name,
      plusMinus(result.matchRate, percent),
      plusMinus(result.matchQuality, decimal),
      result.gainOverTop && result.name !== BASELINE ? plusMinus(result.gainOverTop, change) : "",
      ...(result.welfare ? [plusMinus(result.welfare, decimal)] : []),
      plusMinus(result.shareOfBound, percent),
    ]),
  };
}

/** What each policy asks of patients and providers. */
export function burdenTable({ policies }: Comparison): Table {
  return {
    header: [
      "Policy",
      "Stranded",
      "Mean menu size",
      "Workload spread",
      ...(policies[0].panelSpread ? ["Panel spread"] : []),
    ],
    rows: policies.map((result) => [
      result.name,
      plusMinus(result.strandedRate, percent),
      result.meanMenuSize.toFixed(1),
      ...[result.workloadSpread, result.panelSpread ?? []]
        .flat()
        .map((spread) => plusMinus(spread, (patients) => patients.toFixed(2))),
    ]),
  };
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
        .flatMap(({ matchRate, matchQuality }) => [plusMinus(matchRate, percent), plusMinus(matchQuality, decimal)]),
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
