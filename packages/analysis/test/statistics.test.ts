import { expect, it } from "vitest";
import { meanEstimate, pValueOfGain, shareOf } from "../src/statistics.ts";
import { change, percent, plusMinus } from "../src/wording.ts";

// The expected values are SciPy's: ttest_1samp, and binomtest with its exact interval.
const SAMPLE = [0.12, 0.08, 0.15, 0.02, 0.11, 0.09];

it("gives Student's interval and one-sided test", () => {
  const { low, high } = meanEstimate(SAMPLE);
  expect(low).toBeCloseTo(0.0486582, 6);
  expect(high).toBeCloseTo(0.1413418, 6);
  expect(pValueOfGain(SAMPLE.map((gain) => gain - 0.04))).toBeCloseTo(0.0141984, 6);
});

it("decides a sample with no spread by its mean", () => {
  expect(pValueOfGain([1, 1, 1])).toBe(0);
  expect(pValueOfGain([0, 0, 0])).toBe(1);
});

it("gives the exact interval of a share, at its ends too", () => {
  expect(shareOf(7, 20)).toMatchObject({
    mean: 0.35,
    low: expect.closeTo(0.1539092, 6),
    high: expect.closeTo(0.5921885, 6),
  });
  expect(shareOf(600_000, 1_000_000).low).toBeCloseTo(0.599039, 5);
  expect(shareOf(0, 10)).toMatchObject({ low: 0, high: expect.closeTo(1 - 0.025 ** 0.1, 6) });
  expect(shareOf(0, 0)).toMatchObject({ mean: 0, low: 0, high: 1 });
});

it("never rounds a margin down", () => {
  expect(plusMinus({ mean: 0.5, low: 0.4999, high: 0.5001 }, percent)).toBe("50.0% ± 0.1");
  expect(plusMinus({ mean: -0.02, low: -0.03, high: -0.01 }, change)).toBe("-2.0% ± 1.0");
});
