import { defineConfig } from "vitest/config";

/** Each of these searches, or checks many cases against brute force, and takes seconds. `npm test` runs them. */
const SLOW = [
  "packages/matching/test/{grouping,live,optimized,policies,simulation,threads}.test.ts",
  "packages/analysis/test/{compare,learn,rates,replay}.test.ts",
  "packages/audit/test/random-campaigns.test.ts",
  "packages/domain/test/place-everyone.test.ts",
  "packages/intake/test/cut.test.ts",
];

/** The quick tests that need no build and no server. They mock no module, so they can share what they import. */
export default defineConfig({
  test: {
    include: [
      "{packages,services}/*/test/**/*.test.ts",
      "test/imports.test.ts",
      "test/fuzz.test.ts",
      "test/turnout.test.ts",
    ],
    exclude: SLOW,
    isolate: false,
    testTimeout: 60_000,
  },
});
