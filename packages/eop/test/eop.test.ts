import { corpusFiles, hasTestData, readData, savedForms } from "@difx/testing";
import { ParseError } from "@difx/text";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fixedLeapSeconds, parseEop, parseLeapSeconds, selectEop, taiUtcAt } from "../src/index.js";

// Invented values around the leap second at the end of 2016, in each table's layout.
const GODDARD = `EOP-MOD Ver 2.0  2457751.5   1.0      7  UT1-TAI   UNDEF
# Last date with real data:  2017.01.03
2457751.5  0.8111  2.6301 -36405101 0.0010 0.0010     10.  .000  .000  .000
2457752.5  0.8222  2.6302 -36406202 0.0010 0.0010     10.  .000  .000  .000
2457753.5  0.8333  2.6303 -36407303 0.0010 0.0010     10.  .000  .000  .000
2457754.5 -0.0007  2.6304 -36408404 0.0010 0.0010     10.  .000  .000  .000
2457755.5  0.8555  2.6305 -36409505 0.0010 0.0010     10.  .000  .000  .000
2457756.5  0.8666  2.6306 -36410606 0.0010 0.0010     10.  .000  .000  .000
2457757.5  0.8777  2.6307 -36411707 0.0010 0.0010     10.  .000  .000  .000
`;
const FINALS = `161229 57751.00 I  0.081110 0.000010  0.263010 0.000010  I-0.4051010 0.0000100  1.0000 0.0100
161230 57752.00 I  0.082220 0.000010  0.263020 0.000010  I-0.4062020 0.0000100  1.0000 0.0100
161231 57753.00 I  0.083330 0.000010  0.263030 0.000010  I-0.4073030 0.0000100  1.0000 0.0100
17 1 1 57754.00 I -0.000070 0.000010  0.263040 0.000010  I 0.5915960 0.0000100  1.0000 0.0100
17 1 2 57755.00 I  0.085550 0.000010  0.263050 0.000010  I 0.5904950 0.0000100  1.0000 0.0100
17 1 3 57756.00 I  0.086660 0.000010  0.263060 0.000010  I 0.5893940 0.0000100  1.0000 0.0100
17 1 4 57757.00 I  0.087770 0.000010  0.263070 0.000010  P 0.5882930 0.0000100
17 1 5 57758.00 P  0.088880 0.000010  0.263080 0.000010
17 1 6 57759.00
`;
const USNO = ` 2015 JUL  1 =JD 2457204.5  TAI-UTC=  36.0       S + (MJD - 41317.) X 0.0      S
 2017 JAN  1 =JD 2457754.5  TAI-UTC=  37.0       S + (MJD - 41317.) X 0.0      S
`;
const IERS =
  "#  File expires on 28 June 2017\n    57204.0    1  7 2015       36\n    57754.0    1  1 2017       37\n";
const NIST = "#@\t3707596800\n3644697600\t36\t# July 2015\n3692217600\t37\n#h\t0 0 0 0 0\n";
const LOGIN = "\n<!DOCTYPE html>\n<html><title>Log in</title></html>\n";

const leap = parseLeapSeconds(USNO);
const TABLES = Object.entries({ goddard: GODDARD, finals: FINALS });
const codes = ({ diagnostics }: { diagnostics: readonly { severity: string; code: string }[] }) =>
  diagnostics.map(({ severity, code }) => `${severity} ${code}`);
const failure = (code: string, message: RegExp) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });

