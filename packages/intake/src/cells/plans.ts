import { headerKey } from "../headers.ts";
import { splitList, wordsOf } from "./words.ts";

/** What the name of an insurance plan says. A part that is empty says nothing. */
export interface Plan {
  key: string;
  /** The same for every spelling of a well-known payer. */
  payer: string;
  program: "" | "medicare" | "advantage" | "medicaid" | "tricare";
  product: string;
  /** The words that are left, such as `gold`, or the whole name of a payer that is not known. */
  rest: string;
  kind?: "any" | "self-pay" | "commercial";
}

const KINDS: [Plan["kind"], RegExp][] = [
  ["any", /^(|(all|any|most)( major)?( (plans?|insurances?|payers?))?( accepted)?)$/],
  [
    "self-pay",
    /^(self|cash( pay| only)?|none|no (insurance|coverage)|not insured|charity( care)?)$|\b(self ?pay\w*|uninsured|(private|patient) pay|sliding (fee|scale))\b/,
  ],
  ["commercial", /^(all |most )?(commercial|private)( (insurance|plans?))?$/],
];
const PAYERS: [string, RegExp][] = [
  ["bcbs anthem", /\b(anthem|elevance)\b/],
  [
    "bcbs",
    /\b(bc ?bs\w*|blue ?(cross|shield)|bc|florida blue|(hmo|ppo) blue|highmark|carefirst|premera|regence|wellmark|excellus)\b/,
  ],
  ["uhc", /\b(uhc|united ?health ?(care|group)?|united$|united(?= (hmo|ppo|medica|choice|community)))\b/],
  ["aetna", /\baetna\b/],
  ["cigna", /\bcigna\b/],
  ["humana", /\bhumana\b/],
  ["kaiser", /\b(kaiser( permanente| foundation)?|kp)\b/],
  ["hphc", /\b(harvard pilgrim|hphc)\b/],
  ["tufts", /\btufts\b/],
  ["molina", /\bmolina\b/],
  ["wellcare", /\bwell ?care\b/],
  ["ambetter", /\bambetter\b/],
  ["oscar", /\boscar\b/],
  ["fallon", /\bfallon\b/],
];
/** The states call Medicaid by names of their own. */
const PROGRAMS: [Plan["program"], RegExp][] = [
  ["advantage", /\b((medicare|mcr|mcare) (advantage|adv|replacement|part c|complete|managed care)|mapd|d ?snp)\b/],
  [
    "medicaid",
    /\b(medicaid|mcd|mcaid|medi cal|mass ?health|ahcccs|tenn ?care|sooner ?care|badger ?care|maine ?care|kan ?care|husky|apple health|oregon health plan|health first colorado|mo healthnet|nj family ?care|medical assistance|better health|(?<=(uhc|united\w*( health ?care)?) )community plan)\b|^medical$/,
  ],
  ["medicare", /\b(medicare|mcr|mcare|medigap)\b/],
  ["tricare", /\b(tri ?care|champus)\b/],
];
const PRODUCT = /\b(hmo|ppo|epo|pos)\b/g;
const PRODUCTS = /\b(?:all |most )?(hmo|ppo|epo)s\b/g;
const COMPANY = /\b(inc|llc|corp|co|company|insurance|ins|the|and)\b/g;
const FILLER =
  /\b(of .*|part [ab]( b)?|blue ?(cross|shield)|health ?(care)?|plans?|original|traditional|ffs|commercial|managed care|medicare|medicaid|bcbs|[a-z]{1,2})\b/g;
const STATE =
  /\b(alabama|alaska|arizona|arkansas|california|colorado|connecticut|delaware|florida|georgia|hawaii|idaho|illinois|indiana|iowa|kansas|kentucky|louisiana|maine|maryland|mass(achusetts)?|michigan|minnesota|mississippi|missouri|montana|nebraska|nevada|new (hampshire|jersey|mexico|york)|(north|south) (carolina|dakota)|ohio|oklahoma|oregon|pennsylvania|rhode island|tennessee|texas|utah|vermont|(west )?virginia|washington|wisconsin|wyoming)\b/g;

