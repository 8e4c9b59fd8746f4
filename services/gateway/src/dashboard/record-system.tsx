/** The form for the FHIR export. It asks only what the rosters have not told. */
import { ENTRIES_PER_BUNDLE, needingSystem, updatesOf } from "@empanel/campaigns";
import type { ReadonlyCampaign } from "@empanel/domain";
import type { VNode } from "preact";
import { Check, Field } from "./parts/forms.tsx";
import { pathOf } from "./parts/layout.tsx";

export function RecordSystemForm({ campaign, nowMs }: { campaign: ReadonlyCampaign; nowMs: number }): VNode {
  const updates = updatesOf(campaign, campaign.patients, nowMs);
  const needing = needingSystem(updates);
  return (
    <form class="card stack" action={pathOf(campaign, "/files/fhir.json")}>
      <h2>For the record system</h2>
      <p class="hint">
        A FHIR file that adds each patient's new provider to their record. Give it to whoever looks after your record
        system. For more than {ENTRIES_PER_BUNDLE} patients it is a ZIP of several files.
      </p>
      {campaign.ongoing && (
        <p class="hint">
          It has today's providers. Cover during a leave is not in it, and the move from a doctor who leaves comes after
          their last day.
        </p>
      )}
      {needing.patient + needing.provider > 0 && <p>Find out first how your record system knows these people.</p>}
      {needing.patient > 0 && (
        <Field
          name="patientSystem"
          label="System of the patients' ids"
          hint="The address that it uses for record numbers, such as urn:oid:1.2.3."
          required
        />
      )}
      {needing.provider > 0 && (
        <Field
          name="providerSystem"
          label="System of the providers' ids"
          hint="For NPIs it is http://hl7.org/fhir/sid/us-npi."
          required
        />
      )}
      {updates.some(({ patient }) => !patient.fhir?.entries) && (
        <>
          <Field
            name="departingId"
            label={`The ${campaign.ongoing ? "former" : "departing"} provider's resource id (optional)`}
            hint="Without it they stay on each record, after the new provider."
          />
          <Check
            name="startLists"
            label="Only records that name no provider yet"
            hint="The usual file cannot change those, so they need one of their own."
          />
        </>
      )}
      <div>
        <button type="submit">Download the FHIR file</button>
      </div>
    </form>
  );
}
