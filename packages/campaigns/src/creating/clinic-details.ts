/** The clinic's details as they are checked on the way in. The log takes them as they come. */
import { clinicDetailsSchema, languageSchema, scheduleSchema } from "@empanel/domain";
import { textsSchema } from "@empanel/words";
import { z } from "zod";
import { act } from "../client/act.ts";
import type { Client } from "../client/client.ts";
import { task } from "../client/task.ts";

/** They go into one event, beside the rest of a campaign's definition. */
const MOST_BYTES = 200_000;

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

const { shape } = clinicDetailsSchema;

export const timeZoneSchema = shape.timeZone
  .unwrap()
  .refine(isTimeZone, "must be an IANA name such as America/Chicago");

export const givenClinicSchema = z
  .strictObject({
    ...shape,
    // YAML reads 5550100 as a number.
    phone: z.union([shape.phone.unwrap(), z.int().transform(String)]).optional(),
    timeZone: timeZoneSchema.optional(),
    wording: z.record(languageSchema, textsSchema).optional(),
    schedule: scheduleSchema.strict().optional(),
  })
  .refine((clinic) => Buffer.byteLength(JSON.stringify(clinic)) <= MOST_BYTES, `must be at most ${MOST_BYTES} bytes`);

/** Details that name no time zone keep the one that is known, since messages wait without one. */
export const setClinic = task({
  name: "set-clinic",
  role: "coordinator",
  input: z.object({ clinic: givenClinicSchema }),
  run: (client: Client, { id, clinic: { timeZone } }, { clinic }) =>
    act(client, id, { type: "set-clinic", clinic: { ...clinic, timeZone: clinic.timeZone ?? timeZone } }, client.key),
});
