/** A clinic as plain data. */
import { z } from "zod";

/** Something that probably makes the result wrong. */
export interface Warning {
  code: string;
  message: string;
  remedy?: string;
}

/** A pair that `quality` leaves out is never offered. */
export interface Clinic {
  providers: { id: string; capacity: number; name?: string; panelSize?: number }[];
  quality: { patientId: string; providerId: string; quality: number }[];
  patients?: {
    id: string;
    responseRate?: number;
    priority?: number;
    /** Patients who share it would like one provider. */
    householdId?: string;
    /** Where no provider suits a whole household, its children stay together. */
    isChild?: boolean;
    /** The adult of the same household who answers for this child. Everyone else answers alone. */
    guardianId?: string;
  }[];
  /** What `readRosters` found. A plan passes the warnings on, and lists those who are left out. */
  warnings?: Warning[];
  leftOut?: { patientId: string; reason: string }[];
  /** That of the scoring file. It counts unless the settings give another. */
  temperature?: number;
}

const [id, number] = [z.string(), z.number()];

/** Only the shape. Intake checks the values, and names the item. */
export const clinicSchema: z.ZodType<Clinic> = z.looseObject({
  providers: z.array(z.looseObject({ id, capacity: number, name: z.string().optional() })),
  quality: z.array(z.object({ patientId: id, providerId: id, quality: number })),
  patients: z.array(z.looseObject({ id, householdId: id.optional(), guardianId: id.optional() })).optional(),
  warnings: z.array(z.looseObject({ code: z.string(), message: z.string() })).optional(),
  leftOut: z.array(z.object({ patientId: id, reason: z.string() })).optional(),
  temperature: number.min(0).optional(),
});
