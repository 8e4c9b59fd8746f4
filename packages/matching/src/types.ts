/**
 * Who may be matched with whom, and how well. Patients and providers are numbered from 0.
 * The allowed pairs of patient `i` stand at `rowStart[i]` up to `rowStart[i + 1]`, by rising provider.
 */
export interface Instance {
  patients: number;
  providers: number;
  /** Places per provider. */
  capacity: Int32Array;
  rowStart: Int32Array;
  provider: Int32Array;
  /** θ: finite, from 0 up. */
  quality: Float64Array;
  /** Per patient. NaN leaves the patient with the settings' rate. */
  responseRate?: Float64Array;
  /** Per patient, the weight of their match in the objective. Absent means 1 for all. */
  priority?: Float64Array;
  /** Per patient, from 0 up: the higher gets a last place. It may split a priority, and never goes against one. */
  precedence?: Float64Array;
  /** Per provider, the patients that they have already. */
  panelSize?: Int32Array;
  /** Who would like one provider. */
  households?: Households;
  /** Where patients go on coming. Prices and placing then count them too. */
  future?: Future;
}

/** The patients who are still to come, as far as one looks ahead, and the places that there will be for them. */
export interface Future extends Pick<Instance, "rowStart" | "provider" | "quality" | "priority"> {
  /** The rows are stand-ins, the newest last. On average each stands for so many patients. */
  weight: number;
  /** Per provider, the places that are free now together with those that will open. */
  places: Int32Array;
  /** Per patient who is here now, the share of the time ahead for which they will keep a place. Absent means all of it. */
  stay?: Float64Array;
}

export interface Households {
  /** Per patient, the number of their household, from 0, or -1 for none. */
  of: Int32Array;
  /** Per patient, 1 for a child. Where no provider suits a whole household, its children stay together. */
  isChild?: Uint8Array;
  /**
   * Per patient, the one who answers for them: their guardian, or they themselves. Where a guardian is not in the
   * instance, one of the wards stands in. Absent means that all answer for themselves.
   */
  answeredBy?: Int32Array;
  /** Per household, the providers of its members who are placed already, and so are not in the instance. */
  placedWith?: number[][];
  /** The same, of the children among them. */
  childrenPlacedWith?: number[][];
}

export type Policy = "optimized" | "bipartite" | "grouping" | "greedy" | "random" | "top";

/** How patients respond and choose. */
export interface ChoiceModel {
  responseRate: number;
  /** A patient takes nobody if nothing available is worth this much. */
  outsideOption?: number;
  /** Half the width of the uniform error in θ. */
  noise: number;
  /** The scale of Gumbel noise on the choice. */
  temperature: number;
}

export interface PlanSettings extends ChoiceModel {
  policy: Policy;
  menuSize: number;
  minMenuSize: number;
  groupSize: number;
  /** What a match is worth beyond its quality. */
  matchWeight: number;
  /** The weight of even workloads in the objective. */
  balance: number;
  /** A multiple of the default amount of search. */
  effort: number;
  seed: number;
  /** Those who do not choose will be assigned, and the places that they need are held. */
  placeEveryone?: boolean;
  /** A patient's menu is chosen when they look. */
  liveMenus?: boolean;
  /** The quality that it is worth for one more member to share the provider of their household. */
  togetherness?: number;
  /** Whether a forecast gives another menu to a patient whose own has run out. By default, where everyone is placed. */
  freshMenus?: boolean;
  /** Where the response rate is in doubt, equally likely multiples of it. Each scenario of a forecast draws one. */
  rateFactors?: Float64Array;
}

/** Each patient's providers, rank 1 first. */
export type Menus = number[][];

/** A mean with its 95% confidence interval. */
export interface Estimate {
  mean: number;
  low: number;
  high: number;
}

/** One campaign lands from `low` to `high` 19 times in 20. */
export interface Range {
  low: number;
  high: number;
}

export interface Forecast {
  scenarios: number;
  matchRate: Estimate;
  matchQuality: Estimate;
  /** The share of all patients who respond and find their whole menu taken. */
  strandedRate: Estimate;
  /** Match quality plus the outside option of the unmatched. Only where there is an outside option. */
  welfare?: Estimate;
  /** Where everyone is placed: match rate and match quality, counting those who are assigned too. */
  placedRate?: Estimate;
  placedQuality?: Estimate;
  /** How many households have two or more patients, and how many of those end with one provider. */
  households?: { total: number; together: Estimate };
  /** An estimate's interval says how well its mean is known. These say how far one campaign may be from that mean. */
  range?: {
    matchRate: Range;
    matchQuality: Range;
    placedRate?: Range;
    placedQuality?: Range;
    householdsTogether?: Range;
  };
  /** What no menus can beat, in the first there is of welfare, placed quality and match quality. `method` names the bound. */
  bound: Estimate & { method: string };
  shareOfBound: Estimate;
  /** The same menus if the response rate is 0.2 lower or higher. */
  sensitivity: { responseRate: number; matchRate: Estimate; matchQuality: Estimate }[];
}

export interface Plan {
  menus: Menus;
  forecast: Forecast;
  /** Every patient whose menu is empty, and why. */
  withoutMenu: { patient: number; reason: "no-allowed-provider" | "no-capacity" | "places-offered-to-others" }[];
  /** Sentences for the user, such as that `grouping` searched pruned candidates. */
  notes: string[];
  /** Under live menus, each provider's price at the opening. */
  prices?: Float64Array;
}

/** How one campaign ended. The arrays are per patient. */
export interface PlayedCampaign {
  /** -1 for none. */
  provider: Int32Array;
  /** What that provider is worth to the patient. A responder's taste counts. */
  value: Float64Array;
  /** 1 for those who chose their provider. The others who have one were assigned. */
  hasChosen: Uint8Array;
  /** The responders who found nothing open on their menu. */
  stranded: number;
}

/** Where a plan runs. Nothing here changes the result. */
export interface Host {
  /** The built file of `worker.ts`. Without it all work is done on the calling thread. */
  workerFile?: URL;
  /** Default: as many as the machine has cores, within reason. */
  threads?: number;
  onProgress?: (step: string, fraction: number) => void;
}

/** A maximum-weight assignment. */
export interface Assignment {
  /** Per patient, or -1 for none. */
  provider: Int32Array;
  /** The sum of θ over the matches. */
  value: number;
  /**
   * Dual prices, per provider. Every patient holds a provider of the highest θ less price, or nobody if none is above
   * 0. A provider with a free place costs 0, and one with no capacity costs the highest θ of the instance.
   */
  prices: Float64Array;
}

/** What one patient sends: their menu, best first, without the providers whom they would not take. */
export interface SyntheticResponse {
  patient: number;
  choices: number[];
}

/** Per scenario, each divided by the number of patients. Without an outside option welfare equals placed quality. */
export interface ScenarioResults {
  matchRate: Float64Array;
  matchQuality: Float64Array;
  strandedRate: Float64Array;
  welfare: Float64Array;
  /** With those who are assigned. Unless everyone is placed, they equal match rate and match quality. */
  placedRate: Float64Array;
  placedQuality: Float64Array;
}

/** How one set of menus fares in a comparison. */
export interface Evaluation {
  forecast: Forecast;
  /** Entry `s` is the same scenario for every set of menus, so differences are paired. */
  perScenario: ScenarioResults;
  /** Per patient. This and the next two count assignments too. */
  matchChance: Float64Array;
  /** Per patient, counting 0 when unmatched. */
  expectedQuality: Float64Array;
  /** Per provider, the mean number of new patients. */
  expectedLoad: Float64Array;
}
