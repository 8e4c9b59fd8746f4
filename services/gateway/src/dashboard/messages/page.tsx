/** Sending invitations, reminders and results, printing letters, and what did not arrive. */

import { directoryWarnings, LOOKS } from "@empanel/campaigns";
import {
  byPost,
  dueNow,
  failedMessages,
  heldUp,
  idOfPatients,
  type KindStanding,
  kindStanding,
  lastPrinting,
  lettersQuery,
  markMailed,
  type Printing,
  printingOf,
  printLetters,
  sendMessages,
} from "@empanel/campaigns/messages";
import {
  cohortOf,
  counted,
  countsBy,
  digestOf,
  formats,
  hasOpened,
  isoTime,
  MESSAGE_KINDS,
  type MessageKind,
  patientWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  reasonOf,
} from "@empanel/domain";
import { type Addressed, providerNameOf, waysOf } from "@empanel/outreach";
import type { VNode } from "preact";
import type { Gateway } from "../../gateway.ts";
import { sendLetters } from "../../http/downloads.ts";
import { fromForm } from "../../http/fields.ts";
import { check } from "../../http/problems.ts";
import { FAILURES } from "../desk/history.tsx";
import { PatientLink, withContacts } from "../desk/patient-table.tsx";
import { ActionButton } from "../parts/forms.tsx";
import { CampaignLayout, pathOf, Time } from "../parts/layout.tsx";
import { paged, Table } from "../parts/table.tsx";
import { Warnings } from "../parts/warnings.tsx";
import { type CampaignVisit, type Dashboard, withDone } from "../routing.tsx";
import { Schedule } from "./schedule.tsx";
import { unreachableCard } from "./unreachable.tsx";

export const KIND_WORDS: Record<MessageKind, { title: string; whom: string }> = {
  invitations: { title: "Invitations", whom: "For everyone who can choose now." },
  reminders: {
    title: "Reminders",
    whom: "Only for those who have not answered or got no place, and at most one a day.",
  },
  results: {
    title: "Results",
    whom: "Tells each patient who their new provider is. If that changes, they are told without your asking.",
  },
};

export type MessageTasks = KindStanding & {
  /** Those whom sending would add, which is the due and any whose message failed. */
  reachable: ReadonlyPatient[];
  letters: Addressed[];
  /** The letters that were printed and not marked, or else those that printing would give. */
  printing: Printing;
  unreachable: ReadonlyPatient[];
};

/** Where no mail can be sent, everyone needs a letter. */
const lettersOf = ({ settings }: Gateway, kind: MessageKind): { kind: MessageKind; all: boolean } => ({
  kind,
  all: !settings.sending.mail,
});

export async function messageTasks(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  kind: MessageKind,
): Promise<MessageTasks> {
  const { letters, unreachable } = await byPost(gateway, campaign, lettersOf(gateway, kind));
  const { printed } = (await lastPrinting(gateway, campaign, lettersOf(gateway, kind)).catch(() => undefined)) ?? {};
  const printing = printed?.letters ? printed : printingOf(campaign, letters, kind);
  const { reachable } = await dueNow(gateway, campaign, { kind });
  return { ...kindStanding(gateway, campaign, kind, reachable), reachable, letters, printing, unreachable };
}

/** The API takes such a reminder all the same, since a clinic may have invited by a mail merge of its own. */
function isTooEarly({ ongoing }: ReadonlyCampaign, { kind }: MessageTasks, all: MessageTasks[]): boolean {
  // Others were invited long ago, which says nothing of those who are asked now.
  if (ongoing) return kind === "reminders" && all.some((tasks) => tasks.kind === "invitations" && tasks.due > 0);
  const hasBegun = ({ waiting, sent, failed, byLetter }: MessageTasks): boolean =>
    waiting + sent + failed + byLetter > 0;
  return kind === "reminders" && !all.some((tasks) => tasks.kind !== "results" && hasBegun(tasks));
}

