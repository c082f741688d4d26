// Usage: check-packages.mjs [PACKAGE...]. Packs each built package and checks the tarball as users get it.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { listPackages, pnpm, root } from "./workspace.mjs";

const passes = (tool, args) => {
  const result = spawnSync(join(root, "node_modules/.bin", tool), args, { encoding: "utf8" });
  if (result.status !== 0) console.error(result.stdout, result.stderr);
  return result.status === 0;
};

for (const { name, dir, manifest } of listPackages(process.argv.slice(2))) {
  const tarball = join(dir, "temp", `${name}.tgz`);
  pnpm(["pack", "--out", tarball], { cwd: dir, stdio: ["ignore", "ignore", 2] });
  const checks = {
    README: existsSync(join(dir, "README.md")),
    publint: passes("publint", ["--strict", tarball]),
    types: !manifest.exports || passes("attw", [tarball, "--profile", "esm-only", "--no-definitely-typed"]),
  };
  const failed = Object.keys(checks).filter((check) => !checks[check]);
  console.log(`${manifest.name}: ${failed.length ? `failed ${failed.join(", ")}` : "ok"}`);
  if (failed.length) process.exitCode = 1;
}
