/** What holding places costs the ledger: one large campaign that places everyone, against the same campaign plain. */
import { creationActions, planActions } from "@empanel/campaigns";
import { planSettingsSchema } from "@empanel/domain";
import { embedded } from "../support/cli.ts";
import { ledgerRate } from "./backlog.ts";
import { PATIENTS, PROVIDERS, region } from "./region.ts";

const PLACES_PER_PATIENT = [1.3, 1, 0.9];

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
