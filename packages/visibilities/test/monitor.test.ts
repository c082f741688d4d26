import { parseCalc, parseInput } from "@difx/job-files";
import { hasTestData, readData } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { followOutput, MonitorDecoder } from "../src/index.js";
import { band, collect, FIRST_FILE, jobWith, memoryFiles, upTo } from "./synthetic.js";

/** Three baselines of two one-channel bands, whose whole integration is 8 million transforms. */
const job = jobWith({ stations: 3, bands: [band(8400, 1), band(8500, 1)] });

function frame(second: number, littleEndian = true, centres = 1) {
  const spectra = (first: number, copies: number) =>
    upTo(6).flatMap((index) => [first + index, 0, ...Array(2 * (copies - 1)).fill(-1)]);
  const floats = [
    ...spectra(0, centres),
    ...[8e6, 4e6, 0, 8e6, 8e6, 8e6].flatMap((weight) => [weight, 0]),
    ...Array(centres > 1 ? 12 : 0).fill(-1),
    ...spectra(10, 1),
    ...Array(6).fill(8e6),
  ];
  const view = new DataView(new ArrayBuffer(8 + 4 * floats.length));
  view.setInt32(0, second, littleEndian);
  view.setUint32(4, floats.length / 2, littleEndian);
  for (const [at, value] of floats.entries()) view.setFloat32(8 + 4 * at, value, littleEndian);
  return new Uint8Array(view.buffer);
}
const EMPTY = Uint8Array.of(255, 255, 255, 255);
const outline = ({ records }) =>
  records
    .map(
      ({ header: h, spectrum }) => `${h.telescopeA}${h.telescopeB}/${h.frequency}=${spectrum[0]}@${h.weight}`,
    )
    .join(" ");
const EXPECTED =
  "01/0=0@1 01/1=3@1 02/0=1@0.5 02/1=4@1 12/1=5@1 00/0=10@1 00/1=11@1 11/0=12@1 11/1=13@1 22/0=14@1 22/1=15@1";

describe("the monitor stream", () => {
  it("is read in the order of a SWIN file, in either byte order, cut anywhere", () => {
    fc.assert(
      fc.property(fc.boolean(), fc.integer({ min: 1, max: 400 }), (littleEndian, size) => {
        const stream = Buffer.concat([frame(100, littleEndian), EMPTY, EMPTY, frame(103, littleEndian)]);
        const decoder = new MonitorDecoder(job);
        const read = upTo(Math.ceil(stream.length / size)).flatMap((at) =>
          decoder.push(stream.subarray(at * size, (at + 1) * size)),
        );
        expect(read.map((each) => [each.seconds, outline(each)])).toEqual([
          [100.5, EXPECTED],
          [103.5, EXPECTED],
        ]);
        expect(decoder.end()).toEqual([]);
      }),
    );
  });

  it("gives the first of several phase centres", () => {
    const calc = {
      startMjd: 60_700,
      sources: [],
      scans: [{ start: 100, duration: 9, phaseCentres: [0, 1] }],
    };
    expect(new MonitorDecoder({ ...job, calc }).push(frame(100, true, 2)).map(outline)).toEqual([EXPECTED]);
  });

  it.each([
    [frame(100).subarray(0, 50), "the stream ends inside a frame"],
    [frame(5000), "the time or the length of a frame does not fit the job"],
    [frame(100).fill(0x7f, 4, 8), "the time or the length of a frame does not fit the job"],
  ])("reports what is not a frame, by its offset", (bytes, reason) => {
    const decoder = new MonitorDecoder(job);
    expect(decoder.push(Buffer.concat([frame(100), bytes]))).toHaveLength(1);
    expect(decoder.end()).toEqual([{ kind: "malformed", offset: 176, length: bytes.length, reason }]);
  });

  it.skipIf(!hasTestData)("as recorded gives the same spectra and weights as its SWIN file", async () => {
    const read = (path: string) => readData(`recorded/tst01/${path}`);
    const real = {
      definition: parseInput(read("pass/tst01_1.input")),
      calc: parseCalc(read("pass/tst01_1.calc")),
    };
    const files = memoryFiles({
      [FIRST_FILE]: read("cases/monitor/tst01_1.difx/DIFX_58948_025210.s0000.b0000"),
    });
    const written = await collect(followOutput(files, "/out", real));
    const comparable = ({ records, ...rest }) => ({
      ...rest,
      records: records.map(({ header, spectrum }) => ({
        ...header,
        uvw: [],
        weight: header.weight.toFixed(5),
        spectrum,
      })),
    });
    const sent = new MonitorDecoder(real).push(read("cases/monitor/monitor.stream"));
    expect(sent.map(comparable)).toEqual(written.slice(0, 9).map(comparable));
  });
});
