import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatInput, parseInput } from "@difx/job-files";
import { copyRecordedPass, freeUdpPort, hasTestData, onPath, tempDir, vdifNoise } from "@difx/testing";
import { expect, it } from "vitest";
import { correlate, readRecords, run, sibling } from "./harness.js";

const CLOCKS = [
  [0, 0],
  [0.3, 2e-5],
  [-1.2, -4e-5],
  [0.05, 0],
];

/** A job whose stations all recorded the same noise at the same place, so that only their clocks differ. */
function zeroBaselineJob(): string {
  const dir = tempDir();
  const noise = vdifNoise(25_209, 4);
  for (const file of copyRecordedPass(dir)) if (file.endsWith("no0001.vdif")) writeFileSync(file, noise);
  const input = join(dir, "tst01_1.input");
  const model = readFileSync(sibling(input, ".im"), "utf8");
  writeFileSync(sibling(input, ".im"), model.replace(/(DELAY \(us\):).*/g, "$1 1\t0\t0\t0\t0\t0"));
  const job = parseInput(readFileSync(input));
  const telescopes = job.telescopes.map((telescope, index) => ({ ...telescope, clock: CLOCKS[index] }));
  writeFileSync(input, formatInput({ ...job, telescopes, executeTime: 2 }));
  return input;
}

it.skipIf(!(hasTestData && onPath("mpifxcorr", "mpirun")))(
  "answers the clocks of a .input with the phases that real DiFX gives, in both sidebands",
  async () => {
    const input = zeroBaselineJob();
    const env = {
      ...process.env,
      DIFX_MESSAGE_GROUP: "127.0.0.1",
      DIFX_MESSAGE_PORT: `${await freeUdpPort()}`,
      OMPI_ALLOW_RUN_AS_ROOT: "1",
      OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: "1",
    };
    const mpirun = ["mpirun", "-np", "6", "--oversubscribe", "--mca", "mpi_yield_when_idle", "1"];
    expect(await run([...mpirun, "mpifxcorr", input, "--nocommandthread"], env)).toMatchObject({ exit: 0 });
    const cross = () => readRecords(input).filter(({ telescopeA, telescopeB }) => telescopeA !== telescopeB);
    const real = cross();
    renameSync(sibling(input, ".difx"), sibling(input, ".real"));
    await correlate(input, { fringes: {} });
    const simulated = cross();

    expect([real.length, simulated.length]).toEqual([24, 24]);
    const degrees = real.map(({ spectrum: a }, index) => {
      const b = simulated[index].spectrum;
      let [re, im] = [0, 0];
      for (let at = 0; at < a.length; at += 2) {
        re += a[at] * b[at] + a[at + 1] * b[at + 1];
        im += a[at + 1] * b[at] - a[at] * b[at + 1];
      }
      return (Math.atan2(im, re) * 180) / Math.PI;
    });
    expect(Math.max(...degrees.map(Math.abs))).toBeLessThan(7);
  },
);
