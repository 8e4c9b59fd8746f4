/** The page of one departure, leave or relief: how far it has come, and what is left to do. */

import { type CohortView, silentIn } from "@empanel/campaigns";
import {
  counted,
  formats,
  isLive,
  type OccasionCohort,
  patientsIn,
  premise,
  type ReadonlyPatient,
  whomToRelieve,
} from "@empanel/domain";
import type { VNode } from "preact";
import { messageTasks } from "../messages/page.tsx";
import { PreviewLinks } from "../messages/previews.tsx";
import { whatToSend } from "../messages/what-to-send.ts";
import { Form } from "../parts/forms.tsx";
import { CampaignLayout, Facts, pathOf, Stat, Task } from "../parts/layout.tsx";
import { RoundForms } from "../rounds.tsx";
import type { CampaignVisit } from "../routing.tsx";
import { consequencesOf } from "./consequences.ts";
import { Endings } from "./endings.tsx";
import { courseInWords, titleOf } from "./words.ts";

const { whole, percent, decimal } = formats;

interface Props {
  visit: CampaignVisit;
  found: OccasionCohort;
  view: CohortView;
}

function Draft({ visit: { campaign }, found: { occasion }, view: { cohort } }: Props): VNode {
  const { id, holders } = campaign.providers[occasion.provider];
  const { count } = occasion;
  const asked = count ? patientsIn(whomToRelieve(campaign, occasion.provider, count)).length : holders.size;
  const shows = [premise(campaign, "cohort", cohort), premise(campaign, "holders", id), premise(campaign, "clinic")];
  return (
    <Form
      action={pathOf(campaign, "/publish-cohort")}
      values={{ cohort }}
      shows={count ? [...shows, premise(campaign, "places")] : shows}
      class="row"
    >
      <button type="submit" class="primary">{`Publish, and ask ${counted(asked, "patient")}`}</button>
      <button type="submit" formaction={pathOf(campaign, "/discard-cohort")} data-confirm="Discard this draft?">
        Discard it
      </button>
      {asked > 0 && <PreviewLinks campaign={campaign} query={{ cohort }} />}
    </Form>
  );
}

function Progress({ found: { occasion }, view }: Props): VNode {
  const { patients, matched, assigned, responders, staying = 0, withoutProvider = 0 } = view;
  const { kind, moved, count = 0, ending } = occasion;
  const [done, of] = kind === "relief" ? [moved, count] : [Math.max(0, patients - withoutProvider), patients];
  const what = { relief: "moved", leave: ending ? "had cover" : "with cover", departure: "with a new provider" }[kind];
  return (
    <>
      {(!ending || ending === "done") && (
        <>
          <p class="headline">{`${whole(done)} of ${counted(of, "patient")} ${what}`}</p>
          <progress class="thick" value={done} max={of || 1} aria-label={`Patients ${what}`} />
        </>
      )}
      <dl class="stats small close">
        <Stat label="Asked" value={whole(patients)} detail={`${whole(responders)} answered`} />
        <Stat label="Chose a provider" value={whole(matched)} detail={`match rate ${percent(view.matchRate ?? 0)}`} />
        <Stat label="Placed by the clinic" value={whole(assigned)} />
        {kind !== "departure" && (
          <Stat label={kind === "leave" ? "Stay with their cover" : "Said that they stay"} value={whole(staying)} />
        )}
        <Stat
          label="Match quality"
          value={decimal(view.matchQuality ?? 0)}
          detail={`${decimal(view.placedQuality ?? 0)} for each who got a place`}
        />
      </dl>
    </>
  );
}

async function tasksOf({ visit: { gateway, campaign }, found, view }: Props): Promise<VNode[]> {
  const { cohort, withoutProvider = 0 } = view;
  const { moved, count = 0 } = found.occasion;
  const isTheirs = (patient: ReadonlyPatient): boolean => patient.cohort === cohort;
  const link = (path: string, words: string, query = {}, look = "button"): VNode => (
    <a class={look} href={pathOf(campaign, path, query)}>
      {words}
    </a>
  );
  const tasks: VNode[] = [];
  for (const [messages, title] of [
    ["invitations", "Invite them"],
    ["results", "Tell them who their provider is"],
  ] as const) {
    // The Messages tab says what is wrong with a directory that cannot be read.
    const { reachable = [], letters = [] } =
      (await messageTasks(gateway, campaign, messages).catch(() => undefined)) ?? {};
    const [toSend, toPrint] = [reachable.filter(isTheirs), letters.filter(({ party }) => party.some(isTheirs))];
    if (toSend.length + toPrint.length === 0) continue;
    tasks.push(
      <Task title={title} text={whatToSend({ due: toSend.length, reachable: toSend, letters: toPrint })}>
        {link("/messages", "Go to the messages", {}, tasks.length === 0 ? "button primary" : "button")}
      </Task>,
    );
  }
  if (withoutProvider > 0)
    tasks.push(
      <Task
        title={`Place the ${counted(withoutProvider, "patient")} who remain`}
        text="You see who would go where first."
      >
        {link("/place-rest", "Preview placing the rest", { cohort })}
      </Task>,
    );
  const movable = moved < count ? Math.min(count - moved, silentIn(campaign, cohort, gateway.now()).length) : 0;
  if (movable > 0)
    tasks.push(
      <Task
        title={`Move ${whole(movable)} who have not answered`}
        text="Only if the offer is not enough. Nobody is moved who has said that they stay, and you see who would go where first."
      >
        {link("/place-rest", "Preview moving them", { cohort })}
      </Task>,
    );
  return tasks;
}

export async function occasionPage(visit: CampaignVisit, found: OccasionCohort, view: CohortView): Promise<VNode> {
  const { gateway, campaign } = visit;
  const { occasion, deadline, round } = found;
  const props = { visit, found, view };
  const [isDraft, isRunning] = [round === 0, isLive(campaign)];
  const tasks = isRunning && !isDraft ? await tasksOf(props) : [];
  // A later deadline changes nothing once the round is over and everyone has a provider.
  const hasTime = (found.stage !== "round-ended" && !occasion.ending) || Boolean(view.withoutProvider);
  const terms = {
    ...occasion,
    occasion: occasion.kind,
    deadline,
    isOver: found.stage === "round-ended",
    isCleared: Boolean(found.clearedMs && found.opened && found.clearedMs > Date.parse(found.opened.at)),
  };
  return (
    <CampaignLayout {...visit} tab="">
      <section class="card stack">
        <div class="heading">
          <h2>{titleOf(campaign, view.cohort)}</h2>
          <span class={occasion.ending ? "badge" : "badge busy"}>
            {courseInWords(campaign, occasion, { isDraft, nowMs: gateway.now() })}
          </span>
        </div>
        {isDraft ? <p>Nobody has been asked. This is what happens once you publish it.</p> : <Progress {...props} />}
        {isRunning && !occasion.ending && (
          <Facts
            facts={consequencesOf(gateway, campaign, campaign.providers[occasion.provider], terms, occasion.moved)}
          />
        )}
        {isRunning && isDraft && <Draft {...props} />}
      </section>
      {tasks.length > 0 && (
        <section class="card">
          <h2>What you can do</h2>
          <ul class="tasks">{tasks}</ul>
        </section>
      )}
      <div class="halves">
        {hasTime && <RoundForms campaign={campaign} cohort={view.cohort} />}
        {isRunning && !isDraft && !occasion.ending && <Endings campaign={campaign} found={found} view={view} />}
      </div>
    </CampaignLayout>
  );
}
