import { counted } from "@empanel/domain";
import type { Reading } from "../../problems.ts";
import type { Clinic } from "../../types.ts";
import { tallyOf, warningOf } from "../../warnings.ts";
import type { Survey } from "../survey.ts";
import { saysOpenPlaces } from "./fields.ts";
import type { Provider } from "./provider.ts";
import type { ProviderRoster } from "./roster.ts";

export const DEFAULT_CAPACITY = 1;

type Taker = Pick<Provider, "capacity" | "isOpen" | "barred"> & Partial<Pick<Provider, "isRounded" | "file" | "row">>;

/** The places of each provider: none where the panel is closed, and the stand-in where no file gives a number. */
export function placesOf(
  providers: Taker[],
  standIn: number | undefined,
  closesPanels: boolean,
  reading: Reading,
): number[] {
  const takesNobody = ({ isOpen, barred }: Taker): boolean => barred !== undefined || (closesPanels && !isOpen);
  const closed = providers.filter((one) => takesNobody(one) && !one.barred).length;
  const rounded = providers.filter(({ isRounded }) => isRounded).length;
  const missing = providers.filter((one) => !takesNobody(one) && one.capacity === undefined);
  const places = standIn ?? DEFAULT_CAPACITY;
  const { notes } = reading;
  if (closed > 0)
    notes.push(
      `The panel is closed for ${counted(closed, "provider")}, who will get no patients until they are given places.`,
    );
  if (rounded > 0)
    notes.push(`The capacity of ${counted(rounded, "provider")} was rounded down to a whole number, or up to 0.`);
  const gap = `No capacity is given for ${counted(missing.length, "provider")}, so each has ${counted(places, "place")}`;
  if (standIn !== undefined)
    notes.push(
      missing.length > 0
        ? `${gap} (from --capacity).`
        : "--capacity was not needed, since every provider has a capacity.",
    );
  else if (missing.length > 0) {
    const inFile = missing.flatMap(({ file, row }) => (file && row ? { file, row } : []));
    const remedy =
      "Add a capacity column that says how many new patients each provider can take, or give one capacity for all.";
    reading.warnings.push({
      code: "no-capacity",
      message: `${gap}.`,
      count: missing.length,
      ...examplesOf(inFile),
      remedy,
    });
    notes.push(`${gap} (the default; --capacity N changes that).`);
  }
  return providers.map((one) => (takesNobody(one) ? 0 : (one.capacity ?? places)));
}

export function listingOf(
  { isLeaving, isAbsent, isOpen, barred, capacity, writtenBack }: Provider,
  { scoring: { rules }, layouts }: Survey,
): NonNullable<Clinic["providerListings"]>[number] {
  if (isLeaving && rules.departing_provider) return { standing: "leaving" };
  if (isAbsent || barred === "not primary care" || (!isOpen && rules.open_panel)) return { standing: "closed" };
  const countsWhatIsLeft = layouts.providers.some(
    ({ header, columns }) => columns.panel_limit || columns.capacity?.some((at) => saysOpenPlaces(header[at])),
  );
  return { standing: "open", capacity, writtenBack: countsWhatIsLeft ? (writtenBack ?? 0) : undefined };
}

function examplesOf(origins: { file: string; row: number }[]): { file?: string; rows?: number[] } {
  const { file, rows } = tallyOf(origins);
  return file ? { file, rows } : {};
}

/** A column that only says `capacity` may count the whole panel, and not the places that are open. */
export function checkCapacities({ providers, layouts }: ProviderRoster, reading: Reading): void {
  const isVague = layouts.some(({ header, columns }) => columns.capacity?.some((at) => !saysOpenPlaces(header[at])));
  const both = providers.filter(({ capacity, panelSize }) => capacity && panelSize);
  const atLimit = both.filter(({ capacity = 0, panelSize = 0 }) => capacity >= panelSize);
  if (!isVague || atLimit.length * 2 <= both.length) return;
  reading.warnings.push(
    ...warningOf(
      tallyOf(atLimit),
      "capacity-is-limit",
      `The capacity of ${counted(atLimit.length, "provider")} is at least their panel size, so it looks like a limit on the whole panel. It was read as places for new patients.`,
      "If it is a limit, call the column panel_limit, and the panel size will be taken from it. If not, call it open_places.",
    ),
  );
}
