// Usage: tarballs.mjs [DIR]. Packs every built package into DIR, by default temp/tarballs.
import { resolve } from "node:path";
import { packAll, root } from "./workspace.mjs";

const dir = resolve(process.argv[2] ?? `${root}/temp/tarballs`);
console.log(`${packAll(dir).length} tarballs are in ${dir}`);
