/** Match rate and quality for each month and each cohort. They count only those who were asked. */

import type { CampaignView, CohortView } from "@empanel/campaigns";
import { lineChart } from "@empanel/charts";
import { dayAt, FIRST_COHORT, formats, type Metrics, type ReadonlyCampaign } from "@empanel/domain";
import type { VNode } from "preact";
import type { Fields } from "../../http/fields.ts";
import { ChartCard, pathOf } from "../parts/layout.tsx";
import { Figure, paged, Table } from "../parts/table.tsx";
import { Link } from "../session.tsx";
import { courseInWords, dayInWords, titleOf } from "./words.ts";

const { percent, decimal } = formats;
const MONTH = new Intl.DateTimeFormat("en-US", { month: "short", year: "numeric", timeZone: "UTC" });
const COLUMNS = [
  "#Asked",
  "#Chose",
  "#Placed by the clinic",
  "#Match rate",
  "#Match quality",
  "#Quality of all placed",
];
const CHARTED_MONTHS = 36;

type Month = NonNullable<Metrics["months"]>[number];

function Rates({ of }: { of: Month | CohortView }): VNode {
  const { patients, matched, assigned, matchRate = 0, matchQuality = 0, placedQuality = 0 } = of;
  return (
    <>
      <Figure>{patients}</Figure>
      <Figure>{matched}</Figure>
      <Figure>{assigned}</Figure>
      <Figure>{patients > 0 ? percent(matchRate) : ""}</Figure>
      <Figure>{patients > 0 ? decimal(matchQuality) : ""}</Figure>
      <Figure>{matched + assigned > 0 ? decimal(placedQuality) : ""}</Figure>
    </>
  );
}

function MonthCharts({ months }: { months: Month[] }): VNode {
  const pointsOf = (measure: "matchRate" | "matchQuality" | "placedQuality", of = months): { x: number; y: number }[] =>
    of.map((month) => ({ x: Date.parse(month.month), y: month[measure] }));
  const span = `from ${MONTH.format(Date.parse(months[0].month))} on. The table has the figures`;
  const frame = { x: { scale: "time" }, width: 520 } as const;
  const placed = pointsOf(
    "placedQuality",
    months.filter(({ matched, assigned }) => matched + assigned > 0),
  );
  const rate = lineChart({
    ...frame,
    label: `Match rate by month, ${span}`,
    series: [{ name: "Match rate", points: pointsOf("matchRate") }],
    y: { format: "percent", domain: [0, 1] },
    height: 264,
  });
  const quality = lineChart({
    ...frame,
    label: `Quality by month, ${span}`,
    series: [
      { name: "Match quality", points: pointsOf("matchQuality"), look: 2 },
      { name: "Quality of all placed", points: placed, look: 1 },
    ],
    y: { domain: [0, Math.max(1, ...placed.map(({ y }) => y), ...months.map(({ matchQuality }) => matchQuality))] },
    height: 240,
  });
  return (
    <div class="halves">
      <ChartCard title="Match rate by month" svg={rate} />
      <ChartCard title="Quality by month" svg={quality} />
    </div>
  );
}

interface Props {
  campaign: ReadonlyCampaign;
  view: CampaignView;
  query: Fields;
  nowMs: number;
}

function Cohorts({ campaign, view: { cohorts = [] }, query, nowMs }: Props): VNode {
  const [first, ...later] = cohorts;
  const { items, pager } = paged([first, ...later.reverse()], query, "cohort-page");
  function whenInWords({ cohort }: CohortView): string {
    const { opened, occasion, round } = campaign.cohorts.get(cohort) ?? {};
    const asked = opened && `${cohort === FIRST_COHORT ? "Since" : "Asked on"} ${dayInWords(campaign, opened.at)}`;
    const course = occasion && courseInWords(campaign, occasion, { isDraft: round === 0, nowMs });
    return [asked, course].filter(Boolean).join(" · ");
  }
  return (
    <section class="card stack tight">
      <h2>By cohort</h2>
      <Table label="Results by cohort" columns={["Cohort", ...COLUMNS]}>
        {items.map((one) => (
          <tr key={one.cohort}>
            <th scope="row" class="wide">
              <Link href={pathOf(campaign, "/cohort", { cohort: one.cohort })}>{titleOf(campaign, one.cohort)}</Link>
              <span class="hint under">{whenInWords(one)}</span>
            </th>
            <Rates of={one} />
          </tr>
        ))}
      </Table>
      {pager}
    </section>
  );
}

export function YearFigures(props: Props): VNode {
  const months = (props.view.metrics.months ?? [])
    .filter(({ patients }) => patients > 0)
    .sort((a, b) => a.month.localeCompare(b.month));
  // Most of those who were asked this month have yet to answer.
  const past = months.filter(({ month }) => !dayAt(props.campaign, props.nowMs).startsWith(month));
  const { items, pager } = paged(months.toReversed(), props.query, "month-page");
  return (
    <>
      {past.length > 1 && <MonthCharts months={past.slice(-CHARTED_MONTHS)} />}
      <Cohorts {...props} />
      {months.length > 0 && (
        <section class="card stack tight">
          <h2>By month</h2>
          <p class="hint">
            Patients count in the month in which they were asked, so the newest may still rise, and this month is not in
            the charts. A relief asks more than should move, and so lowers its month's match rate.
          </p>
          <Table label="Results by month" columns={["Month", ...COLUMNS]}>
            {items.map((one) => (
              <tr key={one.month}>
                <th scope="row" class="unbroken">
                  {MONTH.format(Date.parse(one.month))}
                </th>
                <Rates of={one} />
              </tr>
            ))}
          </Table>
          {pager}
        </section>
      )}
    </>
  );
}
