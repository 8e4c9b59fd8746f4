import { LIMITS, type ProviderDetails } from "@empanel/domain";
import { type AgeRange, parseAgeRange } from "../../cells/ages.ts";
import { ownCopy, plainId } from "../../cells/ids.ts";
import { parseLanguages } from "../../cells/languages.ts";
import { unshout } from "../../cells/names.ts";
import { parseAcceptance, parsePlans } from "../../cells/plans.ts";
import { callingOf } from "../../cells/specialties.ts";
import { specialtyName } from "../../cells/taxonomy.ts";
import { conditionOf, onOneLine, parseFlag, parseGender, splitList } from "../../cells/words.ts";
import { parseZip } from "../../cells/zips.ts";
import type { Row } from "../../files/rows.ts";
import { headerKey } from "../../headers.ts";
import { remembered } from "../../maps.ts";
import { type Reading, report } from "../../problems.ts";
import { RANGES } from "../../ranges.ts";
import type { Origin } from "../../warnings.ts";
import type { CellReader, Site } from "../cells.ts";
import type { Layout } from "../layout.ts";
import { type ProviderField, saysOpenPlaces } from "./fields.ts";
import type { Presence } from "./presence.ts";

export interface Provider extends AgeRange, Origin, Presence {
  id: string;
  /** Whether the id is that of a FHIR Practitioner resource. */
  isResourceId: boolean;
  npi?: string;
  /** What else a patient's row may call them by. */
  otherIds: string[];
  name?: string;
  capacity?: number;
  /** Whether the capacity was below zero or a fraction, as a formula leaves it. */
  isRounded: boolean;
  panelSize?: number;
  panelLimit?: number;
  /** They come from what a campaign has kept, and not from a row. */
  isKnownOnly?: boolean;
  offices: Site[];
  gender: string[];
  languages: string[];
  /** The specialties as they are listed, the main one first. */
  practices: string[];
  /** What can meet a need: each specialty by itself, and interests. */
  specialties: string[];
  roles: string[];
  isPcp?: boolean;
  plans: string[];
  /** From columns such as `accepts_medicaid`. These count before `plans`. */
  planAnswers: Map<string, boolean>;
  card: Pick<ProviderDetails, "credentials" | "office" | "address" | "phone">;
  /** How many patients whom the campaign placed here are this provider's by the patient roster too. */
  writtenBack?: number;
  /** Each counts one of their open rows, for the doubt about columns that are not read. */
  watchers: ((lacksNpi: boolean) => void)[];
  /** Why nobody is offered this provider, whatever their places. */
  barred?: "leaving" | "absent" | "not primary care";
}

const MOST_LANGUAGES = 20;
/** A formula can give any number of open places. */
const COMPUTED_PLACES = { ...RANGES.places, low: -LIMITS.capacity, isRoundedDown: true };

function printable(text: string): string | undefined {
  return ownCopy(onOneLine(text).normalize("NFC").trim().slice(0, LIMITS.nameLength)) || undefined;
}

export function readProvider(
  row: Row,
  { file, columns }: Layout<ProviderField>,
  cells: CellReader<ProviderField>,
  said: Pick<Provider, "languages" | "planAnswers"> & Presence,
  reading: Reading,
): Provider {
  const panelSize = cells.number(row, "panel_size", RANGES.places);
  const limit = cells.number(row, "panel_limit", { ...COMPUTED_PLACES, low: 0 });
  const places = limit === undefined ? readPlaces(row, cells) : Math.max(0, limit - (panelSize ?? 0));
  const capacity = places === undefined ? undefined : Math.max(0, Math.floor(places));
  const range =
    cells.value(row, "age_range", parseAgeRange, "a range of ages such as 0-17 or 18+") ??
    parseAgeRange(conditionOf(cells.text(row, "accepting")));
  const minAge = cells.number(row, "min_age", RANGES.age) ?? range?.minAge;
  const maxAge = cells.number(row, "max_age", RANGES.age) ?? range?.maxAge;
  if ((minAge ?? 0) > (maxAge ?? Infinity))
    report(reading, cells.place(row, range ? "age_range" : "min_age"), "the least age is above the greatest");

  const inWords = (text: string): string[] =>
    familyFirst(
      splitList(text, [/[|;\n]/])
        .map(specialtyName)
        .filter(Boolean),
    );
  const main = columns.primary_switch?.findIndex((at) => parseFlag(row.cells[at] ?? "")) ?? -1;
  const practices = [
    ...inWords(row.cells[columns.specialties?.[main] ?? -1] ?? ""),
    ...cells.list(row, "specialties", inWords),
  ];
  const each = (text: string): string[] => splitList(text).map(specialtyName).filter(Boolean);
  const isOrganization = /^(2|o|npi-2|org.*|facility|group)$/i.test(plainId(cells.text(row, "entity_type")));
  function watch(lacksNpi: boolean): void {
    cells.unread.watch(row);
    if (lacksNpi && columns.npi) cells.unread.doubt(row, columns.npi[0]);
  }
  const id = ownCopy(plainId(cells.raw(row, "id")));
  const [isPcp] = cells.understood(row, "is_pcp", (text) => {
    if (/^(pcp|primary|both|dual|[pb]$)/i.test(text)) return true;
    return /^(spec|non|s$)/i.test(text) ? false : parseFlag(text);
  });
  return {
    ...said,
    file: row.file ?? file,
    row: row.number,
    watchers: row.resource || !said.isOpen ? [] : [watch],
    id,
    isResourceId: row.resource?.id === id,
    npi: plainId(cells.text(row, "npi")) || undefined,
    otherIds: cells.list(row, "other_ids", (text) => splitList(text, [/[|;]/])),
    name: printable(cells.text(row, "name") || `${cells.text(row, "first_name")} ${cells.text(row, "last_name")}`),
    capacity,
    isRounded: capacity !== places,
    panelSize,
    panelLimit: limit === undefined ? undefined : Math.floor(limit),
    minAge,
    maxAge,
    offices: cells.sites(row),
    gender: parseGender(cells.text(row, "gender")) ?? [],
    languages: [...cells.list(row, "languages", parseLanguages), ...said.languages],
    practices,
    specialties: [...new Set([...cells.list(row, "specialties", each), ...cells.list(row, "interests", splitList)])],
    roles: isOrganization ? ["Organization"] : cells.list(row, "role", inWords),
    isPcp,
    plans: cells.list(row, "insurance", (text) => parseAcceptance(text).listed),
    planAnswers: new Map([...said.planAnswers, ...refusedPlans(row, cells).map((plan) => [plan, false] as const)]),
    card: readCard(row, cells),
  };
}

