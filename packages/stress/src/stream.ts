/** The seeded campaigns and records of a stress run. */
import type { Sent } from "@empanel/audit";
import {
  LIMITS,
  type NewPatient,
  type OngoingTerms,
  type PANEL_OCCASIONS,
  type PlanSettings,
  planSettingsSchema,
} from "@empanel/domain";
import type { ClinicPairs } from "@empanel/intake";
import { createRandom, type Random } from "@empanel/matching";

export const PATTERNS = ["steady", "burst", "hot"] as const;

const MENU_SIZE = 5;
/** More than a menu holds, so that there are fresh menus to give. */
const ALLOWED_PROVIDERS = 7;
/** An ongoing campaign loses places to its departures and leaves. */
const PLACES_PER_PATIENT = { once: 0.7, ongoing: 1.1 };
const DECLINE_SHARE = 0.08;
const CONFLICT_SHARE = 0.1;
const LARGEST_HOUSEHOLD = 5;
/** Of the responses from members of a household, the share that speak for all of it. */
const TOGETHER_SHARE = 0.6;
/** Of the malformed records. The large kinds are rare, so that they do not outweigh the rest of the stream. */
const SMALL_SHARE = 0.98;
/** After a mailing the rate falls off exponentially, from about this many times the average. */
const BURST_PEAK = 5;

export interface StressOptions {
  campaigns: number;
  patients: number;
  providers: number;
  /** Records in all. */
  responses: number;
  /** Records a second, on average. 0 sends as fast as they are taken. */
  rate: number;
  pattern: (typeof PATTERNS)[number];
  repeated: number;
  early: number;
  late: number;
  malformed: number;
  seed: number;
  /** The share of patients who join the household of the patient before them. */
  households?: number;
  /** How many cohorts join each campaign once it is open. They share its patients evenly with the first. */
  cohorts?: number;
  placeEveryone?: boolean;
  liveMenus?: boolean;
  ongoing?: boolean;
}

export interface StressCohort extends Required<ClinicPairs> {
  name: string;
}

export interface StressCampaign {
  id: string;
  settings: PlanSettings;
  ongoing?: OngoingTerms;
  /** The campaign is created with the first. */
  cohorts: StressCohort[];
  /** Each patient's best providers, which is what the `top` policy offers. */
  menus: string[][];
  /** Each patient's household, themselves included. */
  households: string[][];
}

export interface StressOccasion {
  cohort: string;
  occasion: (typeof PANEL_OCCASIONS)[number];
  providerId: string;
  count?: number;
}

/** What staff do in the midst of the responses. */
export type StressTask = { campaignId: string } & (
  | { type: "arrive"; patient: NewPatient }
  | ({ type: "ask" } & StressOccasion)
  | { type: "return"; cohort: string }
);

/** A record with no `response` is malformed, and `value` is what is sent in its place. */
export interface StressRecord {
  campaignId: string;
  response?: Sent;
  value?: string | null;
  /** They are done before it is sent. */
  tasks?: StressTask[];
}

export interface Stream {
  campaigns: StressCampaign[];
  early: StressRecord[];
  onTime: StressRecord[];
  late: StressRecord[];
  /** When the on-time record at a position is due, in milliseconds from the start. */
  dueMs(position: number): number;
}

