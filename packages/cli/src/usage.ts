import { InvalidArgumentError } from "commander";
import { type ZodType, z } from "zod";

/** The command was given wrongly, so its exit status is 2. */
export class UsageError extends Error {}

export const commaList = (text: string): string[] => text.split(",").map((item) => item.trim());

/** A parser of one option's text, by a schema. */
export function checked<Value>(schema: ZodType<Value>): (text: string) => Value {
  return (text) => {
    const result = schema.safeParse(text);
    if (!result.success) throw new InvalidArgumentError(`It ${result.error.issues[0].message}.`);
    return result.data;
  };
}

/** As `checked`, for a schema of numbers. */
export function numeric<Value>(schema: ZodType<Value>): (text: string) => Value {
  const isDecimal = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;
  return checked(z.preprocess((text) => (isDecimal.test(`${text}`) ? Number(text) : Number.NaN), schema));
}
