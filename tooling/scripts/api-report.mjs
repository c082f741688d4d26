// Usage: api-report.mjs [--update] [PACKAGE...]. Compares each built entry point with its etc/*.api.md.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { listPackages } from "./workspace.mjs";

const update = process.argv.includes("--update");
const quiet = { logLevel: "none", addToApiReportFile: false };

function report({ name, dir }, subpath, types) {
  mkdirSync(join(dir, "etc"), { recursive: true });
  const config = ExtractorConfig.prepare({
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
  const messageCallback = (message) => {
    message.handled = message.logLevel === "info" || message.logLevel === "verbose";
  };
  return Extractor.invoke(config, { localBuild: update, messageCallback }).succeeded;
}

let stale = 0;
for (const pkg of listPackages(process.argv.slice(2).filter((arg) => arg !== "--update"))) {
  for (const [subpath, target] of Object.entries(pkg.manifest.exports ?? {})) {
    if (target.types && !report(pkg, subpath, target.types)) stale++;
  }
}
console.log(stale ? `API reports: ${stale} out of date; run "pnpm api"` : "API reports: up to date");
process.exitCode = stale ? 1 : 0;
