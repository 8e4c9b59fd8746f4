import { defineConfig } from "vitest/config";

/** Each of these searches, or goes through many cases, and takes seconds. `npm test` runs them. */
const SLOW = [
  "packages/matching/test/{grouping,live,optimized,policies,simulation,threads}.test.ts",
  "packages/analysis/test/{compare,learn,rates,replay}.test.ts",
  "packages/audit/test/random-campaigns.test.ts",
  "packages/domain/test/{place-everyone,ongoing-invariants}.test.ts",
  "packages/intake/test/cut.test.ts",
  "services/gateway/test/{forms,rosters}.test.ts",
];

/** The tests that need no server. They mock no module, so they can share what they import. */
export const IN_ONE_PROCESS = [
  "{packages,services}/*/test/**/*.test.ts",
  "test/imports.test.ts",
  "test/fuzz.test.ts",
  "test/turnout.test.ts",
];

/** These bound a hang. No test is a measure of speed. */
export const LIMITS = {
  testTimeout: 240_000,
  hookTimeout: 240_000,
  expect: { poll: { timeout: 90_000, interval: 50 } },
};

/** The quick tests, which need no build either. */
export default defineConfig({
  test: { ...LIMITS, include: IN_ONE_PROCESS, exclude: SLOW, isolate: false, maxWorkers: "100%", testTimeout: 60_000 },
});
