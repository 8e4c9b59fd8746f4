import { type RefusalCode, RefusedError } from "./client.ts";

/** For each field of a task's input, what is wrong with it, as the rest of a sentence that begins with its name. */
export type Faults = Record<string, string | undefined>;

export class FieldsError extends RefusedError {
  constructor(
    readonly faults: Faults,
    code: RefusalCode = "invalid",
  ) {
    super(
      code,
      Object.entries(faults)
        .map(([field, fault]) => `${field}: ${fault}.`)
        .join(" "),
    );
  }
}

export function checkFields(faults: Record<string, string | false | undefined>): void {
  const found = Object.entries(faults).filter((entry): entry is [string, string] => Boolean(entry[1]));
  if (found.length > 0) throw new FieldsError(Object.fromEntries(found));
}
