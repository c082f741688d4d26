// Set DIFX_TEST_PYTHON_CLIENT to the folder that holds DiFXV2d.py to measure that too, on the same file.
// DIFX_TEST_PYTHON2 names the interpreter (python2.7 by default). Its 1,000 edits can take over a minute.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { checkV2d, V2dDocument } from "../../packages/v2d/dist/index.js";
import { cpuOnce, many, median, report, reportGrowth } from "./measure.mjs";

const SECTIONS = 9000;
const EDITS = 1000;
const WARM_UP = 5;
const RUNS = 15;
const BRIEFLY = { rounds: 5, runs: 1 };

const PYTHON = `
import json, os, sys
sys.dont_write_bytecode = True
sys.path.insert(0, sys.argv[1])
import DiFXV2d
text, names = json.load(sys.stdin)
text, names = str(text), [str(name) for name in names]
cpu = lambda: sum(os.times()[:2]) * 1000
parses = []
for run in range(3):
    start = cpu()
    parser = DiFXV2d.Parser(text)
    parses.append(cpu() - start)
start = cpu()
for name in names:
    parser.setSectionParam("SOURCE", name, "calCode", "G")
output = parser.output()
print(json.dumps({"parse": sorted(parses)[1], "edit": cpu() - start, "output": output}))
`;

const nameOf = (index) => `J${String(index).padStart(6, "0")}`;

/** Commented SOURCE sections of four parameters; 9,000 of them make 1 MB. */
function generate(count) {
  const section = (_, index) =>
    `\n# Source ${nameOf(index)}\nSOURCE ${nameOf(index)} {\n  ra = 12:29:06.7\n  dec = 02:03:08.6\n  calCode = V\n  doPointingCentre = true\n}\n`;
  return Buffer.from(`vex = big.vex\n${Array.from({ length: count }, section).join("")}`);
}

const spread = (count, edits) => Array.from({ length: edits }, (_, n) => nameOf(n * (count / edits)));

function edit(doc, names) {
  for (const name of names) doc.setSectionParam("SOURCE", name, "calCode", "G");
  return doc.output();
}

/** The median CPU milliseconds of `work`, which is given a fresh result of `prepare` each time. */
function cpuMs(work, prepare = () => undefined, runs = RUNS) {
  const times = Array.from({ length: WARM_UP + runs }, () => {
    const input = prepare();
    return cpuOnce(() => work(input));
  });
  return median(times.slice(WARM_UP));
}

const FAULTY_FILES = {
  "all on one line": (n) => many(n, (i) => `SOURCE s${i} { calCode = V } `),
  "one long list": (n) => `RULE r { scan = ${many(4 * n, (i) => `s${i},`)}s }\n`,
  "repeated keys": (n) => `SETUP s {\n${"  tInt = 1\n".repeat(2 * n)}}\n`,
  "repeated sections": (n) => "ANTENNA Aa { clockOffset = 1 }\n".repeat(n / 2),
  "deep nesting": (n) => `${"SOURCE s { x { ".repeat(n)}${"} ".repeat(2 * n)}\n`,
  "a fault on every line": (n) => many(n, (i) => `maxGep${i} = 1\nstray word\nsingleScan = no\n`),
  "one long comment block": (n) => `${"# a remark\n".repeat(8 * n)}maxGap = 1\n`,
};

function readEditAndCheck(text) {
  const doc = new V2dDocument(text);
  doc.setGlobal("nCore", 1, "a remark");
  return [doc, doc.summary(), checkV2d(doc.output())];
}

/** The file to start from, and the edit that is made `n` times. */
const MANY_EDITS = {
  "new keys in one section": [
    () => "SETUP s {\n}\n",
    (doc, i) => doc.setSectionParam("SETUP", "s", `k${i}`, i),
  ],
  "one key added again and again": [
    () => "",
    (doc, i) => doc.addSectionParam("ANTENNA", "Aa", "file", `f${i}`),
  ],
  "a repeated key set and read": [
    (n) => "maxGap = 1\n".repeat(n),
    (doc, i) => [doc.setGlobal("maxGap", i), doc.getGlobal("maxGap")],
  ],
  "every key of a section deleted": [
    (n) => `SETUP s {\n${many(n, (i) => `  k${i} = 1\n`)}}\n`,
    (doc, i) => doc.deleteSectionParam("SETUP", "s", `k${i}`),
  ],
  "new globals above many sections": [generate, (doc, i) => doc.setGlobal(`k${i}`, i)],
  "new sections above many others": [
    (n) => `RULE r { }\n${generate(n)}`,
    (doc, i) => doc.createSection("RULE", `r${i}`),
  ],
  "every section deleted": [generate, (doc, i) => doc.deleteSection("SOURCE", nameOf(i))],
  "neighbours deleted, whose comments stay behind": [
    (n) => many(n, (i) => `# about ${nameOf(i)}\n\nSOURCE ${nameOf(i)} { }\n\n`),
    (doc, i) => doc.deleteSection("SOURCE", nameOf(i)),
  ],
  "the same from the end, with comments on their lines": [
    (n) => many(n, (i) => `k${n - 1 - i} = 1  # about ${nameOf(i)}\n`),
    (doc, i) => doc.deleteGlobal(`k${i}`),
  ],
  "comments on the whole file": [
    generate,
    (doc, i) => doc.setComment(`remark ${i}`, ["TOP", "HEAD", "FOOT"][i % 3]),
  ],
};

