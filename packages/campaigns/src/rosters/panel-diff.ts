/**
 * What a later roster changes of the providers of an ongoing campaign. It is compared with what the last roster said, so
 * what staff have changed stands until the roster has something new to say. It releases nobody.
 */
import { isDeepStrictEqual } from "node:util";
import {
  absenceOf,
  type Listing,
  type NewProvider,
  NOBODY,
  patientWithId,
  providerWithId,
  type ReadonlyCampaign,
  type ReadonlyProvider,
  type Step,
} from "@empanel/domain";
import { type Clinic, type KnownProvider, limitOf, type PanelListing } from "@empanel/intake";
import { departureWarnings, openingOf } from "../creating/panels.ts";
import { providersOf } from "../creating/upload.ts";
import { someOf } from "../creating/warnings.ts";
import { dayAt, momentOf } from "../ongoing/days.ts";
import { awayFrom, knownProviders } from "../ongoing/rescoring.ts";
import { fieldChanges } from "./changes.ts";
import { isDeparting, type ProviderDiff, whatIsGiven } from "./provider-diff.ts";

export interface PanelDiff extends ProviderDiff {
  /** All providers as they will be, in the campaign's order. */
  after: KnownProvider[];
  /** Whether one joins, or has other facts. */
  needsPairing: boolean;
}

interface Sizes {
  /** By the record system where the file has the patient, and else by Empanel. Open places are counted beside these. */
  onRecord: number;
  /** Those who hold a place once the roster is in. */
  holding: number;
}

function sizesOf(campaign: ReadonlyCampaign, clinic: Clinic, withdrawn: Set<string>): (id: string) => Sizes {
  const sizes = new Map<string | undefined, Sizes>();
  const of = (id?: string): Sizes => sizes.get(id) ?? (sizes.set(id, { onRecord: 0, holding: 0 }).get(id) as Sizes);
  const told = new Set(clinic.reading?.columns.patients.departing_provider ? clinic.patientIds : []);
  for (const [row, id] of clinic.patientIds.entries()) {
    const [size, patient] = [of(clinic.traits?.[row].providerId), patientWithId(campaign, id)];
    if (!patient) size.holding++;
    if (!patient || (told.has(id) && patient.status !== "withdrawn")) size.onRecord++;
  }
  for (const patient of campaign.patients) {
    if (patient.status === "withdrawn" || withdrawn.has(patient.id)) continue;
    if (patient.match !== NOBODY) of(campaign.providers[patient.match].id).holding++;
    if (!told.has(patient.id)) of(campaign.providers[awayFrom(campaign, patient) ?? patient.match]?.id).onRecord++;
  }
  return of;
}

interface Limit {
  capacity: number;
  panelSize?: number;
  listed: Omit<Listing, "standing">;
  plans: Step[];
}

function limitAfter(
  campaign: ReadonlyCampaign,
  { id: providerId, capacity, panelSize, planned = [], listed: { standing: _, ...before } }: ReadonlyProvider,
  said: PanelListing,
  patients: number,
  nowMs: number,
): Limit {
  const toCome = (day?: string): string | undefined => (day && day > dayAt(campaign, nowMs) ? day : undefined);
  const [wasToStart, startsOn] = [
    toCome(before.startsOn),
    said.startsOn === undefined ? toCome(before.startsOn) : toCome(said.startsOn ?? undefined),
  ];
  const isNew = said.places !== undefined && said.places !== before.places;
  const now = limitOf(said, patients, panelSize);
  if (!isNew && startsOn === wasToStart) {
    // Patients whom only the provider's row had counted are listed now, and must not count twice.
    const found = capacity === before.capacity && !startsOn ? (panelSize ?? 0) - (now.unlisted ?? 0) : 0;
    return found > 0
      ? {
          capacity: capacity + found,
          panelSize: now.unlisted,
          listed: { ...before, capacity: capacity + found },
          plans: [],
        }
      : { capacity, panelSize, listed: before, plans: [] };
  }
  const first = planned.find(({ startsAt }) => wasToStart && startsAt === momentOf(campaign, wasToStart));
  const limit = isNew ? now.capacity : (first?.capacity ?? capacity);
  const plan = (startsAt: string, places: number | null): Step => ({
    type: "plan-capacity",
    providerId,
    startsAt,
    capacity: places,
  });
  const today = startsOn ? 0 : limit;
  return {
    capacity: today,
    panelSize: isNew ? now.unlisted : panelSize,
    listed: { capacity: today, places: said.places ?? before.places, startsOn },
    plans: [
      ...(first && startsOn !== wasToStart ? [plan(first.startsAt, null)] : []),
      ...(startsOn ? [plan(momentOf(campaign, startsOn), limit)] : []),
    ],
  };
}

