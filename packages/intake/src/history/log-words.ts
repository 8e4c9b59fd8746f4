/** The words by which other systems say what a row is, and what became of it. */
import { wordsOf } from "../cells/words.ts";

/** Where one text has the words of several, as `selection cancelled` has, the first of them counts. */
const KIND_WORDS = {
  view: "view views viewed pageview visit visited open opened browse browsed search searched login logged logout signin signedin loggedin click clicked sent delivered bounced invited reminded notified unsubscribed noresponse duplicate",
  offer: "offer offered shown displayed presented impression notselected notchosen unchosen",
  reinstatement: "reinstate reinstated reinstatement reenroll reenrolled reenrollment reactivated",
  cancellation:
    "cancel canceled cancelled cancellation cancelation release released deselect deselected unselect unselected unassign unassigned revoke revoked void voided undo undone remove removed delete deleted retracted rescinded",
  withdrawal:
    "withdraw withdrew withdrawn withdrawal disenroll disenrolled disenrollment deceased died death left discharged movedaway transferredout foundcare",
  decline: "decline declined declines",
  placing:
    "assign assigned assignment autoassign autoassigned reassign reassigned reassignment placed placement placing allocated empaneled empanelled override",
  change: "change changed changes switch switched update updated transfer transferred reselected modified",
  choice:
    "select selected selects selection choose chose chosen choice pick picked book booked claimed reserved respond responded response",
};

const OUTCOME_WORDS = {
  failed:
    "fail failed failure error errored exception timeout timedout expired abandoned aborted incomplete unsuccessful draft",
  full: "full unavailable notavailable nocapacity atcapacity overcapacity capacityexceeded waitlist waitlisted",
  refused: "reject rejected denied refused ineligible noteligible invalid blocked",
  done: "confirm confirmed confirmation success successful succeeded ok approved accepted granted complete completed done matched active processed fulfilled saved superseded replaced",
  pending: "pending request requested submit submitted received queued inprogress processing",
};

/** They say whom or what a row is about, and nothing of what happened. */
const FILLER =
  /^(pcp|providers?|doctors?|physician|patient|member|user|panel|menu|list|options?|portal|form|event|created|made|by|of|to|was|is|has|been|new|staff|admin|clinic|system|server|auto|automatic|manual|manually|default|v\d+)$/;
/** What happens to one of these does not happen to a place, so `link revoked` cancels nothing. */
const ASIDE = /^(page|profile|link|e?mail|sms|text|letter|message|invite|invitation|reminder|notification)$/;
const BY_CLINIC = /^(staff|admin|clinic|system|auto|automatic|default)$/;

export type RowKind = keyof typeof KIND_WORDS;
export type OutcomeWord = keyof typeof OUTCOME_WORDS;

export const LOG_MEANINGS = [...Object.keys(KIND_WORDS), ...Object.keys(OUTCOME_WORDS), "nothing"] as LogMeaning[];
export type LogMeaning = RowKind | OutcomeWord | "nothing";

/** What one cell says. */
export interface Said {
  kind?: RowKind;
  outcome?: OutcomeWord;
}

const MEANING_OF = new Map(
  Object.entries({ ...KIND_WORDS, ...OUTCOME_WORDS }).flatMap(([meaning, words]) =>
    words.split(" ").map((word) => [word, meaning as LogMeaning] as const),
  ),
);

export function saidBy(meanings: LogMeaning[]): Said {
  const first = <Meaning extends LogMeaning>(words: Record<Meaning, string>): Meaning | undefined =>
    (Object.keys(words) as Meaning[]).find((meaning) => meanings.includes(meaning));
  return { kind: first(KIND_WORDS), outcome: first(OUTCOME_WORDS) };
}

/** Nothing unless every word of the text is known, since one more can turn the others around. */
export function saidIn(text: string): Said | undefined {
  if (/^[245]\d\d$/.test(text)) return { outcome: text.startsWith("2") ? "done" : "failed" };
  const words = wordsOf(
    text
      .replace(/(?<=(mail|sms|text)\W?_?)opt(ed)?[\W_]?out/i, " unsubscribed")
      .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, " "),
  ).split(" ");
  const meanings: LogMeaning[] = [];
  for (let at = 0; at < words.length; at++) {
    const ofTwo = at + 1 < words.length ? MEANING_OF.get(words[at] + words[at + 1]) : undefined;
    const meaning = ofTwo ?? MEANING_OF.get(words[at]);
    if (meaning) meanings.push(meaning);
    else if (!FILLER.test(words[at]) && !ASIDE.test(words[at])) return undefined;
    if (ofTwo) at++;
  }
  if (!words.some((word) => ASIDE.test(word))) return saidTogether(meanings, words);
  const mayBeAnswer =
    words.includes("accepted") || meanings.some((one) => ["choice", "change", "placing", "decline"].includes(one));
  return mayBeAnswer ? undefined : { kind: "view" };
}

function saidTogether(meanings: LogMeaning[], words: string[]): Said | undefined {
  const said = saidBy(meanings);
  const others = new Set(meanings.filter((meaning) => meaning !== said.kind && meaning in KIND_WORDS));
  if (said.kind === "offer" && (others.has("decline") || said.outcome === "refused")) return { kind: "decline" };
  if (said.kind === "offer" && (others.has("choice") || words.includes("accepted"))) return { kind: "choice" };
  if (said.kind === "offer" && others.size > 0) return undefined;
  // A change that is cancelled may leave the patient with their earlier provider, or with none.
  const isUnclear = said.kind === "cancellation" && (others.has("change") || others.has("withdrawal"));
  if (meanings.length === 0 || isUnclear) return undefined;
  if (said.kind === "withdrawal" && (others.size > 0 || said.outcome === "pending"))
    return others.has("choice") && !others.has("change") ? { ...said, kind: "cancellation" } : undefined;
  if (said.kind === "decline" && (others.size > 0 || said.outcome))
    return { kind: saidBy([...others]).kind, outcome: "refused" };
  const isByClinic = (said.kind === "choice" || said.kind === "change") && words.some((word) => BY_CLINIC.test(word));
  return isByClinic ? { ...said, kind: "placing" } : said;
}
