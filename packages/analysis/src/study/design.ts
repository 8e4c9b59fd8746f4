/** The experiments of "Assortment Optimization for Matching Patients and Providers". */

/** The paper's policies, and three that it does not have. `unlimited greedy` offers every provider. */
export const ARMS = ["optimized", "grouping", "bipartite", "top", "unlimited greedy", "greedy", "random"] as const;
export type Arm = (typeof ARMS)[number];

/** One point of a figure. Every provider has one place. */
export interface Condition {
  quality: "uniform" | "normal";
  patients: number;
  providers: number;
  responseRate: number;
}

export interface Panel {
  title: string;
  varies: "responseRate" | "patients" | "providers";
  axis: string;
  conditions: Condition[];
}

export interface Figure {
  number: number;
  title: string;
  panels: Panel[];
}

/** The paper's R and B. */
export const LIMITS_OF_PAPER = { menuSize: 5, groupSize: 3 };

/** The patients and the providers on a side that a figure does not vary. */
export const FIXED_SIZE = 25;
export const RATES = [0.1, 0.25, 0.5, 0.75, 0.9];
export const SIZES = [5, 10, 25, 50, 100];

export function atRate(quality: Condition["quality"], responseRate: number): Condition {
  return { quality, patients: FIXED_SIZE, providers: FIXED_SIZE, responseRate };
}

export function atSize(patients: number, providers: number): Condition {
  return { quality: "uniform", patients, providers, responseRate: 0.5 };
}

export function nameOf({ quality, patients, providers, responseRate }: Condition): string {
  return `${quality} ${patients} × ${providers}, p = ${responseRate}`;
}

export const FIGURES: Figure[] = [
  {
    number: 1,
    title: "Match quality by response rate, with 25 patients and 25 providers",
    panels: (["uniform", "normal"] as const).map((quality) => ({
      title: `θ ${quality}`,
      varies: "responseRate",
      axis: "Response rate p",
      conditions: RATES.map((rate) => atRate(quality, rate)),
    })),
  },
  {
    number: 2,
    title: "Match quality by size, with θ uniform and p = 0.5",
    panels: [
      {
        title: "N = M",
        varies: "patients",
        axis: "Patients N, and as many providers",
        conditions: SIZES.map((size) => atSize(size, size)),
      },
    ],
  },
  {
    number: 3,
    title: "Match quality with unequal sides, with θ uniform and p = 0.5",
    panels: [
      {
        title: "25 providers",
        varies: "patients",
        axis: "Patients N",
        conditions: SIZES.map((n) => atSize(n, FIXED_SIZE)),
      },
      {
        title: "25 patients",
        varies: "providers",
        axis: "Providers M",
        conditions: SIZES.map((m) => atSize(FIXED_SIZE, m)),
      },
    ],
  },
];
