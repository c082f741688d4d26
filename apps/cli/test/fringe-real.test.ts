import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseInput } from "@difx/job-files";
import { copyRecordedPass, dataPath, hasTestData, onPath, vdifNoise } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { cliIn, statesOf } from "./difx.js";

const edit = (file, change) => writeFileSync(file, change(readFileSync(file, "utf8")));

describe.skipIf(!hasTestData || !onPath("mpifxcorr", "mpirun"))("with real mpifxcorr", () => {
  it("measures a clock and its rate with their signs, and finds nothing in noise", {
    timeout: 600_000,
  }, async () => {
    const { dir, json } = await cliIn();
    const noise = vdifNoise(25_209, 5);
    for (const file of copyRecordedPass(dir)) if (file.endsWith("1.vdif")) writeFileSync(file, noise);
    // Every station has the same voltages. They correlate only where the delay models agree too: on LA-PT.
    edit(join(dir, "tst01_1.im"), (text) =>
      text.replace(/^(SRC \d ANT 2 DELAY \(us\):(.*)[\s\S]*?ANT 3 DELAY \(us\):).*/gm, "$1$2"),
    );
    // The epoch is 3611.5 s before the middle of the data, so by then PT's clock has gained 72.23 ns.
    const changes = {
      "EXECUTE TIME": 3,
      "CLOCK REF MJD 3": 58948.25,
      "CLOCK COEFF 3/0": 1.3,
      "CLOCK COEFF 3/1": 2e-5,
    };
    for (const [key, value] of Object.entries(changes)) {
      edit(join(dir, "tst01_1.input"), (text) =>
        text.replace(new RegExp(`^(${key}.*: +).*`, "m"), `$1${value}`),
      );
    }
    expect(statesOf(await json("run", "tst01_1.input"))).toEqual(["done"]);

    const { baselines, noFringe } = await json("fringe", "tst01_1.input", "--bands");
    expect(noFringe).toEqual(["FD", "KP"]);
    for (const { falseAlarm } of baselines.slice(0, -1)) expect(falseAlarm).toBeGreaterThan(1e-3);
    const fringe = baselines.at(-1);
    expect(fringe.products.map(({ sideband }) => sideband)).toEqual(["U", "L"]);
    for (const { delayNs, ratePsPerS } of [fringe, ...fringe.products]) {
      expect(Math.abs(delayNs - 1372.23)).toBeLessThan(2);
      expect(ratePsPerS).toBeCloseTo(20, 1);
    }

    // The correction is the opposite of the clock that was put in, at that clock's epoch.
    const { edits } = await json("clocks", "tst01_1.input", "--apply", "tst01.v2d");
    expect(edits).toMatchObject([
      {
        station: "PT",
        deltaClock: { to: expect.closeTo(-1.3, 2) },
        deltaClockRate: { to: expect.closeTo(-2e-5, 7) },
      },
    ]);
  });
});

describe.skipIf(!hasTestData || !onPath("vex2difx"))("with real vex2difx", () => {
  it("the correction reaches the .input, and the old output cannot add it again", async () => {
    const { dir, json } = await cliIn();
    copyRecordedPass(dir);
    cpSync(
      dataPath("recorded/tst01/pass/tst01_1.difx/DIFX_58948_025210.s0000.b0000"),
      join(dir, "tst01_1.difx/DIFX_58948_025210.s0000.b0000"),
    );
    const correct = async () => (await json("clocks", "tst01_1.input", "--apply", "tst01.v2d")).written;
    expect(await correct()).toBe(true);
    execFileSync("vex2difx", ["-f", "tst01.v2d"], { cwd: dir, stdio: "pipe" });
    const { telescopes } = parseInput(readFileSync(join(dir, "tst01_1.input")));
    expect(telescopes.map(({ clock }) => clock[0])).toEqual([0, 0, 0, expect.closeTo(-0.4, 2)]);
    expect(await correct()).toBe(false);
  });
});
