import type { JobInput, JobInputDraft } from "@difx/job-files";
import { describe, expect, it } from "vitest";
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

/** Four FFT points make a channel, and a lower sideband's last point is at its edge. */
const [UPPER, LOWER] = [4980 + 1.5 / 32, 4980 + 2.5 / 32];

describe("the simulated fringe", () => {
  it("turns with sky frequency and time in both sidebands, for each station as it is told", async () => {
    const baseline = await observe(
      { bb: { delayUs: 0.3, rateUsPerS: 2e-5 }, CC: { delayUs: -0.5 }, DD: "none" },
      ({ frequencies: [upper, lower] }) => ({ frequencies: [upper, { ...lower, sideband: "L" }] }),
    );
    expect(stopped(baseline(0, 1), UPPER, 0.3, 2e-5)).toBeCloseTo(0.074, 2);
    expect(stopped(baseline(0, 1, 1), LOWER, 0.3, 2e-5)).toBeCloseTo(0.074, 2);
    expect(stopped(baseline(1, 2), UPPER, -0.8, -2e-5)).toBeCloseTo(0.071, 2);
    expect(stopped(baseline(0, 1), UPPER, 0.3, -2e-5)).toBeLessThan(0.03);
    expect(stopped(baseline(0, 3), UPPER, 0)).toBeCloseTo(0, 2);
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
    expect(stopped(baseline(0, 1), UPPER, 0)).toBeCloseTo(0.076, 2);
    expect(stopped(baseline(0, 2), UPPER, 0.532, 1e-5)).toBeCloseTo(0.074, 2);
    expect(stopped(baseline(0, 3), UPPER, 40)).toBeCloseTo(0, 2);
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
