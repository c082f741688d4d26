import { execFile } from "node:child_process";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { copyRecordedPass, hasTestData, onPath, processesIn, tempDir, until, vdifNoise } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { cliIn, cliWithPass, statesOf } from "./difx.js";

/** The folder of the private cluster that `.ci/slurm start` makes. */
const cluster = process.env.DIFX_TEST_SLURM;
const variables = { SLURM_CONF: `${cluster}/slurm.conf`, DIFX_SETTING_SLURM_POLL_SECONDS: "0.3" };
const CI_SLURM = fileURLToPath(new URL("../../../.ci/slurm", import.meta.url));

async function command(program, ...args) {
  return (await promisify(execFile)(program, args, { env: { ...process.env, ...variables } })).stdout.trim();
}

const endOf = (job) =>
  until(async () => {
    const state = await command("squeue", "-h", "-t", "all", "-j", job, "-o", "%T");
    return !["RUNNING", "COMPLETING"].includes(state) && state;
  });

const isRunning = (dir, name) => {
  const log = join(dir, `${name}.difxlog`);
  return existsSync(log) && readFileSync(log, "utf8").includes("STATUS Running");
};

describe.skipIf(!cluster)("on real Slurm", () => {
  it("runs a joblist in one allocation, through a killed launcher and a stopped controller", async () => {
    const { start, dir } = await cliWithPass({ jobs: 3, env: variables });
    const flags = ["run", "demo.joblist", "--simulate", "--share-allocation"];
    const first = start(...flags, "--speed", "4");
    await first.printed(/demo_1: launched/);
    first.child.kill("SIGKILL");
    onTestFinished(() => command(CI_SLURM, "start-controller"));
    await command(CI_SLURM, "stop-controller");
    const second = start(...flags, "--json");
    await until(() => existsSync(join(dir, "demo_2.difx")));
    // An allocation that ends during the outage is not reported until Slurm's own retry, so the launcher is held.
    second.child.kill("SIGSTOP");
    await command(CI_SLURM, "start-controller").finally(() => second.child.kill("SIGCONT"));

    const { jobs } = JSON.parse((await second.ended).stdout);
    expect(statesOf({ jobs })).toEqual(["done", "done", "done"]);
    expect(new Set(jobs.map(({ slurmJob }) => slurmJob)).size).toBe(1);
    expect(await endOf(jobs[0].slurmJob)).toBe("COMPLETED");
  });

  it("says that a job which is too big can never start", async () => {
    const { json } = await cliWithPass({ env: variables });
    const { jobs } = await json("run", "demo_1.input", "--simulate", "--slurm", "--nodes", "64");
    expect([jobs[0].reason, await endOf(jobs[0].slurmJob)]).toEqual([
      expect.stringMatching(/can never start.*PartitionConfig/),
      "CANCELLED",
    ]);
  });

  it.skipIf(!hasTestData || !onPath("mpifxcorr", "mpirun", "difx2fits"))(
    "completes a real DiFX job under srun, with its FITS file, and cancels another under mpirun",
    { timeout: 600_000 },
    async () => {
      const { start, json, dir } = await cliIn(tempDir(), variables);
      for (const file of copyRecordedPass(dir).filter((path) => /000[12]\.vdif$/.test(path)))
        writeFileSync(file, vdifNoise(file.endsWith("1.vdif") ? 25_209 : 25_239, 12));
      const { jobs } = await json("run", "tst01_1.input", "--launcher", "srun", "--fits");
      expect([jobs[0].state, jobs[0].reason, await endOf(jobs[0].slurmJob)]).toEqual([
        "done",
        undefined,
        "COMPLETED",
      ]);
      expect(statSync(join(dir, "tst01_1.FITS")).size).toBeGreaterThan(50_000);
      const { layout } = JSON.parse(readFileSync(join(dir, "tst01_1.runs/1.json"), "utf8"));
      expect(layout.manager).toBe(hostname().split(".")[0]);

      const { ended } = start("run", "tst01_2.input", "--slurm", "--json");
      await until(() => isRunning(dir, "tst01_2"));
      expect(statesOf(await json("stop", "tst01_2.input"))).toEqual(["stopped"]);
      const [stopped] = JSON.parse((await ended).stdout).jobs;
      expect([await endOf(stopped.slurmJob), processesIn(dir)]).toEqual(["CANCELLED", []]);
    },
  );
});
