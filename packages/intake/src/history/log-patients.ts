/** The patients whom the rows of a log or of menus name. */
import { counted, type Warning } from "@empanel/domain";
import { type IdList, idFault, isSimpleId, plainId, withoutZeros } from "../cells/ids.ts";
import { quote } from "../problems.ts";
import { addTo, newTally, warningOf } from "../warnings.ts";

export interface PatientReader {
  /** The id, be it known or not, or else why the text cannot be one. */
  read(text: string, row: number): string | { fault: string };
  warnings(): Warning[];
}

export function patientReader(file: string, patients: IdList): PatientReader {
  /** Under each id that has lost its zeros, the whole one. It is empty where it could be several. */
  const padded = new Map<string, string>();
  for (const id of patients.ids) {
    const bare = id.startsWith("0") ? withoutZeros(id) : id;
    if (bare !== id && !patients.indexOf.has(bare)) padded.set(bare, padded.has(bare) ? "" : id);
  }
  const mended = newTally();
  let example = "";
  return {
    read(text, row) {
      const isAsWritten = isSimpleId(text) || patients.indexOf.has(text);
      const id = isAsWritten ? text : plainId(text);
      const fault = isAsWritten || patients.indexOf.has(id) ? undefined : idFault(id, "patient");
      if (fault) return { fault };
      const whole = padded.size > 0 && padded.get(id);
      if (!whole) return id;
      addTo(mended, { file, row });
      example ||= `${quote(id)} for ${quote(whole)}`;
      return whole;
    },
    warnings: () =>
      warningOf(
        mended,
        "ids-lost-zeros",
        `The patient id in ${counted(mended.count, "row")} of ${file} is unknown, and seems to have lost its leading zeros in a spreadsheet. Each was taken for the id that has them.`,
        `Check that this is right, as in ${example}, and export the file again with the ids as text.`,
      ),
  };
}