describe.each(TABLES)("a %s table", (format, text) => {
  const table = parseEop(text, { file: "eop" });

  it("gives five exact days across a leap second", () => {
    expect(table.format).toBe(format);
    expect(selectEop(table, leap, 57754)).toStrictEqual({
      days: [
        { mjd: 57752, xPole: 0.08222, yPole: 0.26302, taiUtc: 36, ut1Utc: -0.406202 },
        { mjd: 57753, xPole: 0.08333, yPole: 0.26303, taiUtc: 36, ut1Utc: -0.407303 },
        { mjd: 57754, xPole: -0.00007, yPole: 0.26304, taiUtc: 37, ut1Utc: 0.591596 },
        { mjd: 57755, xPole: 0.08555, yPole: 0.26305, taiUtc: 37, ut1Utc: 0.590495 },
        { mjd: 57756, xPole: 0.08666, yPole: 0.26306, taiUtc: 37, ut1Utc: 0.589394 },
      ],
      missing: [],
      diagnostics: [],
    });
  });

  it("centres them within two and a half days of any time", () => {
    fc.assert(
      fc.property(fc.double({ min: 57752.5, max: 57755.49, noNaN: true }), (mjd) => {
        const { days } = selectEop(table, leap, mjd);
        return days.length === 5 && days.every((day) => Math.abs(day.mjd - mjd) <= 2.5);
      }),
    );
  });

  it("warns of predictions", () => {
    expect(selectEop(table, leap, 57755).diagnostics).toMatchObject([
      {
        file: "eop",
        severity: "warning",
        code: "EOP_PREDICTED",
        message: expect.stringContaining("2017-01-04"),
      },
    ]);
  });

  it("reports fewer than five days, with what the table covers", () => {
    const { days, missing, diagnostics } = selectEop(table, leap, 57757);
    expect([days.length, missing]).toEqual([3, [57758, 57759]]);
    expect(diagnostics[0]).toMatchObject({ severity: "error", code: "EOP_NOT_COVERED" });
    expect(diagnostics[0]?.message).toMatch(
      /only 3 of the 5 days .* 2016-12-29 .* 2017-01-04 .* lacks MJD 57758, 57759; use a newer/,
    );
    expect(selectEop(table, leap, 50000).days).toEqual([]);
    expect(selectEop(parseEop(text.replace(/^.*57753\..*\n/m, "")), leap, 57754).missing).toEqual([57753]);
  });

  it.each(savedForms(text))("reads the same when saved with %s", (_, bytes) => {
    expect(selectEop(parseEop(bytes), leap, 57754)).toEqual(selectEop(table, leap, 57754));
  });

  it("never misreads a download that was cut short", () => {
    for (let length = 0; length < text.length; length++) {
      try {
        const { rows } = parseEop(text.slice(0, length));
        expect(rows).toEqual(table.rows.slice(0, rows.length));
      } catch (error) {
        expect(error).toBeInstanceOf(ParseError);
      }
    }
  });

  it("names the line of a damaged or misplaced row", () => {
    expect(() => parseEop(text.replace(/(?<=57753\..{12})../, "**"), { file: "eop" })).toThrow(
      failure("BAD_ROW", /^eop:[35]: /),
    );
    expect(() => parseEop(text.replace("57755.", "57750."))).toThrow(
      failure("BAD_ROW", /does not come after the day on line/),
    );
  });
});

describe("text that is no EOP table", () => {
  it.each([
    [LOGIN, /^x:2: .*web page, perhaps a login/],
    ["", /holds no data/],
    ["404 Not Found", /starts with "404 Not Found"/],
    ["\x1f\x8b\x08", /compressed/],
    [USNO, /not a Goddard/],
    [GODDARD.slice(0, GODDARD.indexOf("\n2457751")), /no day with values/],
    [GODDARD.replace("UT1-TAI", "UT1-UTC"), /gives UT1-UTC/],
  ])("is refused (%#)", (text, message) => {
    expect(() => parseEop(text, { file: "x" })).toThrow(failure("NOT_EOP", message));
  });

  it("is refused past the size limit, or with the pole in another unit", () => {
    expect(() => parseEop(GODDARD, { maxBytes: 10 })).toThrow(failure("TOO_LARGE", /limit/));
    expect(() => parseEop(GODDARD.replace("0.8111", "81.110"))).toThrow(failure("BAD_ROW", /pole cannot/));
  });

  it("is told from a table that has only lost its end", () => {
    expect(codes(parseEop(GODDARD.replace(/2457757.*\n/, "")))).toEqual(["warning EOP_TRUNCATED"]);
  });

  it("draws only a ParseError, whatever the damage", () => {
    const clean = fc.constantFrom(GODDARD, FINALS, USNO, IERS, NIST);
    fc.assert(
      fc.property(clean, fc.nat(600), fc.nat(9), fc.string({ maxLength: 5 }), (text, at, length, put) => {
        const damaged = text.slice(0, at) + put + text.slice(at + length);
        for (const use of [
          () => selectEop(parseEop(damaged), leap, 57754),
          () => selectEop(parseEop(FINALS), parseLeapSeconds(damaged), 57754),
        ]) {
          try {
            expect(use().days.flatMap(Object.values).every(Number.isFinite)).toBe(true);
          } catch (error) {
            expect(error).toBeInstanceOf(ParseError);
          }
        }
      }),
      { numRuns: 500 },
    );
  });
});

