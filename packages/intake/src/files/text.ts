import { isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";
import { FILE_LIMITS, mebibytes } from "../limits.ts";
import { type Reading, refuse } from "../problems.ts";
import { peek, totalLength } from "./streams.ts";

/** Stands for bytes that could not be decoded. It is a noncharacter, so no real text has it. */
export const UNDECODED = "\uffff";
export const UNDECODED_CAUSE =
  "its text is in an encoding that cannot be told from the file; name it with --encoding NAME, such as windows-1251";

const SNIFFED_BYTES = 512;

/** Decodes a file into blocks of whole lines. Every line ends in LF, whatever it ended in. */
export async function* readText(file: string, bytes: AsyncIterable<Buffer>, reading: Reading): AsyncGenerator<string> {
  const { head, all } = await peek(bytes, (chunks) => totalLength(chunks) >= SNIFFED_BYTES);
  const start = Buffer.concat(head).subarray(0, SNIFFED_BYTES);
  const encoding = markedEncoding(start) ?? reading.options.encoding;
  const zeros = start.filter((byte) => byte === 0).length;
  if (encoding === undefined && zeros > start.length / 4) refuse({ file }, "it is not text, JSON or an xlsx workbook");
  const decode = encoding === undefined ? guessingDecoder(file, reading) : namedDecoder(file, encoding);
  let unfinished = "";
  let afterCr = false;
  for await (const chunk of all) {
    const decoded = decode(chunk);
    const joined = afterCr && decoded[0] === "\n" ? decoded.slice(1) : decoded;
    const text = joined.includes("\r") ? joined.replace(/\r\n?/g, "\n") : joined;
    afterCr = decoded.endsWith("\r");
    const end = text.lastIndexOf("\n") + 1;
    if (end > 0) yield withoutMarks(unfinished + text.slice(0, end));
    unfinished = end > 0 ? text.slice(end) : unfinished + text;
    if (unfinished.length > FILE_LIMITS.wholeBytes) {
      refuse({ file }, `it has a line longer than the limit of ${mebibytes(FILE_LIMITS.wholeBytes)}`);
    }
  }
  const last = unfinished + decode(undefined);
  if (last !== "") yield withoutMarks(`${last}\n`);
}

/** Files that were joined have byte-order marks in the middle, and old exports pad with NUL or end in Ctrl-Z. */
function withoutMarks(text: string): string {
  return text.replaceAll("\ufeff", "").replaceAll("\0", "").replaceAll("\x1a", "");
}

function markedEncoding(start: Buffer): string | undefined {
  const mark = start.toString("hex", 0, 4);
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(mark)) return "utf-16le";
  if (/^(feff|00(?!00)..00(?!00)..)/.test(mark)) return "utf-16be";
  return mark.startsWith("efbbbf") ? "utf-8" : undefined;
}

/** Takes each chunk of a file, and then undefined. */
type Decoder = (chunk: Buffer | undefined) => string;

const CODE_PAGES: Record<string, string> = { cp932: "shift_jis", cp936: "gbk", cp949: "euc-kr", cp950: "big5" };

function namedDecoder(file: string, encoding: string): Decoder {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(CODE_PAGES[encoding.toLowerCase()] ?? encoding);
  } catch {
    refuse({ file }, `--encoding ${encoding} is not a known encoding; try utf-8, windows-1252 or shift_jis`);
  }
  return (chunk) => {
    const text = decoder.decode(chunk, { stream: chunk !== undefined });
    // In a Unicode file the replacement character may be the file's own.
    const isOwn = decoder.encoding !== "utf-8" ? decoder.encoding.startsWith("utf") : chunk?.includes("\ufffd");
    return isOwn ? text : text.replaceAll("\ufffd", UNDECODED);
  };
}

/**
 * Reads UTF-8, and Windows-1252 wherever the bytes are not UTF-8, since files get edited in both.
 * Western text has its accents one or two at a time, so a longer run is some other code page and is not guessed at.
 */
function guessingDecoder(file: string, reading: Reading): Decoder {
  const western = new TextDecoder("windows-1252");
  const note = `${file} is not UTF-8 and was read as Windows-1252; --encoding NAME changes that.`;
  const decodeRun = (run: string): string => {
    const bytes = Buffer.from(run, "latin1");
    if (isUtf8(bytes)) return bytes.toString();
    if (/[^\xa0\x91-\x97]{3}|[\x81\x8d\x8f\x90\x9d]/.test(run)) return UNDECODED;
    if (!reading.notes.includes(note)) reading.notes.push(note);
    // Without `stream`, some releases of Node decode this as Latin-1.
    return western.decode(bytes, { stream: true });
  };
  let held: Buffer = Buffer.alloc(0);
  return (chunk) => {
    const bytes = chunk ? Buffer.concat([held, chunk]) : held;
    const end = chunk ? lastBoundary(bytes) : bytes.length;
    const whole = bytes.subarray(0, end);
    held = bytes.subarray(end);
    return isUtf8(whole) ? whole.toString() : whole.toString("latin1").replace(/[\x80-\xff]+/g, decodeRun);
  };
}

/** Where a chunk can be cut without splitting a character: after its last ASCII byte, or before its last lead byte. */
function lastBoundary(bytes: Buffer): number {
  const afterAscii = bytes.findLastIndex((byte) => byte < 0x80) + 1;
  if (afterAscii > 0) return afterAscii;
  const lead = bytes.findLastIndex((byte) => byte >= 0xc0);
  return lead > 0 ? lead : bytes.length;
}
