import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../workspace.mjs";
import { reexport } from "./library.mjs";
import { HANG_MS } from "./programs.mjs";

const fromConsole = createRequire(join(root, "apps/console/package.json"));

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const paths = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((dir) => names.map((name) => join(dir, name)));
  return process.env.DIFX_TEST_CHROMIUM ?? paths.find((path) => existsSync(path));
}

async function bundle(project, entry) {
  const { build } = await import(pathToFileURL(fromConsole.resolve("vite")).href);
  // Vite would put an empty module in the place of one of Node's.
  const noNode = {
    name: "no-node",
    enforce: "pre",
    resolveId: (id, importer) => assert(!isBuiltin(id), `${importer} imports ${id}`),
  };
  const [{ output }] = await build({
    ...{ root: project, configFile: false, logLevel: "warn", plugins: [noNode] },
    build: { write: false, minify: false, lib: { entry, formats: ["iife"], name: "difx" } },
  });
  return output[0].code;
}

/** The entries, installed in `project`, bundle without Node, and export in Chromium just what they do here. */
export async function checkBrowser(project, entries) {
  const entry = join(project, "entry.js");
  writeFileSync(entry, reexport(entries));
  const code = await bundle(project, entry);
  const executablePath = findChromium();
  if (!executablePath) return "bundled; loading was skipped, since there is no Chromium";

  const args = ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND"];
  const browser = await fromConsole("playwright-core").chromium.launch({
    executablePath,
    args,
    timeout: HANG_MS,
  });
  try {
    const namesOf = (modules) => Object.values(modules).flatMap(Object.keys).sort();
    const page = await browser.newPage();
    const loaded = await page.evaluate(`(() => { ${code}\n return (${namesOf})(difx); })()`);
    assert.deepEqual(loaded, namesOf(await import(pathToFileURL(entry).href)));
    return `${entries.length} entries with ${loaded.length} exports`;
  } finally {
    await browser.close();
  }
}
