/** Messages are written once, for the command and the API. Here they name the dashboard's controls instead. */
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
  [/^A campaign at the stage ".*" does not allow .*/, "The campaign has moved on, so that cannot be done now."],
  [/ The campaign's stage is ".*"\./, ""],
  [
    /^The (?:log or the ledger|[a-z-]+(?: service)?) (?:did|has) not (?:answer|caught).*/s,
    "Empanel could not finish that just now. It may yet take effect, and it is safe to try again.",
  ],
];

export function plainWords(text: string): string {
  return REWORDINGS.reduce((plain, [pattern, words]) => plain.replace(pattern, words), text);
}
