import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { listPackages } from "./workspace.mjs";

const CLOCK_OR_IO = /\b(Date\.now\(|new Date\(\)|performance\.now\(|set(Timeout|Interval)\(|fetch\()/;

const importsOf = (file) =>
  ts.preProcessFile(readFileSync(file, "utf8")).importedFiles.map((entry) => entry.fileName);
/** Types are gone when the code runs, so they may come from anywhere. */
const runtimeImportsOf = (file) =>
  ts
    .preProcessFile(readFileSync(file, "utf8").replace(/^(import|export) type [{*][^;]*;/gm, ""))
    .importedFiles.map((entry) => entry.fileName);
const packageOf = (specifier) => specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
const siblingsOf = ({ manifest }) =>
  Object.keys(manifest.dependencies ?? {})
    .filter((name) => name.startsWith("@difx/"))
    .map((name) => name.slice("@difx/".length));
const sourcesOf = ({ dir }) =>
  readdirSync(join(dir, "src"), { recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => join(dir, "src", file));

function* checkOrder(pkg, layerOf) {
  if (layerOf(pkg.name) < 0) yield `${pkg.name} is not listed in tooling/config/layers.json`;
  for (const sibling of siblingsOf(pkg)) {
    if (layerOf(sibling) > layerOf(pkg.name)) yield `${pkg.name} depends on ${sibling}, a higher layer`;
  }
}

function* checkCycles(byName, path) {
  for (const sibling of siblingsOf(byName.get(path.at(-1)))) {
    if (sibling === path[0]) yield `cycle: ${[...path, sibling].join(" > ")}`;
    else if (byName.has(sibling) && !path.includes(sibling)) yield* checkCycles(byName, [...path, sibling]);
  }
}

function* checkDeclared(pkg, root) {
  const declared = Object.keys(pkg.manifest.dependencies ?? {});
  const used = new Set();
  for (const file of sourcesOf(pkg)) {
    for (const specifier of importsOf(file)) {
      if (specifier.startsWith(".")) {
        if (relative(pkg.dir, join(dirname(file), specifier)).startsWith("..")) {
          yield `${relative(root, file)} reaches outside its package for ${specifier}`;
        }
      } else if (!isBuiltin(specifier)) {
        used.add(packageOf(specifier));
        if (!declared.includes(packageOf(specifier))) {
          yield `${relative(root, file)} imports ${specifier}, which is not a dependency`;
        }
      }
    }
  }
  for (const name of declared) if (!used.has(name)) yield `${pkg.name} never imports its dependency ${name}`;
}

/** Follows every import from `file`, through sibling packages too, looking for Node, clocks and I/O. */
function* checkPortable(file, byName, root, seen) {
  if (seen.has(file) || !existsSync(file)) return;
  seen.add(file);
  const banned = CLOCK_OR_IO.exec(readFileSync(file, "utf8"));
  if (banned) yield `${relative(root, file)} must be portable, but calls ${banned[0]}`;
  for (const specifier of runtimeImportsOf(file)) {
    if (isBuiltin(specifier)) yield `${relative(root, file)} must be portable, but imports ${specifier}`;
    if (specifier.startsWith(".")) {
      yield* checkPortable(join(dirname(file), specifier.replace(/\.js$/, ".ts")), byName, root, seen);
    }
    const [, name, subpath] = /^@difx\/([^/]+)(.*)$/.exec(specifier) ?? [];
    const source = byName.get(name)?.manifest.exports?.[`.${subpath}`]?.["@difx/source"];
    if (source) yield* checkPortable(join(byName.get(name).dir, source), byName, root, seen);
  }
}

/** Every breach of the layer rules in the workspace at `root`. */
export function findLayerProblems(root, layers) {
  const packages = listPackages([], root);
  const byName = new Map(packages.map((pkg) => [pkg.name, pkg]));
  const layerOf = (name) => Object.values(layers).findIndex((names) => names.includes(name));
  const seen = new Set();
  return packages.flatMap((pkg) => {
    const cores = Object.entries(pkg.manifest.exports ?? {})
      .filter(([subpath]) => subpath.endsWith("/core"))
      .map(([, target]) => join(pkg.dir, target["@difx/source"]));
    const portable = layerOf(pkg.name) === 0 ? sourcesOf(pkg) : cores;
    return [
      ...checkOrder(pkg, layerOf),
      ...checkCycles(byName, [pkg.name]),
      ...checkDeclared(pkg, root),
      ...portable.flatMap((file) => [...checkPortable(file, byName, root, seen)]),
    ];
  });
}
