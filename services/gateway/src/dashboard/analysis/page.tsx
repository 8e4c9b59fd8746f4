/** The page for analysts: the paper's two metrics, the forecast, results by group, and how the files were read. */

import { campaignView, contactsOf, type GroupResult, LOOKS, resultsBy, SMALLEST_GROUP } from "@empanel/campaigns";
import { counted, type Forecast, formats, NOBODY, reasonsOf } from "@empanel/domain";
import { languageName } from "@empanel/intake";
import type { VNode } from "preact";
import { comparableForecast } from "../overview/progress-chart.tsx";
import { YearFigures } from "../panels/figures.tsx";
import { CampaignLayout, pathOf, Stat } from "../parts/layout.tsx";
import { Figure, Table } from "../parts/table.tsx";
import { Warnings } from "../parts/warnings.tsx";
import type { CampaignVisit, Dashboard } from "../routing.tsx";
import { IfMayOpen, Link } from "../session.tsx";
import { MetricCharts } from "./charts.tsx";

const { whole, percent, decimal } = formats;
const BAND_LIMITS_MILES = [2, 5, 10, 30];

function distanceBand(miles?: number): string | undefined {
  if (miles === undefined) return undefined;
  const band = BAND_LIMITS_MILES.findIndex((limit) => miles < limit);
  if (band < 0) return `${BAND_LIMITS_MILES.at(-1)} miles or more`;
  return `${BAND_LIMITS_MILES[band - 1] ?? 0} to ${BAND_LIMITS_MILES[band]} miles`;
}

/** A band's name starts with its miles. The groups that are no band come last. */
function leastMiles({ group }: GroupResult): number {
  const miles = Number.parseInt(group, 10);
  return Number.isNaN(miles) ? Number.MAX_SAFE_INTEGER : miles;
}

function Groups({ title, results }: { title: string; results: GroupResult[] }): VNode | null {
  if (results.length < 2) return null;
  return (
    <section class="card">
      <h2>By {title.toLowerCase()}</h2>
      <Table
        label={`Results by ${title.toLowerCase()}`}
        columns={[title, "#Patients", "#Answered", "#Chose", "#Have a provider", "#Mean quality"]}
      >
        {results.map(({ group, patients, responders, matched, placed, meanQuality }) => (
          <tr key={group}>
            <th scope="row">{group}</th>
            <Figure>{patients}</Figure>
            {[responders, matched, placed].map((count, column) => (
              <Figure key={column}>{`${whole(count)} (${Math.round((100 * count) / patients)}%)`}</Figure>
            ))}
            <Figure>{meanQuality === undefined ? "" : decimal(meanQuality)}</Figure>
          </tr>
        ))}
      </Table>
    </section>
  );
}

function Sensitivity({ forecast, responseRate }: { forecast: Forecast; responseRate: number }): VNode {
  const rows = [{ ...forecast, responseRate }, ...forecast.sensitivity].sort((a, b) => a.responseRate - b.responseRate);
  return (
    <section class="card stack">
      <h2>The plan's forecast</h2>
      <p>{`The menus are expected to reach ${percent(forecast.shareOfBound.mean)} of the quality that a planner would get who knew who will respond.`}</p>
      <Table label="Forecast" columns={["If this share responds", "#Match rate", "#Match quality"]}>
        {rows.map((row) => (
          <tr key={row.responseRate} class={row.matchRate === forecast.matchRate ? "strong" : undefined}>
            <td>{percent(row.responseRate) + (row.matchRate === forecast.matchRate ? " (as planned)" : "")}</td>
            <Figure>{percent(row.matchRate.mean)}</Figure>
            <Figure>{decimal(row.matchQuality.mean)}</Figure>
          </tr>
        ))}
      </Table>
    </section>
  );
}

async function analysisPage(visit: CampaignVisit): Promise<VNode> {
  const { gateway, campaign } = visit;
  const view = await campaignView(gateway, campaign);
  const { metrics, forecast, notes, warnings, round, ongoing } = view;
  const contacts = await contactsOf(gateway, campaign);
  const byDistance = resultsBy(campaign, (patient) =>
    patient.match === NOBODY ? "No provider yet" : distanceBand(reasonsOf(campaign, patient, patient.match).miles),
  );
  return (
    <CampaignLayout {...visit} tab="/analysis">
      <p class="hint">{`${ongoing ? "These figures count each time that a patient was asked to choose, and nobody who never was. The tables by group count each patient's latest time." : "This page is for analysts."} Groups of fewer than ${SMALLEST_GROUP} patients are not shown by themselves.`}</p>
      {round > 0 && (
        <>
          <dl class="card stats">
            <Stat
              label="Match rate"
              value={percent(metrics.matchRate)}
              detail={`${whole(metrics.matched)} of ${whole(metrics.patients)} chose a provider`}
            />
            <Stat
              label="Match quality"
              value={decimal(metrics.matchQuality)}
              detail="The sum over those choices, for each patient"
            />
            <Stat label="Mean quality" value={decimal(metrics.meanQuality)} detail="Of one choice" />
            <Stat
              label="Have answered"
              value={whole(metrics.responders)}
              detail={`${counted(metrics.responses, "response")} in all`}
            />
          </dl>
          {ongoing ? (
            <YearFigures campaign={campaign} view={view} query={visit.query} nowMs={gateway.now()} />
          ) : (
            <MetricCharts metrics={metrics} expected={comparableForecast(campaign)} />
          )}
          <Groups
            title="Language"
            results={resultsBy(campaign, ({ id }) => languageName(contacts.get(id)?.language))}
          />
          <Groups title="Insurance" results={resultsBy(campaign, ({ insurance }) => insurance)} />
          <Groups
            title="Distance to their provider"
            results={byDistance.sort((a, b) => leastMiles(a) - leastMiles(b))}
          />
        </>
      )}
      {forecast && !ongoing && <Sensitivity forecast={forecast} responseRate={campaign.settings?.responseRate ?? 0} />}
      <IfMayOpen href={pathOf(campaign, "/patients")}>
        <section class="card stack">
          <h2>How the files were read</h2>
          <Warnings warnings={warnings} />
          <ul class="notes">
            {notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
          <div class="row">
            <Link class="button" href={pathOf(campaign, "/files/menus.csv")}>
              Menus
            </Link>
            <Link class="button" href={pathOf(campaign, "/files/assignments.csv")}>
              Assignments
            </Link>
          </div>
        </section>
      </IfMayOpen>
    </CampaignLayout>
  );
}

export function addAnalysis({ campaign: { page } }: Dashboard): void {
  page("/analysis", LOOKS.figures, analysisPage);
}
