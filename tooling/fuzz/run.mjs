// Usage: run.mjs [--minutes N] [--seed S] [--out FOLDER] [TARGET...], or run.mjs --replay FINDING.
// Fuzzes the last build, writes each finding to the folder, and exits with 1 if there was one. See README.md.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { Witness } from "./witness.mjs";

const FIXTURES = fileURLToPath(new URL("fixtures", import.meta.url));
const HEAP_MB = 512;
const HANG_CPU_SECONDS = 6;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    minutes: { type: "string", default: "1" },
    seed: { type: "string", default: "1" },
    out: { type: "string", default: join(tmpdir(), "difx-fuzz-findings") },
    replay: { type: "string" },
  },
});

function refuse(message) {
  console.error(message);
  process.exit(2);
}

/** Bundles the worker with its own copy of the build, so that a build during the run changes nothing. */
function bundle() {
  const folder = mkdtempSync(join(tmpdir(), "difx-fuzz-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const outfile = join(folder, "worker.cjs");
  const esbuild = createRequire(createRequire(import.meta.url).resolve("tsup"))("esbuild");
  esbuild.buildSync({
    entryPoints: [fileURLToPath(new URL("worker.mjs", import.meta.url))],
    outfile,
    bundle: true,
    platform: "node",
    mainFields: ["module", "main"],
    loader: { ".vex": "text", ".vex2": "text" },
    logLevel: "error",
  });
  return outfile;
}

const known = new Set();
const totals = new Map();

function record({ key, name, choice, input, stack }) {
  if (known.has(key)) return;
  known.add(key);
  mkdirSync(values.out, { recursive: true });
  const path = values.replay ?? join(values.out, `${name}.${choice}`);
  if (!values.replay) writeFileSync(path, input, "latin1");
  console.log(`\n${key}\n  ${path}, ${input.length} bytes: ${JSON.stringify(input.slice(0, 300))}`);
  if (stack) console.log(stack.split("\n").slice(1, 5).join("\n").slice(0, 600));
}

function count({ name, ...turn }) {
  const total = totals.get(name) ?? { runs: 0, wallMs: 0, cpuMs: 0 };
  for (const figure of Object.keys(total)) total[figure] += turn[figure];
  totals.set(name, total);
}

/** Runs one worker to its end, and says whether an input killed it. */
function supervise(script, job) {
  const witness = new Witness();
  const workerData = { ...job, fixtures: FIXTURES, known: [...known], memory: witness.memory };
  const worker = new Worker(script, { workerData, resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } });
  let killed = false;
  const blame = (what, stack) => {
    const current = witness.current();
    record({ ...current, key: `${current.name}: ${what}`, stack });
    killed = true;
  };
  // A hang is measured in CPU time, which a busy machine does not stretch.
  let seen = { count: 0, cpu: process.cpuUsage() };
  const watchdog = setInterval(() => {
    if (witness.count === 0 || witness.count !== seen.count)
      seen = { count: witness.count, cpu: process.cpuUsage() };
    if (process.cpuUsage(seen.cpu).user < HANG_CPU_SECONDS * 1e6) return;
    blame("hangs");
    worker.terminate();
  }, 500);
  worker.on("message", ({ finding, turn, usage }) => {
    if (usage) refuse(usage);
    if (finding) record(finding);
    if (turn) count(turn);
  });
  worker.on("error", (error) =>
    witness.count > 0 ? blame(error.message, error.stack) : refuse(error.stack),
  );
  return new Promise((resolve) => {
    worker.on("exit", () => {
      clearInterval(watchdog);
      resolve(killed);
    });
  });
}

function printTotals() {
  const row = (name, ...figures) =>
    console.log(name.padEnd(16) + figures.map((each) => `${each}`.padStart(12)).join(""));
  const sum = (figure) => [...totals.values()].reduce((all, total) => all + total[figure], 0);
  const all = { runs: sum("runs"), wallMs: sum("wallMs"), cpuMs: sum("cpuMs") };
  row("\ntarget", "executions", "wall s", "CPU s");
  for (const [name, { runs, wallMs, cpuMs }] of [...[...totals].sort(), ["all", all]])
    row(name, runs, (wallMs / 1000).toFixed(1), (cpuMs / 1000).toFixed(1));
}

const [minutes, seed] = [Number(values.minutes), Number(values.seed)];
if (!(minutes > 0) || !Number.isInteger(seed))
  refuse("--minutes takes a positive number, and --seed a whole one");
const script = bundle();
if (values.replay) {
  const [name, choice] = basename(values.replay).split(".");
  const replay = { input: readFileSync(values.replay, "latin1"), choice: Number(choice) };
  await supervise(script, { names: [name], replay });
} else {
  const job = { names: positionals, seed, deadline: Date.now() + minutes * 60_000 };
  while (await supervise(script, job)) job.seed += 1_000_003;
  printTotals();
}
console.log(`${known.size} findings`);
process.exitCode = known.size > 0 ? 1 : 0;
