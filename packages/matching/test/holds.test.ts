import { expect, it } from "vitest";
import { createHolds, shortfalls } from "../src/holds/index.ts";
import { createRandom, type Random } from "../src/random.ts";

const LEVELS = [1, 2, 3];
interface Seeker {
  options: number[];
  priority: number;
}

/** The most of these patients who can be placed, by trying every assignment. */
function mostPlaced([first, ...rest]: Seeker[], places: number[]): number {
  if (!first) return 0;
  let most = mostPlaced(rest, places);
  for (const provider of first.options) {
    if (places[provider] === 0 || most > rest.length) continue;
    most = Math.max(most, 1 + mostPlaced(rest, places.with(provider, places[provider] - 1)));
  }
  return most;
}

const atOrAbove = (seekers: Seeker[], level: number) => seekers.filter(({ priority }) => priority >= level);

function isSafe(seekers: Map<number, Seeker>, places: number[], group: number[], provider: number, leaving: number[]) {
  const after = [...places];
  for (const left of leaving) after[left]++;
  after[provider] -= group.length + leaving.length;
  const choosers = group.map((patient) => seekers.get(patient));
  const others = [...seekers.values()].filter((seeker) => !choosers.includes(seeker));
  return (
    after[provider] >= 0 &&
    LEVELS.every(
      (level) =>
        atOrAbove(choosers, level).length + mostPlaced(atOrAbove(others, level), after) >=
        mostPlaced(atOrAbove([...seekers.values()], level), places),
    )
  );
}

function randomSeeker(random: Random, providers: number, levels: number): Seeker {
  const options = Array.from({ length: providers }, (_, provider) => provider).filter(() => random.next() < 0.45);
  return { options, priority: 1 + random.below(levels) };
}

it("agrees with brute force through choices, declines, withdrawals, new patients and changes of capacity", () => {
  const seen = { safe: 0, held: 0 };
  for (let seed = 0; seed < 400; seed++) {
    const random = createRandom(seed);
    const places = Array.from({ length: 2 + random.below(4) }, () => random.below(3));
    const holds = createHolds(places);
    const seekers = new Map<number, Seeker>();
    let patients = 0;
    const addPatient = () => {
      const seeker = randomSeeker(random, places.length, 1 + (seed % 3));
      seekers.set(patients, seeker);
      holds.add(patients++, Int32Array.from(seeker.options), seeker.priority);
    };
    while (patients < 6) addPatient();

    for (let step = 0; step < 14 && seekers.size > 0; step++) {
      const [patient, ...others] = random.shuffle([...seekers.keys()]);
      const seeker = seekers.get(patient);
      const provider = random.below(places.length);
      for (const other of random.next() < 0.8 ? places.keys() : []) {
        const family = [patient, ...others.slice(0, 2).filter((member) => seekers.get(member).options.includes(other))];
        const cases = [
          [[patient], []],
          ...(other === provider ? [] : [[[], [provider]]]),
          ...(seeker.options.includes(other) ? [[family, []]] : []),
          // A household may ask for a provider whom one of them has declined, and some may have a place to leave.
          [[patient, ...others.slice(0, 1 + (step % 2))], []],
          ...(other === provider
            ? []
            : [
                [[patient], [provider]],
                [others.slice(0, step % 2), [provider, provider]],
              ]),
        ];
        for (const [group, leaving] of cases) {
          const expected = isSafe(seekers, places, group, other, leaving);
          const question = `seed ${seed}, step ${step}: [${group}] and a patient of [${leaving}] take ${other}`;
          expect(holds.mayTake(group, other, leaving), question).toBe(expected);
          if (places[other] > 0) seen[expected ? "safe" : "held"]++;
        }
      }
      const kind = random.below(8);
      if (kind < 3 && places[provider] > 0) {
        holds.take(patient, provider);
        places[provider]--;
        seekers.delete(patient);
      } else if (kind < 5) {
        seeker.options = seeker.options.filter((option) => option !== provider);
        holds.narrow(patient, Int32Array.from(seeker.options));
      } else if (kind === 5) {
        places[provider] = random.below(4);
        holds.setPlaces(provider, places[provider]);
      } else if (kind === 6) {
        holds.remove(patient);
        seekers.delete(patient);
      } else if (seekers.size < 7) {
        addPatient();
      }
    }
    expect(holds.unplaceable(), `seed ${seed}`).toBe(seekers.size - mostPlaced([...seekers.values()], places));
  }
  expect(Math.min(seen.safe, seen.held)).toBeGreaterThan(2000);
});

it("names shortfalls whose remedy places everyone who has a provider, with no place to spare", () => {
  let found = 0;
  for (let seed = 0; seed < 300; seed++) {
    const random = createRandom(seed);
    const places = Array.from({ length: 5 }, () => random.below(3));
    const seekers = Array.from({ length: 7 }, () => randomSeeker(random, places.length, 1));
    const rowStart = [0];
    for (const { options } of seekers) rowStart.push(rowStart.at(-1) + options.length);
    const groups = shortfalls({
      patients: seekers.length,
      capacity: Int32Array.from(places),
      rowStart: Int32Array.from(rowStart),
      provider: Int32Array.from(seekers.flatMap(({ options }) => options)),
    });
    const mended = [...places];
    for (const group of groups) {
      const reachable = new Set(group.patients.flatMap((patient) => seekers[patient].options));
      expect(new Set(group.providers), `seed ${seed}`).toEqual(reachable);
      for (const { provider, places: more } of group.remedy) mended[provider] += more;
    }
    const withProvider = seekers.filter(({ options }) => options.length > 0).length;
    const missing = groups.reduce((sum, group) => sum + group.patients.length - group.places, 0);
    expect(missing, `seed ${seed}`).toBe(withProvider - mostPlaced(seekers, places));
    expect(mostPlaced(seekers, mended), `seed ${seed}`).toBe(withProvider);
    found += groups.length;
  }
  expect(found).toBeGreaterThan(100);
});

it("answers as a matching made afresh does, among many providers whose places are all needed", () => {
  const [PROVIDERS, PATIENTS] = [70, 215];
  const random = createRandom(5);
  const places = new Array(PROVIDERS).fill(3);
  const seekers = new Map(
    Array.from({ length: PATIENTS }, (_, patient) => {
      const home = random.below(PROVIDERS);
      return [patient, Int32Array.from({ length: 1 + random.below(5) }, (_, step) => (home + step) % PROVIDERS).sort()];
    }),
  );
  function afresh(without = -1, takenFrom = -1) {
    const holds = createHolds(places.map((count, provider) => count - Number(provider === takenFrom)));
    for (const [patient, options] of seekers) if (patient !== without) holds.add(patient, options);
    return holds;
  }
  const holds = afresh();
  const answers = [];
  for (const [patient, options] of seekers) {
    for (const provider of options.filter((option) => places[option] > 0)) {
      const isSafe = afresh(patient, provider).unplaceable() <= afresh().unplaceable();
      expect(holds.mayTake([patient], provider), `patient ${patient}, provider ${provider}`).toBe(isSafe);
      answers.push(isSafe);
      if (!isSafe) continue;
      holds.take(patient, provider);
      places[provider]--;
      seekers.delete(patient);
      break;
    }
  }
  expect(answers).toContain(true);
  expect(answers).toContain(false);
});
