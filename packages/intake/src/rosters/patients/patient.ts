import { LIMITS } from "@empanel/domain";
import { daysOf } from "../../cells/dates.ts";
import { ownCopy, plainId } from "../../cells/ids.ts";
import { parseLanguages } from "../../cells/languages.ts";
import { parseNeeds } from "../../cells/needs.ts";
import { parsePlans } from "../../cells/plans.ts";
import { priorityInWords } from "../../cells/priorities.ts";
import { parseFlag, parseGender, splitList } from "../../cells/words.ts";
import type { ResourceFacts, Row } from "../../files/rows.ts";
import { remembered } from "../../maps.ts";
import { RANGES } from "../../ranges.ts";
import type { ClinicInput, Contact } from "../../types.ts";
import type { Origin } from "../../warnings.ts";
import type { CellReader, Site } from "../cells.ts";
import type { PatientField } from "./fields.ts";

/** What a row says of the patient's family. */
export interface Kin {
  household: string;
  /** An id, a number of an account, or a name. */
  guardian: string;
  relationship: string;
  /** The patient's own, to find a guardian by. */
  name: string;
}

export interface Patient extends Origin {
  id: string;
  /** The row says so, and does not only lack a word to the contrary. */
  isActive?: boolean;
  responseRate?: number;
  priority?: number;
  /** In completed years. */
  age?: number;
  birthDate?: string;
  site: Site;
  maxMiles?: number;
  languages: string[];
  needsInterpreter: boolean;
  genderPreference: string[];
  needs: string[];
  /** As the roster writes them. */
  plans: string[];
  /** The row names a plan, but it has ended or is not for doctors. */
  hasOtherPlan: boolean;
  /** Ids, NPIs or names of providers. */
  departing: string[];
  earlier: string[];
  /** The positions of the providers whom the patient was really offered, or chose, or has. */
  realProviders?: number[];
  /** In an ongoing campaign: the provider whom they have, and per provider whether there is a place for them. */
  providerId?: string;
  hasPlaces?: Uint8Array;
  kin?: Kin;
  contact?: Contact;
  /** It counts only for a minor who has none of their own. */
  guardianContact?: Pick<Contact, "email" | "phones">;
  resource?: ResourceFacts;
}

const NONE: string[] = [];
const genderOf = remembered(parseGender);

/** Cover for teeth, eyes or drugs does not pay a doctor, also where the same company sells it. */
const NOT_MEDICAL =
  /^(?!.*\bmedical\b).*\b(dental|vision)\b|^(?!.*\b(medical|advantage|hmo|ppo|pos)\b).*\b(rx|pharmacy|part d|pdp)\b/i;

const medicalPlans = (text: string): string[] =>
  parsePlans(text).flatMap((plan) => (NOT_MEDICAL.test(plan) ? [] : plan.slice(0, LIMITS.nameLength)));

/** The cell is a yes or a no, or else the language that is needed. */
const interpreterIn = remembered((text: string): boolean | string[] | undefined => {
  const flag = parseFlag(text.replace(/^not (needed|required)$/i, "no").replace(/^(needed|required)$/i, "yes"));
  const languages = flag === undefined ? parseLanguages(text) : [];
  return flag ?? (languages.some((one) => /^[a-z]{2,3}$|Sign/.test(one)) ? languages : undefined);
});

export function readPatient(
  id: string,
  file: string,
  row: Row,
  cells: CellReader<PatientField>,
  { today, dateOrder }: ClinicInput,
): Patient {
  const age = cells.number(row, "age", RANGES.age);
  const [interpreter = false] = cells.understood(row, "interpreter", interpreterIn);
  const dayIn = (field: PatientField): string[] | string =>
    cells.understood(row, field, (text) => daysOf(text, dateOrder))[0] ?? "none";
  const [start, end] = [dayIn("insurance_start"), dayIn("insurance_end")];
  const isCovered = (start === "none" || start[0] <= today) && (end === "none" || end[1] >= today);
  const plans = isCovered ? cells.list(row, "insurance", medicalPlans) : NONE;
  const languages = cells.list(row, "language", parseLanguages);
  return {
    id,
    file: row.file ?? file,
    row: row.number,
    responseRate: cells.number(row, "response_rate", RANGES.responseRate),
    priority: priorityInWords(cells.text(row, "priority")) || cells.number(row, "priority", RANGES.priority),
    age: age === undefined ? undefined : Math.floor(age),
    birthDate: undefined,
    site: cells.site(row),
    maxMiles: cells.number(row, "max_miles", RANGES.miles),
    languages: languages.length > 0 || !Array.isArray(interpreter) ? languages : interpreter,
    needsInterpreter: interpreter !== false,
    genderPreference: cells.value(row, "gender_preference", genderOf, "female, male, nonbinary or any") ?? NONE,
    needs: cells.list(row, "needs", parseNeeds),
    plans,
    hasOtherPlan: plans.length === 0 && cells.all(row, "insurance").flatMap(parsePlans).length > 0,
    departing: cells.list(row, "departing_provider", parseProviders),
    earlier: cells.list(row, "earlier_providers", parseProviders),
    resource: row.resource,
  };
}

