import { defaultExclude, defineConfig } from "vitest/config";
import { LongestFirst } from "./test/support/longest-first.ts";
import { IN_ONE_PROCESS, LIMITS } from "./vitest.unit.config.ts";

export default defineConfig({
  test: {
    // They run in the order of their names, so the short files of the second keep every worker busy to the end.
    projects: [
      {
        test: {
          ...LIMITS,
          name: "isolated",
          include: ["test/**/*.test.ts"],
          exclude: [...defaultExclude, ...IN_ONE_PROCESS],
        },
      },
      { test: { ...LIMITS, name: "shared", include: IN_ONE_PROCESS, isolate: false } },
    ],
    globalSetup: "test/support/start-servers.ts",
    sequence: { sequencer: LongestFirst },
    // One more than CI has cores, since a test of real processes spends part of its time waiting.
    maxWorkers: 3,
    coverage: {
      include: ["{packages,services}/*/src/**/*.{ts,tsx}"],
      reporter: ["text-summary", "html"],
      reportsDirectory: "out/coverage",
    },
  },
});
