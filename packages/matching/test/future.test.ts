import { expect, it } from "vitest";
import { assign, buildInstance, createRandom, livePrices } from "../src/index.ts";
import { placeRest } from "../src/placement/index.ts";
import { futurePrices } from "../src/prices/future-prices.ts";
import { settingsWith } from "./brute-force.ts";

const settings = settingsWith({ placeEveryone: true, liveMenus: true, responseRate: 0.5 });
const rows = (qualities: (number | undefined)[][], capacity: number[]) =>
  buildInstance(qualities.length, capacity, (patient, provider) => qualities[patient][provider]);
const futureOf = (qualities, weight: number, places: number[]) => ({
  ...rows(qualities, places),
  weight,
  places: Int32Array.from(places),
});

it("prices a place as the exact assignment of everyone who will come does", () => {
  const random = createRandom(5);
  const draw = (count: number) =>
    Array.from({ length: count }, () => [0.6, 0.4, 0.2, 0].map((lead) => lead + 0.4 * random.next()));
  const [here, standIns, places] = [draw(100), draw(300), [200, 300, 400, 900]];
  const exact = assign(rows([...here, ...standIns, ...standIns, ...standIns, ...standIns], places)).prices;
  // Each is among the oldest as often as among the newest, so that all count alike.
  const mirrored = [...standIns, ...standIns.toReversed()];
  const prices = futurePrices({ ...rows(here, [150, 150, 150, 150]), future: futureOf(mirrored, 2, places) }, settings);
  expect(exact[0]).toBeGreaterThan(0.5);
  for (const [provider, price] of exact.entries()) expect(Math.abs(prices[provider] - price)).toBeLessThan(0.01);
});

it("leans to the newest stand-ins, and to those who have few providers", () => {
  const pricesWith = (standIns) =>
    futurePrices({ ...rows([], [200, 200]), future: futureOf(standIns, 200 / standIns.length, [100, 105]) }, settings);
  const [first, second] = [
    [0.9, 0.5],
    [0.5, 0.9],
  ];
  const [older, newer] = pricesWith([first, second]);
  expect(newer - older).toBeGreaterThan(0.3);
  const [needed, other] = pricesWith([[0.9, undefined], second, second, [0.9, undefined]]);
  expect(needed).toBeGreaterThan(other + 0.1);
});

it("still prices what is scarce today, however much will open later", () => {
  const now = rows(Array(200).fill([0.9, 0.5]), [100, 500]);
  const [dear, cheap] = livePrices({ ...now, future: futureOf([[0.9, 0.5]], 100, [5000, 5000]) }, settings);
  expect(dear - cheap).toBeCloseTo(0.4, 1);
});

it("keeps a place for those to come who can go nowhere else, unless it is the only one", () => {
  const future = futureOf([[0.9, undefined]], 50, [0, 50]);
  const placedWith = (capacity: number[]) => [
    ...placeRest({ ...rows([[0.9, 0.3]], capacity), future }, settings).provider,
  ];
  expect([placedWith([5, 5]), placedWith([5, 0])]).toEqual([[1], [0]]);
});

it("parts no family for a price", () => {
  const future = { ...futureOf([[0.9, undefined]], 50, [5, 50]), priority: Float64Array.of(5) };
  const households = { of: Int32Array.of(0), placedWith: [[0]] };
  expect([...placeRest({ ...rows([[0.3, 0.9]], [5, 5]), future, households }, settings).provider]).toEqual([0]);
});
