import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import {
  copyRecordedPass,
  corpusFiles,
  dataPath,
  hasTestData,
  onPath,
  processesIn,
  until,
  vdifNoise,
} from "@difx/testing";
import { describe, expect, it } from "vitest";
import { cliIn, statesOf } from "./difx.js";
import { schedulerOf } from "./scheduler.js";

describe.skipIf(!hasTestData)("on the simulator", () => {
  it.each(corpusFiles("input"))("%s runs to its end", async (file) => {
    const { dir, json } = await cliIn();
    const [source, name] = basename(file, ".input").split("--");
    // Two of these jobs come without a .calc; that of a twin serves.
    const calc = [source, "vierds-nz001"]
      .map((each) => dataPath(`corpus/calc/${each}--${name}.calc`))
      .find(existsSync);
    const input = readFileSync(dataPath("corpus", file), "latin1");
    writeFileSync(join(dir, `${name}.input`), input, "latin1");
    const home = /^(?:CALC|DELAY) FILENAME: +(.*)\//m.exec(input)?.[1] ?? ".";
    writeFileSync(
      join(dir, `${name}.calc`),
      readFileSync(calc, "latin1").replace(/(FILENAME: +)\S*\//g, `$1${home}/`),
      "latin1",
    );
    const { jobs } = await json(
      "run",
      ".",
      "--simulate",
      "--speed",
      "Infinity",
      "--relocate",
      "--assume-data",
    );
    expect([jobs[0].state, jobs[0].reason]).toEqual(["done", undefined]);
  });
});

describe.skipIf(!hasTestData || !onPath("mpifxcorr", "mpirun"))("with real DiFX", () => {
  /** The recorded pass, with noise in place of its voltages. */
  async function recordedPass() {
    const cli = await cliIn(undefined, { DIFX_SETTING_TABLES_OFFLINE: "on" });
    const dataFiles = copyRecordedPass(cli.dir);
    for (const file of dataFiles) {
      const scan = Number(/(\d+)\.vdif$/.exec(file)[1]);
      writeFileSync(file, vdifNoise(25_209 + 30 * (scan - 1), 12));
    }
    return { ...cli, dataFiles };
  }

  it("correlates the recorded pass, and names a station whose data end early", {
    timeout: 600_000,
  }, async () => {
    const { json, dir, dataFiles } = await recordedPass();
    const short = dataFiles.find((file) => file.endsWith("la_no0002.vdif"));
    writeFileSync(short, vdifNoise(25_239, 6));
    const result = await json("run", "tst01.joblist");
    expect(statesOf(result)).toEqual(["done", "done-with-errors", "done", "done"]);
    expect(result.jobs[1].stationsWithoutData).toEqual(["LA"]);
    const output = "tst01_1.difx/DIFX_58948_025210.s0000.b0000";
    expect(statSync(join(dir, output)).size).toBe(statSync(dataPath("recorded/tst01/pass", output)).size);
    expect(statesOf(await json("run", "."))).toEqual(Array(4).fill("skipped"));
  });

  it.each([false, true])(
    "stops a run (a rank frozen: %s), and carries on from there",
    { timeout: 600_000 },
    async (frozen) => {
      const { start, json, dir } = await recordedPass();
      const { ended } = start("run", "tst01_1.input", "--json");
      const log = join(dir, "tst01_1.difxlog");
      await until(() => existsSync(log) && readFileSync(log, "utf8").includes("STATUS Running"));
      if (frozen) process.kill(processesIn(dir).find(({ rank }) => rank === 2).pid, "SIGSTOP");
      expect(statesOf(await json("stop", "tst01_1.input"))).toEqual(["stopped"]);
      expect([statesOf(JSON.parse((await ended).stdout)), processesIn(dir)]).toEqual([["stopped"], []]);
      const { resumeAt } = (await json("run", "tst01_1.input")).jobs[0];
      expect(statesOf(await json("run", "tst01_1.input", "--restart", String(resumeAt)))).toEqual(["done"]);
      expect(readdirSync(join(dir, "tst01_1.difx"))).toHaveLength(2);
    },
  );

  it("takes up a run after its scheduler is killed, and searches each job for fringes", {
    timeout: 600_000,
  }, async () => {
    const cli = await recordedPass();
    const scheduler = schedulerOf(cli);
    const first = await scheduler.start();
    await first.client.post("/jobs", {
      paths: [join(cli.dir, "tst01_[12].input")],
      options: { force: true },
    });
    await until(async () => (await first.jobs())[0].state === "running");
    first.child.kill("SIGKILL");
    await first.ended;
    const { jobs } = await scheduler.start();
    await until(async () => (await jobs()).every(({ notes }) => notes?.fringes));
    const ended = { state: "done", attempts: 1, notes: { fringes: { baselines: 6 } } };
    expect(await jobs()).toMatchObject([ended, ended]);
    expect(readdirSync(cli.dir).filter((name) => name.includes(".difx."))).toEqual([]);
  });

  it("ends the hang that follows a FATAL alert", async () => {
    const { json, dir } = await recordedPass();
    rmSync(join(dir, "tst01_1.im"));
    writeFileSync(join(dir, "tst01_1.im"), readFileSync(join(dir, "tst01_4.im")));
    const { jobs } = await json("run", "tst01_1.input", "--ignore-config-check");
    expect([jobs[0].state, jobs[0].cause, processesIn(dir)]).toEqual(["failed", "fatal", []]);
  });
});
