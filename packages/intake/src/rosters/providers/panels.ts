/** The providers of an ongoing campaign: the limit of each panel, and whether and from when it gains patients. */
import { counted, countsBy, LIMITS } from "@empanel/domain";
import { listed, type Reading } from "../../problems.ts";
import type { PanelListing } from "../../types.ts";
import { tallyOf, warningOf } from "../../warnings.ts";
import type { Patient } from "../patients/patient.ts";
import type { Survey } from "../survey.ts";
import { type ProviderField, saysOpenPlaces } from "./fields.ts";
import { DEFAULT_CAPACITY, placesOf } from "./places.ts";
import type { Provider } from "./provider.ts";

const SAY_STANDING: ProviderField[] = ["accepting", "closed", "status", "inactive", "leaving", "end_date"];
/** A smaller panel may well be meant to double. */
const GROWN_PANEL = 50;
/** A limit may be this far below a panel that is too full. */
const LIMIT_SHARE = 0.7;

export interface Panel {
  /** Absent for a provider who is not in the file. */
  listing?: PanelListing;
  capacity: number;
  unlisted?: number;
  /** The places that are free today. */
  room: number;
}

/** Patients whom only the provider's row counts take up part of the limit, and are no part of the campaign's capacity. */
export function limitOf(
  { places = 0, isLimit, panelSize }: PanelListing,
  patients: number,
  unlisted = panelSize === undefined ? undefined : Math.max(0, panelSize - patients),
): { capacity: number; unlisted?: number } {
  const capacity = isLimit ? Math.max(0, places - (unlisted ?? 0)) : Math.min(LIMITS.capacity, patients + places);
  return { capacity, unlisted };
}

function listingOf(provider: Provider, isNew: boolean, { input, scoring, layouts }: Survey): PanelListing {
  const { isOpen, isLeaving, barred, panelLimit, capacity, panelSize, startsOn } = provider;
  const isClosed = isLeaving || barred !== undefined || (!isOpen && scoring.rules.open_panel);
  const has = (fields: ProviderField[]): boolean =>
    layouts.providers.some(({ columns }) => fields.some((field) => columns[field]));
  const standIn = isNew && !isClosed ? (input.capacity ?? DEFAULT_CAPACITY) : undefined;
  return {
    standing: isClosed ? "closed" : isNew || has(SAY_STANDING) ? "open" : undefined,
    places: panelLimit ?? capacity ?? standIn,
    isLimit: panelLimit !== undefined,
    panelSize,
    startsOn: startsOn ?? (has(["start_date"]) ? null : undefined),
    isEnding: isLeaving || barred === "absent",
  };
}

export function panelsOf(patients: Patient[], providers: Provider[], survey: Survey, reading: Reading): Panel[] {
  const { input, layouts } = survey;
  const known = new Map(input.known?.providers?.map((one) => [one.id, one]));
  const sizes = countsBy(patients, ({ providerId }) => providerId);
  const sizeOf = ({ id }: Provider): number => sizes.get(id) ?? 0;
  const panels = providers.map((provider): Panel => {
    const before = known.get(provider.id);
    if (provider.isKnownOnly && before) return { capacity: 0, room: before.room };
    const listing = listingOf(provider, !before, survey);
    const { capacity, unlisted } = limitOf(listing, sizeOf(provider));
    const room = listing.standing === "closed" || listing.startsOn ? 0 : Math.max(0, capacity - sizeOf(provider));
    return { listing, capacity, unlisted, room: before?.room ?? room };
  });

  const joining = providers.filter(({ id }, at) => !known.has(id) && panels[at].listing?.standing === "open");
  if (joining.length > 0 && !input.quality) placesOf(joining, input.capacity, false, reading);
  const note = (some: Provider[], what: string, say = (_: Provider): string => ""): void => {
    if (some.length > 0)
      reading.notes.push(`${what}: ${listed(some.map((one) => `${one.name ?? one.id}${say(one)}`))}.`);
  };
  note(
    providers.filter(({ barred }, at) => !barred && panels[at].listing?.standing === "closed"),
    "Closed to new patients, and keeping those whom they have",
  );
  note(
    providers.filter(({ startsOn }) => startsOn),
    "Offered from a later day",
    ({ startsOn }) => ` (${startsOn})`,
  );
  const unlisted = panels.reduce((sum, panel) => sum + (panel.unlisted ?? 0), 0);
  if (unlisted > 0 && !input.known)
    reading.notes.push(
      `The panel sizes count ${counted(unlisted, "patient")} more than the patient roster lists. They take up places, so each limit here is for the others.`,
    );

  const isVague = layouts.providers.some(({ header, columns }) =>
    columns.capacity?.some((at) => !saysOpenPlaces(header[at])),
  );
  const whole = (one: Provider): number => Math.max(sizeOf(one), one.panelSize ?? 0, known.get(one.id)?.patients ?? 0);
  const grown = providers.filter((one) => one.capacity && one.panelLimit === undefined && whole(one) >= GROWN_PANEL);
  const large = grown.filter((one) => (one.capacity ?? 0) >= LIMIT_SHARE * whole(one));
  if (isVague && large.length * 2 > grown.length)
    reading.warnings.push(
      ...warningOf(
        tallyOf(large),
        "capacity-or-limit",
        `The capacity of ${counted(large.length, "provider")} is about as large as their panel, so it looks like its limit. It was read as places beside the patients whom they have.`,
        "If it is a limit, call the column panel_limit. If not, call it open_places.",
      ),
    );
  return panels;
}
