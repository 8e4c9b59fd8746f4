import { z } from "zod";

/** One way, other than distance, in which a provider suits a patient. */
export const fitSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("language"), language: z.string().max(60).describe("ISO 639 code, or a name") }),
  z.object({ kind: z.literal("gender") }),
  z.object({ kind: z.literal("specialty"), specialty: z.string().max(120) }),
  z.object({ kind: z.literal("relationship") }),
]);
export type Fit = z.infer<typeof fitSchema>;

/** Why a provider is offered. */
export interface Reasons {
  miles?: number;
  fits: Fit[];
}

export type Locale = "en" | "es";

const WORDS = {
  en: {
    miles: (miles: string): string => `${miles} ${miles === "1" ? "mile" : "miles"}`,
    nearby: "nearby",
    speaks: "speaks",
    gender: "the gender you asked for",
    relationship: "has seen you before",
  },
  es: {
    miles: (miles: string): string => `a ${miles} ${miles === "1" ? "milla" : "millas"}`,
    nearby: "cerca de usted",
    speaks: "habla",
    gender: "del género que usted pidió",
    relationship: "ya le ha atendido",
  },
};

const LANGUAGE_NAMES = {
  en: new Intl.DisplayNames("en", { type: "language" }),
  es: new Intl.DisplayNames("es", { type: "language" }),
};

function describeFit(fit: Fit, locale: Locale): string {
  if (fit.kind === "specialty") return fit.specialty;
  if (fit.kind !== "language") return WORDS[locale][fit.kind];
  const isCode = /^[a-z]{2,3}$/.test(fit.language);
  return `${WORDS[locale].speaks} ${isCode ? LANGUAGE_NAMES[locale].of(fit.language) : fit.language}`;
}

/** Two addresses in one ZIP code are no miles apart, which is not worth saying as a number. */
function describeDistance(miles: number, locale: Locale): string {
  return miles === 0 ? WORDS[locale].nearby : WORDS[locale].miles(`${miles}`);
}

/** The reasons in words, such as "2.1 miles, speaks Spanish". */
export function describeReasons({ miles, fits }: Reasons, locale: Locale = "en"): string {
  const distance = miles === undefined ? [] : [describeDistance(Math.round(miles * 10) / 10, locale)];
  return [...distance, ...fits.map((fit) => describeFit(fit, locale))].join(", ");
}
