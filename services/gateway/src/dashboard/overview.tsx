import { patientStatus } from "@empanel/campaigns";
import { type Campaign, type Forecast, formats } from "@empanel/domain";
import type { VNode } from "preact";
import { type CampaignView, type PatientView, providerViews, STATUSES } from "../resources.ts";
import { CampaignLayout, Form, type PageProps, pathOf, StatusBadge, Table } from "./parts.tsx";
import { expectedAtRoundEnd, ProgressCharts } from "./progress-charts.tsx";
import { Fill } from "./providers.tsx";

const { whole, percent, decimal } = formats;
const PROVIDERS_SHOWN = 8;

interface OverviewProps extends PageProps {
  view: CampaignView;
}

export function countByStatus(campaign: Campaign): Map<PatientView["status"], number> {
  const counts = new Map(STATUSES.map((status) => [status, 0]));
  for (const patient of campaign.patients) {
    const status = patientStatus(campaign, patient);
    counts.set(status, (counts.get(status) ?? 0) + 1);
  }
  return new Map([...counts].filter(([, count]) => count > 0));
}

function Stat({ label, value, detail }: { label: string; value: string; detail: string }): VNode {
  return (
    <div class="card stat">
      <dt>{label}</dt>
      <dd>{value}</dd>
      <dd class="hint">{detail}</dd>
    </div>
  );
}

function DraftForecast({ campaign, forecast }: { campaign: Campaign; forecast?: Forecast }): VNode {
  const patients = campaign.plan?.patients ?? 0;
  const withoutMenu = patients - (campaign.draft?.menus.length ?? 0);
  return (
    <section class="card stack">
      <h2>The menus are ready to publish</h2>
      <p>
        {`They cover ${whole(patients)} patients, and no patient can see them yet. `}
        {withoutMenu > 0 && `${whole(withoutMenu)} would get no menu: the menus file says why. `}
        {forecast &&
          `They are expected to reach ${percent(forecast.shareOfBound.mean)} of what hindsight would allow, and ${percent(forecast.strandedRate.mean)} of patients may find their whole menu taken.`}
      </p>
      {forecast && (
        <Table label="Forecast" columns={["If this share responds", "#Match rate", "#Match quality"]}>
          {[{ ...forecast, responseRate: campaign.settings?.responseRate ?? 0 }, ...forecast.sensitivity]
            .sort((a, b) => a.responseRate - b.responseRate)
            .map(({ responseRate, matchRate, matchQuality }) => (
              <tr key={responseRate} class={matchRate === forecast.matchRate ? "strong" : undefined}>
                <td>{percent(responseRate) + (matchRate === forecast.matchRate ? " (as planned)" : "")}</td>
                <td class="number">{percent(matchRate.mean)}</td>
                <td class="number">{decimal(matchQuality.mean)}</td>
              </tr>
            ))}
        </Table>
      )}
      <Form action={pathOf(campaign, "/publish")} class="row">
        <button type="submit" class="primary">
          Publish the menus
        </button>
        <a class="button" href={pathOf(campaign, "/manage")}>
          Plan again
        </a>
      </Form>
    </section>
  );
}

/** What is going on, or what to do next. */
function NextStep({ campaign, view }: OverviewProps): VNode | null {
  const manage = <a href={pathOf(campaign, "/manage")}>Manage</a>;
  switch (view.stage) {
    case "uploading":
    case "planning":
    case "closing":
      return (
        <section class="card stack">
          <h2>{view.stage === "closing" ? "Assigning the places that are left" : "Planning the menus"}</h2>
          <progress aria-label="Progress" value={view.progress?.fraction} />
          <p class="hint">
            {view.progress ? `${view.progress.step}: ${Math.round(100 * view.progress.fraction)}%` : "Starting"}
          </p>
        </section>
      );
    case "draft":
      return <DraftForecast campaign={campaign} forecast={view.forecast} />;
    case "failed":
      return (
        <p class="notice bad">
          {view.failure} You can plan again under {manage}.
        </p>
      );
    case "round-ended":
      return (
        <p class="notice warning">This round has ended. Start a new round or close the campaign under {manage}.</p>
      );
    case "open":
      return view.metrics.responses > 0 ? null : (
        <p class="notice">The menus are published. Download the invitations below, and send each patient their link.</p>
      );
    default:
      return null;
  }
}

