import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatFlags } from "@difx/job-files";
import { until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { findSimulatedFiles } from "../src/index.js";
import { correlate, editJob, exampleJob, hostOf, launch, readRecords, run, sibling } from "./harness.js";

const mjdAt = (second: number) => 60700.5 + second / 86400;

describe("a simulated job", () => {
  it("reports from each rank's host, and writes noise that is marked as simulated", async () => {
    const { input } = await exampleJob();
    // It sends to loopback whatever the group. This one, too, could not leave the machine.
    const result = await correlate(input, {
      speed: undefined,
      fringes: { "*": "none" },
      env: { DIFX_MESSAGE_GROUP: "127.0.0.2" },
    });
    expect(result).toMatchObject({ exit: 0, stderr: "", errors: [], sizes: [66000] });
    expect(result.states.join(" ")).toBe(`Starting ${"Running ".repeat(9)}Ending Running Done`);
    expect(result.messages).toContainEqual(
      expect.objectContaining({ text: "Version 2.9 (simulated)", input }),
    );
    expect(result.weights).toEqual(Array(10).fill([1, 1, 1, 1]));
    expect(result.running[9]).toMatchObject({
      visibilityMjd: 60700.50011,
      jobStartMjd: 60700.5,
      jobStopMjd: 60700.5001157,
    });
    const senders = new Set(
      result.messages.map(({ header }) => `${header.identifier} ${header.mpiProcessId} ${header.from}`),
    );
    expect([...senders]).toEqual([0, 1, 2, 3, 4, 5].map((rank) => `demo_1 ${rank} ${hostOf(rank)}`));
    const diagnostics = result.messages.filter((message) => message.kind === "diagnostic").slice(0, 3);
    expect(diagnostics).toMatchObject([
      { diagnosticType: "BufferStatus" },
      { bytesPerSecond: 4e6 },
      { bytes: 4e6 },
    ]);

    const records = readRecords(input);
    const numbers = (auto: boolean) =>
      records.filter((r) => (r.telescopeA === r.telescopeB) === auto).flatMap((r) => [...r.spectrum]);
    const rms = (values: number[]) =>
      Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);
    expect(rms(numbers(false)) / (4.3 / Math.sqrt(2 * 125_000))).toBeCloseTo(1, 1);
    expect(rms(numbers(true).filter(Boolean))).toBeCloseTo(4.3, 2);
    expect(await findSimulatedFiles(input)).toEqual([sibling(input, ".im"), sibling(input, ".difx")]);
  });

  it("prints its alerts when no message address is set", async () => {
    const { input, dataFiles } = await exampleJob({ stations: 2 });
    rmSync(dataFiles[1]);
    const result = await correlate(input, {
      env: { DIFX_MESSAGE_GROUP: undefined, DIFX_MESSAGE_PORT: undefined },
    });
    expect(result).toMatchObject({ exit: 0, messages: [] });
    expect(result.stdout).toContain("[node3 3]    INFO MPI Process 3 is running on host node3\n");
    expect(result.stderr).toContain(`[node2 2]   ERROR Cannot open baseband data file ${dataFiles[1]}\n`);
  });

  it("gives no weight to a station that is flagged, or whose file is gone or empty", async () => {
    const { input, dataFiles } = await exampleJob({ seconds: 4 });
    writeFileSync(
      sibling(input, ".flag"),
      formatFlags([{ startMjd: mjdAt(1), stopMjd: mjdAt(2.25), antenna: 1 }]),
    );
    rmSync(dataFiles[2]);
    writeFileSync(dataFiles[3], "");
    const result = await correlate(input);
    expect(result).toMatchObject({ exit: 0, stderr: "" });
    expect(result.weights.map((weights) => weights.join())).toEqual([
      "1,1,0,0",
      "1,0,0,0",
      "1,0.75,0,0",
      "1,1,0,0",
    ]);
    expect(result.errors.map(({ header, severity }) => `${header.mpiProcessId}:${severity}`)).toEqual([
      "3:2",
      "3:1",
      "4:2",
      "4:1",
    ]);
    const baselines = readRecords(input).filter((record) => record.frequency === 0);
    expect(baselines.map((r) => `${r.telescopeA}${r.telescopeB}`).join(" ")).toBe(
      "01 00 11 00 01 00 11 01 00 11",
    );
  });

  it("writes a file for each phase centre and pulsar bin, with the autocorrelations in the first", async () => {
    const { dir, input } = await exampleJob({ stations: 2, seconds: 1 });
    const pulsarConfigFile = join(dir, "bins.conf");
    writeFileSync(pulsarConfigFile, "NUM PULSAR BINS:    2\nSCRUNCH OUTPUT:     FALSE\n");
    editJob(
      input,
      ({ configurations }) => ({ configurations: [{ ...configurations[0], pulsarConfigFile }] }),
      ({ sources: [source], scans }) => ({
        sources: [source, { ...source, name: "A", ra: 4.7 }, { ...source, name: "B", ra: 4.8 }],
        scans: [{ ...scans[0], phaseCentres: [1, 2] }],
      }),
    );
    await correlate(input);
    const records = readRecords(input).filter((record) => record.frequency === 0);
    expect(
      records.map((r) => `${r.file.slice(-11)} ${r.telescopeA}${r.telescopeB} ${r.source} ${r.pulsarBin}`),
    ).toEqual([
      "s0000.b0000 01 1 0",
      "s0000.b0000 00 0 0",
      "s0000.b0000 11 0 0",
      "s0000.b0001 01 1 1",
      "s0001.b0000 01 2 0",
      "s0001.b0001 01 2 1",
    ]);
    expect(records[0].uvw).not.toEqual(records[4].uvw);
  });

  it("hangs without its model, which checkmpifxcorr would have caught", async () => {
    const { input } = await exampleJob({ stations: 2 });
    rmSync(sibling(input, ".im"));
    expect(await run(["checkmpifxcorr", input])).toMatchObject({
      exit: 1,
      stderr: expect.stringMatching(/^\[ -1\] {3}FATAL Error opening IM/),
    });
    const job = await launch(input);
    await until(() => job.text.stderr.includes("FATAL"));
    expect(job.child.kill("SIGTERM")).toBe(true);
    expect(await job.finished).toMatchObject({ exit: 1, states: [], sizes: null });
  });

  it("is refused with too few ranks, or an option that mpifxcorr lacks", async () => {
    const { input } = await exampleJob({ stations: 2 });
    const result = await correlate(input, { ranks: 3 });
    expect(result).toMatchObject({ exit: 1, states: [], sizes: null });
    expect(result.errors.map(({ header }) => header.mpiProcessId)).toEqual([0, 1, 2]);
    expect(await correlate(input, { args: ["-r", "5"] })).toMatchObject({
      exit: 1,
      stderr: expect.stringContaining("FATAL Usage"),
    });
  });
});

