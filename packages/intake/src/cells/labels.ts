/** What a stored warning may call a cell that was not read. It never holds a name or free text. */
import { createHash } from "node:crypto";
import { daysOf } from "./dates.ts";
import { parseAvailability } from "./statuses.ts";
import { isBlank, parseConsent, parseFlag } from "./words.ts";

export const KINDS = {
  empty: "(empty)",
  past: "(past date)",
  future: "(future date)",
  number: "(number)",
  text: "(text)",
};

/** Words that may bar someone, wherever they stand. They only make sure of a question, and decide nothing. */
const TELLING =
  /deceas\w*|\b(died|death|dead|expired)\b|inactiv\w*|transferr\w+|\bmoved\b|\bleft\b(?= ?(the|practice|area|clinic|$))|dismiss\w*|discharged|terminated|disenroll\w*|merged|\bvoid\w*|duplicate|do ?not|\bno (contact|mail|calls?)|opt(ed)? ?out|unsubscr\w*|undeliver\w*|returned|revoked|suspended|excluded|emancipat\w*/i;
const FULL_NAME = /^\p{Lu}[\p{L}'’.-]+,? \p{Lu}/u;
const PLAIN_WORD = /\b(no|not|patient|portal|mail|phone|care|standing|license|out|away)\b/i;

export const tellingWordIn = (text: string): string | undefined => TELLING.exec(text)?.[0].toLowerCase();

export const isTerm = (text: string): boolean =>
  text.length <= 30 && text.split(/\s+/).length <= 3 && !/@|(\d\D?){4}/.test(text);

export const mayBeName = (text: string): boolean =>
  FULL_NAME.test(text) && !PLAIN_WORD.test(text) && !TELLING.test(text);

/** A word that is known, and so is nobody's name. */
export const isCode = (text: string): boolean =>
  (parseFlag(text) ?? parseConsent(text)) !== undefined ||
  (/^\w+$/.test(text) && (parseAvailability(text) ?? tellingWordIn(text)) !== undefined) ||
  /^(\w|e-?mail|phone|mail|text|sms)$/i.test(text);

export function kindOf(text: string, today: string, dateOrder?: "mdy" | "dmy"): string {
  const isNumber = /^[-+$]?[\d,]*\.?\d+%?$/.test(text);
  const days =
    (isNumber ? /^\d{8}$/.test(text) : text.length < 40 && /^\w{0,9}\W*\d/.test(text)) && daysOf(text, dateOrder);
  // Among other numbers, 0 is a way to write nothing. Nor does one more phone number mark anybody.
  if (text === "0" || days === "none" || /^\(?\d{3}\W+\d{3}-\d{4}$/.test(text)) return KINDS.empty;
  if (days) return days[1] < today ? KINDS.past : KINDS.future;
  if (isBlank(text) && !/^(declined|none|not )/i.test(text)) return KINDS.empty;
  return isNumber ? KINDS.number : KINDS.text;
}

/** Stands for one text in every file. It is too short to tell what the text is. */
export function standInFor(text: string): string {
  const word = tellingWordIn(text);
  return `(text ${createHash("sha256").update(text.toLowerCase()).digest("hex").slice(0, 4)}${word ? ` with ${word}` : ""})`;
}
