/** Messages are written once, for the command and the API. Here they name the dashboard's controls instead. */
import { counted, formats } from "@empanel/domain";
import type { z } from "zod";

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
  [/, or the command campaign [a-z-]+/g, ""],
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

const LABELS: Record<string, string> = {
  add: "number of places",
  capacity: "number of places",
  count: "number who should move",
  placeAfterDays: "number of days",
  until: "day of return",
  email: "email address",
  to: "email address",
  mobile: "mobile number",
  phones: "list of phone numbers",
  terms: "search",
};

export function faultInWords(issue: z.core.$ZodIssue): string {
  // A schema's own message is written for people, and zod's begins with a capital.
  if (/^\p{Ll}/u.test(issue.message)) return issue.message;
  const unit = { string: " characters", array: " entries" }["origin" in issue ? (issue.origin as string) : ""] ?? "";
  const verb = unit ? "have" : "be";
  if (issue.code === "too_small" && unit && issue.minimum === 1) return "is missing";
  if (issue.code === "too_small")
    return `must ${verb} ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}${unit}`;
  if (issue.code === "too_big")
    return `must ${verb} ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}${unit}`;
  if (issue.code === "invalid_format" && issue.format === "email") return "must look like name@example.org";
  if (issue.code === "invalid_value") return "must be one of those in the list";
  if (issue.code !== "invalid_type") return "cannot be read";
  if (issue.message.endsWith("undefined")) return "is missing";
  return issue.expected === "int"
    ? "must be a whole number"
    : issue.expected === "number"
      ? "must be a number"
      : "cannot be read";
}

/** What is wrong with a form's fields, one sentence for each. */
export function issuesInWords(issues: z.core.$ZodIssue[]): string {
  const sentences = issues.map((issue) => {
    const field = issue.path.findLast((part) => typeof part === "string") ?? "form";
    const words = LABELS[field] ?? field.replace(/(?<=\p{Ll})\p{Lu}/gu, (letter) => ` ${letter.toLowerCase()}`);
    return `${/^\p{Lu}/u.test(words) ? words : `The ${words}`} ${faultInWords(issue)}.`;
  });
  return [...new Set(sentences)].join("\n");
}
