/** What a replay finds that makes its result doubtful. */
import { counted, patientWithId, providerIdOf, type Warning } from "@empanel/domain";
import type { ReadRow } from "@empanel/intake";
import { percent } from "../wording.ts";
import type { Estimates } from "./behavior.ts";
import type { RowCounts } from "./outcomes.ts";
import type { Replay, RowResult } from "./state.ts";

/** From this share of the rows on, those that could not be used would distort the rates. */
const MANY = 0.05;
const EXAMPLES = 5;

/** After one of these the log may have been misread, and nothing should be planned on it. */
const AGAINST_ADVICE = [
  "unknown-patients",
  "cancelled-too-early",
  "provider-without-places",
  "ids-lost-zeros",
  "later-roster",
  "unread-mark",
];
/** The same, where they are about many rows. */
const AGAINST_ADVICE_IF_MANY = ["unknown-choice", "unreadable-rows"];

export function bearsAdvice({
  warnings,
  rows: { total, viewed, offered },
}: {
  warnings: Warning[];
  rows: RowCounts;
}): boolean {
  const rows = total - viewed - offered;
  return !warnings.some(
    ({ code, count = 0 }) =>
      AGAINST_ADVICE.includes(code) || (AGAINST_ADVICE_IF_MANY.includes(code) && count >= MANY * rows),
  );
}

function rateWarnings({ choiceRate }: Estimates): Warning[] {
  const { onlyBounds, cutOff, low, high } = choiceRate;
  if (!onlyBounds) return [];
  const message = `The log cannot tell the response rate, which lies between ${percent(low)} and ${percent(high)}. ${counted(cutOff, "patient")} lost the chance to answer before the end, as when a whole menu has filled.`;
  const remedy = "Plan with a rate from another campaign, or log the attempts that find no place too.";
  return [{ code: "response-rate-unknown", message, count: cutOff, remedy }];
}

/** How many rows ended so, by their reason or else their outcome, and the first of them. */
function rowsWith(
  { rows, results }: Replay,
  end: RowResult["reason"] | RowResult["outcome"],
  test?: (row: ReadRow) => boolean,
): [number, ReadRow[]] {
  const examples: ReadRow[] = [];
  let count = 0;
  for (let position = 0; position < results.length; position++) {
    if (
      (results[position]?.reason ?? results[position]?.outcome) !== end ||
      (test && !test(rows.at(position) as ReadRow))
    )
      continue;
    if (count++ < EXAMPLES) examples.push(rows.at(position) as ReadRow);
  }
  return [count, examples];
}

/** The ways in which two systems write one id differently, each with what undoes it. */
const LIKENESSES: [cause: string, plain: (id: string) => string][] = [
  ["leading zeros", (id) => id.replace(/^0+/, "")],
  ["capital letters", (id) => id.toLowerCase()],
  ["what stands around the number", (id) => id.replace(/\D/g, "").replace(/^0+/, "")],
];

/** The example has ids, so it goes into the remedy, which a report does not show. */
function causeOf({ campaign }: Replay, unknown: string[]): { cause: string; example: string } {
  const exampleOf = (...ids: (string | undefined)[]): string =>
    `The log has ${JSON.stringify(ids[0])} and the input ${JSON.stringify(ids[1])}.`;
  for (const [cause, plain] of LIKENESSES) {
    const wanted = new Map(unknown.map((id) => [plain(id), id]));
    const like = campaign.patients.find(({ id }) => plain(id) !== "" && wanted.has(plain(id)));
    if (like) return { cause: `The ids differ in ${cause}.`, example: exampleOf(wanted.get(plain(like.id)), like.id) };
  }
  const cause = "The ids may be those of another system, or of other patients.";
  return { cause, example: exampleOf(unknown[0], campaign.patients[0]?.id) };
}

function warningOf(
  [count, examples]: [number, { row: number }[]],
  code: string,
  message: (rows: string) => string,
  remedy: string,
): Warning[] {
  if (count === 0) return [];
  return [{ code, message: message(counted(count, "row")), count, rows: examples.map(({ row }) => row), remedy }];
}

function doubtPatients(replay: Replay): Warning[] {
  const [count, examples] = rowsWith(replay, "unknown-patient");
  if (count === 0) return [];
  const asked = replay.results.filter(
    (result) => result && !["viewed", "offered", "failed", "skipped"].includes(result.outcome),
  );
  if (count < MANY * asked.length) return [];
  const { cause, example } = causeOf(
    replay,
    examples.map(({ patientId }) => patientId),
  );
  return warningOf(
    [count, examples],
    "unknown-patients",
    (rows) => `The patient of ${rows} is not in the input, so the rates are too low. ${cause}`,
    `${example} Give files that have the same ids, exported as text.`,
  );
}

/** What a log that says more than a choice leaves open. */
function doubtOrder(replay: Replay): Warning[] {
  const { campaign } = replay;
  if (!replay.rows.hasFacts) return [];
  const endsWithIt = ({ patientId, choices }: ReadRow): boolean =>
    choices.includes(providerIdOf(campaign, patientWithId(campaign, patientId)) ?? "");
  return [
    ...warningOf(
      rowsWith(
        replay,
        "already-matched",
        (row) => row.facts?.kind === "choice" && row.choices.length > 0 && !endsWithIt(row),
      ),
      "second-choices",
      (rows) =>
        `In ${rows} a patient who has a provider chooses another, and the log does not say whether that was carried out. Those rows were rejected.`,
      "If patients could change, give those rows the kind change, or map the log's word for a choice to change in a scoring file.",
    ),
    ...warningOf(
      rowsWith(replay, "no-such-match", endsWithIt),
      "cancelled-too-early",
      (rows) => `In ${rows} a patient cancels a provider whom they get only later, and so keeps them.`,
      "Check that the log has its oldest row first, or has times that tell the order.",
    ),
  ];
}

function doubtPlaces(replay: Replay): Warning[] {
  const empty = new Set(
    replay.campaign.providers.flatMap((one) => (one.capacity === 0 && one.standing !== "leaving" ? one.id : [])),
  );
  const isForEmpty = ({ choices, facts }: ReadRow): boolean =>
    facts?.logged !== "full" && choices.every((id) => empty.has(id));
  return warningOf(
    empty.size > 0 ? rowsWith(replay, "unavailable", isForEmpty) : [0, []],
    "provider-without-places",
    (rows) =>
      `In ${rows} a patient asks for a provider whose panel is closed in the input, or who has no places there at all.`,
    "Give the providers' places as they were before the campaign. A scoring file with rules: {open_panel: false} opens closed panels.",
  );
}

function doubtOutcomes({ differences }: Replay): Warning[] {
  return warningOf(
    [differences.size, [...differences.values()].slice(0, EXAMPLES)],
    "outcomes-differ",
    (rows) => `The ledger decides ${rows} otherwise than the log says.`,
    "Check that the capacities and the menus are those of the time, and that the notes below read the log rightly.",
  );
}

export function doubtsOf(replay: Replay, estimates: Estimates): Warning[] {
  // A campaign's own events hold whatever outsiders sent to it.
  const ofLog = replay.order
    ? [...doubtPatients(replay), ...doubtOrder(replay), ...doubtPlaces(replay), ...doubtOutcomes(replay)]
    : [];
  return [...ofLog, ...rateWarnings(estimates)];
}
