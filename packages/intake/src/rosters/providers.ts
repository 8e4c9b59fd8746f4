import { stripVTControlCharacters } from "node:util";
import { LIMITS } from "@empanel/domain";
import { idList, ownCopy, plainId } from "../cells/ids.ts";
import { parseLanguages } from "../cells/languages.ts";
import {
  type AgeRange,
  parseAgeRange,
  parseFlag,
  parseGender,
  parseOpen,
  parsePlans,
  splitList,
} from "../cells/words.ts";
import { fhirProviders } from "../fhir/providers.ts";
import type { Row } from "../files/rows.ts";
import type { Table } from "../files/table.ts";
import { admit } from "../given-quality.ts";
import { headerKey, recognizer, refuseHeader } from "../headers.ts";
import { count, type Place, quote, type Reading, refuse, report } from "../problems.ts";
import { RANGES } from "../ranges.ts";
import type { ClinicInput } from "../types.ts";
import { type CellReader, cellReader, type Site } from "./cells.ts";
import { BESIDE_QUALITY, PROVIDER_FIELDS, type ProviderField } from "./fields.ts";
import { findFlagColumns, flagReader } from "./flag-columns.ts";
import { type ColumnNames, keepFields, knownOrNamed, type Layout, layoutOf, spareColumn } from "./layout.ts";
import { readTables } from "./sources.ts";

export interface Provider extends AgeRange {
  id: string;
  npi?: string;
  name?: string;
  capacity?: number;
  panelSize?: number;
  isOpen: boolean;
  offices: Site[];
  gender: string[];
  languages: string[];
  specialties: string[];
  plans: string[];
  /** From columns such as `accepts_medicaid`. These count before `plans`. */
  planAnswers: Map<string, boolean>;
}

export interface ProviderRoster {
  providers: Provider[];
  layouts: Layout<ProviderField>[];
}

const HEADERS = recognizer(PROVIDER_FIELDS);
const OFFICE_FIELDS: ProviderField[] = ["latitude", "zip", "address", "office"];
/** What the rows of one provider must agree on, and the field that gives it. */
const SINGLE = {
  name: "name",
  capacity: "capacity",
  panelSize: "panel_size",
  minAge: "min_age",
  maxAge: "max_age",
} as const;

export async function readProviders(
  input: ClinicInput,
  names: ColumnNames<ProviderField>,
  reading: Reading,
): Promise<ProviderRoster> {
  const roster: ProviderRoster = { providers: [], layouts: [] };
  const ids = idList();
  const firstRows: number[] = [];
  const kind = {
    name: /provider|doctor|physician|clinician|practitioner|capacit/i,
    knownHeaders: knownOrNamed(HEADERS, names),
  };
  await readTables([input.providers ?? []].flat(), kind, fhirProviders(input.today), reading, async (table) => {
    const layout = layoutOf(table, HEADERS, names, reading);
    if (!names.id) refusePatients(table);
    completeLayout(table, layout, input.quality !== undefined);
    findFlagColumns(table, layout);
    const hasOffices = OFFICE_FIELDS.some((field) => layout.columns[field]);
    if (input.quality) keepFields(layout, BESIDE_QUALITY.providers);
    roster.layouts.push(layout);

    const cells = cellReader<ProviderField>(table, layout, reading);
    const flagsOf = flagReader(layout, reading);
    let extraRows = 0;
    for await (const rows of table.batches) {
      for (const row of rows) {
        if (!cells.isWhole(row)) continue;
        const provider = readProvider(row, cells, flagsOf(row), reading);
        const at = (field: ProviderField): Place => cells.place(row, field);
        const earlier = ids.indexOf.get(provider.id);
        if (earlier === undefined) {
          if (admit(ids, provider.id, "provider", at("id"), reading) === undefined) continue;
          roster.providers.push(provider);
          firstRows.push(row.number);
        } else if (hasOffices) {
          extraRows++;
          addOffice(roster.providers[earlier], provider, firstRows[earlier], at, reading);
        } else {
          report(
            reading,
            at("id"),
            `the provider id ${quote(provider.id)} is repeated; it is first in row ${firstRows[earlier]}`,
          );
        }
      }
    }
    cells.finish();
    if (extraRows > 0) {
      const effect = "were read as further offices: the nearest counts, and the capacity counts once";
      reading.notes.push(
        `${table.file}: ${count(ids.ids.length, "provider")}. Rows that repeat an id (${extraRows}) ${effect}.`,
      );
    }
  });
  return roster;
}

/** Providers' names are stored and shown, so a roster of patients must not pass for one of providers. */
function refusePatients({ file, header, headerRow }: Table): void {
  const column = header.find((name) => /^(patientid|mrn|medicalrecordnumber|deathdate)$/.test(headerKey(name)));
  if (column)
    refuse({ file, row: headerRow, column }, "this is a column of patients; are --patients and --providers swapped?");
}

