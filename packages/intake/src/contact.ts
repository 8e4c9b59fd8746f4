import { REFUSABLE_CHANNELS } from "@empanel/domain";
import { z } from "zod";
import type { Contact } from "./types.ts";

export const CONTACT_TEXT_LENGTH = 200;

const text = z
  .string()
  .regex(/^\P{Cc}*$/u, "must be one line")
  .max(CONTACT_TEXT_LENGTH);

/** Its letters may be of any script (RFC 6531). */
export const EMAIL = /^[^\s@<>,;"]+@[^\s@<>,;"]+\.\p{L}{2,}$/u;

/** Seven digits, and not all of them fillers. */
export const isPhoneNumber = (phone: string): boolean => /(\d\D*){7}/.test(phone) && /[1-8]/.test(phone);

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
  email: z.email({ pattern: EMAIL }).max(CONTACT_TEXT_LENGTH).optional(),
  optOut: z.array(z.enum(REFUSABLE_CHANNELS)).max(4).default([]),
});

export function emptyContact(): Contact {
  return { address: [], phones: [], optOut: [] };
}
