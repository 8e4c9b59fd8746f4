/** After how many days a new patient who has not chosen is placed. */
import { setPlacingDays } from "@empanel/campaigns";
import { premise, type ReadonlyCampaign } from "@empanel/domain";
import type { VNode } from "preact";
import { asFields, Field, Form } from "../parts/forms.tsx";
import { pathOf } from "../parts/layout.tsx";
import { type Dashboard, withDone } from "../routing.tsx";

export function PlacingDays({ campaign }: { campaign: ReadonlyCampaign }): VNode {
  return (
    <Form action={pathOf(campaign, "/placing-days")} shows={[premise(campaign, "clinic")]} class="card stack">
      <h2>New patients who do not choose</h2>
      <Field
        type="number"
        name="placeAfterDays"
        label="Place them after so many days"
        hint="If empty, they wait until you place them. It also holds for those who are waiting now: whoever has waited longer is placed at once."
        min={0}
        max={365}
        step="any"
        values={asFields({ placeAfterDays: campaign.ongoing?.placeAfterDays })}
      />
      <div>
        <button type="submit">Save the days</button>
      </div>
    </Form>
  );
}

export function addPlacingDays({ campaign: { task } }: Dashboard): void {
  task("/placing-days", setPlacingDays, { next: ({ campaign }) => withDone(pathOf(campaign, "/manage"), "saved") });
}
