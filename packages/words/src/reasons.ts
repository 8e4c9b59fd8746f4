import type { Fit, Reasons } from "@empanel/domain";
import { FALLBACK_LANGUAGE, type Words, wordsFor } from "./words.ts";

const ENGLISH = wordsFor(FALLBACK_LANGUAGE);

export function describeFit(fit: Fit, words: Words): string {
  if (fit.kind === "specialty") return fit.specialty;
  if (fit.kind === "language") return words.say("fitLanguage", { language: words.languageName(fit.language) });
  return words.say(fit.kind === "gender" ? "fitGender" : "fitRelationship");
}

/** Two addresses in one ZIP code are no miles apart, which is not worth saying as a number. */
export function describeDistance(miles: number, words: Words): string {
  const tenths = Math.round(miles * 10) / 10;
  return tenths === 0 ? words.say("nearby") : words.say("distance", { miles: words.miles(tenths) });
}

/** Why a provider is offered, such as "2.1 miles, speaks Spanish". */
export function describeReasons({ miles, fits }: Reasons, words: Words = ENGLISH): string {
  const distance = miles === undefined ? [] : [describeDistance(miles, words)];
  return [...distance, ...fits.map((fit) => describeFit(fit, words))].join(", ");
}
