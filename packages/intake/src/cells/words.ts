import { headerKey } from "../headers.ts";

const BLANK =
  /^(|[-–—?.]+|#?n\/?a|null|nil|nan|nat|none|unk|unknown|\\N|\(blank\)|<na>|\[\]|not (available|applicable|recorded|specified|listed|reported|given)|declined( to \w+)?|prefer not to \w+)$/i;
const YES = /^(y|yes|t|true|-?1([.,]0+)?|x|✓|✔|☑|on|s[ií]|ja|oui|wahr|vrai|verdadero)$/i;
const NO = /^(n|no|f|false|0([.,]0+)?|✗|☐|off|nein|non|falsch|faux|falso)$/i;

/** Whether a cell of a roster says that nothing is known. */
export function isBlank(text: string): boolean {
  return BLANK.test(text);
}

export function parseFlag(text: string): boolean | undefined {
  if (YES.test(text)) return true;
  return NO.test(text) ? false : undefined;
}

/** Whether a provider takes new patients. */
export function parseOpen(text: string): boolean | undefined {
  if (
    /^(closed|full(?!.?time)|wait.?list|not? ?accepting|inactive|retired|leaving|depart(ed|ing)|terminated|on leave|existing)\b/i.test(
      text,
    )
  )
    return false;
  return /^(open|accepting|active|available|limited)\b/i.test(text) ? true : parseFlag(text);
}

/** The items of a cell. Only its strongest separator splits it, so `A, B; C` has two items. */
export function splitList(text: string, separators: RegExp[] = [/[|;\n]/, /,/]): string[] {
  const bare = text.replace(/^[[{](.*)[\]}]$/s, "$1");
  const separator = separators.find((candidate) => candidate.test(bare));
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

/** Stands in a provider's plans for every plan. */
export const ANY_PLAN = "*";

const PLANS: [string, RegExp][] = [
  [ANY_PLAN, /^(all|any)(plans?|insurances?|payers?)?$/],
  ["bcbs", /^bluecross(and)?blueshield$/],
  ["uhc", /^unitedhealth(care)?$/],
  ["selfpay", /^(uninsured|noinsurance|cash|self)$/],
];

export function parsePlans(text: string): string[] {
  if (text === ANY_PLAN) return [ANY_PLAN];
  // A column that only says whether there is insurance names no plan.
  if (/^(y|n|yes|no|true|false)$/i.test(text)) return [];
  return splitList(text.replace(/cross ?\/ ?blue/gi, "cross blue"), [/[|;,\n]/, /\//]).map((plan) => {
    const key = headerKey(plan);
    return PLANS.find(([, pattern]) => pattern.test(key))?.[0] ?? key;
  });
}

/** An age or a distance without its unit, or nothing where the cell says that there is no limit. */
export function withoutUnit(text: string): string {
  if (/^(any|all|unlimited|no (limit|m(in|ax)(imum)?))$/i.test(text)) return "";
  const months = /^(\d+) ?(mos?|months?)$/i.exec(text)?.[1];
  if (months) return String(Math.floor(Number(months) / 12));
  return text.replace(/^(birth|newborn)$/i, "0").replace(/(?<=\d) ?(\+|y|y\/?o|yrs?|years?( old)?|mi|miles?)\.?$/i, "");
}

export interface AgeRange {
  minAge?: number;
  maxAge?: number;
}

/** Ages in completed years, both ends included. */
export function parseAgeRange(text: string): AgeRange | undefined {
  const words = text
    .toLowerCase()
    .replace(/\b(ages?|years?|yrs?|old|only)\b/g, "")
    .replace(/\b(birth|newborns?)\b/, "0")
    .trim();
  if (/^(all|any)$/.test(words)) return { minAge: 0 };
  if (/^adults?$/.test(words)) return { minAge: 18 };
  if (/^(children|kids|pa?ediatrics?|peds)$/.test(words)) return { maxAge: 17 };
  if (/^seniors?$/.test(words)) return { minAge: 65 };
  const [low, high] = (words.match(/\d+/g) ?? []).map(Number);
  const shape = words.replace(/\d{1,3}/g, "n").replace(/\s/g, "");
  if (/^n([-–—]|to|through)n\+?$/.test(shape)) return { minAge: low, maxAge: high };
  if (/^(n(\+|(and|&|or)(up|over|older|above))|(>=|≥|from)n)$/.test(shape)) return { minAge: low };
  if (/^(n(and|&|or)(under|younger|below)|(<=|≤|upto)n)$/.test(shape)) return { maxAge: low };
  if (/^(>|over)n$/.test(shape)) return { minAge: low + 1 };
  return /^(<|under)n$/.test(shape) ? { maxAge: low - 1 } : undefined;
}
