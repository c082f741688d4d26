// Usage: api-report.mjs [--update] [PACKAGE...]. Compares each built entry point with its etc/*.api.md.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { listPackages, readJson } from "./workspace.mjs";

const update = process.argv.includes("--update");
const quiet = { logLevel: "none", addToApiReportFile: false };

function configOf({ name, dir }, subpath, types) {
  mkdirSync(join(dir, "etc"), { recursive: true });
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(dir, "package.json"),
    configObject: {
      projectFolder: dir,
      mainEntryPointFilePath: join(dir, types),
      newlineKind: "lf",
      compiler: { overrideTsconfig: { extends: join(dir, "tsconfig.json"), files: [types], include: [] } },
      apiReport: {
        enabled: true,
        reportFileName: `${name}${subpath.slice(1).replaceAll("/", "-")}`,
        reportFolder: join(dir, "etc"),
        reportTempFolder: join(dir, "temp"),
        includeForgottenExports: true,
      },
      messages: {
        extractorMessageReporting: { default: quiet },
        tsdocMessageReporting: { default: quiet },
      },
    },
  });
}

const messageCallback = (message) => {
  message.handled = message.logLevel === "info" || message.logLevel === "verbose";
};

// Loading the compiler's libraries is most of the work, so the entries that share a base tsconfig share a program.
const groups = new Map();
for (const pkg of listPackages(process.argv.slice(2).filter((arg) => arg !== "--update"))) {
  const base = readJson(join(pkg.dir, "tsconfig.json")).extends;
  for (const [subpath, { types }] of Object.entries(pkg.manifest.exports ?? {})) {
    if (types) groups.set(base, [...(groups.get(base) ?? []), configOf(pkg, subpath, types)]);
  }
}

let stale = 0;
for (const configs of groups.values()) {
  const additionalEntryPoints = configs.map((config) => config.mainEntryPointFilePath);
  const compilerState = CompilerState.create(configs[0], { additionalEntryPoints });
  for (const config of configs) {
    if (!Extractor.invoke(config, { localBuild: update, compilerState, messageCallback }).succeeded) stale++;
  }
}
console.log(stale ? `API reports: ${stale} out of date; run "pnpm api"` : "API reports: up to date");
process.exitCode = stale ? 1 : 0;
