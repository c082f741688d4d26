import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig, type Options } from "tsup";

interface Manifest {
  readonly name: string;
  readonly exports?: Record<string, string | { "@difx/source": string; default: string }>;
}

const manifest: Manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** Each entry of the manifest's `exports` names its source file and its place in `dist`. */
const libraries: Record<string, string> = Object.fromEntries(
  Object.values(manifest.exports ?? {})
    .filter((target) => typeof target !== "string")
    .map((target) => [target.default.slice("./dist/".length, -".js".length), target["@difx/source"]]),
);

/** Each file in `src/bin` is a program. */
const programs: Record<string, string> = Object.fromEntries(
  (existsSync("src/bin") ? readdirSync("src/bin") : []).map((file) => [
    `bin/${file.slice(0, -".ts".length)}`,
    `src/bin/${file}`,
  ]),
);

/** `npm run typecheck` checks all source against Node's types, so only those that must do without are checked here. */
const isPortable = readFileSync("tsconfig.json", "utf8").includes("tsconfig.portable.json");

/** Their programs start for every job, and loading modules one by one would take longer than all their work. */
const startsOften = ["@difx/host", "@difx/simulator"].includes(manifest.name);

/** The name and licence of the package that a bundled file came from. */
function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  const text = file ? readFileSync(join(folder, file), "utf8") : `${license}, by ${author?.name ?? author}`;
  return `/*! ${name} ${version}\n${text.trim().replaceAll("*/", "* /")}\n*/\n`;
}

/** Ends each file with the licences of the other people's code in it, whose paths esbuild leaves as comments. */
const licences: NonNullable<Options["plugins"]>[number] = {
  name: "licences",
  renderChunk(code) {
    const folders = new Set(code.match(/(?<=^\/\/ ).*node_modules\/(@[^/]+\/)?[^/]+/gm));
    return { code: code + [...folders].map(noticeOf).join("") };
  },
};

const shared: Options = { target: "es2023", silent: true, removeNodeProtocol: false, plugins: [licences] };

const modules: Options = {
  ...shared,
  entry: startsOften ? libraries : { ...libraries, ...programs },
  format: "esm",
  clean: startsOften ? ["!bin/*.cjs"] : true,
  // It is some forty files, which would cost every command that can hear a message more than Node's own start.
  noExternal: manifest.name === "@difx/messages" ? ["fast-xml-parser"] : [],
  dts: Object.keys(libraries).length > 0 && {
    entry: libraries,
    compilerOptions: { ignoreDeprecations: "6.0", noCheck: !isPortable },
  },
};

/** Each program is one file, with only what it uses. CommonJS spares it Node's module loader too. */
const standalone: Options = {
  ...shared,
  entry: programs,
  format: "cjs",
  noExternal: [/^(?!node:)/],
  esbuildOptions(options) {
    options.conditions = ["@difx/source", "module"];
  },
};

export default defineConfig(startsOften ? [modules, standalone] : modules);
