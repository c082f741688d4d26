import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkJobFile, parseJobList, parseNoData } from "@difx/job-files";
import { tempDir } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findSimulatedFiles, writeExampleExperiment } from "../src/index.js";
import {
  antenna,
  experiment,
  fake,
  inputsIn,
  makeJobs,
  NOON,
  outlines,
  readJob,
  schedule,
  type Variation,
} from "./experiment.js";
import { correlate, run } from "./harness.js";
import { CONTENTS, CUTS, REFUSED, WARNED } from "./variations.js";

async function made(variation?: Variation) {
  const dir = await experiment(variation);
  expect(await makeJobs(dir, "demo.v2d")).toMatchObject({ exit: 0, stderr: "" });
  return dir;
}

const firstJob = async (variation: Variation) => readJob(await made(variation), "demo_1");

describe("the example experiment", () => {
  it.each(["plain", "with blanks #1"])(
    "goes from schedule to visibilities in a folder named %s",
    async (name) => {
      const dir = join(tempDir(), name);
      const { dataFiles } = await writeExampleExperiment(dir, { jobs: 2, stations: 2 });
      expect(dataFiles[1]).toBe(join(dir, "data/BB/demo_bb_no0001.vdif"));
      const script = "vex2difx demo.v2d && difxcalc demo_2.calc";
      writeFileSync(join(dir, "demo_2.threads"), "NUMBER OF CORES:    1\n1\n");
      expect(await run(["sh", "-c", script], undefined, dir)).toMatchObject({ exit: 0, stderr: "" });
      const stem = join(dir, "demo_2");
      expect((await correlate(`${stem}.input`)).weights.at(-1)).toEqual([1, 1]);
      expect(await findSimulatedFiles(`${stem}.input`)).toEqual(
        [".im", ".difx", ".input"].map((end) => stem + end),
      );
    },
  );

  it("replaces nothing", async () => {
    const dir = tempDir();
    writeFileSync(join(dir, "demo.v2d"), "mine");
    await expect(writeExampleExperiment(dir)).rejects.toMatchObject({ code: "EXISTS" });
    expect(readdirSync(dir)).toEqual(["demo.v2d"]);
  });
});

