import { providersOf, traitsOf } from "@empanel/campaigns";
import { LIMITS, wholeBetween } from "@empanel/domain";
import { readClinic } from "@empanel/intake";
import { z } from "zod";
import { checked, withFieldNames } from "./arguments.ts";
import type { Clinic, Warning } from "./clinic.ts";

/** A path, or a file's content with the name that messages give it. */
export type File = string | { name: string; bytes: Uint8Array };

/** Both rosters, or else `quality`. Each field is the command's option of the same name. */
export interface Files {
  patients?: File;
  providers?: File;
  quality?: File;
  scoring?: File;
  departing?: string[];
  capacity?: number;
  /** The day on which ages are counted, as YYYY-MM-DD. Default: today. */
  asOf?: string;
  dateOrder?: "mdy" | "dmy";
  decimal?: "point" | "comma";
  encoding?: string;
}

export const fileSchema: z.ZodType<File> = z.union(
  [z.string(), z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) })],
  {
    error: ({ input }) => (input === undefined ? "is missing" : "must be a path, or {name, bytes}"),
  },
);

export const filesShape = {
  patients: fileSchema.optional(),
  providers: fileSchema.optional(),
  quality: fileSchema.optional(),
  scoring: fileSchema.optional(),
  departing: z.array(z.string()).optional(),
  capacity: wholeBetween(0, LIMITS.capacity).optional(),
  asOf: z.iso.date("must be YYYY-MM-DD").default(() => new Date().toISOString().slice(0, 10)),
  dateOrder: z.enum(["mdy", "dmy"], "must be mdy or dmy").optional(),
  decimal: z.enum(["point", "comma"], "must be point or comma").optional(),
  encoding: z.string().optional(),
};

const filesSchema = z
  .strictObject(filesShape)
  .refine(
    ({ quality, patients, providers }) => quality || (patients && providers),
    "needs patients and providers, or quality",
  );

/** Reads and scores a clinic's files, as the command does. The result is a clinic for `plan` and `simulate`. */
export async function readRosters(files: Files): Promise<Clinic & { warnings: Warning[]; notes: string[] }> {
  const { asOf, ...given } = checked("files", filesSchema, files);
  const read = await readClinic({ ...given, today: asOf }).catch(withFieldNames);
  const { instance, patientIds, providerIds, warnings, notes, leftOut } = read;
  const quality: Clinic["quality"] = [];
  for (const [patient, patientId] of patientIds.entries())
    for (let pair = instance.rowStart[patient]; pair < instance.rowStart[patient + 1]; pair++)
      quality.push({ patientId, providerId: providerIds[instance.provider[pair]], quality: instance.quality[pair] });
  return {
    providers: providersOf(read).map(({ id, capacity, name, panelSize }) => ({ id, capacity, name, panelSize })),
    patients: patientIds.map((_, patient) => {
      const { id, responseRate, priority, householdId, isChild, guardianId } = traitsOf(read, patient);
      return { id, responseRate, priority, householdId, isChild, guardianId };
    }),
    quality,
    warnings,
    notes,
    leftOut,
    temperature: read.reading?.scoring.temperature,
  };
}