describe("leap seconds", () => {
  const eop = parseEop(GODDARD);

  describe.each(Object.entries({ usno: USNO, iers: IERS, nist: NIST }))("from a %s table", (format, text) => {
    it.each([["LF", text], ...savedForms(text)] as const)("change on the day itself (%s)", (_, input) => {
      const table = parseLeapSeconds(input);
      expect([table.format, table.diagnostics]).toEqual([format, []]);
      expect([57203, 57753, 57753.999, 57754, 70000].map((mjd) => taiUtcAt(table, mjd))).toEqual([
        undefined,
        36,
        36,
        37,
        37,
      ]);
      expect(table.expires?.mjd).toBe(format === "usno" ? undefined : 57932);
    });
  });

  it("drift before 1972", () => {
    const table = parseLeapSeconds(
      " 1968 FEB  1 =JD 2439887.5  TAI-UTC=   4.0000000 S + (MJD - 39126.) X 0.0020000S\n",
    );
    expect(taiUtcAt(table, 40126)).toBe(6);
  });

  it("warn when the table had expired by the days in question", () => {
    const table = parseLeapSeconds(IERS.replace("28 June 2017", "3 January 2017"), { file: "leap" });
    expect(selectEop(eop, table, 57753).diagnostics).toEqual([]);
    expect(selectEop(eop, table, 57754).diagnostics).toMatchObject([
      { file: "leap", line: 1, code: "LEAP_SECONDS_EXPIRED" },
    ]);
  });

  it("warn when the table lacks a known leap second, but are still taken from it", () => {
    const table = parseLeapSeconds(USNO.split("\n")[0] as string);
    expect(table.diagnostics[0]?.message).toContain("36 s from 2017-01-01 (MJD 57754), when it was 37 s");
    const selection = selectEop(eop, table, 57754);
    expect([codes(selection), selection.days[4]?.taiUtc]).toEqual([["warning LEAP_SECONDS_DISAGREE"], 36]);
  });

  it("warn when the table invents one", () => {
    expect(codes(parseLeapSeconds(`${IERS}58119.0 1 1 2018 38\n`))).toEqual([
      "warning LEAP_SECONDS_DISAGREE",
    ]);
  });

  it("warn when UT1-UTC shows that a future one is missing", () => {
    const future = parseEop(
      GODDARD.replaceAll("24577", "24677").replaceAll("-364", "-384").replace("2017.", "2099."),
    );
    expect(codes(selectEop(future, leap, 67754))).toEqual(["warning UT1_UTC_OUT_OF_RANGE"]);
  });

  it("are an error for days before the table starts", () => {
    const selection = selectEop(eop, parseLeapSeconds("3692217600 37\n"), 57754);
    expect([codes(selection), selection.missing]).toEqual([
      ["error LEAP_SECONDS_NOT_COVERED"],
      [57752, 57753],
    ]);
  });

  it("can be one fixed value", () => {
    const selection = selectEop(eop, fixedLeapSeconds(37), 57754);
    expect(selection.days.map(({ taiUtc }) => taiUtc)).toEqual([37, 37, 37, 37, 37]);
    expect(selection.diagnostics[0]?.message).toContain("37 s for 2016-12-30 (MJD 57752), when it was 36 s");
    for (const value of [36.5, -37, Number.NaN])
      expect(() => fixedLeapSeconds(value)).toThrow(failure("BAD_LEAP_SECONDS", /whole number/));
  });

  it("refuse other text, a torn row and rows out of order", () => {
    for (const text of [LOGIN, "", GODDARD, FINALS])
      expect(() => parseLeapSeconds(text)).toThrow(failure("NOT_LEAP_SECONDS", /not a leap-second table/));
    expect(() => parseLeapSeconds(IERS.slice(0, -2))).toThrow(failure("BAD_ROW", /:3: /));
    expect(() => parseLeapSeconds(USNO + USNO)).toThrow(failure("BAD_ROW", /:3: .* after line 2/));
  });

  it("need a time that is an MJD", () => {
    expect(() => selectEop(eop, leap, Number.NaN)).toThrow(failure("BAD_TIME", /NaN/));
  });
});

describe.skipIf(!hasTestData)("real tables", () => {
  const real = (name: string) => parseLeapSeconds(readData("corpus/leap-seconds", name));

  it.each(corpusFiles("leap-seconds"))(
    "%s agrees with the known leap seconds, unless it is the stale one",
    (file) => {
      const table = parseLeapSeconds(readData("corpus", file));
      const stale = file.includes("-old-");
      expect(codes(table)).toEqual(stale ? ["warning LEAP_SECONDS_DISAGREE"] : []);
      expect([57753, 57754].map((mjd) => taiUtcAt(table, mjd))).toEqual(stale ? [33, 33] : [36, 37]);
    },
  );

  it("give the documented values for the last day of a table", () => {
    const selection = selectEop(
      parseEop(readData("corpus/eop/difx--usno_finals.erp")),
      real("difx--ut1ls.dat"),
      54719,
    );
    expect(selection.days[4]).toEqual({
      mjd: 54721,
      xPole: 0.26448,
      yPole: 0.27418,
      taiUtc: 33,
      ut1Utc: -0.441635,
    });
    expect(codes(selection)).toEqual(["warning EOP_PREDICTED"]);
  });

  it("give short numbers and a sane UT1-UTC through four decades", () => {
    const [eop, leapSeconds] = [
      parseEop(readData("corpus/eop/eht2022--usno_finals.erp")),
      real("microvlbi--Leap_Second.dat"),
    ];
    expect([eop.rows.length, eop.diagnostics]).toEqual([15702, []]);
    for (let mjd = 44060; mjd < 59650; mjd += 61) {
      const { days, diagnostics } = selectEop(eop, leapSeconds, mjd);
      expect([days.length, diagnostics]).toEqual([5, []]);
      expect(JSON.stringify(days)).not.toMatch(/\.\d{7}/);
    }
    expect(codes(selectEop(eop, real("gpstime--leap-seconds.list"), 59000))).toEqual([
      "warning LEAP_SECONDS_EXPIRED",
    ]);
  });
});
