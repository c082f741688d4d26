import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chooseProducts, ScanMean, viewSpectrum } from "../src/index.js";
import { band, fringesIn, jobWith, upTo, visibilities } from "./synthetic.js";

const within = (most: number) => fc.integer({ min: -1000, max: 1000 }).map((part) => (part * most) / 1000);
const rms = (values: number[]) =>
  Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);

describe("one spectrum", () => {
  const sloping = (channels: number, turns: number) =>
    upTo(channels).flatMap((at) => [
      2 * Math.cos(2 * Math.PI * turns * at),
      2 * Math.sin(2 * Math.PI * turns * at),
    ]);

  it("gives its delay between lags, with any number of channels", () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 100 }), within(0.35), (channels, turns) => {
        const { delayNs, lags, lagStepNs, peakLag } = viewSpectrum(sloping(channels, turns), 16);
        expect(Math.abs(delayNs - (turns * 1000 * channels) / 16)).toBeLessThan(lagStepNs / 100);
        expect(Math.abs((peakLag - lags.length / 2) * lagStepNs - delayNs)).toBeLessThan(0.51 * lagStepNs);
      }),
    );
  });

  it("gives amplitude, phase in degrees, and S/N against the lags away from the peak", () => {
    const { amplitude, phase, lags, peakLag, snr } = viewSpectrum(sloping(20, 0.25), 2, { lags: 100 });
    expect([amplitude[1], phase[1], lags[peakLag]]).toEqual([2, 90, 2].map((value) => expect.closeTo(value)));
    expect([lags.length, peakLag]).toEqual([128, 96]);
    const far = lags.filter((_, lag) => Math.abs(lag - 96) > 6.4);
    const mean = far.reduce((a, b) => a + b) / far.length;
    expect(snr).toBeCloseTo(2 / rms(far.map((value) => value - mean)));
  });

  it("is plain numbers when it holds nothing, and is refused when it is not one", () => {
    expect(viewSpectrum([0, Number.NaN, 0, 0], 2)).toMatchObject({ amplitude: [0, 0], delayNs: 0, snr: 0 });
    for (const bad of [[], [1]]) expect(() => viewSpectrum(bad, 2)).toThrow(/cannot make/);
    expect(() => viewSpectrum([1, 0], 2, { lags: 2 ** 31 })).toThrow(/cannot make/);
  });

  it("is averaged by weight", () => {
    const mean = new ScanMean().add(0, [1, 0], 1).add(0, [4, 3], 0.5).add(0, [9, 9], 0);
    expect([[...mean.spectrum], mean.integrations]).toEqual([[2, 1], 2]);
  });
});

