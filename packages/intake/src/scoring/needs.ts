import { wordsOf } from "../cells/words.ts";

/** Needs as clinics write them, and the specialties that meet them. A need also meets a specialty of its own name. */
const TOPICS: [need: RegExp, specialty: RegExp][] = [
  [/diabet|thyroid|endocrin|\b(t[12]dm?|dm ?([12]|ii?)?|n?iddm|gdm|pcos)\b/, /endocrin|diabet/],
  [
    /heart|cardi|coronary|atrial|hypertension|blood pressure|\b(chf|hf([rp]ef)?|htn|cad|a ?fib|ascvd|cvd|mi)\b/,
    /cardi/,
  ],
  [/asthma|copd|emphysema|lung|pulmon|respirat/, /pulmon|respirat/],
  [/asthma|allerg/, /allerg/],
  [
    /depress|anxiety|mental|behaviou?ral|psych|bipolar|ptsd|adhd|schizo|\b(mdd|gad|ocd)\b/,
    /psych|mental health|behaviou?ral|social work/,
  ],
  [/addict|substance|opioid|(?<!non ?)alcohol|\b([aos]ud|etoh)\b/, /addict|substance/],
  [/pregnan|prenatal|matern|women|gyn|obstet|menopaus/, /obstet|gyn|women|midwi/],
  [/child|pa?ediatr|\bpeds\b|newborn|infant/, /pa?ediatr|\bpeds\b/],
  [/geriatr|elder|senior|dementia|alzheimer|frail/, /geriatr|geronto/],
  [/kidney|\b(renal|ckd ?\d?[ab]?|esrd)\b|nephro/, /nephro/],
  [/arthritis|lupus|rheumat|\b(ra|sle|gout)\b/, /rheumat/],
  [/back pain|joint|sports|orthop|musculoskel/, /orthop|sports|physical medicine/],
  [/migraine|epilep|seizure|stroke|parkinson|neurolog|\b(cva|tia)\b/, /neurolog/],
  [/\bskin\b|eczema|psoriasis|acne|dermat/, /dermat/],
  [/cancer|oncolog/, /oncolog/],
  [/\b(hiv|hcv|hbv)\b|hepatitis|infectious/, /infectious|\bhiv\b/],
  [/crohn|colitis|\b(ibs|ibd|gerd|liver)\b|gastro/, /gastro/],
  [/obesity|weight|nutrition/, /obesity|bariatr|nutrition|dieti/],
  [/primary care|family (medicine|practice)|general practice/, /primary care|family|general practi|internal medicine/],
];

/** Ranges of ICD-10-CM categories, and a need that each stands for. */
const DIAGNOSES: Record<string, string> = {
  diabetes: "E00-E35 O24-O24 R73-R73",
  obesity: "E66-E66",
  heart: "I00-I52",
  stroke: "I60-I69 G00-G29 G35-G46 G50-G99",
  dementia: "F01-F03 G30-G31 R54-R54",
  lung: "J40-J44 J47-J99",
  asthma: "J45-J45",
  allergy: "J30-J30",
  substance: "F10-F19",
  mental: "F20-F69 F90-F99",
  pregnancy: "O00-O9A Z33-Z34 Z3A-Z3A N70-N98",
  kidney: "N00-N19",
  arthritis: "M05-M14 M30-M36",
  joint: "M15-M25 M40-M54",
  skin: "L00-L99",
  cancer: "C00-D09",
  infectious: "B15-B20 Z21-Z21",
  gastro: "K20-K31 K50-K77",
};
const ICD_10 = /\b([A-Z]\d[\dA])(?:\.?[\dX][\dA-Z]{0,3})?\b/gi;

function needsOfCodes(text: string): string[] {
  const categories = [...text.replace(/vit(amin)?\.? b12/gi, "").matchAll(ICD_10)].map(([, category]) =>
    category.toUpperCase(),
  );
  const isIn = (range: string): boolean => categories.some((one) => one >= range.slice(0, 3) && one <= range.slice(4));
  return categories.length === 0 ? [] : Object.keys(DIAGNOSES).filter((need) => DIAGNOSES[need].split(" ").some(isIn));
}

/** A space on each side lets a phrase be found only as whole words. */
function phrase(text: string): string {
  return ` ${wordsOf(text)} `;
}

/** Gives for a need those of the specialties that meet it. `more` comes from the scoring file. */
export function needMatcher(specialties: string[], more: Record<string, string[]>): (need: string) => string[] {
  const phrases = specialties.map(phrase);
  const added = Object.entries(more).map(([need, names]) => ({ need: phrase(need), names: names.map(phrase) }));
  return (text) => {
    const need = phrase(text);
    const meant = `${need}${needsOfCodes(text).join(" ")} `;
    const patterns = TOPICS.filter(([pattern]) => pattern.test(meant)).map(([, pattern]) => pattern);
    const names = [need, ...added.flatMap((one) => (need.includes(one.need) ? one.names : []))];
    return specialties.filter((_, at) => {
      const specialty = phrases[at];
      const isNamed = need.includes(specialty) || names.some((name) => specialty.includes(name));
      return isNamed || patterns.some((pattern) => pattern.test(specialty));
    });
  };
}
