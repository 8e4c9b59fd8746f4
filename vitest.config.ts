import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{packages,services}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    globalSetup: "test/support/start-servers.ts",
    // These bound a hang. No test is a measure of speed.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { poll: { timeout: 90_000, interval: 50 } },
    maxWorkers: 2,
    coverage: {
      include: ["{packages,services}/*/src/**/*.{ts,tsx}"],
      reporter: ["text-summary", "html"],
      reportsDirectory: "out/coverage",
    },
  },
});
