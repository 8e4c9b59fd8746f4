import type { ZodType, z } from "zod";
import { FILE_LIMITS } from "../limits.ts";
import { InputError, newReading, type Reading, refuse } from "../problems.ts";
import { gather, nameOf, readBytes, type Source } from "./bytes.ts";
import { readText } from "./text.ts";

const ISSUES_SHOWN = 50;
/** One message names every unknown key. */
const LONGEST_MESSAGE = 1_000;

function inWords({ code, path, message }: z.core.$ZodIssue): string {
  if (path.length > 0) return `${path.join(".")}: ${message}`;
  return code === "invalid_type"
    ? 'it has no settings; write each on a line, as "name: value"'
    : `the file: ${message}`;
}

/** Reads a small file of YAML, and so of JSON. Each fault is reported with its line. */
export async function readSettings<Settings>(
  source: Source,
  schema: ZodType<Settings>,
  reading: Reading = newReading({}),
  describe: typeof inWords = inWords,
): Promise<Settings> {
  const file = nameOf(source);
  const closer = new AbortController();
  const blocks = readText(file, readBytes(source, closer.signal), reading);
  const text = (await gather(file, blocks, FILE_LIMITS.settingsBytes).finally(() => closer.abort())).join("");
  const { LineCounter, isNode, parseDocument, visit } = (await import("yaml")).default;
  const lineCounter = new LineCounter();
  // The parser's own check for repeats compares each key with all before it.
  const document = parseDocument(text.replaceAll("\u00a0", " "), {
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
  });
  const rowOf = (node: unknown): number | undefined =>
    isNode(node) && node.range ? lineCounter.linePos(node.range[0]).line : undefined;
  const [error] = document.errors;
  if (error)
    refuse({ file, row: lineCounter.linePos(error.pos[0]).line }, `it is not valid YAML or JSON: ${error.message}`);
  visit(document, {
    Map(_, { items }) {
      const seen = new Set<string>();
      for (const { key } of items) {
        if (seen.has(`${key}`)) refuse({ file, row: rowOf(key) }, `${key} is given twice; keep only one`);
        seen.add(`${key}`);
      }
    },
  });

  let value: unknown;
  try {
    value = document.toJS();
  } catch (cause) {
    refuse({ file }, `it is not valid YAML or JSON: ${(cause as Error).message}`);
  }
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.slice(0, ISSUES_SHOWN).map((issue) => ({
      file,
      row: rowOf(document.getIn(issue.path, true)),
      message: describe(issue).slice(0, LONGEST_MESSAGE),
    })),
  );
}
