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
  /** The record system may lag behind Empanel for those who are not in the file. So it counts between these. */
  least: number;
  most: number;
  /** Those who hold a place once the roster is in. */
  holding: number;
}

function sizesOf(campaign: ReadonlyCampaign, clinic: Clinic, withdrawn: Set<string>): (id: string) => Sizes {
  const sizes = new Map<string | undefined, Sizes>();
  const of = (id?: string): Sizes =>
    sizes.get(id) ?? (sizes.set(id, { onRecord: 0, least: 0, most: 0, holding: 0 }).get(id) as Sizes);
  const told = new Set(clinic.reading?.columns.patients.departing_provider ? clinic.patientIds : []);
  for (const [row, id] of clinic.patientIds.entries()) {
    const [size, patient] = [of(clinic.traits?.[row].providerId), patientWithId(campaign, id)];
    if (!patient) size.holding++;
    if (patient && !(told.has(id) && patient.status !== "withdrawn")) continue;
    for (const count of ["onRecord", "least", "most"] as const) size[count]++;
  }
  for (const patient of campaign.patients) {
    if (patient.status === "withdrawn" || withdrawn.has(patient.id)) continue;
    if (patient.match !== NOBODY) of(campaign.providers[patient.match].id).holding++;
    if (told.has(patient.id)) continue;
    const [ours, theirs] = [
      of(campaign.providers[awayFrom(campaign, patient) ?? patient.match]?.id),
      of(patient.onRecord),
    ];
    ours.onRecord++;
    ours.most++;
    if (ours === theirs) ours.least++;
    else theirs.most++;
  }
  return of;
}

/** The patients whom only the provider's row counts. The number changes no more than the row's panel size proves. */
function unlistedAfter(
  { panelSize: before = 0, listed }: ReadonlyProvider,
  { panelSize }: PanelListing,
  sizes: Sizes,
): number {
  if (panelSize === undefined) return before;
  const grown = panelSize === listed.panelSize ? before : Math.max(before, panelSize - sizes.most);
  return Math.max(0, Math.min(grown, panelSize - sizes.least));
}

/** Staff hired them with a first day or a ramp. What a roster says of their places waits until that is over. */
const isRampingByHand = ({ isByHand, planned, listed }: ReadonlyProvider): boolean =>
  isByHand && Boolean(planned?.length) && listed.places === undefined;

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
  provider: ReadonlyProvider,
  said: PanelListing,
  sizes: Sizes,
  nowMs: number,
): Limit {
  const { id: providerId, capacity, panelSize, planned = [] } = provider;
  const { standing: _, ...before } = provider.listed;
  const same = { capacity, panelSize, listed: before, plans: [], changes: [] };
  if (isRampingByHand(provider)) return same;
  const noted = { ...before, panelSize: said.panelSize ?? before.panelSize };
  const toCome = (day?: string | null): string | undefined => (day && day > dayAt(campaign, nowMs) ? day : undefined);
  const wasToStart = toCome(before.startsOn);
  const startsOn = said.startsOn === undefined ? wasToStart : toCome(said.startsOn);
  const isNew = said.places !== undefined && (said.places !== before.places || said.isLimit !== before.isLimit);
  const unlisted = unlistedAfter(provider, said, sizes);
  if (!isNew && startsOn === wasToStart) {
    // Patients whom only the row had counted may be listed now, and must not count twice. More of them use up a limit.
    const shifted = Math.max(0, capacity + (panelSize ?? 0) - unlisted);
    const isShifted = shifted > capacity || (shifted < capacity && before.isLimit);
    return isShifted && capacity === before.capacity && !startsOn
      ? { ...same, capacity: shifted, panelSize: unlisted, listed: { ...noted, capacity: shifted } }
      : same;
  }
  const first = planned.find(({ startsAt }) => wasToStart && startsAt === momentOf(campaign, wasToStart));
  const limit = isNew ? limitOf(said, sizes.onRecord, unlisted).capacity : (first?.capacity ?? capacity);
  const step = { type: "plan-capacity", providerId } as const;
  const today = startsOn ? 0 : limit;
  return {
    capacity: today,
    panelSize: isNew ? unlisted : panelSize,
    listed: { ...noted, ...(isNew && { places: said.places, isLimit: said.isLimit }), capacity: today, startsOn },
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
  { sizes, isHeld, nowMs }: { sizes: Sizes; isHeld: boolean; nowMs: number },
): { now: Shown; changes: FieldChange[]; steps: Step[] } {
  const { id: providerId } = provider;
  const told = isHeld ? provider.listed.standing : (said.standing ?? provider.listed.standing);
  const standing = told === provider.listed.standing ? provider.standing : told;
  const { capacity, panelSize, plans, ...limit } = limitAfter(campaign, provider, said, sizes, nowMs);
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
  const [gone, ramping]: string[][] = [[], []];
  function becomes(at: number, id: string, { name, facts, standing, capacity }: Shown): void {
    const room = standing === "open" ? Math.max(0, capacity - sizeOf(id).holding) : 0;
    after[at] = { id, name, facts, standing, room };
  }
  for (const [at, provider] of campaign.providers.entries()) becomes(at, provider.id, provider);

  for (const [row, given] of providersOf(clinic, campaign.clinic).entries()) {
    const { id: providerId } = given;
    const at = campaign.providerIndex.get(providerId) ?? after.length;
    const [provider, said] = [providerWithId(campaign, providerId), clinic.panels?.[row]];
    const sizes = sizeOf(providerId);
    // An occasion holds the standing, so news of it waits for a roster that comes after.
    const isHeld = provider !== undefined && (isDeparting(provider) || absenceOf(campaign, at) !== undefined);
    if (said?.isEnding && sizes.holding > 0 && !isHeld) ending.push(given);
    if (!provider || (provider.isTentative && said)) {
      const limit = said && limitOf(said, sizes.onRecord);
      const joining = limit
        ? { ...given, panelSize: limit.unlisted || undefined, ...openingOf(said, limit.capacity, campaign.clinic) }
        : given;
      becomes(at, providerId, { ...joining, standing: said?.standing ?? "open" });
      diff.joining.push(joining);
      diff.needsPairing = true;
    } else if (provider.standing === "gone") {
      if (said?.standing === "open") gone.push(providerId);
    } else if (said) {
      const { now, changes, steps } = changeOf(campaign, provider, given, said, { sizes, isHeld, nowMs });
      if (isRampingByHand(provider) && (said.places !== undefined || said.startsOn))
        ramping.push(provider.name ?? providerId);
      becomes(at, providerId, now);
      diff.changes.push(...changes.map((change) => ({ providerId, ...change })));
      diff.steps.push(...steps);
      diff.needsPairing ||= now.facts !== provider.facts;
    }
  }
  diff.warnings = departureWarnings(ending);
  if (gone.length > 0)
    diff.notes.push(`The files still list providers who have left (${someOf(gone)}). No roster takes that back.`);
  if (ramping.length > 0)
    diff.notes.push(
      `Staff have planned the first day or the limits of ${someOf(ramping)}. That stands, and the files' limit counts once it is over.`,
    );
  return diff;
}
