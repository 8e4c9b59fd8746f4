import { countsBy, type Placement } from "@empanel/domain";

export interface Destination {
  providerId: string;
  patients: number;
}

/** How many go to each provider, the busiest first. */
export function destinationsOf(placements: Placement[]): Destination[] {
  const sizes = countsBy(placements, ({ providerId }) => providerId);
  return Array.from(sizes, ([providerId, patients]) => ({ providerId, patients })).sort(
    (a, b) => b.patients - a.patients,
  );
}
