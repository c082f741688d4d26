// Usage: run.mjs [NAME...]. Runs each NAME.bench.mjs in this folder, or all, in a process of its own.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
const all = readdirSync(here).flatMap((file) => /^(.*)\.bench\.mjs$/.exec(file)?.[1] ?? []);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : all;

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
for (const name of wanted) {
  if (!all.includes(name)) {
    console.error(`no benchmark is called ${name}; there are ${all.join(", ")}`);
    process.exit(2);
  }
  console.log(`\n${name}`);
  const { status } = spawnSync(process.execPath, ["--expose-gc", `${here}${name}.bench.mjs`], {
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
