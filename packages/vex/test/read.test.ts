import { corpusFiles, expectedFor, hasTestData, readData, savedForms } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkVex, fixVex, VexDocument } from "../src/index.js";
import { changed, meaning, read, SMALL, SMALL_2 } from "./support.js";

const everything = (document: VexDocument) => {
  const {
    version,
    experiment,
    stations,
    sites,
    antennas,
    sources,
    modes,
    frequencies,
    eop,
    scans,
    droppedScans,
  } = document;
  const setups = modes.flatMap((mode) => stations.map(({ code }) => document.setup(mode.name, code)));
  return meaning({
    version,
    experiment,
    stations,
    sites,
    antennas,
    sources,
    modes,
    frequencies,
    eop,
    scans,
    droppedScans,
    setups,
  });
};
const sameBytes = (a: Uint8Array, b: Uint8Array) => Buffer.compare(a, b) === 0;

describe("reading a schedule", () => {
  it("sums it up, counting only the stations that observe", () => {
    expect(read(changed("$MODE;", "def Idle; enddef;\n$MODE;")).summary()).toStrictEqual({
      scans: 4,
      stations: ["Aa", "Bb", "Cc"],
      firstScan: "No0001",
      lastScan: "No0004",
      sources: 2,
    });
    expect(read("VEX_rev = 1.5;").summary()).toEqual({
      scans: 0,
      stations: [],
      firstScan: null,
      lastScan: null,
      sources: 0,
    });
  });

  it.each(savedForms(SMALL))("reads it saved with %s, and gives the same bytes back", (_, bytes) => {
    const document = read(bytes);
    expect(document.syntaxErrors).toEqual([]);
    expect(everything(document)).toEqual(everything(read(SMALL)));
    expect(document.toBytes()).toEqual(bytes);
  });

  it("reads keywords in another letter case", () => {
    const shouted = SMALL.replace(
      /\b(?:station|scan|endscan|def|enddef|ref|chan_def|VEX_rev)\b(?= |;)/g,
      (word) => word.toUpperCase(),
    );
    expect(everything(read(shouted.replace("$SCHED;", "$Sched;")))).toEqual(everything(read(SMALL)));
  });

  it("offers the tree, with places in the text", () => {
    const das = read(SMALL_2).blocks.find(({ name }) => name === "DAS");
    const statement = das?.defs[0]?.statements[1];
    expect(SMALL_2.slice(statement?.start, statement?.end)).toBe("equip_set = &RACK : gain : 3 : 4 dB;");
    expect(statement?.at).toEqual({ file: "a.vex", line: 14, column: 46 });
    expect(statement?.fields).toEqual([
      { value: "RACK", link: true },
      { value: "gain", link: false },
      { value: "3", link: false },
      { value: "4", unit: "dB", link: false },
    ]);
  });

  it("resolves escapes in strings", () => {
    expect(read(changed("DiFX;", String.raw`"a\"b\x41\102\t\\";`)).experiment?.correlator).toBe('a"bAB\t\\');
  });

  it("loses nothing to any one missing semicolon", () => {
    const clean = everything(read(SMALL_2));
    for (const { index } of SMALL_2.matchAll(/;$/gm)) {
      const document = read(SMALL_2.slice(0, index) + SMALL_2.slice(index + 1));
      // After an empty last field, a closing word could be that field's value.
      if (SMALL_2.startsWith(": ;\nenddef", index - 2)) continue;
      expect(document.syntaxErrors.map(({ code }) => code)).toEqual(["MISSING_SEMICOLON"]);
      expect(everything(document)).toEqual(clean);
    }
  });

  it("takes names such as __proto__ as they are", () => {
    const document = read(SMALL.replaceAll("wide", "__proto__").replaceAll("Aa", "constructor"));
    expect(checkVex(document)).toEqual([]);
    expect(document.setup("__proto__", "constructor")?.channels).toHaveLength(2);
  });

  it("refuses a file over the limit", () => {
    expect(() => VexDocument.parse(SMALL, { maxBytes: 100 })).toThrow(
      expect.objectContaining({ code: "TOO_LARGE" }),
    );
  });

  it("stops reading a file that is all errors", () => {
    expect(read(`${SMALL}${";".repeat(60_000)}`).syntaxErrors.at(-1)?.code).toBe("TOO_MANY_ERRORS");
  });

  it("gives up on setups without end, and says so", () => {
    const many = (make: (index: number) => string) =>
      Array.from({ length: 400 }, (_, index) => make(index)).join("\n");
    const text = `VEX_rev=1.5; $STATION; ${many((n) => `def S${n}; enddef;`)} $MODE; ${many((n) => `def m${n}; enddef;`)}
      $SCHED; ${many((n) => `scan s${n}; mode=m${n}; endscan;`)}`;
    expect(checkVex(text).map(({ code }) => code)).toContain("CHECK_CUT_SHORT");
  });

  it("judges a statement the same on one line as with each field on its own", () => {
    const field = fc.constantFrom("", "a", "1 sec", "&n", "& n", "a b c", " 1\t");
    const keyword = fc.constantFrom("station", "source", "mode", "intent");
    fc.assert(
      fc.property(keyword, fc.array(field, { minLength: 1, maxLength: 9 }), (name, fields) => {
        const judge = (gap: string) =>
          read(
            `VEX_rev=1.5; $SCHED; scan s; ${name} =${gap}${fields.join(`:${gap}`)}${gap}; endscan;`,
          ).syntaxErrors.map(({ message }) => message);
        expect(judge("")).toEqual(judge("\n"));
      }),
      { numRuns: 500 },
    );
  });

  it("keeps any bytes", () => {
    fc.assert(fc.property(fc.uint8Array(), (bytes) => sameBytes(read(bytes).toBytes(), bytes)));
  });

  it("reads, checks, mends and edits a damaged schedule without throwing", () => {
    const insert = fc.constantFrom(
      "",
      ";",
      ":",
      "=",
      '"',
      "*",
      "$",
      "&",
      "\n",
      "\r",
      "\\",
      "enddef;",
      "scan x;",
      "start_literal(",
      "1e999",
    );
    const damage = fc.array(fc.tuple(fc.nat(SMALL.length), fc.nat(30), insert), { maxLength: 6 });
    fc.assert(
      fc.property(fc.constantFrom(SMALL, SMALL_2), damage, (clean, cuts) => {
        const text = cuts.reduce(
          (each, [at, length, put]) => each.slice(0, at) + put + each.slice(at + length),
          clean,
        );
        const document = read(text);
        expect(document.toString()).toBe(text);
        expect(everything(document).scans).toHaveLength(document.summary().scans);
        expect(checkVex(document).every(({ line, column = 0 }) => line >= 1 && column >= 1)).toBe(true);
        expect(read(fixVex(text).bytes).summary().scans).toBe(document.summary().scans);
        expect(document.edit([{ action: "remove-eop" }, { action: "drop-flagged" }]).eop).toEqual([]);
      }),
      { numRuns: 200 },
    );
  });
});

describe.skipIf(!hasTestData)("real schedules", () => {
  it.each(corpusFiles("vex"))("%s prints back byte for byte and gives the expected values", (file) => {
    const bytes = readData("corpus", file);
    const document = read(bytes);
    const { referenceFails: _, ...expected } = expectedFor(file) as Record<string, unknown>;
    expect(document.syntaxErrors).toEqual([]);
    expect(document.summary()).toStrictEqual(expected);
    expect(sameBytes(document.toBytes(), bytes)).toBe(true);
    expect(document.scans.every(({ stopMjd, startMjd }) => stopMjd > startMjd)).toBe(true);
  });
});