/** The names of the plans in a cell, as they are written. */
export function parsePlans(text: string): string[] {
  // A column that only says whether there is insurance names no plan.
  if (/^(y|n|yes|no|true|false)$/i.test(text)) return [];
  const joined = text.replace(
    /(cross|bc|\ba|hmo|ppo) ?\/ ?(blue|bs|b\b|pos|ppo|hmo|epo)|, *(?=(?:inc|llc|corp)\b)/gi,
    "$1 $2",
  );
  return splitList(joined, [/[|;,\n]/, /\//]).map((name) => name.replace(/\s+/g, " "));
}

const EXCEPT =
  /(?:^|[ ,(]+)(?:except(?: for)?|excluding|excl\.?|but(?: not?)?|other than|(?:does not|doesn't|do not) (?:accept|take)|not accepting):? +/i;
const REFUSED = /^(?:no|not) +(?!insurance$|coverage$|insured$)(.+)|^(.+?)[ :(-]+(?:not accepted|no)\)?$/i;

/** The plans that a provider's cell lists, and those that it rules out, as in `All except Medicaid` or `Aetna (no HMO)`. */
export function parseAcceptance(text: string): { listed: string[]; refused: string[] } {
  const refused: string[] = [];
  const plain = text.replace(/([^|;,()]{1,100}) \((?:no|not|except) ([^()]+)\)/gi, (_, name: string, part: string) => {
    refused.push(...parsePlans(part).map((one) => (planOf(name).kind ? one : `${name.trim()} ${one}`)));
    return name;
  });
  const listed = plain.split(/[|;\n]/).flatMap((segment) => {
    const [before, ...after] = segment.split(EXCEPT);
    refused.push(
      ...after.flatMap((some) => parsePlans(some.replace(/ (and|or|&) (?!blue shield|b\b)/gi, ",").replace(/\)$/, ""))),
    );
    return parsePlans(before).filter((name) => {
      const [, first, second] = REFUSED.exec(name) ?? [];
      if (first ?? second) refused.push(...(first ?? second).split(/ or /i));
      return !(first ?? second);
    });
  });
  return { listed, refused };
}

export function planOf(name: string): Plan {
  let words = wordsOf(name).replace(PRODUCTS, "$1");
  const kind = KINDS.find(([, pattern]) => pattern.test(words))?.[0];
  const take = <Value>(known: [Value, RegExp][]): Value | "" => {
    const found = known.find(([, pattern]) => pattern.test(words));
    if (found) words = words.replace(found[1], " ");
    return found?.[0] ?? "";
  };
  const isSupplement = /\b(supp\w*|medigap)\b/.test(words);
  const named = take(PROGRAMS);
  const payer = take(PAYERS);
  // A private payer's Medicare plan is Medicare Advantage, unless it is a supplement.
  const product = words.match(PRODUCT)?.join(" ") ?? "";
  const program = named === "medicare" && (payer || product) && !isSupplement ? "advantage" : named;
  words = words.replace(PRODUCT, " ").replace(COMPANY, " ");
  if (payer || program) words = words.replace(FILLER, " ").replace(STATE, " ");
  return { key: headerKey(name), payer, program, product, rest: wordsOf(words), kind };
}

/** Whether a provider who lists one plan takes a patient who holds the other. `Aetna` covers `Aetna PPO`. */
export function covers(listed: Plan, held: Plan): boolean {
  if (listed.key === held.key || listed.kind === "any") return true;
  if (listed.kind === "self-pay" || held.kind === "self-pay") return listed.kind === held.kind;
  if (listed.kind === "commercial" || held.kind === "commercial") return !listed.program && !held.program;
  const agree = (a: string, b: string): boolean =>
    !a || !b || `${a} `.startsWith(`${b} `) || `${b} `.startsWith(`${a} `);
  const isSameProduct =
    !listed.product || !held.product || held.product.split(" ").some((one) => listed.product.includes(one));
  if (!isSameProduct || !agree(listed.rest, held.rest)) return false;
  if (listed.payer) {
    const isSameProgram = listed.program === held.program || (!listed.program && held.program !== "medicaid");
    return held.payer !== "" && agree(listed.payer, held.payer) && isSameProgram;
  }
  if (listed.product && !listed.program && !listed.rest) return held.product !== "";
  if (listed.program) return listed.program === held.program;
  return listed.rest !== "" && held.rest !== "" && !held.payer && held.program !== "medicaid";
}
