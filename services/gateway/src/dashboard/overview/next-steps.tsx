/** What a manager should do next, the most pressing first. */

import { countUnplaced } from "@empanel/campaigns";
import { REASONS_TO_CALL } from "@empanel/campaigns/messages";
import { counted, DAY_MS, FIRST_COHORT, formats, isMisled } from "@empanel/domain";
import type { VNode } from "preact";
import { cohortTitle } from "../cohorts.tsx";
import { CALL_WORDS } from "../desk/calls.tsx";
import { unreachableIn } from "../messages/unreachable.tsx";
import { whatToSend } from "../messages/what-to-send.ts";
import { pathOf, Task, Time } from "../parts/layout.tsx";
import type { Standing } from "./standing.ts";

/** Reminding is suggested this long before the deadline. */
const REMINDING_DAYS = 7;

/** For those whom writing does not reach, or for whom it will not do. */
export function ReachingTasks({ campaign, messages, calls }: Pick<Standing, "campaign" | "messages" | "calls">): VNode {
  const unreachable = unreachableIn(messages).length;
  const whyCall = REASONS_TO_CALL.flatMap((reason) => {
    const count = calls.filter((call) => call.reason === reason).length;
    return count > 0 ? `${CALL_WORDS[reason]}: ${formats.whole(count)}.` : [];
  });
  return (
    <>
      {unreachable > 0 && (
        <Task title={`No way to write to ${counted(unreachable, "patient")}`} text="They get no email and no letter.">
          <a class="button" href={pathOf(campaign, "/messages")}>
            See who they are
          </a>
        </Task>
      )}
      {calls.length > 0 && (
        <Task title={`Call ${counted(calls.length, "patient")}`} text={whyCall.join(" ")}>
          <a class="button" href={pathOf(campaign, "/calls")}>
            See whom to call
          </a>
        </Task>
      )}
    </>
  );
}

export function NextSteps({ campaign, view, shortfalls, messages, calls, nowMs }: Standing): VNode {
  const { metrics, cohorts = [], stage } = view;
  const [soonest] = (cohorts.length > 0 ? cohorts : [{ stage, deadline: view.deadline, cohort: undefined }])
    .filter((one) => one.stage === "open")
    .sort((a, b) => (a.deadline ?? "none").localeCompare(b.deadline ?? "none"));
  const { deadline, cohort: whose = FIRST_COHORT } = soonest ?? {};
  const waiting = metrics.patients - metrics.matched - metrics.assigned;
  const left = countUnplaced(shortfalls);
  const link = (path: string, words: string, cohort?: string, isPrimary?: boolean): VNode => (
    <a class={isPrimary ? "button primary" : "button"} href={pathOf(campaign, path, { cohort })}>
      {words}
    </a>
  );
  const ended = cohorts.filter((one) => one.stage === "round-ended" && one.matched + one.assigned < one.patients);
  const days = deadline ? Math.ceil((Date.parse(deadline) - nowMs) / DAY_MS) : undefined;
  const [invitations, reminders, results] = messages;
  const isOver = !soonest || waiting === 0 || metrics.assigned > metrics.matched;
  const toSend = [
    invitations && invitations.due + invitations.letters.length > 0 && (["Invite the patients", invitations] as const),
    reminders?.due > 0 &&
      invitations.due === 0 &&
      (days ?? Infinity) <= REMINDING_DAYS &&
      (["Remind those who have not answered", reminders] as const),
    (isOver || campaign.patients.some(isMisled)) &&
      results &&
      results.due + results.letters.length > 0 &&
      (["Tell patients who their provider is", results] as const),
  ].flatMap((task) => (task ? [task] : []));
  return (
    <section class="card">
      <h2>What to do next</h2>
      <ul class="tasks">
        {toSend.map(([title, tasks]) => (
          <Task key={title} title={title} text={whatToSend(tasks)}>
            {link("/messages", `Go to the ${tasks.kind}`, undefined, true)}
          </Task>
        ))}
        {cohorts.slice(1).map(
          ({ cohort, stage: its }) =>
            ["draft", "failed"].includes(its) && (
              <Task key={cohort} title={`${cohort} is not published`} text="These patients cannot choose yet.">
                {link("/cohort", "See its preview", cohort, true)}
              </Task>
            ),
        )}
        {ended.map((one) => (
          <Task
            key={one.cohort}
            title={`${cohortTitle(campaign, one)}: the deadline has passed`}
            text={`${counted(one.patients - one.matched - one.assigned, "patient")} still without a provider.`}
          >
            {link("/place-rest", "Place the rest", one.cohort, true)}
          </Task>
        ))}
        {cohorts.length === 0 && stage === "round-ended" && waiting > 0 && (
          <Task title="The deadline has passed" text={`${counted(waiting, "patient")} still without a provider.`}>
            {link("/place-rest", "Place the rest", undefined, true)}
          </Task>
        )}
        {left > 0 && (
          <Task title={`${counted(left, "patient")} cannot be placed`} text={shortfalls[0].message}>
            {link("/place-rest", "See who, and why")}
          </Task>
        )}
        <ReachingTasks campaign={campaign} messages={messages} calls={calls} />
        {soonest && waiting > 0 && (
          <Task
            title={
              days === undefined
                ? "There is no deadline"
                : days <= 1
                  ? "The deadline is within a day"
                  : `The deadline is in ${days} days`
            }
            text={
              deadline
                ? [
                    `${whose === FIRST_COHORT ? "Patients" : whose} can choose until `,
                    <Time key="at" at={deadline} />,
                    ". Then place those who have not.",
                  ]
                : "Patients can choose until you place the rest."
            }
          >
            {link(
              whose === FIRST_COHORT ? "/manage" : "/cohort",
              deadline ? "Change the deadline" : "Set a deadline",
              whose,
            )}
          </Task>
        )}
        {waiting === 0 && (
          <Task
            title="Everyone has a provider"
            text="Give each provider their list, and load the file into your record system. Close the campaign once nobody may switch any more."
          >
            {link("/results", "Get the lists")}
          </Task>
        )}
      </ul>
    </section>
  );
}
