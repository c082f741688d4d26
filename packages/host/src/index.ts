export * from "./core/index.js";
export { diagnose, type Finding } from "./local/diagnose.js";
export { LocalHost, type LocalHostOptions } from "./local/local-host.js";
