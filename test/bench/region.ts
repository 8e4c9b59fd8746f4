/** A synthetic region at the largest size that Empanel is built for. */
import { clinicFromPairs } from "@empanel/intake";
import { createRandom } from "@empanel/matching";

export const [PATIENTS, PROVIDERS] = [100_000, 2000];
const [PAIRS, MENU_SIZE] = [100, 5];

/**
 * Providers stand along a road, and a patient may have 100 of the nearest 200. One in ten has a plan that only every
 * tenth provider takes. Everyone favors the same providers, so that early responders want what others need.
 */
export function region(placesPerPatient: number) {
  const random = createRandom(1);
  const appeal = Array.from({ length: PROVIDERS }, random.next);
  const capacity = Math.round((placesPerPatient * PATIENTS) / PROVIDERS);
  const providers = appeal.map((_, provider) => ({ id: `D${provider}`, capacity }));
  const quality = [];
  const menus = Array.from({ length: PATIENTS }, (_, patient) => {
    const [patientId, home, isNarrow] = [`P${patient}`, random.below(PROVIDERS), random.next() < 0.1];
    const pairs = Array.from({ length: PAIRS }, (_, step) => (home + 2 * step + random.below(2)) % PROVIDERS)
      .filter((provider) => !isNarrow || provider % 10 === 0)
      .map((provider) => {
        const fit = Math.round(500 * (appeal[provider] + random.next())) / 1000;
        return { patientId, providerId: providers[provider].id, quality: fit };
      });
    quality.push(...pairs);
    pairs.sort((a, b) => b.quality - a.quality);
    return { patientId, providerIds: pairs.slice(0, MENU_SIZE).map(({ providerId }) => providerId) };
  });
  return { clinic: clinicFromPairs({ providers, quality }), menus: menus.filter(({ providerIds }) => providerIds[0]) };
}
