import { buildInstance, createRandom, type Instance } from "../src/index.ts";

/**
 * A town of households of 1 to 5, with 3% more places than patients. Of every five providers one takes only children,
 * two take only adults, and two take both. A household shares its home and its insurance.
 * Its first adult is the guardian of its children.
 */
export function familyPractice(patients: number, providers: number, seed: number, reach = providers): Instance {
  const random = createRandom(seed);
  const of = new Int32Array(patients);
  const isChild = new Uint8Array(patients);
  const answeredBy = new Int32Array(patients);
  const homes: { at: number; isPublic: boolean }[] = [];
  for (let patient = 0; patient < patients; ) {
    const size = 1 + random.below(5);
    const adults = 1 + random.below(2);
    for (let member = 0; member < size && patient < patients; member++, patient++) {
      of[patient] = homes.length;
      isChild[patient] = member < adults ? 0 : 1;
      answeredBy[patient] = member < adults ? patient : patient - member;
    }
    homes.push({ at: random.next() * providers, isPublic: random.next() < 0.25 });
  }
  const renown = Float64Array.from({ length: providers }, random.next);
  const capacity = new Int32Array(providers).fill(Math.ceil((1.03 * patients) / providers));
  const instance = buildInstance(patients, capacity, (patient, provider) => {
    const home = homes[of[patient]];
    const apart = Math.abs(home.at - provider);
    const distance = Math.min(apart, providers - apart) / (reach / 2);
    const takesAge = [isChild[patient], !isChild[patient], !isChild[patient], true, true][provider % 5];
    if (distance > 1 || !takesAge || (home.isPublic && provider % 2 === 1)) return undefined;
    return 0.4 * (1 - distance) + 0.3 * renown[provider] + 0.3 * random.next();
  });
  return { ...instance, households: { of, isChild, answeredBy } };
}
