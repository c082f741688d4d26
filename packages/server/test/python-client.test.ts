import { execFile } from "node:child_process";
import { cpSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { LocalHost } from "@difx/host";
import { writeExampleExperiment } from "@difx/simulator";
import { copyRecordedPass, dataPath, hasTestData, onPath, processesIn, vdifNoise } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { listen, NODE, script, site } from "./support.js";

/** guiServer's `pythonClient` folder, and a Python 2.7, the only version in which that client can talk. */
const { DIFX_TEST_PYTHON_CLIENT: folder, DIFX_TEST_PYTHON2: python = "python2.7" } = process.env;
const SESSION = fileURLToPath(new URL("python-session.py", import.meta.url));
const MONITOR = fileURLToPath(new URL("python-monitor.py", import.meta.url));

async function expectSession(place, { pass, jobs, stations }) {
  const { server, root, host, log } = await listen(place);
  onTestFinished(async () => {
    for (const job of [1, 2]) await (await host.attach(join(root, `${pass}_${job}.input`)))?.stop();
  });
  const args = [SESSION, folder, server.port, root, `${pass}.v2d`, NODE, stations].map(String);
  const { stdout, stderr } = await promisify(execFile)(python, args);
  expect(stderr).toBe("");
  const seen = JSON.parse(stdout.trim().split("\n").at(-1));
  const names = (extension) =>
    Array.from({ length: jobs }, (_, at) => `${root}/${pass}_${at + 1}.${extension}`);
  expect(seen, JSON.stringify(log.filter(({ action }) => action === "end"))).toMatchObject({
    versions: ["DIFX-DEVEL"],
    sent: 5000,
    listed: ["b.bin", "deep/"],
    intact: true,
    outside: null,
    removed: null,
    made: [...names("input"), ...names("im")],
    finished: { ending: 101, states: expect.arrayContaining(["Starting", "Running", "Done", "MpiDone"]) },
    stopped: { ending: 100, states: expect.arrayContaining(["Running", "Terminated"]) },
  });
  expect(JSON.stringify(seen.status)).toMatch(/_1\.input.*Done.*_2\.input.*Terminated/);
  expect(processesIn(root)).toEqual([]);
}

function withVersion({ top }) {
  script(join(top, "bin/rungeneric.DIFX-DEVEL"), 'exec "$@"');
  return { DIFX_BASE: top };
}

describe.skipIf(!folder)("DiFX's own Python client", () => {
  it("lists, transfers, makes jobs, defines machines, starts, watches and stops on the simulator", async () => {
    const place = await site({ env: withVersion, simulator: { speed: 2 } });
    await writeExampleExperiment(place.root, { jobs: 2, stations: 2, seconds: 10 });
    await expectSession(place, { pass: "demo", jobs: 2, stations: 2 });
  });

  it.skipIf(!hasTestData)("lists a recorded job's products, and is given their fringes", async () => {
    const { server, root } = await listen(await site());
    copyRecordedPass(root);
    cpSync(dataPath("recorded/tst01/pass/tst01_1.difx"), join(root, "tst01_1.difx"), { recursive: true });
    const args = [MONITOR, folder, `${server.port}`, join(root, "tst01_1.input")];
    const { stdout, stderr } = await promisify(execFile)(python, args);
    expect(stderr).toBe("");
    expect(JSON.parse(stdout.trim().split("\n").at(-1))).toEqual({
      products: 20,
      stations: ["FD", "PT"],
      events: { amplitude: 10, phase: 10, lag: 10, meanAmplitude: 10, meanPhase: 10, meanLag: 10 },
      last: { scan: "No0001", second: 25_219, channels: 32, lags: 256, delay: expect.closeTo(0.4, 2) },
    });
  });

  const real = hasTestData && onPath("vex2difx", "mpifxcorr", "mpirun");
  it.skipIf(!real)("does the same with real DiFX", { timeout: 600_000 }, async () => {
    const place = await site();
    const { root, top } = place;
    for (const file of copyRecordedPass(root)) {
      const scan = Number(/(\d+)\.vdif$/.exec(file)[1]);
      writeFileSync(file, scan > 2 ? "unused" : vdifNoise(25_209 + 30 * (scan - 1), 12));
    }
    for (const name of readdirSync(root).filter((each) => /^tst01_\d|joblist/.test(each))) {
      if (name.endsWith(".im")) renameSync(join(root, name), join(top, name));
      else rmSync(join(root, name));
    }
    // difxcalc needs an ephemeris that not every build of DiFX has, so it hands over the recorded models.
    script(join(top, "tools/difxcalc"), `cp ${top}/$(basename "$2" .calc).im .`);
    const address = { DIFX_MESSAGE_GROUP: "127.0.0.1", DIFX_MESSAGE_PORT: String(place.udpPort) };
    const host = new LocalHost({
      env: { ...process.env, ...address, ...withVersion(place), PATH: `${top}/tools:${process.env.PATH}` },
    });
    onTestFinished(() => host.close());
    await expectSession({ ...place, host }, { pass: "tst01", jobs: 4, stations: 4 });
    const output = "tst01_1.difx/DIFX_58948_025210.s0000.b0000";
    expect(statSync(join(root, output)).size).toBe(statSync(dataPath("recorded/tst01/pass", output)).size);
    expect(readFileSync(join(root, "tst01_1.difxlog"), "utf8")).not.toContain("simulated");
  });
});
