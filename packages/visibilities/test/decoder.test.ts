import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { SWIN_HEADER_BYTES } from "../src/header.js";
import { encodeSwinRecord, SwinDecoder, swinRecordBytes } from "../src/index.js";
import { anyRecord, channelsOf, concat, decodeAll, HEADER, record } from "./samples.js";

const outline = (bytes: Uint8Array) =>
  decodeAll(bytes).map((item) =>
    item.kind === "record" ? item.offset : `${item.offset}+${item.length}: ${item.reason}`,
  );

describe("the decoder", () => {
  it("gives back what was encoded, however the file is cut into chunks", () => {
    fc.assert(
      fc.property(
        fc.array(anyRecord, { maxLength: 6 }),
        fc.integer({ min: 1, max: 500 }),
        (records, chunkBytes) => {
          const file = concat(...records.map(({ header, spectrum }) => encodeSwinRecord(header, spectrum)));
          expect(decodeAll(file, chunkBytes)).toMatchObject(
            records.map(({ header, spectrum }) => ({ header, spectrum })),
          );
        },
      ),
    );
  });

  it("accounts for every byte of a damaged file, and says the same for any chunks and with reused memory", () => {
    const piece = fc.oneof(
      anyRecord.map(({ header, spectrum }) => encodeSwinRecord(header, spectrum)),
      fc.nat(105).map((length) => record().subarray(0, length)),
      fc.array(fc.constantFrom(0, 255, 1, 66), { maxLength: 20 }),
    );
    fc.assert(
      fc.property(
        fc.array(piece, { maxLength: 8 }),
        fc.integer({ min: 1, max: 200 }),
        (pieces, chunkBytes) => {
          const file = concat(...pieces);
          const decoded = decodeAll(file, chunkBytes);
          expect(decoded).toEqual(decodeAll(file));
          const reusing = new SwinDecoder(channelsOf, { reuse: true });
          const copies = [];
          for (let at = 0; at < file.length; at += chunkBytes)
            copies.push(...structuredClone(reusing.push(file.subarray(at, at + chunkBytes))));
          expect([...copies, ...reusing.end()]).toEqual(decoded);
          let reached = 0;
          for (const item of decoded) {
            expect(item.offset).toBe(reached);
            reached += item.kind === "record" ? swinRecordBytes(item.spectrum.length / 2) : item.length;
          }
          expect(reached).toBe(file.length);
        },
      ),
    );
  });

  it("finds a record that begins at any byte of a long one", () => {
    const long = encodeSwinRecord(HEADER, new Float32Array(128).fill(0.1));
    for (const littleEndian of [true, false]) {
      const next = encodeSwinRecord({ ...HEADER, littleEndian }, new Float32Array(128).fill(0.1));
      for (let cut = SWIN_HEADER_BYTES; cut <= long.length - 8; cut++) {
        expect(decodeAll(concat(long.subarray(0, cut), next), undefined, () => 64)).toMatchObject([
          { kind: "malformed", length: cut },
          { kind: "record", offset: cut },
        ]);
      }
    }
  });

  it("hands over a record with its last byte, and does not keep the caller's chunk", () => {
    const decoder = new SwinDecoder(channelsOf);
    const chunk = record().slice(0, -1);
    expect(decoder.push(chunk)).toEqual([]);
    chunk.fill(0);
    expect(decoder.push(record().subarray(-1))).toMatchObject([{ header: HEADER }]);
    expect(decoder.end()).toEqual([]);
  });

  it.each([
    ["stray bytes", [1, 2, 3], "106+3: no sync word where a record should begin"],
    ["a spoilt header", record().with(8, 0), "106+106: the header holds impossible values"],
    [
      "an unknown frequency",
      record({ frequency: 9 }),
      "106+82: the job gives no channel count for frequency 9",
    ],
    [
      "a record cut short",
      record().subarray(0, 90),
      "106+90: the next record begins inside this one, which should have 106 bytes",
    ],
  ])("reports %s, and resumes at the next sync word", (_, damage, report) => {
    expect(outline(concat(record(), damage, record({ littleEndian: false })))).toEqual([
      0,
      report,
      106 + damage.length,
    ]);
  });

  it("reports a half-written last record", () => {
    expect(outline(concat(record(), record().subarray(0, 100)))).toEqual([
      0,
      "106+100: the file ends inside a record of 106 bytes",
    ]);
    expect(outline(record().subarray(0, 5))).toEqual(["0+5: the file ends inside a header"]);
  });

  it("names the text format that it cannot read", () => {
    expect(outline(Buffer.from("BASELINE NUM:       258\n"))).toEqual([
      "0+24: the text header of DiFX 1.x is not supported",
    ]);
  });

  it.each([0, 1.5, -4, 2 ** 40])("does not wait for a record of %d channels", (channels) => {
    expect(new SwinDecoder(() => channels).push(concat(record(), record()))).toMatchObject([
      { kind: "malformed", length: 106 },
    ]);
  });

  it("reports megabytes of zeros once, and takes a long record a byte at a time", () => {
    expect(decodeAll(new Uint8Array(4_000_000), 65_536)).toMatchObject([{ offset: 0, length: 4_000_000 }]);
    const long = encodeSwinRecord(HEADER, new Float32Array(2 ** 15));
    expect(decodeAll(long, 1, () => 2 ** 14)).toMatchObject([{ kind: "record" }]);
  });
});