describe("earlier output", () => {
  it("is never overwritten, and a restart opens a second file", async () => {
    const { input } = await exampleJob();
    mkdirSync(sibling(input, ".difx"));
    await correlate(input, { faults: { "*": "sigterm" } });
    const again = await correlate(input);
    expect(again).toMatchObject({ exit: 1, states: ["Starting"], sizes: [19800] });
    expect(again.stderr).toMatch(
      /FATAL Output DIFX file \S+043200.s0000.b0000 already exists\n-+\nMPI_ABORT/,
    );

    const restart = await correlate(input, { args: ["-r5", "--nocommandthread"] });
    expect(restart).toMatchObject({ exit: 0, sizes: [19800, 33000] });
    expect(restart.running[0].jobStartMjd).toBeCloseTo(mjdAt(5), 6);
    expect(readRecords(input)[60]).toMatchObject({ file: "DIFX_60700_043205.s0000.b0000", seconds: 43205.5 });
  });

  it("is not added to if it is real", async () => {
    const { input } = await exampleJob({ stations: 2 });
    const real = join(sibling(input, ".difx"), "DIFX_60700_043200.s0000.b0000");
    mkdirSync(sibling(input, ".difx"));
    writeFileSync(real, "real");
    const result = await correlate(input, { args: ["-r5"] });
    expect(result).toMatchObject({ exit: 1, stderr: expect.stringContaining("holds real output") });
    expect(readdirSync(sibling(input, ".difx"))).toHaveLength(1);
    expect(readFileSync(real, "utf8")).toBe("real");
    expect(await findSimulatedFiles(input)).toEqual([sibling(input, ".im")]);
  });
});
