/** The overview: how many have a provider, and what to do next. */

import { campaignView, checkPremises, discardDraft, LOOKS, publishDraft } from "@empanel/campaigns";
import { firstCohort, formats, hasOpened, isLive, isPublished, stageOf } from "@empanel/domain";
import type { VNode } from "preact";
import { sendDownload } from "../../http/downloads.ts";
import { fromForm } from "../../http/fields.ts";
import { CohortTable } from "../cohorts.tsx";
import { countByStatus, prepareSearch, SearchForm } from "../desk/patients.tsx";
import { Entries, Panels } from "../panels/overview.tsx";
import { PanelTable } from "../panels/panel-table.tsx";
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
import { Draft, DraftActions, draftPremises } from "./draft.tsx";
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
      `${whole(households.together)} of ${whole(households.total)} ${households.total === 1 ? "family" : "families"} with one provider`,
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
  const warnings = (
    <>
      {isLive(campaign) && <Warnings warnings={view.warnings.filter(({ code }) => LASTING_WARNINGS.test(code))} />}
      <Warnings warnings={standing.holdUps} />
    </>
  );
  if (campaign.ongoing)
    return (
      <>
        {warnings}
        <Panels {...standing} />
      </>
    );
  return (
    <>
      <Headline {...standing} />
      {warnings}
      <IfMayOpen href={pathOf(campaign, "/manage")}>{isLive(campaign) && <NextSteps {...standing} />}</IfMayOpen>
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
        <Form action={pathOf(campaign, "/discard")} shows={draftPremises(campaign)} class="card stack">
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
      {stage === "draft" && round === 0 && campaign.ongoing && <PanelTable {...standing} />}
      {stage === "closed" && round === 0 && <p class="notice">This campaign was closed before it was published.</p>}
      {round > 0 && <Running {...standing} />}
    </div>
  );
}

async function overviewPage(visit: CampaignVisit): Promise<VNode> {
  const { campaign } = visit;
  if (isLive(campaign)) prepareSearch(visit);
  return (
    <CampaignLayout {...visit} tab="">
      {!hasOpened(campaign) && campaign.life !== "closed" && (
        <StepList steps={SETUP_STEPS} current={SETUP_STEPS.length - 1} />
      )}
      {isLive(campaign) && (
        <div class="row entries">
          {campaign.ongoing && <Entries campaign={campaign} />}
          <SearchForm campaign={campaign} />
        </div>
      )}
      <Live {...(await standingOf(visit))} />
      <label class="check hint" hidden id="pause">
        <input type="checkbox" /> Pause live updates
      </label>
    </CampaignLayout>
  );
}

const FILES = [
  ["menus.csv", LOOKS.menus],
  ["assignments.csv", LOOKS.assignments],
  ["invitations.csv", LOOKS.invitations],
  ["notices.csv", LOOKS.notices],
  ["events.jsonl", LOOKS.events],
] as const;

export function addOverview({ campaign: { page, task } }: Dashboard): void {
  page("", LOOKS.figures, overviewPage);
  page("/live", LOOKS.figures, async (visit) => {
    const { campaign, query, reply } = visit;
    const isSame = query.sequence === `${campaign.sequence}` && stageOf(campaign) !== "planning";
    return isSame ? reply.code(204).send() : <Live {...(await standingOf(visit))} />;
  });
  task("/publish", publishDraft, {
    async read(schema, fields, { gateway, campaign }) {
      if (!isPublished(firstCohort(campaign))) {
        checkPremises(gateway, campaign);
        checkAcknowledged(await campaignView(gateway, campaign), fields);
      }
      return fromForm(schema, fields);
    },
    next: ({ campaign }) => pathOf(campaign),
  });
  task("/discard", discardDraft, { next: () => withDone("/", "discarded") });
  for (const [name, access] of FILES)
    page(`/files/${name}`, access, ({ gateway, campaign, reply }) => sendDownload(gateway, campaign, name, reply));
}
