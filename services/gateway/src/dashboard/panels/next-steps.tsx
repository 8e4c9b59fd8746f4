/** What the empanelment lead should do next, the most urgent first. */

import { countUnplaced, type Seeker, silentIn } from "@empanel/campaigns";
import {
  counted,
  DAY_MS,
  formats,
  isLongOver,
  isoTime,
  overLimit,
  type ReadonlyCampaign,
  unfinishedOccasions,
} from "@empanel/domain";
import type { VNode } from "preact";
import { whatToSend } from "../messages/what-to-send.ts";
import { ReachingTasks } from "../overview/next-steps.tsx";
import type { Standing } from "../overview/standing.ts";
import { pathOf, Task } from "../parts/layout.tsx";
import { nameOfProvider, titleOf } from "./words.ts";

const { whole } = formats;
/** By then whoever means to answer a relief has done so. */
const RELIEF_PATIENCE_MS = 30 * DAY_MS;
const SHORTFALLS_SHOWN = 2;
/** Of one kind. The panels show the others. */
const MOST_ALIKE = 3;

interface Step {
  title: string;
  text: string;
  button: string;
  href: string;
}

function patientSteps({ campaign, shortfalls, messages: [invitations] }: Standing, seekers: Seeker[]): Step[] {
  const left = countUnplaced(shortfalls);
  const forStaff = seekers.filter(({ placingMs }) => !Number.isFinite(placingMs));
  const cohorts = [...new Set(forStaff.map(({ patient }) => patient.cohort))];
  const steps = [
    left > 0 && {
      title: `${counted(left, "patient")} cannot be placed`,
      text: shortfalls
        .slice(0, SHORTFALLS_SHOWN)
        .map(({ message }) => message)
        .join(" "),
      button: "See who, and add places",
      href: pathOf(campaign, "/place-rest"),
    },
    invitations?.due + invitations?.letters.length > 0 && {
      title: "Invite the patients who have not heard yet",
      text: whatToSend(invitations),
      button: "Go to the invitations",
      href: pathOf(campaign, "/messages"),
    },
    ...cohorts.slice(0, MOST_ALIKE).map((cohort) => ({
      title: `${titleOf(campaign, cohort)}: ${whole(forStaff.filter(({ patient }) => patient.cohort === cohort).length)} to place`,
      text: "Unless they choose, they wait until you place them. You see the result first.",
      button: "Place the rest",
      href: pathOf(campaign, "/place-rest", { cohort }),
    })),
  ];
  return steps.filter((step) => step !== false);
}

/** By the provider's position: their newest occasion, where it is a relief that lately ended short, or that has stalled. */
function shortReliefs(campaign: ReadonlyCampaign, nowMs: number): Map<number, Omit<Step, "href"> & { cohort: string }> {
  const { cohorts, providers } = campaign;
  const short: ReturnType<typeof shortReliefs> = new Map();
  for (const [cohort, { occasion, opened }] of cohorts) {
    if (!occasion) continue;
    const { kind, provider, moved, count = 0, endedAt } = occasion;
    short.delete(provider);
    if (kind !== "relief" || !opened || moved >= count || isLongOver(occasion, isoTime(nowMs))) continue;
    const hasSilent = silentIn(campaign, cohort, nowMs).length > 0;
    const isUnderWay = !endedAt && hasSilent && nowMs - Date.parse(opened.at) <= RELIEF_PATIENCE_MS;
    if (isUnderWay || providers[provider].standing === "gone") continue;
    const remedy = hasSilent
      ? "You can move some who did not answer"
      : "All the others stay. You can ask more in a new one";
    short.set(provider, {
      title: `The relief for ${nameOfProvider(providers[provider])} ${endedAt ? "ended short" : "has stalled"}`,
      text: `${whole(moved)} of ${whole(count)} moved. ${remedy}, or leave it at that.`,
      button: "Open the relief",
      cohort,
    });
  }
  return short;
}

