import { LIMITS } from "@empanel/domain";
import { quote } from "../problems.ts";

const SCIENTIFIC = /^(\d)[.,](\d+)e\+(\d{1,2})$/i;
const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0]+[!?])$/;
/** Social Security numbers, phone numbers and email addresses. */
const PERSONAL = /^(\d{3}-\d\d-\d{4}|(\+?1 ?)?\(\d{3}\) ?\d{3}-\d{4}|[^\s@]+@[^\s@]+\.[a-z]{2,})$/i;
/** A longer list is not searched for a near miss, since each unknown id would go through all of it. */
const MOST_SEARCHED_IDS = 50_000;

/** An id as it was before a spreadsheet took it for a number: `17.0` is `17`. `007` stays as typed. */
export function plainId(text: string): string {
  if (!/[.,\P{ASCII}]/u.test(text)) return text;
  if (/^\d+[.,]0{1,2}$|^\d+\.0{4,}$/.test(text)) return text.replace(/[.,]0+$/, "");
  const [, first, rest, exponent] = SCIENTIFIC.exec(text) ?? [];
  if (first === undefined) return text.normalize("NFC");
  const hasEveryDigit = rest.length >= Number(exponent) && /^0*$/.test(rest.slice(Number(exponent)));
  return hasEveryDigit ? first + rest.slice(0, Number(exponent)) : text;
}

/** What a spreadsheet makes of an id that is all digits: `007` is `7`. */
export const withoutZeros = (id: string): string => id.replace(/^0+(?=\d+$)/, "");

/** Such a text is an id as it stands. That is quicker to tell than whether a long list has it. */
export const isSimpleId = (text: string): boolean => text.length <= LIMITS.idLength && /^\w+$/.test(text);

export const looksPersonal = (id: string): boolean => PERSONAL.test(id);

/** Why a text cannot be an id. */
export function idFault(id: string, of: "patient" | "provider"): string | undefined {
  if (id.trim() === "") return `the ${of} id is empty`;
  if (id.length > LIMITS.idLength) return `the ${of} id is longer than the limit of ${LIMITS.idLength} characters`;
  if (id !== id.trim() || /\p{Cc}/u.test(id))
    return `the ${of} id has a line break, a control character or space around it`;
  if (id === "." || id === "..") return `${quote(id)} cannot be an id, since it cannot stand in a link`;
  if (SPREADSHEET_ERROR.test(id)) return `${quote(id)} is a spreadsheet error, not an id`;
  if (SCIENTIFIC.test(id))
    return `${quote(id)} is an id that a spreadsheet has rounded; export the column again as text`;
  if (of === "patient" && looksPersonal(id)) {
    return "the patient id looks like a Social Security number, a phone number or an email address; ids are stored, so use a record number";
  }
  return undefined;
}

/** Ids in the order in which they came. */
export interface IdList {
  ids: string[];
  indexOf: Map<string, number>;
}

export function idList(ids: string[] = []): IdList {
  return { ids: [...ids], indexOf: new Map(ids.map((id, index) => [id, index])) };
}

export function addId(list: IdList, id: string): number {
  const own = ownCopy(id);
  list.indexOf.set(own, list.ids.length);
  return list.ids.push(own) - 1;
}

/** From 13 characters on, V8 makes a cell a slice of a block of the file, which would keep that whole block in memory. */
export const ownCopy = (text: string): string => (text.length < 13 ? text : Buffer.from(text).toString());

export function findId(list: IdList, text: string): number | undefined {
  return list.indexOf.get(text) ?? list.indexOf.get(plainId(text));
}

/** Words for an id that a list lacks, which point out one that differs only in leading zeros or case. */
export function describeUnknown(list: IdList, id: string, of: "patient" | "provider", where: string): string {
  const loose = (text: string): string => text.replace(/^0+/, "").toLowerCase();
  const wanted = loose(id);
  const near = list.ids.length > MOST_SEARCHED_IDS ? undefined : list.ids.find((other) => loose(other) === wanted);
  return `unknown ${of} ${quote(id)}: it is not in ${where}${near ? `, though ${quote(near)} is` : ""}`;
}
