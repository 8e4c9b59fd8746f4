/** Who is still expected to respond, going by the responses so far. Each cohort is judged against its own deadline. */
import { answerersIn, remainingInstance } from "@empanel/campaigns";
import {
  cohortOf,
  getsFreshMenu,
  hasSaidNo,
  historyOf,
  type PlanSettings,
  type ReadonlyCampaign,
  type ReadonlyPatient,
  seeksProvider,
} from "@empanel/domain";
import { chancesToRespond, type Instance } from "@empanel/matching";

export interface StillToCome {
  /** All who have no place, and then the newcomers. */
  patients: ReadonlyPatient[];
  /** Theirs, with each one's chance of still responding. */
  instance: Instance;
  /** Equally likely multiples of those chances. */
  rateFactors?: Float64Array;
  /** How many were asked in this round, and how many of those have answered. */
  asked: number;
  answered: number;
  /** The share of those asked who are expected to have answered in the end. */
  responseRate: number;
}

const total = (values: Iterable<number>): number => [...values].reduce((sum, value) => sum + value, 0);

function patientsByCohort({ patients }: ReadonlyCampaign): Iterable<ReadonlyPatient[]> {
  const cohorts = new Map<string, ReadonlyPatient[]>();
  for (const patient of patients) {
    if (!cohorts.get(patient.cohort)?.push(patient)) cohorts.set(patient.cohort, [patient]);
  }
  return cohorts.values();
}

function firstAnswerMs(campaign: ReadonlyCampaign, patient: ReadonlyPatient, openedMs: number): number | undefined {
  if (!patient.answered) return undefined;
  const answers = historyOf(campaign, patient).filter(({ outcome }) => outcome && outcome !== "rejected");
  return answers.map(({ at }) => Date.parse(at)).find((atMs) => atMs >= openedMs);
}

/**
 * Who of one cohort was asked in this round, and who has not answered. One whom staff placed first is neither.
 * A guardian decides once for the whole family, so the evidence is counted in links, and when each was first used.
 */
function answersOf(campaign: ReadonlyCampaign, cohort: ReadonlyPatient[]) {
  const openedMs = Date.parse(cohortOf(campaign, cohort[0]).opened?.at ?? "");
  const answerers = answerersIn(campaign, cohort);
  const firstUseMs = new Map<ReadonlyPatient, number>();
  let asked = 0;
  /** For each silent patient, whoever answers for them. */
  const silent: ReadonlyPatient[] = [];
  for (const [row, patient] of cohort.entries()) {
    const atMs = firstAnswerMs(campaign, patient, openedMs);
    // Whoever has nobody to choose from is silent for that reason alone.
    if (atMs === undefined && patient.menu.length === 0 && !getsFreshMenu(campaign, patient)) continue;
    if (atMs === undefined && !seeksProvider(patient)) continue;
    asked++;
    const answerer = answerers[row];
    if (atMs === undefined) silent.push(answerer);
    firstUseMs.set(answerer, Math.min(atMs ?? Infinity, firstUseMs.get(answerer) ?? Infinity));
  }
  const times = [...firstUseMs.values()].filter((atMs) => atMs < Infinity);
  return { answerers, links: [...firstUseMs.keys()], times, asked, silent };
}

/** `newcomers` are the patients of the draft that is being looked at. Like those of any draft, they are yet to be asked. */
export function stillToCome(
  campaign: ReadonlyCampaign,
  settings: PlanSettings,
  nowMs: number,
  newcomers: ReadonlyPatient[] = [],
): StillToCome {
  const toldRateOf = ({ responseRate = settings.responseRate }: ReadonlyPatient): number => responseRate;
  const meanRateOf = (some: ReadonlyPatient[]): number => total(some.map(toldRateOf)) / some.length || 0;
  const ofDraft = new Set(newcomers);
  const patients = [...campaign.patients.filter((one) => seeksProvider(one) && !ofDraft.has(one)), ...newcomers];
  const unasked = patients.filter((patient) => cohortOf(campaign, patient).draft);
  const chanceOf = new Map(answerersIn(campaign, unasked).map((answerer, row) => [unasked[row], toldRateOf(answerer)]));
  const counts = { asked: 0, answered: 0 };
  if (campaign.ongoing)
    for (const [row, answerer] of answerersIn(campaign, patients).entries())
      if (!hasSaidNo(campaign, patients[row])) chanceOf.set(patients[row], toldRateOf(answerer));
  let expectedAnswers = 0;
  /** Per quantile of the posterior, the responses to come. */
  let toCome: Float64Array | undefined;

  // The patients of an ongoing campaign were asked over years, and share no round that their silence could be judged by.
  for (const cohort of campaign.ongoing ? [] : patientsByCohort(campaign)) {
    const { stage, deadline, draft } = cohortOf(campaign, cohort[0]);
    if (draft) continue;
    const { answerers, links, times, asked, silent } = answersOf(campaign, cohort);
    counts.asked += asked;
    counts.answered += asked - silent.length;
    if (stage !== "open") continue;
    const chances = chancesToRespond({
      patients: links.length,
      toldRate: meanRateOf(links),
      times,
      now: nowMs,
      deadline: deadline === undefined ? undefined : Date.parse(deadline),
    });
    const chance = total(chances) / chances.length;
    const silentRate = meanRateOf(silent);
    for (const [row, patient] of cohort.entries()) {
      if (!seeksProvider(patient) || hasSaidNo(campaign, patient)) continue;
      chanceOf.set(patient, silentRate > 0 ? Math.min(1, (chance * toldRateOf(answerers[row])) / silentRate) : chance);
    }
    expectedAnswers += chance * silent.length;
    const earlier = toCome;
    toCome = chances.map((each, quantile) => each * silent.length + (earlier?.[quantile] ?? 0));
  }

  const responseRate = Float64Array.from(patients, (patient) => chanceOf.get(patient) ?? 0);
  return {
    ...counts,
    patients,
    instance: { ...remainingInstance(campaign, patients, (patient) => chanceOf.has(patient)), responseRate },
    rateFactors: expectedAnswers > 0 ? toCome?.map((answers) => answers / expectedAnswers) : undefined,
    responseRate: counts.asked > 0 ? (counts.answered + expectedAnswers) / counts.asked : settings.responseRate,
  };
}
