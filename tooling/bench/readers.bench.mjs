// What ten times the input costs each reader other than those of .v2d and VEX, which have benchmarks of their own.
// Run by itself, it takes a pattern for the names of the rows to measure.
import { readFileSync } from "node:fs";
import { ConversationReader, PacketReader } from "../../packages/guiserver-protocol/dist/wire.js";
import * as files from "../../packages/job-files/dist/index.js";
import { ModuleDirectory } from "../../packages/mark5/dist/index.js";
import { DifxError } from "../../packages/text/dist/index.js";
import { encodeSwinRecord, SwinDecoder } from "../../packages/visibilities/dist/index.js";
import { CHECKS, READERS } from "../fuzz/readers.mjs";
import { many, reportGrowth } from "./measure.mjs";

const fixture = (name) => readFileSync(new URL(`../fuzz/fixtures/${name}`, import.meta.url), "utf8");
const copies = (count, item) => Array(Math.round(count)).fill(item);
const firstLine = (text) => text.slice(0, text.indexOf("\n") + 1);
const replaced = (name, part, make) => (n) => fixture(name).replace(part, (found) => make(n, found));

/** A sound key-value file with one of its tables made long. */
function grown(kind, format, table, share) {
  const sound = READERS[kind](fixture(`small.${kind}`));
  return (n) => format({ ...sound, [table]: copies(n / share, sound[table][0]) });
}

const keyValueShapes = (name, key) => ({
  "one long line": replaced(name, key, (n, line) => `${line.trimEnd()}${" 1".repeat(20 * n)}\n`),
  "one long key": replaced(name, key, (n, line) => `${"A (1 ".repeat(4 * n)}: 1\n${line}`),
  "repeated keys": replaced(name, key, (n, line) => line.repeat(n)),
  "comments and blank lines": replaced(name, key, (n, line) => "@ a remark\n\n".repeat(2 * n) + line),
});

const alert = (make) => replaced("alert.message", /no data/, make);
const scanLine = (i) => `${i}000 1000 60000 ${i} 0 3200 1.0 10016 0 32 2 EX_AA_No${i}\n`;
const gui = (make) => (n) => `<doiSystemConfig>${make(n)}</doiSystemConfig>`;

/** By reader, how to make each shape for a size `n`. The first is the usual one. */
const SHAPES = {
  input: {
    baselines: grown("input", files.formatInput, "baselines", 4),
    ...keyValueShapes("small.input", /^START MJD.*\n/m),
  },
  calc: {
    scans: grown("calc", files.formatCalc, "scans", 4),
    ...keyValueShapes("small.calc", /^OBSCODE.*\n/m),
  },
  im: {
    scans: grown("im", files.formatIm, "scans", 50),
    ...keyValueShapes("small.im", /^SRC 0 ANT 0 DELAY.*\n/m),
  },
  flag: {
    flags: (n) => `${n}\n${"60000.1 60000.2 0\n".repeat(n)}`,
    "one long line": (n) => `1\n${"1 ".repeat(20 * n)}\n`,
  },
  joblist: {
    jobs: (n) => many(n, (i) => `a_${i} 60000.1 60000.2 2 0 1 0.1 0  # AA BB\n`),
    "one long header": (n) => `${many(2 * n, (i) => `k${i}=a b `)}\n`,
  },
  nodata: {
    jobs: (n) => many(n, (i) => `job ${i} : AA BB\n`),
    "one long line": (n) => `job 1 :${" AA".repeat(15 * n)}\n`,
  },
  machines: {
    ranks: (n) => many(n, (i) => `node${i} slots=2\n`),
    "one long line": (n) => `a${" b".repeat(20 * n)}\n`,
  },
  threads: { ranks: (n) => `NUMBER OF CORES:    ${n}\n${"8\n".repeat(n)}` },
  env: { variables: (n) => many(n, (i) => `NAME${i} value\n`), "repeated keys": (n) => "A b\n".repeat(n) },
  cluster: {
    nodes: (n) => `version = 1\n${many(n, (i) => `node${i}, 1, 8, file:///data\n`)}`,
    "one node repeated": (n) => `version = 1\n${"node, 2, 8\n".repeat(n)}`,
    "one long line": (n) => `version = 1\nnode[1-99], 1, 8,${" /data".repeat(8 * n)}\n`,
  },
  filelist: {
    files: (n) => many(n, (i) => `/data/${i}.vdif 60000.1 60000.2\n`),
    "a fault on every line": (n) => "/data/a 2 1\n".repeat(n),
    "one long line": (n) => "/data/a 1 2 ".repeat(4 * n),
  },
  difxlog: {
    entries: (n) => fixture("small.difxlog").repeat(n / 3),
    "one long line": replaced("small.difxlog", /1\.00/, (n) => "1.00".repeat(10 * n)),
  },
  eop: {
    days: (n) =>
      firstLine(fixture("goddard.eop")) + many(n, (i) => `${2_440_000 + i}.5 0.1 2.0 -36400000 0.001\n`),
    "one long line": replaced("goddard.eop", /-36400000/, (n, value) => value + " 1-".repeat(100 * n)),
  },
  leap: { "comments and blank lines": (n) => "# expires on\n\n".repeat(n) + fixture("iers.leap") },
  dir: {
    scans: (n) => `TEST+001 ${n} A\n${many(n, scanLine)}`,
    "one scan repeated": (n) => `TEST+001 ${n} A\n${scanLine(1).repeat(n)}`,
    "one long line": replaced("small.dir", /Threads=/, (n, key) => key + "1,".repeat(20 * n)),
  },
  dirlist: {
    scans: replaced("small.dirlist", /^EX1_AA_No0001.*\n/m, (n, line) => many(n, (i) => i + line)),
    "repeated keys": replaced("small.dirlist", /^hash.*\n/m, (n, line) => line.repeat(n)),
  },
  settings: {
    "unknown keys": (n) => `{"queue":{${many(n, (i) => `"key${i}":1,`)}}}`,
    "repeated keys": (n) => `{"queue":{${'"maxJobs":1,'.repeat(n)}}}`,
    "deep nesting": (n) => `{"a":[${`${"[".repeat(30)}${"]".repeat(30)},`.repeat(n / 10)}]}`,
  },
  gui: {
    "unknown elements": gui((n) => many(n, (i) => `<a${i}>1</a${i}>`)),
    "repeated elements": gui((n) => "<maxJobs>1</maxJobs>".repeat(n)),
    "deep nesting": gui((n) => "<a>".repeat(n) + "</a>".repeat(n)),
  },
  message: {
    "one long text": alert((n) => "a&amp;".repeat(n / 2)),
    "unescaped text": alert((n) => "<a & ".repeat(n / 2)),
    "byte escapes": alert((n) => "[[-61]]".repeat(n / 2)),
    "repeated elements": replaced("alert.message", /<severity>/, (n, tag) => "<a>1</a>".repeat(n / 2) + tag),
    "deep nesting": alert((n) => ("<a>".repeat(25) + "</a>".repeat(25)).repeat(n / 50)),
  },
};

