/**
 * What a later roster changes of the providers whom a campaign has. It is compared with what the last roster said, so what
 * staff have changed stands until the roster has something new to say of it.
 */
import { isDeepStrictEqual } from "node:util";
import {
  counted,
  type Listing,
  type NewProvider,
  providerWithId,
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

type Said = NonNullable<Clinic["providerListings"]>[number];

/** What the file says now. Where it gives no capacity, the last one stands. */
function listingAfter({ listed }: ReadonlyProvider, { standing, capacity, writtenBack }: Said): Listing {
  const most = Math.max(writtenBack ?? 0, listed.writtenBack ?? 0);
  return { standing, capacity: capacity ?? listed.capacity, ...(most > 0 && { writtenBack: most }) };
}

export const whatIsGiven = <Fields extends object>(fields?: Fields): Partial<Fields> =>
  Object.fromEntries(Object.entries(fields ?? {}).filter(([, value]) => value !== undefined)) as Partial<Fields>;

/**
 * A new cohort's files change no capacity, and those whom it is `leaving` are marked when it is published. A roster
 * releases nobody, so a capacity stays as large as the patients who are not `withdrawn` along with it.
 */
export function diffProviders(
  campaign: ReadonlyCampaign,
  clinic: Clinic,
  withdrawn: Set<string>,
  cohort?: { leaving: string[] },
): ProviderDiff {
  const diff: ProviderDiff = { joining: [], changes: [], steps: [], warnings: [], notes: [] };
  const [differing, overfull, uncounted, back]: string[][] = [[], [], [], []];

  function capacityAfter(provider: ReadonlyProvider, said: Said, now: Listing): number {
    const { id, capacity, listed, holders } = provider;
    if (now.capacity === listed.capacity || isDeparting(provider)) return capacity;
    const taken = [...holders].filter((patient) => !withdrawn.has(campaign.patients[patient].id)).length;
    const writtenBack = said.writtenBack === undefined ? 0 : Math.min(taken, now.writtenBack ?? 0);
    if (now.capacity + writtenBack < taken) overfull.push(id);
    else if (said.writtenBack !== undefined && writtenBack < taken) uncounted.push(id);
    return Math.max(now.capacity + writtenBack, taken);
  }

  for (const [row, given] of providersOf(clinic).entries()) {
    const { id: providerId } = given;
    const provider = providerWithId(campaign, providerId);
    if (!provider || provider.isTentative) {
      diff.joining.push(given);
      continue;
    }
    const said = clinic.providerListings?.[row];
    const places = said ? said.capacity : given.capacity;
    if ((cohort || !said) && places !== undefined && places !== provider.capacity && !isDeparting(provider))
      differing.push(providerId);
    if (!said || cohort?.leaving.includes(providerId)) continue;

    const now = listingAfter(provider, cohort ? { standing: said.standing } : said);
    const isNew = now.standing !== provider.listed.standing;
    if (isNew && isDeparting(provider) && now.standing === "open") back.push(providerId);
    const standing = isNew && !isDeparting(provider) ? now.standing : provider.standing;
    const capacity = capacityAfter(provider, said, now);
    const name = given.name ?? provider.name;
    const details = { ...provider.details, ...whatIsGiven(given.details) } as NewProvider["details"];
    const changes = fieldChanges(
      { standing: provider.standing, capacity: provider.capacity, name: provider.name, ...provider.details },
      { standing, capacity, name, ...details },
    );
    for (const change of changes) diff.changes.push({ providerId, ...change });
    if (standing !== provider.standing) diff.steps.push({ type: "set-standing", providerId, standing: now.standing });
    // The withdrawals that come before it make the room, so it releases nobody.
    if (capacity !== provider.capacity) diff.steps.push({ type: "set-capacity", providerId, capacity, release: true });
    if (changes.length > 0 || (!isDeparting(provider) && !isDeepStrictEqual(now, provider.listed)))
      diff.steps.push({ type: "update-provider", providerId, name, details, listed: now });
  }

  const who = (ids: string[]): string => `${counted(ids.length, "provider")} (${someOf(ids)})`;
  const warn = (code: string, ids: string[], message: string, remedy: string): Warning[] =>
    ids.length > 0 ? [{ code, message, count: ids.length, remedy }] : [];
  if (differing.length > 0)
    diff.notes.push(`The files give ${who(differing)} another capacity. The campaign keeps its own.`);
  diff.warnings = [
    ...warn(
      "capacity-below-placed",
      overfull,
      `The files give ${who(overfull)} fewer places than are taken.`,
      "They keep their patients, and have no places left. To release patients, lower the provider's places by hand.",
    ),
    ...warn(
      "capacity-counts-placed",
      uncounted,
      `The new number of open places of ${who(uncounted)} is taken to include patients whom the campaign has placed there.`,
      "If it is what is left after them, send the patients too, with their new provider as PCP. Or set the places by hand.",
    ),
    ...warn(
      "provider-stays-leaving",
      back,
      `The files no longer say that ${who(back)} is leaving, but no roster takes that back.`,
      "If they are staying, open their panel.",
    ),
  ];
  return diff;
}
