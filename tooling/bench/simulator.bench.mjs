import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { simulatorEnvironment, writeExamplePass } from "../../packages/simulator/dist/index.js";
import { median, report } from "./measure.mjs";

const env = simulatorEnvironment({ speed: Number.POSITIVE_INFINITY });

/** The CPU seconds of a command and all that it starts, which Node cannot ask for but the shell can. */
function cpuSeconds(command) {
  const times = execFileSync("/bin/sh", ["-c", '"$@" > /dev/null && times', "sh", ...command], { env });
  return [...String(times).matchAll(/(\d+)m([\d.]+)s/g)].reduce(
    (sum, [, m, s]) => sum + 60 * m + Number(s),
    0,
  );
}

const dir = mkdtempSync(join(tmpdir(), "difx-bench-"));
try {
  report(
    "CPU to start Node and do nothing",
    median(Array.from({ length: 7 }, () => cpuSeconds([process.execPath, "-e", "0"]))),
    "s",
  );
  for (const [stations, seconds] of [
    [4, 10],
    [20, 7200],
  ]) {
    const { inputs } = await writeExamplePass(join(dir, `${stations}`), { jobs: 7, stations, seconds });
    const mpirun = ["mpirun", "-np", `${stations + 2}`, "mpifxcorr"];
    const costs = inputs.map((input) => cpuSeconds([...mpirun, input, "--nocommandthread"]));
    report(`CPU for a simulated job of ${stations} stations and ${seconds} s`, median(costs), "s");
  }
} finally {
  rmSync(dir, { recursive: true });
}
