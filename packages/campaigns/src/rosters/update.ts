/** An updated roster or a new cohort. Its preview and its run share this code. */

import type { Contacts } from "@empanel/directory";
import {
  cohortDefinitionSchema,
  cohortNameSchema,
  counted,
  digestOf,
  FIRST_COHORT,
  historyOf,
  isIdTaken,
  momentSchema,
  patientWithId,
  placesLeft,
  premise,
  providerIdOf,
  providerWithId,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  type Step,
  type Warning,
} from "@empanel/domain";
import type { Clinic, ClinicInput, Traits } from "@empanel/intake";
import { z } from "zod";
import { checkPreview, idOfAsking, isDone, previewIdSchema } from "../client/act.ts";
import { type Client, RefusedError, WarnedError } from "../client/client.ts";
import { type Files, task } from "../client/task.ts";
import { acceptSchema, DoubtedError, doubtsIn, strictSchema, weighDoubts } from "../creating/doubts.ts";
import { readingOf, whoLeaves } from "../creating/upload.ts";
import { knownProviders, presentPatients } from "../ongoing/rescoring.ts";
import { applyRoster, checkRosterFits, startsCohort } from "./apply.ts";
import type { RosterChanges } from "./changes.ts";
import { type ContactChange, contactChanges, otherPeople } from "./contact-changes.ts";
import { contactsOf, mergerOf } from "./contacts.ts";
import { diffRoster, type RosterDiff } from "./diff.ts";
import { scoringOf, withoutFacts } from "./facts.ts";
import { withKnownTraits } from "./known-traits.ts";
import { isDeparting } from "./provider-diff.ts";
import { scoreRoster } from "./scoring.ts";

const input = z.object({
  preview: z.boolean().default(false).describe("Only say what would change"),
  previewId: previewIdSchema,
  strict: strictSchema,
  accept: acceptSchema,
  cohort: cohortNameSchema.optional().describe("The cohort that the new patients join. A new name starts one"),
  deadline: momentSchema.optional().describe("When the cohort's round ends"),
  hold: z.boolean().default(false).describe("Keep a new cohort as a draft until it is published"),
  departingProvider: cohortDefinitionSchema.shape.departingProvider,
  message: cohortDefinitionSchema.shape.message,
});
type RosterOptions = z.infer<typeof input>;

export interface RosterResult {
  warnings: Warning[];
  notes: string[];
  added: string[];
  changes: RosterChanges;
  /** The doubts about the files that have not been accepted. */
  doubts: string[];
  previewId?: string;
  /** For a preview that names people. It is personal, so it is never stored or logged. */
  contacts: ContactChange[];
}

interface Origin {
  files?: ClinicInput;
  /** Whether the patients were scored by the rules that the campaign's own were. */
  isScoredAlike?: boolean;
}

/** `mustBeNew` refuses a patient whom the campaign has, or the name of a cohort that it has published. */
type Update = RosterOptions & {
  source: Clinic | Files;
  mustBeNew?: "patients" | "cohort";
  /** Of a task that builds on this one: the id of its command, and its own steps, which go in the same. */
  entry?: { commandId: string; steps: Step[] };
};

/** Capacities are in no doubt where the files say nothing of providers, and bring none. */
function doubtful({ warnings, providers }: RosterDiff, files: Origin["files"]): Warning[] {
  if (!files) return [];
  return warnings.filter(
    ({ code }) => code !== "no-capacity" || [files.providers ?? []].flat().length + providers.joining.length > 0,
  );
}

/** A doctor who leaves may be one of those whom the campaign has placed patients with, or goes on offering. */
function stillOffered({ providers }: ReadonlyCampaign, leaving: string[] = [], isCohort: boolean): Warning[] {
  return providers
    .filter((provider) => leaving.includes(provider.id))
    .filter((provider) => provider.holders.size > 0 || (!isCohort && placesLeft(provider) > 0))
    .map(({ id, name, holders }) => ({
      code: "departing-provider-offered",
      message: `The departing provider ${name ?? id} is one of the campaign's providers, with ${holders.size} placed so far.`,
      remedy:
        "Those patients keep their places until you record that the provider has left. Use Mark as left on the Providers tab, or the command campaign remove-provider.",
    }));
}

const REFUSALS_LOST: Warning = {
  code: "refusals-lost",
  message: "The directory is missing, and no roster has the unsubscribes and erasures that were recorded in it.",
  remedy: "If you have a backup of the directory, restore it before you send anything.",
};

