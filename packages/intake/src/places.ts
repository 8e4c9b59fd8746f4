import { count, type Reading } from "./problems.ts";
import type { Provider } from "./rosters/providers.ts";

const DEFAULT_CAPACITY = 1;

/** The places of each provider: none where the panel is closed, and the stand-in where no file gives a number. */
export function placesOf(
  providers: Pick<Provider, "capacity" | "isOpen">[],
  standIn: number | undefined,
  closesPanels: boolean,
  reading: Reading,
): number[] {
  const isClosed = ({ isOpen }: Pick<Provider, "isOpen">): boolean => closesPanels && !isOpen;
  const closed = providers.filter(isClosed).length;
  const missing = providers.filter((one) => !isClosed(one) && one.capacity === undefined).length;
  const places = standIn ?? DEFAULT_CAPACITY;
  if (closed > 0) reading.notes.push(`The panel is closed for ${count(closed, "provider")}, who will get no patients.`);
  if (missing > 0 && standIn === undefined) {
    reading.warnings.push({
      code: "no-capacity",
      message: `No capacity is given for ${count(missing, "provider")}, so each has ${count(places, "place")}.`,
      count: missing,
      remedy: "Add a capacity column that says how many new patients each provider can take.",
    });
  }
  if (missing > 0) {
    const source = standIn === undefined ? "the default; --capacity N changes that" : "from --capacity";
    reading.notes.push(
      `No capacity is given for ${count(missing, "provider")}, so each has ${count(places, "place")} (${source}).`,
    );
  } else if (standIn !== undefined)
    reading.notes.push("--capacity was not needed, since every provider has a capacity.");
  return providers.map((one) => (isClosed(one) ? 0 : (one.capacity ?? places)));
}
