import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  decodeSwinHeader,
  encodeSwinRecord,
  findLastSwinRecord,
  parseSwinFileName,
  SWIN_HEADER_BYTES,
  swinFileName,
  swinRecordBytes,
} from "../src/index.js";
import { anyRecord, channelsOf, concat, decodeAll, HEADER, record } from "./samples.js";

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");

describe("a record", () => {
  it("opens with the sync word, the version and the baseline number, in the writer's byte order", () => {
    expect(hex(record().subarray(0, 12))).toBe("00ff00ff0100000003010000");
    expect(hex(record({ littleEndian: false }).subarray(0, 12))).toBe("ff00ff000000000100000103");
    expect(record()).toHaveLength(swinRecordBytes(4));
    expect(swinRecordBytes(32)).toBe(330);
  });

  it("holds its spectrum in that order too", () => {
    const spectrum = Float32Array.of(9, 1, -2).subarray(1);
    const tail = (littleEndian: boolean) =>
      hex(encodeSwinRecord({ ...HEADER, littleEndian }, spectrum).subarray(SWIN_HEADER_BYTES));
    expect(tail(true)).toBe("0000803f000000c0");
    expect(tail(false)).toBe("3f800000c0000000");
  });

  it("is read back at any offset", () => {
    fc.assert(
      fc.property(anyRecord, fc.nat(9), ({ header, spectrum }, offset) => {
        const bytes = concat(new Uint8Array(offset + 1), encodeSwinRecord(header, spectrum)).subarray(1);
        expect(decodeSwinHeader(bytes, offset)).toEqual(header);
      }),
    );
  });

  it.each([
    ["sync word", 1, 0],
    ["version", 4, 2],
    ["baseline", 8, 0],
    ["frequency", 35, 0xff],
    ["polarisation", 36, 0],
  ])("has no header if its %s is spoilt", (_, offset, value) => {
    expect(decodeSwinHeader(record().with(offset, value))).toBeUndefined();
  });

  it("has no header outside the bytes given", () => {
    expect(decodeSwinHeader(record().subarray(0, 73))).toBeUndefined();
    for (const offset of [-1, 1000, Number.NaN]) expect(decodeSwinHeader(record(), offset)).toBeUndefined();
  });

  it.each([
    { telescopeB: 255 },
    { mjd: 60000.5 },
    { frequency: -1 },
    { polarisation: "R" },
    { seconds: Number.NaN },
  ])("is not written with %o", (changes) =>
    expect(() => record(changes)).toThrow(expect.objectContaining({ code: "BAD_SWIN_RECORD" })),
  );

  it("is not written with half a channel", () => {
    expect(() => encodeSwinRecord(HEADER, new Float32Array(3))).toThrow(/two numbers for each channel/);
  });
});

describe("file names", () => {
  it("are written and read", () => {
    const name = { mjd: 60000, seconds: 3600, phaseCentre: 12, pulsarBin: 3 };
    expect(swinFileName({ ...name, seconds: 3600.9 })).toBe("DIFX_60000_003600.s0012.b0003");
    expect(parseSwinFileName("DIFX_60000_003600.s0012.b0003")).toEqual(name);
    expect(parseSwinFileName(swinFileName({ ...name, phaseCentre: 12345 }))?.phaseCentre).toBe(12345);
  });

  it.each(["PCAL_60000_003600_EF", "DIFX_60000_003600.s0000.b0000.bak", "DIFX_60000_003600", ""])(
    "do not include %j",
    (name) => expect(parseSwinFileName(name)).toBeUndefined(),
  );
});

describe("the last record", () => {
  it("is the last whole one, wherever the tail begins and the file is cut", () => {
    fc.assert(
      fc.property(fc.array(anyRecord, { maxLength: 5 }), fc.nat(), fc.nat(), (records, a, b) => {
        const file = concat(...records.map(({ header, spectrum }) => encodeSwinRecord(header, spectrum)));
        const [from, to] = [a % (file.length + 1), b % (file.length + 1)].sort((x, y) => x - y);
        const last = decodeAll(file.subarray(0, to)).findLast((item) => item.kind === "record");
        const found = findLastSwinRecord(file.subarray(from, to), channelsOf);
        if (!last || last.offset < from) return found === undefined;
        const trailingBytes = to - last.offset - swinRecordBytes(last.spectrum.length / 2);
        expect(found).toEqual({ header: last.header, offset: last.offset - from, trailingBytes });
      }),
    );
  });

  it("is not one that was cut short before another was begun", () => {
    const tail = concat(
      record({ seconds: 1 }),
      record({ seconds: 2 }).subarray(0, 80),
      record({ frequency: 2 }).subarray(0, 200),
    );
    expect(findLastSwinRecord(tail, channelsOf)).toMatchObject({
      header: { seconds: 1 },
      trailingBytes: 280,
    });
  });

  it("is not one of a frequency that the job lacks", () => {
    expect(findLastSwinRecord(concat(record(), record({ frequency: 7 })), channelsOf)?.offset).toBe(0);
  });
});
