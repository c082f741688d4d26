import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseInput } from "@difx/job-files";
import { corpusFiles, dataPath, hasTestData, onPath, tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { correlate, editJob, exampleJob, outline, readRecords, run, sibling } from "./harness.js";

/** Copies what there is of a job into a new folder, and points its files at each other. */
function copyJob(name: string, pathOf: (extension: string) => string) {
  const stem = join(tempDir(), name);
  for (const extension of ["input", "calc", "im"].filter((which) => existsSync(pathOf(which)))) {
    const text = readFileSync(pathOf(extension), "latin1");
    writeFileSync(
      `${stem}.${extension}`,
      text
        .replace(/^([A-Z ]+ FILENAME: *).*(\.\w+)$/gm, `$1${stem}$2`)
        .replace(/^(CORE CONF FILENAME: *).*/m, `$1${stem}.threads`),
      "latin1",
    );
  }
  writeFileSync(`${stem}.threads`, "NUMBER OF CORES:    1\n1\n");
  return `${stem}.input`;
}

describe.skipIf(!hasTestData)("real jobs on the simulator", () => {
  it.each([
    { job: "tst01_1", output: "pass", args: [] },
    { job: "tst01_4", output: "pass", args: [] },
    { job: "tst01_1", output: "cases/restart", args: ["-r5"] },
  ])("write the records of $job in $output", async ({ job, output, args }) => {
    const input = copyJob(job, (extension) => dataPath("recorded/tst01/pass", `${job}.${extension}`));
    const result = await correlate(input, { assumeData: true, args: [...args, "--nocommandthread"] });
    expect(result).toMatchObject({ exit: 0, errors: [] });
    const real = readRecords(input, dataPath("recorded/tst01", output, `${job}.difx`));
    const lastRun = real.filter(({ file }) => file === real.at(-1)?.file);
    expect(readRecords(input).map(outline)).toEqual(lastRun.map(outline));
  });

  it.each(corpusFiles("input"))("include %s", async (file) => {
    const name = basename(file, ".input");
    const input = copyJob(name, (extension) => dataPath("corpus", extension, `${name}.${extension}`));
    if (existsSync(sibling(input, ".calc"))) await run(["difxcalc", sibling(input, ".calc")]);
    const result = await correlate(input, { assumeData: true });
    expect(result).toMatchObject({ exit: 0, errors: [], stderr: "" });
    expect(result.states.slice(-3)).toEqual(["Ending", "Running", "Done"]);

    const { startSeconds, executeTime, configurations } = parseInput(readFileSync(input));
    const times = readRecords(input).map(({ seconds }) => seconds - startSeconds);
    expect(times[0]).toBeCloseTo(configurations[0].intTime / 2, 6);
    expect(Math.abs(executeTime - (times.at(-1) ?? 0))).toBeLessThanOrEqual(configurations[0].intTime / 2);
  });
});

describe.skipIf(!onPath("mpirun", "mpifxcorr", "checkmpifxcorr"))("real DiFX", () => {
  it("accepts the example pass and its model", async () => {
    const { input } = await exampleJob();
    expect(await run(["checkmpifxcorr", input], process.env)).toMatchObject({ exit: 0, stderr: "" });
  });

  it("writes the same records for both sidebands, four products and two phase centres", async () => {
    const { input } = await exampleJob({ stations: 2, seconds: 1 });
    const band = { bandwidth: 1, channels: 16, channelsToAverage: 2 };
    const products = (first: number) =>
      [
        [0, 0],
        [1, 1],
        [0, 1],
        [1, 0],
      ].map(([a, b]) => ({ bandA: first + a, bandB: first + b }));
    editJob(
      input,
      ({ datastreams }) => ({
        frequencies: [
          { ...band, frequency: 5000, sideband: "U" },
          { ...band, frequency: 5010, sideband: "L" },
          { ...band, frequency: 5001, sideband: "L" },
        ],
        datastreams: [
          [1, 0],
          [1, 2],
        ].map((recorded, index) => ({
          ...datastreams[index],
          source: "FAKE",
          format: "MARK5B",
          frameSize: 10016,
          recordedFrequencies: recorded.map((frequency) => ({ frequency })),
          bands: recorded.flatMap((frequency) =>
            [..."RL"].map((polarisation) => ({ frequency, polarisation, zoom: false })),
          ),
        })),
        baselines: [
          {
            datastreamA: 0,
            datastreamB: 1,
            frequencies: [{ products: products(0) }, { products: products(2) }],
          },
        ],
      }),
      ({ sources: [source], scans }) => ({
        sources: [
          source,
          { ...source, name: "A", ra: source.ra + 1e-7 },
          { ...source, name: "B", ra: source.ra - 1e-7 },
        ],
        scans: [{ ...scans[0], phaseCentres: [1, 2] }],
      }),
    );
    const mpirun = [
      "mpirun",
      "--allow-run-as-root",
      "--oversubscribe",
      "--mca",
      "mpi_yield_when_idle",
      "1",
      "-np",
      "4",
    ];
    const silent = { ...process.env, DIFX_MESSAGE_GROUP: undefined };
    expect(await run([...mpirun, "mpifxcorr", input], silent)).toMatchObject({ exit: 0 });
    renameSync(sibling(input, ".difx"), sibling(input, ".real"));

    await correlate(input);
    expect(readRecords(input).map(outline)).toEqual(readRecords(input, sibling(input, ".real")).map(outline));
  });
});
