/** Needs as clinics write them, and the specialties that meet them. A need also meets a specialty of its own name. */
const TOPICS: [need: RegExp, specialty: RegExp][] = [
  [/diabet|thyroid|endocrin|\bt[12]dm\b/, /endocrin|diabet/],
  [/heart|cardi|hypertension|blood pressure|\b(chf|htn|cad|afib)\b/, /cardi/],
  [/asthma|copd|lung|pulmon|respirat/, /pulmon|respirat/],
  [/asthma|allerg/, /allerg/],
  [/depress|anxiety|mental|behaviou?ral|psych|bipolar|ptsd|adhd/, /psych|mental health|behaviou?ral|social work/],
  [/addict|substance|opioid|alcohol/, /addict|substance/],
  [/pregnan|prenatal|matern|women|gyn|obstet|menopaus/, /obstet|gyn|women|midwi/],
  [/child|pa?ediatr|\bpeds\b|newborn|infant/, /pa?ediatr|\bpeds\b/],
  [/geriatr|elder|senior|dementia|alzheimer|frail/, /geriatr|geronto/],
  [/kidney|\b(renal|ckd)\b|nephro/, /nephro/],
  [/arthritis|lupus|rheumat/, /rheumat/],
  [/back pain|joint|sports|orthop|musculoskel/, /orthop|sports|physical medicine/],
  [/migraine|epilep|seizure|stroke|parkinson|neurolog/, /neurolog/],
  [/\bskin\b|eczema|psoriasis|acne|dermat/, /dermat/],
  [/cancer|oncolog/, /oncolog/],
  [/\bhiv\b|hepatitis|infectious/, /infectious|\bhiv\b/],
  [/crohn|colitis|\b(ibs|gerd|liver)\b|gastro/, /gastro/],
  [/obesity|weight|nutrition/, /obesity|bariatr|nutrition|dieti/],
  [/primary care|family (medicine|practice)|general practice/, /primary care|family|general practi|internal medicine/],
];

/** Lower-case words with a space on each side, so that a phrase is found only as whole words. */
function phrase(text: string): string {
  return ` ${text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()} `;
}

/** Gives for a need those of the specialties that meet it. `more` comes from the scoring file. */
export function needMatcher(specialties: string[], more: Record<string, string[]>): (need: string) => string[] {
  const phrases = specialties.map(phrase);
  const added = Object.entries(more).map(([need, names]) => ({ need: phrase(need), names: names.map(phrase) }));
  return (text) => {
    const need = phrase(text);
    const patterns = TOPICS.filter(([pattern]) => pattern.test(need)).map(([, pattern]) => pattern);
    const names = [need, ...added.flatMap((one) => (need.includes(one.need) ? one.names : []))];
    return specialties.filter((_, at) => {
      const specialty = phrases[at];
      const isNamed = need.includes(specialty) || names.some((name) => specialty.includes(name));
      return isNamed || patterns.some((pattern) => pattern.test(specialty));
    });
  };
}
