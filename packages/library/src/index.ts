/** The package's library. All that is exported here is kept working in every later release, so it is little. */

import { clinicShortfalls, PAPERS_MODEL, shortfallWarnings, withoutMenu } from "@empanel/campaigns";
import { type PlanSettings, planSettingsSchema } from "@empanel/domain";
import { clinicFromPairs } from "@empanel/intake";
import { type Forecast, forecast, plan as planInstance } from "@empanel/matching";

export {
  addressedResponseSchema as responseSchema,
  cloudEventSchema as eventSchema,
  eventSchemas,
} from "@empanel/domain";
export type { Forecast };

/** The build puts the worker beside every chunk of the bundle. */
const MATCHING_WORKER = new URL("matching-worker.js", import.meta.url);

/** Any setting may be left out. */
export type Settings = Partial<PlanSettings>;

/** A pair that `quality` leaves out is never offered. */
export interface Clinic {
  providers: { id: string; capacity: number; panelSize?: number }[];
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
}

export interface Menu {
  patientId: string;
  /** Rank 1 first. */
  providerIds: string[];
}

export interface Plan {
  /** What probably makes the result wrong. With `placeEveryone`, who cannot be placed. */
  warnings: { code: string; message: string }[];
  /** One for every patient. With `liveMenus`, those at the opening. */
  menus: Menu[];
  forecast: Forecast;
  withoutMenu: { patientId: string; reason: string }[];
  notes: string[];
}

function checkSettings(settings: Settings): PlanSettings {
  const result = planSettingsSchema.strict().safeParse(settings);
  if (result.success) return result.data;
  throw new RangeError(result.error.issues.map(({ path, message }) => [...path, message].join(" ")).join("; "));
}

/** Chooses menus, and forecasts how they will do. */
export async function plan(clinic: Clinic, settings: Settings = {}): Promise<Plan> {
  const read = clinicFromPairs(clinic);
  const planned = await planInstance(read.instance, checkSettings(settings), { workerFile: MATCHING_WORKER });
  const shortfalls = settings.placeEveryone ? await clinicShortfalls(read) : [];
  return {
    warnings: [...read.warnings, ...shortfallWarnings(shortfalls)],
    menus: planned.menus.map((menu, patient) => ({
      patientId: read.patientIds[patient],
      providerIds: menu.map((provider) => read.providerIds[provider]),
    })),
    forecast: planned.forecast,
    withoutMenu: withoutMenu(read, planned.menus),
    notes: [...planned.notes, ...(settings.placeEveryone || settings.liveMenus ? [] : [PAPERS_MODEL])],
  };
}

/** Forecasts any menus. A patient who has none in `menus` is offered nothing. */
export async function simulate(clinic: Clinic, menus: Menu[], settings: Settings = {}): Promise<Forecast> {
  const { instance, patientIds, providerIds } = clinicFromPairs(clinic);
  const positionIn = (ids: string[], kind: string): ((id: string) => number) => {
    const positions = new Map(ids.map((id, position) => [id, position]));
    return (id) => {
      const position = positions.get(id);
      if (position === undefined) throw new RangeError(`A menu names the unknown ${kind} ${id}`);
      return position;
    };
  };
  const [patientOf, providerOf] = [positionIn(patientIds, "patient"), positionIn(providerIds, "provider")];
  const offered = patientIds.map((): number[] => []);
  for (const menu of menus) offered[patientOf(menu.patientId)] = menu.providerIds.map(providerOf);
  return forecast(instance, offered, checkSettings(settings), { workerFile: MATCHING_WORKER });
}
