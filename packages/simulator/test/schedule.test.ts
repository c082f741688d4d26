import { readFileSync, rmSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { weightOf } from "../src/correlator/datastreams.js";
import { type Job, loadJob } from "../src/correlator/job.js";
import { Output } from "../src/correlator/output.js";
import { scheduleRun } from "../src/correlator/schedule.js";
import { editJob, exampleJob, readRecords, sibling } from "./harness.js";

const NOON = 43200;
const spansOf = (job: Job, restart = 0) =>
  scheduleRun(job, restart).integrations.map(
    ({ from, to, configuration }) => `${from - NOON}-${to - NOON}:${configuration}`,
  );
const withChannels = (job: Job, channels: number): Job => ({
  ...job,
  products: job.products.map((products) => products.map((product) => ({ ...product, channels }))),
});

describe("the integrations of a run", () => {
  it("follow the scans, each with the configuration that its rule gives", async () => {
    const { input } = await exampleJob({ seconds: 30 });
    editJob(
      input,
      ({ configurations: [first] }) => ({
        configurations: [
          { ...first, intTime: 2 },
          { ...first, name: "long", intTime: 4 },
        ],
        rules: [
          { configuration: first.name, scans: ["a"] },
          { configuration: "long", scans: ["c"] },
        ],
      }),
      ({ scans: [scan] }) => ({
        scans: [
          { ...scan, identifier: "a", start: 0, duration: 5 },
          { ...scan, identifier: "b", start: 10, duration: 5 },
          { ...scan, identifier: "c", start: 24, duration: 20 },
        ],
      }),
    );
    const job = await loadJob(input);
    expect(spansOf(job)).toEqual(["0-2:0", "2-4:0", "4-5:0", "24-28:1", "28-30:1"]);
    expect(spansOf(job, 25)).toEqual(["25-29:1", "29-30:1"]);
    expect(() => spansOf(job, 30)).toThrow(/No scan/);
  });

  it("are thinned for a large job, and still span it", async () => {
    const job = await loadJob((await exampleJob()).input);
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 1e6 }),
        fc.constantFrom(1e-3, 0.0256, 1, 2.5),
        fc.integer({ min: 1, max: 1e5 }),
        (executeTime, intTime, channels) => {
          const input = {
            ...job.input,
            executeTime,
            configurations: [{ ...job.input.configurations[0], intTime }],
          };
          const { integrations } = scheduleRun({ ...withChannels(job, channels), input, calc: undefined }, 0);
          expect(integrations[0].from).toBe(NOON);
          expect(NOON + executeTime - (integrations.at(-1)?.to ?? 0)).toBeLessThan(0.011);
          expect(integrations.length).toBeLessThanOrEqual(
            Math.max(2, Math.min(100, 2 ** 23 / (20 * 8 * channels))),
          );
          expect(integrations.every(({ from }, at) => at === 0 || from > integrations[at - 1].from)).toBe(
            true,
          );
        },
      ),
    );
    expect(() => scheduleRun(withChannels(job, 2 ** 23), 0)).toThrow(/over the simulator's limit/);
  });

  it("pass midnight", async () => {
    const { input } = await exampleJob({ stations: 2, seconds: 2 });
    editJob(
      input,
      () => ({ startSeconds: 86399 }),
      () => ({ startMjd: 60700 + 86399 / 86400 }),
    );
    const job = await loadJob(input);
    const schedule = scheduleRun(job, 0);
    const output = new Output(job, schedule);
    await output.create();
    for (const integration of schedule.integrations) output.write(integration, [1, 1]);
    const [before, after] = readRecords(input).filter((_, index) => index % 6 === 0);
    expect([before, after]).toMatchObject([
      { mjd: 60700, seconds: 86399.5 },
      { mjd: 60701, seconds: 0.5 },
    ]);
    expect(Math.hypot(...after.uvw)).toBeCloseTo(Math.hypot(...before.uvw), 2);
    expect(Math.hypot(...after.uvw)).toBeGreaterThan(500_000);
  });

  it("have the weight of the time that no gap covers", () => {
    const gap = fc
      .tuple(fc.integer({ min: -3, max: 12 }), fc.nat(6))
      .map(([from, length]) => ({ from, to: from + length }));
    fc.assert(
      fc.property(fc.array(gap, { maxLength: 4 }), (gaps) => {
        const free = [...Array(8).keys()].filter(
          (second) => !gaps.some(({ from, to }) => second >= from && second < to),
        );
        const stream = { gaps: gaps.toSorted((a, b) => a.from - b.from) };
        expect(weightOf(stream as never, { from: 0, to: 8, seconds: 10 } as never)).toBe(free.length / 10);
      }),
    );
  });
});

describe("a job's files", () => {
  it("need not include a .calc, or a .flag that can be read", async () => {
    const { input } = await exampleJob();
    rmSync(sibling(input, ".calc"));
    writeFileSync(sibling(input, ".flag"), "junk\n");
    const job = await loadJob(input);
    expect(job.warnings).toEqual([
      expect.stringContaining("one scan"),
      expect.stringContaining("demo_1.flag:1"),
    ]);
    expect(spansOf(job)).toHaveLength(10);
  });

  it("are refused if the model is another job's, or the .input is cut short or absent", async () => {
    const { input } = await exampleJob();
    writeFileSync(
      sibling(input, ".im"),
      readFileSync(sibling((await exampleJob({ stations: 3 })).input, ".im")),
    );
    await expect(loadJob(input)).rejects.toThrow(/disagree on the telescopes/);
    writeFileSync(input, readFileSync(input).subarray(0, 3000));
    await expect(loadJob(input)).rejects.toThrow(/demo_1\.input:\d+/);
    await expect(loadJob(`${input}.gone`)).rejects.toThrow(/Cannot open file/);
  });
});
