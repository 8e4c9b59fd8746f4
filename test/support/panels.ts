/** A small ongoing campaign `c`, from JSON. A is over its limit, B is at it, and C and D have room. */
import { expect } from "vitest";
import { startDeployment } from "./one-process.ts";

const PROVIDERS = [
  { id: "A", name: "Dr. Ames", capacity: 6 },
  { id: "B", name: "Dr. Bell", capacity: 4 },
  { id: "C", name: "Dr. Cruz", capacity: 12 },
  { id: "D", name: "Dr. Diaz", capacity: 12 },
];

export const idsOf = (prefix: string, count: number) => Array.from({ length: count }, (_, at) => `${prefix}${at}`);

/** A patient fits their own provider at 0.9. The later ones of a panel would lose more by a move. */
export const pairsOf = (id: string) =>
  PROVIDERS.map(({ id: providerId }, rank) => ({
    providerId,
    quality: id[0].toUpperCase() === providerId ? 0.9 : 0.8 - 0.05 * Number(id.slice(1)) - 0.01 * rank,
  }));

export async function startPanels(fields = {}, traits: Record<string, object> = {}, settings = {}) {
  const started = await startDeployment(settings);
  const { api, get, reach } = started;
  const ids = [...idsOf("a", 10), ...idsOf("b", 4), ...idsOf("c", 2)];
  const created = await api("POST", "/v1/campaigns", {
    id: "c",
    ongoing: {},
    timeZone: "America/Chicago",
    providers: PROVIDERS,
    patients: ids.map((id) => ({ id, providerId: id[0].toUpperCase(), ...traits[id] })),
    quality: ids.flatMap((patientId) => pairsOf(patientId).map((pair) => ({ patientId, ...pair }))),
    ...fields,
  });
  expect(created.status, created.body.detail).toBe(201);
  await reach("open");
  return {
    ...started,
    arrive: (id: string, more = {}) => api("POST", "/patients", { id, pairs: pairsOf(id), ...more }),
    ask: (occasion: string, providerId: string, more = {}) =>
      api("POST", "/cohorts", { id: occasion, occasion, providerId, ...more }),
    sizes: async () => Object.fromEntries((await get("/panels")).items.map((one) => [one.providerId, one.patients])),
    providerOf: async (id: string) => (await get(`/patients/${id}`)).providerId,
    cohort: async (name: string) => (await get()).cohorts.find(({ cohort }) => cohort === name),
  };
}
