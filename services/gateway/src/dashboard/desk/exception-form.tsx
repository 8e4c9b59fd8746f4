/** A coordinator places a patient against a rule, or in a place that is held for others. */

import { exceptionsFor } from "@empanel/campaigns";
import type { ReadonlyCampaign, ReadonlyPatient } from "@empanel/domain";
import type { VNode } from "preact";
import { Choice, Form, type Options } from "../parts/forms.tsx";
import { pathOf } from "../parts/layout.tsx";
import { useMay } from "../session.tsx";
import { aboutParty } from "./party.ts";

const OBSTACLES = { rule: "whom the rules do not allow", hold: "whose places others need" };

export function ExceptionForm({
  campaign,
  patient,
}: {
  campaign: ReadonlyCampaign;
  patient: ReadonlyPatient;
}): VNode | null {
  const options = exceptionsFor(campaign, patient).map(({ provider, obstacle }): Options[number] => {
    const { id, name = id } = campaign.providers[provider];
    return [id, `${name}, ${OBSTACLES[obstacle]}`];
  });
  if (!useMay()("POST", pathOf(campaign, "/exception")) || options.length === 0) return null;
  return (
    <details>
      <summary>Make an exception</summary>
      <Form
        action={pathOf(campaign, "/exception")}
        {...aboutParty(campaign, [patient])}
        confirm="Make this exception? It is recorded."
        class="stack"
      >
        <Choice
          name="providerId"
          label="Provider"
          hint="Check insurance and age yourself. Taking a place that others need leaves one of them with nobody."
          options={options}
        />
        <div>
          <button type="submit" class="danger">
            Place as an exception
          </button>
        </div>
      </Form>
    </details>
  );
}
