/** Who cannot be placed, why, and what would mend it, in words for the clinic. */
import { counted, formats, overLimit, type ReadonlyCampaign, seeksProvider } from "@empanel/domain";
import type { Clinic } from "@empanel/intake";
import type { Instance } from "@empanel/matching";
import { shortfalls } from "@empanel/matching/holds";
import { z } from "zod";
import type { Solvers } from "../client/client.ts";
import { exclusionInWords, whyUnplaced } from "./plan-rest.ts";
import { remainingInstance } from "./remainder.ts";

const LISTED_PATIENTS = 100;
const NAMED_PLANS = 3;
const NAMED_PROVIDERS = 3;

export const shortfallSchema = z.object({
  message: z.string(),
  unplaced: z.int().describe("How many of the patients cannot be placed"),
  patients: z.int().describe("The patients who can go only to these providers"),
  patientIds: z.array(z.string()).describe(`The first ${LISTED_PATIENTS} of them`),
  providerIds: z.array(z.string()),
  places: z.int(),
  remedy: z
    .array(z.object({ providerId: z.string(), places: z.int() }))
    .describe("More places that would let all of them be placed"),
});
export type Shortfall = z.infer<typeof shortfallSchema>;

/** What is known of an instance's patients and providers. */
interface Rosters {
  patient(row: number): { id: string; insurance?: string; isChild?: boolean };
  provider(position: number): { id: string; name?: string };
  overLimit?(position: number): number;
  /** Why a patient has no provider at all. */
  excludedBy(row: number): string;
}

const either = new Intl.ListFormat("en-US", { type: "disjunction" });
const all = new Intl.ListFormat("en-US");

/** Names what the patients have in common, where that sets them apart from the others. */
function describePatients(rows: number[], rosters: Rosters, isEveryone: boolean): string {
  const patients = rows.map(rosters.patient);
  const who = patients.every(({ isChild }) => isChild)
    ? counted(rows.length, "child", "children")
    : counted(rows.length, "patient");
  const plans = [...new Set(patients.map(({ insurance }) => insurance ?? ""))];
  const sharePlans = !isEveryone && plans.length <= NAMED_PLANS && !plans.includes("");
  return sharePlans ? `${who} on ${either.format(plans.sort())}` : who;
}

function describeRemedy(remedy: ReturnType<typeof shortfalls>[number]["remedy"], rosters: Rosters): string {
  const nameOf = (position: number): string => rosters.provider(position).name || rosters.provider(position).id;
  if (remedy.length === 1) return `with ${nameOf(remedy[0].provider)}`;
  const named = remedy
    .slice(0, NAMED_PROVIDERS)
    .map(({ provider, places }) => `${formats.whole(places)} with ${nameOf(provider)}`);
  const others = remedy.length - named.length;
  return all.format(others > 0 ? [...named, `the rest with ${counted(others, "other provider")}`] : named);
}

function withoutProvider({ patients, rowStart }: Instance, rosters: Rosters): Shortfall[] {
  const byCause = new Map<string, number[]>();
  for (let row = 0; row < patients; row++) {
    if (rowStart[row + 1] > rowStart[row]) continue;
    const cause = rosters.excludedBy(row);
    const rows = byCause.get(cause);
    if (rows) rows.push(row);
    else byCause.set(cause, [row]);
  }
  return [...byCause].map(([cause, rows]) => ({
    message: `${describePatients(rows, rosters, false)} cannot be placed with anyone. ${cause.replace(/\.?$/, ".")}`,
    unplaced: rows.length,
    patients: rows.length,
    patientIds: rows.slice(0, LISTED_PATIENTS).map((row) => rosters.patient(row).id),
    providerIds: [],
    places: 0,
    remedy: [],
  }));
}

/** The largest first. Their `unplaced` add up to the number whom no assignment can place. */
async function shortfallsIn(instance: Instance, rosters: Rosters, solvers?: Solvers): Promise<Shortfall[]> {
  const forWantOfPlaces = (await (solvers?.shortfalls ?? shortfalls)(instance)).map(
    ({ patients, providers, places, remedy }): Shortfall => {
      const unplaced = patients.length - places;
      const who = describePatients(patients, rosters, patients.length === instance.patients);
      const whose =
        providers.length === 1 ? "their one provider has" : `their ${formats.whole(providers.length)} providers have`;
      const where = describeRemedy(remedy, rosters);
      const add = providers.length === 1 ? ` ${where}` : `, for example ${where}`;
      const excess = (position: number): number => rosters.overLimit?.(position) ?? 0;
      const over = remedy.reduce((sum, { provider }) => sum + excess(provider), 0);
      const more = over > 0 ? ` That takes ${formats.whole(over)} more, to make up for being over the limit.` : "";
      return {
        message: `${who}, and ${whose} ${places === 0 ? "no place" : counted(places, "place")}. Add ${formats.whole(unplaced)}${add}.${more}`,
        unplaced,
        patients: patients.length,
        patientIds: patients.slice(0, LISTED_PATIENTS).map((row) => rosters.patient(row).id),
        providerIds: providers.map((position) => rosters.provider(position).id),
        places,
        remedy: remedy.map(({ provider, places }) => ({
          providerId: rosters.provider(provider).id,
          places: places + excess(provider),
        })),
      };
    },
  );
  return [...forWantOfPlaces, ...withoutProvider(instance, rosters)].sort((a, b) => b.unplaced - a.unplaced);
}

/** Who of a clinic's patients cannot be placed, before there is a campaign. */
export function clinicShortfalls(clinic: Clinic, solvers?: Solvers): Promise<Shortfall[]> {
  const excluded = new Map(clinic.excluded.map(({ patient, reason }) => [patient, reason]));
  return shortfallsIn(
    clinic.instance,
    {
      patient: (row) => ({ id: clinic.patientIds[row], insurance: clinic.traits?.[row].insurance }),
      provider: (position) => ({ id: clinic.providerIds[position], name: clinic.providerNames[position] }),
      excludedBy: (row) => exclusionInWords(excluded.get(row)),
    },
    solvers,
  );
}

/** Of those who are unplaced now. With `draftCohort`, as it would be once that cohort is published. */
export function shortfallsOf(
  campaign: ReadonlyCampaign,
  draftCohort?: string,
  solvers?: Solvers,
): Promise<Shortfall[]> {
  const joining = draftCohort === undefined ? undefined : campaign.cohorts.get(draftCohort)?.joining;
  const patients = [...campaign.patients.filter(seeksProvider), ...(joining?.values() ?? [])];
  return shortfallsIn(
    remainingInstance(campaign, patients),
    {
      patient: (row) => patients[row],
      provider: (position) => campaign.providers[position],
      overLimit: (position) => overLimit(campaign.providers[position]),
      excludedBy: (row) => whyUnplaced(campaign, patients[row]).reason,
    },
    solvers,
  );
}
