// Plans menus for three patients, then forecasts what would happen if everyone were offered only their favorite.
import { plan, responseSchema, simulate } from "empanel";

const clinic = {
  providers: [
    { id: "D1", capacity: 1 },
    { id: "D2", capacity: 2 },
  ],
  quality: [
    { patientId: "P1", providerId: "D1", quality: 0.9 },
    { patientId: "P1", providerId: "D2", quality: 0.2 },
    { patientId: "P2", providerId: "D1", quality: 0.8 },
    { patientId: "P2", providerId: "D2", quality: 0.7 },
    { patientId: "P3", providerId: "D1", quality: 0.6 },
    { patientId: "P3", providerId: "D2", quality: 0.5 },
  ],
};

const { menus, forecast } = await plan(clinic, { responseRate: 1 });
console.log(menus.map(({ patientId, providerIds }) => `${patientId}: ${providerIds[0]}`).join(", "));
console.log(`planned: match quality ${forecast.matchQuality.mean.toFixed(2)}`);

const favorites = menus.map(({ patientId }) => ({ patientId, providerIds: ["D1"] }));
const { matchRate } = await simulate(clinic, favorites, { responseRate: 1 });
console.log(`favorites only: match rate ${matchRate.mean.toFixed(2)}`);

// The schemas check a record before it goes to the responses topic.
responseSchema.parse({ campaignId: "spring", responseId: "r-1", patientId: "P1", choices: menus[0].providerIds });
