import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** In a fresh clone vitest goes by size. The fuzzers are small and slow, and would end alone on one core. */
class FuzzersFirst extends BaseSequencer {
  async sort(files) {
    const isFuzzer = ({ moduleId }) => moduleId.includes("/test/fuzz/");
    return (await super.sort(files)).sort((a, b) => isFuzzer(b) - isFuzzer(a));
  }
}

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
    sequence: { sequencer: FuzzersFirst },
    projects: [
      // Sharing one load of the source among the test files saves most of their time.
      project("unit", ["test/**/*.test.ts"], {
        exclude: ["test/{editors,install,hostile,htop,web}/**"],
        isolate: false,
      }),
      project("hostile", ["test/hostile/*.test.ts"], { testTimeout: 600_000 }),
      project("htop", ["test/htop/*.test.ts"], { testTimeout: 900_000, hookTimeout: 900_000 }),
      project("install", ["test/install/*.test.ts"], { testTimeout: 900_000 }),
      project("web", ["test/web/*.test.ts"], { testTimeout: 300_000 }),
      project("editors", ["test/editors/*.test.ts"], {
        testTimeout: 300_000,
        // All files run in one process, which keeps the windows of VS Code open.
        isolate: false,
        fileParallelism: false,
        // A busy machine can make an editor drop a menu or a message.
        retry: 1,
      }),
    ],
  },
});
