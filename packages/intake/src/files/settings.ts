import type { ZodType, z } from "zod";
import { FILE_LIMITS } from "../limits.ts";
import { InputError, newReading, type Reading, refuse } from "../problems.ts";
import { gather, nameOf, readBytes, type Source } from "./bytes.ts";
import { readText } from "./text.ts";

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
  const { LineCounter, isNode, parseDocument } = (await import("yaml")).default;
  const lineCounter = new LineCounter();
  const document = parseDocument(text.replaceAll("\u00a0", " "), { lineCounter, prettyErrors: false });
  const [error] = document.errors;
  if (error)
    refuse({ file, row: lineCounter.linePos(error.pos[0]).line }, `it is not valid YAML or JSON: ${error.message}`);

  let value: unknown;
  try {
    value = document.toJS();
  } catch (cause) {
    refuse({ file }, `it is not valid YAML or JSON: ${(cause as Error).message}`);
  }
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.map((issue) => {
      const node = document.getIn(issue.path, true);
      const row = isNode(node) && node.range ? lineCounter.linePos(node.range[0]).line : undefined;
      return { file, row, message: describe(issue) };
    }),
  );
}
