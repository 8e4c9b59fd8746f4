import { newReading } from "../problems.ts";
import { nameOf, readBytes, type Source } from "./bytes.ts";
import { readText } from "./text.ts";

/** The lines of a text file that are not blank, however it was encoded and whether or not it is gzipped. */
export async function* readLines(source: Source): AsyncIterable<{ row: number; line: string }> {
  const closing = new AbortController();
  let row = 0;
  try {
    for await (const block of readText(nameOf(source), readBytes(source, closing.signal), newReading({}))) {
      for (const line of block.slice(0, -1).split("\n")) {
        row++;
        if (line.trim() !== "") yield { row, line };
      }
    }
  } finally {
    closing.abort();
  }
}
