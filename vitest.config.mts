import { defineConfig } from "vitest/config";

const project = (name, include, options = {}) => ({
  test: {
    name,
    include,
    testTimeout: 120_000,
    hookTimeout: 300_000,
    setupFiles: "test/support/setup.ts",
    ...options,
  },
});

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      project("unit", ["test/**/*.test.ts"], { exclude: ["test/editors/**", "test/install/**"] }),
      project("install", ["test/install/*.test.ts"], { testTimeout: 900_000 }),
      project("editors", ["test/editors/*.test.ts"], { testTimeout: 300_000, fileParallelism: false }),
    ],
  },
});