function Standing({ campaign, view: { metrics } }: OverviewProps): VNode {
  const expected = expectedAtRoundEnd(campaign, metrics.patients);
  const providers = providerViews(campaign);
  const sum = (field: "capacity" | "placesLeft"): number =>
    providers.reduce((total, provider) => total + provider[field], 0);
  const fullest = providers
    .filter(({ capacity }) => capacity > 0)
    .sort((a, b) => b.taken / b.capacity - a.taken / a.capacity)
    .slice(0, PROVIDERS_SHOWN);
  return (
    <>
      <dl class="stats">
        <Stat
          label="Matched"
          value={percent(metrics.matchRate)}
          detail={`${whole(metrics.matched)} of ${whole(metrics.patients)} patients${metrics.assigned ? `, and ${whole(metrics.assigned)} assigned` : ""}`}
        />
        <Stat
          label="Match quality"
          value={decimal(metrics.matchQuality)}
          detail={`${decimal(metrics.meanQuality)} for the average match`}
        />
        <Stat
          label="Have answered"
          value={whole(metrics.responders)}
          detail={`${whole(metrics.responses)} responses in all`}
        />
        <Stat label="Places left" value={whole(sum("placesLeft"))} detail={`of ${whole(sum("capacity"))}`} />
      </dl>
      <ProgressCharts
        metrics={metrics}
        expected={expected}
        expectedResponses={metrics.patients * (campaign.settings?.responseRate ?? 0)}
      />
      <div class="halves">
        <section class="card">
          <h2>Patients</h2>
          <Table label="Patients by status" columns={["Status", "#Patients", "List"]}>
            {[...countByStatus(campaign)].map(([status, count]) => (
              <tr key={status}>
                <td>
                  <StatusBadge status={status} />
                </td>
                <td class="number">{whole(count)}</td>
                <td>
                  <a href={pathOf(campaign, `/patients?status=${status}`)}>
                    See who<span class="unseen"> ({status})</span>
                  </a>
                </td>
              </tr>
            ))}
          </Table>
        </section>
        <section class="card">
          <h2>Fullest providers</h2>
          <Table label="Providers' fill" columns={["Provider", "Places taken"]}>
            {fullest.map((provider) => (
              <tr key={provider.providerId}>
                <td>{provider.name ?? provider.providerId}</td>
                <td>
                  <Fill provider={provider} />
                </td>
              </tr>
            ))}
          </Table>
        </section>
      </div>
    </>
  );
}

/** The part of the overview that the page's script keeps up to date. */
export function Live(props: OverviewProps): VNode {
  const { campaign, view } = props;
  return (
    <div
      id="live"
      class="stack"
      data-source={pathOf(campaign, "/live")}
      data-stage={view.stage}
      data-sequence={view.sequence}
    >
      <NextStep {...props} />
      {view.round > 0 && <Standing {...props} />}
    </div>
  );
}

export function OverviewPage(props: OverviewProps): VNode {
  const { campaign, view } = props;
  const downloads = [
    ["invitations.csv", "Invitations", view.stage === "open"],
    ["menus.csv", "Menus", view.round > 0 || view.stage === "draft"],
    ["assignments.csv", "Assignments", view.round > 0],
    ["events.jsonl", "Backup", true],
  ] as const;
  return (
    <CampaignLayout {...props} tab="">
      <Live {...props} />
      <section class="card row">
        <h2>Downloads</h2>
        {downloads.map(
          ([file, label, isReady]) =>
            isReady && (
              <a key={file} class="button" href={pathOf(campaign, `/files/${file}`)}>
                {label}
              </a>
            ),
        )}
        <label class="check end" hidden id="pause">
          <input type="checkbox" /> Pause live updates
        </label>
      </section>
      {view.notes.length > 0 && (
        <details class="card" open={view.round === 0}>
          <summary>How the files were read</summary>
          <ul class="notes">
            {view.notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </details>
      )}
    </CampaignLayout>
  );
}
