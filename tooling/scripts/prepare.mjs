// Installs the locked dependencies and builds whatever has changed.
import { availableParallelism } from "node:os";
import { pnpm } from "./workspace.mjs";

pnpm(["install", "--frozen-lockfile", "--config.confirmModulesPurge=false"]);
pnpm([
  "exec",
  "turbo",
  "run",
  "build",
  "--output-logs=errors-only",
  `--concurrency=${availableParallelism()}`,
]);
