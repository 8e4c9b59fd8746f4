/** An updated roster or a new cohort, for the API and the dashboard alike. */
import {
  applyRoster,
  checkRosterFits,
  DoubtedError,
  doubtsIn,
  isInDoubt,
  type RosterChanges,
  type RosterReview,
  readingOf,
  reviewRoster,
  startsCohort,
  weighDoubts,
  withKnownTraits,
} from "@empanel/campaigns";
import {
  cohortDefinitionSchema,
  cohortNameSchema,
  isIdTaken,
  momentSchema,
  type ReadonlyCampaign,
  type Warning,
} from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import { z } from "zod";
import { fromForm } from "./fields.ts";
import type { Gateway } from "./gateway.ts";
import { HttpError, WarnedError } from "./problems.ts";
import { acceptSchema, readUpload, strictSchema, type Upload } from "./uploads.ts";

export const rosterOptionsSchema = z.object({
  preview: z.boolean().default(false).describe("Only say what would change"),
  strict: strictSchema,
  accept: acceptSchema,
  cohort: cohortNameSchema.optional().describe("The cohort that the new patients join. A new name starts one"),
  deadline: momentSchema.optional().describe("When the cohort's round ends"),
  hold: z.boolean().default(false).describe("Keep a new cohort as a draft until it is published"),
  departingProvider: cohortDefinitionSchema.shape.departingProvider,
  message: cohortDefinitionSchema.shape.message,
});
type RosterOptions = z.infer<typeof rosterOptionsSchema>;

export interface RosterResult {
  warnings: Warning[];
  notes: string[];
  added: string[];
  changes: RosterChanges;
  /** The doubts about the files that have not been accepted. */
  doubts: string[];
}

interface Origin {
  files?: Upload["files"];
  /** Whether the patients were scored by the rules that the campaign's own were. */
  isScoredAlike?: boolean;
  /** Adds each patient once for this key, and refuses one whom the campaign has. */
  adding?: { key?: string };
}

/** Capacities are in no doubt where the files say nothing of providers, and bring none. */
function doubtful({ warnings, providers }: RosterReview, files: Origin["files"]): Warning[] {
  if (!files) return [];
  return warnings.filter(({ code }) => code !== "no-capacity" || files.providers.length + providers.length > 0);
}

/** A doctor who leaves may be one of those whom the campaign offers, or has placed patients with. */
function stillOffered({ providers }: ReadonlyCampaign, departing: (string | undefined)[], closed: string[]): Warning[] {
  return providers
    .filter(({ id, name = id }) => departing.includes(id) || departing.includes(name))
    .filter(({ id, holders, capacity }) => (closed.includes(id) ? holders.size : capacity) > 0)
    .map(({ id, name, holders }) => ({
      code: "departing-provider-offered",
      message: `The departing provider ${name ?? id} is one of the campaign's providers, with ${holders.size} placed so far.`,
      remedy:
        "Those patients keep their places until you record that the provider has left. Use Mark as left on the Providers tab, or the command campaign remove-provider.",
    }));
}

/**
 * Patients whom the campaign has are scored again only if `isScoredAlike`, or to pair them with a provider who joins.
 * A new cohort leaves them as they are.
 */
export async function takeRoster(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  read: Clinic,
  options: RosterOptions,
  { files, isScoredAlike = false, adding }: Origin = {},
): Promise<RosterResult> {
  const isCohort = startsCohort(campaign, options.cohort);
  if (!isCohort && options.hold) throw new HttpError(400, "hold: only a new cohort can be kept as a draft");
  let clinic = withKnownTraits(campaign, read);
  const bringsProviders = clinic.providerIds.some((id) => !campaign.providerIndex.has(id));
  const lacksCapacities = clinic.warnings.some(({ code }) => code === "no-capacity");
  const review = reviewRoster(campaign, clinic, {
    rescore: !isCohort && (isScoredAlike || bringsProviders),
    isCohort,
    mends: isInDoubt(campaign, options.cohort) && !lacksCapacities,
  });
  if (adding && !isCohort && !options.preview) {
    review.added = [...clinic.patientIds.keys()];
    review.changes.added = clinic.patientIds;
    // The ledger will refuse the id or know the repeat. Either way the contact that is kept is not this request's to change.
    if (clinic.patientIds.some((id) => isIdTaken(campaign, id))) clinic = { ...clinic, contacts: undefined };
  }
  const { changes, notes } = review;
  const departing = [options.departingProvider, ...(isCohort ? (clinic.reading?.leaving ?? []) : [])];
  const warnings = [...stillOffered(campaign, departing, changes.closedProviders), ...review.warnings];
  checkRosterFits(campaign, changes.added.length, options);
  if (options.strict && warnings.length > 0) throw new WarnedError(warnings);
  // A draft's own doubts stand for the files that would replace it, which no longer bring its providers.
  const asked = isInDoubt(campaign, options.cohort) && files ? review.warnings : doubtful(review, files);
  const doubts = weighDoubts(doubtsIn(asked, campaign, isCohort), options.accept);
  const result = { warnings, notes, changes, doubts: doubts.codes };
  if (options.preview) return { ...result, added: [] };
  // A draft can hold back only new patients. Files that speak of the campaign's own are an update too.
  const isUpdate = !isCohort || changes.absent < campaign.patients.length;
  if (isUpdate && doubts.codes.length > 0) throw new DoubtedError(doubts.codes, warnings, "Nothing has changed");
  await applyRoster(gateway, campaign, clinic, review, { ...options, ...adding, doubts });
  return { ...result, added: changes.added };
}

/** Makes the files be read as the campaign's own were. */
export function readLike(campaign: ReadonlyCampaign, upload: Upload): Upload {
  const { departingProvider, cohort } = upload.fields;
  const first = readingOf(campaign);
  const reading = first && { ...first, isForNewCohort: startsCohort(campaign, cohort) };
  if (campaign.definition?.scoringFile && upload.files.scoring.length + upload.files.quality.length === 0)
    throw new HttpError(400, "The campaign was made with a scoring file. Give that file with these.");
  const departing = departingProvider?.trim() ? [departingProvider.trim()] : undefined;
  return { ...upload, howToRead: { departing, ...upload.howToRead, reading } };
}

export async function takeUploadedRoster(
  gateway: Gateway,
  campaign: ReadonlyCampaign,
  upload: Upload,
): Promise<RosterResult> {
  const options = fromForm(rosterOptionsSchema, upload.fields);
  const alike = readLike(campaign, upload);
  const isScoredAlike = alike.howToRead?.reading !== undefined && upload.files.quality.length === 0;
  return takeRoster(gateway, campaign, await readUpload(gateway, alike, campaign.definition?.keepContacts), options, {
    files: upload.files,
    isScoredAlike,
  });
}
