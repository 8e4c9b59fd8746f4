import { FILE_LIMITS } from "../limits.ts";
import { type Reading, refuse } from "../problems.ts";
import { gather, nameOf, readBytes, type Source } from "./bytes.ts";
import { delimitedRows, findDelimiter } from "./delimited.ts";
import { documentRecords, type JsonRecord, jsonLayout, lineRecords } from "./json.ts";
import type { Row, TableKind } from "./rows.ts";
import { peek, totalLength } from "./streams.ts";
import { readText } from "./text.ts";
import type { Sheet } from "./workbook.ts";

export type Content = { file: string } & (
  | { format: "delimited"; delimiter: string; rows: AsyncIterable<Row[]> }
  | { format: "json"; records: AsyncIterable<JsonRecord[]> }
  | { format: "workbook"; sheets: Sheet[] }
);

const SNIFFED_CHARACTERS = 32 * 1024;

const OTHER_FORMATS: [RegExp, string][] = [
  [/^d0cf11e0/, "it is an old .xls workbook, or one with a password; save it as xlsx with no password, or as CSV"],
  [/^25504446/, "it is a PDF; export the table as CSV or xlsx"],
  [/^(89504e47|ffd8ff)/, "it is a picture; export the table as CSV or xlsx"],
];

/** Opens a source in the format that its bytes show, whatever its name, and closes it when `use` is done. */
export async function withContent<T>(
  source: Source,
  kind: TableKind,
  reading: Reading,
  use: (content: Content) => Promise<T>,
): Promise<T> {
  const closer = new AbortController();
  try {
    return await use(await recognize(nameOf(source), readBytes(source, closer.signal), kind, reading));
  } finally {
    closer.abort();
  }
}

async function recognize(
  file: string,
  stream: AsyncIterable<Buffer>,
  kind: TableKind,
  reading: Reading,
): Promise<Content> {
  const bytes = await peek(stream, (chunks) => totalLength(chunks) >= 4);
  const signature = Buffer.concat(bytes.head).toString("hex", 0, 4);
  if (signature === "504b0304") {
    const { readWorkbook } = await import("./workbook.ts");
    const packed = Buffer.concat(await gather(file, bytes.all, FILE_LIMITS.wholeBytes));
    return { file, format: "workbook", sheets: await readWorkbook(file, packed) };
  }
  for (const [pattern, cause] of OTHER_FORMATS) if (pattern.test(signature)) refuse({ file }, cause);

  const text = await peek(
    readText(file, bytes.all, reading),
    (blocks) => blocks.length > 1 && totalLength(blocks) >= SNIFFED_CHARACTERS,
  );
  const start = text.head.join("");
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(start))
    refuse({ file }, "it is XML or a web page; save the table as CSV, xlsx or JSON");
  if (/^(ISA[*|^]\d\d|[MFB][SH][HS]\|\^~)/.test(start))
    refuse(
      { file },
      "it is an X12 (EDI, such as 834) or HL7 message; ask for the same people as a table in CSV or xlsx",
    );
  const layout = jsonLayout(file, start);
  if (layout === "lines") return { file, format: "json", records: lineRecords(text.all) };
  if (layout === "document") return { file, format: "json", records: documentRecords(file, text.all, kind, reading) };
  const delimiter = findDelimiter(start, kind);
  return { file, format: "delimited", delimiter, rows: delimitedRows(file, text.all, delimiter) };
}
