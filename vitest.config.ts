import { defineConfig } from "vitest/config";
import { SIMD_DEFINES } from "./scripts/lib/build-simd.mjs";

export default defineConfig({
  test: {
    projects: [
      {
        define: SIMD_DEFINES,
        test: {
          name: "unit",
          include: ["test/unit/**/*.test.ts"],
          isolate: false,
          maxWorkers: "100%",
          testTimeout: 30_000,
        },
      },
      {
        test: {
          name: "browser",
          include: ["test/browser/**/*.test.ts"],
          globalSetup: ["test/support/browser/build.ts"],
          expect: { poll: { timeout: 20_000, interval: 50 } },
          // More files at a time than a small machine has cores, since a browser test waits for half of its time.
          maxWorkers: 3,
          // A browser that is short of CPU may miss a deadline. The report names each test that was tried again.
          retry: 1,
          sequence: { groupOrder: 1 },
          testTimeout: 60_000,
          hookTimeout: 120_000,
        },
      },
    ],
  },
});
