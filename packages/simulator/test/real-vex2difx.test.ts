import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseInput } from "@difx/job-files";
import { copyRecordedPass, dataPath, hasTestData, onPath, tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { experiment, inputsIn, makeJobs, outlines, readJob } from "./experiment.js";
import { CONTENTS, CUTS, REFUSED, WARNED } from "./variations.js";

const JOB_FILE = /\.(input|calc|flag|im|machines|threads|joblist|nodata)$/;

function clear(dir: string) {
  for (const name of readdirSync(dir)) if (JOB_FILE.test(name)) rmSync(join(dir, name));
}

/** Everything but the tuning that the stand-in does in its own way, and the program's version. */
function facts(dir: string) {
  const ignored = new Set(["subintNs", "dataSegments", "rules", "difxVersion", "dutyCycle"]);
  const round = (key: string, value: unknown) =>
    ignored.has(key) ? undefined : typeof value === "number" ? Number(value.toPrecision(11)) : value;
  const jobs = inputsIn(dir).map((name) => {
    const { flags, ...job } = readJob(dir, name);
    return { name, ...job, flags: flags.toSorted((a, b) => a.antenna - b.antenna) };
  });
  const others = readdirSync(dir).filter((name) => name.endsWith(".nodata"));
  return JSON.parse(
    JSON.stringify([jobs, others.map((name) => readFileSync(join(dir, name), "utf8"))], round),
  );
}

describe.skipIf(!onPath("vex2difx"))("real vex2difx", () => {
  const real = (dir: string, ...args: string[]) =>
    spawnSync("vex2difx", [...args, "demo.v2d"], { cwd: dir }).status;

  it.each(Object.entries({ ...CUTS, ...CONTENTS }))("makes the same jobs: %s", async (_, variation) => {
    const dir = await experiment(variation);
    expect(real(dir)).toBe(0);
    const expected = facts(dir);
    clear(dir);
    await makeJobs(dir, "demo.v2d");
    expect(facts(dir)).toEqual(expected);
  });

  it.each(Object.entries(WARNED))("needs -f too: %s", async (_, variation) => {
    const dir = await experiment({ jobs: 1, ...variation });
    expect([real(dir), real(dir, "-f")]).toEqual([1, 0]);
  });

  it.each(Object.entries(REFUSED))("refuses too: %s", async (_, variation) => {
    expect(real(await experiment({ jobs: 1, ...variation }), "-f")).not.toBe(0);
  });
});

interface Step {
  command?: string;
  exitCode: number;
  append?: string;
  jobs?: string[] | Record<string, { startSeconds: string; executeSeconds: string; stations: string[] }>;
}

describe.skipIf(!hasTestData)("the recorded pass", () => {
  const cases = (...path: string[]) => dataPath("recorded/tst01/cases", ...path);
  const steps = (name: string): Step[] => JSON.parse(readFileSync(cases(name, "case.json"), "utf8")).steps;

  /** Its schedule and file lists, with no jobs, and a way to bring in further files. */
  function recorded() {
    const dir = tempDir();
    copyRecordedPass(dir);
    const expected = facts(dir);
    clear(dir);
    const moved = (path: string) =>
      readFileSync(path, "utf8")
        .replaceAll("/data/corr/tst01", dir)
        .replace(/\/data\/vdif\/tst01\/\w+/g, join(dir, "data"));
    return { dir, expected, moved };
  }

  it("is made again", async () => {
    const { dir, expected } = recorded();
    await makeJobs(dir, "tst01.v2d");
    expect(facts(dir)).toEqual(expected);
  });

  it.each(["absent-list", "bare-list", "empty-list", "file-key", "no-source", "one-stream"])(
    "has the same job 4 for %s",
    async (name) => {
      const { dir, moved } = recorded();
      const from = (file: string) => cases(`no-data-${name}`, file);
      const list = join(dir, "tst01.fd.filelist");
      writeFileSync(join(dir, "tst01.v2d"), moved(from("tst01.v2d")));
      if (name !== "one-stream")
        writeFileSync(list, name === "bare-list" ? moved(from("tst01.fd.filelist")) : "");
      if (name === "absent-list") rmSync(list);
      expect((await makeJobs(dir, "tst01.v2d")).exit).toBe(0);
      expect(readJob(dir, "tst01_4").input).toEqual(parseInput(moved(from("tst01_4.input"))));
      expect(existsSync(join(dir, "tst01.nodata"))).toBe(existsSync(from("tst01.nodata")));
    },
  );

  it("is rebuilt in each of the recorded ways", async () => {
    const { dir, moved } = recorded();
    for (const { command = "", exitCode, jobs } of steps("rebuild-variants").filter((step) => step.jobs)) {
      const file = command.split(" ")[1];
      clear(dir);
      writeFileSync(join(dir, file), moved(cases("rebuild-variants", file)));
      const expected = Object.entries(jobs ?? {}).map(
        ([name, job]) => `${name} ${job.startSeconds}+${job.executeSeconds} ${job.stations.join(" ")}`,
      );
      expect([file, (await makeJobs(dir, file)).exit, outlines(dir, 0)]).toEqual([file, exitCode, expected]);
    }
  });

  it("takes or refuses each recorded addition to its .v2d", async () => {
    const { dir } = recorded();
    const text = readFileSync(join(dir, "tst01.v2d"), "utf8");
    for (const { append, exitCode, jobs } of steps("v2d-syntax").filter((step) => step.append)) {
      clear(dir);
      writeFileSync(join(dir, "t.v2d"), text + append);
      const { exit } = await makeJobs(dir, "t.v2d");
      expect.soft([append, exit, inputsIn(dir)]).toEqual([append, exitCode, jobs]);
    }
  });
});
