// Set DIFX_TEST_PYTHON_CLIENT to the folder that holds DiFXV2d.py to measure that too, on the same file.
// DIFX_TEST_PYTHON2 names the interpreter (python2.7 by default). Its 1,000 edits take over a minute.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { checkV2d, V2dDocument } from "../../packages/v2d/dist/index.js";
import { median, report } from "./measure.mjs";

const SECTIONS = 9000;
const EDITS = 1000;
const WARM_UP = 5;
const RUNS = 15;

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
function cpuMs(work, prepare = () => undefined) {
  const times = Array.from({ length: WARM_UP + RUNS }, () => {
    const input = prepare();
    const start = process.cpuUsage();
    work(input);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  });
  return median(times.slice(WARM_UP));
}

/**
 * Ten files of one size beside one of ten times the size, all kept until the end. A single small file would be
 * done before the garbage collector first ran, and so would be spared a cost that is not the reader's.
 */
function growth(what, work, small, large) {
  const tenSmall = cpuMs(() => Array.from({ length: 10 }, () => work(small)));
  const oneLarge = cpuMs(() => work(large));
  const alone = (oneLarge / cpuMs(() => work(small))).toFixed(1);
  report(
    `${what}: time for ten times the input`,
    (10 * oneLarge) / tenSmall,
    "x",
    `target 10; ${alone} x a lone run`,
  );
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
    cpuMs(() => parse(small).summary()),
    "ms",
  );
  report(
    "check",
    cpuMs(() => checkV2d(small)),
    "ms",
  );

  growth("parse", parse, small, large);
  const sized = (count) => [generate(count), spread(count, count / 9)];
  growth(
    "parse, edit and output",
    ([bytes, all]) => [parse(bytes)].map((doc) => [doc, edit(doc, all)]),
    sized(SECTIONS),
    sized(10 * SECTIONS),
  );
  growth("check", checkV2d, small, large);
  const memory = retainedBytes(SECTIONS);
  report("memory of a document, with every value read", memory / 1e6, "MB");
  report("memory for ten times the input", retainedBytes(10 * SECTIONS) / memory, "x", "target 10");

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
