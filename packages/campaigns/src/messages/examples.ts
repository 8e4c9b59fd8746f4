/** Made-up patients, whose messages staff read before any goes out. */
import {
  DAY_MS,
  firstCohort,
  isoTime,
  type MessageKind,
  NOBODY,
  type ReadonlyCampaign,
  type ReadonlyCohort,
  type ReadonlyPatient,
} from "@empanel/domain";
import type { Topic } from "@empanel/words";

const KINDS = { departure: "departure", cover: "leave", offer: "relief" } as const;
/** A real name would start a rumor, since a test goes wherever staff say. */
const NAMES = ["Dr. Sample", "Dr. Example"];

/** A patient on an occasion that is made up too, in a copy that shares all else with the ongoing campaign. */
export function exampleOn(
  campaign: ReadonlyCampaign,
  topic: Topic,
  kind: MessageKind,
  nowMs: number,
): { campaign: ReadonlyCampaign; patient: ReadonlyPatient } {
  const inDays = (days: number): string => isoTime(nowMs + days * DAY_MS);
  const first = firstCohort(campaign);
  const occasion = topic === "welcome" || topic === "other" ? undefined : KINDS[topic];
  const cohort = {
    ...first,
    stage: "open",
    round: 1,
    late: new Set<number>(),
    deadline: occasion && inDays(21),
    occasion: occasion && {
      kind: occasion,
      provider: 0,
      count: 1,
      moved: 0,
      date: inDays(30).slice(0, 10),
      until: inDays(120).slice(0, 10),
    },
  } as ReadonlyCohort;
  const name = occasion ?? first.definition.cohort;
  const match = kind === "results" ? 1 : topic === "offer" ? 0 : NOBODY;
  return {
    campaign: {
      ...campaign,
      life: "active",
      openedAt: isoTime(nowMs),
      providers: NAMES.map((name) => ({ ...campaign.providers[0], name, details: undefined })),
      cohorts: new Map([[name, cohort]]),
    } as ReadonlyCampaign,
    patient: {
      ...campaign.patients[0],
      cohort: name,
      pairs: { providers: Int32Array.of(1), quality: Float64Array.of(1) },
      firstPair: 0,
      endPair: 1,
      match,
      status: match === NOBODY ? "no-response" : "matched",
      declinedRound: 0,
      asking: { atMs: nowMs, isAgain: topic !== "welcome" },
    },
  };
}
