import { barChart, lineChart } from "@empanel/charts";
import { counted } from "@empanel/domain";
import type { Estimate } from "@empanel/matching";
import type { VNode } from "preact";
import { BASELINE, type Comparison, type PolicyResult, qualityOf } from "../compare/compare.ts";
import type { Breakdown } from "../compare/groups.ts";
import { burdenTable, groupTable, menuSizeTable, policyTable, tracedPolicies } from "../compare/tables.ts";
import { decimal, moreOrFewer, percent } from "../wording.ts";
import { CHART_WIDTH, Chart, DataTable, KeyFigures, Notes, page, Terms } from "./page.tsx";
import { METRIC_MEANINGS, meaningOf, PLACING_MEANINGS, WELFARE_MEANING } from "./terms.ts";

const MOST_GROUP_BARS = 15;
const MOST_GROUP_ROWS = 60;
/** Positions in the palette. */
const LOOKS = { featured: 0, baseline: 1, other: 5 };

/** What the policies are ranked by: welfare where patients have an outside option. */
function worthOf(result: PolicyResult): number {
  return (result.welfare ?? qualityOf(result)).mean;
}

const rateOf = ({ placedRate, matchRate }: PolicyResult): Estimate => placedRate ?? matchRate;

function finding({ patients }: Comparison, best: PolicyResult, baseline: PolicyResult): string {
  const usual = `offering each patient their own best providers, as most portals do (“${BASELINE}”)`;
  if (best.welfare && baseline.welfare) {
    if (best.welfare.low <= baseline.welfare.high) return `No policy gives a clearly higher welfare than ${usual}.`;
    return `The “${best.name}” menus do best. Their welfare is ${decimal(best.welfare.mean)}, against ${decimal(baseline.welfare.mean)} for ${usual}.`;
  }
  if (!best.gainOverTop || best.gainOverTop.low <= 0) {
    return `No policy gives a clearly higher match quality than ${usual}.`;
  }
  const more = Math.round(patients * (rateOf(best).mean - rateOf(baseline).mean));
  const matches = `about ${moreOrFewer(more)}`;
  return `The “${best.name}” menus do best. Compared with ${usual}, they are expected to raise ${best.placedQuality ? "placed" : "match"} quality by ${percent(best.gainOverTop.mean)}, and to ${best.placedRate ? "place" : "match"} ${matches}.`;
}

function PolicyChart(props: {
  ranked: PolicyResult[];
  metric: (result: PolicyResult) => Estimate;
  caption: string;
}): VNode {
  const { ranked, metric, caption } = props;
  const isRate = metric === rateOf;
  const bars = ranked
    .map((result) => ({ name: result.name, ...metric(result) }))
    .map(({ name, mean, low, high }, rank) => ({
      name,
      value: mean,
      low,
      high,
      text: isRate ? percent(mean) : decimal(mean),
      look: name === BASELINE ? LOOKS.baseline : rank === 0 ? LOOKS.featured : LOOKS.other,
    }));
  const x = { format: isRate ? "percent" : "number" } as const;
  return <Chart caption={caption} svg={(label) => barChart({ label, bars, x, width: CHART_WIDTH })} />;
}

function MenuSizes({ comparison }: { comparison: Comparison }): VNode | null {
  const table = menuSizeTable(comparison);
  if (table.rows.length < 2) return null;
  const series = tracedPolicies(comparison).map((name) => ({
    name,
    look: name === BASELINE ? LOOKS.baseline : LOOKS.featured,
    points: comparison.menuSizes
      .filter(({ policy }) => policy === name)
      .map((result) => ({ x: result.menuSize, y: qualityOf(result).mean, ...qualityOf(result) })),
  }));
  const x = { label: "Most providers on one menu", ticks: series[0].points.map((point) => point.x) };
  return (
    <>
      <h2>How long a menu needs to be</h2>
      <p>A short menu is easier to read. Where a line flattens, more providers add little.</p>
      <Chart
        caption={`${comparison.settings.placeEveryone ? "Placed" : "Match"} quality by menu size`}
        svg={(label) => lineChart({ label, series, x, width: CHART_WIDTH })}
      />
      <DataTable label="Results by menu size" table={table} />
    </>
  );
}

