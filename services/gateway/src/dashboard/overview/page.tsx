/** The overview: how many have a provider, and what to do next. */
import { publishDraft } from "@empanel/campaigns";
import { formats, PUBLISHED } from "@empanel/domain";
import type { VNode } from "preact";
import { DOWNLOADS, sendDownload } from "../../downloads.ts";
import { listIn } from "../../fields.ts";
import { campaignView } from "../../resources.ts";
import { discardDraft } from "../../staff-tasks.ts";
import { CohortTable } from "../cohorts.tsx";
import { countByStatus, prepareSearch, SearchForm } from "../desk/patients.tsx";
import { STATUS_BADGES } from "../parts/badges.tsx";
import { Form } from "../parts/forms.tsx";
import { checkAcknowledged } from "../parts/go-ahead.tsx";
import { CampaignLayout, pathOf } from "../parts/layout.tsx";
import { plainWords, standingInWords } from "../parts/plain-words.ts";
import { Figure, Table } from "../parts/table.tsx";
import { Warnings } from "../parts/warnings.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "../routing.tsx";
import { IfMayOpen, Link } from "../session.tsx";
import { SETUP_STEPS, StepList } from "../setup/steps.tsx";
import { Draft, DraftActions } from "./draft.tsx";
import { NextSteps } from "./next-steps.tsx";
import { ProgressChart } from "./progress-chart.tsx";
import { type Standing, standingOf } from "./standing.ts";

const { whole } = formats;

/** These are about the campaign as it runs. The others were about its files, and were read before it was published. */
const LASTING_WARNINGS = /^(contacts-|providers-in-running-campaign)/;

function Headline({ view: { metrics, stage, withoutProvider } }: Standing): VNode {
  const { patients, matched, assigned, households } = metrics;
  const parts = [
    `${whole(matched)} chose`,
    assigned > 0 && `${whole(assigned)} placed by the clinic`,
    households &&
      households.total > 0 &&
      `${whole(households.together)} of ${whole(households.total)} families with one provider`,
  ];
  return (
    <section class="card stack tight">
      <h2 class="headline large">{standingInWords(withoutProvider, patients, stage)}</h2>
      <progress class="thick" value={matched + assigned} max={patients || 1} aria-label="Have a provider" />
      <p class="hint">{parts.filter(Boolean).join(" · ")}</p>
    </section>
  );
}

function Running(standing: Standing): VNode {
  const { campaign, view } = standing;
  return (
    <>
      <Headline {...standing} />
      {PUBLISHED.includes(view.stage) && (
        <Warnings warnings={view.warnings.filter(({ code }) => LASTING_WARNINGS.test(code))} />
      )}
      <IfMayOpen href={pathOf(campaign, "/manage")}>
        {PUBLISHED.includes(view.stage) && <NextSteps {...standing} />}
      </IfMayOpen>
      <div class="halves">
        <ProgressChart {...standing} />
        <section class="card">
          <h2>Where patients stand</h2>
          <Table label="Patients by status" columns={["Status", "#Patients"]}>
            {[...countByStatus(campaign)].map(([status, count]) => (
              <tr key={status}>
                <td>
                  <Link href={pathOf(campaign, "/patients", { status })}>{STATUS_BADGES[status][0]}</Link>
                </td>
                <Figure>{count}</Figure>
              </tr>
            ))}
          </Table>
        </section>
      </div>
      {view.cohorts && (
        <section class="card">
          <h2>Cohorts</h2>
          <CohortTable campaign={campaign} cohorts={view.cohorts} />
        </section>
      )}
    </>
  );
}

/** The part of the overview that the page's script keeps up to date. */
function Live(standing: Standing): VNode {
  const { campaign, view } = standing;
  const { stage, progress, failure = "", round, sequence } = view;
  return (
    <div id="live" class="stack" data-source={pathOf(campaign, "/live")} data-stage={stage} data-sequence={sequence}>
      {["uploading", "planning"].includes(stage) && (
        <section class="card stack">
          <h2>Preparing the preview</h2>
          <progress aria-label="Progress" value={progress?.fraction} />
          <p class="hint">This page goes on by itself. A large list can take a minute or two.</p>
        </section>
      )}
      {stage === "failed" && (
        <Form action={pathOf(campaign, "/discard")} class="card stack">
          <p class="notice bad">{plainWords(failure)}</p>
          <div class="row">
            <Link class="button" href={pathOf(campaign, "/manage")}>
              Try again
            </Link>
            <DraftActions campaign={campaign} />
          </div>
        </Form>
      )}
      {stage === "draft" && <Draft {...standing} />}
      {stage === "closed" && round === 0 && <p class="notice">This campaign was closed before it was published.</p>}
      {round > 0 && <Running {...standing} />}
    </div>
  );
}

async function overviewPage(visit: CampaignVisit): Promise<VNode> {
  const { campaign } = visit;
  const { round, stage } = campaign;
  if (PUBLISHED.includes(stage)) prepareSearch(visit);
  return (
    <CampaignLayout {...visit} tab="">
      {round === 0 && stage !== "closed" && <StepList steps={SETUP_STEPS} current={SETUP_STEPS.length - 1} />}
      {PUBLISHED.includes(stage) && <SearchForm campaign={campaign} />}
      <Live {...(await standingOf(visit))} />
      <label class="check hint" hidden id="pause">
        <input type="checkbox" /> Pause live updates
      </label>
    </CampaignLayout>
  );
}

export function addOverview({ campaign: { page, form } }: Dashboard): void {
  page("", overviewPage);
  page("/live", async (visit) => {
    const { campaign, query, reply } = visit;
    const isSame = query.sequence === `${campaign.sequence}` && campaign.stage !== "planning";
    return isSame ? reply.code(204).send() : <Live {...(await standingOf(visit))} />;
  });
  form("/publish", async ({ gateway, campaign }, fields) => {
    if (!PUBLISHED.includes(campaign.stage)) {
      const { warnings, doubts } = await campaignView(gateway, campaign);
      checkAcknowledged({ warnings, doubts, uploadId: campaign.definition?.uploadId }, fields);
    }
    await publishDraft(gateway, campaign, { accept: listIn(fields.accept), key: fields.nonce });
    return pathOf(campaign);
  });
  form("/discard", async ({ gateway, campaign }) => {
    await discardDraft(gateway, campaign);
    return withDone("/", "discarded");
  });
  for (const name of Object.keys(DOWNLOADS) as (keyof typeof DOWNLOADS)[])
    page(`/files/${name}`, ({ gateway, campaign, reply }) => sendDownload(gateway, campaign, name, reply));
}