describe("the search", () => {
  it("finds any delay and rate across unlike bands, with any number of channels and with gaps", async () => {
    const channels = fc.integer({ min: 12, max: 40 });
    await fc.assert(
      fc.asyncProperty(channels, within(600), within(50), fc.nat(), async (count, delay, rate, seed) => {
        const job = jobWith({ bands: [band(8400, count), band(2300, count, "L", 4)] });
        const bytes = visibilities(job, [0, 1, 2, 3, 4, 7, 8, 9, 10, 11], {
          delaysNs: [0, delay],
          ratesPsPerS: [0, rate],
          seed,
        });
        const [fringe] = await fringesIn(job, bytes, { bands: true });
        for (const each of [fringe, ...fringe.products]) {
          expect(each.detected).toBe(true);
          expect(Math.abs(each.delayNs - delay - rate * 0.006)).toBeLessThan(5 * each.delayErrorNs);
          expect(Math.abs(each.ratePsPerS - rate)).toBeLessThan(5 * each.rateErrorPsPerS);
        }
      }),
      { numRuns: 30 },
    );
  });

  it("gives errors and an S/N that match the scatter", async () => {
    const job = jobWith({ stations: 8, bands: [band(), band(8500)] });
    const fringes = [];
    for (const seed of upTo(5)) fringes.push(...(await fringesIn(job, visibilities(job, upTo(8), { seed }))));
    expect(rms(fringes.map((each) => each.delayNs / each.delayErrorNs))).toBeCloseTo(1, 0.4);
    expect(rms(fringes.map((each) => each.ratePsPerS / each.rateErrorPsPerS))).toBeCloseTo(1, 0.4);
    expect(rms(fringes.map(({ snr }) => snr))).toBeCloseTo(16, 0);
  });

  it("adds bands that are each too weak, and leaves the cross hands out of the sum", async () => {
    const job = jobWith({ bands: upTo(8).map((index) => band(8400 + 8 * index)), hands: "RL" });
    const bytes = visibilities(job, upTo(8), { amplitude: 0.28, delaysNs: [0, 300] });
    const [fringe] = await fringesIn(job, bytes, { bands: true, curves: true });
    expect(fringe).toMatchObject({ detected: true, delayNs: expect.closeTo(300, -1.5) });
    expect(fringe.products.filter(({ detected }) => detected)).toEqual([]);
    expect([fringe.products.length, fringe.curves.spectra.length]).toEqual([32, 16]);
  });

  it.each([
    ["one integration of few channels", [band(8400, 4)], 1, {}],
    ["one band", [band(8400, 24)], 6, {}],
    ["several bands", [band(), band(2300), band(8500, 32)], 4, {}],
    ["uneven weights", [band()], 6, { header: (second) => ({ weight: second % 2 ? 0.05 : 1 }) }],
  ])("is fooled by noise no more often than it says, with %s", async (_, bands, seconds, options) => {
    const job = jobWith({ stations: 8, bands });
    const chances = [];
    for (const seed of upTo(12)) {
      const fringes = await fringesIn(
        job,
        visibilities(job, upTo(seconds), { amplitude: 0, seed, ...options }),
      );
      expect(fringes.filter(({ detected }) => detected)).toEqual([]);
      chances.push(...fringes.map(({ falseAlarm }) => falseAlarm));
    }
    // Of 336, a fifth is 67, give or take 7.
    const fooled = chances.filter((chance) => chance < 0.2).length;
    expect(fooled).toBeLessThan(90);
    expect(fooled).toBeGreaterThan(15);
  });

  it("does not take a tone for a fringe, and finds a fringe beside one", async () => {
    const job = jobWith({ bands: [band(8400, 32)] });
    const search = (amplitude: number) =>
      fringesIn(
        job,
        visibilities(job, upTo(64), { amplitude, delaysNs: [0, 500], change: (each) => each.set([300], 10) }),
      );
    expect(await search(0)).toMatchObject([{ detected: false }]);
    expect(await search(0.5)).toMatchObject([{ detected: true, delayNs: expect.closeTo(500, -1.3) }]);
  });

  it("leaves out spectra of NaN or zeros, and gives no rate from one integration", async () => {
    const job = jobWith();
    const change = (spectrum, second) => second > 0 && spectrum.fill(second === 1 ? Number.NaN : 0);
    expect(await fringesIn(job, visibilities(job, upTo(3), { amplitude: 9, change }))).toMatchObject([
      { detected: true, integrations: 1, ratePsPerS: 0, rateErrorPsPerS: null },
    ]);
    expect(await fringesIn(job, visibilities(job, [1, 2], { change }))).toEqual([]);
  });

  it.each([{ maxIntegrations: 4 }, { maxBytes: 4 * (128 + 200) }])(
    "holds a long scan in parts, by %o",
    async (limit) => {
      const job = jobWith();
      const fringes = await fringesIn(job, visibilities(job, upTo(10)), limit);
      expect(fringes.map(({ integrations }) => integrations)).toEqual([4, 4, 2]);
    },
  );
});

describe("choosing products", () => {
  const { definition } = jobWith({ stations: 3, bands: [band(8400), band(8400, 16, "L")], hands: "RL" });
  const chosen = (choice) =>
    chooseProducts(definition, choice).map(
      (each) => `${each.stations.join("")}${each.frequency}${each.polarisation}`,
    );

  it.each([
    [{ baselines: ["cc-AA"], frequencies: [1], polarisations: ["rr", "LL"] }, ["AACC1RR", "AACC1LL"]],
    [{ baselines: ["BB-BB"], frequencies: [8403], polarisations: ["RL"] }, ["BBBB0RL"]],
    [{ stations: ["cc"], frequencies: [8399], polarisations: ["LL"] }, ["AACC1LL", "BBCC1LL"]],
    [{ products: [24, 1] }, ["AABB0RL", "AAAA0RR"]],
  ])("by %j", (choice, expected) => expect(chosen(choice)).toEqual(expected));

  it.each([
    [{ stations: ["ZZ"] }, "the job has no station ZZ; it has AA, BB, CC"],
    [{ frequencies: [2] }, "it has 0 (8400 MHz U), 1 (8400 MHz L)"],
    [{ stations: ["CC"], baselines: ["AA-BB"] }, "no product of the job meets all of the choices"],
  ])("refuses %j", (choice, message) => expect(() => chosen(choice)).toThrow(message));
});
