/** The part of reading a clinic that comes before any pair is scored. */

import { counted } from "@empanel/domain";
import type { Source } from "./files/bytes.ts";
import { findPanels } from "./ongoing.ts";
import { attempt, listed, quote, type Reading, report } from "./problems.ts";
import { type PatientRoster, readPatients } from "./rosters/patients/roster.ts";
import type { Panel } from "./rosters/providers/panels.ts";
import { checkCapacities } from "./rosters/providers/places.ts";
import { type ProviderRoster, readProviders } from "./rosters/providers/roster.ts";
import type { Survey } from "./rosters/survey.ts";
import { settleScoring } from "./scoring/choices.ts";
import { type Departures, findDepartures } from "./scoring/departures.ts";
import { doubtPlans } from "./scoring/doubts.ts";
import { doubtColumns } from "./scoring/ignored-columns.ts";
import { keepToPrimaryCare } from "./scoring/primary-care.ts";
import { describeLaterRoster, noteRealProviders } from "./scoring/real-pairs.ts";
import { checkRulesKept } from "./scoring/record.ts";
import type { Roster } from "./scoring/roster-reading.ts";
import type { ClinicInput } from "./types.ts";
import { newTally } from "./warnings.ts";

const STANDING_FIELDS = ["deceased", "alive", "active", "inactive", "status", "end_date"];

export interface Rosters extends Departures {
  patients?: PatientRoster;
  providers?: ProviderRoster;
  isSpecialtyClinic?: boolean;
  /** For an ongoing campaign, per provider. Where quality is given, they are found once that has been read. */
  panels?: Panel[];
}

export function isGiven(sources: Source | Source[] | undefined): boolean {
  return [sources ?? []].flat().length > 0;
}

export async function startSurvey(given: ClinicInput, reading: Reading): Promise<Survey> {
  const earlier = given.reading;
  const input = { ...given, capacity: given.capacity ?? earlier?.capacity, decimal: given.decimal ?? earlier?.decimal };
  reading.options = input;
  return {
    input,
    earlier,
    scoring: await settleScoring(input, reading),
    layouts: { patients: [], providers: [] },
    unread: [],
    unknownStatuses: newTally(),
    unacceptedPlans: newTally(),
    providersPlans: [],
  };
}

export async function readRosters(survey: Survey, reading: Reading): Promise<Rosters> {
  const { input } = survey;
  const rosters = await readBoth(survey, reading);
  if (input.ongoing && !input.quality && (rosters.providers || input.known?.providers)) {
    const { providers, panels } = findPanels(rosters.patients, rosters.providers?.providers ?? [], survey, reading);
    Object.assign(rosters, { providers: { providers, layouts: survey.layouts.providers }, panels });
  }
  if (rosters.providers && !input.quality) {
    const all = rosters.providers.providers;
    reading.warnings.push(...doubtColumns(all, survey), ...doubtPlans(rosters.patients?.patients ?? [], all, survey));
  }
  // Last, when it is known which providers are offered, and which columns have a doubt of their own.
  const offered = rosters.providers?.providers.filter(({ barred }) => !barred) ?? [];
  // Where most have an NPI, a row with none is often a room or an account.
  const haveNpis = offered.filter(({ npi }) => npi).length * 2 > offered.length;
  for (const { npi, watchers } of offered) for (const watch of watchers) watch(haveNpis && !npi);
  reading.warnings.push(...survey.unread.flatMap((one) => one.warnings()));
  return rosters;
}

/** The rosters that have only people whom the campaign has, and whose kept facts stand in for a missing column. */
function withFactsKept(
  patients: PatientRoster | undefined,
  providers: ProviderRoster | undefined,
  { input: { known }, earlier }: Survey,
): Roster[] {
  if (!earlier?.hasFacts || !known) return [];
  // A specialty would take the place of the ages that are kept.
  const isBare = providers?.layouts.every(({ columns }) => !columns.specialties);
  const kept = new Set(known.providers?.flatMap(({ id, facts }) => (facts ? id : [])));
  return [
    ...(patients?.patients.every(({ id }) => known.patients.has(id)) ? (["patients"] as const) : []),
    ...(isBare && providers?.providers.every(({ id }) => kept.has(id)) ? (["providers"] as const) : []),
  ];
}

async function readBoth(survey: Survey, reading: Reading): Promise<Rosters> {
  const { input, scoring, earlier } = survey;
  const patients = isGiven(input.patients) ? await attempt(reading, () => readPatients(survey, reading)) : undefined;
  survey.dateOrder = patients?.dateOrder ?? earlier?.dateOrder;
  const [notes, warnings] = [reading.notes.length, reading.warnings.length];
  const providers = isGiven(input.providers) ? await attempt(reading, () => readProviders(survey, reading)) : undefined;
  if (reading.problems.length === 0) {
    const [{ header = [], columns = {} } = {}] = patients?.layouts ?? [];
    const by = STANDING_FIELDS.flatMap((field) => (columns as Record<string, number[]>)[field] ?? []).map((at) =>
      quote(header[at]),
    );
    const cause = patients?.leftOut.length
      ? `all of its patients are deceased or inactive as of ${input.today}, by ${listed(by) || "their names"}; to read a column no more, choose to ignore it`
      : "it has no rows of patients";
    // An update may be only of those who have died or left.
    if (patients?.patients.length === 0 && !(earlier && patients.leftOut.length > 0))
      report(reading, { file: patients.layouts[0].file }, cause);
    if (providers?.providers.length === 0)
      report(reading, { file: providers.layouts[0].file }, "it has no rows of providers");
    checkRulesKept(survey, reading, withFactsKept(patients, providers, survey));
  }
  if (!providers) return { patients, departing: [], leaving: [] };

  // One workbook or export may hold both rosters, and the patients' file is not named in what is stored.
  for (const layout of providers.layouts.filter(({ file }) => patients?.layouts.some((other) => other.file === file))) {
    layout.title = "The provider roster";
    for (let at = notes; at < reading.notes.length; at++)
      reading.notes[at] = reading.notes[at].replace(layout.file, layout.title);
    for (const one of [...providers.providers, ...reading.warnings.slice(warnings)]) one.file = "the provider roster";
  }

  const all = providers.providers;
  const absent = all.filter(({ isAbsent }) => isAbsent);
  for (const provider of absent) provider.barred = "absent";
  if (absent.length > 0)
    reading.notes.push(
      `Not offered, because they have left, have not yet begun or may not be: ${counted(absent.length, "provider")}.`,
    );
  const writtenBack = noteRealProviders(patients?.patients ?? [], all, survey);
  const departures = findDepartures(patients, all, survey, reading);
  if (patients) describeLaterRoster(writtenBack, patients, reading);
  if (!input.ongoing) checkCapacities(providers, reading);
  if (input.quality) return { patients, providers, ...departures };
  const isSpecialtyClinic = scoring.rules.primary_care && keepToPrimaryCare(all, earlier?.isSpecialtyClinic, reading);
  return { patients, providers, isSpecialtyClinic, ...departures };
}
