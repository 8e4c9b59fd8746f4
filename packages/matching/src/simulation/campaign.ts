/**
 * Plays a scenario as the services would run it, with all that `simulator.ts` leaves out for speed: held places, live
 * and fresh menus, guardians who answer for their wards, and the placing of the rest at the close.
 */
import { holdsFor } from "../holds/holds.ts";
import { allowedProviders, findPair } from "../instances.ts";
import { liveMenu } from "../live/menu.ts";
import type { Market } from "../market.ts";
import { clamp, indices, mean } from "../numbers.ts";
import { membersOf, pooledInstance, sharedRow } from "../parties.ts";
import { placeRest } from "../placement/place-rest.ts";
import { fluidPrices } from "../prices/fluid-prices.ts";
import { chanceAfter } from "../prices/response-rate.ts";
import type { PlanSettings, PlayedCampaign } from "../types.ts";
import type { Offers } from "./offers.ts";
import { bestFirst, rankingOf } from "./rankings.ts";
import { remainderOf } from "./remainder.ts";
import { appeal, OUTSIDE, outsideAppeal, outsideValue, type Scenario, tasteOf, trueValue } from "./scenario.ts";

/** A played campaign's prices are renewed as often as reading this many pairs allows, each time with a few passes. */
const REPRICING = { pairs: 1.5e7, passes: 6, fewest: 2, most: 16 };
/** What `choose` gives where no provider on the menu is open. */
const NONE_OPEN = -2;

/** How a campaign is run. */
export interface Rules {
  settings: PlanSettings;
  /** The fixed menus, or for live menus the prices at the opening. */
  menus: { offers: Offers } | { prices: Float64Array };
  /** Leaves out the placing of the rest, for a caller who counts only the choices. */
  endsAtDeadline?: boolean;
}

export function repricings({ instance }: Market): number {
  const affordable = Math.floor(REPRICING.pairs / REPRICING.passes / instance.provider.length);
  return clamp(affordable, REPRICING.fewest, REPRICING.most);
}

