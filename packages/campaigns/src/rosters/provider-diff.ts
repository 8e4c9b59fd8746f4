/**
 * What a later roster changes of the providers whom a campaign has. It is compared with what the last roster said, so what
 * staff have changed stands until the roster has something new to say of it.
 */
import { isDeepStrictEqual } from "node:util";
import {
  counted,
  type Listing,
  type NewProvider,
  type ReadonlyCampaign,
  type ReadonlyProvider,
  type Step,
  type Warning,
} from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { providersOf } from "../creating/upload.ts";
import { someOf } from "../creating/warnings.ts";
import { fieldChanges, type RosterChanges } from "./changes.ts";

export interface ProviderDiff {
  /** Those who are new, or of whom only the files of an unpublished cohort have spoken. */
  joining: NewProvider[];
  changes: RosterChanges["changedProviders"];
  steps: Step[];
  warnings: Warning[];
  notes: string[];
}

export const isDeparting = ({ standing }: ReadonlyProvider): boolean => standing === "leaving" || standing === "gone";

/** Where places are a limit less the panel, the panel may by now count those whom the campaign has placed. */
function placesIn(clinic: Clinic, row: number, { panelSize = 0, holders }: ReadonlyProvider): number | undefined {
  const { standing, capacity } = clinic.providerListings?.[row] ?? {};
  if (standing !== "open" || capacity === undefined) return undefined;
  if (!clinic.reading?.columns.providers.panel_limit) return capacity;
  return capacity + Math.min(holders.size, Math.max(0, (clinic.instance.panelSize?.[row] ?? 0) - panelSize));
}

/** The standing and the capacity that follow where the listing has become `now`. A roster never releases a patient. */
function follow(provider: ReadonlyProvider, now: Listing, wasLeaving: boolean): Pick<ReadonlyProvider, keyof Listing> {
  const { listed, standing, capacity, holders } = provider;
  if (isDeparting(provider)) return { standing, capacity };
  // Staff have said that this one stays after all, and may have given them places.
  if (wasLeaving) return { standing, capacity: capacity || now.capacity };
  return {
    standing: now.standing === listed.standing ? standing : now.standing,
    capacity: now.capacity === listed.capacity ? capacity : Math.max(now.capacity, holders.size),
  };
}

const whatIsGiven = <Fields extends object>(fields?: Fields): Partial<Fields> =>
  Object.fromEntries(Object.entries(fields ?? {}).filter(([, value]) => value !== undefined)) as Partial<Fields>;

/** A new cohort's files change no capacity, and those whom it is `leaving` are marked when it is published. */
export function diffProviders(
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  cohort?: { leaving: string[] },
): ProviderDiff {
  const diff: ProviderDiff = { joining: [], changes: [], steps: [], warnings: [], notes: [] };
  const left = new Set([...campaign.cohorts.values()].flatMap(({ definition }) => definition.leaving ?? []));
  const [differing, overfull]: string[][] = [[], []];
  for (const [row, given] of providersOf(clinic).entries()) {
    const { id: providerId } = given;
    const provider = campaign.providers[campaign.providerIndex.get(providerId) ?? -1];
    if (!provider || provider.isTentative) {
      diff.joining.push(given);
      continue;
    }
    const said = clinic.providerListings?.[row];
    const places = said ? placesIn(clinic, row, provider) : given.capacity;
    if ((cohort || !said) && places !== undefined && places !== provider.capacity) differing.push(providerId);
    if (!said || cohort?.leaving.includes(providerId)) continue;

    const { listed } = provider;
    const now = {
      standing: said.standing === "open" && places === 0 ? listed.standing : said.standing,
      capacity: (cohort ? undefined : places) ?? listed.capacity,
    };
    const { standing, capacity } = follow(provider, now, listed.standing === "leaving" || left.has(providerId));
    if (capacity > now.capacity && now.capacity !== listed.capacity && !isDeparting(provider))
      overfull.push(providerId);
    const name = given.name ?? provider.name;
    const details = { ...provider.details, ...whatIsGiven(given.details) } as NewProvider["details"];
    const changes = fieldChanges(
      { standing: provider.standing, capacity: provider.capacity, name: provider.name, ...provider.details },
      { standing, capacity, name, ...details },
    );
    for (const change of changes) diff.changes.push({ providerId, ...change });
    if (standing !== provider.standing && standing !== "gone")
      diff.steps.push({ type: "set-standing", providerId, standing });
    if (capacity !== provider.capacity) diff.steps.push({ type: "set-capacity", providerId, capacity, release: false });
    if (changes.length > 0 || (!isDeparting(provider) && !isDeepStrictEqual(now, listed)))
      diff.steps.push({ type: "update-provider", providerId, name, details, listed: now });
  }
  if (differing.length > 0)
    diff.notes.push(
      `The files give ${counted(differing.length, "provider")} another capacity (${someOf(differing)}). The campaign keeps its own.`,
    );
  if (overfull.length > 0)
    diff.warnings.push({
      code: "capacity-below-placed",
      message: `The files give ${counted(overfull.length, "provider")} fewer places than are taken (${someOf(overfull)}).`,
      count: overfull.length,
      remedy: "They keep their patients, and gain no more. To release patients, lower the provider's places by hand.",
    });
  return diff;
}
