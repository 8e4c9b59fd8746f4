/** Who writes to the patients, and what they are told. None of it bears on a decision. */
import { z } from "zod";
import { LIMITS } from "./limits.ts";

const line = z.string().max(LIMITS.nameLength).optional();
const paragraph = z.string().max(LIMITS.messageLength);

export const languageSchema = z.string().regex(/^[a-z]{2,3}$/, "must be a language's code, such as vi");

export const scheduleSchema = z.object({
  invitations: z.boolean().optional().describe("Invite each patient as soon as they can choose"),
  reminderDays: z
    .array(z.number().positive().max(365))
    .max(10)
    .optional()
    .describe("Remind those who have not answered, this many days before their deadline"),
  results: z.boolean().optional().describe("Tell each patient as soon as they have a provider, or another"),
});

export const clinicDetailsSchema = z.object({
  name: line,
  phone: line.describe("The number that patients call for help"),
  timeZone: line.describe("An IANA name such as America/Chicago, for deadlines and quiet hours"),
  message: paragraph.optional().describe("What the clinic tells its patients, on their page and in their letter"),
  address: paragraph.optional().describe("The return address of letters"),
  email: z.email().max(LIMITS.nameLength).optional().describe("Where replies to mail go"),
  departingProvider: line.describe("Who is leaving. Default: whom the roster names"),
  departureDate: z.iso.date().optional().describe("Their last day. New providers take over on the next"),
  records: paragraph.optional().describe("How a patient gets their records"),
  languages: z.array(languageSchema).max(50).optional().describe("The machine-translated languages that are on"),
  wording: z
    .record(languageSchema, z.record(z.string().max(60), paragraph))
    .optional()
    .describe("By language and name, the texts that replace the catalog's"),
  schedule: scheduleSchema.optional().describe("What is sent with nobody asking"),
});
export type ClinicDetails = z.infer<typeof clinicDetailsSchema>;
