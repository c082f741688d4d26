import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { readJson, root } from "../workspace.mjs";
import { isolatedEnvironment, run } from "./programs.mjs";

const EXAMPLE = /^```js\n(.*?)^```\n(?:\s*```text\n(.*?)^```\n)?/gms;
const { formats } = readJson(join(root, "tooling/config/layers.json"));

const entriesOf = ({ manifest }) =>
  Object.keys(manifest.exports ?? {}).map((subpath) => `${manifest.name}${subpath.slice(1)}`);

export const portableEntriesOf = (pkg) =>
  entriesOf(pkg).filter((entry) => formats.includes(pkg.name) || entry.endsWith("/core"));

export const reexport = (entries) =>
  entries.map((entry, index) => `export * as entry${index} from "${entry}";\n`).join("");

/**
 * The `js` blocks of the README, each with the `text` block after it, which is what it must print. One that imports
 * further packages of ours gets a project with just those, as its reader would have.
 */
export function examplesOf({ name, dir, manifest }) {
  return [...readFileSync(join(dir, "README.md"), "utf8").matchAll(EXAMPLE)].map(
    ([, code, output], index) => {
      const imported = [...code.matchAll(/from "(@difx\/[^/"]+)/g)].map((match) => match[1]);
      const needs = [...new Set([manifest.name, ...imported])];
      return {
        number: index + 1,
        code,
        output,
        needs,
        project: needs.length > 1 ? `${name}-${index + 1}` : name,
      };
    },
  );
}

/** Parsing TypeScript's and Node's own declarations is most of the work, and is the same for every project. */
const parsed = new Map();

/** Compiles the entries as a strict user would. `forBrowser` leaves Node's types out. */
function checkTypes(project, entries, forBrowser) {
  const file = join(project, forBrowser ? "browser.ts" : "node.ts");
  writeFileSync(file, reexport(entries));
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      ...{ strict: true, noEmit: true, target: "es2023", module: "nodenext" },
      lib: forBrowser ? ["es2023", "dom"] : ["es2023"],
      types: forBrowser ? [] : ["node"],
      typeRoots: [join(root, "node_modules/@types")],
    },
    project,
  );
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getSourceFile = (name, ...rest) =>
    parsed.get(name) ?? parsed.set(name, parse(name, ...rest)).get(name);
  const program = ts.createProgram([file], options, host);
  const errors = program
    .getSourceFiles()
    .filter(({ fileName }) => fileName === file || fileName.includes("/node_modules/@difx/"))
    .flatMap((source) => program.getSemanticDiagnostics(source));
  assert(errors.length === 0, ts.formatDiagnostics(errors.slice(0, 10), host));
}

function runModule(project, code) {
  const cwd = mkdtempSync(join(project, "run-"));
  writeFileSync(join(cwd, "example.mjs"), code);
  return run(process.execPath, ["example.mjs"], { cwd, env: isolatedEnvironment(cwd) });
}

/** A library that is installed in `projects` imports, has sound types, and does what its README says. */
export async function checkLibrary(pkg, projects) {
  const alone = join(projects, pkg.name);
  const [entries, portable] = [entriesOf(pkg), portableEntriesOf(pkg)];
  await runModule(alone, reexport(entries));
  if (portable.length > 0) checkTypes(alone, portable, true);
  if (portable.length < entries.length) checkTypes(alone, entries, false);

  const examples = examplesOf(pkg);
  assert(
    examples.some(({ output }) => output),
    "the README has no example with its output",
  );
  for (const { number, code, output, project } of examples) {
    const { stdout, stderr } = await runModule(join(projects, project), code);
    assert(stderr === "", `README example ${number} complains:\n${stderr}`);
    const isAsShown = !output || stdout.trimEnd() === output.trimEnd();
    assert(isAsShown, `README example ${number} prints\n${stdout}and not\n${output}`);
  }
}
