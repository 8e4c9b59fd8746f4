/** What has happened to a patient, and who did it. */

import { providerName, whyRejected } from "@empanel/campaigns";
import {
  historyOf,
  type JournalEntry,
  type ReadonlyCampaign,
  type ReadonlyOccasion,
  type ReadonlyPatient,
} from "@empanel/domain";
import type { VNode } from "preact";
import { nameOfProvider } from "../panels/words.ts";
import { Time } from "../parts/layout.tsx";
import { Table } from "../parts/table.tsx";

export const CALL_RESULTS: Record<string, string> = {
  spoke: "Spoke with them",
  "left-message": "Left a message",
  "no-answer": "No answer",
  "wrong-number": "Wrong number",
};

export const WITHDRAWAL_CAUSES: Record<string, string> = {
  "found-care": "Found care elsewhere",
  left: "Moved away or left the clinic",
  died: "Has died",
};

export const FAILURES: Record<string, string> = {
  refused: "The address was refused",
  "gave-up": "It could not be delivered for three days",
  undelivered: "It came back",
};

const MESSAGES: Record<string, string> = {
  invitations: "An invitation",
  reminders: "A reminder",
  results: "The result",
};
const WAYS: Record<string, string> = { email: "by email", webhook: "by text or portal", letter: "by letter" };

function messageInWords(detail: string): string {
  const [kind, fate] = detail.split(",");
  return `${MESSAGES[kind]} ${WAYS[fate] ? `was sent ${WAYS[fate]}` : `did not arrive. ${FAILURES[fate]}`}`;
}

const SET_ASIDE: Record<string, string> = { rule: "a rule", hold: "a place kept for others" };

function askedInWords(campaign: ReadonlyCampaign, occasion?: ReadonlyOccasion): string {
  if (!occasion) return "Was asked to choose another provider";
  const own = nameOfProvider(campaign.providers[occasion.provider]);
  return {
    departure: `Was asked to choose, for the departure of ${own}`,
    leave: `Was asked to choose cover, for the leave of ${own}`,
    relief: `Was offered a move, to ease the panel of ${own}`,
  }[occasion.kind];
}

/** `occasion` is that for which the patient had last been asked by then. */
function inWords(campaign: ReadonlyCampaign, entry: JournalEntry, occasion?: ReadonlyOccasion): string {
  const { type, providerIds = [], providerId = "", outcome, reason, detail = "" } = entry;
  const names = providerIds.map((id) => providerName(campaign, id)).join(", ");
  const together = entry.with?.length ? `, together with ${entry.with.length} more of the family` : "";
  const exception =
    detail &&
    `, as an exception to ${detail
      .split(",")
      .map((one) => SET_ASIDE[one])
      .join(" and ")}`;
  const isRelief = occasion?.kind === "relief";
  const released: Record<string, string> = {
    mistake: `The entry of ${names} was taken back as a mistake`,
    asked: occasion?.kind === "leave" ? `Needed cover for ${names}` : `Needed a provider in place of ${names}`,
  };
  const placed: Record<string, string> = {
    mistake: `The move was taken back as a mistake, so they are with ${names} again`,
    return: `Went back to ${names}`,
  };
  const words: Record<string, string> = {
    "round-opened": `Was offered ${names}`,
    "menus-refreshed": `Was offered ${names}`,
    "match-released": released[detail] ?? `Lost the place with ${names}`,
    "no-taken-back": "Their no was taken back as a mistake",
    "patient-assigned": `Was placed with ${names}`,
    "patient-placed": placed[detail] ?? `Was placed with ${names}${exception}`,
    "patient-added": providerId ? `Was added, as a patient of ${providerName(campaign, providerId)}` : "Was added",
    "patients-asked": askedInWords(campaign, occasion),
    "staying-set":
      detail === "stay" ? "Asked to stay with their cover after the leave" : "Asked to go back after the leave",
    "patients-updated": campaign.ongoing ? "What is known of them was updated" : "Was updated from a newer list",
    "patient-withdrawn": `Was withdrawn${detail && `: ${WITHDRAWAL_CAUSES[detail]?.toLowerCase()}`}`,
    "patient-reinstated": `Was brought back${names && `, with ${names}`}`,
    "call-recorded": `Was called: ${CALL_RESULTS[detail]?.toLowerCase()}`,
    "link-revoked": "Got a new link, which ended the old one",
    "messages-recorded": messageInWords(detail),
    "message-undelivered": `Their last ${detail.split(",")[1]} came back`,
    matched: `Chose ${providerName(campaign, providerId)}${together}${exception}`,
    declined: isRelief ? "Said that they stay" : "Wanted none of those offered",
    unavailable: `Chose ${names}${together}, but there was no room`,
    rejected: `Answered, but ${isRelief && reason === "round-ended" ? "the offer had ended" : whyRejected(reason)}`,
  };
  return words[outcome ?? type] ?? type.replaceAll("-", " ");
}

function doerOf({ actor, responseId, type, patientId, detail }: JournalEntry, { id }: ReadonlyPatient): string {
  if (responseId?.startsWith("web-")) return patientId === id ? "The patient, online" : "Their guardian, online";
  if (actor) return actor === "patient" ? "The patient, online" : actor;
  if (responseId) return responseId.startsWith("phone-") ? "Staff" : "Another system";
  const followsByItself =
    type === "patients-asked" || detail === "asked" || (type === "patient-placed" && detail === "return");
  return followsByItself || ["round-opened", "menus-refreshed", "patient-assigned", "messages-recorded"].includes(type)
    ? "Empanel"
    : "Staff";
}

export function History({ campaign, patient }: { campaign: ReadonlyCampaign; patient: ReadonlyPatient }): VNode {
  let occasion: ReadonlyOccasion | undefined;
  const entries = historyOf(campaign, patient).map((entry) => {
    if (entry.type === "patients-asked") occasion = campaign.cohorts.get(entry.detail ?? "")?.occasion;
    return { ...entry, words: inWords(campaign, entry, occasion) };
  });
  if (entries.length === 0)
    return (
      <p class="hint">
        {patient.status === "listed"
          ? "They came with their provider, and have never been asked to choose."
          : "Nothing has happened yet."}
      </p>
    );
  return (
    <Table label="History" columns={["When", "What", "By"]}>
      {entries.reverse().map((entry, position) => (
        <tr key={position}>
          <td>
            <Time at={entry.at} />
          </td>
          <td>{entry.words}</td>
          <td>{doerOf(entry, patient)}</td>
        </tr>
      ))}
    </Table>
  );
}
