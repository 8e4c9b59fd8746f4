/**
 * Frozen. Up to release 48247c0 a round belonged to the campaign, and its events named no cohort. A new one was for
 * every cohort that had been published. Such a cohort kept its own window, and had whichever of the two lasted longer.
 */
import { FIRST_COHORT } from "../campaign/fields.ts";
import type { AnswerIn, Evolvers } from "../campaign/rules.ts";
import { type Campaign, positionOf, type ReadonlyCampaign, type Window } from "../campaign/state.ts";
import { cohortNamed, enterPhase } from "../cohorts/cohort.ts";
import * as rounds from "../cohorts/rounds.ts";
import { publishMenus } from "../menus/publishing.ts";
import * as planning from "../plans/planning.ts";

const endOf = ({ deadline }: Window): number => (deadline ? Date.parse(deadline) : Number.POSITIVE_INFINITY);

function shareWindow(campaign: Campaign): void {
  const first = cohortNamed(campaign, FIRST_COHORT);
  for (const [name, own] of campaign.stored?.ownWindows ?? []) {
    const keepsOwn = first.stage !== "open" || (own.stage === "open" && endOf(own) >= endOf(first));
    const { stage, deadline } = keepsOwn ? own : first;
    Object.assign(cohortNamed(campaign, name), { stage, deadline });
  }
}

function openForAll(campaign: Campaign, round?: number): void {
  const first = cohortNamed(campaign, FIRST_COHORT);
  const draft = planning.draftOf(first);
  const menusOf = (name: string): typeof draft.menus =>
    draft.menus.filter(
      ({ patientId }) => campaign.patients[positionOf(campaign.patientIndex, patientId)].cohort === name,
    );
  first.draft = { ...draft, menus: menusOf(FIRST_COHORT) };
  rounds.evolvers["round-opened"](campaign, { round });
  for (const [name, cohort] of campaign.cohorts) {
    if (cohort === first || cohort.round === 0) continue;
    const ownWindows = campaign.stored?.ownWindows ?? new Map<string, Window>();
    if (!ownWindows.has(name)) ownWindows.set(name, { stage: cohort.stage, deadline: cohort.deadline });
    campaign.stored = { ...campaign.stored, ownWindows };
    Object.assign(cohort, { round: cohort.round + 1, opened: first.opened, menus: first.menus, followsFirst: true });
    publishMenus(campaign, cohort, { ...draft, menus: menusOf(name) });
  }
}

function openCohort(campaign: Campaign, name: string): void {
  const cohort = cohortNamed(campaign, name);
  const draft = planning.draftOf(cohort);
  draft.settings = campaign.settings ?? draft.settings;
  // Nothing has recorded yet that the providers of earlier cohorts are leaving.
  const earlier = campaign.departures;
  rounds.evolvers["round-opened"](campaign, { cohort: name });
  campaign.departures = [...earlier, ...campaign.departures];
}

/** These are for the events that name no cohort, or no round. */
export const evolvers: Evolvers<typeof rounds.events & typeof planning.events> = {
  "round-opened"(campaign, { cohort, round }): void {
    if (cohort === undefined) openForAll(campaign, round);
    else openCohort(campaign, cohort);
    shareWindow(campaign);
  },
  "deadline-set"(campaign, data): void {
    const own = campaign.stored?.ownWindows?.get(data.cohort ?? "");
    if (own) own.deadline = data.deadline ?? undefined;
    if (own?.stage !== "open") {
      campaign.stored?.ownWindows?.delete(data.cohort ?? "");
      rounds.evolvers["deadline-set"](campaign, data);
    }
    shareWindow(campaign);
  },
  "round-ended"(campaign, data): void {
    const own = campaign.stored?.ownWindows?.get(data.cohort ?? "");
    if (own) own.stage = "round-ended";
    else rounds.evolvers["round-ended"](campaign, data);
    shareWindow(campaign);
  },
  /** The settings held at once. A close began with a request for a plan of places, and a log can end in the middle. */
  "plan-requested"(campaign, data): void {
    planning.evolvers["plan-requested"](campaign, data);
    campaign.settings = data.settings;
    campaign.stored = { ...campaign.stored, isClosing: data.purpose === "assignment" };
    if (campaign.stored.isClosing) enterPhase(cohortNamed(campaign), { stage: "round-ended" });
    shareWindow(campaign);
  },
  "menus-planned": (campaign, data) => wasLeftClosing(campaign) || planning.evolvers["menus-planned"](campaign, data),
  "plan-finished": (campaign, data) => wasLeftClosing(campaign) || planning.evolvers["plan-finished"](campaign, data),
  "plan-failed"(campaign, data): void {
    planning.evolvers["plan-failed"](campaign, data);
    campaign.stored &&= { ...campaign.stored, isClosing: false };
  },
  "forecast-updated"(campaign, data): void {
    const isDraft = campaign.cohorts.size === 1 && cohortNamed(campaign).stage === "draft";
    planning.evolvers["forecast-updated"](campaign, isDraft ? { ...data, cohort: FIRST_COHORT } : data);
  },
};

export const wasLeftClosing = ({ stored }: ReadonlyCampaign): boolean => stored?.isClosing ?? false;

/** Records a window that a cohort has only through the campaign's round, so that no other reader needs these rules. */
export function recordSharedWindow({ stored, cohorts }: ReadonlyCampaign): AnswerIn<typeof rounds.events> {
  for (const [cohort, own] of stored?.ownWindows ?? []) {
    const { stage, round, deadline } = cohorts.get(cohort) ?? {};
    if (stage === own.stage && deadline === own.deadline) continue;
    return { type: "deadline-set", data: { cohort, round, deadline: deadline ?? null } };
  }
  return undefined;
}
