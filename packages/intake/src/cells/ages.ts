const PER_YEAR: [RegExp, number][] = [
  [/^(y|yrs?|years?|a[ñn]os?)$/, 1],
  [/^(m|mos?|mths?|mons?|months?|mes(es)?)$/, 12],
  [/^(w|wks?|weeks?)$/, 52.18],
  [/^(d|dys?|days?)$/, 365.25],
];
export const ADULT_AGE = 18;
export const SENIOR_AGE = 65;

/** In years, from `45 y.o.`, `4y 2m`, `3 wk`, `<1` or `>89`. Nothing for a plain number, which is read as one. */
export function parseAge(text: string): number | undefined {
  if (/^[\d.,]*$/.test(text)) return undefined;
  const words = text
    .toLowerCase()
    .replace(/(?<=[a-z])[./ -]*o(ld)?\.?$(?<!\d ?mo\.?|a[ñn]o)|\.$| of age$/, "")
    .trim();
  if (/^(birth|newborn|nb|infant)$/.test(words)) return 0;
  const [, sign = "", rest] =
    /^(<=?|>=?|≤|≥|under|over|less than)? *(.*?) *(?:\+|(?:and|or) (?:over|older|up))?$/s.exec(words) ?? [];
  if (!/^(\d+(\.\d+)?[ -]*[a-zñ]*\.?[ ,]*){1,3}$/.test(rest.length < 40 ? rest : "")) return undefined;
  let years = 0;
  const parts = [...rest.matchAll(/(\d+(?:\.\d+)?)[ -]*([a-zñ]*)/g)];
  for (const [, amount, unit] of parts) {
    const perYear = unit === "" && parts.length === 1 ? 1 : PER_YEAR.find(([pattern]) => pattern.test(unit))?.[1];
    if (!perYear) return undefined;
    years += Number(amount) / perYear;
  }
  if (/^(<|under|less than)$/.test(sign)) return Math.max(0, Math.ceil(years) - 1);
  return /^(>|over)$/.test(sign) && Number.isInteger(years) ? years + 1 : years;
}

/** The age in a cell under its header, which may give the unit. A patient's band, such as `65-74`, counts by its middle. */
export function ageIn(text: string, header: string, mayBeBand: boolean): number | undefined {
  if (/^[\d.]+$/.test(text)) {
    const unit = /(month|mo|week|day)s\W*$/i.exec(header)?.[1];
    return unit && !/year|yr/i.test(header) ? parseAge(`${text} ${unit}`) : undefined;
  }
  const age = parseAge(text);
  if (age !== undefined || !mayBeBand || !/\d *(-|–|to) *\d/.test(text)) return age;
  const { minAge = 0, maxAge = -1 } = parseAgeRange(text) ?? {};
  return minAge <= maxAge && maxAge < Infinity && !/-.*-/.test(text) ? (minAge + maxAge) / 2 : undefined;
}

export interface AgeRange {
  minAge?: number;
  maxAge?: number;
}

const GROUPS: [RegExp, AgeRange][] = [
  [/^(all|any|family|everyone|no (limits?|restrictions?))$/, { minAge: 0, maxAge: Infinity }],
  [/^adults?$/, { minAge: ADULT_AGE, maxAge: Infinity }],
  [/^(child(ren)?|kids|pa?ediatrics?|peds)$/, { minAge: 0, maxAge: ADULT_AGE - 1 }],
  [/^(newborns?|infants?)$/, { minAge: 0, maxAge: 1 }],
  [/^(adolescents?|teen(ager)?s?)$/, { minAge: 12, maxAge: ADULT_AGE - 1 }],
  [/^(seniors?|geriatrics?|elderly|older adults)$/, { minAge: SENIOR_AGE, maxAge: Infinity }],
];

/** Ages in completed years, both ends included. A range that is open at the top ends at infinity. */
export function parseAgeRange(text: string): AgeRange | undefined {
  const words = text
    .toLowerCase()
    .replace(/\b(of age|ages?|aged|patients|only)\b:?/g, "")
    .trim();
  const groups = words.split(/ *(?:[,;|/&]|\band\b) */).map((word) => GROUPS.find(([name]) => name.test(word))?.[1]);
  if (groups.every((group) => group !== undefined))
    return {
      minAge: Math.min(...groups.map(({ minAge = 0 }) => minAge)),
      maxAge: Math.max(...groups.map(({ maxAge = 0 }) => maxAge)),
    };
  const barred = /^no (?:\w+ )?(?:under|below|younger than|<) *(.+)/.exec(words.replace(/ +/g, " "))?.[1];
  if (barred) return parseAgeRange(`${barred}+`);
  if (/^no (children|kids|peds|pediatrics?|minors)$/.test(words)) return { minAge: ADULT_AGE, maxAge: Infinity };
  const span = words.replace(/^(adults?|children|kids|peds|pediatrics?|seniors?)\b[ ,:(]*|^from |\)$/g, "");
  const age = (part = ""): number | undefined => {
    const years = /^\d{1,3}$/.test(part) ? Number(part) : parseAge(part);
    return years === undefined ? undefined : Math.floor(years);
  };
  const [low, high] = span.split(/ *(?:[-–—]|\bto\b|\bthrough\b|\bthru\b) */).map(age);
  if (low !== undefined && high !== undefined) return { minAge: low, maxAge: span.endsWith("+") ? Infinity : high };
  const minAge = age(
    /^(?=>|≥|over)(.*)/.exec(span)?.[1] ?? /^(.*?) *(\+( ?y\w*)?|(and|&|or) (up|over|older|above))$/.exec(span)?.[1],
  );
  if (minAge !== undefined) return { minAge, maxAge: Infinity };
  if (words.startsWith("from ") && age(span) !== undefined) return { minAge: age(span), maxAge: Infinity };
  const maxAge = age(
    /^(?:up to |through |(?=<|≤|under))(.*)/.exec(span)?.[1] ??
      /^(.*?) *(and|&|or) (under|younger|below)$/.exec(span)?.[1],
  );
  return maxAge === undefined ? undefined : { minAge: 0, maxAge };
}
