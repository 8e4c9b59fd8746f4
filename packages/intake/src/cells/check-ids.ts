import { counted, LIMITS, type Warning } from "@empanel/domain";
import { InputError, newReading, type Place, type Reading, ROWS_SHOWN, refuse, report } from "../problems.ts";
import { addId, type IdList, idFault } from "./ids.ts";

const WORD = String.raw`\p{L}[\p{L}.'’-]*`;
/** Record numbers can take these shapes too, so they are not refused. */
const LOOKS = [
  {
    code: "ids-like-names",
    like: "names",
    shape: new RegExp(`^${WORD}(, ?| +)\\p{L}[\\p{L}.'’-]+( +${WORD}){0,3}$`, "u"),
  },
  {
    code: "ids-like-phones",
    like: "phone numbers",
    shape: /^((\+?1[ .-]?)?[2-9]\d\d[ .-]\d{3}[ .-]\d{4}|\+\d[\d ().-]{8,17})$/,
  },
  {
    code: "ids-like-dates",
    like: "dates",
    shape: /^((19|20)\d\d[/.-][01]?\d[/.-][0-3]?\d|[0-3]?\d[/.-][0-3]?\d[/.-](19|20)\d\d|[0-3]?\d\/[0-3]?\d\/\d\d)$/,
  },
];
const SEPARATOR = /[ ,/.+-]/;

/**
 * The check of ids for every way into a campaign. Throws an `InputError` for ids that cannot be stored, such as email
 * addresses, and returns warnings for patients' ids that look personal. Rows count the list's items from 1.
 */
export function checkIds(ids: string[], of: "patient" | "provider", file = `${of}s`): Warning[] {
  const reading = newReading({});
  for (const [index, id] of ids.entries()) {
    const fault = idFault(id, of);
    if (fault) report(reading, { file, row: index + 1 }, fault);
  }
  if (reading.problems.length > 0) throw new InputError(reading.problems);
  return of === "patient" ? personalIdWarnings(ids, file, (index) => index + 1) : [];
}

/** Adds an id that a list does not have yet, unless it is a bad one. */
export function admit(
  list: IdList,
  id: string,
  of: "patient" | "provider",
  place: Place,
  reading: Reading,
): number | undefined {
  const fault = idFault(id, of);
  if (fault) return report(reading, place, fault);
  const limit = LIMITS[`${of}s`];
  if (list.ids.length === limit) refuse(place, `there are more than the limit of ${counted(limit, of)}`);
  return addId(list, id);
}

export function personalIdWarnings(ids: string[], file: string, rowOf?: (index: number) => number): Warning[] {
  const suspects: number[] = [];
  for (let index = 0; index < ids.length; index++) if (SEPARATOR.test(ids[index])) suspects.push(index);
  return LOOKS.flatMap(({ code, like, shape }) => {
    const found = suspects.filter((index) => shape.test(ids[index]));
    if (found.length === 0) return [];
    return {
      code,
      message: `The ids of ${counted(found.length, "patient")} look like ${like}. Ids are stored for good, and are not encrypted.`,
      count: found.length,
      file,
      rows: rowOf && found.slice(0, ROWS_SHOWN).map(rowOf),
      remedy: "Use record numbers as ids.",
    };
  });
}
