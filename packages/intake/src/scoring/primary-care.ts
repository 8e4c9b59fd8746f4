/** Who can be a primary care provider, and for which ages. */

import { counted } from "@empanel/domain";
import { ADULT_AGE, SENIOR_AGE } from "../cells/ages.ts";
import { parseName } from "../cells/names.ts";
import { type Calling, callingOf, callingOfCredentials, type Generalist } from "../cells/specialties.ts";
import { remembered } from "../maps.ts";
import type { Reading } from "../problems.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import { describeValues, tallyOf, warningOf } from "../warnings.ts";

const AGES: Record<Exclude<Generalist, "general">, [number, number]> = {
  family: [0, Infinity],
  adults: [ADULT_AGE, Infinity],
  seniors: [SENIOR_AGE, Infinity],
  children: [0, ADULT_AGE - 1],
  adolescents: [12, 21],
};

/** What a roster says of one provider. `unknown` is when it names no calling. */
interface Verdict {
  provider: Provider;
  calling: "primary" | "unknown" | "specialist" | "allied" | "organization";
  takes: (keyof typeof AGES)[];
}

/** A person's name may have their office after it. */
function namesOrganization(name = ""): boolean {
  const [own] = name.split(/ [-–@] |[(,]| at /);
  const isBusiness =
    /\b(llc|inc|pharmacy|hospital|clinic|center|associates|laboratory|lab|group|services|department|urgent care)\b/i.test(
      own,
    );
  return isBusiness && !hasTitle(name);
}

const hasTitle = (name: string): boolean => /\b(dr|md|do|np|pa-c)\b/i.test(name.replaceAll(".", ""));

/** Record systems give rooms, machines and their own accounts a provider's row, so that each has a calendar. */
const NO_PERSON =
  /\b(room|machine|x-?ray|ultrasound|mri|ekg|scanner|suite|chair|equipment|schedule|calendar|resource|unknown|generic|default|system|user|admin(istrator)?|account|interface|desk|station|visits?|shots?|walk-?ins?|telehealth|nurse line|triage|check|vaccines?|bay \d+)\b/i;

/** The main specialty decides. Further ones widen the ages, and make nobody a specialist. */
function judge(provider: Provider, read: (text: string) => Calling | "", areMostPeople: boolean): Verdict {
  const { id, practices, roles, isPcp, card, name = id.includes(" ") ? id : "" } = provider;
  const [listed, held] = [practices, roles].map((texts) => texts.map(read).filter((one) => one !== ""));
  const letters = callingOfCredentials(card.credentials ?? parseName(name).credentials.join(" "));
  // A directory lists a nurse practitioner in a dermatology group like any other, and only the group's name tells.
  const isAdvanced = practices.some((text) => /practitioner|assistant/i.test(text));
  const group = isAdvanced ? read((card.office ?? "").replace(/ surgery$/i, "")) : "";
  const ofGroup: Calling[] = group === "specialist" || group === "children" ? [group] : [];
  const said = [listed, held, letters ? [letters] : [], ofGroup].map((some) => some.filter((one) => one !== "general"));
  const named = said.find((some) => some.length > 0) ?? [];
  const takes = named.filter((one): one is keyof typeof AGES => one in AGES);
  if (named[0] === "specialist" && practices.some((text) => /pa?ediatric/i.test(text))) takes.push("children");
  const verdict = (calling: Verdict["calling"]): Verdict => ({ provider, calling, takes });

  const isClinician = held.includes("general") || isAdvanced;
  if (held.includes("organization") || listed[0] === "organization") return verdict("organization");
  if (isPcp !== undefined) return verdict(isPcp ? "primary" : "specialist");
  if (areMostPeople && namesOrganization(name)) return verdict("organization");
  if (held[0] === "allied" || (letters === "allied" && !isClinician)) return verdict("allied");
  if (held[0] === "specialist" || practices.some((text) => /hospitalist/i.test(text))) return verdict("specialist");
  const main =
    named[0] === "allied" && (listed[0] === "general" || isClinician)
      ? named.find((one) => one !== "allied")
      : named[0];
  if (main === "specialist" || main === "allied") return verdict(main);
  return verdict(main || [...listed, ...held, letters].includes("general") ? "primary" : "unknown");
}

/**
 * Bars whoever is not in primary care, and gives the others the ages of their specialty where they have none of their
 * own. Tells whether this is a specialty clinic, which `wasSpecialtyClinic` settles for an updated roster.
 */
export function keepToPrimaryCare(
  providers: Provider[],
  wasSpecialtyClinic: boolean | undefined,
  reading: Reading,
): boolean {
  const read = remembered((text: string) => callingOf(text) ?? "");
  // Some campaigns offer whole practices.
  const areMostPeople = providers.filter(({ name }) => namesOrganization(name)).length * 2 <= providers.length;
  const things = providers.filter(
    ({ name = "", barred, isPcp }) =>
      areMostPeople && !barred && !isPcp && !hasTitle(name) && NO_PERSON.test(name.split(/ [-–@] |\(/)[0]),
  );
  for (const thing of things) thing.barred = "not primary care";
  const named = tallyOf(things, ({ name = "" }) => [name]);
  reading.warnings.push(
    ...warningOf(
      named,
      "not-a-person",
      `Not offered, because the name is that of a room, a machine or an account: ${describeValues(named)}.`,
      "Take such rows out of the file. To offer one, add a column is_pcp.",
    ),
  );
  const verdicts = providers
    .filter(({ isAbsent, barred }) => !isAbsent && barred !== "not primary care")
    .map((provider) => judge(provider, read, areMostPeople));
  const has = (...callings: string[]): boolean => verdicts.some(({ calling }) => callings.includes(calling));
  const isSpecialtyClinic = wasSpecialtyClinic ?? (!has("primary", "unknown") && has("specialist", "allied"));
  const offered = ["primary", "unknown", ...(isSpecialtyClinic ? [has("specialist") ? "specialist" : "allied"] : [])];
  if (isSpecialtyClinic)
    reading.notes.push(
      "No provider is in primary care, so this was taken for a specialty clinic, and its specialists are offered.",
    );

  const others = verdicts.filter(({ calling }) => !offered.includes(calling));
  for (const { provider } of others) provider.barred ??= "not primary care";
  const tally = tallyOf(
    others.map(({ provider, calling }) => ({ ...provider, calling })),
    ({ calling, isPcp, practices, roles }) => [
      calling === "organization"
        ? calling
        : isPcp === false
          ? "marked as no PCP"
          : ([...practices, ...roles].find((text) => read(text) === calling) ?? "by credentials or office"),
    ],
  );
  const message = `Not offered, because they are not in primary care: ${counted(others.length, "provider")}: ${describeValues(tally)}.`;
  const remedy = "To offer some of them, add a column is_pcp. To offer all, turn off the rule primary_care.";
  if (has("primary") || isSpecialtyClinic || !has("specialist")) {
    if (others.length > 0) reading.notes.push(`${message} ${remedy}`);
  } else reading.warnings.push(...warningOf(tally, "not-primary-care", message, remedy));

  const unread = verdicts.filter(({ calling, provider }) => calling === "unknown" && provider.practices.length > 0);
  const specialties = tallyOf(
    unread.map(({ provider }) => provider),
    ({ practices }) => practices.slice(0, 1),
  );
  reading.warnings.push(
    ...warningOf(
      specialties,
      "unknown-specialty",
      `The specialty of ${counted(unread.length, "provider")} was not understood, so they count as primary care: ${describeValues(specialties)}.`,
      "Write the specialty in full, or add a column is_pcp.",
    ),
  );
  const limited = verdicts.filter((verdict) => !verdict.provider.barred && fillAges(verdict)).length;
  if (limited > 0) {
    const rule = "pediatricians take children up to 17, internists adults, and geriatricians those from 65";
    reading.notes.push(
      `The ages of ${counted(limited, "provider")} come from their specialty: ${rule}. The columns min_age and max_age change that.`,
    );
  }
  return isSpecialtyClinic;
}

/** Fills the ends that a provider's own range leaves open. Tells whether that narrowed it. */
function fillAges({ provider, takes }: Verdict): boolean {
  if (takes.length === 0) return false;
  const low = Math.min(...takes.map((who) => AGES[who][0]));
  const high = Math.max(...takes.map((who) => AGES[who][1]));
  const setsLow = provider.minAge === undefined && low > 0 && low <= (provider.maxAge ?? Infinity);
  const setsHigh = provider.maxAge === undefined && high < Infinity && high >= (provider.minAge ?? 0);
  if (setsLow) provider.minAge = low;
  if (setsHigh) provider.maxAge = high;
  return setsLow || setsHigh;
}
