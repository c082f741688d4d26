import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LocalHost } from "@difx/host";
import { corpusFiles, hasTestData, readData, tempDir } from "@difx/testing";
import { decodeText } from "@difx/text";
import { checkV2d, readV2d } from "@difx/v2d";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { applyClocks, planClocks } from "../../src/fringes/core.js";

const MJD = 60_700.5;
const V2D = "vex = a.vex\n\nANTENNA Pt\n{\n  deltaClock = 1.5 # from last week\n}\n";
const model = (name: string, changes = {}) => ({ name, clockMjd: MJD - 1, clock: [0, 0], ...changes });
const clock = (station: string, changes = {}) => ({
  ...{
    station,
    mjd: MJD,
    delayNs: 0,
    delayErrorNs: 1,
    ratePsPerS: 0,
    rateErrorPsPerS: 0.1,
    fringes: 1,
    ...changes,
  },
});
/** PT is 400 ns late against FD, unless `pt` says otherwise. */
const searchWith = (pt = {}, changes = {}) => ({
  ...{ reference: "FD", unsolved: [], rejected: [], scatter: 1, models: [model("FD"), model("PT")] },
  clocks: [clock("FD"), clock("PT", { delayNs: 400, ...pt })],
  jobs: [{ name: "a_1", input: "/a_1.input", integrations: 10, inputIsNewer: false }],
  ...changes,
});
const textOf = ({ bytes }) => decodeText(bytes).text;
const valuesIn = ({ bytes }, station = "PT") => readV2d(bytes).antennaFor(station).values;
const reasonOf = ({ unchanged }, station = "PT") =>
  unchanged.find((each) => each.station === station)?.reason;

describe("a clock correction", () => {
  it("is added to what is there, under a comment, and keeps the rest of the file", () => {
    const text = textOf(planClocks(V2D.replaceAll("\n", "\r\n"), searchWith()));
    expect(text.replace(/\[.*\]/, "[]")).toBe(
      V2D.replace(
        "deltaClock = 1.5",
        "# difx clocks: PT added -0.4 us, against FD in a_1 []\n  deltaClock = 1.1",
      ).replaceAll("\n", "\r\n"),
    );
  });

  it("cancels the delay at the time of the data, however far away the clock's epoch is", () => {
    const any = (most: number) => fc.double({ min: -most, max: most, noNaN: true });
    fc.assert(
      fc.property(
        any(9000),
        fc.double({ min: 1, max: 99, noNaN: true }),
        any(11_000),
        (delayNs, ratePsPerS, days) => {
          const models = [model("FD"), model("PT", { clockMjd: MJD - days })];
          const { deltaClock, deltaClockRate } = valuesIn(
            planClocks(V2D, searchWith({ delayNs, ratePsPerS }, { models })),
          );
          expect(1000 * (deltaClock - 1.5 + deltaClockRate * days * 86_400)).toBeCloseTo(-delayNs, 1);
          expect(deltaClockRate * 1e6).toBeCloseTo(-ratePsPerS, 2);
        },
      ),
      { numRuns: 30 },
    );
  });

  it("has no rate that is within its errors, not wanted, or of no one epoch", () => {
    const models = [model("FD"), model("PT"), model("PT", { clockMjd: MJD })];
    for (const plan of [
      planClocks(V2D, searchWith({ ratePsPerS: 0.2 })),
      planClocks(V2D, searchWith({ ratePsPerS: 9 }), { noRate: true }),
      planClocks(V2D, searchWith({ ratePsPerS: 9 }, { models }), { force: true }),
    ]) {
      expect(valuesIn(plan)).toMatchObject({ deltaClock: 1.1, deltaClockRate: 0 });
    }
  });

  it("gives a station with no section one that says all that the default did", () => {
    const plan = planClocks(
      "vex = a.vex\nANTENNA DEFAULT { phaseCalInt = 5 deltaClock = 1 }\n",
      searchWith(),
    );
    expect(valuesIn(plan)).toMatchObject({ phaseCalInt: 5, deltaClock: 0.6 });
    expect(valuesIn(plan, "FD")).toMatchObject({ phaseCalInt: 5, deltaClock: 1 });
    expect(checkV2d(plan.bytes).filter(({ severity }) => severity === "error")).toEqual([]);
  });

  it("goes to the section that renames a station", () => {
    const plan = planClocks("vex = a.vex\nantennas = FD, P1\nANTENNA P1 { name = PT }\n", searchWith());
    expect([plan.edits[0].section, valuesIn(plan, "P1").deltaClock]).toEqual(["P1", -0.4]);
  });

  it("gives a clock to a station that has none, whose deltaClock had no effect", () => {
    const plan = planClocks(V2D, searchWith({}, { models: [model("FD"), model("PT", { clockMjd: -1 })] }));
    expect(valuesIn(plan)).toMatchObject({ clockOffset: 0, clockEpoch: MJD, deltaClock: -0.4 });
  });

  it.each([
    ["within-errors", V2D, searchWith({ delayNs: 2.9 })],
    ["not-in-v2d", `antennas = FD, LA\n${V2D}`, searchWith()],
    ["no-fringe", V2D, searchWith({}, { clocks: [], unsolved: [{ station: "PT", reason: "no-fringe" }] })],
    ["different-clocks", V2D, searchWith({}, { models: [model("PT"), model("PT", { clock: [-0.4, 0] })] })],
  ])("leaves a station alone as %s", (reason, text, search) => {
    const plan = planClocks(text, search);
    expect([reasonOf(plan), textOf(plan)]).toEqual([reason, text]);
  });

  it.each([
    ["vex = a.vex\nANTENNA PT {\n deltaClock = 1\n", /^a\.v2d:2:/],
    ["vex = a.vex\nANTENNA PT {\n deltaClock = soon\n}\n", /^a\.v2d:3:/],
  ])("is refused for %j", (text, place) => {
    expect(() => planClocks(text, searchWith(), { file: "a.v2d" })).toThrow(place);
  });

  it.skipIf(!hasTestData)("changes nothing else in any observatory's file", () => {
    for (const file of corpusFiles("v2d")) {
      const bytes = readData(`corpus/${file}`);
      const before = readV2d(bytes);
      const own = before.antennas.find(({ name }) => name !== "DEFAULT" && before.usesAntenna(name));
      if (!own || before.diagnostics.some(({ severity }) => severity === "error")) continue;
      const station = own.values.name ?? own.name;
      const after = readV2d(
        planClocks(
          bytes,
          searchWith(
            {},
            { reference: "??", models: [model(station)], clocks: [clock(station, { delayNs: 400 })] },
          ),
        ).bytes,
      );
      const shifted = (each) => ({
        ...each.values,
        deltaClock: expect.closeTo(each.values.deltaClock - (each === own ? 0.4 : 0), 9),
      });
      expect(
        after.antennas.map(({ values }) => values),
        file,
      ).toEqual(before.antennas.map(shifted));
    }
  });
});

