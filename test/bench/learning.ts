/** How fast weights are fitted, and what they buy a clinic whose patients want something other than the defaults. */
import { choiceRecorder, learn, replayLog } from "@empanel/analysis";
import { chooseMenus, createRandom, forecast } from "@empanel/matching";
import { historyOf, settings } from "../../packages/analysis/test/clinics.ts";
import { coverage } from "../../packages/analysis/test/coverage.ts";
import { choicesBy, rosters, scored, WISHES } from "../../packages/analysis/test/rosters.ts";
import { round } from "./command-cost.ts";

const [CHOICES, OPTIONS] = [1_000_000, 5];
const PATIENTS = { responseRate: 0.5, temperature: 0.1, menuSize: 3, effort: 1 };

async function twoCampaigns(seed: number) {
  const [first, second] = [seed, seed + 100].map((own) => rosters(600, 20, 30, own));
  const [clinic, truth] = [await scored(first), await scored(first, { weights: WISHES })];
  const { menus } = await chooseMenus(clinic.instance, settings({ ...PATIENTS, temperature: 0 }));
  const recorder = choiceRecorder();
  replayLog(historyOf(clinic, menus, choicesBy(truth, menus, PATIENTS, seed)), undefined, { recorder });
  const { choices, scoring } = learn(recorder.choices(), clinic.reading);
  async function qualityWith(files, { weights, temperature = 0 }): Promise<number> {
    const planned = await chooseMenus(
      (await scored(files, { weights })).instance,
      settings({ ...PATIENTS, temperature }),
    );
    const { matchQuality, matchRate } = await forecast(
      (await scored(files, { weights: WISHES })).instance,
      planned.menus,
      settings(PATIENTS),
    );
    return round(matchQuality.mean / matchRate.mean, 3);
  }
  return {
    choices,
    "first campaign": await qualityWith(first, {}),
    "second, defaults": await qualityWith(second, {}),
    "second, learned": await qualityWith(second, scoring),
    "second, true weights": await qualityWith(second, { weights: WISHES, temperature: PATIENTS.temperature }),
  };
}

async function fitSeconds(): Promise<number> {
  const { reading } = await scored(rosters(100, 20, 30, 1));
  const random = createRandom(1);
  const values = new Float32Array(CHOICES * OPTIONS * reading.terms.length);
  const appealOf = (option: number[]) =>
    reading.terms.reduce((sum, term, at) => sum + (WISHES[term] * option[at]) / 10, 0) -
    Math.log(-Math.log(random.next()));
  for (let choice = 0; choice < CHOICES; choice++) {
    const options = Array.from({ length: OPTIONS }, () => reading.terms.map(() => random.next()));
    const ranked = options.map((option) => ({ option, appeal: appealOf(option) })).sort((a, b) => b.appeal - a.appeal);
    values.set(
      ranked.flatMap(({ option }) => option),
      choice * OPTIONS * reading.terms.length,
    );
  }
  const startMs = performance.now();
  learn(
    { terms: reading.terms.length, start: Int32Array.from({ length: CHOICES + 1 }, (_, at) => OPTIONS * at), values },
    reading,
  );
  return round((performance.now() - startMs) / 1000, 1);
}

const TRUTHS = [
  { shares: [0.35, 0.25, 0.15, 0.15, 0.1], temperature: 0.1 },
  { shares: [0.94, 0.03, 0.01, 0.01, 0.01], temperature: 0.03 },
  { shares: [1, 0, 0, 0, 0], temperature: 0.05 },
  { shares: [0.05, 0.05, 0.05, 0.05, 0.8], temperature: 0.1 },
  { shares: [0.05, 0.05, 0.05, 0.8, 0.05], temperature: 0.1 },
  { shares: [0.2, 0.2, 0.2, 0.2, 0.2], temperature: 0.4 },
];

export async function run(): Promise<void> {
  console.log("The mean quality of a choice, by the patients' true weights. Each row is another clinic of 600.");
  console.table([await twoCampaigns(1), await twoCampaigns(2), await twoCampaigns(3)]);
  console.log(
    "In how many of 100 logs of 600 choices the interval of each weight, and of the temperature, holds the truth.",
  );
  console.table(
    TRUTHS.map((truth) => ({
      ...truth,
      shares: truth.shares.join(" "),
      held: coverage(truth, 600, 100)
        .map((share) => Math.round(100 * share))
        .join(" "),
    })),
  );
  console.log(`${CHOICES} choices among ${OPTIONS} are fitted and validated in ${await fitSeconds()} s.`);
}
