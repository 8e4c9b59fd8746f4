import { isAscii } from "node:buffer";
import { TextDecoder } from "node:util";
import { FILE_LIMITS, mebibytes } from "../limits.ts";
import { type Reading, refuse } from "../problems.ts";

/** Given every encoding to choose from, the detector misreads some rosters. */
const ENCODINGS = ["utf-8", "utf-16", "utf-16-le", "utf-16-be", "windows-1252"];
const ALIASES: Record<string, string> = { cp932: "shift_jis", cp936: "gbk", cp949: "euc-kr", cp950: "big5" };
const REMEDY = "name its encoding with --encoding NAME, such as windows-1251";

async function encodingOf(file: string, bytes: Buffer, { notes }: Reading): Promise<string> {
  const { encoding } = (await import("jschardet")).detect(bytes, { detectEncodings: ENCODINGS });
  if (!encoding) refuse({ file }, `it is not text, JSON or an xlsx workbook; if it is text, ${REMEDY}`);
  if (!/^utf/i.test(encoding))
    notes.push(`${file} is not UTF-8 and was read as ${encoding}; if names look wrong, ${REMEDY}.`);
  return encoding === "UTF-16" && bytes[0] === 0xfe ? "utf-16be" : encoding;
}

function decoderFor(file: string, name: string): TextDecoder {
  try {
    return new TextDecoder(ALIASES[name.toLowerCase()] ?? name.replace(/-(?=[lb]e$)/, ""));
  } catch {
    refuse({ file }, `--encoding ${name} is not a known encoding; try utf-8, windows-1252 or shift_jis`);
  }
}

/** Decodes a file into blocks of whole lines. Every line ends in LF, whatever it ended in. */
export async function* readText(file: string, bytes: AsyncIterable<Buffer>, reading: Reading): AsyncGenerator<string> {
  const named = reading.options.encoding;
  let decoder = named ? decoderFor(file, named) : undefined;
  let [unfinished, afterCr, row] = ["", false, 1];
  let before: Buffer = Buffer.alloc(0);
  for await (const chunk of bytes) {
    // Plain ASCII says nothing of what is to come.
    if (!decoder && (!isAscii(chunk) || chunk.includes(0)))
      decoder = decoderFor(file, await encodingOf(file, chunk, reading));
    const decoded = decoder?.decode(chunk, { stream: true }) ?? chunk.toString();
    // Files that were joined have byte-order marks in the middle, and old exports pad with NUL or end in Ctrl-Z.
    const text = decoded
      .slice(Number(afterCr && decoded[0] === "\n"))
      .replace(/\r\n?/g, "\n")
      .replaceAll("\ufeff", "")
      .replaceAll("\0", "")
      .replaceAll("\x1a", "");
    afterCr = decoded.endsWith("\r");
    const lost = text.indexOf("\ufffd");
    // In UTF-16, and where the bytes spell it, even across two chunks, the replacement character is the file's own.
    if (lost >= 0 && !Buffer.concat([before.subarray(-2), chunk]).includes("\ufffd") && !chunk.includes(0))
      refuse(
        { file, row: row + linesIn(text.slice(0, lost)) },
        `its text is not in the encoding that it began in; ${REMEDY}`,
      );
    before = chunk;
    row += linesIn(text);
    const end = text.lastIndexOf("\n") + 1;
    if (end > 0) yield unfinished + text.slice(0, end);
    unfinished = end > 0 ? text.slice(end) : unfinished + text;
    if (unfinished.length > FILE_LIMITS.wholeBytes)
      refuse({ file, row }, `it has a line longer than the limit of ${mebibytes(FILE_LIMITS.wholeBytes)}`);
  }
  const last = unfinished + (decoder?.decode() ?? "");
  if (last !== "") yield `${last}\n`;
}

export function linesIn(text: string): number {
  let lines = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
  return lines;
}
