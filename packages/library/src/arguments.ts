import { InputError } from "@empanel/intake";
import { z } from "zod";

const ISSUES_SHOWN = 10;

/** Refuses a bad argument by its name, as in `clinic.quality[3].patientId is missing`. */
export function checked<Value>(name: string, schema: z.ZodType<Value>, given: unknown): Value {
  const result = schema.safeParse(given, {
    error(issue): string | undefined {
      if (issue.code === "unrecognized_keys") return `has no field ${issue.keys.join(" or ")}`;
      if (issue.code !== "invalid_type") return undefined;
      return issue.input === undefined
        ? "is missing"
        : `must be ${/^[aeiou]/.test(issue.expected) ? "an" : "a"} ${issue.expected}`;
    },
  });
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, ISSUES_SHOWN);
  throw new RangeError(faults.map(({ path, message }) => `${z.core.toDotPath([name, ...path])} ${message}`).join("; "));
}

/** Messages about files name the command's options, which a program knows as fields. */
export function withFieldNames(error: unknown): never {
  if (error instanceof InputError)
    error.message = error.message.replace(/(?<![^\s(])--([a-z-]+)(?: FILE)?/g, (_, flag: string) =>
      flag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()),
    );
  throw error;
}
