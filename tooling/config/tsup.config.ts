import { existsSync, readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "tsup";

interface Manifest {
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

export default defineConfig({
  entry: { ...libraries, ...programs },
  format: "esm",
  target: "es2023",
  clean: true,
  silent: true,
  removeNodeProtocol: false,
  dts: Object.keys(libraries).length > 0 && {
    entry: libraries,
    compilerOptions: { ignoreDeprecations: "6.0", noCheck: !isPortable },
  },
});
