/** A cohort's time to choose, and asking it again. The same forms serve the first cohort and every later one. */

import { endRound, setDeadline, startRound } from "@empanel/campaigns";
import {
  counted,
  daysToChoose,
  FIRST_COHORT,
  named,
  premise,
  type ReadonlyCampaign,
  type ReadonlyOccasion,
} from "@empanel/domain";
import type { VNode } from "preact";
import { fromForm } from "../http/fields.ts";
import { check } from "../http/problems.ts";
import { dayInWords } from "./panels/words.ts";
import { asFields, DeadlineField, Form, withDeadline } from "./parts/forms.tsx";
import { pathOf } from "./parts/layout.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "./routing.tsx";
import { Advanced, withSwitches } from "./setup/advanced.tsx";

/** With no cohort named, the forms are those of the campaign as a whole. */
interface Props {
  campaign: ReadonlyCampaign;
  cohort?: string;
}

function withNoDeadline(campaign: ReadonlyCampaign, occasion?: ReadonlyOccasion): string {
  const days = daysToChoose(campaign, occasion);
  if (days === undefined) return "Leave it empty for no deadline.";
  const atLeast =
    occasion?.date && !occasion.ending
      ? `until the day before ${dayInWords(campaign, occasion.date)}, and at least `
      : "";
  return `If it is empty, they have ${atLeast}${counted(days, "day")}.`;
}

function Deadline({ campaign, cohort }: Props): VNode {
  const { stage, deadline, occasion } = named(campaign.cohorts, cohort ?? FIRST_COHORT);
  const ifEmpty = withNoDeadline(campaign, occasion);
  const hint = stage === "round-ended" ? `Saving lets them choose again. ${ifEmpty}` : campaign.ongoing && ifEmpty;
  const effect = campaign.ongoing ? " All who have not chosen are then placed." : "";
  return (
    <Form
      action={pathOf(campaign, "/deadline")}
      values={{ cohort }}
      shows={[premise(campaign, "cohort", cohort ?? FIRST_COHORT)]}
      class="card stack"
    >
      <h2>Time to choose</h2>
      <div class="columns">
        <DeadlineField current={deadline} hint={hint} />
      </div>
      <div class="row">
        <button type="submit">Save the deadline</button>
        {stage === "open" && occasion?.kind !== "relief" && (
          <button
            type="submit"
            formaction={pathOf(campaign, "/end-round")}
            data-confirm={`End the time to choose now?${effect}`}
          >
            End it now
          </button>
        )}
      </div>
    </Form>
  );
}

function NewRound({ campaign, cohort }: Props): VNode {
  const { round, draft } = named(campaign.cohorts, cohort ?? FIRST_COHORT);
  const others =
    cohort === undefined && campaign.cohorts.size > 1
      ? " A cohort that is still choosing keeps its time, and shares any new settings."
      : "";
  return (
    <Form
      action={pathOf(campaign, "/round")}
      values={{ hold: "true", cohort }}
      shows={[premise(campaign, "cohort", cohort ?? FIRST_COHORT)]}
      class="card stack"
    >
      <h2>{round === 0 ? "Plan again" : "Ask again"}</h2>
      <p class="hint">
        {round === 0
          ? "Makes a new draft from the same files, with other settings."
          : `Offers the places left to those who have no provider yet, with a new deadline. They cannot choose from now until you publish its preview.${others}`}
      </p>
      {round > 0 && !campaign.ongoing && (
        <div class="columns">
          <DeadlineField />
        </div>
      )}
      {(cohort ?? FIRST_COHORT) === FIRST_COHORT && (
        <Advanced values={asFields(draft?.settings ?? campaign.settings)} />
      )}
      <div>
        <button type="submit">Make a preview</button>
      </div>
    </Form>
  );
}

export function RoundForms(props: Props): VNode | null {
  const { campaign, cohort = FIRST_COHORT } = props;
  const { stage, canPlanAgain = true, joining, round } = named(campaign.cohorts, cohort);
  if (campaign.life !== "active" || stage === "uploading") return null;
  // In an ongoing campaign whoever has no provider can always choose, and new patients share no deadline.
  const hasDeadline = !campaign.ongoing || cohort !== FIRST_COHORT;
  const hasRounds = !campaign.ongoing || (cohort === FIRST_COHORT && (round === 0 || stage === "failed"));
  return (
    <>
      {stage !== "failed" && hasDeadline && <Deadline {...props} />}
      {stage !== "planning" && canPlanAgain && !joining && hasRounds && <NewRound {...props} />}
    </>
  );
}

export function addRounds({ campaign: { task } }: Dashboard): void {
  const pageOf = (campaign: ReadonlyCampaign, cohort: string, ofFirst: string): string =>
    cohort === FIRST_COHORT ? pathOf(campaign, ofFirst) : pathOf(campaign, "/cohort", { cohort });
  const itsStanding = ({ campaign }: CampaignVisit, { cohort = FIRST_COHORT }): string => pageOf(campaign, cohort, "");
  task("/deadline", setDeadline, {
    read: (schema, fields) => check(schema, { cohort: fields.cohort, deadline: withDeadline(fields).deadline || null }),
    next: ({ campaign }, { cohort = FIRST_COHORT }) => withDone(pageOf(campaign, cohort, "/manage"), "saved"),
  });
  task("/end-round", endRound, { next: itsStanding });
  task("/round", startRound, {
    read: (schema, fields) =>
      fromForm(schema, withDeadline((fields.cohort ?? FIRST_COHORT) === FIRST_COHORT ? withSwitches(fields) : fields)),
    next: itsStanding,
  });
}
