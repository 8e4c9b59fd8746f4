import { counted } from "@empanel/domain";
import { loadZips, type Point } from "../cells/zips.ts";
import type { Reading } from "../problems.ts";
import type { Site } from "../rosters/cells.ts";
import type { Layout } from "../rosters/layout.ts";
import type { Patient } from "../rosters/patients/patient.ts";
import type { Provider } from "../rosters/providers/provider.ts";
import { type Origin, tallyOf, warningOf } from "../warnings.ts";

const FEWEST_CODES_TO_JUDGE = 4;
const NEAR_DEGREES = 2;
const EARTH_RADIUS_MILES = 3958.8;

/** Gives coordinates to the sites that have only a ZIP code, and warns of postal codes that give none. */
export async function locate(
  patients: Patient[],
  providers: Provider[],
  layouts: Layout<string>[],
  reading: Reading,
): Promise<void> {
  const saysWhere = layouts.some(
    ({ header, columns }) => columns.country || columns.state || header.some((name) => /zip/i.test(name)),
  );
  const strays = await placeZips(
    [...patients.map(({ site }) => site), ...providers.flatMap(({ offices }) => offices)],
    saysWhere,
    reading,
  );
  for (const [who, people] of Object.entries({
    patient: patients.filter(({ site }) => strays.has(site)),
    provider: providers.filter(({ offices }) => offices.some((site) => strays.has(site))),
  })) {
    const message = `The coordinates of ${counted(people.length, who)} lie far from their own ZIP code, which counts in their place.`;
    reading.warnings.push(
      ...warningOf(
        tallyOf<Origin>(people),
        "wrong-coordinates",
        message,
        "Check whether latitude and longitude are swapped.",
      ),
    );
  }
  const isLost = ({ point, zip, isLost }: Site): boolean => !point && (isLost || zip !== undefined);
  const lost = {
    patient: tallyOf(patients.filter(({ site }) => isLost(site))),
    provider: tallyOf(providers.filter(({ offices, barred }) => !barred && offices.every(isLost))),
  };
  for (const [who, tally] of Object.entries(lost)) {
    const message = `The postal code of ${counted(tally.count, who)} gives no location, so distance does not count for them. Only US ZIP codes give one.`;
    const remedy =
      "If they are ZIP codes, correct them and call the column zip. Or add the columns latitude and longitude, which work in any country.";
    reading.warnings.push(...warningOf(tally, "no-location", message, remedy));
  }
}

/** Gives the sites whose own coordinates it has replaced. */
async function placeZips(sites: Site[], saysWhere: boolean, reading: Reading): Promise<Set<Site>> {
  const strays = new Set<Site>();
  if (!sites.some(({ zip }) => zip)) return strays;
  const centroidOf = await loadZips();
  // Nearly all the ZIP codes of a real roster have a centroid, and of another country's codes about a third.
  const codes = saysWhere ? [] : [...new Set(sites.flatMap(({ zip }) => zip ?? []))];
  const exact = codes.map(centroidOf).filter((centroid) => centroid && !centroid.isRough);
  if (codes.length >= FEWEST_CODES_TO_JUDGE && exact.length * 2 < codes.length) return strays;
  let rough = 0;
  for (const site of sites) {
    const centroid = site.zip ? centroidOf(site.zip) : undefined;
    if (site.point && centroid && isMirrored(site.point, centroid)) strays.add(site);
    if (!site.point || strays.has(site)) site.point = centroid;
    if (centroid?.isRough) rough++;
  }
  if (rough > 0)
    reading.notes.push(
      `${counted(rough, "ZIP code")} with no centroid, such as of post office boxes, went by the first three digits.`,
    );
  return strays;
}

/** Whether a point is near a centroid only once its axes are swapped or a sign is changed. Another country's is not. */
function isMirrored({ latitude, longitude }: Point, centroid: Point): boolean {
  const isNear = (north: number, east: number): boolean =>
    Math.abs(north - centroid.latitude) < NEAR_DEGREES && Math.abs(east - centroid.longitude) < NEAR_DEGREES;
  const [small, large] = [Math.abs(latitude), Math.abs(longitude)].sort((a, b) => a - b);
  return !isNear(latitude, longitude) && isNear(small, -large);
}

/** Fills `miles` with the great-circle distance to each provider's nearest office, or NaN where none is known. */
export function distanceMeter(providers: Provider[]): (from: Point | undefined, miles: Float64Array) => void {
  const points = providers.map(({ offices }) => offices.flatMap(({ point }) => point ?? []));
  const offices = Float64Array.from(points.flat().flatMap(onUnitSphere));
  const officeCount = Int32Array.from(points, (own) => own.length);
  return (from, miles) => {
    if (from) measure(Float64Array.from(onUnitSphere(from)), offices, officeCount, miles);
    else miles.fill(Number.NaN);
  };
}

function measure(from: Float64Array, offices: Float64Array, officeCount: Int32Array, miles: Float64Array): void {
  for (let provider = 0, at = 0; provider < miles.length; provider++) {
    let nearest = Infinity;
    for (const end = at + 3 * officeCount[provider]; at < end; at += 3) {
      const dx = offices[at] - from[0];
      const dy = offices[at + 1] - from[1];
      const dz = offices[at + 2] - from[2];
      const squared = dx * dx + dy * dy + dz * dz;
      if (squared < nearest) nearest = squared;
    }
    miles[provider] = nearest === Infinity ? Number.NaN : EARTH_RADIUS_MILES * arcOf(nearest);
  }
}

/** The arc over a chord, from the chord's square. Up to 400 miles the series is within two feet, and much quicker. */
function arcOf(squared: number): number {
  const chord = Math.sqrt(squared);
  return squared < 0.01 ? chord * (1 + squared / 24) : 2 * Math.asin(Math.min(1, chord / 2));
}

function onUnitSphere({ latitude, longitude }: Point): number[] {
  const [north, east] = [(latitude * Math.PI) / 180, (longitude * Math.PI) / 180];
  return [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
}
