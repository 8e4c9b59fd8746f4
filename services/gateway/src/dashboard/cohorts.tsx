/** Another departing doctor's patients: adding them as a cohort, and that cohort's own page. */

import {
  type CohortView,
  campaignView,
  checkPremises,
  countUnplaced,
  currentShortfalls,
  discardCohort,
  LOOKS,
  publishDraft,
  readLike,
  updateRoster,
} from "@empanel/campaigns";
import {
  cohortNameSchema,
  counted,
  FIRST_COHORT,
  LIMITS,
  mayGain,
  named,
  patientsOf,
  premise,
  type ReadonlyCampaign,
  seeksProvider,
  withoutProvider,
} from "@empanel/domain";
import type { VNode } from "preact";
import { fromForm } from "../http/fields.ts";
import { check, HttpError } from "../http/problems.ts";
import { PreviewLinks } from "./messages/previews.tsx";
import { occasionPage } from "./panels/occasion.tsx";
import { StageBadge } from "./parts/badges.tsx";
import { ActionButton, DeadlineField, Field, Form, LongField } from "./parts/forms.tsx";
import { checkAcknowledged, GoAhead } from "./parts/go-ahead.tsx";
import { CampaignLayout, type PageProps, pathOf, Time } from "./parts/layout.tsx";
import { standingInWords } from "./parts/plain-words.ts";
import { Fill, Table } from "./parts/table.tsx";
import { takeFiles } from "./roster.tsx";
import { RoundForms } from "./rounds.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "./routing.tsx";
import { Link } from "./session.tsx";
import { rememberMappings } from "./setup/choices.ts";
import { columnsStep } from "./setup/columns.tsx";
import { Loaded, RosterFields, Step, StepButtons, StepList } from "./setup/steps.tsx";
import { Shortfalls } from "./shortfalls.tsx";

export function cohortTitle({ definition }: ReadonlyCampaign, { cohort }: CohortView): string {
  const departing = definition?.departing?.[0]?.name;
  return cohort !== FIRST_COHORT ? cohort : departing ? `Patients of ${departing}` : "The first patients";
}

export function CohortTable({ campaign, cohorts }: { campaign: ReadonlyCampaign; cohorts: CohortView[] }): VNode {
  return (
    <Table label="Cohorts" columns={["Cohort", "Stage", "Deadline", "Have a provider"]}>
      {cohorts.map((view) => (
        <tr key={view.cohort}>
          <td>
            <Link href={pathOf(campaign, "/cohort", { cohort: view.cohort })}>{cohortTitle(campaign, view)}</Link>
          </td>
          <td>
            <StageBadge stage={view.stage} />
          </td>
          <td>{view.deadline && <Time at={view.deadline} />}</td>
          <td>
            <Fill label="Have a provider" count={view.matched + view.assigned} of={view.patients} />
          </td>
        </tr>
      ))}
    </Table>
  );
}

function NewCohortPage(props: PageProps): VNode {
  const { campaign } = props;
  return (
    <CampaignLayout {...props} tab="/manage">
      <Form action={pathOf(campaign, "/cohorts")} takesFiles class="stack">
        <StepList steps={["Files", "Columns", "Changes", "Message", "Preview"]} />
        <Step
          title="Add another doctor's patients"
          lead="They join as a cohort. It draws on the same places and follows the same rules, with its own message and deadline."
        >
          <div class="card stack">
            <div class="columns">
              <Field
                name="cohort"
                label="Name of the cohort"
                hint="Such as Dr. Lee's patients."
                required
                maxLength={64}
              />
              <Field
                name="departingProvider"
                label="Who is leaving"
                hint="Their name, as patients know it."
                maxLength={LIMITS.nameLength}
              />
            </div>
            <RosterFields patientsHint="The patients of the doctor who is leaving now." />
          </div>
        </Step>
        <Step title="Check the columns">
          <Loaded source={pathOf(campaign, "/columns")} />
        </Step>
        <Step title="What would change">
          <Loaded source={pathOf(campaign, "/changes")} />
        </Step>
        <Step title="What these patients are told">
          <div class="card stack">
            <LongField
              name="message"
              label="Message"
              hint="Leave it empty to use the campaign's message."
              maxLength={LIMITS.messageLength}
            />
            <div class="columns">
              <DeadlineField />
            </div>
          </div>
        </Step>
        <StepButtons last="See the preview" />
      </Form>
    </CampaignLayout>
  );
}

async function viewOf({ gateway, campaign }: CampaignVisit, name?: string): Promise<CohortView> {
  const view = (await campaignView(gateway, campaign)).cohorts?.find(({ cohort }) => cohort === name);
  if (!view) throw new HttpError(404, "The campaign has no such cohort. It may have been discarded.");
  return view;
}