function inventCampaign(id: string, options: StressOptions, random: Random): StressCampaign {
  const { patients, pattern, households: joinShare = 0, placeEveryone = true, liveMenus = true } = options;
  const places = PLACES_PER_PATIENT[options.ongoing ? "ongoing" : "once"];
  const capacity = Math.max(1, Math.round((places * patients) / options.providers));
  const providers = Array.from({ length: options.providers }, (_, provider) => ({ id: `D${provider}`, capacity }));
  const cohorts = Array.from(
    { length: 1 + (options.cohorts ?? 0) },
    (_, index): StressCohort => ({ name: `cohort-${index + 1}`, providers, patients: [], quality: [] }),
  );
  const settings = planSettingsSchema.parse({
    policy: "top",
    menuSize: MENU_SIZE,
    effort: 0.01,
    placeEveryone,
    liveMenus,
  });
  const campaign: StressCampaign = { id, settings, cohorts, menus: [], households: [] };
  let [household, allowed]: string[][] = [[], []];
  for (let patient = 0; patient < patients; patient++) {
    const joins = joinShare > 0 && patient > 0 && household.length < LARGEST_HOUSEHOLD && random.next() < joinShare;
    // A member shares the household's best providers, and may not have the others.
    const chosen = new Set(joins ? allowed.slice(0, MENU_SIZE - 1) : pattern === "hot" ? ["D0"] : []);
    while (chosen.size < Math.min(ALLOWED_PROVIDERS, providers.length))
      chosen.add(providers[random.below(providers.length)].id);
    [household, allowed] = [joins ? household : [], [...chosen]];
    const patientId = `P${patient}`;
    household.push(patientId);
    const cohort = cohorts[Math.floor((patient * cohorts.length) / patients)];
    cohort.patients.push({ id: patientId, householdId: joinShare > 0 ? `H-${household[0]}` : undefined });
    allowed.forEach((providerId, rank) => {
      cohort.quality.push({ patientId, providerId, quality: (100 - 10 * rank - random.below(10)) / 100 });
    });
    campaign.menus.push(allowed.slice(0, MENU_SIZE));
    campaign.households.push(household);
  }
  return campaign;
}

function malformedValue(campaignId: string, random: Random): string | null {
  const fields = `"campaignId":"${campaignId}","responseId":"bad","patientId":"P0"`;
  const small = [
    (): null => null,
    (): string => "not JSON",
    (): string => `{${fields}`,
    (): string => `{${fields},"choices":"D0"}`,
  ];
  const large = [
    (): string => `{${fields},"choices":${"[".repeat(2000)}${"]".repeat(2000)}}`,
    (): string => `{${fields},"choices":["${"x".repeat(LIMITS.responseBytes)}"]}`,
  ];
  const kinds = random.next() < SMALL_SHARE ? small : large;
  return kinds[random.below(kinds.length)]();
}

/** `tag` sets the campaigns' ids apart from those of other runs. */
export function inventStream(options: StressOptions, tag: string): Stream {
  const { responses, rate, pattern, patients } = options;
  const random = createRandom(options.seed);
  const campaigns = Array.from({ length: options.campaigns }, (_, index) =>
    inventCampaign(`stress-${tag}-${index + 1}`, options, random),
  );
  const order = Array.from({ length: patients }, (_, patient) => [random.next(), patient]).sort((a, b) => a[0] - b[0]);
  const responded = campaigns.map(() => 0);
  const records: StressRecord[] = [];

  function nextRecord(): StressRecord {
    const draw = random.next();
    const index = random.below(campaigns.length);
    const { id: campaignId, menus, households } = campaigns[index];
    if (draw < options.malformed) return { campaignId, value: malformedValue(campaignId, random) };
    const earlier = draw < options.malformed + options.repeated ? records[random.below(records.length)] : undefined;
    if (earlier?.response) {
      const changed = { ...earlier.response, choices: earlier.response.choices.slice(1) };
      return { campaignId: earlier.campaignId, response: random.next() < CONFLICT_SHARE ? changed : earlier.response };
    }
    const patient = order[responded[index]++ % patients][1];
    const first = pattern === "hot" ? 0 : random.below(Math.min(2, menus[patient].length));
    const choices = random.next() < DECLINE_SHARE ? [] : menus[patient].slice(first, first + 1 + random.below(3));
    const patientId = `P${patient}`;
    const others = households[patient].filter((member) => member !== patientId);
    const party = others.length > 0 && random.next() < TOGETHER_SHARE ? { with: others } : {};
    return { campaignId, response: { responseId: `r-${records.length + 1}`, patientId, choices, ...party } };
  }

  while (records.length < responses) records.push(nextRecord());
  const firstOnTime = Math.floor(options.early * responses);
  const firstLate = responses - Math.floor(options.late * responses);
  const onTime = records.slice(firstOnTime, firstLate);
  const lengthMs = rate === 0 ? 0 : (1000 * onTime.length) / rate;
  const burst = (share: number): number => -Math.log(1 - share * (1 - Math.exp(-BURST_PEAK))) / BURST_PEAK;
  return {
    campaigns,
    early: records.slice(0, firstOnTime),
    onTime,
    late: records.slice(firstLate),
    dueMs: (position) => lengthMs * (pattern === "burst" ? burst(position / onTime.length) : position / onTime.length),
  };
}