function Groups({ breakdown }: { breakdown: Breakdown }): VNode {
  const { column, groups } = breakdown;
  const bars = groups.slice(0, MOST_GROUP_BARS).map(({ value, policies: [{ matchQuality }] }) => ({
    name: value,
    ...matchQuality,
    value: matchQuality.mean,
    text: decimal(matchQuality.mean),
  }));
  const which =
    groups.length > MOST_GROUP_BARS ? `the lowest ${MOST_GROUP_BARS} of ${groups.length} groups` : "lowest first";
  return (
    <>
      <h2>Who is served worse, by {column}</h2>
      <p>
        “Best fit” is the quality of each patient’s best provider. Where that is low too, the gap lies in the providers
        on offer, and no menu can close it.
      </p>
      <Chart
        caption={`Match quality with “${groups[0]?.policies[0].name}” menus, ${which}`}
        svg={(label) => barChart({ label, bars, width: CHART_WIDTH })}
      />
      <DataTable label={`Results by ${column}`} table={groupTable(breakdown, MOST_GROUP_ROWS)} />
      {groups.length > MOST_GROUP_ROWS && (
        <p class="quiet">The table leaves out {counted(groups.length - MOST_GROUP_ROWS, "group")} that fare better.</p>
      )}
    </>
  );
}

function Method({ comparison: { settings, scenarios, policies } }: { comparison: Comparison }): VNode {
  const { responseRate, outsideOption, noise, temperature } = settings;
  return (
    <>
      <h2>How to read this</h2>
      <p>
        These are forecasts, from {counted(scenarios, "simulated campaign")} that are the same for every policy. A
        patient responds with a chance of {percent(responseRate)}, unless the roster gives another, and takes the best
        provider on their menu who still has a place.
        {settings.placeEveryone && " Everyone else is assigned at the close, and the places that they need are held."}
        {outsideOption !== undefined && ` They take nobody whose quality is below ${outsideOption}.`}
        {noise > 0 && ` True quality may be up to ${noise} from the given one.`}
        {temperature > 0 && ` Choices are partly random, at a temperature of ${temperature}.`} Each ± is the 95%
        interval of the simulation. It does not cover wrong assumptions, or the luck of one campaign.
      </p>
      <Terms
        terms={[
          ...METRIC_MEANINGS,
          ...(settings.placeEveryone ? PLACING_MEANINGS : []),
          ...(outsideOption === undefined ? [] : [WELFARE_MEANING]),
          ["Stranded", "The share of all patients who respond and find every provider on their menu full."],
          [
            "Workload spread",
            "The standard deviation of new patients per provider. Lower is more even. Panel spread also counts the patients that they have already.",
          ],
          ["Share of bound", "How near the menus come to a planner who knew in advance who would respond."],
          ...policies.map(({ name }) => meaningOf(name)),
        ]}
      />
    </>
  );
}

export function compareReport(comparison: Comparison): string {
  const { patients, providers, places, settings, policies, breakdowns, notes } = comparison;
  const ranked = policies.toSorted((a, b) => worthOf(b) - worthOf(a));
  const [best] = ranked;
  const baseline = policies.find(({ name }) => name === BASELINE) ?? best;
  const beside = (figure: string): string =>
    `with ${best.name}${best === baseline ? "" : `; ${figure} with ${BASELINE}`}`;
  const [rate, quality] = settings.placeEveryone ? ["Placed", "Placed quality"] : ["Match rate", "Match quality"];
  return page(
    "Which menus serve our patients best?",
    `A forecast by Empanel for ${counted(patients, "patient")} and ${counted(providers, "provider")} with ${counted(places, "place")}. A menu lists up to ${counted(settings.menuSize, "provider")}.`,
    <>
      <p class="lead">{finding(comparison, best, baseline)}</p>
      <KeyFigures
        figures={[
          [rate, percent(rateOf(best).mean), beside(percent(rateOf(baseline).mean))],
          [quality, decimal(qualityOf(best).mean), beside(decimal(qualityOf(baseline).mean))],
          ["Stranded", percent(best.strandedRate.mean), beside(percent(baseline.strandedRate.mean))],
        ]}
      />
      <h2>The policies side by side</h2>
      <PolicyChart ranked={ranked} metric={qualityOf} caption={`${quality}: the fit, over all patients`} />
      <PolicyChart ranked={ranked} metric={rateOf} caption={`${rate}: patients who end with a provider`} />
      <DataTable label="Results by policy" table={policyTable({ ...comparison, policies: ranked })} />
      <DataTable label="Burdens by policy" table={burdenTable({ ...comparison, policies: ranked })} />
      <MenuSizes comparison={comparison} />
      {breakdowns.map((breakdown) => (
        <Groups breakdown={breakdown} />
      ))}
      <Method comparison={comparison} />
      <Notes notes={notes} />
    </>,
  );
}
