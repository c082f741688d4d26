import { chmodSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseInput, parseJobList } from "@difx/job-files";
import { tempDir } from "@difx/testing";
import fc from "fast-check";
import { afterEach, describe, expect, it, vi } from "vitest";
import {
  FAULTS,
  findSimulatedFiles,
  SIMULATOR_PORT,
  simulatorEnvironment,
  writeExamplePass,
} from "../src/index.js";
import { markOutput, sortOutput } from "../src/marks.js";
import { faultFor, readSettings, settingsAsVariables } from "../src/settings.js";
import { exampleJob, run, sibling } from "./harness.js";

const launchers = () => simulatorEnvironment().PATH.split(":")[0];
afterEach(() => vi.unstubAllEnvs());

describe("the simulator's environment", () => {
  it("leads away from a site's programs and its message group", () => {
    const site = {
      DIFX_BASE: "/difx",
      DIFX_LABEL: "x",
      DIFX_VERSION: "2.9",
      DIFX_CALC_PROGRAM: "/difx/calc",
      DIFX_MESSAGE_GROUP: "224.2.2.1",
      DIFX_MESSAGE_PORT: "50200",
    };
    const env = simulatorEnvironment({}, { ...site, PATH: "/difx/bin", HOME: "/home/op", EMPTY: undefined });
    expect(env).toStrictEqual({
      PATH: `${launchers()}:/difx/bin`,
      HOME: "/home/op",
      MARK5_DIR_PATH: expect.stringMatching(/difx-simulator.*50299.directories$/),
      DIFX_MESSAGE_GROUP: "127.0.0.1",
      DIFX_MESSAGE_PORT: `${SIMULATOR_PORT}`,
    });
    expect(simulatorEnvironment({}, env)).toEqual(env);
  });

  it("keeps a loopback port, and settings that the options leave alone", () => {
    const base = {
      DIFX_MESSAGE_GROUP: "127.0.0.1",
      DIFX_MESSAGE_PORT: "4000",
      DIFX_SIMULATE_SPEED: "2",
      DIFX_SIMULATE_OPEN_MPI: "5",
    };
    expect(simulatorEnvironment({ openMpi: 4 }, base)).toMatchObject({
      ...base,
      DIFX_SIMULATE_OPEN_MPI: "4",
    });
    expect(simulatorEnvironment({ port: 5000 }, base).DIFX_MESSAGE_PORT).toBe("5000");
  });

  it.each([
    [{ speed: 0 }, /SPEED is "0"/],
    [{ port: 70000 }, /port is "70000"/],
    [{ openMpi: 3 }, /4 or 5/],
    [{ faults: { a: "rank-kiled" } }, /did you mean rank-killed\?/],
  ])("refuses %o", (options, complaint) =>
    expect(() => simulatorEnvironment(options as never)).toThrow(complaint),
  );

  it("carries any settings in its variables", () => {
    const job = fc.oneof(
      fc.constantFrom("*", "__proto__", "a,b=c", "50%2C"),
      fc.stringMatching(/^[!-~]{1,8}$/),
    );
    const settings = fc.record({
      speed: fc.double({ min: 1e-3, noNaN: true }),
      faults: fc.array(fc.tuple(job, fc.constantFrom(...FAULTS)), { minLength: 1 }).map(Object.fromEntries),
      assumeData: fc.boolean(),
      openMpi: fc.constantFrom(4 as const, 5 as const),
    });
    fc.assert(
      fc.property(settings, (given) => void expect(readSettings(settingsAsVariables(given))).toEqual(given)),
    );
  });

  it("takes a fault with no job's name as meant for all the rest", () => {
    const settings = readSettings({ DIFX_SIMULATE_FAULTS: "sigterm, a_1 = Missing-IM," });
    expect(["/x/a_1.input", "constructor.input"].map((input) => faultFor(settings, input))).toEqual([
      "missing-im",
      "sigterm",
    ]);
  });

  it("mends its programs, and will not keep them where others could write", async () => {
    const dir = join(tempDir(), "it's $here");
    mkdirSync(dir);
    vi.stubEnv("TMPDIR", dir);
    vi.stubEnv("HOME", dir);
    const folder = launchers();
    writeFileSync(join(folder, "mpirun"), "spoilt");
    chmodSync(join(folder, "difxcalc"), 0o600);
    expect((await run(["mpirun", "-np", "1", "difxcalc", "-h"])).stderr).toContain("Simulated");

    chmodSync(folder, 0o777);
    expect(launchers()).toBe(join(dir, ".cache", basename(folder)));
    chmodSync(launchers(), 0o777);
    expect(launchers).toThrow(expect.objectContaining({ code: "NO_FOLDER" }));
  });
});

describe("the example pass", () => {
  it("has four jobs of four stations, whose data exist", async () => {
    const { joblist, inputs, dataFiles } = await writeExamplePass(join(tempDir(), "new", "pass"));
    expect(
      parseJobList(readFileSync(joblist)).jobs.map(({ name, stations }) => `${name} ${stations}`),
    ).toEqual([1, 2, 3, 4].map((number) => `demo_${number} AA,BB,CC,DD`));
    const jobs = inputs.map((input) => parseInput(readFileSync(input)));
    expect(jobs[3]).toMatchObject({ executeTime: 10, activeBaselines: 6 });
    expect(jobs.flatMap(({ datastreams }) => datastreams.flatMap(({ files }) => files))).toEqual(dataFiles);
    expect(dataFiles.filter(existsSync)).toHaveLength(16);
  });

  it("overwrites nothing, and refuses a size that makes no sense", async () => {
    await expect(writeExamplePass((await exampleJob()).dir)).rejects.toMatchObject({ code: "EXISTS" });
    for (const options of [{ jobs: 0 }, { stations: 27 }, { seconds: 1.5 }]) {
      await expect(writeExamplePass(tempDir(), options)).rejects.toMatchObject({ code: "BAD_SETTING" });
    }
  });
});

describe("simulated files", () => {
  it("are found where the job names them, and beside an .input that has moved or is spoilt", async () => {
    const { dir, input } = await exampleJob();
    const [im, output] = [sibling(input, ".im"), sibling(input, ".difx")];
    mkdirSync(output);
    await markOutput(output, []);
    renameSync(input, join(dir, "data", "other.input"));
    expect(await findSimulatedFiles(join(dir, "data", "other.input"))).toEqual([im, output]);
    writeFileSync(input, "spoilt");
    expect(await findSimulatedFiles(input)).toEqual([im, output]);
    rmSync(dir, { recursive: true });
    expect(await findSimulatedFiles(input)).toEqual([]);
  });

  it("do not include what a real restart added to a simulated folder", async () => {
    const folder = tempDir();
    const [first, second] = ["DIFX_60700_000000.s0000.b0000", "DIFX_60700_000005.s0000.b0000"];
    await markOutput(folder, [first]);
    for (const name of [first, second]) writeFileSync(join(folder, name), "");
    expect((await sortOutput(folder)).real).toEqual([second]);
  });
});
