/** What is sent with nobody asking. */

import { setClinic } from "@empanel/campaigns";
import { keepsSchedule, premise, type ReadonlyCampaign, scheduleSchema } from "@empanel/domain";
import type { VNode } from "preact";
import { HttpError } from "../../http/problems.ts";
import { asFields, Check, Field, Form } from "../parts/forms.tsx";
import { pathOf } from "../parts/layout.tsx";
import { type Dashboard, withDone } from "../routing.tsx";

export function Schedule({ campaign }: { campaign: ReadonlyCampaign }): VNode {
  const { schedule } = campaign.clinic;
  const values = asFields({ ...schedule, reminderDays: schedule?.reminderDays?.join(", ") });
  return (
    <Form action={pathOf(campaign, "/schedule")} shows={[premise(campaign, "clinic")]} class="card stack">
      <h2>Send by itself</h2>
      {!keepsSchedule(campaign) && (
        <p class="notice">
          {campaign.definition?.synthetic
            ? "A test campaign sends nothing by itself."
            : "This campaign came from a backup. It sends nothing by itself until you have sent something."}
        </p>
      )}
      <Check name="invitations" label="Invite each patient as soon as they can choose" values={values} />
      <Check name="results" label="Tell each patient as soon as they have a provider" values={values} />
      <Field
        name="reminderDays"
        label="Remind this many days before the deadline"
        hint={
          campaign.ongoing
            ? "Such as 7, 3. A new patient's deadline is the day on which they are placed."
            : "Such as 14, 3."
        }
        values={values}
      />
      <div>
        <button type="submit">Save the schedule</button>
      </div>
    </Form>
  );
}

export function addSchedule({ campaign: { task } }: Dashboard): void {
  task("/schedule", setClinic, {
    read(_, { invitations, results, reminderDays: text = "" }, { campaign }) {
      const reminderDays = text
        .split(/[\s,;]+|and/)
        .filter(Boolean)
        .map(Number);
      const { data: schedule } = scheduleSchema.safeParse({
        invitations: !!invitations,
        results: !!results,
        reminderDays,
      });
      if (!schedule) throw new HttpError(400, "Give the days as up to 10 numbers, such as 14, 3.");
      return { clinic: { ...campaign.clinic, schedule } };
    },
    next: ({ campaign }) => withDone(pathOf(campaign, "/messages"), "saved"),
  });
}