/** What scoring knows of a provider, as a preview shows it. Their card has the rest. */
function shown(facts = "{}"): object {
  const { offices, plans, planAnswers, minAge, maxAge, specialties } = JSON.parse(facts);
  return { location: offices, insurance: plans, planAnswers, minAge, maxAge, specialties };
}

export function diffPanels(
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  withdrawn: Set<string>,
  nowMs: number,
): PanelDiff {
  const after = knownProviders(campaign);
  const diff: PanelDiff = { joining: [], changes: [], steps: [], warnings: [], notes: [], after, needsPairing: false };
  const sizeOf = sizesOf(campaign, clinic, withdrawn);
  const ending: Pick<NewProvider, "id" | "name">[] = [];
  const gone: string[] = [];
  const setRoom = (at: number, isOpen: boolean, capacity: number): void => {
    after[at].room = isOpen ? Math.max(0, capacity - sizeOf(after[at].id).holding) : 0;
  };
  for (const [at, { standing, capacity }] of campaign.providers.entries()) setRoom(at, standing === "open", capacity);

  for (const [row, given] of providersOf(clinic, campaign.clinic).entries()) {
    const { id: providerId } = given;
    const [provider, said] = [providerWithId(campaign, providerId), clinic.panels?.[row]];
    const { onRecord, holding } = sizeOf(providerId);
    if (!provider || (provider.isTentative && said)) {
      const limit = said && limitOf(said, onRecord);
      const joining = limit
        ? { ...given, panelSize: limit.unlisted || undefined, ...openingOf(said, limit.capacity, campaign.clinic) }
        : given;
      const at = campaign.providerIndex.get(providerId) ?? after.length;
      after[at] = { id: providerId, name: given.name, facts: given.facts, room: 0 };
      setRoom(at, said?.standing !== "closed", joining.capacity);
      diff.joining.push(joining);
      diff.needsPairing = true;
      if (said?.isEnding && holding > 0) ending.push(given);
      continue;
    }
    if (!said) continue;
    if (provider.standing === "gone") {
      if (said.standing === "open") gone.push(providerId);
      continue;
    }

    const at = campaign.providerIndex.get(providerId) as number;
    // An occasion holds the standing, so news of it waits for a roster that comes after.
    const isHeld = isDeparting(provider) || absenceOf(campaign, at) !== undefined;
    const told = isHeld ? provider.listed.standing : (said.standing ?? provider.listed.standing);
    const standing = told === provider.listed.standing ? provider.standing : told;
    const { capacity, panelSize, plans, ...limit } = limitAfter(campaign, provider, said, onRecord, nowMs);
    const listed = { ...whatIsGiven(limit.listed), standing: told } as Listing;
    const [name, facts] = [given.name ?? provider.name, given.facts ?? provider.facts];
    const details = { ...provider.details, ...whatIsGiven(given.details) } as NewProvider["details"];
    const changes = fieldChanges(
      {
        ...{ standing: provider.standing, capacity: provider.capacity, name: provider.name },
        ...{
          startsOn: plans.length > 0 ? provider.listed.startsOn : undefined,
          ...shown(provider.facts),
          ...provider.details,
        },
      },
      {
        standing,
        capacity,
        name,
        startsOn: plans.length > 0 ? listed.startsOn : undefined,
        ...shown(facts),
        ...details,
      },
    );
    for (const change of changes) diff.changes.push({ providerId, ...change });
    if (standing !== provider.standing) diff.steps.push({ type: "set-standing", providerId, standing: told });
    if (capacity !== provider.capacity) diff.steps.push({ type: "set-capacity", providerId, capacity, release: false });
    diff.steps.push(...plans);
    if (changes.length > 0 || facts !== provider.facts || !isDeepStrictEqual(listed, whatIsGiven(provider.listed)))
      diff.steps.push({ type: "update-provider", providerId, name, details, listed, facts, panelSize });
    diff.needsPairing ||= facts !== provider.facts;
    Object.assign(after[at], { name, facts });
    setRoom(at, standing === "open", capacity);
    if (said.isEnding && holding > 0 && !isHeld) ending.push({ id: providerId, name });
  }
  diff.warnings = departureWarnings(ending);
  if (gone.length > 0)
    diff.notes.push(`The files still list providers who have left (${someOf(gone)}). No roster takes that back.`);
  return diff;
}