function pushed(reader, bytes, size) {
  const results = [];
  for (let at = 0; at < bytes.length; at += size) results.push(reader.push(bytes.subarray(at, at + size)));
  return results;
}

function words(...values) {
  const buffer = Buffer.alloc(4 * values.length);
  for (const [index, value] of values.entries()) buffer.writeInt32BE(value, 4 * index);
  return buffer;
}

const packets = (size) => (bytes) => pushed(new PacketReader("server", () => {}), bytes, size);
const swin = (channels, size) => (bytes) => pushed(new SwinDecoder(() => channels(bytes)), bytes, size);
const record = (channels) => {
  const numbers = { telescopeA: 0, telescopeB: 1, mjd: 60000, seconds: 1, configuration: 0, source: 0 };
  const header = { ...numbers, frequency: 0, polarisation: "RR", pulsarBin: 0, weight: 1, uvw: [0, 0, 0] };
  return encodeSwinRecord(header, new Float32Array(2 * channels));
};

function editEach(parse, change) {
  return ([count, text]) => {
    const document = parse(text);
    for (let index = 0; index < count; index++) change(document, index);
    return [document, document.toString()];
  };
}

/** Decoders and edits: the work, and how to make its input. */
const OTHERS = {
  "packets: many small ones": [packets(65_536), (n) => Buffer.concat(copies(4 * n, words(22, 8, 7, 0)))],
  "packets: a long one, in pieces of 8 bytes": [
    packets(8),
    (n) => Buffer.concat([words(5, 40 * n), Buffer.alloc(40 * n, "a")]),
  ],
  "a conversation: many lines": [
    (bytes) => pushed(new ConversationReader("ls", "server", () => {}), bytes, 65_536),
    (n) => Buffer.concat(copies(4 * n, words(4, 0x6162630a))),
  ],
  "SWIN: records": [swin(() => 16, 65_536), (n) => Buffer.concat(copies(n, record(16)))],
  "SWIN: one long record, in pieces of 64 bytes": [
    swin(({ length }) => (length - 74) / 8, 64),
    (n) => record(40 * n),
  ],
  "SWIN: every record cut short": [swin(() => 4096, 65_536), (n) => Buffer.concat(copies(n, record(1)))],
  "key-value: each of a repeated key set": [
    editEach(files.KeyValueDocument.parse, (document, i) => document.set("KEY", 2, i)),
    (n) => [n, "KEY:                1\n".repeat(n)],
  ],
  "joblist: each job removed": [
    editEach(files.JobListDocument.parse, (document, i) => document.removeJob(`a_${i}`)),
    (n) => [n, SHAPES.joblist.jobs(n)],
  ],
  "dir: half the scans removed": [
    ([count, text]) =>
      ModuleDirectory.parse(text).removeScans(Array.from({ length: count / 2 }, (_, i) => 2 * i + 1)),
    (n) => [n, SHAPES.dir.scans(n)],
  ],
};

/** A hostile shape may be refused, but only for its size would that cut the work short unseen. */
function read(kind, bytes) {
  try {
    return [CHECKS[kind]?.(bytes), READERS[kind](bytes)];
  } catch (error) {
    if (!(error instanceof DifxError) || /limit|is over/.test(error.message)) throw error;
    return error;
  }
}

const SIZES = [2000, 20_000];
const EFFORT = { rounds: 5, runs: 1 };

const wanted = new RegExp(process.argv[2] ?? "");

function measure(what, work, make) {
  if (wanted.test(what)) reportGrowth(`  ${what}`, work, SIZES.map(make), EFFORT);
}

console.log("  Time for ten times the input, with its check if it has one (quadratic work would give 100):");
for (const [kind, shapes] of Object.entries(SHAPES)) {
  for (const [shape, make] of Object.entries(shapes))
    measure(
      `${kind}: ${shape}`,
      (bytes) => read(kind, bytes),
      (n) => Buffer.from(make(n)),
    );
}
for (const [what, [work, make]] of Object.entries(OTHERS)) measure(what, work, make);
