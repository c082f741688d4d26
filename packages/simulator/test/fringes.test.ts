import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { buffer } from "node:stream/consumers";
import { type JobInput, type JobInputDraft, parseInput } from "@difx/job-files";
import { copyRecordedPass, dataPath, hasTestData, tempDir } from "@difx/testing";
import { MonitorDecoder } from "@difx/visibilities";
import { describe, expect, it, onTestFinished } from "vitest";
import { type Fringes, simulatorEnvironment } from "../src/index.js";
import { readSettings } from "../src/settings.js";
import { correlate, editJob, exampleJob, readRecords } from "./harness.js";

const CHANNEL_MHZ = 0.125;
const TURN = 2 * Math.PI;

async function observe(fringes: Fringes | undefined, edit: (job: JobInput) => Partial<JobInputDraft>) {
  const { input } = await exampleJob({ seconds: 4 });
  editJob(input, edit);
  await correlate(input, { fringes });
  const records = readRecords(input);
  return (a: number, b: number, frequency = 0) =>
    records.filter((r) => r.telescopeA === a && r.telescopeB === b && r.frequency === frequency);
}

/** The amplitude of the mean that is left once a fringe of this delay and rate has been stopped. */
function stopped(records: ReturnType<typeof readRecords>, firstMhz: number, delayUs: number, rateUsPerS = 0) {
  let real = 0;
  for (const { seconds, spectrum } of records) {
    for (let at = 0; at < spectrum.length; at += 2) {
      const phase = TURN * (firstMhz + (CHANNEL_MHZ * at) / 2) * (delayUs + rateUsPerS * (seconds - 43_200));
      real += (spectrum[at] * Math.cos(phase) + spectrum[at + 1] * Math.sin(phase)) / (spectrum.length / 2);
    }
  }
  return real / records.length;
}

/** The first channel is the mean of four FFT points, in either sideband. */
const FIRST_MHZ = 4980 + 1.5 / 32;

describe("the simulated fringe", () => {
  it("turns with sky frequency and time in both sidebands, for each station as it is told", async () => {
    const baseline = await observe(
      { bb: { delayUs: 0.3, rateUsPerS: 2e-5 }, CC: { delayUs: -0.5 }, DD: "none" },
      ({ frequencies: [upper, lower] }) => ({ frequencies: [upper, { ...lower, sideband: "L" }] }),
    );
    expect(stopped(baseline(0, 1), FIRST_MHZ, 0.3, 2e-5)).toBeCloseTo(0.074, 2);
    expect(stopped(baseline(0, 1, 1), FIRST_MHZ, 0.3, 2e-5)).toBeCloseTo(0.074, 2);
    expect(stopped(baseline(1, 2), FIRST_MHZ, -0.8, -2e-5)).toBeCloseTo(0.071, 2);
    expect(stopped(baseline(0, 1), FIRST_MHZ, 0.3, -2e-5)).toBeLessThan(0.03);
    expect(stopped(baseline(0, 3), FIRST_MHZ, 0)).toBeCloseTo(0, 2);
    expect(baseline(0, 3).map(({ weight }) => weight)).toEqual([1, 1, 1, 1]);
  });

  it("has BB late by default, and adds each clock of the .input from its epoch", async () => {
    const clocks = [
      { clock: [0, 0] },
      { clock: [-0.4, -2e-6], clockMjd: 60_700.5 },
      { clock: [0.1, 1e-5], clockMjd: 60_700 },
      { clock: [40, 0] },
    ];
    const baseline = await observe(undefined, ({ telescopes }) => ({
      telescopes: telescopes.map(({ name }, index) => ({ name, ...clocks[index] })),
    }));
    expect(stopped(baseline(0, 1), FIRST_MHZ, 0)).toBeCloseTo(0.076, 2);
    expect(stopped(baseline(0, 2), FIRST_MHZ, 0.532, 1e-5)).toBeCloseTo(0.074, 2);
    expect(stopped(baseline(0, 3), FIRST_MHZ, 40)).toBeCloseTo(0, 2);
  });

  it("is set by an option or a variable, and a mistake in either is named", () => {
    const fringes = { CC: { delayUs: -1, rateUsPerS: 3e-5, epochMjd: 60_700.5 }, "*": "none" } as const;
    const env = simulatorEnvironment({ fringes }, {});
    expect(env.DIFX_SIMULATE_FRINGES).toBe("CC=-1:0.00003:60700.5,*=none");
    expect(readSettings(env).fringes).toEqual(fringes);
    expect(readSettings(simulatorEnvironment({ fringes: {} }, {})).fringes).toEqual({ "*": { delayUs: 0 } });
    for (const text of ["BB=", "BB=0.4us", "BB=1:2:3:4", "BB"]) {
      expect(() => simulatorEnvironment({}, { DIFX_SIMULATE_FRINGES: text })).toThrow(/FRINGES.*BB=0.4:2e-6/);
    }
    expect(() => simulatorEnvironment({ fringes: { BB: { delayUs: Number.NaN } } }, {})).toThrow(/"NaN:0"/);
  });
});

describe("the monitor stream", () => {
  async function streamOf(input: string, skip = "") {
    const server = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const received = once(server, "connection").then(([socket]) => buffer(socket));
    const args = ["--nocommandthread", `-Mlocalhost:${(server.address() as AddressInfo).port}${skip}`];
    expect(await correlate(input, { args, assumeData: true })).toMatchObject({ exit: 0, errors: [] });
    return received;
  }

  it("holds the spectra and weights of the file, for the integrations that are not skipped", async () => {
    const { input } = await exampleJob({ stations: 3, seconds: 5 });
    const decoder = new MonitorDecoder({ definition: parseInput(readFileSync(input)) });
    const sent = decoder.push(await streamOf(input, ":2")).flatMap(({ records }) => records);
    const kept = readRecords(input).filter(({ seconds }) => [43_200.5, 43_202.5].includes(seconds));
    expect(decoder.end()).toEqual([]);
    expect(sent.map(({ header, spectrum }) => [header.seconds, header.weight, ...spectrum])).toEqual(
      kept.map(({ seconds, weight, spectrum }) => [seconds, weight, ...spectrum]),
    );
  });

  it("is done without if nothing listens", async () => {
    const { input } = await exampleJob({ stations: 2, seconds: 1 });
    const { exit, messages } = await correlate(input, { args: ["--nocommandthread", "-Mlocalhost:0"] });
    expect(exit).toBe(0);
    expect(JSON.stringify(messages)).toContain("Connection to monitor server failed");
  });

  it.skipIf(!hasTestData)("has the length, times and weights of the one that DiFX sent", async () => {
    const dir = tempDir();
    copyRecordedPass(dir);
    const ours = await streamOf(`${dir}/tst01_1.input`);
    const theirs = readFileSync(dataPath("recorded/tst01/cases/monitor/monitor.stream"));
    const parts = (stream: Buffer) => {
      const frame = stream.subarray(-(8 + 8 * 656));
      return [
        stream.length,
        frame.subarray(0, 8),
        frame.subarray(8 + 8 * 384, 8 + 8 * 396),
        frame.subarray(-32),
      ];
    };
    expect(parts(ours)).toEqual(parts(theirs));
  });
});