function SendButton({
  campaign,
  tasks: { kind, reachable },
  ...button
}: {
  campaign: ReadonlyCampaign;
  tasks: MessageTasks;
  class?: string;
  label?: string;
}): VNode {
  const words = `Send ${kind} to ${counted(reachable.length, "patient")}`;
  return (
    <ActionButton
      action={pathOf(campaign, "/send")}
      values={{ kind, previewId: idOfPatients(reachable) }}
      class={button.class}
      confirm={`${words} now?`}
    >
      {button.label ?? words}
    </ActionButton>
  );
}

const ONGOING_RESULTS =
  "Tells those who were asked or moved who their provider is, or that nobody has room yet. If what they were told changes, they hear without your asking.";

/** For whom such messages are due, such as "12 new patients · 250 for the leave of Dr. Ames". */
function byOccasion(campaign: ReadonlyCampaign, { reachable, letters }: MessageTasks): string {
  const counts = countsBy(new Set([...reachable, ...letters.flatMap(({ party }) => party)]), (patient) => {
    const { occasion } = cohortOf(campaign, patient);
    const otherwise = reasonOf(campaign, patient) === "new-patient" ? "as new patients" : "after a change of provider";
    return occasion ? `for the ${occasion.kind} of ${providerNameOf(campaign, occasion.provider)}` : otherwise;
  });
  return Array.from(counts, ([why, count]) => `${formats.whole(count)} ${why}`).join(" · ");
}

function Kind({
  campaign,
  tasks,
  isEarly,
}: {
  campaign: ReadonlyCampaign;
  tasks: MessageTasks;
  isEarly: boolean;
}): VNode {
  const { kind, due, waiting, sent, failed, byLetter } = tasks;
  const letters = tasks.letters.length;
  const { title, whom } = KIND_WORDS[kind];
  const counts = { "on the way": waiting, sent, "not reached that way": failed, "by letter": byLetter };
  const said = Object.entries(counts).flatMap(([words, count]) =>
    count > 0 ? `${formats.whole(count)} ${words}` : [],
  );
  return (
    <section class="card stack tight" aria-label={title}>
      <div class="heading">
        <h2>{title}</h2>
        <span class="hint">{campaign.ongoing && kind === "results" ? ONGOING_RESULTS : whom}</span>
      </div>
      <p>
        {said.length > 0
          ? `${campaign.ongoing ? "Patients, since each was last asked" : "Patients"}: ${said.join(" · ")}`
          : "None has been sent."}
      </p>
      {campaign.ongoing && due + letters > 0 && <p>{`Due: ${byOccasion(campaign, tasks)}`}</p>}
      {due + letters > 0 && isEarly && <p class="hint">Invite the patients first.</p>}
      {due + letters > 0 && !isEarly && (
        <div class="row">
          {due > 0 && (
            <SendButton campaign={campaign} tasks={tasks} class={kind === "invitations" ? "primary" : undefined} />
          )}
          {letters > 0 && (
            <>
              <a class="button" href={pathOf(campaign, "/letters", { kind })} target="_blank" rel="noopener">
                {`Print ${counted(letters, "letter")}`}
              </a>
              <ActionButton
                action={pathOf(campaign, "/mailed")}
                values={{ kind, previewId: digestOf(tasks.printing) }}
                class="quiet"
                confirm="Are these letters printed and in the mail? They will not be offered again."
              >
                {tasks.printing.letters === letters
                  ? "Mark them as mailed"
                  : `Mark the ${tasks.printing.letters} last printed as mailed`}
              </ActionButton>
            </>
          )}
        </div>
      )}
    </section>
  );
}

