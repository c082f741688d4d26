import { readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { evaluateModel, formatIm, parseCalc, parseIm } from "@difx/job-files";
import { corpusFiles, hasTestData, readData } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { findSimulatedFiles } from "../src/index.js";
import { simulateDelayModel } from "../src/model/delay-model.js";
import { exampleJob, run, sibling } from "./harness.js";

async function jobFiles() {
  const { dir, input } = await exampleJob();
  const [calc, im] = [sibling(input, ".calc"), sibling(input, ".im")];
  return { dir, input, calc, im, model: readFileSync(im, "utf8"), now: () => readFileSync(im, "utf8") };
}

describe("the delay-model programs", () => {
  it("difxcalc writes a marked model, and replaces one only with -f", async () => {
    const { input, calc, im, model, now } = await jobFiles();
    writeFileSync(im, `${model}\n`);
    expect(await run(["difxcalc", calc])).toMatchObject({
      exit: 0,
      stdout: expect.stringContaining("already exists"),
    });
    expect(now()).not.toBe(model);
    expect(await run(["difxcalc", "-f", calc])).toEqual({ exit: 0, stdout: "", stderr: "" });
    expect(now()).toBe(model);
    expect(parseIm(model).calcProgram).toBe("SIMULATED");
    expect(await run(["checkmpifxcorr", input])).toEqual({
      exit: 0,
      stdout: `No errors with input file ${input}\n\n`,
      stderr: "",
    });
  });

  it("calcif2 makes a model that is absent or older than its .calc, and goes on past a bad job", async () => {
    const { dir, im, model, now } = await jobFiles();
    writeFileSync(im, `${model}\n`);
    utimesSync(im, 0, 0);
    expect(await run(["calcif2", "-o", "5", "demo_1"], undefined, dir)).toMatchObject({ exit: 0 });
    expect(now()).toBe(model);
    rmSync(im);
    writeFileSync(`${dir}/bad.calc`, "JOB ID: x\n");
    expect(await run(["calcif2", "-a"], undefined, dir)).toMatchObject({
      exit: 1,
      stderr: expect.stringContaining("bad.calc:1"),
    });
    expect(now()).toBe(model);
    expect(readdirSync(dir).filter((name) => name.includes(".im"))).toEqual(["demo_1.im"]);
  });

  it("never replace a real model", async () => {
    const { input, calc, im, model, now } = await jobFiles();
    const real = model.replace("SIMULATED", "DIFXCALC");
    writeFileSync(im, real);
    utimesSync(im, 0, 0);
    expect(await run(["calcif2", calc])).toMatchObject({ exit: 0 });
    expect(await run(["difxcalc", "-f", calc])).toMatchObject({
      exit: 1,
      stderr: expect.stringContaining("a real delay model"),
    });
    expect(now()).toBe(real);
    expect(await findSimulatedFiles(input)).toEqual([]);
  });
});

describe("the model", () => {
  it("is continuous from one polynomial to the next, and keeps each station's distance from the centre", async () => {
    const calc = parseCalc(readFileSync((await jobFiles()).calc));
    const model = simulateDelayModel(calc);
    const [before, after] = [120 - 1e-9, 120].map((seconds) =>
      evaluateModel(model, { telescope: 2, mjd: calc.startMjd, seconds }),
    );
    expect(before?.delay).toBeCloseTo(after?.delay ?? 0, 5);
    expect(after?.delay).toBeGreaterThan(0);
    expect(Math.hypot(after?.u ?? 0, after?.v ?? 0, after?.w ?? 0) / 6_371_000).toBeCloseTo(1, 6);
    expect(() => simulateDelayModel({ ...calc, scans: [{ ...calc.scans[0], duration: 1e9 }] })).toThrow(
      /limit/,
    );
  });

  it
    .skipIf(!hasTestData)
    .each(["recorded/tst01/pass/tst01_1.@", "corpus/@/difx--ma008_1.@", "corpus/@/askap--askapdifxtest_1.@"])(
    "is within 30 km of the real one for %s",
    (pattern) => {
      const real = parseIm(readData(pattern.replaceAll("@", "im")));
      const model = simulateDelayModel(parseCalc(readData(pattern.replaceAll("@", "calc"))));
      const starts = ({ scans }: typeof real) =>
        scans.map(({ polynomials }) => polynomials.map(({ seconds }) => seconds));
      expect(starts(model)).toEqual(starts(real));
      for (const telescope of real.telescopes) {
        const [ours, theirs] = [model, real].map((which) =>
          evaluateModel(which, { telescope, mjd: real.startMjd }),
        );
        for (const term of ["u", "v", "w"] as const)
          expect(Math.abs(Number(ours?.[term]) - Number(theirs?.[term]))).toBeLessThan(30_000);
        expect(Math.abs(Number(ours?.delay) - Number(theirs?.delay))).toBeLessThan(100);
      }
    },
  );

  it.skipIf(!hasTestData)("can be made for every real .calc", () => {
    for (const file of corpusFiles("calc")) {
      const calc = parseCalc(readData("corpus", file));
      expect(parseIm(formatIm(simulateDelayModel(calc))).scans, file).toHaveLength(calc.scans.length);
    }
  });
});
