import { spawn } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { LocalHost } from "@difx/host";
import { simulatorEnvironment, writeExampleExperiment } from "@difx/simulator";
import { onPath, tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { BIN, cliIn, cliWithPass } from "./difx.js";

async function cliWithJobs() {
  const cli = await cliIn(tempDir(), { DIFX_SIMULATE_SPEED: "Infinity" });
  const experiment = await writeExampleExperiment(cli.dir, { jobs: 2, stations: 3 });
  const host = new LocalHost({ env: simulatorEnvironment() });
  const inputs = await host.makeJobs(experiment.v2d);
  await host.close();
  return { ...cli, ...experiment, inputs };
}

describe("difx rebuild", () => {
  it("prints the plan and then the job made, which locate shows", async () => {
    const { difx, json, dir, inputs } = await cliWithJobs();
    const before = fs.readdirSync(dir);
    const dry = await difx("rebuild", "demo_2.input", "--skip", "bb", "--dry-run");
    expect(dry.stdout).toMatch(/^demo_2: rebuild without BB\n {4}keep AA CC; 1 scan/);
    expect(fs.readdirSync(dir)).toEqual(before);
    expect(await json("--simulate", "rebuild", "demo_2.input", "--skip", "bb")).toMatchObject({
      code: 0,
      plan: { skip: ["BB"] },
      jobs: [{ name: "demo_2", input: inputs[1], stations: ["AA", "CC"] }],
    });
    expect((await difx("locate")).stdout).toMatch(
      /^ {4}demo_2 +no log +rebuilt without BB\n2 jobs, 2 incomplete/m,
    );
    expect(await json("rebuild", "demo_2.input", "--skip", "AA")).toMatchObject({
      code: 1,
      error: { code: "TOO_FEW_STATIONS" },
    });
  });
});

describe("difx run --skip-missing", () => {
  it("runs a job without the station that has no data, and says so again when it is skipped", async () => {
    const { json, dataFiles } = await cliWithJobs();
    fs.rmSync(dataFiles[1]);
    const run = (...flags) => json("--simulate", "run", "demo_1.input", ...flags);
    expect(await run("--skip-missing")).toMatchObject({
      code: 1,
      jobs: [
        { state: "done-with-errors", reason: "rebuilt without BB (no data)", stationsWithoutData: ["BB"] },
      ],
    });
    expect((await run()).jobs).toMatchObject([
      {
        state: "skipped",
        reason: "already done, with errors: rebuilt without BB (no data)",
        stationsWithoutData: ["BB"],
      },
    ]);
  });
});

describe("difx locate", () => {
  it("lists the incomplete jobs, fails if there are none at all, and can keep watch", async () => {
    const { difx, json, start, dir, inputs } = await cliWithPass();
    fs.writeFileSync(join(dir, "demo_1.difxlog"), "Sun Dec 20 04:33:42 2026   0 head  STATUS Done  \n");
    expect((await json("locate", "--incomplete", "--no-pass", "--experiment", "e")).jobs).toMatchObject([
      { name: "demo_2", experiment: "e", pass: null, status: null },
    ]);
    expect((await difx("locate", "none*")).code).toBe(1);
    const watching = start("locate", "--watch", "0.05");
    await watching.printed(/2 jobs/);
    fs.rmSync(inputs[1]);
    await watching.printed(/^- demo_2\.input$/m);
  });
});

describe("difx delete", () => {
  it("needs --yes where it cannot ask, and refuses a job that is running", async () => {
    const { difx, start, dir, inputs } = await cliWithPass({ env: { DIFX_SIMULATE_SPEED: "0.01" } });
    expect(await difx("delete", "demo_1.input")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("add --yes"),
    });
    await start("--simulate", "run", "demo_2.input").printed(/launched/);
    expect((await difx("delete", dir, "--yes")).stderr).toContain("demo_2 is running");
    expect(inputs.map((input) => fs.existsSync(input))).toEqual([true, true]);
    expect((await difx("delete", "demo_1.input", "--yes")).code).toBe(0);
    expect(fs.readdirSync(dir).filter((name) => name.startsWith("demo_1"))).toEqual([]);
  });

  it.skipIf(process.platform !== "linux" || !onPath("script"))(
    "asks on a terminal, and takes Enter for no",
    async () => {
      const { dir, env, inputs } = await cliWithPass();
      const answer = (text) => {
        const command = '"$NODE" "$DIFX" delete demo_1.input';
        const options = { cwd: dir, env: { ...env, NODE: process.execPath, DIFX: BIN } };
        const child = spawn("script", ["-qec", command, "/dev/null"], options);
        child.stdout.on("data", (data) => String(data).includes("[y/N]") && child.stdin.write(text));
        return new Promise((resolve) =>
          child.on("close", (code) => resolve([code, fs.existsSync(inputs[0])])),
        );
      };
      expect(await answer("\n")).toEqual([1, true]);
      expect(await answer("y\n")).toEqual([0, false]);
    },
  );
});
