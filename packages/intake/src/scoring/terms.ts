import type { Fit } from "@empanel/domain";
import { remembered } from "../maps.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import { indexProviders, positionsWhere, providerLookup } from "./lookup.ts";
import { needMatcher } from "./needs.ts";
import type { Scoring } from "./settings.ts";

/** The providers who meet a wish in one way. */
export interface Offer {
  fit: Fit;
  providers: number[];
}

/** A weighted term other than distance: what a patient wishes for, and who offers it. */
export interface Term {
  name: Exclude<keyof Scoring["weights"], "distance">;
  /** What a pair scores where either side says nothing, or where no provider at all meets the wish. */
  neutral: number;
  /** The providers who say nothing. */
  unknown: Int32Array;
  wishes(patient: Patient): string[];
  offers(wish: string): Offer[];
  /** Sets of providers, none of them empty. A provider scores the share of the sets that they are in. */
  meeting(wishes: string[]): Int32Array[];
}

export const NEUTRAL = 0.5;
const SPECIALTY_LENGTH = 120;

/** The terms that have a weight and that both rosters have the data for, or else the `fixed` ones. */
export function termsOf(patients: Patient[], providers: Provider[], scoring: Scoring, fixed?: string[]): Term[] {
  const lacking = (key: "languages" | "gender" | "specialties"): Int32Array =>
    positionsWhere(providers, (provider) => provider[key].length === 0);
  const offerOf = (fit: Fit, found: number[] = []): Offer[] => (found.length > 0 ? [{ fit, providers: found }] : []);
  const speakers = indexProviders(providers, ({ languages }) => languages);
  const genders = indexProviders(providers, ({ gender }) => gender);
  const specialists = indexProviders(providers, ({ specialties }) => specialties);
  const specialtiesFor = needMatcher([...specialists.keys()], scoring.needs);
  const specialtyOffers = remembered((name: string) =>
    offerOf({ kind: "specialty", specialty: display(name) }, specialists.get(name)),
  );
  const lookup = providerLookup(providers);

  const terms: Omit<Term, "meeting">[] = [
    {
      name: "language",
      neutral: NEUTRAL,
      unknown: lacking("languages"),
      wishes: ({ languages }) => languages,
      offers: remembered((language) => offerOf({ kind: "language", language }, speakers.get(language))),
    },
    {
      name: "gender",
      neutral: NEUTRAL,
      unknown: lacking("gender"),
      wishes: ({ genderPreference }) => genderPreference,
      offers: remembered((gender) => offerOf({ kind: "gender" }, genders.get(gender))),
    },
    {
      name: "needs",
      neutral: NEUTRAL,
      unknown: lacking("specialties"),
      wishes: ({ needs }) => needs,
      offers: remembered((need) => specialtiesFor(need).flatMap(specialtyOffers)),
    },
    {
      // To a patient who names no earlier provider, every provider is a new one.
      name: "relationship",
      neutral: 0,
      unknown: new Int32Array(),
      wishes: ({ earlier }) => earlier,
      offers: remembered((reference) =>
        lookup(reference).length > 1 && !reference.includes(",")
          ? []
          : offerOf({ kind: "relationship" }, lookup(reference)),
      ),
    },
  ];
  return terms
    .filter(
      ({ name, unknown, wishes }) =>
        fixed?.includes(name) ??
        (scoring.weights[name] > 0 &&
          unknown.length < providers.length &&
          patients.some((patient) => wishes(patient).length > 0)),
    )
    .map((term) => ({ ...term, meeting: meetingOf(term) }));
}

/** Each need counts by itself. Of languages or earlier providers, any one is enough. */
function meetingOf({ name, offers }: Omit<Term, "meeting">): Term["meeting"] {
  const setOf = (wishes: string[]): Int32Array =>
    Int32Array.from(new Set(wishes.flatMap(offers).flatMap(({ providers }) => providers)));
  const ofOne = remembered((wish: string) => setOf([wish]));
  return remembered((wishes) =>
    (name === "needs" || wishes.length < 2 ? wishes.map(ofOne) : [setOf(wishes)]).filter((set) => set.length > 0),
  );
}

function display(specialty: string): string {
  const isShouted = specialty.length > 6 && specialty === specialty.toUpperCase();
  return (isShouted ? specialty.toLowerCase() : specialty).slice(0, SPECIALTY_LENGTH);
}