/** Under a plain `capacity`, -1 or `n/a` could as well mean no limit, so only a count of what is open may be so. */
function readPlaces(row: Row, cells: CellReader<ProviderField>): number | undefined {
  if (cells.raw(row, "capacity") === "") return undefined;
  if (saysOpenPlaces(cells.place(row, "capacity").column ?? "")) return cells.number(row, "capacity", COMPUTED_PLACES);
  if (cells.text(row, "capacity") === "") return cells.reject(row, "capacity", RANGES.places.words);
  return cells.number(row, "capacity", RANGES.places);
}

/** A list in one cell is often in the order of the alphabet, so a family doctor with an interest may have that first. */
function familyFirst(specialties: string[]): string[] {
  if (
    specialties.length < 2 ||
    /emergency|urgent|hospital/i.test(specialties[0]) ||
    callingOf(specialties[0]) !== "specialist"
  )
    return specialties;
  return specialties.toSorted((a, b) => Number(callingOf(b) === "family") - Number(callingOf(a) === "family"));
}

function refusedPlans(row: Row, cells: CellReader<ProviderField>): string[] {
  return [
    ...cells.all(row, "insurance").flatMap(refusedIn),
    ...cells.list(row, "refused_plans", parsePlans),
    ...refusedIn(conditionOf(cells.text(row, "accepting"))),
  ];
}

const refusedIn = remembered((text: string): string[] => parseAcceptance(text).refused);

function readCard(row: Row, cells: CellReader<ProviderField>): Provider["card"] {
  const first = (field: ProviderField): string => cells.text(row, field).split("|")[0].trim();
  const street = unshout([first("street") || first("address"), first("street_2")].filter(Boolean).join(", "));
  const zip = (!cells.isForeign(row) && parseZip(first("zip"))) || first("zip");
  const town = [unshout(first("city")), `${first("state")} ${zip}`.trim()].filter(Boolean);
  const isWhole = street === "" || (zip !== "" && street.includes(` ${zip}`));
  return {
    credentials: printable(cells.text(row, "credentials")),
    office: printable(first("office")),
    address: printable(isWhole ? street : [street, ...town].join(", ")),
    phone: printable(plainId(first("phone")).replace(/^(\d{3})(\d{3})(\d{4})$/, "$1-$2-$3")),
  };
}

/** What the rows of one provider must agree on, and the field that gives it. */
const SINGLE = {
  name: "name",
  capacity: "capacity",
  panelSize: "panel_size",
  minAge: "min_age",
  maxAge: "max_age",
} as const;

/**
 * Adds a further row of the same provider, and gives the fields that conflict. A period that has ended gives way to one
 * that has not, and a provider is offered only from offices, and for plans, whose panel is open.
 */
export function mergeProvider(provider: Provider, other: Provider): ProviderField[] {
  if (other.isAbsent !== provider.isAbsent) {
    if (provider.isAbsent) Object.assign(provider, other);
    return [];
  }
  const conflicts: ProviderField[] = [];
  for (const key of Object.keys(SINGLE) as (keyof typeof SINGLE)[]) {
    const [first, second] = [provider[key], other[key]];
    if (first === undefined) Object.assign(provider, { [key]: second });
    else if (second !== undefined && headerKey(`${first}`) !== headerKey(`${second}`)) conflicts.push(SINGLE[key]);
  }
  if (other.isOpen !== provider.isOpen && provider.plans.length > 0 && other.plans.length > 0)
    provider.plans = other.plans = other.isOpen ? other.plans : provider.plans;
  if (other.isOpen === provider.isOpen) provider.offices.push(...other.offices);
  else if (other.isOpen) Object.assign(provider, { offices: other.offices, card: other.card });
  provider.watchers.push(...other.watchers);
  provider.panelLimit ??= other.panelLimit;
  provider.startsOn = provider.startsOn && other.startsOn && [provider.startsOn, other.startsOn].sort()[0];
  provider.isOpen ||= other.isOpen;
  provider.isLeaving ||= other.isLeaving;
  provider.isPcp = other.isPcp || (provider.isPcp ?? other.isPcp);
  for (const [plan, accepts] of other.planAnswers)
    provider.planAnswers.set(plan, provider.planAnswers.get(plan) || accepts);
  for (const key of ["otherIds", "gender", "languages", "practices", "specialties", "roles", "plans"] as const)
    provider[key] = [...new Set([...provider[key], ...other[key]])];
  return conflicts;
}

export function detailsOf({ card, practices, gender, languages }: Provider): ProviderDetails {
  return {
    ...card,
    specialty: printable(unshout(practices[0] ?? "")),
    gender: gender[0],
    languages: languages.length > 0 ? [...new Set(languages)].slice(0, MOST_LANGUAGES) : undefined,
  };
}
