import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  chooseProducts,
  formatMeasured,
  layOutSpectra,
  plotFringes,
  plotSpectra,
  thinSpectrum,
  viewSpectrum,
} from "../src/index.js";
import { band, fringesIn, jobWith, upTo, visibilities } from "./synthetic.js";

const late = (channels: number, bandwidthMHz: number, delayUs: number, height = 1) =>
  viewSpectrum(
    upTo(channels)
      .map((channel) => (2 * Math.PI * bandwidthMHz * delayUs * channel) / channels)
      .flatMap((angle) => [height * Math.cos(angle), height * Math.sin(angle)]),
    bandwidthMHz,
  );

/** Two unlike bands, whose delay and height grow with each period. `gap` is a period that lacks the second. */
function watched({ channels = [16, 600], count = 3, gap = 2 } = {}) {
  const products = chooseProducts(
    jobWith({ stations: 2, bands: [band(8400, channels[0]), band(8500, channels[1])] }).definition,
  );
  const periods = upTo(count).map((index) => ({
    number: index + 1,
    products: products.slice(0, index + 1 === gap ? 1 : 2).map(({ number, channels, bandwidthMHz }) => ({
      ...{ product: number, weight: 1 },
      latest: thinSpectrum(late(channels, bandwidthMHz, 0.05 * (index + 1), index + 1)),
      mean: thinSpectrum(late(channels, bandwidthMHz, 0.05)),
    })),
  }));
  return { products, periods };
}

describe("the plots of spectra", () => {
  it("share both axes within a kind, and hold every point, whatever the bands and the period", () => {
    const shape = fc.record({
      channels: fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 2, maxLength: 2 }),
      count: fc.integer({ min: 1, max: 3 }),
    });
    const options = fc.record({
      periods: fc.constantFrom("latest", "all", "none"),
      period: fc.integer({ min: 1, max: 3 }),
    });
    fc.assert(
      fc.property(shape, options, (given, shown) => {
        const { products, periods } = watched(given);
        const rows = layOutSpectra(products, periods, { ...shown, channelSummary: true });
        const [summary, first, second] = rows.map((row) => row.plots());
        expect(second.map(({ x, y }) => [x, y])).toEqual(first.map(({ x, y }) => [x, y]));
        expect(summary.map(({ y }) => y)).toEqual(first.map(({ y }) => y));
        const [ofLast] = layOutSpectra(products, periods, { periods: shown.periods });
        expect(ofLast.plots().map(({ y }) => y)).toEqual(first.map(({ y }) => y));
        const outside = (values, { min, max }) =>
          values.filter((value) => value !== null && !(value >= min && value <= max));
        const strays = [...summary, ...first, ...second].flatMap(({ x, y, points: [xs, ...ys] }) => [
          ...outside(xs, x),
          ...outside(ys.flat(), y),
        ]);
        expect(strays).toEqual([]);
      }),
      { numRuns: 15 },
    );
  });

  it("follow delay by period up to the one shown, with a break where a product has no data", () => {
    const { products, periods } = watched({ count: 4 });
    const [, row] = layOutSpectra(products, periods, { panels: ["delay"], mean: false, period: 3 });
    expect(row.plots()[0].points).toEqual([
      [1, 2.5, 3],
      [expect.closeTo(50, 0), null, expect.closeTo(150, 0)],
    ]);
    expect(layOutSpectra(products, periods, { periods: "none", mean: false })).toEqual([]);
  });

  it("are saved with all five kinds and the channel summary", () => {
    const { products, periods } = watched({ gap: 3 });
    const svg = plotSpectra(products, periods, { channelSummary: true });
    const labels = [...svg.matchAll(/rotate\(-90\)">([^<]*)/g)].map(([, label]) => label);
    expect(labels).toEqual(
      upTo(3).flatMap(() => ["Amplitude", "Phase (°)", "Lag amplitude", "Delay (ns)", "S/N"]),
    );
    expect(svg).toMatch(
      /Channel summary.*AA-BB 8400 MHz USB RR.*Period: delay 150\.0 ns.*Mean: delay 50\.0 ns.*No data in/s,
    );
    const single = watched({ channels: [1, 1], count: 1 });
    expect(svg + plotSpectra(single.products, single.periods) + plotSpectra([], [])).not.toMatch(
      /NaN|Infinity|undefined/,
    );
  });

  it("are thinned without moving or losing the peak", () => {
    const whole = late(3000, 16, 0.4);
    const { amplitude, phase, lags, lagStepNs, peakLag } = thinSpectrum(whole);
    expect([amplitude.length, phase.length, lags.length]).toEqual([250, 250, 256]);
    expect(phase[10]).toBeCloseTo(whole.phase[125] / 2 + whole.phase[126] / 2, 1);
    expect(lags[peakLag]).toBeCloseTo(whole.lags[whole.peakLag], 3);
    expect(Math.abs((peakLag - 128) * lagStepNs - 400)).toBeLessThan(lagStepNs);
  });
});

describe("the plots of fringes", () => {
  it("draw the panels asked for, with finite numbers, and keep names as text", async () => {
    const job = jobWith({ stations: 3, bands: [band(8400, 1), band(8500, 700)] });
    const fringes = await fringesIn(job, visibilities(job, [0]), { curves: true });
    const svg = plotFringes(fringes, { title: "<script>&\u0000", panels: ["delay", "rate", "phase"] });
    expect(svg.match(/<g /g)).toHaveLength(9);
    expect(svg).toContain(">&#60;script&#62;&#38;\\x00</text>");
    expect(svg + plotFringes([])).not.toMatch(/NaN|Infinity|undefined/);
  });
});

it.each([
  [-0.400123, 0.00123, "-0.4001 ± 0.0012"],
  [-0.001, 12.3, "0 ± 12"],
  [3.2, 0, "3"],
  [0, null, "-"],
])("a measured %d with the error %s is written %s", (value, error, text) => {
  expect(formatMeasured(value, error)).toBe(text);
});
