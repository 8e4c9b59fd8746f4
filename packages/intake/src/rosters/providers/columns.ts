import { callingOf } from "../../cells/specialties.ts";
import { parseFlag } from "../../cells/words.ts";
import type { Table } from "../../files/table.ts";
import { headerKey, recognizer, refuseHeader } from "../../headers.ts";
import { type Reading, refuse } from "../../problems.ts";
import { type Layout, layoutOf, mostly, spareColumn } from "../layout.ts";
import type { Survey } from "../survey.ts";
import { PROVIDER_FIELDS, type ProviderField } from "./fields.ts";
import { findFlagColumns } from "./flag-columns.ts";

export const PROVIDER_HEADERS = recognizer(PROVIDER_FIELDS);

/** Which columns hold what, also where the header alone does not tell. */
export function providerLayout(
  table: Table,
  { input, scoring, earlier, layouts }: Survey,
  reading: Reading,
): Layout<ProviderField> {
  const names = scoring.columns.providers;
  const layout = layoutOf(table, PROVIDER_HEADERS, names, earlier?.columns.providers, reading);
  const { columns, header, samples } = layout;
  layouts.providers.push(layout);
  if (!names.id) refusePatients(table);
  // A column `PCP` holds either a flag or the providers themselves.
  const isFlag = (at: number): boolean =>
    mostly(samples[at], (text) => parseFlag(text) !== undefined || callingOf(text) !== undefined);
  if (!names.is_pcp && columns.is_pcp?.every((at) => headerKey(header[at]) === "pcp" && !isFlag(at)))
    columns.is_pcp = undefined;
  findIds(table, layout, input.quality !== undefined, "id" in names);
  if (columns.name) columns.first_name = columns.last_name = undefined;
  if (columns.capacity && !input.ongoing) columns.panel_limit = undefined;
  if (!names.specialties)
    columns.specialties ??= spareColumn(
      layout,
      (name, at) => /^(department|dept|division|service)/i.test(name) && mostly(samples[at], callingOf),
    );
  findFlagColumns(table, layout);
  return layout;
}

/** Providers' names are stored and shown, so a roster of patients must not pass for one of providers. */
function refusePatients({ file, header, headerRow }: Table): void {
  const column = header.find((name) => /^(patientid|mrn|medicalrecordnumber|deathdate)$/.test(headerKey(name)));
  if (column)
    refuse({ file, row: headerRow, column }, "this is a column of patients; are --patients and --providers swapped?");
}

function findIds(table: Table, layout: Layout<ProviderField>, hasQuality: boolean, isNamed: boolean): void {
  const { columns, header, samples } = layout;
  const isHeader = PROVIDER_HEADERS.knownHeaders(header) > 0;
  const isBare = (name = ""): boolean =>
    /^(provider|doctor|physician|clinician|practitioner|pcp)$/.test(headerKey(name));
  const leading = spareColumn(layout, (name, column) => column === 0 && /(id|code|number|key)$/.test(headerKey(name)));
  const [at = -1] = columns.id ?? [];
  if (!isNamed && isBare(header[at])) {
    // Beside a name and a code that tells the rows apart, `Provider` is the body that they belong to.
    const isShared = leading && columns.name && new Set(samples[at]).size < new Set(samples[0]).size;
    if (isShared || (columns.npi && !hasQuality)) columns.id = undefined;
  }
  columns.id ??=
    columns.npi ??
    // The NPI registry's own name for it.
    spareColumn(layout, (name) => name === "number" && header.includes("enumeration_type")) ??
    leading ??
    columns.name ??
    spareColumn(layout, isBare) ??
    spareColumn(layout, (_, column) => column === 0 && isHeader && header.length === 2);
  if (!columns.id) refuseHeader(table, ["provider_id (--scoring can name another column)"], isHeader);
  columns.name ??= spareColumn(layout, isBare);
}
