import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** The published packages and apps; with `only`, just those of these short names. */
export function listPackages(only = [], from = root) {
  return ["packages", "apps"]
    .flatMap((group) =>
      readdirSync(join(from, group)).map((name) => ({ name, dir: join(from, group, name) })),
    )
    .filter(({ name, dir }) => existsSync(join(dir, "package.json")) && (!only.length || only.includes(name)))
    .map((entry) => ({ ...entry, manifest: readJson(join(entry.dir, "package.json")) }));
}

/** Runs the pinned pnpm through npx, so that Node and npm are all a machine needs. Exits if it fails. */
export function pnpm(args, options = {}) {
  const { packageManager } = readJson(join(root, "package.json"));
  const result = spawnSync("npx", ["--yes", "--prefer-offline", packageManager, ...args], {
    cwd: root,
    stdio: ["ignore", 2, 2],
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1" },
    ...options,
  });
  if (result.error) console.error(`cannot run npx: ${result.error.message}`);
  if (result.status !== 0) process.exit(result.status ?? 1);
}

/** Packs the built packages into `dir`, in place of those packed there before. Each entry gains its `tarball`. */
export function packAll(dir) {
  mkdirSync(dir, { recursive: true });
  for (const file of readdirSync(dir)) if (/^difx-.*\.tgz$/.test(file)) rmSync(join(dir, file));
  const filters = ["--filter", "./packages/*", "--filter", "./apps/*"];
  pnpm([...filters, "pack", "--pack-destination", dir], { stdio: ["ignore", "ignore", 2] });
  return listPackages().map((pkg) => ({
    ...pkg,
    tarball: join(dir, `difx-${pkg.name}-${pkg.manifest.version}.tgz`),
  }));
}