export function playCampaign(
  market: Market,
  { settings, menus, endsAtDeadline }: Rules,
  scenario: Scenario,
): PlayedCampaign {
  const { instance, parties, priority } = market;
  const { patients, providers, capacity, quality } = instance;
  const places = capacity.slice();
  const holds = market.placeEveryone ? holdsFor(instance) : undefined;
  const isPlaced = new Uint8Array(patients);
  const rate = market.rate.slice();
  const declined = new Map<number, number[]>();
  const played: PlayedCampaign = {
    provider: new Int32Array(patients).fill(OUTSIDE),
    value: new Float64Array(patients),
    hasChosen: isPlaced,
    stranded: 0,
  };
  let prices = "prices" in menus ? menus.prices : new Float64Array(providers);

  function menuOf(members: number[]): number[] {
    const isOpen = (provider: number): boolean =>
      places[provider] >= members.length && (holds?.mayTake(members, provider) ?? true);
    if ("prices" in menus) {
      const meanPriority = mean(members.map((member) => priority[member]));
      return liveMenu({ ...sharedRow(instance, members), priority: meanPriority }, prices, isOpen, settings);
    }
    const { start, end } = menus.offers;
    // Those whose menus the plan left empty are not invited, unless everyone is placed.
    if (!market.placeEveryone && members.every((member) => end[member] === start[member])) return [];
    // No menu is published for several patients together. Their page has the best providers who are open to all.
    if (members.length > 1) return bestOpenMenu(members, isOpen);
    const open = offersTo(menus.offers, members[0]).filter(isOpen);
    return open.length > 0 || !(settings.freshMenus ?? market.placeEveryone) ? open : bestOpenMenu(members, isOpen);
  }

  function bestOpenMenu(members: number[], isOpen: (provider: number) => boolean): number[] {
    const open: number[] = [];
    const ranking =
      parties && members.length > 1 ? rankingOf(instance, parties, members) : bestFirst(instance, members, places);
    for (const provider of ranking) if (isOpen(provider) && open.push(provider) === settings.menuSize) break;
    return open;
  }

  const worthTo = (patient: number, provider: number): number =>
    trueValue(market, tasteOf(scenario, patient), provider, quality[findPair(instance, patient, provider)]);

  /** The provider who appeals most to all of them together. A tie goes to the one listed first. */
  function choose(members: number[], menu: number[]): number {
    if (menu.length === 0) return NONE_OPEN;
    let best = OUTSIDE;
    let bar = 0;
    for (const member of members) {
      const taste = tasteOf(scenario, member);
      bar += outsideAppeal(market, taste, outsideValue(market, taste));
    }
    for (let rank = menu.length - 1; rank >= 0; rank--) {
      let seems = 0;
      for (const member of members)
        seems += appeal(market, tasteOf(scenario, member), menu[rank], worthTo(member, menu[rank]));
      if (seems < bar) continue;
      best = menu[rank];
      bar = seems;
    }
    return best;
  }

  function answer(members: number[]): void {
    const menu = menuOf(members);
    if (menu.length === 0 && members.length > 1) {
      answerApart(members);
      return;
    }
    const provider = choose(members, menu);
    for (const member of members) {
      rate[member] = 0;
      if (provider >= 0) {
        places[provider]--;
        holds?.take(member, provider);
        isPlaced[member] = 1;
        played.provider[member] = provider;
        played.value[member] = worthTo(member, provider);
      } else if (provider === OUTSIDE) {
        declined.set(member, menu);
        const allowed = allowedProviders(instance, member);
        holds?.narrow(
          member,
          allowed.filter((other) => !menu.includes(other)),
        );
      } else if ("prices" in menus || menus.offers.end[member] > menus.offers.start[member]) {
        played.stranded++;
      }
    }
  }

  /** Once the first has a provider, the page offers the others one together. */
  function answerApart([first, ...others]: number[]): void {
    answer([first]);
    if (isPlaced[first]) answer(others);
    else for (const member of others) answer([member]);
  }

  const priced = "prices" in menus ? pooledInstance(instance, parties) : instance;
  function reprice(progress: number): void {
    const now: Market = {
      ...market,
      instance: { ...priced, capacity: places },
      rate: rate.map((chance) => chanceAfter(chance, progress)),
      surplus: market.surplus.map((excess, at) => excess + capacity[at] - places[at]),
    };
    prices = fluidPrices(now, { start: prices, passes: REPRICING.passes, isPlaced });
  }

  const arrivalsPerPricing = "prices" in menus ? Math.ceil(scenario.responders / (repricings(market) + 1)) : Infinity;
  for (let arrival = 0; arrival < scenario.responders; arrival++) {
    if (arrival > 0 && arrival % arrivalsPerPricing === 0) reprice(arrival / scenario.responders);
    const patient = scenario.order[arrival];
    if ((parties?.lead[patient] ?? patient) === patient) answer(membersOf(parties, patient));
  }

  if (!market.placeEveryone || endsAtDeadline) return played;
  const rest = indices(patients).filter((patient) => !isPlaced[patient]);
  const responded = new Set(scenario.order.subarray(0, scenario.responders));
  placeRest(remainderOf(instance, rest, played.provider, declined), settings).provider.forEach((provider, row) => {
    if (provider < 0) return;
    const patient = rest[row];
    played.provider[patient] = provider;
    // Only a responder's taste ever shows.
    played.value[patient] = responded.has(patient)
      ? worthTo(patient, provider)
      : quality[findPair(instance, patient, provider)];
  });
  return played;
}

function offersTo({ start, end, provider }: Offers, patient: number): number[] {
  const offered: number[] = [];
  for (let entry = start[patient]; entry < end[patient]; entry++) offered.push(provider[entry]);
  return offered;
}
