// Usage: check-packages.mjs [NAME...]. Packs the built packages, installs them outside the checkout, and uses them.
// A NAME is a package's, or one of browser, tarballs, git and git-global.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkBrowser } from "./installed/browser.mjs";
import { checkCommand, gitUrlOfWorkingTree, installCommand } from "./installed/command.mjs";
import { checkLibrary, examplesOf, portableEntriesOf } from "./installed/library.mjs";
import { installProjects } from "./installed/projects.mjs";
import { checkTarball } from "./installed/tarball.mjs";
import { packAll } from "./workspace.mjs";

const AT_ONCE = 2;

const only = process.argv.slice(2);
const isWanted = (name) => only.length === 0 || only.includes(name);
const dir = realpathSync(mkdtempSync(join(tmpdir(), "difx-install-")));
const packages = packAll(join(dir, "packed"));
const portable = packages.filter((pkg) => portableEntriesOf(pkg).length > 0);

function shared(make) {
  let made;
  return () => (made ??= make());
}

const gitUrl = shared(() => gitUrlOfWorkingTree(join(dir, "repository.git")));

const projects = shared(async () => {
  const wanted = new Map();
  for (const pkg of packages.filter(({ name, manifest }) => manifest.exports && isWanted(name))) {
    wanted.set(pkg.name, [pkg.manifest.name]);
    for (const { project, needs } of examplesOf(pkg)) wanted.set(project, needs);
  }
  const names = portable.map(({ manifest }) => manifest.name);
  if (isWanted("browser")) wanted.set("browser", names);
  await installProjects(join(dir, "projects"), wanted, packages);
  return join(dir, "projects");
});

async function command(name, specs, global) {
  await checkCommand(await installCommand(join(dir, name), specs, { global }), join(dir, `${name}-run`));
}

async function checkOne(pkg) {
  await checkTarball(pkg);
  if (pkg.manifest.exports) await checkLibrary(pkg, await projects());
}

// The longest come first, so that both turns end together.
const tarballs = packages.map(({ tarball }) => tarball);
const checks = new Map([
  ["git", async () => command("git", [await gitUrl()], false)],
  ["git-global", async () => command("git-global", [await gitUrl()], true)],
  ["tarballs", () => command("tarballs", tarballs, true)],
  [
    "browser",
    async () => checkBrowser(join(await projects(), "browser"), portable.flatMap(portableEntriesOf)),
  ],
  ...packages.map((pkg) => [pkg.name, () => checkOne(pkg)]),
]);

const unknown = only.find((name) => !checks.has(name));
if (unknown) {
  console.error(`no check is called ${unknown}; there are ${[...checks.keys()].join(", ")}`);
  rmSync(dir, { recursive: true });
  process.exit(2);
}

const waiting = [...checks].filter(([name]) => isWanted(name));
async function takeTurns() {
  while (waiting.length > 0) {
    const [name, check] = waiting.shift();
    const start = performance.now();
    try {
      const remark = await check();
      const seconds = ((performance.now() - start) / 1000).toFixed(1);
      console.log(`${name}: ok in ${seconds} s${remark ? ` (${remark})` : ""}`);
    } catch (error) {
      console.error(`${name}: failed\n${error.message}`);
      process.exitCode = 1;
    }
  }
}
await Promise.all(Array.from({ length: AT_ONCE }, takeTurns));

if (process.exitCode) console.error(`what was installed is kept in ${dir}`);
else rmSync(dir, { recursive: true });
