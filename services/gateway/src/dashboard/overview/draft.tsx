/** The preview of a draft, with its warnings above the button that publishes it. */

import { countUnplaced } from "@empanel/campaigns";
import {
  counted,
  FIRST_COHORT,
  firstCohort,
  formats,
  hasOpened,
  type Premise,
  premise,
  type ReadonlyCampaign,
  seeksProvider,
} from "@empanel/domain";
import type { VNode } from "preact";
import { PreviewLinks } from "../messages/previews.tsx";
import { Form } from "../parts/forms.tsx";
import { GoAhead } from "../parts/go-ahead.tsx";
import { pathOf, Stat, Time } from "../parts/layout.tsx";
import { Link } from "../session.tsx";
import { Shortfalls } from "../shortfalls.tsx";
import type { Standing } from "./standing.ts";

const { whole } = formats;

/** While another cohort is choosing the places change all the time, and a draft's menus allow for that. */
export const draftPremises = (campaign: ReadonlyCampaign): Premise[] => [
  premise(campaign, "cohort", FIRST_COHORT),
  ...(hasOpened(campaign) ? [] : [premise(campaign, "places")]),
];

export function DraftActions({ campaign }: { campaign: ReadonlyCampaign }): VNode | null {
  if (hasOpened(campaign)) return null;
  return (
    <>
      <Link class="button" href={pathOf(campaign, "/edit")}>
        Change the draft
      </Link>
      <button
        type="submit"
        class="quiet"
        formaction={pathOf(campaign, "/discard")}
        formnovalidate
        data-confirm="Discard this draft? That cannot be undone."
      >
        Discard the draft
      </button>
    </>
  );
}

export function Draft({ campaign, view: { forecast, warnings, doubts, settings }, shortfalls }: Standing): VNode {
  const patients = campaign.patients.filter(seeksProvider).length;
  const left = countUnplaced(shortfalls);
  const expected = campaign.ongoing ? undefined : forecast;
  const choosing = expected?.range?.matchRate ?? expected?.matchRate;
  const together = expected?.range?.householdsTogether;
  const [fewest, most] = [Math.round(together?.low ?? 0), Math.round(together?.high ?? 0)];
  const { deadline, leftOut } = firstCohort(campaign);
  return (
    <section class="card stack">
      <div>
        <h2 class="headline">
          {left === 0 && campaign.ongoing
            ? `${counted(campaign.patients.length - patients, "patient")} keep their provider${patients > 0 ? `, and the ${whole(patients)} who have none can be placed` : ""}`
            : left === 0
              ? `All ${counted(patients, "patient")} can be placed`
              : `${whole(left)} of ${counted(patients, "patient")} would be left without a provider`}
        </h2>
        <p class="hint">
          {hasOpened(campaign)
            ? "Those who are asked again cannot choose until you publish. "
            : "No patient can see anything yet. "}
          {campaign.ongoing
            ? "Those who have a provider are not asked anything, and are sent nothing."
            : deadline
              ? ["They will have until ", <Time key="deadline" at={deadline} />, " to choose."]
              : "There is no deadline."}
        </p>
      </div>
      <dl class="stats small">
        {choosing && (
          <Stat
            label="Expected to choose"
            value={`${whole(Math.round(choosing.low * patients))} to ${whole(Math.round(choosing.high * patients))}`}
            detail={`if ${Math.round(100 * (settings?.responseRate ?? 0))} in 100 answer`}
          />
        )}
        {expected?.households && (
          <Stat
            label="Families together"
            value={`About ${whole(Math.round(expected.households.together.mean))} of ${whole(expected.households.total)}`}
            detail={fewest < most ? `likely ${whole(fewest)} to ${whole(most)}` : undefined}
          />
        )}
        {leftOut.length > 0 && (
          <Stat
            label="Left out"
            value={whole(leftOut.length)}
            detail={`marked as dead or gone${campaign.ongoing ? "" : ", or with a provider who stays"}`}
          />
        )}
      </dl>
      {(patients > 0 || !campaign.ongoing) && (
        <div class="row">
          <PreviewLinks campaign={campaign} />
        </div>
      )}
      <Shortfalls campaign={campaign} shortfalls={shortfalls} from="" />
      {left > 0 && <Link href={pathOf(campaign, "/place-rest")}>See who would be left</Link>}
      <Form action={pathOf(campaign, "/publish")} shows={draftPremises(campaign)} class="stack">
        <GoAhead warnings={warnings} doubts={doubts} otherwise="If not, choose “Change the draft” below." />
        <div class="row">
          <button type="submit" class="primary">
            Publish
          </button>
          <DraftActions campaign={campaign} />
        </div>
      </Form>
    </section>
  );
}
