/** Live menus at full scale, in one process: the publisher's prices and the gateway's menus, on the ledger's own state. */
import { creationActions, planActions, remainingInstance } from "@empanel/campaigns";
import { type Action, currentMenu, handle, initialCampaign, planSettingsSchema } from "@empanel/domain";
import { createRandom, livePrices } from "@empanel/matching";
import { pricingOf } from "@empanel/menu-publisher";
import { round } from "./command-cost.ts";
import { PATIENTS, region } from "./region.ts";

const TARGETS = { pricesSeconds: 10, menuMs: 5 };
const RESPONSE_RATE = 0.6;
const REPRICINGS = 6;
const MONTH_MS = 30 * 86_400_000;

function timed<Result>(work: () => Result): [Result, number] {
  const startMs = performance.now();
  return [work(), performance.now() - startMs];
}

function play(placesPerPatient: number, placeEveryone: boolean) {
  const settings = planSettingsSchema.parse({
    liveMenus: true,
    placeEveryone,
    responseRate: RESPONSE_RATE,
    noise: 0.25,
  });
  const campaign = initialCampaign("region");
  let input = 0;
  const send = (action: Action, atMs = 0) =>
    handle(campaign, { action, at: new Date(atMs).toISOString() }, input++, []);
  const deadline = new Date(MONTH_MS).toISOString();
  const options = { settings, deadline, hold: false, freshMenus: true, menusGiven: true, synthetic: true };
  for (const action of creationActions(region(placesPerPatient).clinic, options)) send(action);
  const [first, firstMs] = timed(() => livePrices(remainingInstance(campaign, campaign.patients), settings));
  for (const action of planActions(1, [], { patients: PATIENTS, notes: [], prices: [...first] })) send(action);

  const random = createRandom(2);
  const responders = random.shuffle([...campaign.patients]).slice(0, RESPONSE_RATE * PATIENTS);
  const [menuMs, pricesMs] = [[], []];
  responders.forEach((patient, arrival) => {
    const atMs = (-Math.log1p((-0.99 * arrival) / responders.length) / 5) * MONTH_MS;
    if (arrival % (responders.length / REPRICINGS) === 500) {
      const [pricing, ms] = timed(() => pricingOf(campaign, settings, atMs));
      pricesMs.push(ms);
      send({ type: "set-prices", pricing }, atMs);
    }
    const [menu, ms] = timed(() => currentMenu(campaign, patient));
    menuMs.push(ms);
    if (menu.length === 0) return;
    const choices = [campaign.providers[menu[random.below(menu.length)]].id];
    send({ type: "respond", response: { responseId: patient.id, patientId: patient.id, choices } }, atMs);
  });
  menuMs.sort((a, b) => a - b);
  const p99 = menuMs[Math.floor(0.99 * menuMs.length)];
  const slowest = Math.max(...pricesMs) / 1000;
  return {
    "places per patient": placesPerPatient,
    placeEveryone,
    "first prices s": round(firstMs / 1000, 1),
    "slowest new prices s": round(slowest, 1),
    "menu, median ms": round(menuMs[menuMs.length >> 1], 2),
    "p99 ms": round(p99, 2),
    "slowest ms": Math.round(menuMs.at(-1)),
    met: slowest <= TARGETS.pricesSeconds && p99 <= TARGETS.menuMs,
  };
}

export async function run(): Promise<void> {
  console.log(`${PATIENTS} patients, of whom ${RESPONSE_RATE * PATIENTS} look at a menu and choose.`);
  console.log(`The targets are new prices in ${TARGETS.pricesSeconds} s, and a menu in ${TARGETS.menuMs} ms at p99.`);
  console.table([play(0.5, false), play(1.03, true), play(0.9, true)]);
}