describe("a file that has been corrected", () => {
  const { bytes } = planClocks(V2D, searchWith());
  const remade = { models: [model("FD"), model("PT", { clock: [-0.4, 0] })] };
  const outdated = { ...remade, jobs: [{ name: "a_2", integrations: 10, inputIsNewer: true }] };

  it.each([
    ["the same result", searchWith()],
    ["another job that had the old clocks", searchWith({ delayNs: 402 })],
    ["the same output beside a new .input", searchWith({}, remade)],
    ["other output that is older than its .input", searchWith({ delayNs: 402 }, outdated)],
  ])("is not corrected again by %s, unless forced", (_, search) => {
    expect(reasonOf(planClocks(bytes, search))).toBe("already-corrected");
    const forced = planClocks(bytes, search, { force: true });
    expect(valuesIn(forced).deltaClock).toBeCloseTo(0.7);
    expect(new TextDecoder().decode(forced.bytes)).toMatch(
      /PT added .*PT added .* by force, making 0\.[67]/s,
    );
  });

  it("is not corrected again by way of another reference", () => {
    const search = searchWith({}, { reference: "PT", clocks: [clock("FD", { delayNs: -400 }), clock("PT")] });
    expect(reasonOf(planClocks(bytes, search), "FD")).toBe("already-corrected");
  });

  it("is corrected further by a run with the new clocks", () => {
    expect(valuesIn(planClocks(bytes, searchWith({ delayNs: 20 }, remade))).deltaClock).toBe(1.08);
  });

  it("is written once when two apply the same result together, and never by a dry run", async () => {
    const [dir, host] = [tempDir(), new LocalHost({ env: {} })];
    const file = join(dir, "a.v2d");
    writeFileSync(file, V2D);
    expect((await applyClocks(host, file, searchWith(), { dryRun: true })).edits).toHaveLength(1);
    expect(readFileSync(file, "utf8")).toBe(V2D);
    const plans = await Promise.all([0, 1].map(() => applyClocks(host, file, searchWith())));
    expect(plans.flatMap(({ edits }) => edits)).toHaveLength(1);
    expect([readFileSync(file, "utf8"), readdirSync(dir)]).toEqual([textOf({ bytes }), ["a.v2d"]]);
    await host.close();
  });
});
