import { defineConfig } from "vitest/config";

// The time limits only catch a hang; speed is measured by the benchmarks.
export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.js"],
          exclude: ["test/e2e/**"],
          testTimeout: 120_000,
          isolate: false,
          setupFiles: ["test/set-up.js"],
        },
      },
      { test: { name: "e2e", include: ["test/e2e/**/*.test.js"], testTimeout: 180_000, hookTimeout: 120_000 } },
    ],
  },
});
