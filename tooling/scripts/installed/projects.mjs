import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readJson, root } from "../workspace.mjs";
import { run, userEnvironment } from "./programs.mjs";

export function writeProject(dir, dependencies = {}) {
  mkdirSync(dir, { recursive: true });
  writeFileSync(join(dir, "package.json"), JSON.stringify({ private: true, type: "module", dependencies }));
}

/**
 * Makes an empty project under `dir` for each entry of `projects`, and installs the packages that it names from their
 * tarballs. One pnpm does them all, with nothing hoisted, so a project or a package finds only what it declares.
 */
export async function installProjects(dir, projects, packages) {
  const specs = Object.fromEntries(
    packages.map(({ manifest, tarball }) => [manifest.name, `file:${tarball}`]),
  );
  writeProject(dir);
  for (const [project, names] of projects) {
    writeProject(join(dir, project), Object.fromEntries(names.map((name) => [name, specs[name] ?? "*"])));
  }
  const workspace = { packages: [...projects.keys()], overrides: specs, hoist: false };
  writeFileSync(join(dir, "pnpm-workspace.yaml"), JSON.stringify(workspace));
  const { packageManager } = readJson(join(root, "package.json"));
  const install = ["install", "--prefer-offline", "--no-frozen-lockfile"];
  await run("npx", ["--yes", "--prefer-offline", packageManager, ...install], {
    cwd: dir,
    env: userEnvironment(),
  });
}
