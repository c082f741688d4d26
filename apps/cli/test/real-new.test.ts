import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseJobList } from "@difx/job-files";
import { dataPath, hasTestData, onPath, vdifNoise } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { cliIn, statesOf } from "./difx.js";
import { cliWithSchedule } from "./prepare.js";

const FIRST_SECOND = 7 * 3600 + 10;

describe.skipIf(!hasTestData || !onPath("vex2difx", "vsum"))("difx new with the real vex2difx", () => {
  const tables = () => [
    "--eop",
    dataPath("corpus/eop/eht2022--usno_finals.erp"),
    "--leap-seconds",
    dataPath("corpus/leap-seconds/microvlbi--Leap_Second.dat"),
  ];

  it("makes the recorded pass from its schedule and a disk of recordings, with no warning from vex2difx", async () => {
    const { dir, json, env } = await cliIn();
    mkdirSync(join(dir, "disk"));
    for (const scan of [0, 1, 2, 3]) {
      const noise = vdifNoise(FIRST_SECOND + scan * 30, 3);
      for (const station of ["fd", "kp", "la", "pt"].slice(scan === 3 ? 1 : 0)) {
        writeFileSync(join(dir, `disk/tst01_${station}_no000${scan + 1}.vdif`), noise);
      }
    }
    const options = [
      "--vex",
      dataPath("recorded/tst01/pass/tst01.vex"),
      "--data",
      "disk",
      "--spec-res",
      "0.0625",
      "--no-model",
      ...tables(),
    ];
    const made = await json("new", "tst01", ...options);
    expect(made.code, made.stderr).toBe(0);
    expect(made.stderr).toMatch(/FD has no data for scan No0004/);
    const pass = join(dir, "tst01/Production_Pass");
    const { jobs } = parseJobList(readFileSync(join(pass, "tst01.joblist")));
    expect(jobs.map(({ stations }) => stations.join(" "))).toEqual([
      "FD KP LA PT",
      "FD KP LA PT",
      "FD LA PT",
      "KP LA PT",
    ]);
    expect(statesOf(await json("calc", "--simulate", pass))).toEqual(Array(4).fill("made"));

    // Jobs that are made under a passing name must be just what vex2difx writes under their own.
    const again = await json("new", "tst01", ...options, "--drop", "La@No0002", "--force");
    expect(again.jobs.map((job) => job.made)).toEqual([false, true, false, false]);
    const texts = () =>
      ["input", "calc", "flag"].map((extension) => readFileSync(join(pass, `tst01_2.${extension}`), "utf8"));
    const staged = texts();
    execFileSync("vex2difx", ["--strict", "tst01.v2d"], { cwd: pass, env, stdio: "pipe" });
    expect(texts()).toEqual(staged);
  });

  it("does not take the simulator's jobs and output for real ones", async () => {
    const { json, read, dir } = await cliWithSchedule();
    const options = ["new", "demo", "--offline", "--vex", "obs/demo.vex", "--fake", "--no-pass"];
    expect(statesOf(await json(...options, "--simulate", "--run"))).toEqual(["done", "done"]);
    expect((await json(...options, "--no-model")).jobs.map((job) => job.made)).toEqual([true, true]);
    expect(read("demo/demo_1.input")).not.toContain("SIMULATED");
    expect(readdirSync(join(dir, "demo")).filter((name) => /\.(im|difx)$/.test(name))).toEqual([]);
  });

  it.each([
    ["difx--a25gl.vex", 41, []],
    ["difx--bm434aY.vex.obs", 20, []],
    ["difx--dq2205.vex2", 16, []],
    ["difx--gs032a1.vex", 15, ["--excise"]],
    ["difx--n07m3.skd", 78, []],
    ["difx--tr040g.vex2", 5, []],
  ])("makes the jobs of %s with fake data", async (name, count, options) => {
    const { json } = await cliIn();
    const { code, jobs, stderr } = await json(
      "new",
      "x",
      "--vex",
      dataPath("corpus/vex", name),
      "--fake",
      "--no-model",
      ...tables(),
      ...options,
    );
    expect([code, jobs?.length], stderr).toEqual([0, count]);
  });
});
