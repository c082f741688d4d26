// Usage: node tooling/scripts/new-package.mjs NAME "What it is for"
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readJson, root } from "./workspace.mjs";

const [name, description] = process.argv.slice(2);
const layers = readJson(join(root, "tooling/config/layers.json"));
if (!description || !Object.values(layers).flat().includes(name)) {
  console.error(
    'usage: new-package.mjs NAME "What it is for", with NAME listed in tooling/config/layers.json',
  );
  process.exit(2);
}

const dir = join(root, "packages", name);
const write = (file, value) => writeFileSync(join(dir, file), `${JSON.stringify(value, null, 2)}\n`);
mkdirSync(dir);
for (const folder of ["src", "test", "etc"]) mkdirSync(join(dir, folder));
write("package.json", {
  name: `@difx/${name}`,
  version: "0.0.0",
  description,
  license: "MIT",
  type: "module",
  sideEffects: false,
  engines: readJson(join(root, "package.json")).engines,
  exports: {
    ".": { "@difx/source": "./src/index.ts", types: "./dist/index.d.ts", default: "./dist/index.js" },
  },
  files: ["dist"],
  scripts: { build: "tsup --config ../../tooling/config/tsup.config.ts" },
  devDependencies: { "@difx/testing": "workspace:^" },
});
write("tsconfig.json", {
  extends: `../../tooling/config/tsconfig.${layers.formats.includes(name) ? "portable" : "node"}.json`,
  include: ["src"],
});
