// Gives each reader input that is over one of its limits, and prints what came of each as JSON.
// It is run with a small heap, so a reader that builds too much before it refuses ends the process.
import { readFileSync } from "node:fs";
import { PacketReader } from "../../../packages/guiserver-protocol/dist/wire.js";
import { CHECKS, READERS } from "../readers.mjs";

const MIB = 2 ** 20;
const outcomes = {};

function attempt(name, work) {
  try {
    const [finding] = work();
    outcomes[name] = `${finding.code}: ${finding.message}`;
  } catch (error) {
    outcomes[name] = `${error.code}: ${error.message}`;
  }
}

/** Gives the bytes to the reader of each kind, and to its check if it has one. */
function give(what, kinds, bytes) {
  for (const kind of kinds) {
    attempt(`${what}: ${kind}`, () => READERS[kind](bytes));
    if (CHECKS[kind]) attempt(`${what}: ${kind} check`, () => CHECKS[kind](bytes));
  }
}

const repeated = (unit, count, start = "") =>
  Buffer.concat([Buffer.from(start), Buffer.alloc(unit.length * count, unit)]);

const LISTS = ["flag", "joblist", "nodata", "machines", "threads", "env", "cluster", "filelist"];
const KEY_VALUES = ["input", "calc", "im"];

give("bytes", Object.keys(READERS), new Uint8Array(64 * MIB + 1));
give("32 MiB", ["dir", "dirlist"], new Uint8Array(32 * MIB + 1));
give("1 MiB", ["settings", "gui"], new Uint8Array(MIB + 1));

const lines = repeated("a\n", 2_000_001);
give("list lines", [...LISTS, "eop", "leap"], lines);
give("lines", [...KEY_VALUES, "difxlog"], lines);
give("directory lines", ["dir", "dirlist"], lines);
give("line length", [...LISTS, ...KEY_VALUES], repeated("ab ", 1_000_000));

give("values", ["v2d"], repeated(",", 4_000_001, "a="));
give("sections", ["v2d"], repeated("SOURCE a{}", 1_000_001));
give("antennas", ["v2d"], repeated("ANTENNA a{}", 250_001));
attempt("defs: vex", () => READERS.vex(repeated("def a;enddef;", 500_001, "VEX_rev=1.5;$SITE;")));
attempt("statements: vex", () => READERS.vex(repeated("site_ID=a;", 4_000_001, "VEX_rev=1.5;$SITE;def a;")));
give("nodes", ["cluster"], "version = 1\nn[1-999999999999], 1, 8\n");
const model = readFileSync(new URL("../fixtures/small.im", import.meta.url), "utf8");
attempt("telescopes: im", () => READERS.im(model.replace(/(?<=NUM TELESCOPES: +)\d+/, "999999999")));

give("JSON depth", ["settings"], repeated("[", 500_000));
give("XML depth", ["message"], repeated("<a>", 30_000));
give(
  "GUI depth",
  ["gui"],
  `<doiSystemConfig>${"<a>".repeat(50_000)}${"</a>".repeat(50_000)}</doiSystemConfig>`,
);
for (const from of ["client", "server"])
  attempt(`packet: ${from}`, () =>
    new PacketReader(from, () => {}).push(Buffer.from("000000027fffffff", "hex")),
  );

console.log(JSON.stringify(outcomes));
