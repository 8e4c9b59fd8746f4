import { counted } from "@empanel/domain";
import { FILE_LIMITS } from "../limits.ts";
import { listed, type Reading, refuse } from "../problems.ts";
import { gather } from "./bytes.ts";
import { excessOf } from "./json-size.ts";
import { cellText, type Row, type TableKind } from "./rows.ts";

/** A line of JSON Lines, or an item of a JSON list. */
export interface JsonRecord {
  number: number;
  value: unknown;
  broken?: string;
}

const BATCH_ROWS = 10_000;
const NESTING = 4;
const MOST_SPREAD_KEYS = 50;

const EXCESSES = {
  items: `more than the limit of ${counted(FILE_LIMITS.json.containers, "object")} and lists, or of ${counted(FILE_LIMITS.json.keys, "different key")}`,
  memory:
    "more items than this process has memory for; save it as CSV or JSON Lines, or raise Node's --max-old-space-size",
};

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Tells JSON by its content, so that the name of an upload or a pipe does not matter. */
export function jsonLayout(file: string, start: string): "document" | "lines" | undefined {
  const lines = start.trim().split(/\n\s*\n|\n/, 4);
  const isRecord = (line: string): boolean => /^\s*[{[]/.test(line) && parseLine(line, 0).broken === undefined;
  const isNamedLines = /\.(jsonl|ndjson)(\.gz)?$/i.test(file);
  const opensAsJson = /^\s*(\{\s*["}]|\[\s*[[{\]"])/.test(start);
  if (lines.length > 1 && isRecord(lines[0]) && opensAsJson) return "lines";
  if (
    lines[0][0] !== "[" &&
    (isNamedLines || opensAsJson) &&
    lines.slice(1).some((line) => line[0] === "{" && isRecord(line))
  ) {
    return "lines";
  }
  return opensAsJson || (/\.(json|jsonl|ndjson)(\.gz)?$/i.test(file) && /^\s*[{[/`]/.test(start))
    ? "document"
    : undefined;
}

export async function* lineRecords(blocks: AsyncIterable<string>): AsyncGenerator<JsonRecord[]> {
  let number = 0;
  for await (const block of blocks) {
    const records: JsonRecord[] = [];
    for (const line of block.slice(0, -1).split("\n")) {
      number++;
      if (line.trim() !== "") records.push(parseLine(line, number));
    }
    if (records.length > 0) yield records;
  }
}

function parseLine(line: string, number: number): JsonRecord {
  const excess = excessOf(line, FILE_LIMITS.json);
  if (excess) return { number, value: undefined, broken: `the line has ${EXCESSES[excess]}` };
  try {
    return { number, value: JSON.parse(line) };
  } catch {
    return { number, value: undefined, broken: "the line is not valid JSON" };
  }
}

export async function* documentRecords(
  file: string,
  blocks: AsyncIterable<string>,
  kind: TableKind,
  reading: Reading,
): AsyncGenerator<JsonRecord[]> {
  const text = (await gather(file, blocks, FILE_LIMITS.wholeBytes)).join("");
  const excess = excessOf(text, FILE_LIMITS.json);
  if (excess) refuse({ file }, `it has ${EXCESSES[excess]}`);
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the text, which may be a patient's.
    const position = /position (\d+)/.exec((error as Error).message)?.[1];
    const where = position ? ` at line ${text.slice(0, Number(position)).split("\n").length}` : "";
    refuse({ file }, `it is not valid JSON${where}; look for a comment, a stray comma or quote, or a missing bracket`);
  }
  const items = itemsOf(file, document, kind);
  if (isObject(document) && !("resourceType" in document) && isOnePage(document, items)) {
    const message = `The file is only one page of a search, with ${counted(items.length, "result")}. The other pages were not read.`;
    reading.warnings.push({ code: "partial-export", message, file, remedy: "Export all the results as one list." });
  }
  yield items.map((value, at) => ({ number: at + 1, value }));
}

/** Whether what stands beside the items counts more of them, or points to a next page. */
function isOnePage(wrapper: object, items: unknown[], depth = 0): boolean {
  if (wrapper === items || depth > 2 || Object.keys(wrapper).length > MOST_SPREAD_KEYS) return false;
  return Object.entries(wrapper).some(([key, value]) => {
    if (/^(\W?odata\.)?(total|count|size|num_?found)(?!.*page)/i.test(key) && Number(value) > items.length) return true;
    if (/total.?pages|page.?count/i.test(key)) return Number(value) > 1;
    if (value === "next" || (value && /^(\W?odata\.)?(next|has.?(more|next))/i.test(key))) return true;
    return typeof value === "object" && value !== null && isOnePage(value, items, depth + 1);
  });
}

/** The rows of a list, of an object that wraps a list, or of an object with a property for each id. */
function itemsOf(file: string, document: unknown, kind: TableKind): unknown[] {
  if (Array.isArray(document)) return document;
  if (!isObject(document) || "resourceType" in document) return [document];
  const entries = Object.entries(document).filter(([name]) => !/^_?links$/.test(name));
  const lists = entries.filter(([, value]) => Array.isArray(value) && typeof value[0] === "object");
  const named = entries.filter(([name, value]) => kind.name.test(name) && isTable(value));
  const tables = named.length > 0 ? named : lists;
  if (tables.length > 1)
    refuse({ file }, `it has several lists (${listed(tables.map(([name]) => name))}); keep only one`);
  if (tables.length === 1) return itemsOf(file, tables[0][1], kind);
  if (!isTable(document)) return [document];
  return entries.map(([id, value]) => ({ id, ...(value as object) }));
}

function isTable(value: unknown): boolean {
  return typeof value === "object" && value !== null && Object.values(value).every((item) => typeof item === "object");
}

/** A list of objects as an object of lists, the primary item first. An address for mail counts only if it is the only one. */
function spread(items: Record<string, unknown>[]): Record<string, unknown[]> {
  const isForMail = (item: Record<string, unknown>): boolean =>
    /^(mail|bill)ing$|^old$/i.test(String(item.address_purpose ?? item.use ?? item.type));
  const kept = (items.every(isForMail) ? items : items.filter((item) => !isForMail(item))).toSorted(
    (a, b) => Number(b.primary === true) - Number(a.primary === true),
  );
  const keys = [...new Set(kept.flatMap(Object.keys))].slice(0, MOST_SPREAD_KEYS);
  return Object.fromEntries(keys.map((key) => [key, kept.map((item) => item[key])]));
}

/** Lays records out as rows. Any record may bring a new key, so all are read first. Rows that are lists have no keys. */
export async function tabulate(
  file: string,
  batches: AsyncIterable<JsonRecord[]>,
  { spreadsLists }: TableKind,
): Promise<{ keys: string[]; batches: Row[][] }> {
  const columns = new Map<string, number>();
  const rows: Row[] = [];
  const put = (cells: string[], record: Record<string, unknown>, prefix: string, depth: number): void => {
    for (const key in record) {
      const given = record[key];
      const value =
        spreadsLists && Array.isArray(given) && given.length > 0 && given.every(isObject) ? spread(given) : given;
      if (isObject(value) && depth < NESTING) {
        put(cells, value, `${prefix}${key}.`, depth + 1);
        continue;
      }
      const column = columns.get(prefix + key) ?? columns.size;
      if (column === columns.size) columns.set(prefix + key, column);
      while (cells.length < column) cells.push("");
      cells[column] = cellText(value);
    }
  };
  for await (const records of batches) {
    for (const { number, value, broken } of records) {
      if (isObject(value)) {
        const cells: string[] = new Array(columns.size).fill("");
        put(cells, value, "", 0);
        rows.push({ number, cells });
      } else if (Array.isArray(value) && columns.size === 0) rows.push({ number, cells: value.map(cellText) });
      else rows.push({ number, cells: [], broken: broken ?? "it is not a JSON object" });
      if (rows.length * Math.max(1, columns.size) > FILE_LIMITS.wholeCells) {
        refuse(
          { file },
          `it has more than the limit of ${counted(FILE_LIMITS.wholeCells, "value")} for JSON; save it as CSV`,
        );
      }
    }
  }
  for (const { cells } of rows) while (cells.length < columns.size) cells.push("");
  const batchCount = Math.ceil(rows.length / BATCH_ROWS);
  return {
    keys: [...columns.keys()].map((key) => key.trim()),
    batches: Array.from({ length: batchCount }, (_, at) => rows.slice(at * BATCH_ROWS, (at + 1) * BATCH_ROWS)),
  };
}