/** One whose provider has left has none. */
function withoutLeavers(campaign: ReadonlyCampaign, clinic: Clinic): Clinic {
  const isGone = ({ providerId = "" }: Traits): boolean => providerWithId(campaign, providerId)?.standing === "gone";
  if (!clinic.traits?.some(isGone)) return clinic;
  return { ...clinic, traits: clinic.traits.map((one) => (isGone(one) ? { ...one, providerId: undefined } : one)) };
}

/** An ongoing campaign forgets those who have left, and a roster that still lists them must not undo that. */
function withContacts(campaign: ReadonlyCampaign, { patientIds, statements }: Clinic, kept: Contacts): string[] {
  if (!campaign.ongoing) return patientIds;
  return patientIds.filter((id, row) => {
    const withdrawal = patientWithId(campaign, id)?.withdrawal;
    const isBack = withdrawal?.cause === "left" && withdrawal.byRoster && statements?.[row]?.isActive;
    return !withdrawal || isBack || kept.entryOf(id) !== undefined;
  });
}

/** For rosters that come to an ongoing campaign whose qualities were given. */
function unscoredWarnings(campaign: ReadonlyCampaign, { added, providers }: RosterDiff): Warning[] {
  const unscored = {
    code: "qualities-not-given",
    message: `The campaign's qualities were given, and not scored from rosters. So those of ${counted(added.length, "new patient")} are not like the others'.`,
    count: added.length,
    remedy: "Send their qualities too.",
  };
  const unpaired = providers.joining.length > 0 ? presentPatients(campaign).map(({ id }) => id) : [];
  return [...(added.length > 0 ? [unscored] : []), ...withoutFacts(unpaired)];
}

/** Whether it has the contacts of all who came with a roster and are still there. */
function isWholeRoster(campaign: ReadonlyCampaign, { patientIds, contacts }: Clinic): boolean {
  const listed = new Set(patientIds);
  const isAccountedFor = (patient: ReadonlyPatient): boolean =>
    listed.has(patient.id) ||
    patient.status === "withdrawn" ||
    historyOf(campaign, patient)[0]?.type === "patient-added";
  return contacts !== undefined && campaign.patients.every(isAccountedFor);
}

/**
 * Patients whom the campaign has are scored again only if `isScoredAlike`, or to pair them with a provider who joins.
 * A new cohort leaves them as they are.
 */
