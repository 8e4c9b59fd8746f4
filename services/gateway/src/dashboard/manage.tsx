import { LOOKS, setSwitching } from "@empanel/campaigns";
import { isChangeable, isLive, stageOf } from "@empanel/domain";
import type { VNode } from "preact";
import { EraseForm } from "./admin/erasing.tsx";
import { PlacingDays } from "./panels/placing-days.tsx";
import { ActionButton } from "./parts/forms.tsx";
import { CampaignLayout, type PageProps, pathOf, Task } from "./parts/layout.tsx";
import { RoundForms } from "./rounds.tsx";
import { type Dashboard, withDone } from "./routing.tsx";

function ManagePage(props: PageProps): VNode {
  const { campaign } = props;
  const { allowSwitching, ongoing } = campaign;
  const isRunning = isLive(campaign);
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
          {isRunning && ongoing && (
            <Task
              title="A doctor is leaving, goes on leave or has too many"
              text="Start from their row among the panels."
            >
              {link("", "Go to the panels")}
            </Task>
          )}
          {isRunning && !ongoing && (
            <Task
              title="Another doctor is leaving"
              text="Their patients draw on the same places, with their own message and deadline."
            >
              {link("/new-cohort", "Add their patients")}
            </Task>
          )}
          {isChangeable(campaign) && stageOf(campaign) !== "planning" && (
            <Task
              title="The list has changed"
              text="New patients or providers, deaths, departures and changes of insurance."
            >
              {link("/roster", "Update the list")}
            </Task>
          )}
          {isChangeable(campaign) && (
            <Task
              title={allowSwitching ? "Patients may switch" : "Patients may not switch"}
              text={`From their own link, to a provider with room${ongoing ? "" : ", until the campaign is closed"}.`}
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
          {isRunning && !ongoing && (
            <Task
              title="Close the campaign"
              text="For when nobody may switch any more. You see who would be left first."
            >
              {link("/close", "Preview closing")}
            </Task>
          )}
          <Task
            title="Keep a backup"
            text="Everything that has happened in this campaign, without names or contact details. Whoever runs the server can back up the whole clinic, with contacts and staff."
          >
            {link("/files/events.jsonl", "Download the backup")}
          </Task>
        </ul>
      </section>
      <div class="halves">
        {ongoing && isChangeable(campaign) && <PlacingDays campaign={campaign} />}
        <RoundForms campaign={campaign} />
        <EraseForm campaign={campaign} />
      </div>
      {isRunning && ongoing && (
        <details class="card">
          <summary>Stop keeping these panels</summary>
          <p>
            This campaign needs no ending. Close it only if the clinic stops using it, since it cannot be opened again.
          </p>
          <a href={pathOf(campaign, "/close")}>Preview closing</a>
        </details>
      )}
    </CampaignLayout>
  );
}

export function addManage({ campaign: { page, task } }: Dashboard): void {
  page("/manage", LOOKS.setup, (visit) => <ManagePage {...visit} />);
  task("/switching", setSwitching, { next: ({ campaign }) => withDone(pathOf(campaign, "/manage"), "saved") });
}
