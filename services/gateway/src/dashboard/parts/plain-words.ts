/** Messages are written once, for the command and the API. Here they name the dashboard's controls instead. */
import { counted, formats } from "@empanel/domain";

const MORE = "under “More file options”";

const REWORDINGS: [RegExp, string][] = [
  [/ ?\([^()]*(?:--[a-z]|scoring file)[^()]*\)/g, ""],
  [/with --date-order mdy\|dmy/g, `with “Date order”, ${MORE}`],
  [/--date-order (?:mdy|dmy)/g, "the date order that was chosen"],
  [/with --decimal point\|comma/g, `with “Decimal mark”, ${MORE}`],
  [/--encoding NAME/g, `“Encoding”, ${MORE}`],
  [/--encoding /g, ""],
  [/--capacity(?: N)?/g, `“Places where the file gives none”, ${MORE}`],
  [/--(patients|providers|quality|scoring)(?: FILE)?/g, "the $1 file"],
  [/ If nobody is leaving, turn off the rule departing_provider\./, ""],
  [/^The .* is at the stage ".*", which does not allow .*/, "The campaign has moved on, so that cannot be done now."],
  [
    /, because of doubts about the files: .*/,
    ", because a question about the files has no answer yet. Go back, load the page again, and answer it.",
  ],
  [/ The campaign's stage is ".*"\./, ""],
  [
    /^The (?:log or the ledger|[a-z-]+(?: service)?) (?:did|has) not (?:answer|caught).*/s,
    "Empanel could not finish that just now. It may yet take effect, and it is safe to try again.",
  ],
];

/** What every summary of a campaign or a cohort starts with. */
export function standingInWords(without: number, patients: number, stage: string): string {
  if (without === 0) return `Nobody is without a provider: ${counted(patients, "patient")} placed`;
  const state = stage === "closed" ? "left without a provider" : "still without a provider";
  return `${formats.whole(without)} of ${counted(patients, "patient")} ${state}`;
}

export function plainWords(text: string): string {
  return REWORDINGS.reduce((plain, [pattern, words]) => plain.replace(pattern, words), text);
}