async function takeRoster(
  client: Client,
  campaign: ReadonlyCampaign,
  read: Clinic,
  { mustBeNew, entry, ...options }: Omit<Update, "source">,
  { files, isScoredAlike = false }: Origin = {},
): Promise<RosterResult> {
  const isCohort = startsCohort(campaign, options.cohort);
  if (!isCohort && options.hold) throw new RefusedError("invalid", "hold: only a new cohort can be kept as a draft");
  if (!isCohort && mustBeNew === "cohort")
    throw new RefusedError("already-exists", "The campaign has a cohort of that name already. Give this one another.");
  const kept = await contactsOf(client, campaign);
  const scoring = read.facts && scoringOf(campaign);
  let clinic = withKnownTraits(campaign, withoutLeavers(campaign, read), kept);
  const bringsProviders = clinic.providerIds.some((id) => !campaign.providerIndex.has(id));
  const named = isCohort ? clinic : { ...clinic, reading: undefined, unlistedDeparting: [] };
  const leaving = whoLeaves(named, campaign.providers, options.departingProvider);
  // The ledger will refuse the id or know the repeat. Either way the contact that is kept is not this request's to change.
  const isOnlyAdding = mustBeNew === "patients" && !isCohort && !options.preview;
  const isTaken = isOnlyAdding && clinic.patientIds.some((id) => isIdTaken(campaign, id));
  let diff = diffRoster(
    campaign,
    clinic,
    contactChanges(
      campaign,
      isTaken ? [] : withContacts(campaign, clinic, kept),
      mergerOf(clinic, entry !== undefined),
      kept,
    ),
    {
      // Rosters that an ongoing campaign cannot score alike must not replace the qualities that it was given.
      rescore: !isCohort && (read.facts ? scoring !== undefined && "traits" : isScoredAlike || bringsProviders),
      nowMs: client.now(),
      cohort: isCohort ? { name: options.cohort ?? "", leaving: leaving ?? [] } : undefined,
    },
  );
  diff.warnings = [...otherPeople(diff.contacts.list), ...diff.warnings];
  if (isOnlyAdding) {
    diff.added = [...clinic.patientIds.keys()];
    diff.changes.added = clinic.patientIds;
  }
  if ("after" in diff.providers && scoring)
    ({ clinic, diff } = await scoreRoster(client, campaign, clinic, diff, diff.providers, scoring));
  else if (read.facts) diff.warnings.push(...unscoredWarnings(campaign, diff));
  const {
    changes,
    notes,
    contacts: { list: contacts },
  } = diff;
  const warnings = [
    ...stillOffered(campaign, leaving, isCohort),
    ...(kept.isWhole || !campaign.patients.some(({ heard }) => heard) ? [] : [REFUSALS_LOST]),
    ...diff.warnings,
  ];
  const doubts = weighDoubts(doubtsIn(doubtful(diff, files), campaign, isCohort), options.accept);
  const result = { warnings, notes, changes, contacts, doubts: doubts.codes };
  // Without a preview, the same files are known by changing nothing, and may change something again another day.
  const isKnownByKey = isOnlyAdding || options.previewId !== undefined;
  const commandId =
    entry?.commandId ??
    idOfAsking(isKnownByKey ? client : { ...client, key: undefined }, [options, isOnlyAdding && clinic.patientIds]);
  if (options.previewId !== undefined && !options.preview && isDone(campaign, commandId))
    return { ...result, added: [] };
  const previewId = digestOf([changes, contacts]);
  const news = "What these files would change is no longer what the preview showed";
  if (!options.preview) checkPreview(campaign, commandId, { shown: options.previewId, now: previewId, news });
  checkRosterFits(campaign, diff, options, client.now());
  if (options.strict && warnings.length > 0) throw new WarnedError(warnings);
  if (options.preview) return { ...result, previewId, added: [] };
  // A draft can hold back only new patients. Files that speak of the campaign's own are an update too.
  const isUpdate = !isCohort || changes.absent < campaign.patients.length || changes.changedProviders.length > 0;
  if (isUpdate && doubts.codes.length > 0) throw new DoubtedError(doubts.codes, warnings, "Nothing has changed");
  const premises = changes.changedProviders.flatMap(({ providerId, field }) => {
    const topics =
      field === "capacity" && !campaign.ongoing
        ? (["provider", "holders"] as const)
        : field === "capacity" || field === "standing"
          ? (["provider"] as const)
          : [];
    return topics.map((topic) => premise(campaign, topic, providerId));
  });
  await applyRoster({ ...client, premises }, campaign, clinic, diff, {
    ...options,
    leaving,
    doubts,
    commandId,
    ahead: entry?.steps,
  });
  if (!kept.isWhole && isWholeRoster(campaign, clinic)) await client.directory.finish(campaign.id);
  return { ...result, added: changes.added };
}

/** Makes the files be read as the campaign's own were. */
export function readLike(
  campaign: ReadonlyCampaign,
  files: ClinicInput,
  { cohort, departingProvider }: Pick<RosterOptions, "cohort" | "departingProvider">,
): ClinicInput {
  const first = readingOf(campaign);
  const staying = new Set(
    campaign.providers.flatMap((one) => (isDeparting(one) || campaign.departures.includes(one.id) ? [] : one.id)),
  );
  // Staff may have said since that one of them stays after all.
  const leaving = first?.leaving.filter((id) => !staying.has(id)) ?? [];
  const reading = first && { ...first, leaving, isForNewCohort: startsCohort(campaign, cohort) };
  if (campaign.definition?.scoringFile && !files.scoring && !files.quality)
    throw new RefusedError("invalid", "The campaign was made with a scoring file. Give that file with these.");
  const named = departingProvider?.trim();
  const departing = named ? [...new Set([...(files.departing ?? []), named])] : files.departing;
  const joined = campaign.cohorts.get(cohort ?? FIRST_COHORT)?.definition;
  const known = {
    patients: new Map(campaign.patients.map((patient) => [patient.id, providerIdOf(campaign, patient) ?? undefined])),
    // Where nobody was known to be leaving, each patient left the provider of their own row.
    left: (joined?.departing ?? [])
      .flatMap(({ providerId }) => providerId ?? [])
      .filter((id) => joined?.leaving?.includes(id) ?? true),
    providers: campaign.ongoing && knownProviders(campaign),
  };
  return {
    ...files,
    departing,
    reading,
    known,
    ongoing: Boolean(campaign.ongoing),
    keepContacts: campaign.definition?.keepContacts,
  };
}

export const updateRoster = task({
  name: "update-roster",
  role: "coordinator",
  input,
  async run(client: Client, campaign, { source, ...options }: Update): Promise<RosterResult> {
    if (!("read" in source)) return takeRoster(client, campaign, source, options);
    const files = readLike(campaign, source.input, options);
    const isScoredAlike = files.reading !== undefined && !files.quality;
    return takeRoster(client, campaign, await source.read(files), options, { files, isScoredAlike });
  },
});
