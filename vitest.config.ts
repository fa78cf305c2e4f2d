import { defineConfig } from "vitest/config";
import { SIMD_DEFINES } from "./scripts/lib/build-simd.mjs";

export default defineConfig({
  test: {
    projects: [
      {
        define: SIMD_DEFINES,
        test: { name: "unit", include: ["test/unit/**/*.test.ts"], isolate: false, testTimeout: 30_000 },
      },
      {
        test: {
          name: "browser",
          include: ["test/browser/**/*.test.ts"],
          globalSetup: ["test/support/browser/build.ts"],
          expect: { poll: { timeout: 20_000, interval: 50 } },
          // Two files at a time, since a browser test mostly waits.
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
          testTimeout: 60_000,
          hookTimeout: 120_000,
        },
      },
    ],
  },
});
