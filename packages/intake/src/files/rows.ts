/** A row of any table format, numbered as a spreadsheet shows it. In JSON the number counts lines or items. */
export interface Row {
  number: number;
  cells: string[];
  /** Why the row cannot be read. */
  broken?: string;
  /** Where one table is made from several files. */
  file?: string;
  /** In a workbook, by a filter or by hand. */
  isHidden?: boolean;
  resource?: ResourceFacts;
}

/** An entry of a patient's `generalPractitioner`. */
export interface ListedPractitioner {
  /** As a roster's cell would have it, and its address or identifier alone. Empty if it has none, or is a clinic. */
  text: string;
  key: string;
  /** As they are written. The identifier's value counts only where there is no reference. */
  reference?: string;
  identifier?: string;
}

/** What the FHIR resource that a row was made from says beside the cells. */
export interface ResourceFacts {
  /** By which its server knows it. */
  id?: string;
  practitioners?: ListedPractitioner[];
}

/** Only this many cells of a row are searched for known headers. */
export const HEADER_CELLS = 500;

/** What a reader looks for in a file. */
export interface TableKind {
  /** Matches the name of the sheet or JSON property that holds this table, where there are several. */
  name: RegExp;
  /** How many of these cells are headers that the reader knows. */
  knownHeaders: (cells: string[]) => number;
  /** The index of the header among the first rows. By default it is the row with the most known headers. */
  findHeader?: (rows: string[][]) => number;
  /** Whether a list of objects in JSON gives a column for each of their keys. */
  spreadsLists?: boolean;
}

/** A cell that a spreadsheet would run as a formula, or that looks like one after `csvChunks` has guarded it. */
export const FORMULA = /^'*[=+\-@\t\r]/;

/** A cell without the space around it, and without what exports add to keep it text: `'=A`, `="007"` and ` "A"`. */
export function tidy(cell: string): string {
  const text = cell.trim();
  if (text[0] === "'") return FORMULA.test(text) ? text.slice(1) : text;
  return text[0] === "=" || (text[0] === '"' && cell[0] === " ") ? text.replace(/^=?"([^"]*)"$/, "$1") : text;
}

/** The number of cells up to the last one that is not empty. */
export function filledWidth(cells: string[]): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1] === "") width--;
  return width;
}

/** A value of a workbook or of JSON as the text that a CSV file would have. */
export function cellText(value: unknown): string {
  if (value === null || value === undefined) return "";
  // A workbook's times have no zone. The reader of workbooks gives them as if they were UTC.
  if (value instanceof Date)
    return new Date(Math.round(value.getTime())).toJSON()?.replace(/(T00:00:00)?(\.000)?Z$/, "") ?? "#DATE!";
  if (Array.isArray(value)) return value.map(cellText).join("|");
  // Digits past the fifteenth are lost, and in this form the reader of ids sees that.
  if (typeof value === "number" && Math.abs(value) >= 1e15) return value.toExponential(14);
  return typeof value === "object" ? JSON.stringify(value) : tidy(String(value));
}
