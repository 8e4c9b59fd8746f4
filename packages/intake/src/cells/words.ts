import { stripVTControlCharacters } from "node:util";
import { headerKey } from "../headers.ts";

const BLANK =
  /^(|[-–—?.]+|#?n\/?a|null|nil|nan|nat|none|unk|unknown|\\N|\(blank\)|<na>|\[\]|not ?(available|applicable|recorded|specified|listed|reported|given)|declined( to \w+)?|prefer not to \w+)$/i;
const YES = /^(y|yes|t|true|-?1([.,]0+)?|x|checked|✓|✔|☑|on|s[ií]|ja|oui|wahr|vrai|verdadero)$/i;
const NO = /^(n|no|f|false|0([.,]0+)?|unchecked|✗|☐|off|nein|non|falsch|faux|falso)$/i;

/** Whether a cell of a roster says that nothing is known. */
export function isBlank(text: string): boolean {
  return BLANK.test(text);
}

/** A text without line breaks, control characters or a terminal's color codes. */
export function onOneLine(text: string): string {
  return /[^ -~]| {2}/.test(text) ? stripVTControlCharacters(text).replace(/[\s\p{Cc}]+/gu, " ") : text;
}

export function parseFlag(text: string): boolean | undefined {
  if (YES.test(text)) return true;
  return NO.test(text) ? false : undefined;
}

/** Whether a whole cell gives consent or refuses it. */
export function parseConsent(text: string): boolean | undefined {
  const words = wordsOf(text).replace(/^(consent|permission) (?=\w)/, "");
  if (/^(opt(ed)? ?in|allow(ed)?|ok|consent(ed)?|subscribed|granted|given|obtained|agreed|signed)$/.test(words))
    return true;
  const isRefusal =
    /^(opt(ed)? ?out|declined?|refused|denied|unsubscribed|withdrawn|revoked|stop|dnc|do not contact)$/.test(words);
  return isRefusal ? false : undefined;
}

/** Whether a provider takes new patients. */
export function parseOpen(text: string): boolean | undefined {
  if (
    /^(closed|full(?!.?time)|wait.?list|not? ?accepting|inactive|retired|leaving|depart(ed|ing)|terminated|on leave|existing|established|current patients|not (at|now|currently)|no\b|nopt|existpt\w+|paused|on hold|frozen)\b/i.test(
      text,
    )
  )
    return false;
  return /^(open|accepting|active|available|limited|yes|newpt)\b/i.test(text) ? true : parseFlag(text);
}

/** What a cell such as `Yes - adults only` adds to its yes. */
export function conditionOf(accepting: string): string {
  if (parseOpen(accepting) === false || parseFlag(accepting)) return "";
  const answer =
    /^(yes|y|open|accepting|active|available|limited|newpt)\b( (to |for )?(all )?new)?( patients| pts)?\W*/i;
  return accepting.replace(answer, "").replace(/\)$/, "");
}

/** The items of a cell. Only its strongest separator splits it, so `A, B; C` has two items. */
export function splitList(text: string, separators: RegExp[] = [/[|;\n]/, /,/]): string[] {
  const bare = text.replace(/^[[{](.*)[\]}]$/s, "$1");
  const isQuoted = bare !== text && /^\s*["']/.test(bare);
  const separator = isQuoted ? /(?<=["'])\s*,\s*(?=["'])/ : separators.find((candidate) => candidate.test(bare));
  return (separator ? bare.split(separator) : [bare])
    .map((item) => item.trim().replace(/^(["'])(.*)\1$/, "$2"))
    .filter((item) => !isBlank(item));
}

const GENDERS: [string[], RegExp][] = [
  [["female"], /^(f|w|female|wom[ae]n|mujer|femenino)$/],
  [["male"], /^(m|male|m[ae]n|hombre|masculino)$/],
  [["other"], /^(x|o|nb|other|nonbinary|genderqueer|diverse)$/],
  [[], /^(u|n|no|any|either|both|nopref(erence)?|doesn?o?tmatter|dontcare|undisclosed|unspecified)$/],
];

/** One gender, or none for "no preference". */
export function parseGender(text: string): string[] | undefined {
  const key = headerKey(text.replace(/^prefers? (an? )?|\b(provider|doctor|only|preferred)$/gi, ""));
  return GENDERS.find(([, pattern]) => pattern.test(key))?.[0];
}

/** Lower-case words without accents or punctuation, one space apart. */
export function wordsOf(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** An age or a distance without its unit, or nothing where the cell says that there is no limit. */
export function withoutUnit(text: string): string {
  if (/^(any|all|unlimited|no (limit|m(in|ax)(imum)?))$/i.test(text)) return "";
  return text.replace(/(?<=\d) ?(\+|y|y\/?o|yrs?|years?( old)?|mi|miles?)\.?$/i, "");
}
