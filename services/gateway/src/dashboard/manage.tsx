/** What changes a campaign as a whole. */
import { allows, PUBLISHED, type ReadonlyCampaign } from "@empanel/domain";
import type { VNode } from "preact";
import { fromForm } from "../fields.ts";
import { newRound, newRoundSchema } from "../staff-tasks.ts";
import { EraseForm } from "./admin/erasing.tsx";
import { ActionButton, asFields, DeadlineField, Form, withDeadline } from "./parts/forms.tsx";
import { CampaignLayout, type PageProps, pathOf, Task } from "./parts/layout.tsx";
import { acting, type Dashboard, withDone } from "./routing.tsx";
import { Advanced, withSwitches } from "./setup/advanced.tsx";

function Deadline({ campaign }: { campaign: ReadonlyCampaign }): VNode {
  const { stage, deadline, draft } = campaign;
  return (
    <Form action={pathOf(campaign, "/deadline")} class="card stack">
      <h2>Time to choose</h2>
      <div class="columns">
        <DeadlineField current={stage === "draft" ? draft?.deadline : deadline} />
      </div>
      <div class="row">
        <button type="submit">Save the deadline</button>
        {allows(stage, "end-round") && (
          <button type="submit" formaction={pathOf(campaign, "/end-round")} data-confirm="End the time to choose now?">
            End it now
          </button>
        )}
      </div>
    </Form>
  );
}

function NewRound({ campaign }: { campaign: ReadonlyCampaign }): VNode {
  const isFirst = campaign.round === 0;
  return (
    <Form action={pathOf(campaign, "/round")} values={{ hold: "true" }} class="card stack">
      <h2>{isFirst ? "Plan again" : "Ask again"}</h2>
      <p class="hint">
        {isFirst
          ? "Makes a new draft from the same files, with other settings."
          : "Offers the places left to those who have no provider yet, with a new deadline. Patients cannot choose from now until you publish its preview."}
      </p>
      {!isFirst && (
        <div class="columns">
          <DeadlineField />
        </div>
      )}
      <Advanced values={asFields(campaign.settings)} />
      <div>
        <button type="submit">Make a preview</button>
      </div>
    </Form>
  );
}

function ManagePage(props: PageProps): VNode {
  const { campaign } = props;
  const { stage, allowSwitching } = campaign;
  const isRunning = PUBLISHED.includes(stage);
  const link = (path: string, words: string): VNode => (
    <a class="button" href={pathOf(campaign, path)}>
      {words}
    </a>
  );
  return (
    <CampaignLayout {...props} tab="/manage">
      <section class="card">
        <h2>The campaign</h2>
        <ul class="tasks">
          {isRunning && (
            <Task
              title="Another doctor is leaving"
              text="Their patients draw on the same places, with their own message and deadline."
            >
              {link("/new-cohort", "Add their patients")}
            </Task>
          )}
          {allows(stage, "add-patient") && (
            <Task
              title="The list has changed"
              text="New patients or providers, deaths, departures and changes of insurance."
            >
              {link("/roster", "Update the list")}
            </Task>
          )}
          {allows(stage, "set-switching") && (
            <Task
              title={allowSwitching ? "Patients may switch" : "Patients may not switch"}
              text="From their own link, to a provider with room, until the campaign is closed."
            >
              <ActionButton action={pathOf(campaign, "/switching")} values={{ allowed: `${!allowSwitching}` }}>
                {allowSwitching ? "Stop switching" : "Allow switching"}
              </ActionButton>
            </Task>
          )}
          {isRunning && (
            <Task title="Place the rest" text="Gives a provider to everyone who has none. You see the result first.">
              {link("/place-rest", "Preview placing the rest")}
            </Task>
          )}
          {isRunning && (
            <Task
              title="Close the campaign"
              text="For when nobody may switch any more. You see who would be left first."
            >
              {link("/close", "Preview closing")}
            </Task>
          )}
          <Task title="Keep a backup" text="Everything that has happened, without names or contact details.">
            {link("/files/events.jsonl", "Download the backup")}
          </Task>
        </ul>
      </section>
      <div class="halves">
        {allows(stage, "set-deadline") && <Deadline campaign={campaign} />}
        {allows(stage, "start-round") && <NewRound campaign={campaign} />}
        <EraseForm campaign={campaign} />
      </div>
    </CampaignLayout>
  );
}

export function addManage({ campaign: { page, form } }: Dashboard): void {
  const saved = (campaign: ReadonlyCampaign): string => withDone(pathOf(campaign, "/manage"), "saved");
  const overview = (campaign: ReadonlyCampaign): string => pathOf(campaign);
  page("/manage", (visit) => <ManagePage {...visit} />);
  form(
    "/deadline",
    acting((fields) => ({ type: "set-deadline", deadline: withDeadline(fields).deadline || null }), saved),
  );
  form(
    "/switching",
    acting(({ allowed }) => ({ type: "set-switching", allowed: allowed === "true" }), saved),
  );
  form(
    "/end-round",
    acting(() => ({ type: "end-round" }), overview),
  );
  form(
    "/round",
    acting(
      (fields, campaign) => newRound(campaign, fromForm(newRoundSchema, withSwitches(withDeadline(fields)))),
      overview,
    ),
  );
}