async function failures(visit: CampaignVisit, all: MessageTasks[]): Promise<VNode | null> {
  const { campaign, query } = visit;
  const bounced = failedMessages(campaign, isoTime(visit.gateway.now())).filter(({ channel }) => channel);
  if (bounced.length === 0) return null;
  const { items, pager } = paged(bounced, query, "failed-page");
  const people = await withContacts(
    visit,
    items.flatMap(({ patientId }) => patientWithId(campaign, patientId) ?? []),
  );
  return (
    <section class="card stack">
      <h2>Did not arrive</h2>
      <p class="hint">
        These patients get a letter where they can. If you correct an address on their page, you can send to them again.
      </p>
      <Table label="Messages that did not arrive" columns={["Patient", "Address", "Message", "Why", "When"]}>
        {items.map(({ kind, failure, channel, at }, row) => (
          <tr key={row}>
            <td>
              <PatientLink campaign={campaign} person={people[row]} />
            </td>
            <td>{channel === "email" ? people[row].contact?.email : people[row].contact?.mobile}</td>
            <td>{KIND_WORDS[kind].title}</td>
            <td>{FAILURES[failure]}</td>
            <td>
              <Time at={at} />
            </td>
          </tr>
        ))}
      </Table>
      {pager}
      <div class="row">
        {all
          .filter((tasks) => tasks.reachable.length > 0 && bounced.some(({ kind }) => kind === tasks.kind))
          .map((tasks) => (
            <SendButton key={tasks.kind} campaign={campaign} tasks={tasks} label={`Try ${tasks.kind} again`} />
          ))}
      </div>
    </section>
  );
}

async function messagesPage(visit: CampaignVisit): Promise<VNode> {
  const { gateway, campaign } = visit;
  const { email, webhook } = waysOf(gateway.settings.sending);
  const all = hasOpened(campaign)
    ? await Promise.all(MESSAGE_KINDS.map((kind) => messageTasks(gateway, campaign, kind)))
    : [];
  const isWaiting = all.some(({ waiting }) => waiting > 0);
  const held = await heldUp(gateway, campaign);
  const quiet = held.some(({ code }) => code !== "channel-failing");
  return (
    <CampaignLayout {...visit} tab="/messages">
      {!email && (
        <p class="notice">
          Email is not set up, so everyone gets a letter. Whoever runs Empanel for you can connect your mail server.
        </p>
      )}
      <Warnings warnings={held.length > 0 ? held : await directoryWarnings(gateway, campaign)} />
      {!hasOpened(campaign) && <p class="notice">Nothing can be sent until the campaign is published.</p>}
      <div class="stack" data-reloads={(isWaiting && !quiet && (email || webhook)) || undefined}>
        {all.map((tasks) => (
          <Kind key={tasks.kind} campaign={campaign} tasks={tasks} isEarly={isTooEarly(campaign, tasks, all)} />
        ))}
      </div>
      {await failures(visit, all)}
      {await unreachableCard(visit, all)}
      <div class="halves">
        {(email || webhook) && campaign.life !== "closed" && <Schedule campaign={campaign} />}
        <section class="card stack">
          <h2>What patients read</h2>
          <p class="hint">
            Print letters at actual size and on one side. Folded in three, they fit a No. 10 window envelope.
          </p>
          <div class="row">
            <a class="button" href={pathOf(campaign, "/wording")}>
              Change the wording
            </a>
            <a class="button" href={pathOf(campaign, "/files/notices.csv")}>
              Download proof of notice
            </a>
            {[...campaign.cohorts.values()].some(({ stage }) => stage === "open") && (
              <a class="button" href={pathOf(campaign, "/files/invitations.csv")}>
                Links for a mail merge
              </a>
            )}
          </div>
        </section>
      </div>
    </CampaignLayout>
  );
}

export function addMessages({ campaign: { page, task } }: Dashboard): void {
  page("/messages", LOOKS.list, messagesPage);
  page("/letters", LOOKS.letters, async ({ gateway, campaign, query, reply }) => {
    const wanted = lettersOf(gateway, check(lettersQuery, query).kind);
    return sendLetters(reply, await printLetters(gateway, campaign, wanted));
  });
  task("/send", sendMessages, {
    read: (schema, fields) => ({ ...fromForm(schema, fields), previewId: fields.previewId }),
    next: ({ campaign }) => withDone(pathOf(campaign, "/messages"), "queued"),
  });
  task("/mailed", markMailed, {
    read: (schema, fields, { gateway }) => ({
      ...lettersOf(gateway, fromForm(schema, fields).kind),
      previewId: fields.previewId ?? "",
    }),
    next: ({ campaign }, _, { letters }) => withDone(pathOf(campaign, "/messages"), "mailed", letters),
  });
}
