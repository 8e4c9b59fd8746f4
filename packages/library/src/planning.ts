import { clinicShortfalls, PAPERS_MODEL, shortfallWarnings, withoutMenu } from "@empanel/campaigns";
import { type PlanSettings, planSettingsSchema } from "@empanel/domain";
import { clinicFromPairs } from "@empanel/intake";
import { type Forecast, findPair, forecast, plan as planInstance } from "@empanel/matching";
import { z } from "zod";
import { checked } from "./arguments.ts";
import { type Clinic, clinicSchema, type Warning } from "./clinic.ts";

/** The build puts the worker beside every chunk of the bundle. */
const MATCHING_WORKER = new URL("matching-worker.js", import.meta.url);

/** Any setting may be left out. */
export type Settings = Partial<PlanSettings>;

export interface Menu {
  patientId: string;
  /** Rank 1 first. */
  providerIds: string[];
}

export interface Plan {
  /** What probably makes the result wrong. With `placeEveryone`, who cannot be placed. */
  warnings: Warning[];
  /** One for every patient. With `liveMenus`, those at the opening. */
  menus: Menu[];
  forecast: Forecast;
  withoutMenu: { patientId: string; reason: string }[];
  notes: string[];
}

const menusSchema = z.array(z.object({ patientId: z.string(), providerIds: z.array(z.string()) }));

function checkSettings(settings: Settings, { temperature = 0 }: Clinic): PlanSettings {
  const given = checked("settings", planSettingsSchema.strict(), settings);
  return { ...given, temperature: settings.temperature ?? temperature };
}

/** Chooses menus, and forecasts how they will do. */
export async function plan(clinic: Clinic, settings: Settings = {}): Promise<Plan> {
  const read = clinicFromPairs(checked("clinic", clinicSchema, clinic));
  const planned = await planInstance(read.instance, checkSettings(settings, clinic), { workerFile: MATCHING_WORKER });
  const shortfalls = settings.placeEveryone ? await clinicShortfalls(read) : [];
  return {
    warnings: [...(clinic.warnings ?? read.warnings), ...shortfallWarnings(shortfalls)],
    menus: planned.menus.map((menu, patient) => ({
      patientId: read.patientIds[patient],
      providerIds: menu.map((provider) => read.providerIds[provider]),
    })),
    forecast: planned.forecast,
    withoutMenu: [...withoutMenu(read, planned.menus), ...(clinic.leftOut ?? [])],
    notes: [...planned.notes, ...(settings.placeEveryone || settings.liveMenus ? [] : [PAPERS_MODEL])],
  };
}

/** Forecasts any menus. A patient who has none in `menus` is offered nothing. */
export async function simulate(clinic: Clinic, menus: Menu[], settings: Settings = {}): Promise<Forecast> {
  const { instance, patientIds, providerIds } = clinicFromPairs(checked("clinic", clinicSchema, clinic));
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
  for (const { patientId, providerIds: ids } of checked("menus", menusSchema, menus)) {
    const patient = patientOf(patientId);
    if (offered[patient].length > 0) throw new RangeError(`menus has two menus for the patient ${patientId}`);
    const unrated = ids.find((id) => findPair(instance, patient, providerOf(id)) < 0);
    if (unrated !== undefined)
      throw new RangeError(`The menu of ${patientId} has ${unrated}, and clinic.quality has no such pair`);
    offered[patient] = ids.map(providerOf);
  }
  return forecast(instance, offered, checkSettings(settings, clinic), { workerFile: MATCHING_WORKER });
}
