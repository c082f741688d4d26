import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const conditions = ["@difx/source", "node", "import", "default"];

export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: ["{packages,apps,tooling}/*/test/**/*.test.ts"],
    setupFiles: ["tooling/config/vitest.setup.ts"],
    // A limit for hangs only: many tests start real processes, and none measures speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // More than the cores, since many tests wait for a process or a timer.
    maxWorkers: 3,
  },
});