/** A comma does not split the cell here, since `Lee, Ann` may be one provider. */
function parseProviders(text: string): string[] {
  return splitList(text, [/[|;\n]/])
    .filter((one) => !/^(no (pcp|provider)|pcp,? no(ne)?|unassigned|not assigned|tbd|y|n|yes|no)$/i.test(one))
    .map(plainId);
}

export function readKin(row: Row, cells: CellReader<PatientField>): Kin {
  const text = (field: PatientField): string => ownCopy(plainId(cells.text(row, field)));
  // A column such as `Head of household` may only mark the head's own row.
  const isHead = /\d/.test(text("guardian")) ? undefined : parseFlag(text("guardian"));
  return {
    household: text("household"),
    guardian: isHead === undefined ? text("guardian") : "",
    relationship: isHead ? "head" : text("relationship"),
    name: `${text("name") || `${text("first_name")} ${text("last_name")}`} ${text("suffix")}`.trim(),
  };
}

/** The birth date as one text, also where its year, month and day each have a column. */
export function birthText(row: Row, cells: CellReader<PatientField>): string {
  const date = cells.text(row, "birth_date");
  const year = plainId(cells.text(row, "birth_year"));
  if (year === "" || !/^\d{0,2}$/.test(plainId(date))) return date;
  const month = plainId(cells.text(row, "birth_month"));
  if (month === "" || /^0+$/.test(month)) return year;
  if (Number(date) > 0) return `${year} ${month} ${plainId(date)}`;
  return /\D/.test(month) ? `${year} ${month} 1` : `${year}-${month.padStart(2, "0")}`;
}

const SINGLE = { responseRate: "response_rate", priority: "priority", age: "age", maxMiles: "max_miles" } as const;

/** Adds a further row of the same patient, as a roster with a row for each condition has. Gives the fields that conflict. */
export function mergePatient(patient: Patient, other: Patient): PatientField[] {
  const conflicts: PatientField[] = [];
  const agree = <Value>(first: Value, second: Value, field: PatientField): Value => {
    if (first && second && first !== second) conflicts.push(field);
    return first || second;
  };
  for (const key of Object.keys(SINGLE) as (keyof typeof SINGLE)[]) {
    patient[key] ??= other[key];
    if (patient[key] !== (other[key] ?? patient[key])) conflicts.push(SINGLE[key]);
  }
  patient.needsInterpreter ||= other.needsInterpreter;
  const [site, otherSite] = [patient.site, other.site];
  site.zip = agree(site.zip, otherSite.zip, "zip");
  agree(site.point && JSON.stringify(site.point), otherSite.point && JSON.stringify(otherSite.point), "latitude");
  site.point ??= otherSite.point;
  agree(patient.genderPreference[0], other.genderPreference[0], "gender_preference");
  for (const key of ["languages", "genderPreference", "needs", "plans", "departing", "earlier"] as const)
    if (patient[key] !== other[key]) patient[key] = [...new Set([...patient[key], ...other[key]])];
  if (patient.kin && other.kin) {
    patient.kin.household = agree(patient.kin.household, other.kin.household, "household");
    patient.kin.guardian ||= other.kin.guardian;
  }
  const [contact, more] = [patient.contact, other.contact];
  if (contact && more) {
    for (const key of ["name", "firstName", "lastName", "email", "mobile"] as const) contact[key] ??= more[key];
    if (contact.address.length === 0) contact.address = more.address;
    contact.phones = [...new Set([...contact.phones, ...more.phones])];
    contact.optOut = [...new Set([...contact.optOut, ...more.optOut])];
  }
  return conflicts;
}