/** Finds ids, names and capacities under headers that could mean something else in a fuller file. */
function completeLayout(table: Table, layout: Layout<ProviderField>, hasQuality: boolean): void {
  const { columns, header } = layout;
  const isHeader = HEADERS.knownHeaders(header) > 0;
  const isBare = (name = ""): boolean =>
    /^(provider|doctor|physician|clinician|practitioner|pcp)$/.test(headerKey(name));
  if (columns.npi && !hasQuality && isBare(header[columns.id?.[0] ?? -1])) columns.id = undefined;
  columns.id ??=
    columns.npi ??
    spareColumn(layout, (name, column) => column === 0 && /(id|code|number|key)$/.test(headerKey(name))) ??
    columns.name ??
    spareColumn(layout, (_, column) => column === 0 && isHeader && header.length === 2);
  if (!columns.id) refuseHeader(table, ["provider_id (--scoring can name another column)"], isHeader);
  columns.name ??= spareColumn(layout, isBare);
  if (columns.name) columns.first_name = columns.last_name = undefined;
  if (columns.capacity) columns.panel_limit = undefined;
}

function readProvider(
  row: Row,
  cells: CellReader<ProviderField>,
  flags: Pick<Provider, "languages" | "planAnswers">,
  reading: Reading,
): Provider {
  const panelSize = cells.number(row, "panel_size", RANGES.places);
  const limit = cells.number(row, "panel_limit", RANGES.places);
  const range = cells.value(row, "age_range", parseAgeRange, "a range of ages such as 0-17 or 18+");
  const minAge = cells.number(row, "min_age", RANGES.age) ?? range?.minAge;
  const maxAge = cells.number(row, "max_age", RANGES.age) ?? range?.maxAge;
  if ((minAge ?? 0) > (maxAge ?? Infinity))
    report(reading, cells.place(row, range ? "age_range" : "min_age"), "the least age is above the greatest");
  const name = cells.text(row, "name") || `${cells.text(row, "first_name")} ${cells.text(row, "last_name")}`.trim();
  const closures = [
    cells.value(row, "accepting", parseOpen, "yes, no, open or closed") === false,
    cells.value(row, "closed", parseFlag, "yes or no") === true,
    cells.list(row, "status", (text) => [text]).some((text) => parseOpen(text) === false),
  ];
  return {
    id: ownCopy(plainId(cells.raw(row, "id"))),
    npi: plainId(cells.text(row, "npi")) || undefined,
    name:
      ownCopy(
        stripVTControlCharacters(name)
          .replace(/[\s\p{Cc}]+/gu, " ")
          .normalize("NFC")
          .slice(0, LIMITS.nameLength),
      ) || undefined,
    capacity:
      limit === undefined ? cells.number(row, "capacity", RANGES.places) : Math.max(0, limit - (panelSize ?? 0)),
    panelSize,
    isOpen: !closures.includes(true),
    minAge,
    maxAge,
    offices: [cells.site(row)],
    gender: cells.value(row, "gender", parseGender, "female, male or nonbinary") ?? [],
    languages: [...cells.list(row, "languages", parseLanguages), ...flags.languages],
    specialties: cells.list(row, "specialties", splitList),
    plans: cells.list(row, "insurance", parsePlans),
    planAnswers: flags.planAnswers,
  };
}

/** A provider is offered only from offices whose panel is open. */
function addOffice(
  provider: Provider,
  office: Provider,
  firstRow: number,
  at: (field: ProviderField) => Place,
  reading: Reading,
): void {
  for (const key of Object.keys(SINGLE) as (keyof typeof SINGLE)[]) {
    const [first, second] = [provider[key], office[key]];
    if (first === undefined) Object.assign(provider, { [key]: second });
    else if (second !== undefined && headerKey(`${first}`) !== headerKey(`${second}`)) {
      const cause = `the provider id ${quote(provider.id)} is repeated from row ${firstRow} with another ${SINGLE[key]}`;
      report(
        reading,
        at(SINGLE[key]),
        `${cause}; the rows of one provider's offices must agree on it, or leave it empty`,
      );
    }
  }
  if (office.isOpen === provider.isOpen) provider.offices.push(...office.offices);
  else if (office.isOpen) provider.offices = office.offices;
  provider.isOpen ||= office.isOpen;
  for (const [plan, accepts] of office.planAnswers)
    provider.planAnswers.set(plan, provider.planAnswers.get(plan) || accepts);
  for (const key of ["gender", "languages", "specialties", "plans"] as const)
    provider[key] = [...new Set([...provider[key], ...office[key]])];
}
