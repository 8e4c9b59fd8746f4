import { allows } from "@empanel/domain";
import type { VNode } from "preact";
import { Check, DeadlineField, ReadingFields, RosterFields, RoundFields, settingsAsFields } from "./fields.tsx";
import { CampaignLayout, Form, type PageProps, pathOf, Time } from "./parts.tsx";

export function ManagePage(props: PageProps): VNode {
  const { campaign } = props;
  const { stage, deadline, round } = campaign;
  return (
    <CampaignLayout {...props} tab="/manage">
      {!allows(stage, "close") && <p class="notice">The campaign is {stage}, so nothing can be changed.</p>}
      {allows(stage, "set-deadline") && (
        <section class="card stack">
          <h2>This round</h2>
          <p>{deadline ? ["It ends at ", <Time key="deadline" at={deadline} />, "."] : "It has no deadline."}</p>
          <Form action={pathOf(campaign, "/deadline")} class="stack">
            <div class="columns">
              <DeadlineField />
            </div>
            <div class="row">
              <button type="submit">Save the deadline</button>
              {allows(stage, "end-round") && (
                <button type="submit" formaction={pathOf(campaign, "/end-round")} data-confirm="End this round now?">
                  End the round now
                </button>
              )}
            </div>
          </Form>
        </section>
      )}
      {allows(stage, "start-round") && (
        <Form action={pathOf(campaign, "/round")} class="card stack">
          <h2>{stage === "draft" || stage === "failed" ? "Plan again" : "New round"}</h2>
          <p>
            It offers the places left to those still unmatched, and never a provider that a patient has declined.
            {stage === "open" && " The current round ends at once."}
          </p>
          <RoundFields values={{ ...settingsAsFields(campaign.settings), hold: "true" }} />
          <div>
            <button type="submit">Plan the menus</button>
          </div>
        </Form>
      )}
      {allows(stage, "add-patient") && (
        <Form action={pathOf(campaign, "/patients")} takesFiles class="card stack">
          <h2>Add patients</h2>
          <p>
            Upload the new patients, or the whole updated list, with the providers file. Those already here are skipped,
            and the campaign's scoring file is used again.
          </p>
          <RosterFields />
          <details>
            <summary>More file options</summary>
            <ReadingFields />
          </details>
          <div>
            <button type="submit">Add the patients</button>
          </div>
        </Form>
      )}
      {allows(stage, "close") && (
        <Form
          action={pathOf(campaign, "/close")}
          confirm="Close the campaign? That cannot be undone."
          class="card stack"
        >
          <h2>Close the campaign</h2>
          <p>No more responses are taken, and the assignments are final.</p>
          {round > 0 && <Check name="assignRemaining" label="Assign those who never answered to the places left" />}
          <div>
            <button type="submit" class="danger">
              Close the campaign
            </button>
          </div>
        </Form>
      )}
    </CampaignLayout>
  );
}
