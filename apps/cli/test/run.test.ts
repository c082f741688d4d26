import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeExampleExperiment } from "@difx/simulator";
import { onPath, processesIn, until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { BIN, cliIn, cliWithPass, statesOf } from "./difx.js";

const RUN = ["run", "--simulate", "demo.joblist"];
/** Jobs that outlast any test, yet report their first integration at once. */
const ENDLESS = { seconds: 20_000, env: { DIFX_SIMULATE_SPEED: "20" } };

const untilLogged = (dir, pattern) => {
  const log = join(dir, "demo_1.difxlog");
  return until(() => existsSync(log) && pattern.test(readFileSync(log, "utf8")));
};

describe("difx run", () => {
  it("runs a pass in plain lines, skips it the second time, and with --force keeps the old output", async () => {
    const { difx, json, dir, inputs } = await cliWithPass();
    const first = await difx(...RUN);
    expect(first).toMatchObject({ code: 0, stdout: "2 jobs: 2 done\n" });
    expect(first.stderr).toMatch(/demo_1: \d+% .*AA 1\.00 BB 1\.00\n/);
    expect(first.stderr).not.toContain("\x1b");
    expect(await json(...RUN)).toMatchObject({
      code: 0,
      jobs: inputs.map((input) => ({ input, state: "skipped" })),
    });
    expect(statesOf(await json("run", "--simulate", "demo_2.input", "--force"))).toEqual(["done"]);
    expect(existsSync(join(dir, "demo_2.difx.0"))).toBe(true);
  });

  it("names every job that is not done, with its reason and its log", async () => {
    const { difx, dataFiles } = await cliWithPass({ jobs: 4 });
    rmSync(dataFiles[2]);
    const { code, stdout } = await difx(
      ...RUN,
      "-j",
      "2",
      "--fault",
      "demo_1=data-file-short,demo_3=no-output",
    );
    expect(code).toBe(1);
    expect(stdout).toMatch(/demo_1: done-with-errors\n +BB has no data.*\n +log: demo_1\.difxlog/);
    expect(stdout).toMatch(/demo_2: failed\n +no data for AA/);
    expect(stdout).toMatch(/demo_3: failed\n.*no visibilities.*\n +log: demo_3\.difxlog/);
    expect(stdout).toContain("4 jobs: 1 done-with-errors, 2 failed, 1 done\n");
  });

  it("prints a plan from the cluster file, and changes nothing", async () => {
    const { difx, dir } = await cliWithPass({ env: { DIFX_MACHINES: "cluster", SLURM_CPUS_PER_TASK: "3" } });
    writeFileSync(join(dir, "cluster"), "version = 1\nboss, 2, 0\nn[1-3], 1, 8\n");
    rmSync(join(dir, "demo_2.im"));
    const before = readdirSync(dir);
    const { code, stdout } = await difx(...RUN, "--dry-run");
    expect(stdout).toContain("head boss; data n1 n2; processors n3:3");
    expect(stdout).toContain("make demo_2.im");
    expect([code, readdirSync(dir)]).toEqual([0, before]);
  });

  it("refuses another version's jobs, and says how to go on", async () => {
    const { difx } = await cliWithPass({ jobs: 1, env: { DIFX_VERSION: "2.5.1" } });
    expect((await difx(...RUN)).stdout).toMatch(/DIFX_VERSION is 2\.5\.1\n.*--override-version/);
    expect((await difx(...RUN, "--override-version")).code).toBe(0);
  });

  it("does not take simulated files for real ones", async () => {
    const { difx, json } = await cliWithPass({ jobs: 1 });
    await difx(...RUN);
    expect((await json("run", ".")).jobs[0]).toMatchObject({
      state: "failed",
      reason: expect.stringMatching(/simulat/),
    });
  });

  it("does not run the simulator's jobs for real, even with --force", async () => {
    const { difx, json, dir } = await cliIn();
    await writeExampleExperiment(dir, { jobs: 1, stations: 2 });
    await difx("run", "demo.v2d", "--simulate", "--config-test");
    rmSync(join(dir, "demo_1.im"));
    expect((await json("run", "demo_1.input", "--force")).jobs[0].reason).toMatch(
      /input was made by the simulator/,
    );
  });

  it.skipIf(!onPath("script"))("draws bars on a terminal", async () => {
    const { dir, env } = await cliWithPass({ jobs: 1, env: { DIFX_SIMULATE_SPEED: "4", TERM: "xterm" } });
    const command = `"${process.execPath}" "${BIN}" ${RUN.join(" ")}`;
    const { stdout } = spawnSync("script", ["-qec", command, "/dev/null"], {
      cwd: dir,
      env,
      encoding: "utf8",
    });
    expect(stdout).toMatch(/demo_1 █+░+ +\d+% .*s left +AA 1\.00 BB 1\.00/);
  });

  it("exits 2 for wrong usage, and 1 for a path that is not there", async () => {
    const { difx, json } = await cliIn();
    const usages = [[], ["run"], ["walk"], ["run", "x", "--threads", "0"], ["run", "x", "--speed", "2"]];
    for (const usage of usages) expect((await difx(...usage)).code).toBe(2);
    expect(await json("run", "x.joblist")).toMatchObject({ code: 1, error: { code: "NO_JOBS" } });
  });
});

describe("a running job", () => {
  it("is stopped cleanly by Ctrl-C, with the rest of the pass, and its output is not taken for finished", async () => {
    const { start, difx, dir } = await cliWithPass(ENDLESS);
    const { child, ended } = start(...RUN, "--json");
    await untilLogged(dir, /STATUS Running/);
    process.kill(-child.pid, "SIGINT");
    const { code, stdout } = await ended;
    expect([code, statesOf(JSON.parse(stdout)), processesIn(dir)]).toEqual([1, ["stopped", "stopped"], []]);
    expect(readFileSync(join(dir, "demo_1.difxlog"), "utf8")).toMatch(/ 0 \S+ +STATUS Terminated/);
    expect((await difx("run", "--simulate", "demo_1.input")).stdout).toMatch(
      /partial output.*\n.*--redo-partial/,
    );
  });

  it("survives its launcher, is followed and not run twice, and is stopped from elsewhere", async () => {
    const { start, json, dir } = await cliWithPass({ ...ENDLESS, jobs: 1 });
    const launcher = start(...RUN);
    await untilLogged(dir, /STATUS Running/);
    process.kill(-launcher.child.pid, "SIGKILL");
    await launcher.ended;
    const [again, watcher] = [start(...RUN, "--json"), start("attach", ".", "--json")];
    await Promise.all([again.printed(/already running/), watcher.printed(/launched/)]);
    expect((await json(...RUN, "--force")).jobs[0].reason).toMatch(/already running/);
    expect((await json("status", "*.input")).jobs[0].status).toBe("Running");

    expect(await json("stop", "demo_1.input")).toMatchObject({ code: 0, jobs: [{ state: "stopped" }] });
    for (const { ended } of [again, watcher])
      expect(statesOf(JSON.parse((await ended).stdout))).toEqual(["stopped"]);
    expect([processesIn(dir), existsSync(join(dir, "demo_1.runs/2.json"))]).toEqual([[], false]);
    expect(await json("stop", ".")).toMatchObject({ code: 0, jobs: [] });
  });

  it("is left to its launcher when a second one is interrupted", async () => {
    const { start, json, dir } = await cliWithPass({ ...ENDLESS, jobs: 1 });
    start(...RUN);
    await untilLogged(dir, /STATUS Running/);
    const second = start(...RUN);
    await second.printed(/already running/);
    second.child.kill("SIGINT");
    expect((await second.ended).stdout).toContain("left running");
    expect((await json("stop", ".")).jobs).toHaveLength(1);
  });

  it("is run once when two commands race through a pass", async () => {
    const { json, dir } = await cliWithPass({ jobs: 4 });
    const results = await Promise.all([json(...RUN), json(...RUN)]);
    expect(results.map(({ code }) => code)).toEqual([0, 0]);
    const records = [1, 2, 3, 4].flatMap((job) =>
      readdirSync(join(dir, `demo_${job}.runs`)).filter((name) => name.endsWith(".json")),
    );
    expect(records).toEqual(Array(4).fill("1.json"));
  });
});

it("difx demo runs its pass whatever the site's settings, and tidies up", async () => {
  const { json } = await cliIn(undefined, { DIFX_VERSION: "1.5", DIFX_MACHINES: "/absent" });
  const result = await json("demo", "--speed", "1000");
  expect([result.code, statesOf(result)]).toEqual([0, Array(4).fill("done")]);
  const largest = ({ baselines }) => Math.max(...baselines.map(({ delayNs }) => Math.abs(delayNs)));
  expect([largest(result.before) > 390, largest(result.after) < 5]).toEqual([true, true]);
  expect(existsSync(result.jobs[0].input)).toBe(false);
});
