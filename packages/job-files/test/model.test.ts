import { describe, expect, it } from "vitest";
import { evaluateModel, evaluatePolynomial, formatCalc, formatIm, parseCalc, parseIm } from "../src/index.js";
import { faultOf, lineOf, OLD_CALC, sampleCalc, sampleModel, withValue } from "./samples.js";

describe("a .calc", () => {
  const text = formatCalc(sampleCalc());

  it("reads back as it was written", () => {
    expect(parseCalc(text)).toMatchObject(sampleCalc());
    expect(parseCalc(text).jobStopMjd).toBeCloseTo(60000 + 3614 / 86400, 6);
  });

  it("may have its keys in any order", () => {
    expect(parseCalc(text.split("\n").reverse().join("\n"))).toEqual(parseCalc(text));
  });

  it("keeps spacecraft, each with its own frame", () => {
    const rows = [[60000.123456789, 1e9 / 3, -2, 3, 4, 5, 6]];
    const spacecraft = [
      { name: "A", rows },
      { name: "B", frame: "ECI", ephemerisFile: "b.bsp", ephemerisObject: "-5", rows },
    ];
    const sources = sampleCalc().sources.map((source) => ({ ...source, spacecraft: 1 }));
    const calc = parseCalc(formatCalc({ ...sampleCalc(), spacecraft, sources, polynomialOrder: 3 }));
    expect(calc.spacecraft).toStrictEqual(spacecraft);
    expect(calc).toMatchObject({ sources, polynomialOrder: 3 });
  });

  it("of DiFX 1.x gets a source table, and times in seconds", () => {
    expect(parseCalc(OLD_CALC)).toMatchObject({
      startMjd: 54000.25,
      jobStopMjd: 54000.5,
      delayFile: "old.delay",
      eops: [],
      telescopes: [{ name: "NORTH", axisOffset: 1.5 }],
      sources: [{ name: "QSO", ra: 1, dec: -0.5 }],
      scans: [
        { start: 0 },
        { identifier: "SETUP1", start: 60, duration: 60, pointingSource: 0, phaseCentres: [0] },
      ],
    });
  });

  it.each([
    ["SCAN 1 POINTING SRC", "2", "BAD_INDEX"],
    ["SCAN 0 PHS CTR 0", "-1", "BAD_INDEX"],
    ["START MONTH", "13", "BAD_VALUE"],
    ["EOP 3 XPOLE (arcsec)", "", "BAD_VALUE"],
  ])("is refused at %s when that is %j", (key, value, code) => {
    expect(faultOf(() => parseCalc(withValue(text, key, value)))).toMatchObject({
      code,
      at: { line: lineOf(text, key) },
    });
  });

  it("cannot declare more rows than it has", () => {
    expect(faultOf(() => parseCalc(withValue(text, "NUM SCANS", "1e15"))).message).toContain(
      "scan 2 is missing",
    );
  });
});

describe("a .im", () => {
  const model = sampleModel();
  const text = formatIm(model);

  it("reads back exactly as it was written", () => {
    expect(parseIm(text)).toStrictEqual(model);
  });

  it("may leave a telescope out of a scan, and may hold nan", () => {
    const sparse = parseIm(text.replace(/^SRC \d ANT 1.*\n/gm, "").replace("-1.000000000000000e+00", "-nan"));
    expect(sparse.scans[0]?.polynomials[0]?.sources[0]).toMatchObject([{ u: [Number.NaN, 0, 0] }, undefined]);
    expect(parseIm(formatIm(sparse))).toEqual(sparse);
    expect(evaluateModel(sparse, { telescope: 1, mjd: 60000, seconds: 3610 })).toBeUndefined();
  });

  it("is refused for a short polynomial or a telescope that is not listed", () => {
    const key = "SRC 0 ANT 1 V (m)";
    const at = { line: lineOf(text, key) };
    expect(faultOf(() => parseIm(withValue(text, key, "1 2")))).toMatchObject({ code: "BAD_VALUE", at });
    expect(faultOf(() => parseIm(text.replace(key, "SRC 0 ANT 2 V (m)")))).toMatchObject({
      code: "BAD_INDEX",
      at,
    });
    expect(faultOf(() => formatIm({ ...model, order: 1 })).code).toBe("BAD_VALUE");
  });

  it("is evaluated by telescope, time and phase centre", () => {
    const query = { telescope: "bb", mjd: 60000, seconds: 3632 };
    expect(evaluateModel(model, query)).toStrictEqual({ delay: 1019, u: -1, v: 2, w: 0.1 + 0.2 });
    expect(evaluateModel(model, { ...query, phaseCentre: 0, scan: 1 })?.delay).toBe(1119);
    expect(evaluateModel(model, { ...query, derivative: 1 })?.delay).toBe(0.25 + 1 / 16);
    expect(evaluateModel(model, { ...query, mjd: 59999, seconds: 86400 + 3720 })?.delay).toBe(1010);
  });

  it("gives nothing outside its times, and refuses what it does not have", () => {
    const query = { telescope: 0, mjd: 60000, seconds: 3610 };
    expect(evaluateModel(model, { ...query, seconds: 3599.9 })).toBeUndefined();
    expect(evaluateModel(model, { ...query, seconds: 3840.1 })).toBeUndefined();
    for (const wrong of [{ telescope: "CC" }, { telescope: 2 }, { scan: 2 }, { phaseCentre: 1 }]) {
      expect(faultOf(() => evaluateModel(model, { ...query, ...wrong })).code).toBe("BAD_INDEX");
    }
  });

  it("has polynomials that can be differentiated", () => {
    expect([0, 1, 2, 3, 4].map((order) => evaluatePolynomial([1, 2, 3, 4], 2, order))).toEqual([
      49, 62, 54, 24, 0,
    ]);
  });
});