function reportHostile() {
  const sizes = [1000, 10_000];
  console.log("  Ten times the input, in hostile shapes (quadratic work would give 100):");
  for (const [shape, make] of Object.entries(FAULTY_FILES)) {
    reportGrowth(`  ${shape}`, readEditAndCheck, sizes.map(make), BRIEFLY);
  }
  const ruled = (n) => ({
    text: many(n, (i) => `RULE r${i} { scan = s${i} setup = default }\n`),
    scans: Array.from({ length: n }, (_, i) => ({ name: `s${i}`, source: "a", mode: "m" })),
  });
  const checkRuled = ({ text, scans }) => checkV2d(text, { schedule: { scans, stations: ["Aa", "Bb"] } });
  reportGrowth("  a rule for each scan", checkRuled, sizes.map(ruled), BRIEFLY);
  for (const [shape, [make, change]] of Object.entries(MANY_EDITS)) {
    const work = ([count, text]) => {
      const doc = new V2dDocument(text);
      for (let index = 0; index < count; index++) change(doc, index);
      return [doc, doc.output()];
    };
    reportGrowth(
      `  ${shape}`,
      work,
      sizes.map((count) => [count, make(count)]),
      BRIEFLY,
    );
  }
}

/** Measured in a process of its own, where nothing else is left to collect. */
function retainedBytes(count) {
  const args = ["--expose-gc", fileURLToPath(import.meta.url), String(count)];
  return Number(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

function printRetained(count) {
  const bytes = generate(count);
  const used = () => {
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const before = used();
  const doc = new V2dDocument(bytes);
  doc.summary();
  const retained = used() - before;
  if (doc.getSections().length !== count || bytes.length === 0) throw new Error("sections were lost");
  console.log(String(retained));
}

/** Work that is plainly linear, to show what the machine and the engine add by themselves. */
function countLines(bytes) {
  const text = new TextDecoder().decode(bytes);
  let lines = 0;
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) === 10) lines++;
  return [text, lines];
}

function main() {
  const [small, large] = [generate(SECTIONS), generate(10 * SECTIONS)];
  const names = spread(SECTIONS, EDITS);
  const parse = (bytes) => new V2dDocument(bytes);
  const parseMs = cpuMs(() => parse(small));
  const editMs = cpuMs(
    (doc) => edit(doc, names),
    () => parse(small),
  );
  report(`parse ${small.length} bytes`, parseMs, "ms", "all times are CPU time");
  report(`${EDITS} edits and one output`, editMs, "ms");
  report(
    "parse, and read every value",
    cpuMs(() => parse(small).summary(), undefined, 5),
    "ms",
  );
  report(
    "check",
    cpuMs(() => checkV2d(small), undefined, 5),
    "ms",
  );

  console.log("  Time for ten times the input (target 10), with the range of the rounds:");
  reportGrowth("  no reader, for comparison: decode and count lines", countLines, [small, large], {
    rounds: 15,
    runs: 2,
  });
  reportGrowth("  parse", parse, [small, large], { rounds: 15, runs: 2 });
  reportGrowth(
    "  parse, edit and output",
    ([bytes, all]) => [parse(bytes)].map((doc) => [doc, edit(doc, all)]),
    [
      [small, names],
      [large, spread(10 * SECTIONS, 10 * EDITS)],
    ],
    { rounds: 15, runs: 2 },
  );
  reportGrowth("  check", checkV2d, [small, large], { rounds: 15, runs: 1 });
  const memory = retainedBytes(SECTIONS);
  report("memory of a document, with every value read", memory / 1e6, "MB");
  report("memory for ten times the input", retainedBytes(10 * SECTIONS) / memory, "x", "target 10");
  reportHostile();

  const folder = process.env.DIFX_TEST_PYTHON_CLIENT;
  if (!folder) return console.log("  DiFXV2d.py: not measured; set DIFX_TEST_PYTHON_CLIENT to its folder");
  const input = JSON.stringify([small.toString(), names]);
  const options = { input, encoding: "utf8", maxBuffer: 1 << 26 };
  const python = JSON.parse(
    execFileSync(process.env.DIFX_TEST_PYTHON2 ?? "python2.7", ["-c", PYTHON, folder], options),
  );
  if (python.output !== edit(parse(small), names)) throw new Error("DiFXV2d.py wrote another file");
  report(
    "parse, beside DiFXV2d.py",
    python.parse / parseMs,
    "x faster",
    `target 30; it took ${python.parse.toFixed(0)} ms`,
  );
  report(
    "edits, beside DiFXV2d.py",
    python.edit / editMs,
    "x faster",
    `target 1,000; it took ${python.edit.toFixed(0)} ms`,
  );
}

if (process.argv[2]) printRetained(Number(process.argv[2]));
else main();
