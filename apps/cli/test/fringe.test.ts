import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { LocalHost } from "@difx/host";
import { startServer } from "@difx/server";
import { simulatorEnvironment } from "@difx/simulator";
import { dataPath, freeUdpPort, hasTestData } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { originalServer } from "../../../packages/client/test/original.js";
import {
  FIRST_FILE,
  inputText,
  jobWith,
  visibilities,
} from "../../../packages/visibilities/test/synthetic.js";
import { cliIn, cliWithPass, statesOf } from "./difx.js";
import { cliWithSchedule } from "./prepare.js";

describe("on the simulator", () => {
  it("run, search, apply and run again leaves no residual delay", async () => {
    const env = { DIFX_SIMULATE_FRINGES: "BB=0.4:2e-5:60700.45,CC=-0.15,DD=none" };
    const { json, difx, read } = await cliWithSchedule({ jobs: 1, stations: 4, env });
    const run = async () =>
      expect(statesOf(await json("run", "obs/demo.v2d", "--simulate"))).toEqual(["done"]);
    await run();
    const original = read("obs/demo.v2d");
    const dry = await difx("clocks", "obs", "--apply", "obs/demo.v2d", "--dry-run");
    expect(dry.stdout).toMatch(
      /CC: deltaClock 0 -> 0\.1[45].*DD is left alone: no fringe.*2 stations would be/s,
    );
    expect(read("obs/demo.v2d")).toBe(original);

    const first = await json("clocks", "obs", "--reference", "aa", "--apply", "obs/demo.v2d");
    expect(first.edits.map(({ station }) => station)).toEqual(["BB", "CC"]);
    await run();
    const second = await json("clocks", "obs", "--apply", "obs/demo.v2d");
    expect(second).toMatchObject({ code: 0, written: false, unsolved: [{ station: "DD" }] });
    expect(second.clocks).toHaveLength(3);
    for (const { delayNs, ratePsPerS } of second.clocks) {
      expect([Math.abs(delayNs) < 3, Math.abs(ratePsPerS) < 0.2]).toEqual([true, true]);
    }
  });

  it("a watch waits for its job, draws it, and ends with it", async () => {
    const { start, difx, dir } = await cliWithPass({ jobs: 1, env: { DIFX_SIMULATE_FRINGES: "BB=-0.3" } });
    expect(await difx("fringe", "demo_1.input")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("no visibilities; run the job"),
    });
    const watch = start("fringe", "demo_1.input", "--watch", "--plot", "out.svg");
    await watch.printed(/watching/);
    await difx("run", "demo_1.input", "--simulate");
    const { code, stdout } = await watch.ended;
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/^AA-BB +-(29|30)\d\.\d+ ± .*10 integrations$/ms),
    ]);
    expect(readFileSync(join(dir, "out.svg"), "utf8")).toMatch(/^<svg .*AA-BB.*<\/svg>\n$/s);
  });
});

describe("output that is made up", () => {
  it("corrects nothing if it is noise, and its damage is told by offset", async () => {
    const { difx, dir } = await cliIn();
    const shape = { stations: 2, seconds: 4, dir };
    const output = join(dir, "job.difx", FIRST_FILE);
    writeFileSync(join(dir, "job.input"), inputText(shape));
    mkdirSync(dirname(output));
    writeFileSync(output, visibilities(jobWith(shape), [0, 1, 2, 3], { amplitude: 0 }));
    appendFileSync(output, "half a record");
    const { code, stderr } = await difx("clocks", ".");
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/byte \d+: .*13 bytes passed over.*no fringe to AA, BB/s),
    ]);
  });
});

describe.skipIf(!hasTestData)("the recorded pass", () => {
  const pass = hasTestData ? dataPath("recorded/tst01/pass") : "";
  async function ourServer(env) {
    const host = new LocalHost({ env });
    const server = await startServer({ host, roots: [pass], port: 0 });
    onTestFinished(() => server.close().then(() => host.close()));
    return server;
  }

  it.each([
    ["this machine", undefined],
    ["our server", ourServer],
    ["a server with the original's faults", originalServer],
  ])("shows that PT is late, on %s", async (_, serve) => {
    const { json } = await cliIn();
    const server = await serve?.(simulatorEnvironment({ port: await freeUdpPort() }));
    const far = server ? ["--connect", `127.0.0.1:${server.port}`] : [];
    const [{ baselines }, { clocks }] = await Promise.all([
      json("fringe", join(pass, "tst01_1.input"), "--station", "pt", ...far),
      json("clocks", pass, ...far),
    ]);
    expect(baselines).toMatchObject(
      ["FD", "KP", "LA"].map((other) => ({
        stations: [other, "PT"],
        delayNs: expect.closeTo(400, -1.3),
        snr: expect.closeTo(153, -1),
      })),
    );
    expect(clocks.map(({ correctionUs }) => correctionUs)).toEqual(
      [0, 0, 0, -0.4].map((us) => expect.closeTo(us, 2)),
    );
  });

  it("shows autocorrelations as spectra, and draws them with delay, S/N and the channel summary", async () => {
    const { json, dir } = await cliIn();
    const choice = ["--baseline", "LA-LA,PT-PT", "--frequency", "8419"];
    const { spectra } = await json("fringe", join(pass, "tst01_1.input"), ...choice, "--plot", "out.svg");
    expect(spectra).toMatchObject([{ product: { number: 17, sideband: "L" } }, {}]);
    expect(spectra[0].mean.amplitude[9]).toBeCloseTo(4.3, 1);
    expect(readFileSync(join(dir, "out.svg"), "utf8")).toMatch(
      /Channel summary.*LA-LA.*>10<.*>Period<.*>Delay \(ns\)<.*>S\/N<.*PT-PT/s,
    );
  });
});