async function draftOf(
  { gateway, campaign }: CampaignVisit,
  { cohort, patients, matched, assigned, round, warnings, doubts }: CohortView,
): Promise<VNode> {
  const shortfalls = await currentShortfalls(gateway, campaign, cohort);
  const left = countUnplaced(shortfalls);
  const { leaving: ids = [] } = named(campaign.cohorts, cohort).definition;
  const leaving = campaign.providers
    .filter((one) => round === 0 && ids.includes(one.id) && mayGain(one))
    .map(({ id, name = id }) => name);
  const who = `${counted(patients - matched - assigned, "patient")} would ${round === 0 ? "join" : "be asked again"}.`;
  return (
    <>
      <p class="headline">{`${who} ${left === 0 ? "There is room for everyone." : `${counted(left, "patient")} of the campaign would have nobody.`}`}</p>
      {leaving.length > 0 && (
        <p>{`Once it is published, nobody is offered or placed with ${leaving.join(" or ")} any more.`}</p>
      )}
      <div class="row">
        <PreviewLinks campaign={campaign} query={{ cohort }} />
      </div>
      <Shortfalls campaign={campaign} shortfalls={shortfalls} from="/cohort" keep={{ cohort }} />
      <Form
        action={pathOf(campaign, "/publish-cohort")}
        values={{ cohort }}
        shows={[premise(campaign, "cohort", cohort)]}
        class="stack"
      >
        <GoAhead
          warnings={warnings}
          doubts={doubts}
          otherwise="If not, mend the files and add them again under the same name."
        />
        <div class="row">
          <button type="submit" class="primary">
            Publish the cohort
          </button>
          {round === 0 && (
            <button
              type="submit"
              formaction={pathOf(campaign, "/discard-cohort")}
              formnovalidate
              data-confirm="Discard this cohort?"
            >
              Discard it
            </button>
          )}
        </div>
      </Form>
    </>
  );
}

function Running({ campaign, view }: { campaign: ReadonlyCampaign; view: CohortView }): VNode {
  const { cohort, patients, stage } = view;
  // An ongoing campaign's figures are of the past, and its patients move on to other cohorts.
  const without = campaign.ongoing ? patientsOf(campaign, cohort).filter(seeksProvider).length : withoutProvider(view);
  return (
    <>
      <p class="headline">{standingInWords(without, patients, stage)}</p>
      {stage !== "closed" && without > 0 && (
        <div>
          <Link class="button" href={pathOf(campaign, "/place-rest", { cohort })}>
            Place the rest of this cohort
          </Link>
        </div>
      )}
    </>
  );
}

async function cohortPage(visit: CampaignVisit): Promise<VNode | string> {
  const { campaign, query } = visit;
  const view = await viewOf(visit, query.cohort);
  const { cohort, stage, failure } = view;
  const { occasion, ...found } = named(campaign.cohorts, cohort);
  if (occasion) return occasionPage(visit, { ...found, occasion }, view);
  if (campaign.ongoing && cohort === FIRST_COHORT) return pathOf(campaign, "/waiting");
  const isBusy = stage === "uploading" || stage === "planning";
  return (
    <CampaignLayout {...visit} tab="">
      <section class="card stack" data-reloads={isBusy || undefined}>
        <div class="heading">
          <h2>{cohortTitle(campaign, view)}</h2>
          <StageBadge stage={stage} />
        </div>
        {isBusy && <progress aria-label="The preview is being prepared" />}
        {stage === "draft" && (await draftOf(visit, view))}
        {stage === "failed" && (
          <>
            <p class="notice bad">{failure}</p>
            {view.round === 0 && (
              <ActionButton
                action={pathOf(campaign, "/discard-cohort")}
                values={{ cohort }}
                shows={[premise(campaign, "cohort", cohort)]}
              >
                Discard it
              </ActionButton>
            )}
          </>
        )}
        {["open", "round-ended", "closed"].includes(stage) && <Running campaign={campaign} view={view} />}
      </section>
      <div class="halves">{!isBusy && <RoundForms campaign={campaign} cohort={cohort} />}</div>
    </CampaignLayout>
  );
}

export function addCohorts({ campaign: { page, upload, task } }: Dashboard): void {
  page("/new-cohort", LOOKS.setup, (visit) => <NewCohortPage {...visit} />);
  page("/cohort", LOOKS.setup, cohortPage);
  upload("/columns", LOOKS.setup, ({ gateway, campaign }, sent) =>
    columnsStep(
      gateway,
      sent,
      (files) => readLike(campaign, files, { cohort: sent.fields.cohort?.trim() || undefined }),
      Boolean(campaign.ongoing),
    ),
  );
  upload("/cohorts", updateRoster, async (visit, sent) => {
    const cohort = check(cohortNameSchema, sent.fields.cohort?.trim(), ["The cohort's name"]);
    await takeFiles(visit, sent, { hold: true, mustBeNew: "cohort" });
    await rememberMappings(visit.gateway.store, sent.fields);
    return pathOf(visit.campaign, "/cohort", { cohort });
  });
  task("/publish-cohort", publishDraft, {
    async read(schema, fields, visit) {
      const view = await viewOf(visit, fields.cohort);
      if (named(visit.campaign.cohorts, view.cohort).draft) {
        checkPremises(visit.gateway, visit.campaign);
        checkAcknowledged(view, fields);
      }
      return fromForm(schema, fields);
    },
    next: ({ campaign }, { cohort = FIRST_COHORT }) =>
      campaign.cohorts.get(cohort)?.occasion ? pathOf(campaign, "/cohort", { cohort }) : pathOf(campaign),
  });
  task("/discard-cohort", discardCohort, { next: ({ campaign }) => withDone(pathOf(campaign), "cohort-discarded") });
}
