import { z } from "zod";

const text = z
  .string()
  .regex(/^\P{Cc}*$/u, "must be one line")
  .max(200);

/** A `Contact` as a program gives it. */
export const contactSchema = z.strictObject({
  name: text.optional(),
  firstName: text.optional(),
  lastName: text.optional(),
  birthDate: z.iso.date().optional(),
  language: text.optional().describe("A code such as es"),
  address: z.array(text).max(6).default([]).describe("The lines of a postal address"),
  phones: z.array(text).max(10).default([]),
  mobile: text.optional(),
  email: z.email().max(200).optional(),
  optOut: z
    .array(z.enum(["email", "text", "call", "letter"]))
    .max(4)
    .default([]),
});
