/** How the panels of an ongoing campaign start, from what their rows say. */

import { counted, countsBy, type NewProvider, type ReadonlyCampaign, type Warning } from "@empanel/domain";
import type { Clinic, PanelListing } from "@empanel/intake";
import { withTraits } from "@empanel/intake";
import { momentOf } from "../ongoing/days.ts";
import { someOf } from "./warnings.ts";

export interface Zone {
  timeZone?: string;
}

/** One who has not begun has no places until their first day. */
export function openingOf(
  { standing = "open", places, isLimit, panelSize, isEnding, startsOn }: PanelListing,
  limit: number,
  clinic: Zone,
): Pick<NewProvider, "capacity" | "listed" | "planned"> {
  const capacity = startsOn ? 0 : limit;
  return {
    capacity,
    listed: {
      standing,
      capacity,
      places,
      isLimit,
      panelSize,
      isEnding: isEnding || undefined,
      startsOn: startsOn ?? undefined,
    },
    planned: startsOn ? [{ startsAt: momentOf({ clinic }, startsOn), capacity: limit }] : undefined,
  };
}

export function departureWarnings(ending: Pick<NewProvider, "id" | "name">[]): Warning[] {
  if (ending.length === 0) return [];
  const who = `${counted(ending.length, "provider")} (${someOf(ending.map(({ id, name }) => name ?? id))})`;
  return [
    {
      code: "departure-needed",
      message: `By the files, ${who} will leave or did, and still has patients. They keep those, and gain none.`,
      count: ending.length,
      remedy: "Start a departure for each, which asks their patients to choose.",
    },
  ];
}

/** It stands until a departure begins, or staff open the panel again. */
export const departuresNeeded = ({ life, providers }: ReadonlyCampaign): Warning[] =>
  departureWarnings(
    providers.filter(
      ({ listed, standing, holders }) =>
        life === "active" && listed.isEnding && standing === "closed" && holders.size > 0,
    ),
  );

/** The problem that a clinic's files leave: those who have no provider, and the places that are free today. */
export function withoutListed(clinic: Clinic): Clinic {
  const { instance, reasons, traits = [], panels, providerIds } = clinic;
  if (!panels && traits.every(({ providerId }) => providerId === undefined)) return clinic;
  const sizes = countsBy(traits, ({ providerId }) => providerId);
  const rows = [...clinic.patientIds.keys()].filter((row) => traits[row]?.providerId === undefined);
  const rowOf = new Map(rows.map((row, at) => [row, at]));
  const pairs: number[] = [];
  const rowStart = new Int32Array(rows.length + 1);
  for (const [at, row] of rows.entries()) {
    for (let pair = instance.rowStart[row]; pair < instance.rowStart[row + 1]; pair++) pairs.push(pair);
    rowStart[at + 1] = pairs.length;
  }
  const perRow = (values?: Float64Array): Float64Array | undefined =>
    values && Float64Array.from(rows, (row) => values[row]);
  const isOpen = (at: number): boolean => panels?.[at]?.standing !== "closed" && !panels?.[at]?.startsOn;
  const left: Clinic = {
    ...clinic,
    instance: {
      patients: rows.length,
      providers: instance.providers,
      capacity: instance.capacity.map((limit, at) =>
        isOpen(at) ? Math.max(0, limit - (sizes.get(providerIds[at]) ?? 0)) : 0,
      ),
      rowStart,
      provider: Int32Array.from(pairs, (pair) => instance.provider[pair]),
      quality: Float64Array.from(pairs, (pair) => instance.quality[pair]),
      responseRate: perRow(instance.responseRate),
      priority: perRow(instance.priority),
    },
    reasons: reasons && {
      miles: Float32Array.from(pairs, (pair) => reasons.miles[pair]),
      fit: Uint32Array.from(pairs, (pair) => reasons.fit[pair]),
      fits: reasons.fits,
    },
    patientIds: rows.map((row) => clinic.patientIds[row]),
    contacts: clinic.contacts && rows.flatMap((row) => clinic.contacts?.[row] ?? []),
    traits: undefined,
    excluded: clinic.excluded.flatMap(({ patient, reason }) =>
      rowOf.has(patient) ? { patient: rowOf.get(patient) as number, reason } : [],
    ),
  };
  return withTraits(
    left,
    rows.map((row) => traits[row] ?? {}),
  );
}
