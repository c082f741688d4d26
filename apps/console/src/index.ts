import { fileURLToPath } from "node:url";

/** The folder of the built pages, for `startScheduler` of `@difx/scheduler`. */
export const consoleDirectory: string = fileURLToPath(new URL("../dist/pages", import.meta.url));
