import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { solveClocks } from "../src/index.js";
import { gaussian, MJD, upTo } from "./synthetic.js";

const fringe = (pair: string, delayNs: number, changes = {}) => ({
  ...{ stations: [...pair], detected: true, mjd: MJD, snr: 50, delayNs, delayErrorNs: 1 },
  ...{ ratePsPerS: 0, rateErrorPsPerS: 0.1, ...changes },
});
const delays = ({ clocks }) =>
  Object.fromEntries(clocks.map((each) => [each.station, Math.round(each.delayNs) + 0]));
const PAIRS = ["AB", "AC", "AD", "BC", "DB", "CD"];

describe("solving clocks", () => {
  it("recovers any delays and rates from scans hours apart, against any reference", () => {
    const clock = fc.record({
      ns: fc.integer({ min: -9000, max: 9000 }),
      rate: fc.integer({ min: -50, max: 50 }),
    });
    fc.assert(
      fc.property(fc.tuple(clock, clock, clock, clock), fc.constantFrom(..."ABCD"), (truth, reference) => {
        const between = ([a, b]: string, mjd: number) => {
          const [first, second] = [a, b].map((name) => truth["ABCD".indexOf(name)]);
          const rate = second.rate - first.rate;
          return { ns: second.ns - first.ns + rate * (mjd - MJD) * 86.4, rate };
        };
        const fringes = [MJD, MJD + 0.1, MJD + 0.5].flatMap((mjd, scan) =>
          PAIRS.slice(scan).map((pair) =>
            fringe(pair, between(pair, mjd).ns, { mjd, ratePsPerS: between(pair, mjd).rate }),
          ),
        );
        for (const { station, mjd, delayNs, ratePsPerS } of solveClocks(fringes, { reference }).clocks) {
          const { ns, rate } = between(reference + station, mjd);
          expect([delayNs, ratePsPerS]).toEqual([expect.closeTo(ns), expect.closeTo(rate)]);
        }
      }),
      { numRuns: 20 },
    );
  });

  it("gives errors that shrink with more baselines, and grow when the baselines disagree", () => {
    const errorOf = (fringes) => solveClocks(fringes).clocks[1].delayErrorNs;
    expect(errorOf([fringe("AB", 5)])).toBeCloseTo(1, 1);
    expect(errorOf(PAIRS.map((pair) => fringe(pair, 0)))).toBeCloseTo(Math.SQRT1_2, 1);
    expect(errorOf([fringe("AB", 300), fringe("AC", 0), fringe("BC", 0)])).toBeGreaterThan(50);
  });

  it("names the stations that it cannot solve, and reaches the others through any chain", () => {
    const fringes = [
      fringe("AB", 10),
      fringe("BC", 20),
      fringe("AD", 999, { detected: false }),
      fringe("EF", 5),
    ];
    const solution = solveClocks(fringes, { reference: "a", stations: ["G"] });
    expect(delays(solution)).toEqual({ A: 0, B: 10, C: 30 });
    expect(solution.unsolved.map(({ station, reason }) => `${station} ${reason}`)).toEqual([
      "G no-data",
      "D no-fringe",
      "E not-connected",
      "F not-connected",
    ]);
    expect(solveClocks(fringes).reference).toBe("B");
    expect(solveClocks(fringes, { reference: "D" }).clocks).toEqual([]);
    expect(() => solveClocks(fringes, { reference: "Z" })).toThrow(
      "Z cannot be the reference: the stations are A, B,",
    );
  });

  it("leaves out a fringe that the other baselines contradict", () => {
    const solution = solveClocks(PAIRS.map((pair) => fringe(pair, pair === "AC" ? 4000 : 0)));
    expect([delays(solution), solution.rejected]).toEqual([{ A: 0, B: 0, C: 0, D: 0 }, [fringe("AC", 4000)]]);
  });

  it("gives no rate where nothing measures one", () => {
    const { clocks } = solveClocks([fringe("AB", 7, { rateErrorPsPerS: null })]);
    expect(clocks[1]).toMatchObject({
      mjd: MJD,
      delayNs: expect.closeTo(7),
      ratePsPerS: 0,
      rateErrorPsPerS: null,
    });
  });

  it("takes a day's rate from the delays when weather scatters the rates", () => {
    const noise = gaussian(3);
    const fringes = upTo(5).map((scan) =>
      fringe("AB", 0.2 * scan * 0.2 * 86.4, {
        mjd: MJD + 0.2 * scan,
        ratePsPerS: 0.2 + 3 * noise(),
        rateErrorPsPerS: 0.01,
      }),
    );
    expect(solveClocks(fringes).clocks[1].ratePsPerS).toBeCloseTo(0.2, 2);
  });
});
