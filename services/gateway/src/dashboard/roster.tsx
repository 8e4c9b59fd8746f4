/** Bringing the list of patients up to date, after a look at what would change. */
import { LOOKS, type RosterResult, startsCohort, updateRoster } from "@empanel/campaigns";
import { counted, FIRST_COHORT } from "@empanel/domain";
import type { VNode } from "preact";
import { fromForm } from "../http/fields.ts";
import type { Upload } from "../http/uploads.ts";
import { filesOf } from "../http/uploads.ts";
import { Choice, Form, type Options, withDeadline } from "./parts/forms.tsx";
import { GoAhead } from "./parts/go-ahead.tsx";
import { CampaignLayout, type PageProps, pathOf } from "./parts/layout.tsx";
import { changeLists } from "./roster-changes.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "./routing.tsx";
import { rememberMappings, withChoices } from "./setup/choices.ts";
import { Loaded, RosterFields, Step, StepButtons, StepList } from "./setup/steps.tsx";

function RosterPage(props: PageProps): VNode {
  const { campaign } = props;
  const later = [...campaign.cohorts]
    .filter(([name, { round, occasion }]) => round > 0 && !occasion && name !== FIRST_COHORT)
    .map(([name]): Options[number] => [name, name]);
  return (
    <CampaignLayout {...props} tab="/manage">
      <Form action={pathOf(campaign, "/patients")} takesFiles class="stack">
        <StepList steps={["Files", "Columns", "Changes"]} />
        <Step
          title="Update the list of patients"
          lead="The campaign's rules are used again. You see what would change before anything does."
        >
          <div class="card stack">
            {campaign.ongoing && <p data-takes-either-file>Either file can come alone. Empanel remembers the other.</p>}
            <RosterFields
              isOngoing={Boolean(campaign.ongoing)}
              patientsHint="The whole list as it is today, or only those who are new or have changed."
            />
            {later.length > 0 && (
              <div class="columns">
                <Choice
                  name="cohort"
                  label="New patients join"
                  options={[[FIRST_COHORT, "The first patients"], ...later]}
                />
              </div>
            )}
          </div>
        </Step>
        <Step title="Check the columns">
          <Loaded source={pathOf(campaign, "/columns")} />
        </Step>
        <Step title="What would change">
          <Loaded source={pathOf(campaign, "/changes")} />
        </Step>
        <StepButtons last="Apply the changes" />
      </Form>
    </CampaignLayout>
  );
}

/** What the route itself sets counts over the form's own fields. */
export function takeFiles(
  { gateway, campaign }: CampaignVisit,
  sent: Upload,
  set: Partial<Parameters<typeof updateRoster.run>[2]> = {},
): Promise<RosterResult> {
  const options = fromForm(updateRoster.input, withDeadline(sent.fields));
  return updateRoster.run(gateway, campaign, {
    ...options,
    ...set,
    source: filesOf(gateway, withChoices(sent), Boolean(campaign.ongoing)),
  });
}

/** The form for a new cohort has this step too. */
async function changesStep(visit: CampaignVisit, sent: Upload): Promise<VNode> {
  const { campaign } = visit;
  const result = await takeFiles(visit, sent, { preview: true, accept: undefined });
  const { changes, warnings, doubts, previewId } = result;
  const lists = await changeLists(visit, result);
  const isCohort = startsCohort(campaign, sent.fields.cohort?.trim());
  const ofKnown = [changes.died, changes.left, changes.reinstated, changes.addedProviders, changes.changedProviders];
  return (
    <div class="card stack">
      <input type="hidden" name="previewId" value={previewId} />
      {lists.length === 0 ? <p>These files change nothing.</p> : lists}
      {isCohort && ofKnown.some(({ length }) => length > 0) && (
        <p class="notice">
          Changes to providers, and to patients whom the campaign has, are recorded when you ask for the preview. They
          stay if you discard it.
        </p>
      )}
      {!isCohort && changes.absent > 0 && (
        <p class="hint">{`Not in these files, and left as they are: ${counted(changes.absent, "patient")}.`}</p>
      )}
      <GoAhead warnings={warnings} doubts={doubts} otherwise="If not, go back and mend the files or their columns." />
    </div>
  );
}

export function addRoster({ campaign: { page, upload } }: Dashboard): void {
  page("/roster", LOOKS.setup, (visit) => <RosterPage {...visit} />);
  upload("/changes", LOOKS.list, changesStep);
  upload("/patients", updateRoster, async (visit, sent) => {
    await takeFiles(visit, sent);
    await rememberMappings(visit.gateway.store, sent.fields);
    return withDone(pathOf(visit.campaign, "/patients"), "updated");
  });
}
