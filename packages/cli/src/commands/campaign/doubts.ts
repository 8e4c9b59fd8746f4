/** Accepting doubts about files, and telling what they hold back. */
import { Option } from "commander";
import { commaList } from "../../usage.ts";

export interface AcceptOptions {
  accept?: string[];
}

export function acceptOption(): Option {
  return new Option(
    "--accept <code>",
    'go ahead in spite of this doubt about the files, or "all"; may be repeated',
  ).argParser((codes: string, earlier: string[] = []) => [...earlier, ...commaList(codes)]);
}

/** A cohort's name is the user's text, and the line is meant to be pasted into a shell. */
const quoted = (text: string): string => (/^[\w.-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

export function howToPublish(id: string, { doubts, cohort }: { doubts?: readonly string[]; cohort?: string }): string {
  const command = `empanel campaign publish ${id}${cohort === undefined ? "" : ` --cohort ${quoted(cohort)}`}`;
  if (!doubts) return `Publish it with: ${command}`;
  return [
    `No patient can see it, because of doubts about the files: ${doubts.join(", ")}.`,
    `Mend the files and run ${cohort === undefined ? "create" : "add-patients"} again. If they are right as they are, run:`,
    `  ${command} --accept ${doubts.join(" --accept ")}`,
  ].join("\n");
}
