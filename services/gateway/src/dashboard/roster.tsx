/** Bringing the list of patients up to date, after a look at what would change. */
import { LOOKS, providerName, type RosterResult, startsCohort, updateRoster } from "@empanel/campaigns";
import { counted, FIRST_COHORT, patientWithId } from "@empanel/domain";
import type { VNode } from "preact";
import { fromForm } from "../http/fields.ts";
import type { Upload } from "../http/uploads.ts";
import { filesOf } from "../http/uploads.ts";
import { nameOf, withContacts } from "./desk/patient-table.tsx";
import { Choice, Form, type Options, withDeadline } from "./parts/forms.tsx";
import { GoAhead } from "./parts/go-ahead.tsx";
import { CampaignLayout, type PageProps, pathOf } from "./parts/layout.tsx";
import { Figure, Table } from "./parts/table.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "./routing.tsx";
import { rememberMappings, withChoices } from "./setup/choices.ts";
import { Loaded, RosterFields, Step, StepButtons, StepList } from "./setup/steps.tsx";

const NAMES_SHOWN = 8;

function RosterPage(props: PageProps): VNode {
  const { campaign } = props;
  const later = [...campaign.cohorts]
    .filter(([name, { round }]) => round > 0 && name !== FIRST_COHORT)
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
            <RosterFields patientsHint="The whole list as it is today, or only those who are new or have changed." />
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

const listed = (names: string[], count: number): string =>
  names.slice(0, NAMES_SHOWN).join(", ") + (count > NAMES_SHOWN ? ", and others" : "");

/** What the route itself sets counts over the form's own fields. */
export function takeFiles(
  { gateway, campaign }: CampaignVisit,
  sent: Upload,
  set: Partial<Parameters<typeof updateRoster.run>[2]> = {},
): Promise<RosterResult> {
  const options = fromForm(updateRoster.input, withDeadline(sent.fields));
  return updateRoster.run(gateway, campaign, { ...options, ...set, source: filesOf(gateway, withChoices(sent)) });
}

/** The form for a new cohort has this step too. */
async function changesStep(visit: CampaignVisit, sent: Upload): Promise<VNode> {
  const { campaign } = visit;
  const { changes, warnings, doubts } = await takeFiles(visit, sent, { preview: true, accept: undefined });
  async function named(ids: string[]): Promise<string> {
    const known = ids.slice(0, NAMES_SHOWN).flatMap((id) => patientWithId(campaign, id) ?? []);
    const names = known.length > 0 ? (await withContacts(visit, known)).map(nameOf) : ids;
    return listed(names, ids.length);
  }
  const insured = new Set(changes.changedInsurance.map(({ patientId }) => patientId));
  const kinds: [string, string[]][] = [
    ["New patients", changes.added],
    ["Have died, and will be withdrawn", changes.died],
    ["Have left, and will be withdrawn", changes.left],
    ["Have other insurance", [...insured]],
    ["Have other changes in who suits them", changes.updated.filter((id) => !insured.has(id))],
  ];
  const rows = await Promise.all(kinds.map(async ([kind, ids]) => [kind, ids.length, await named(ids)] as const));
  for (const [kind, ids] of [
    ["New providers", changes.addedProviders],
    ["Providers who are leaving, and will gain no more patients", changes.closedProviders],
  ] as const)
    rows.push([
      kind,
      ids.length,
      listed(
        ids.map((id) => providerName(campaign, id)),
        ids.length,
      ),
    ]);
  const changed = rows.filter(([, count]) => count > 0);
  const isCohort = startsCohort(campaign, sent.fields.cohort?.trim());
  return (
    <div class="card stack">
      {changed.length === 0 ? (
        <p>These files change nothing but contact details.</p>
      ) : (
        <Table label="Changes" columns={["Change", "#How many", "Who"]}>
          {changed.map(([kind, count, who]) => (
            <tr key={kind}>
              <th scope="row">{kind}</th>
              <Figure>{count}</Figure>
              <td>{who}</td>
            </tr>
          ))}
        </Table>
      )}
      {isCohort && changes.died.length + changes.left.length + changes.addedProviders.length > 0 && (
        <p class="notice">
          Withdrawals and new providers are recorded when you ask for the preview, and they stay if you discard it.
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
    const { added } = await takeFiles(visit, sent);
    await rememberMappings(visit.gateway.store, sent.fields);
    return withDone(pathOf(visit.campaign, "/patients"), "updated", added.length);
  });
}
