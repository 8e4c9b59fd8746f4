import { findPair } from "@empanel/matching";
import { describeReasons } from "@empanel/words";
import { strToU8, zipSync } from "fflate";
import { type Clinic, type ClinicInput, InputError, readClinic, type Source } from "../src/index.ts";

export const TODAY = "2026-06-15";

export function file(content: string | Uint8Array, name = "file.csv"): Source {
  return { name, bytes: typeof content === "string" ? Buffer.from(content) : content };
}

export function rosters(patients: string, providers: string, more: Partial<ClinicInput> = {}): Promise<Clinic> {
  return readClinic({
    patients: file(patients, "patients.csv"),
    providers: file(providers, "providers.csv"),
    today: TODAY,
    ...more,
  });
}

export function given(quality: string | Uint8Array, more: Partial<ClinicInput> = {}): Promise<Clinic> {
  return readClinic({ quality: file(quality, "quality.csv"), today: TODAY, ...more });
}

/** Each patient's allowed providers, with their qualities. */
export function qualities({ instance, patientIds, providerIds }: Clinic): Record<string, Record<string, number>> {
  const rows = patientIds.map((id, patient) => {
    const first = instance.rowStart[patient];
    const providers = [...instance.provider.subarray(first, instance.rowStart[patient + 1])];
    return [
      id,
      Object.fromEntries(providers.map((provider, at) => [providerIds[provider], instance.quality[first + at]])),
    ];
  });
  return Object.fromEntries(rows);
}

/** Whom each patient can be offered now. A closed panel has pairs too, but no places. */
export function allowed(clinic: Clinic): Record<string, string> {
  const open = new Set(clinic.providerIds.filter((_, at) => clinic.instance.capacity[at] > 0));
  const offered = (row: object) => Object.keys(row).filter((id) => open.has(id));
  return Object.fromEntries(Object.entries(qualities(clinic)).map(([id, row]) => [id, offered(row).join(" ")]));
}

export function reasonsFor({ instance, reasons }: Clinic, patient: number, provider: number): string {
  const pair = findPair(instance, patient, provider);
  const miles = reasons?.miles[pair];
  return describeReasons({
    miles: Number.isNaN(miles) ? undefined : miles,
    fits: reasons?.fits[reasons.fit[pair]] ?? [],
  });
}

export function warningWith({ warnings }: Pick<Clinic, "warnings">, code: string) {
  return warnings.find((warning) => warning.code === code);
}

export async function refusal(reading: Promise<unknown>): Promise<InputError> {
  const error = await reading.then(
    () => new Error("The input was accepted"),
    (cause: unknown) => cause,
  );
  if (error instanceof InputError) return error;
  throw error;
}

/** The least that makes an xlsx file. A sheet given as text is its rows in XML. */
export function workbook(
  sheets: Record<string, (string | number)[][] | string>,
  { merges = [] as string[], formats = [] as string[] } = {},
): Uint8Array {
  const names = Object.keys(sheets);
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const cell = (value: string | number, place: string): string =>
    typeof value === "number"
      ? `<c r="${place}"><v>${value}</v></c>`
      : `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const rowsOf = (rows: (string | number)[][]): string =>
    rows
      .map(
        (cells, row) =>
          `<row r="${row + 1}">${cells.map((value, at) => cell(value, `${"ABCDEFGH"[at]}${row + 1}`)).join("")}</row>`,
      )
      .join("");
  const entries = names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`);
  const links = names.map(
    (_, at) => `<Relationship Id="r${at}" Type="${office}/worksheet" Target="worksheets/sheet${at}.xml"/>`,
  );
  const parts: Record<string, string> = {
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${office}"><sheets>${entries.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}<Relationship Id="s" Type="${office}/styles" Target="styles.xml"/></Relationships>`,
    "_rels/.rels": `<Relationships><Relationship Id="w" Type="${office}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
    "[Content_Types].xml": "<Types/>",
  };
  const merged =
    merges.length > 0
      ? `<mergeCells>${merges.map((range) => `<mergeCell ref="${range}"/>`).join("")}</mergeCells>`
      : "";
  const codes = formats.map(
    (code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code.replaceAll('"', "&quot;")}"/>`,
  );
  const styles = formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`);
  parts["xl/styles.xml"] =
    `<styleSheet ${main}><numFmts>${codes.join("")}</numFmts><cellXfs><xf numFmtId="0"/>${styles.join("")}</cellXfs></styleSheet>`;
  for (const [at, rows] of Object.values(sheets).entries()) {
    const data = typeof rows === "string" ? rows : rowsOf(rows);
    parts[`xl/worksheets/sheet${at}.xml`] = `<worksheet ${main}><sheetData>${data}</sheetData>${merged}</worksheet>`;
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
