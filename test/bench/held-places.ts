/** What holding places costs the ledger: one large campaign that places everyone, against the same campaign plain. */
import { creationActions, planActions } from "@empanel/campaigns";
import { planSettingsSchema } from "@empanel/domain";
import { clinicFromPairs } from "@empanel/intake";
import { createRandom } from "../../packages/matching/src/index.ts";
import { embedded } from "../support/cli.ts";
import { ledgerRate } from "./backlog.ts";

const [PATIENTS, PROVIDERS, PAIRS, MENU_SIZE] = [100_000, 2000, 100, 5];
const PLACES_PER_PATIENT = [1.3, 1, 0.9];

/**
 * Providers stand along a road, and a patient may have 100 of the nearest 200. One in ten has a plan that only every
 * tenth provider takes. Everyone favors the same providers, so that early responders want what others need.
 */
function region(placesPerPatient: number) {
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

function rateWith(settings: object, { clinic, menus }: ReturnType<typeof region>): Promise<number> {
  const options = { hold: false, freshMenus: true, menusGiven: true, synthetic: true };
  const actions = [
    ...creationActions(clinic, { ...options, settings: planSettingsSchema.parse(settings) }),
    ...planActions(1, menus, { patients: PATIENTS, notes: [] }),
  ];
  const records = menus.map(({ patientId, providerIds }) => ({
    campaignId: "region",
    response: { responseId: patientId, patientId, choices: providerIds },
  }));
  return ledgerRate(embedded(), { campaigns: [{ id: "region", actions }], records });
}

export async function run(): Promise<void> {
  console.log(`${PATIENTS} patients and ${PROVIDERS} providers. Everyone responds. Loading the campaign is timed too.`);
  const rows = [];
  for (const places of PLACES_PER_PATIENT) {
    const market = region(places);
    const plain = await rateWith({}, market);
    const holding = await rateWith({ placeEveryone: true, liveMenus: true }, market);
    rows.push({
      "places per patient": places,
      "plain, responses/s": Math.round(plain),
      "placing everyone": Math.round(holding),
      ratio: Number((holding / plain).toFixed(2)),
    });
  }
  console.table(rows);
}
