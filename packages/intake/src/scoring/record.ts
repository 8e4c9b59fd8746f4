/** Records how rosters were read, and checks later ones against that record. */
import { quote, type Reading, type ReadOptions, report } from "../problems.ts";
import type { Layout } from "../rosters/layout.ts";
import type { Survey } from "../rosters/survey.ts";
import type { Conclusions, Roster, RosterReading, RuleName } from "./roster-reading.ts";

const SITE = ["latitude", "zip", "address"];
const CALLING = ["specialties", "role", "is_pcp", "entity_type", "credentials"];
/** For each hard rule, the fields of which a roster needs one. */
const NEEDS: [RuleName, Roster, string[]][] = [
  ["insurance", "patients", ["insurance"]],
  ["insurance", "providers", ["insurance", "accepts_plan", "refused_plans"]],
  ["age range", "patients", ["age", "birth_date", "birth_year"]],
  ["age range", "providers", ["min_age", "max_age", "age_range"]],
  ["age range", "providers", CALLING],
  ["primary care", "providers", CALLING],
  ["departing provider", "patients", ["departing_provider"]],
  ["open panel", "providers", ["accepting", "closed", "status"]],
  ["language", "patients", ["language"]],
  ["language", "patients", ["interpreter"]],
  ["language", "providers", ["languages"]],
  ["greatest distance", "patients", ["max_miles"]],
  ...(["greatest distance", "far away"] as const).flatMap((rule): [RuleName, Roster, string[]][] => [
    [rule, "patients", SITE],
    [rule, "providers", SITE],
  ]),
];

function headersOf(layouts: Layout<string>[]): Record<string, string[]> {
  const headers: Record<string, string[]> = {};
  for (const { columns, header } of layouts) {
    for (const [field, at = []] of Object.entries(columns))
      if (at.length > 0)
        headers[field] = [...new Set([...(headers[field] ?? []), ...at.map((column) => header[column])])];
  }
  return headers;
}

export function recordReading(
  { input, scoring, layouts }: Survey,
  conclusions: Conclusions,
  dateOrder: ReadOptions["dateOrder"],
): RosterReading {
  // A later file need not have a column that was chosen, so only what was turned down stays a setting.
  const refusals = (names: Record<string, string[] | undefined>): Record<string, string[]> =>
    Object.fromEntries(
      Object.entries(names).flatMap(([field, some]) =>
        some && (field === "ignored" || some.length === 0) ? [[field, some]] : [],
      ),
    );
  const columns = { patients: refusals(scoring.columns.patients), providers: refusals(scoring.columns.providers) };
  return {
    version: 1,
    scoring: { ...scoring, columns, departing: [] },
    columns: { patients: headersOf(layouts.patients), providers: headersOf(layouts.providers) },
    ...conclusions,
    dateOrder,
    decimal: input.decimal,
    capacity: input.capacity,
  };
}

/** Reports each hard rule of the earlier rosters that these have no column for. One that is `spared` cannot lose a rule. */
export function checkRulesKept({ input, scoring, earlier, layouts }: Survey, reading: Reading, spared: Roster[]): void {
  if (!earlier) return;
  if (input.quality && earlier.rules.length > 0) {
    report(
      reading,
      { file: "input" },
      `a file of qualities would lose the campaign's hard rules (${earlier.rules.join(", ")}); give both rosters`,
    );
    return;
  }
  const namesDeparting = (input.departing ?? []).length + scoring.departing.length > 0;
  const reported = new Set<string>();
  for (const [rule, roster, fields] of NEEDS) {
    if (spared.includes(roster)) continue;
    const [before] = fields.flatMap((field) => earlier.columns[roster][field] ?? []);
    if (!earlier.rules.includes(rule) || before === undefined || (rule === "departing provider" && namesDeparting))
      continue;
    for (const { file, columns } of layouts[roster] as Layout<string>[]) {
      const key = `${roster} ${file} ${before}`;
      if (fields.some((field) => columns[field]?.length) || reported.has(key)) continue;
      reported.add(key);
      report(
        reading,
        { file },
        `it has no column like ${quote(before)} of the campaign's roster, so the hard rule on ${rule} would be lost; add that column, or choose the one that stands for it`,
      );
    }
  }
}
