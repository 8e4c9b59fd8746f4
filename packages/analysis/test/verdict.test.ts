import { expect, it } from "vitest";
import type { Claim } from "../src/study/claims.ts";
import { judge } from "../src/study/verdict.ts";

/** Each case is a gain, measured with a little noise. */
function verdictOn(gains: number[], bounds: Pick<Claim, "above" | "below">): ReturnType<typeof judge> {
  const contrasts = gains.map((gain) => ({
    name: `${gain}`,
    sample: () => [-0.01, 0.01, -0.005, 0.005, 0, 0].map((noise) => Math.log1p(gain) + noise),
  }));
  return judge({ text: "claim", contrasts, ...bounds }, new Map());
}

it.each([
  [[0.3, 0.2], { above: 0.13 }, "held", 0.2],
  [[0.3, 0.131], { above: 0.13 }, "inconclusive", 0.131],
  [[0.3, 0.129], { above: 0.13 }, "inconclusive", 0.129],
  [[0.3, 0.05], { above: 0.13 }, "did not hold", 0.05],
  [[-0.2, -0.1], { below: 0 }, "held", -0.1],
  [[0.01, -0.015], { above: -0.03, below: 0.03 }, "held", -0.015],
  [[0, 0.06], { above: -0.03, below: 0.03 }, "did not hold", 0.06],
])("judges gains of %j against %j by their weakest case: %s", (gains, bounds, verdict, weakest) => {
  expect(verdictOn(gains, bounds)).toMatchObject({
    verdict,
    weakestCase: `${weakest}`,
    measured: { mean: expect.closeTo(weakest, 9) },
  });
});
