// How long the built command takes to start, beside a Node that does nothing.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { childrenCpu, median, report } from "./measure.mjs";

const BIN = fileURLToPath(new URL("../../apps/cli/dist/bin/difx.js", import.meta.url));
const [ROUNDS, RUNS] = [5, 4];

const dir = mkdtempSync(join(tmpdir(), "difx-bench-"));
const [v2d, settings] = [join(dir, "r1.v2d"), join(dir, "settings.json")];
const antennas = Array.from({ length: 10 }, (_, n) => `ANTENNA A${n}\n{\n  clockOffset = ${n}.5\n}\n`);
writeFileSync(v2d, `vex = r1.vex\n${antennas.join("")}`);
writeFileSync(settings, '{ "queue": { "maxJobs": 2 } }\n');

/** Variables such as NODE_EXTRA_CA_CERTS slow both sides alike, and so would flatter the ratio. */
function cpuMs(args) {
  const before = childrenCpu();
  for (let run = 0; run < RUNS; run++) execFileSync(process.execPath, args, { env: { HOME: dir } });
  return (childrenCpu() - before) / RUNS;
}

const get = [BIN, "v2d", "get", v2d, "vex"];
const cases = [
  ["node -e 0", ["-e", "0"]],
  ["difx --help", [BIN, "--help"]],
  ["difx v2d get", get],
  ["difx v2d get, with a settings file", [...get, "--settings", settings]],
  ["one Tab", [BIN, "__complete", "bash", "--", "run", "--"]],
];
try {
  // The cases take turns, so that a change in the machine's speed touches them all.
  const rounds = Array.from({ length: ROUNDS }, () => cases.map(([, args]) => cpuMs(args)));
  for (const [index, [name]] of cases.entries()) {
    const ratio = median(rounds.map((round) => round[index] / round[0]));
    const note = index === 0 ? "" : `${ratio.toFixed(1)} times node -e 0; target: at most 3`;
    report(`${name}, CPU`, median(rounds.map((round) => round[index])), "ms", note);
  }
} finally {
  rmSync(dir, { recursive: true });
}
