import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { analyseOutput, followOutput } from "../src/index.js";
import {
  band,
  collect,
  eventsIn,
  FIRST_FILE,
  jobWith,
  MJD,
  memoryFiles,
  upTo,
  visibilities,
} from "./synthetic.js";

const job = jobWith({ bands: [band(8400, 4)] });
/** One baseline and two autocorrelations. */
const RECORD = 74 + 32;
const RESTART = "DIFX_60700_000103.s0000.b0000";

function outline(event) {
  if (event.kind === "integration") return `${event.seconds - 100.5}x${event.records.length}`;
  return event.kind === "malformed" ? `${event.offset}+${event.length}: ${event.reason}` : event.kind;
}
const read = async (contents, options = {}, of = job) =>
  (await collect(followOutput(memoryFiles(contents), "/out", of, options))).map(outline);

/** Takes one step at each wait. */
const stepping = (steps) => ({
  async wait() {
    steps.shift()?.();
    return steps.length > 0;
  },
});

describe("following a job's output", () => {
  it("gives the same integrations however the file grows, and reads each byte once", async () => {
    const whole = visibilities(job, upTo(4), { header: (second) => ({ littleEndian: second % 2 === 0 }) });
    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(whole.length), { maxLength: 8 }), async (cuts) => {
        const contents = {};
        const files = memoryFiles(contents);
        const sizes = [...cuts.sort((a, b) => a - b), whole.length];
        const steps = sizes.map(
          (size) => () => Object.assign(contents, { [FIRST_FILE]: whole.subarray(0, size) }),
        );
        const events = await collect(followOutput(files, "/out", job, stepping(steps)));
        expect(events.map(outline).filter((each) => each !== "caught-up")).toEqual([
          "0x3",
          "1x3",
          "2x3",
          "3x3",
        ]);
        expect(files.bytesRead).toBe(whole.length);
      }),
    );
  });

  it("gives a whole integration at once, and calls a half-written record damage only at the end", async () => {
    const bytes = visibilities(job, [0, 1]);
    const contents = { [FIRST_FILE]: bytes.subarray(0, 3 * RECORD) };
    const grow = () => Object.assign(contents, { [FIRST_FILE]: bytes.subarray(0, 4 * RECORD + 80) });
    expect(await read(contents, stepping([grow, () => {}]))).toEqual([
      "0x3",
      "caught-up",
      "caught-up",
      "424+80: the file ends inside a record of 106 bytes",
      "1x1",
    ]);
  });

  it.each([
    ["a gap", [0, 1], ["0x3", "1x3", "3x3", "4x3", "5x3"]],
    ["an overlap", [0, 1, 2, 3, 4], ["0x3", "1x3", "2x3", "3x3", "4x3", "5x3"]],
  ])("takes each moment once from a restart with %s", async (_, first, expected) => {
    const contents = { [RESTART]: visibilities(job, [3, 4, 5]), [FIRST_FILE]: visibilities(job, first) };
    expect(await read(contents)).toEqual(expected);
  });

  it("reads one phase centre and pulsar bin, and no other file", async () => {
    const contents = {
      [FIRST_FILE]: visibilities(job, [0]),
      "DIFX_60700_000100.s0001.b0002": visibilities(job, [7]),
      PCAL_60700_000100_AA: Buffer.from("text"),
    };
    expect([await read(contents), await read(contents, { phaseCentre: 1, pulsarBin: 2 })]).toEqual([
      ["0x3"],
      ["7x3"],
    ]);
  });

  it("starts again when the output is replaced", async () => {
    const contents = { [FIRST_FILE]: visibilities(job, [0, 1]) };
    const replace = () => Object.assign(contents, { [FIRST_FILE]: visibilities(job, [0]) });
    expect(await read(contents, stepping([replace]))).toEqual(["0x3", "1x3", "caught-up", "replaced", "0x3"]);
  });

  it.each([
    [{ mjd: MJD + 9 }, "the record's time, MJD 60709 second 101.5, is outside the job"],
    [{ telescopeB: 5 }, "the job has no telescope 5"],
    [{ configuration: 2 }, "the job has no configuration 2"],
  ])("reports a record with %o by its offset, and goes on", async (spoilt, reason) => {
    const header = (second, { autocorrelation }) => (second === 1 && !autocorrelation ? spoilt : {});
    const events = await read({ [FIRST_FILE]: visibilities(job, upTo(3), { header }) });
    expect(events).toEqual([`318+106: ${reason}`, "0x3", "1x2", "2x3"]);
  });

  it("stops when aborted", async () => {
    const controller = new AbortController();
    const options = { ...stepping([() => controller.abort(), () => {}]), signal: controller.signal };
    await expect(read({}, options)).rejects.toMatchObject({ name: "AbortError" });
  });
});

describe("scans", () => {
  const calc = {
    startMjd: MJD + 90 / 86_400,
    sources: [{ name: "3C84" }],
    scans: [
      { identifier: "first", start: 10, duration: 2 },
      { identifier: "second", start: 12, duration: 2 },
    ],
  };
  const twoScans = (header) =>
    visibilities(job, upTo(4), {
      header,
      change: (spectrum, second) => spectrum.fill(0).fill(second + 1, 0, 1),
    });

  it.each([
    ["the .calc", { ...job, calc }, undefined, ["first", "first", "second", "second"]],
    ["a change of source", job, (second) => ({ source: second >> 1 }), ["", "", "", ""]],
  ])("are told by %s, and each restarts the mean", async (_, of, header, names) => {
    const events = (await eventsIn(of, twoScans(header), { spectra: true })).filter(
      ({ kind }) => kind === "spectra",
    );
    expect(events.map(({ scan }) => scan.name)).toEqual(names);
    expect(events.map(({ products }) => products[0].latest.amplitude[0])).toEqual([1, 2, 3, 4]);
    expect(events.map(({ products }) => products[0].mean.amplitude[0])).toEqual([1, 1.5, 3, 3.5]);
  });

  it("are searched so far while they grow, and finally when they end", async () => {
    const bytes = visibilities(job, upTo(4));
    const contents = {};
    const steps = [1, 3, 4].map(
      (count) => () => Object.assign(contents, { [FIRST_FILE]: bytes.subarray(0, count * 3 * RECORD) }),
    );
    const of = { ...job, calc };
    const events = await collect(
      analyseOutput(followOutput(memoryFiles(contents), "/out", of, stepping(steps)), of),
    );
    const searches = events.filter(({ kind }) => kind === "fringes");
    expect(
      searches.map(({ final, baselines: [{ scan, integrations }] }) => [scan.name, integrations, final]),
    ).toEqual([
      ["first", 1, false],
      ["first", 2, true],
      ["second", 1, false],
      ["second", 2, true],
    ]);
    expect(JSON.parse(JSON.stringify(events))).toEqual(events);
  });
});
