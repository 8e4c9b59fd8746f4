import { headerKey } from "../headers.ts";
import { splitList } from "./words.ts";

/** The most characters of a name that stands for a language with no code. */
const LANGUAGE_LENGTH = 60;
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
/** Languages that clinics meet and that have no code of two letters. */
const LONG_CODES = ["yue", "hmn", "fil", "chr", "haw", "ilo", "ceb", "mai"];
const OTHER_NAMES: Record<string, string> = {
  mandarin: "zh",
  mandarinchinese: "zh",
  chinesemandarin: "zh",
  chinesecantonese: "yue",
  tagalog: "fil",
  farsi: "fa",
  bengali: "bn",
  haitian: "ht",
  kreyol: "ht",
  castilian: "es",
  sp: "es",
  esp: "es",
  span: "es",
  asl: "American Sign Language",
  ase: "American Sign Language",
};

const ENGLISH_NAMES = new Intl.DisplayNames("en", { type: "language", fallback: "none" });
let codesByName: Map<string, string> | undefined;

/** Each language of a cell as its ISO 639 code. A name that has no code stays a name. */
export function parseLanguages(text: string): string[] {
  const whole = codeOf(text);
  if (whole) return [whole];
  const plain = text.replace(/chinese\W+(mandarin|cantonese)\)?/gi, "$1").replace(/\(.*?\)/g, "");
  return splitList(plain, [/[|;,/&+\n]|\band\b/i]).flatMap((item) => {
    const code = codeOf(item);
    if (code) return [code];
    const ofWords = item.split(/\s+/).map(codeOf);
    if (ofWords.every((one) => one !== undefined)) return ofWords;
    return [
      item
        .toLowerCase()
        .replace(/(^|\s)\p{L}/gu, (initial) => initial.toUpperCase())
        .slice(0, LANGUAGE_LENGTH),
    ];
  });
}

export function languageName(language = ""): string {
  return /^[a-z]{2,3}$/.test(language) ? (ENGLISH_NAMES.of(language) ?? language) : language;
}

function codeOf(text: string): string | undefined {
  const key = headerKey(text);
  if (Object.hasOwn(OTHER_NAMES, key)) return OTHER_NAMES[key];
  const tag = /^([a-z]{2,3})([-_][a-z\d]{2,4})*$/i.exec(text)?.[1];
  if (tag && ENGLISH_NAMES.of(tag)) return canonical(tag);
  codesByName ??= namesOfLanguages();
  return codesByName.get(key);
}

function canonical(code: string): string {
  return new Intl.Locale(code).language;
}

/** Every language by its name in English, in Spanish and in itself. */
function namesOfLanguages(): Map<string, string> {
  const spanish = new Intl.DisplayNames("es", { type: "language" });
  const names = new Map<string, string>();
  for (const code of [...LETTERS.flatMap((first) => LETTERS.map((second) => first + second)), ...LONG_CODES]) {
    if (!ENGLISH_NAMES.of(code)) continue;
    const own = new Intl.DisplayNames([code, "en"], { type: "language" });
    for (const naming of [own, spanish, ENGLISH_NAMES]) names.set(headerKey(naming.of(code) ?? code), canonical(code));
  }
  return names;
}
