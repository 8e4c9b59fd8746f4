/**
 * What a later roster changes of the providers of an ongoing campaign. It is compared with what the last roster said, so
 * what staff have changed stands until the roster has something new to say. It releases nobody.
 */

import { isDeepStrictEqual } from "node:util";
import {
  absenceOf,
  dayAt,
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
import { momentOf } from "../ongoing/days.ts";
import { awayFrom, knownProviders } from "../ongoing/rescoring.ts";
import { type FieldChange, fieldChanges } from "./changes.ts";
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
  /** For one who has not begun: the steps that plan their first day, and what those change. */
  plans: Step[];
  changes: FieldChange[];
}

function limitAfter(
  campaign: ReadonlyCampaign,
  { id: providerId, capacity, panelSize, planned = [], listed: { standing: _, ...before } }: ReadonlyProvider,
  said: PanelListing,
  patients: number,
  nowMs: number,
): Limit {
  const toCome = (day?: string | null): string | undefined => (day && day > dayAt(campaign, nowMs) ? day : undefined);
  const wasToStart = toCome(before.startsOn);
  const startsOn = said.startsOn === undefined ? wasToStart : toCome(said.startsOn);
  const isNew = said.places !== undefined && (said.places !== before.places || said.isLimit !== before.isLimit);
  const now = limitOf(said, patients, panelSize);
  if (!isNew && startsOn === wasToStart) {
    const same = { capacity, panelSize, listed: before, plans: [], changes: [] };
    // Patients whom only the provider's row had counted are listed now, and must not count twice.
    const raised = capacity + (panelSize ?? 0) - (now.unlisted ?? 0);
    return raised > capacity && capacity === before.capacity && !startsOn
      ? { ...same, capacity: raised, panelSize: now.unlisted, listed: { ...before, capacity: raised } }
      : same;
  }
  const first = planned.find(({ startsAt }) => wasToStart && startsAt === momentOf(campaign, wasToStart));
  const limit = isNew ? now.capacity : (first?.capacity ?? capacity);
  const step = { type: "plan-capacity", providerId } as const;
  const today = startsOn ? 0 : limit;
  return {
    capacity: today,
    panelSize: isNew ? now.unlisted : panelSize,
    listed: { ...before, ...(isNew && { places: said.places, isLimit: said.isLimit }), capacity: today, startsOn },
    plans: [
      ...(first && startsOn !== wasToStart ? [{ ...step, startsAt: first.startsAt, capacity: null }] : []),
      ...(startsOn ? [{ ...step, startsAt: momentOf(campaign, startsOn), capacity: limit }] : []),
    ],
    changes: fieldChanges<object>(
      { startsOn: wasToStart, plannedCapacity: first?.capacity },
      { startsOn, plannedCapacity: startsOn && limit },
    ),
  };
}

/** A provider as a preview compares them. */
function shown({ standing, capacity, name, details, facts = "{}" }: Shown): object {
  const { offices, plans, planAnswers, minAge, maxAge, specialties } = JSON.parse(facts);
  return {
    standing,
    capacity,
    name,
    location: offices,
    insurance: plans,
    planAnswers,
    minAge,
    maxAge,
    specialties,
    ...details,
  };
}

type Shown = Pick<ReadonlyProvider, "standing" | "capacity" | "name" | "details" | "facts">;

/** The provider as they will be, with what the preview says of that and the steps that lead there. */
function changeOf(
  campaign: ReadonlyCampaign,
  provider: ReadonlyProvider,
  given: NewProvider,
  said: PanelListing,
  { patients, isHeld, nowMs }: { patients: number; isHeld: boolean; nowMs: number },
): { now: Shown; changes: FieldChange[]; steps: Step[] } {
  const { id: providerId } = provider;
  const told = isHeld ? provider.listed.standing : (said.standing ?? provider.listed.standing);
  const standing = told === provider.listed.standing ? provider.standing : told;
  const { capacity, panelSize, plans, ...limit } = limitAfter(campaign, provider, said, patients, nowMs);
  const isEnding = (isHeld || !said.standing ? provider.listed.isEnding : said.isEnding) || undefined;
  const listed = whatIsGiven({ ...limit.listed, standing: told, isEnding }) as Listing;
  const [name, facts] = [given.name ?? provider.name, given.facts ?? provider.facts];
  const details = { ...provider.details, ...whatIsGiven(given.details) } as NewProvider["details"];
  const now = { standing, capacity, name, details, facts };
  const changes = [...fieldChanges(shown(provider), shown(now)), ...limit.changes];
  const steps: Step[] = [];
  if (standing !== provider.standing) steps.push({ type: "set-standing", providerId, standing: told });
  if (capacity !== provider.capacity) steps.push({ type: "set-capacity", providerId, capacity, release: false });
  if (changes.length > 0 || facts !== provider.facts || !isDeepStrictEqual(listed, whatIsGiven(provider.listed)))
    steps.push({ type: "update-provider", providerId, name, details, listed, facts, panelSize });
  return { now, changes, steps: [...steps, ...plans] };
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
  const ending: NewProvider[] = [];
  const gone: string[] = [];
  function becomes(at: number, id: string, { name, facts, standing, capacity }: Shown): void {
    const room = standing === "open" ? Math.max(0, capacity - sizeOf(id).holding) : 0;
    after[at] = { id, name, facts, standing, room };
  }
  for (const [at, provider] of campaign.providers.entries()) becomes(at, provider.id, provider);

  for (const [row, given] of providersOf(clinic, campaign.clinic).entries()) {
    const { id: providerId } = given;
    const at = campaign.providerIndex.get(providerId) ?? after.length;
    const [provider, said] = [providerWithId(campaign, providerId), clinic.panels?.[row]];
    const { onRecord: patients, holding } = sizeOf(providerId);
    // An occasion holds the standing, so news of it waits for a roster that comes after.
    const isHeld = provider !== undefined && (isDeparting(provider) || absenceOf(campaign, at) !== undefined);
    if (said?.isEnding && holding > 0 && !isHeld) ending.push(given);
    if (!provider || (provider.isTentative && said)) {
      const limit = said && limitOf(said, patients);
      const joining = limit
        ? { ...given, panelSize: limit.unlisted || undefined, ...openingOf(said, limit.capacity, campaign.clinic) }
        : given;
      becomes(at, providerId, { ...joining, standing: said?.standing ?? "open" });
      diff.joining.push(joining);
      diff.needsPairing = true;
    } else if (provider.standing === "gone") {
      if (said?.standing === "open") gone.push(providerId);
    } else if (said) {
      const { now, changes, steps } = changeOf(campaign, provider, given, said, { patients, isHeld, nowMs });
      becomes(at, providerId, now);
      diff.changes.push(...changes.map((change) => ({ providerId, ...change })));
      diff.steps.push(...steps);
      diff.needsPairing ||= now.facts !== provider.facts;
    }
  }
  diff.warnings = departureWarnings(ending);
  if (gone.length > 0)
    diff.notes.push(`The files still list providers who have left (${someOf(gone)}). No roster takes that back.`);
  return diff;
}
