import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkVex, VexDocument } from "../../packages/vex/dist/index.js";
import { childrenCpu, cpuOnce, many, median, report, reportGrowth } from "./measure.mjs";

const SMALL = readFileSync(new URL("../../packages/vex/test/fixtures/small.vex", import.meta.url), "utf8");
const bytesOf = (text) => new TextEncoder().encode(text);

/** About 1 MB for each 4,000 scans. */
function schedule(scans) {
  const scan = (index) =>
    `scan No${index};\n  start = 2020y${100 + Math.floor(index / 720)}d${Math.floor(index / 30) % 24}h${(index % 30) * 2}m00s;` +
    ` mode = wide; source = NORTH;\n${["Aa", "Bb", "Cc"].map((code) => `  station = ${code} :   0 sec :  60 sec : 25.8 GB :  : &n : 1;\n`).join("")}endscan;\n`;
  return bytesOf(SMALL.replace(/scan No0001.*endscan;\n/s, () => many(scans, scan)));
}

function cpuMs(work, runs = 7) {
  work();
  return median(Array.from({ length: runs }, () => cpuOnce(work)));
}

function keptMb(make) {
  const used = () => {
    // The engine holds on to the last text that a pattern matched.
    /x/.test("x");
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const before = used();
  const kept = [make()];
  const megabytes = (used() - before) / 1e6;
  kept.pop();
  return megabytes;
}

/** The CPU milliseconds in which DiFX's own reader loads a schedule, less those of its start; nothing if it is not on PATH. */
function vexpeekMs(file, runs = 20) {
  const cpu = (argument) => {
    const before = childrenCpu();
    for (let run = 0; run < runs; run++) spawnSync("vexpeek", [argument], { stdio: "ignore" });
    return (childrenCpu() - before) / runs;
  };
  return spawnSync("vexpeek", [file]).status === 0 ? cpu(file) - cpu("--help") : undefined;
}

const largest = join(process.env.DIFX_TEST_DATA ?? "", "corpus/vex/difx--gb062.skd");
if (existsSync(largest)) {
  const bytes = readFileSync(largest);
  report(
    "largest real schedule (1.1 MB): first parse, with compiling",
    cpuOnce(() => VexDocument.parse(bytes)),
    "ms",
  );
  const theirs = vexpeekMs(largest);
  for (const [what, work] of [
    ["parse", () => VexDocument.parse(bytes)],
    ["parse, and the view of every scan", () => VexDocument.parse(bytes).scans],
  ]) {
    const ms = cpuMs(work, 15);
    report(
      `  ${what}`,
      ms,
      "ms",
      theirs && `${(theirs / ms).toFixed(1)} x vexpeek, which took ${theirs.toFixed(0)} ms`,
    );
  }
  report(
    "  parse and check",
    cpuMs(() => checkVex(bytes)),
    "ms",
  );
}

const dropEach = (bytes) => {
  const document = VexDocument.parse(bytes);
  const { scans } = document.summary();
  return document.edit(
    Array.from({ length: scans }, (_, index) => ({
      action: "drop-station",
      station: "Bb",
      scan: `No${index}`,
    })),
  );
};
const [one, ten] = [schedule(4000), schedule(40_000)];
const WORKS = [
  ["parse", (bytes) => VexDocument.parse(bytes), { rounds: 15, runs: 2 }],
  ["parse and check", checkVex, { rounds: 15, runs: 1 }],
  ["parse, and one edit for each scan", dropEach, { rounds: 15, runs: 1 }],
];
for (const [what, work] of WORKS)
  report(
    `4,000 scans (1 MB): ${what}`,
    cpuMs(() => work(one), 5),
    "ms",
  );
console.log("  Time for ten times the input (target 10), with the range of the rounds:");
for (const [what, work, effort] of WORKS) reportGrowth(`  ${what}`, work, [one, ten], effort);
// Ten small documents are weighed together, since the heap's own drift is a twentieth of one.
const small = keptMb(() => Array.from({ length: 10 }, () => VexDocument.parse(one))) / 10;
const large = keptMb(() => VexDocument.parse(ten));
report("4,000 scans: memory of a document", small, "MB");
report(
  "  ten times the input",
  large / small,
  "x the memory",
  `target 10; ${(ten.length / one.length).toFixed(2)} x the bytes`,
);

const HOSTILE = {
  "all on one line": (n) =>
    new TextDecoder()
      .decode(schedule(n / 10))
      .replace(/scan No0;.*endscan;/s, (scans) => scans.replaceAll("\n", " ")),
  "one statement of many fields": (n) => `${SMALL}$ROLL; def r; roll_def = ${"1 : ".repeat(n * 5)}1; enddef;`,
  "stray quotes": (n) => `${SMALL}$ROLL; def r; ${'roll = \\";'.repeat(n)}`,
  "unclosed literals": (n) => `${SMALL}${many(n, (index) => `start_literal(t${index}); enddef;\n`)}`,
  "repeated refs": (n) =>
    SMALL.replace("ref $IF = both;", () => "ref $IF = both; ref $IF = both : Aa;\n".repeat(n)),
  "undefined names": (n) =>
    SMALL.replace("source = SOUTH;", () =>
      many(n, (index) => `station = S${index} : 0 sec : 1 sec : : : : 1;\n`),
    ),
  "commented scans left open": (n) =>
    SMALL.replace("scan No0002;", () => `${"*scan a;\n* station = Aa :\n".repeat(n)}scan No0002;`),
  "repeated keys in one scan": (n) =>
    SMALL.replace("source = SOUTH;", () =>
      "source = SOUTH; station = Aa : 0 sec : 1 sec : : : : 1;\n".repeat(n),
    ),
  "one scan repeated": (n) => SMALL.replace(/scan No0002;.*?endscan;\n/s, (scan) => scan.repeat(n / 4)),
  "deep nesting": (n) => `${SMALL}$ROLL; ${"def r; ".repeat(n)}${"enddef; ".repeat(n)}`,
  "a fault on every line": (n) =>
    `${SMALL}$SITE;\n${many(n, (index) => `def s${index}; site_nmae = a : : b enddef;\n`)}`,
};
const BRIEFLY = { rounds: 5, runs: 1 };
const SIZES = [1000, 10_000];
console.log("  Ten times the input, in hostile shapes (quadratic work would give 100):");
for (const [shape, make] of Object.entries(HOSTILE)) {
  const work = (text) => checkVex(VexDocument.parse(text).edit([{ action: "drop-station", station: "Aa" }]));
  reportGrowth(`  ${shape}`, work, SIZES.map(make), BRIEFLY);
}
const crowded = (n) => [
  HOSTILE["undefined names"](n),
  Array.from({ length: n }, (_, index) => ({ action: "drop-station", station: `S${index}`, scan: "No0002" })),
];
reportGrowth(
  "  many edits in one scan",
  ([text, edits]) => VexDocument.parse(text).edit(edits),
  SIZES.map(crowded),
  BRIEFLY,
);