function panelSteps({ campaign, nowMs }: Standing): Step[][] {
  const occasions = unfinishedOccasions(campaign);
  const short = shortReliefs(campaign, nowMs);
  const busy = new Set([...occasions.map(({ occasion }) => occasion.provider), ...short.keys()]);
  const unasked = campaign.providers.filter((_, position) => !busy.has(position));
  const ask = (occasion: string, providerId: string): string => pathOf(campaign, "/ask", { occasion, providerId });
  const pageOf = (cohort: string): string => pathOf(campaign, "/cohort", { cohort });
  const undated = (kind: string): { name: string; href: string }[] =>
    occasions
      .filter(({ occasion, round }) => occasion.kind === kind && round > 0 && !occasion.endsAt && !occasion.ending)
      .map(({ occasion, definition }) => ({
        name: nameOfProvider(campaign.providers[occasion.provider]),
        href: pageOf(definition.cohort),
      }));
  return [
    unasked
      .filter((provider) => overLimit(provider) > 0 && provider.standing !== "leaving")
      .filter(({ planned, holders }) => !planned?.length || planned[0].capacity < holders.size)
      .sort((a, b) => overLimit(b) - overLimit(a))
      .map(({ id, name = id, holders, capacity }) => ({
        title: `${name} is ${whole(holders.size - capacity)} over the limit`,
        text: "Offer a move to those who would lose least. Nobody loses their doctor by being asked.",
        button: "Ease the panel",
        href: ask("relief", id),
      })),
    campaign.providers
      .filter(
        ({ standing, holders }, at) =>
          standing === "leaving" && holders.size > 0 && !occasions.some(({ occasion }) => occasion.provider === at),
      )
      .map(({ id, name = id, holders }) => ({
        title: `${name} is leaving, and ${counted(holders.size, "patient")} ${holders.size === 1 ? "has" : "have"} not been asked`,
        text: "A departure tells them, and lets them choose another provider.",
        button: "Plan the departure",
        href: ask("departure", id),
      })),
    [...campaign.cohorts]
      .filter(([, { stage }]) => stage === "draft" || stage === "failed")
      .map(([cohort]) => ({
        title: `${titleOf(campaign, cohort)} is not published`,
        text: "Nobody is asked until you publish it.",
        button: "See the draft",
        href: pageOf(cohort),
      })),
    Array.from(short.values(), ({ cohort, ...step }) => ({ ...step, href: pageOf(cohort) })),
    undated("leave").map(({ name, href }) => ({
      title: `The leave of ${name} has no end`,
      text: "Their patients stay with their cover until you set the day of return, or bring them back.",
      button: "Set the return",
      href,
    })),
    undated("departure").map(({ name, href }) => ({
      title: `The departure of ${name} has no date`,
      text: "Once they have gone, mark them as left.",
      button: "Open the departure",
      href,
    })),
  ];
}

export function PanelSteps({ seekers, ...standing }: Standing & { seekers: Seeker[] }): VNode {
  const { campaign, messages } = standing;
  const [, results] = messages;
  const steps = [
    ...patientSteps(standing, seekers),
    ...panelSteps(standing).flatMap((alike) => alike.slice(0, MOST_ALIKE)),
  ];
  if (results?.due + results?.letters.length > 0)
    steps.push({
      title: "Tell patients who their provider is",
      text: whatToSend(results),
      button: "Go to the messages",
      href: pathOf(campaign, "/messages"),
    });
  return (
    <section class="card">
      <h2>What to do next</h2>
      <ul class="tasks compact" aria-label="What to do next">
        {steps.map(({ title, text, button, href }, rank) => (
          <Task key={href + title} title={title} text={text}>
            <a class={rank === 0 ? "button small primary" : "button small"} href={href}>
              {button}
            </a>
          </Task>
        ))}
        <ReachingTasks {...standing} />
        <li class="if-alone hint">Nothing needs you now.</li>
      </ul>
    </section>
  );
}
