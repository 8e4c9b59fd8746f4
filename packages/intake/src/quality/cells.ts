/** The cells that long and wide quality files both have: patients, providers and qualities. */

import { counted } from "@empanel/domain";
import { admit } from "../cells/check-ids.ts";
import { describeUnknown, findId, type IdList, plainId } from "../cells/ids.ts";
import { isWithin, type NumberReader } from "../cells/numbers.ts";
import type { Row } from "../files/rows.ts";
import type { Table } from "../files/table.ts";
import { isPersonal, refusePersonalIds } from "../headers.ts";
import { quote, type Reading, report } from "../problems.ts";
import { RANGES } from "../ranges.ts";

/** Who is known from the rosters. Reading a quality file adds to the lists. */
export interface People {
  patients: IdList;
  providers: IdList;
  /** Patients whose rows are skipped. */
  leftOut: IdList;
  /** The providers' file, if there is one. Every provider must then be in it. */
  providersFile?: string;
}

export function isWhole(
  { file, header }: Table,
  { number, cells, broken }: Row,
  width: number,
  reading: Reading,
): boolean {
  if (!broken && cells.length >= width) return true;
  report(
    reading,
    { file, row: number },
    broken ?? `the row has ${counted(cells.length, "cell")} but the header has ${header.length}`,
  );
  return false;
}

/** NaN for an empty cell, and for a bad one, which is reported. */
export function qualityOf(
  { file, header }: Table,
  { cells, number }: Row,
  column: number,
  numbers: NumberReader,
  reading: Reading,
): number {
  const text = cells[column];
  if (text === "") return Number.NaN;
  const quality = numbers.read(text, number, header[column]);
  if (isWithin(quality, RANGES.quality)) return quality;
  const shown = isPersonal(header[column]) ? "the value" : quote(text);
  const rule = `a quality is ${RANGES.quality.words}, and an empty cell means never offered`;
  report(reading, { file, row: number, column: header[column] }, `${shown} ${faultOf(quality, text)}; ${rule}`);
  return Number.NaN;
}

function faultOf(quality: number, text: string): string {
  if (quality < 0) return "is negative";
  if (Number.isFinite(quality)) return "is too large";
  return quality > 0 || /^[+-]?(inf|∞)/i.test(text) ? "is infinite" : "is not a number";
}

export function patientFinder(
  table: Table,
  at: number,
  { patients, leftOut }: People,
  reading: Reading,
): (text: string, row: number) => number | undefined {
  const { file } = table;
  const column = table.header[at] || `${at + 1}`;
  if (isPersonal(column) && !/^unnamed/i.test(column)) refusePersonalIds(table, column);
  let lastText: string | undefined;
  let last: number | undefined;
  return (text, row) => {
    if (text === lastText && last !== undefined) return last;
    lastText = text;
    last = findId(patients, text);
    if (last === undefined && findId(leftOut, text) === undefined)
      last = admit(patients, plainId(text), "patient", { file, row, column }, reading);
    return last;
  };
}

export function providerFinder(
  { file }: Table,
  { providers, providersFile }: People,
  reading: Reading,
): (text: string, row: number | undefined, column: string) => number | undefined {
  const unknown = new Set<string>();
  return (text, row, column) => {
    const provider = findId(providers, text);
    if (provider !== undefined || unknown.has(text)) return provider;
    if (!providersFile || text === "")
      return admit(providers, plainId(text), "provider", { file, row, column }, reading);
    unknown.add(text);
    return report(reading, { file, row, column }, describeUnknown(providers, plainId(text), "provider", providersFile));
  };
}
