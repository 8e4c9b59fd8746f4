import { planSettingsSchema } from "@empanel/domain";
import { type Clinic, clinicFromPairs, type LogRow, LogRows } from "@empanel/intake";
import type { Instance, Menus, PlanSettings } from "@empanel/matching";
import { type History, scheduleOf } from "../src/index.ts";

export function settings(given: Partial<PlanSettings> = {}): PlanSettings {
  return planSettingsSchema.parse({ effort: 0.05, ...given });
}

/** Patients P0, P1, … and providers D0, D1, … */
export function named(instance: Instance): Clinic {
  return {
    instance,
    patientIds: Array.from({ length: instance.patients }, (_, patient) => `P${patient}`),
    providerIds: Array.from({ length: instance.providers }, (_, provider) => `D${provider}`),
    providerNames: Array(instance.providers).fill(""),
    excluded: [],
    leftOut: [],
    patientColumns: {},
    notes: [],
    warnings: [],
  };
}

/** One place for each provider. */
export function clinicWith(quality: number[][]): Clinic {
  return clinicFromPairs({
    providers: quality[0].map((_, provider) => ({ id: `D${provider}`, capacity: 1 })),
    quality: quality.flatMap((row, patient) =>
      row.map((value, provider) => ({ patientId: `P${patient}`, providerId: `D${provider}`, quality: value })),
    ),
  });
}

type Unnumbered<Row> = Row extends unknown ? Omit<Row, "row"> : never;

/** Numbers the rows from 2, as under a header. */
export function historyOf(clinic: Clinic, menus: Menus | undefined, log: Unnumbered<LogRow>[]): History {
  const rows = new LogRows(log.map((row, position) => ({ ...row, row: position + 2 })));
  return { clinic, menus, rows, schedule: scheduleOf(rows) };
}
