import { savedForms } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatModuleDirectory, ModuleDirectory, scanFormatName } from "../src/index.js";
import { codes, DIRLIST, dir, names, parse, SCANS } from "./samples.js";

describe("reading a .dir", () => {
  const plain = { vsn: "TEST+001", count: 4, bank: "B", realtime: false, fast: false, synthetic: false };

  it.each([
    ["", {}],
    [" 4294967295", { signature: 4294967295 }],
    [" 7 RT", { signature: 7, realtime: true }],
    [" 7 1 NORMAL", { signature: 7, version: 1 }],
    [" 7 0  NORMAL Fast", { signature: 7, version: 0, fast: true }],
    [
      " 7 2 3 RT Fast Synth",
      { signature: 7, version: 2, subversion: 3, realtime: true, fast: true, synthetic: true },
    ],
  ])('takes a header that ends "B%s", and writes it again', (rest, expected) => {
    const directory = parse(dir(`TEST+001 4 B${rest}`));
    expect(directory.header).toEqual({ ...plain, ...expected });
    expect(parse(formatModuleDirectory(directory.header, directory.scans)).header).toEqual(directory.header);
  });

  it("gives each scan's place, times, format and tail", () => {
    const [, vdif, bad, overnight] = parse(dir()).scans;
    expect(vdif).toEqual({
      ...{ number: 2, line: 3, name: "EX1_AA_No0002", mjd: 60000, second: 200.25, duration: 5 },
      ...{ startMjd: 60000 + 200.25 / 86400, stopMjd: 60000 + 205.25 / 86400 },
      ...{ startByte: 1282160000, bytes: 641080000, frame: 800, framesPerSecond: 3200 },
      ...{ frameBytes: 5032, frameOffset: 16, tracks: 8, format: 3, threads: [0, 1, 5] },
    });
    expect([bad.error, bad.startMjd]).toEqual(["scan is too short", 0]);
    expect(overnight.stopMjd).toBeCloseTo(60001 + 5 / 86400, 9);
    expect([3, 10, -4, 11, -9].map(scanFormatName)).toEqual([
      "VDIF",
      "CODIF",
      "too short",
      "unknown (11)",
      "unknown (-9)",
    ]);
  });

  it.each([
    [9, /says 9 scans, but the file has 4; .* cut short/],
    [3, /says 3 scans, but the file has 4; .* first 3/],
    [999999999999, /says 999999999999 scans, but the file has 4/],
  ])("reports a count of %d with both numbers, and corrects it", (count, message) => {
    const directory = parse(dir(`TEST+001  ${count} A`));
    expect(directory.scans).toHaveLength(4);
    expect(directory.diagnostics[0]).toMatchObject({
      line: 1,
      severity: "error",
      message: expect.stringMatching(message),
    });
    expect(String(directory.correctCount())).toBe(dir("TEST+001  4 A"));
    expect(codes(directory)).toEqual(["4 BAD_SCAN"]);
  });

  it.each([
    ["5 BAD_LINE", "10 20 60000 x 0 3200 1.0 10016 0 32 2 S"],
    ["5 BAD_LINE", "    1923244000     12821"],
    ["5 UNUSABLE_SCAN", "2000000000 20 60000 500 0 3200 1.0 10016 0 32 2"],
    ["5 UNUSABLE_SCAN", "2000000000 20 60000 500 0 3200 1.0 0 0 32 2 S"],
    ["5 UNKNOWN_FORMAT", "2000000000 20 60000 500 0 3200 1.0 10016 0 32 77 S"],
    ["5 EMPTY_SCAN", "2000000000 0 60000 500 0 3200 -nan 10016 0 32 2 S"],
    ["5 BAD_TIME", "2000000000 20 60000 90000 0 3200 1.0 10016 0 32 2 S"],
    ["5 BAD_TIME", "2000000000 20 60000 500 3200 3200 1.0 10016 0 32 2 S"],
    ["5 OUT_OF_ORDER", "2000000000 20 60000 150 0 3200 1.0 10016 0 32 2 S"],
    ["5 OVERLAP", "2000000000 20 60000 204 0 3200 1.0 10016 0 32 2 S"],
    ["5 OVERLAP", "1282160008 20 60000 500 0 3200 1.0 10016 0 32 2 S"],
    ["5 REPEATED_NAME", "2000000000 20 60000 500 0 3200 1.0 10016 0 32 2 EX1_AA_No0001"],
  ])("finds %s in %s", (code, line) => {
    expect(codes(parse(dir(undefined, [...SCANS.slice(0, 3), line])))).toEqual(["4 BAD_SCAN", code]);
  });

  it("checks the header against the file's name, and DiFX's words", () => {
    expect(codes(parse("TEST+001 0 A\n", "/dirs/TEST+002.dir"))).toEqual(["1 WRONG_MODULE"]);
    expect(codes(parse("whatever 0 A 1 rt\n"))).toEqual(["1 UNKNOWN_FLAG", "1 BAD_VSN"]);
  });

  it.each([
    [" \n\n", /:1: the file is empty/],
    ["\n/data/scan 60000.1 60000.2\n", /:2: expected .* but found "\/data\/scan/],
    ["{1: {'sn': 'a'}}", /Mark6 scan list/],
    ["\x01\0\0\0TEST+001", /binary/],
    [`TEST+001 1 A${"\n".repeat(200_001)}`, /more than 200000 lines/],
  ])("refuses what is no directory (%#)", (text, message) => {
    expect(() => parse(text)).toThrow(message);
  });
});

describe("reading a .dirlist", () => {
  it("gives the same scans as the .dir, and its parameters", () => {
    const directory = parse(DIRLIST);
    expect([directory.form, codes(directory)]).toEqual(["dirlist", []]);
    expect(directory.header).toMatchObject({
      ...{ vsn: "TEST+001/2000/1024", signature: 4000000000, realtime: true },
      parameters: { class: "mark5", experiments: "EX1,EX2", comment: "dropped # twice" },
    });
    expect(directory.scans[1]).toEqual({ ...parse(dir()).scans[1], line: 15 });
    expect(directory.scans[2].name).toBe("EX2 AA No0001");
  });

  it("reads other classes, and keys of any name", () => {
    const directory = parse(
      "VLBI baseband data listing\nCLASS=mark6\nmsn=abc%0001\n__proto__=x\ns 60000 1.5 2 99\n",
      "x",
    );
    expect(directory.scans).toEqual([
      {
        number: 1,
        line: 5,
        name: "s",
        mjd: 60000,
        second: 1.5,
        duration: 2,
        startMjd: 60000 + 1.5 / 86400,
        stopMjd: 60000 + 3.5 / 86400,
      },
    ]);
    expect(Object.keys(directory.header.parameters)).toEqual(["class", "msn", "__proto__"]);
    expect(codes(directory)).toEqual([
      ...Array(3).fill("1 MISSING_KEY"),
      "1 UNSUPPORTED_CLASS",
      "2 NOT_PLAIN",
    ]);
  });

  it.each([
    ["station = AA", ["17 LATE_KEY"]],
    ["version =", ["17 BAD_LINE", "17 REPEATED_KEY", "17 LATE_KEY"]],
    ["S 60001 100 10", ["17 BAD_LINE"]],
    ["'S 60001 100 10 0 8 100 0 3200 10016 0 32 2", ["17 BAD_LINE"]],
  ])("reports the line %s", (line, expected) => {
    expect(codes(parse(`${DIRLIST}${line}\n`))).toEqual(expected);
  });
});

describe("editing", () => {
  it("removes exactly the chosen scans, not those between them, and corrects the count", () => {
    const directory = parse(dir()).removeScans([3, 1, 3]);
    expect(String(directory)).toBe(dir("TEST+001 2 A 4000000000 1 NORMAL", [SCANS[1], SCANS[3]]));
    expect(directory.scans.map(({ number }) => number)).toEqual([1, 2]);
    expect(String(parse(DIRLIST).removeScans([2]))).toBe(DIRLIST.replace(/EX1_AA_No0002.*\n/, ""));
  });

  it("keeps a damaged line and its number until that is removed", () => {
    const directory = parse(dir(undefined, SCANS.with(1, "torn")));
    expect(directory.scans.map(({ number }) => number)).toEqual([1, 3, 4]);
    expect(String(directory.removeScans([3]))).toContain("torn");
    expect(codes(directory.removeScans(directory.select("2")))).toEqual([]);
  });

  it.each([0, 5, 1.5, Number.NaN])("changes nothing when asked for scan %d", (number) => {
    const directory = parse(dir());
    expect(() => directory.removeScans([1, number])).toThrow(`TEST+001.dir has no scan ${number}; it has 4`);
    expect(String(directory)).toBe(dir());
  });

  it.each([dir(), DIRLIST])("reads and keeps every saved form (%#)", (text) => {
    const edited = new Map(savedForms(String(parse(text).removeScans([1]))));
    const unplaced = (directory) => directory.scans.map(({ line, ...scan }) => scan);
    for (const [form, bytes] of savedForms(text)) {
      const directory = parse(bytes);
      expect([directory.header, unplaced(directory)], form).toEqual([
        parse(text).header,
        unplaced(parse(text)),
      ]);
      expect(directory.toBytes(), form).toEqual(bytes);
      expect(names(directory.removeScans([1])), form).toEqual(names(parse(text)).slice(1));
      if (form !== "blank lines") expect(directory.toBytes(), form).toEqual(edited.get(form));
    }
  });

  it("leaves every other line alone, whatever is in the file", () => {
    const line = fc.oneof(fc.constantFrom(...SCANS, "", "# note"), fc.string());
    const ending = fc.constantFrom("\n", "\r\n", "\r");
    fc.assert(
      fc.property(fc.array(fc.tuple(line, fc.boolean())), ending, fc.nat(20), (lines, end, count) => {
        const isScan = ([text]) => !/^\s*(#|$)/.test(text);
        const file = (n, kept) => [`TEST+001 ${n} A`, ...kept.map(([text]) => text), ""].join(end);
        const chosen = lines.filter(isScan).flatMap(([, drop], index) => (drop ? index + 1 : []));
        const kept = lines.filter((each) => !(isScan(each) && each[1]));
        expect(String(parse(file(count, lines)).removeScans(chosen))).toBe(
          file(kept.filter(isScan).length, kept),
        );
      }),
    );
  });

  it("reads any bytes after either first line without throwing, and gives them back", () => {
    const first = fc.constantFrom("TEST+001 1 A\n", "VLBI baseband data listing\nclass = mark5\n");
    fc.assert(
      fc.property(first, fc.uint8Array({ min: 1, maxLength: 200 }), (head, rest) => {
        const bytes = new Uint8Array([...Buffer.from(head), ...rest]);
        expect(ModuleDirectory.parse(bytes).toBytes()).toEqual(bytes);
      }),
    );
  });
});

it("writes a new .dir in mk5dir's columns, and refuses what would not read back", () => {
  const { header, scans } = parse(dir());
  expect(formatModuleDirectory(header, scans)).toBe(dir().replace(" 4000 0 0", " 4000     0 0"));
  for (const change of [{ name: "a b" }, { bytes: 1.5 }, { duration: Number.NaN }, { error: "it's\nbad" }])
    expect(() => formatModuleDirectory(header, [{ ...scans[0], ...change }])).toThrow(/cannot be/);
});
