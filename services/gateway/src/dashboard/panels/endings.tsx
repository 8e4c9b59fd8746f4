/** The ways in which staff end an occasion, or move its end. */

import { type CohortView, callOffDeparture, endLeave, moveReturn } from "@empanel/campaigns";
import {
  counted,
  dayOf,
  formats,
  goingBack,
  type OccasionCohort,
  premise,
  type ReadonlyCampaign,
} from "@empanel/domain";
import type { VNode } from "preact";
import { check } from "../../http/problems.ts";
import { Field, Form } from "../parts/forms.tsx";
import { pathOf } from "../parts/layout.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "../routing.tsx";
import { nameOfProvider } from "./words.ts";

const { whole } = formats;

interface Props {
  campaign: ReadonlyCampaign;
  found: OccasionCohort;
  view: CohortView;
}

interface EndingProps extends Pick<Parameters<typeof Form>[0], "action" | "values" | "shows" | "confirm"> {
  title: string;
  text: string;
  button: string;
}

function Ending({ title, text, button, ...form }: EndingProps): VNode {
  return (
    <Form {...form} class="card stack">
      <h2>{title}</h2>
      <p>{text}</p>
      <div>
        <button type="submit">{button}</button>
      </div>
    </Form>
  );
}

export function Endings({ campaign, found, view: { cohort, staying = 0, matched } }: Props): VNode {
  const { kind, until, date, moved } = found.occasion;
  const provider = campaign.providers[found.occasion.provider];
  const name = nameOfProvider(provider);
  const course = premise(campaign, "cohort", cohort);
  if (kind === "relief")
    return (
      <Ending
        title="End the relief"
        text={`The offer is withdrawn. The ${counted(moved, "patient")} who moved keep their new provider, and all others stay with ${name}.`}
        button="End the relief"
        action={pathOf(campaign, "/end-round")}
        values={{ cohort }}
        shows={[course]}
        confirm="End this relief now?"
      />
    );
  const back = counted(goingBack(campaign, found).length, "patient");
  const returning = { values: { cohort }, shows: [course, premise(campaign, "returning", cohort)] };
  if (kind === "leave")
    return (
      <>
        <Form action={pathOf(campaign, "/move-return")} values={{ cohort }} shows={[course]} class="card stack">
          <h2>The return</h2>
          <div class="columns">
            <Field
              type="date"
              name="until"
              label="Day of return"
              hint="The patients go back as that day begins. If empty, they go back when you bring them."
              values={{ until: until && dayOf(campaign, until) }}
            />
          </div>
          <div>
            <button type="submit">Save the day of return</button>
          </div>
        </Form>
        <Ending
          title={`${name} is back already`}
          text={`${back} would go back now, and ${whole(staying)} would stay with their cover, as they asked.`}
          button={`Bring ${back} back now`}
          action={pathOf(campaign, "/return")}
          confirm={`End the leave, and bring ${back} back to ${name}?`}
          {...returning}
        />
      </>
    );
  return (
    <>
      {!date && (
        <Ending
          title={`${name} has gone`}
          text="This departure has no date, so it lasts until you say so. Those who have not chosen then have three more days at most."
          button="Mark as left"
          action={pathOf(campaign, "/provider-left")}
          values={{ providerId: provider.id }}
          shows={[course, premise(campaign, "provider", provider.id)]}
          confirm={`Has ${name} left? The departure can then no longer be called off.`}
        />
      )}
      <Ending
        title={`${name} stays after all`}
        text={`${back} would go back to ${name}, and the ${whole(matched)} who chose another provider would keep them.`}
        button="Call off the departure"
        action={pathOf(campaign, "/call-off")}
        confirm={`Call off the departure, and bring ${back} back to ${name}?`}
        {...returning}
      />
    </>
  );
}

export function addEndings({ campaign: { task } }: Dashboard): void {
  const itsPage =
    (done: Parameters<typeof withDone>[1]) =>
    ({ campaign }: CampaignVisit, { cohort }: { cohort: string }): string =>
      withDone(pathOf(campaign, "/cohort", { cohort }), done);
  task("/return", endLeave, { next: itsPage("returned") });
  task("/call-off", callOffDeparture, { next: itsPage("called-off") });
  task("/move-return", moveReturn, {
    read: (schema, { cohort, until }) => check(schema, { cohort, until: until?.trim() || null }),
    next: itsPage("saved"),
  });
}