describe("cutting jobs", () => {
  it.each(Object.entries(CUTS))("follows %s", async (_, variation) => {
    expect(outlines(await made(variation))).toEqual(variation.made);
  });

  it("keeps each second of each scan in exactly one job", async () => {
    const dir = await experiment({ v2d: fake("singleScan = false minLength = 0"), stations: 2 });
    const [vex, v2d] = ["vex", "v2d"].map((end) => readFileSync(join(dir, `demo.${end}`), "utf8"));
    const second = fc.integer({ min: 1, max: 59 });
    const scans = fc.array(fc.tuple(fc.nat(200), second), { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(scans, second, second, second, async (times, gap, length, cut) => {
      const lines = times.map(([at, lasts]): [number, string] => [at, `AA:0:${lasts} BB:0:${lasts}`]);
      writeFileSync(join(dir, "demo.vex"), schedule(...lines)(vex));
      writeFileSync(
        join(dir, "demo.v2d"),
        `${v2d}maxGap=${gap} maxLength=${length} break=2025y025d12h01m${cut}s\n`,
      );
      await makeJobs(dir, "-d", "demo.v2d");
      const pieces = inputsIn(dir).flatMap((name) => readJob(dir, name).calc.scans);
      const kept = times.map((_, index) =>
        pieces.reduce((sum, scan) => sum + (scan.identifier === `S${index + 1}` ? scan.duration : 0), 0),
      );
      expect(kept).toEqual(times.map(([, lasts]) => lasts));
    });
    await fc.assert(property, { numRuns: 20 });
  });

  it("goes on without a damaged file list", async () => {
    const dir = await experiment({ jobs: 1, files: { "demo.aa.filelist": "/x/a 60700 60701\n/x/b x y\n" } });
    expect((await makeJobs(dir, "demo.v2d")).stderr).toContain("demo.aa.filelist:2");
    expect(outlines(dir)).toEqual(["demo_1 0+10 BB CC DD"]);
  });

  it("lists the jobs, and the stations that had no data", async () => {
    const dir = await made(CUTS["a file list with a gap"]);
    const { header, jobs } = parseJobList(readFileSync(join(dir, "demo.joblist")));
    expect(header).toMatchObject({ exper: "DEMO", v2d: "demo.v2d", pass: "demo", vex2difx: "simulated" });
    expect(jobs[0]).toMatchObject({ name: "demo_1", stopMjd: 60700.5001157, stations: ["AA", "CC", "DD"] });
    expect(parseNoData(readFileSync(join(dir, "demo.nodata")))).toEqual([{ job: 1, stations: ["BB"] }]);
  });
});

describe("a job", () => {
  it("is laid out as mpifxcorr reads it", async () => {
    const dir = await made(CONTENTS.sources);
    for (const kind of ["input", "calc"] as const) {
      expect(checkJobFile(readFileSync(join(dir, `demo_1.${kind}`)), kind)).toEqual([]);
    }
  });

  it("negates the schedule's clocks, and adds the .v2d's as they are", async () => {
    const { telescopes } = (await firstJob(CONTENTS.clocks)).input;
    expect(telescopes.map(({ clockMjd, clock }) => [clockMjd, ...clock])).toEqual([
      [60700.5, -1.1, -1e-6],
      [60700, 2.5, 3e-6],
      [50000, 2, 0],
      [60700.5, -1.5, -2e-6],
    ]);
  });

  it("flags a station while it is not in the scan", async () => {
    const { flags } = await firstJob(CUTS["stations that come late or leave early"]);
    const second = (mjd: number) => Math.round((mjd % 1) * 86_400) - NOON;
    expect(flags.map((flag) => [flag.antenna, second(flag.startMjd), second(flag.stopMjd)])).toEqual([
      [3, 0, 5],
      [1, 0, 10],
      [2, 20, 60],
    ]);
  });

  it("has each kind of data source", async () => {
    expect((await firstJob(CONTENTS.sources)).input.datastreams).toMatchObject([
      { source: "MODULE", files: ["ABC-1234"] },
      { source: "NETWORK", port: 5000, tcpWindow: -9000 },
      { source: "FILE", files: ["/x/a", "/x/b"] },
      { source: "MARK6", files: ["c"] },
    ]);
  });

  it("shares a station's bands among its datastreams", async () => {
    expect((await firstJob(CONTENTS.datastreams)).input.datastreams).toMatchObject([
      { telescope: 0, frameSize: 8032, bands: [{ frequency: 0 }] },
      { telescope: 0, frameSize: 1032, bands: [{ frequency: 1 }] },
      { telescope: 1, bands: [{ frequency: 0 }, { frequency: 1 }] },
    ]);
  });

  it.each([
    ["baselines", "01 02 12 23"],
    ["crossed hands", "01"],
    ["no crossed hands", "12"],
  ] as const)("has the pairs that go with %s", async (name, pairs) => {
    const { baselines } = (await firstJob(CONTENTS[name])).input;
    expect(baselines.map((each) => `${each.datastreamA}${each.datastreamB}`).join(" ")).toBe(pairs);
  });

  it("has its setup", async () => {
    const { configurations, frequencies } = (await firstJob(CONTENTS.channels)).input;
    expect(configurations).toMatchObject([{ name: "demo_default", intTime: 2, writeAutocorrs: true }]);
    expect(frequencies[1]).toMatchObject({ frequency: 4984, channels: 128, outputChannels: 16 });
  });

  it("has the .machines and .threads that the .v2d asks for", async () => {
    const dir = await made(CONTENTS.ranks);
    const read = (end: string) => readFileSync(join(dir, `demo_1.${end}`), "utf8");
    expect([read("machines"), read("threads")]).toEqual(["a\nb\nm\nc\n", "NUMBER OF CORES:    1\n3\n"]);
  });
});

describe("vex2difx", () => {
  it.each(Object.entries(WARNED))("needs -f after a warning: %s", async (words, variation) => {
    const dir = await experiment({ jobs: 1, ...variation });
    expect(await makeJobs(dir, "demo.v2d")).toMatchObject({
      exit: 1,
      stderr: expect.stringContaining(words),
    });
    expect(inputsIn(dir)).toEqual([]);
    expect([(await makeJobs(dir, "-f", "demo.v2d")).exit, inputsIn(dir)]).toEqual([0, ["demo_1"]]);
  });

  it.each<[string, Variation]>([
    ...Object.entries(REFUSED),
    ["does not model addZoomFreq", { v2d: antenna("AA", "fake = 1 addZoomFreq = freq@4981/bw@1") }],
    ["does not model binConfig", { v2d: (text) => text.replace("tInt", "binConfig = psr tInt") }],
    ["does not model exhaustiveAutocorrs", { v2d: "exhaustiveAutocorrs = true" }],
    ["does not model several modes", { ...CUTS["two modes"], v2d: fake("singleScan = 0 singleSetup = 0") }],
  ])("refuses even with -f: %s", async (words, variation) => {
    const dir = await experiment({ jobs: 1, ...variation });
    const result = await makeJobs(dir, "-f", "demo.v2d");
    expect([result, inputsIn(dir)]).toMatchObject([{ exit: 1, stderr: expect.stringContaining(words) }, []]);
  });

  it.each([
    ["a_b.v2d", /underscore/],
    ["./demo.v2d", /start with a letter/],
    ["--mk6", /does not model the option --mk6/],
    ["-x", /unknown option/],
  ])("refuses the argument %s", async (argument, message) => {
    expect(await makeJobs(tempDir(), argument)).toMatchObject({
      exit: 1,
      stderr: expect.stringMatching(message),
    });
  });

  it("replaces its own jobs, and with -d deletes those that are left over", async () => {
    const dir = await made({ jobs: 2 });
    writeFileSync(join(dir, "demo.aa.filelist"), "");
    writeFileSync(join(dir, "one.v2d"), `${readFileSync(join(dir, "demo.v2d"))}mjdStop = 60700.5002\n`);
    await makeJobs(dir, "one.v2d");
    expect(outlines(dir)).toEqual(["demo_1 0+10 BB CC DD", "demo_2 30+10 AA BB CC DD"]);
    await makeJobs(dir, "-d", "one.v2d");
    expect(inputsIn(dir)).toEqual(["demo_1"]);
  });

  it.each(["demo_2.input", "demo_2.calc", "demo.joblist", "demo_7.input"])(
    "writes nothing if %s is real",
    async (name) => {
      const dir = await experiment({ files: { [name]: "real" } });
      expect(await makeJobs(dir, "-f", "-d", "demo.v2d")).toMatchObject({
        exit: 1,
        stderr: expect.stringContaining(name),
      });
      expect([readFileSync(join(dir, name), "utf8"), existsSync(join(dir, "demo_1.input"))]).toEqual([
        "real",
        false,
      ]);
      rmSync(join(dir, name));
      expect((await makeJobs(dir, "demo.v2d")).exit).toBe(0);
    },
  );
});
