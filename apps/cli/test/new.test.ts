import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { readV2d } from "@difx/v2d";
import { describe, expect, it } from "vitest";
import { statesOf } from "./difx.js";
import { cliWithSchedule, DAY, eopTable } from "./prepare.js";

const words = (text) => text.split(/\s+/);
const NEW = words("new demo --simulate --offline --vex obs/demo.vex");

describe("difx new", () => {
  it("prints the plan and the jobs, adds a pass, and replaces none unasked", async () => {
    const { difx, json, dir, read } = await cliWithSchedule();
    const first = await difx(...NEW, "--data", "obs/data");
    expect(first.code, first.stderr).toBe(0);
    expect(first.stdout).toMatch(
      /Scans +2 of 2.*AA: 2 scans, 2 files.*from the schedule.*2 jobs made \(demo_1, demo_2\)/is,
    );
    expect(read("demo/Production_Pass/demo.aa.filelist")).toMatch(/demo_aa_no0001\.vdif +60700\./);
    expect(existsSync(join(dir, "demo/Production_Pass/demo_2.im"))).toBe(true);

    const clash = await difx(...NEW, "--fake");
    expect([clash.code, clash.stderr]).toEqual([1, expect.stringContaining("--force replaces this one")]);
    const clock = await json(
      ...words(
        "new demo --simulate --offline --type clock --template demo/Production_Pass --scans No0002 --run",
      ),
    );
    expect(clock).toMatchObject({
      code: 0,
      jobs: [{ input: join(dir, "demo/Clock_Pass/demo_1.input"), state: "done" }],
    });
  });

  it("runs with the settings of a job", async () => {
    const { json } = await cliWithSchedule({ jobs: 1, env: { DIFX_SETTING_JOB_MACHINES: "keep" } });
    expect((await json(...NEW, "--fake", "--run")).jobs).toMatchObject([
      { state: "failed", reason: expect.stringContaining(".machines") },
    ]);
  });

  it("turns its options into the .v2d, and with --dry-run writes nothing", async () => {
    const { json, dir, write } = await cliWithSchedule({ jobs: 4, stations: 5 });
    write("eop", eopTable());
    write("defaults", "$ANT filelist obs/$EXP.$ANT.filelist\n");
    const { code, plan, questions, stderr } = await json(
      ...NEW,
      ...words(`--dry-run --dir out --no-pass --eop eop --tai-utc 37 --defaults defaults --module bb=usn-0001
        --network CC=5000,mtu=9000 --fake DD --skip EE --from ${DAY}.5001 --skip-scans No0004 --drop AA@No0002..No0003
        --restore AA@No0003 --tint 0.5 --no-polar --phase-cal AA=5 --phase-cal 0 --delta-clock DD=-1.5
        --position DD=1,2,3 --set nChan=64 --set *:polSwap=true --job-series main --start-series 10 --combine-scans`),
    );
    expect(code, stderr).toBe(0);
    const view = readV2d(plan.v2dText);
    expect([plan.paths.v2d, plan.scans, plan.stations.map(({ scans }) => scans)]).toEqual([
      join(dir, "out/demo.v2d"),
      ["No0002", "No0003"],
      [1, 2, 2, 2],
    ]);
    expect(view.globals.values).toMatchObject({ jobSeries: "main", startSeries: 10, singleScan: false });
    expect(view.setups[0].values).toMatchObject({ tInt: 0.5, doPolar: false, nChan: 64 });
    expect(view.antennas.map(({ values }) => values)).toMatchObject([
      { filelist: [join(dir, "obs/demo.aa.filelist")], phaseCalInt: 5, polSwap: true },
      { vsn: "USN-0001", phaseCalInt: 0 },
      { networkPort: "5000", UDP_MTU: 9000 },
      { source: "fake", deltaClock: -1.5, Z: 3 },
    ]);
    expect([view.eops.length, questions[0].code]).toEqual([5, "NO_MODULE_DIRECTORY"]);
    expect(readdirSync(dir)).toEqual(["defaults", "eop", "obs"]);
  });

  it("writes a .v2d that was printed and then edited, as it is", async () => {
    const { difx, json, read, write } = await cliWithSchedule({ jobs: 1 });
    const text = `${(await difx(...NEW, "--fake", "--print-v2d")).stdout}minLength=1 # mine\n`;
    write("mine.txt", text);
    expect(await json(...NEW, "--v2d", "mine.txt", "--no-model")).toMatchObject({
      code: 0,
      jobs: [{ name: "demo_1", made: true }],
    });
    expect(read("demo/Production_Pass/demo.v2d")).toBe(text);
  });

  it.each([
    ["", 1, /no data source is given for AA, BB/i],
    ["--fake --stations AA,ZZ", 1, /has the station "ZZ"; it has AA, BB/],
    ["--data AA=nowhere/*", 1, /no file is there for AA/],
    ["--fake AA,BB --module AA=USN-0001", 1, /two data sources/],
    ["--fake --module AA=USN-0001", 1, /--no-sanity-check/],
    ["--fake --eop absent --tai-utc 37", 1, /absent: no such file/],
    ["--fake --from yesterday", 2, /must be a time/],
  ])("writes nothing with the options '%s'", async (options, code, message) => {
    const { difx, dir } = await cliWithSchedule();
    expect(await difx(...NEW, ...words(options).filter(Boolean))).toMatchObject({
      code,
      stderr: expect.stringMatching(message),
    });
    expect(readdirSync(dir)).toEqual(["obs"]);
  });

  it("shows the delay-model program's own output, and leaves the jobs for difx calc", async () => {
    const { difx, json, write } = await cliWithSchedule();
    write("down.sh", "seq 12; echo 'cannot reach the calc server'; exit 3");
    const failed = await difx(...NEW, "--fake", "--run", "--calc-program", "sh ../../down.sh");
    expect([failed.code, failed.stderr]).toEqual([
      1,
      expect.stringMatching(/\| 1\n.*demo_1: sh failed.*cannot reach the calc server/s),
    ]);
    const calc = (...args) => json("calc", "--simulate", ...args).then(statesOf);
    expect(await calc("demo/Production_Pass/demo_1.calc")).toEqual(["made"]);
    expect(await calc("demo/Production_Pass/demo.v2d", "--missing")).toEqual(["kept", "made"]);
    write("demo/Production_Pass/demo_1.im", "a real model");
    expect(await json("calc", "--simulate", "demo/Production_Pass")).toMatchObject({
      code: 1,
      error: { code: "REAL_MODEL" },
    });
  });
});
