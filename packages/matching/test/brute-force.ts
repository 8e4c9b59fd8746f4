import { buildInstance, createRandom, findPair, type Instance, type Menus, type PlanSettings } from "../src/index.ts";

export function settingsWith(changes: Partial<PlanSettings> = {}): PlanSettings {
  return {
    policy: "optimized",
    responseRate: 0.5,
    menuSize: 5,
    minMenuSize: 0,
    groupSize: 3,
    noise: 0,
    temperature: 0,
    matchWeight: 0,
    balance: 0,
    effort: 1,
    seed: 0,
    ...changes,
  };
}

/** Capacities from 0 to 2, a fifth of the pairs forbidden, and for even seeds many ties. */
export function raggedInstance(patients: number, providers: number, seed: number): Instance {
  const random = createRandom(seed);
  const capacity = Array.from({ length: providers }, () => [0, 1, 1, 1, 2][random.below(5)]);
  return buildInstance(patients, capacity, () => {
    if (random.next() < 0.2) return undefined;
    return seed % 2 === 0 ? random.below(4) / 4 : random.next();
  });
}

export function qualityOf(instance: Instance, patient: number, provider: number): number {
  return instance.quality[findPair(instance, patient, provider)];
}

export function allowedProviders({ provider, rowStart }: Instance, patient: number): number[] {
  return [...provider.subarray(rowStart[patient], rowStart[patient + 1])];
}

/** The value of the best assignment of the given patients, by trying all. */
export function bestValue(
  instance: Instance,
  patients = [...Array(instance.patients).keys()],
  places = [...instance.capacity],
): number {
  if (patients.length === 0) return 0;
  const [patient, ...others] = patients;
  const options = allowedProviders(instance, patient)
    .filter((provider) => places[provider] > 0)
    .map((provider) => {
      const left = places.with(provider, places[provider] - 1);
      return qualityOf(instance, patient, provider) + bestValue(instance, others, left);
    });
  return Math.max(bestValue(instance, others, places), ...options);
}

export interface Expectation {
  matchRate: number;
  matchQuality: number;
  strandedRate: number;
}

/** The paper's model, summed over every order and every set of responders. */
export function exactOutcome(instance: Instance, menus: Menus, responseRate: number): Expectation {
  const total: Expectation = { matchRate: 0, matchQuality: 0, strandedRate: 0 };
  const places = [...instance.capacity];
  function visit(waiting: number[], chance: number): void {
    for (const patient of waiting) {
      const others = waiting.filter((other) => other !== patient);
      const rate = instance.responseRate?.[patient] ?? responseRate;
      const answers = (chance / waiting.length) * rate;
      const worth = (provider: number): number => qualityOf(instance, patient, provider);
      const [taken] = menus[patient].filter((provider) => places[provider] > 0).sort((a, b) => worth(b) - worth(a));
      if (taken === undefined) {
        if (menus[patient].length > 0) total.strandedRate += answers / instance.patients;
        visit(others, chance / waiting.length);
        continue;
      }
      total.matchRate += answers / instance.patients;
      total.matchQuality += (answers * worth(taken)) / instance.patients;
      visit(others, chance / waiting.length - answers);
      places[taken]--;
      visit(others, answers);
      places[taken]++;
    }
  }
  visit([...menus.keys()], 1);
  return total;
}

export function subsets<Item>(items: Item[]): Item[][] {
  if (items.length === 0) return [[]];
  return subsets(items.slice(1)).flatMap((set) => [set, [items[0], ...set]]);
}

/** Every menu of up to `menuSize` providers with capacity, in every order of those who tie. */
function everyMenu(instance: Instance, patient: number, menuSize: number, menu: number[] = []): number[][] {
  if (menu.length === menuSize) return [menu];
  const lowest = Math.min(...menu.map((provider) => qualityOf(instance, patient, provider)));
  const next = allowedProviders(instance, patient).filter(
    (provider) =>
      instance.capacity[provider] > 0 && !menu.includes(provider) && qualityOf(instance, patient, provider) <= lowest,
  );
  return [menu, ...next.flatMap((provider) => everyMenu(instance, patient, menuSize, [...menu, provider]))];
}

/** The highest match quality of any menus, by trying them all. It is `exactOutcome` without the allocations. */
export function bestMenusValue(instance: Instance, rate: number, menuSize: number): number {
  const { patients, providers } = instance;
  const choices = Array.from({ length: patients }, (_, patient) => everyMenu(instance, patient, menuSize));
  const worth = choices.map((_, patient) =>
    Array.from({ length: providers }, (_, provider) => qualityOf(instance, patient, provider)),
  );
  const menus: Menus = [];
  const places = [...instance.capacity];
  // Per turn, the chance that at least so many patients respond, and the first of them in one given order.
  const chance = choices.map((_, turn) => {
    const enough = subsets(choices).filter((set) => set.length > turn);
    const atLeast = enough.reduce(
      (total, set) => total + rate ** set.length * (1 - rate) ** (patients - set.length),
      0,
    );
    return choices.slice(0, turn + 1).reduce((share, _, earlier) => share / (patients - earlier), atLeast);
  });

  function valueFrom(turn: number, done: number): number {
    let total = 0;
    for (let patient = 0; patient < patients; patient++) {
      if (done & (1 << patient)) continue;
      const menu = menus[patient];
      let rank = 0;
      while (rank < menu.length && places[menu[rank]] === 0) rank++;
      const matched = rank < menu.length;
      if (matched) places[menu[rank]]--;
      total += (matched ? chance[turn] * worth[patient][menu[rank]] : 0) + valueFrom(turn + 1, done | (1 << patient));
      if (matched) places[menu[rank]]++;
    }
    return total;
  }

  function bestFrom(patient: number): number {
    if (patient === patients) return valueFrom(0, 0);
    let best = 0;
    for (const menu of choices[patient]) {
      menus[patient] = menu;
      best = Math.max(best, bestFrom(patient + 1));
    }
    return best;
  }
  return bestFrom(0) / patients;
}
