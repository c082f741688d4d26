import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { writeExamplePass } from "@difx/simulator";
import { processesIn, tempDir, until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { jobFile, LocalHost, layoutRanks, readRuns } from "../src/index.js";
import { ENDLESS, eventsOf, setUp, untilRunning } from "./helpers.js";
import { mockSlurm } from "./mock-slurm.js";

async function withSlurm({ env = {}, ...options } = {}) {
  const slurm = mockSlurm();
  const site = await setUp({ ...options, env: (base) => ({ ...slurm.env(base), ...env }) });
  const start = (more = {}, request = {}) =>
    site.host.start({ input: site.input, slurm: { pollSeconds: 0.25, ...more }, ...request });
  const record = async (input = site.input) => (await readRuns(site.host, input).next()).value;
  return { ...site, slurm, start, record };
}

async function untilPending(run, words) {
  for await (const event of run.events())
    if (event.kind === "pending" && event.reason.includes(words)) return event;
  throw new Error(`the run ended first: ${JSON.stringify(await run.wait())}`);
}

describe("a run through Slurm", () => {
  it("says why it waits, and records the nodes that it got", async () => {
    const dir = join(tempDir(), "it's 100%j $(odd)");
    const env = { MOCK_NODES: "n[08-09],gpu1", MOCK_TASKS: "2(x2),1" };
    const { slurm, start, record, input } = await withSlurm({ dir, env });
    slurm.set("pending", "Resources");
    const run = await start({ processors: 2, threads: 3, timeLimit: "5", options: ["--mem=1G"] });
    expect((await untilPending(run, "Resources")).reason).toBe(
      "Slurm job 1 is pending (Resources): the nodes are busy",
    );
    await expect(start()).rejects.toMatchObject({ code: "ALREADY_RUNNING" });
    slurm.unset("pending");

    expect(await run.wait()).toEqual({ state: "done" });
    expect(layoutRanks(run.layout)).toEqual(["n08", "n08", "n09", "n09", "gpu1"]);
    expect(await record()).toMatchObject({ layout: run.layout, slurm: { job: "1" } });
    expect(readFileSync(jobFile(input, ".threads"), "utf8")).toMatch(/2\n3\n3\n$/);
    expect(slurm.read("1/arguments")).toContain("--time=5\n--mem=1G");
    expect(slurm.read("1/script")).toContain("#SBATCH --ntasks=5\n#SBATCH --cpus-per-task=3");
    await slurm.idle();
    expect([slurm.stateOf(1), readdirSync(jobFile(input, ".runs"))]).toEqual([
      "COMPLETED",
      ["1.events.jsonl", "1.json", "1.replaced.threads", "1.slurm.out", "1.slurm.sh"],
    ]);
  });

  it("leaves earlier output alone if it is stopped while pending, even with the controller away", async () => {
    const { slurm, start, input } = await withSlurm();
    const earlier = join(jobFile(input, ".difx"), "DIFX_58948_025210.s0000.b0000");
    mkdirSync(dirname(earlier));
    writeFileSync(earlier, "kept");
    slurm.set("pending", "Priority");
    const run = await start({}, { existingOutput: "delete" });
    await untilPending(run, "Priority");
    slurm.set("down");
    expect((await run.stop()).state).toBe("stopped");
    slurm.unset("pending");
    await slurm.idle();
    expect(readFileSync(earlier, "utf8")).toBe("kept");
  });

  it("is cancelled when it is stopped, and no rank is left", async () => {
    const { slurm, start, dir } = await withSlurm(ENDLESS);
    const run = await start();
    await untilRunning(run);
    expect([await run.stop(), processesIn(dir)]).toEqual([
      { state: "stopped", reason: "stopped on request" },
      [],
    ]);
    await slurm.idle();
    expect(slurm.stateOf(1)).toBe("CANCELLED");
  });

  it("is stopped if another cancels it", async () => {
    const { slurm, start } = await withSlurm(ENDLESS);
    const run = await start();
    await untilRunning(run);
    slurm.end(1, "CANCELLED");
    expect(await run.wait()).toEqual({ state: "stopped", reason: "Slurm job 1 was cancelled from outside" });
  });

  it("fails, and leaves nothing in the queue, if Slurm refuses it or can never start it", async () => {
    const { slurm, start } = await withSlurm();
    expect((await (await start({ partition: "nosuch" })).wait()).reason).toBe(
      "sbatch failed: invalid partition specified: nosuch",
    );
    slurm.set("pending", "PartitionConfig");
    expect(await (await start()).wait()).toMatchObject({
      cause: "slurm",
      reason: expect.stringMatching(/can never start.*more than the partition has \(PartitionConfig\)/),
    });
    expect(slurm.stateOf(1)).toBe("CANCELLED");
  });

  it("waits out an outage at submission and another while pending, and runs once after a lost reply", async () => {
    const { slurm, start } = await withSlurm();
    for (const name of ["down", "time-out", "pending"]) slurm.set(name, "Priority");
    const run = await start();
    await untilPending(run, "Unable to contact");
    slurm.unset("down");
    await untilPending(run, "Slurm job 2 is pending");
    slurm.set("down");
    await untilPending(run, "does not answer");
    slurm.unset("pending");
    const events = await eventsOf(run);
    expect([events.at(-1).outcome, events.filter(({ kind }) => kind === "launch").length]).toEqual([
      { state: "done" },
      1,
    ]);
    await slurm.idle();
  });

  it("stays locked while its ranks outlive the supervisor, and can still be stopped", async () => {
    const { slurm, start, record, env, input, dir } = await withSlurm(ENDLESS);
    await untilRunning(await start());
    const { supervisor } = await record();
    process.kill(supervisor.pid, "SIGKILL");
    await until(() => !existsSync(`/proc/${supervisor.pid}`));
    const run = await new LocalHost({ env }).attach(input);
    expect([run.layout.manager, (await run.stop()).state, processesIn(dir)]).toEqual([
      hostname(),
      "stopped",
      [],
    ]);
    await slurm.idle();
  });
});

describe("a site's script", () => {
  const text = `#!/bin/sh\n#SBATCH --ntasks=6\n\nname=own\necho "{name} {tasks} \${name}"\n{run}\n`;

  it("may set the size, however it was saved", async () => {
    const { start, input, dir } = await withSlurm();
    const template = join(dir, "site.sh");
    writeFileSync(template, `\ufeff${text.replaceAll("\n", "\r\n")}`);
    const run = await start({ template });
    expect([(await run.wait()).state, run.layout.processors.length]).toEqual(["done", 3]);
    expect(readFileSync(jobFile(input, ".runs/1.slurm.out"), "utf8")).toBe("demo_1 4 own\n");
  });

  it("is quoted if it fails, and refused if it cannot work", async () => {
    const { start, dir } = await withSlurm();
    const template = join(dir, "site.sh");
    writeFileSync(template, "#!/bin/sh\necho no such module >&2; exit 3\n{run}\n");
    expect((await (await start({ template })).wait()).reason).toMatch(
      /^Slurm job 1 failed;.*: no such module$/,
    );
    for (const [bad, words] of [
      ["{run}\n", "site.sh:1: a batch script must begin"],
      ["#!/bin/sh\n# {run}\n", "site.sh: no line has {run}"],
      ["#!/bin/sh\n{run}\n{run}\n", "site.sh:3: {run} may stand only once"],
    ]) {
      writeFileSync(template, bad);
      await expect(start({ template })).rejects.toThrow(words);
    }
  });
});

describe("a shared allocation", () => {
  const shared = { shareAllocation: true };

  it("takes job after job, grows for one that does not fit, and is given back", async () => {
    const { slurm, start, host, inputs } = await withSlurm();
    const [larger] = (await writeExamplePass(tempDir(), { jobs: 1, stations: 3, seconds: 4 })).inputs;
    const jobs = [];
    for (const input of [inputs[0], larger, inputs[1]]) {
      const events = await eventsOf(await start(shared, { input, existingOutput: "delete" }));
      jobs.push(`${events.at(-1).outcome.state} in ${events.find(({ kind }) => kind === "placed").slurmJob}`);
    }
    expect(jobs).toEqual(["done in 1", "done in 2", "done in 2"]);
    expect(slurm.stateOf(2)).toBe("RUNNING");
    await host.releaseAllocations();
    await slurm.idle();
  });

  it("is inherited from a launcher that has died", async () => {
    const { slurm, start, record, env, input, inputs } = await withSlurm();
    await (await start(shared)).wait();
    const launcher = { pid: process.pid, started: "never" };
    writeFileSync(jobFile(input, ".runs/1.json"), JSON.stringify({ ...(await record()), launcher }));
    const heir = new LocalHost({ env });
    expect(await heir.attach(input)).toBeUndefined();
    await (await heir.start({ input: inputs[1], slurm: { ...shared, pollSeconds: 0.25 } })).wait();
    await heir.close();
    await slurm.idle();
    expect([slurm.jobs(), (await record(inputs[1])).outcome]).toEqual([["1"], { state: "done" }]);
  });

  it("is replaced when it has gone idle, or is near its time limit", async () => {
    const { slurm, start, record } = await withSlurm();
    const again = { existingOutput: "delete" };
    await (await start({ ...shared, idleSeconds: 0.1 })).wait();
    await slurm.idle();
    await (await start(shared, again)).wait();
    slurm.set("2/left", "0:00");
    await (await start(shared, again)).wait();
    expect(await record()).toMatchObject({ outcome: { state: "done" }, slurm: { job: "3" } });
  });

  it("runs a job again if the time that others used runs out under it", async () => {
    const { slurm, start, input } = await withSlurm(ENDLESS);
    const first = await start(shared);
    await untilRunning(first);
    await first.stop();
    const run = await start(shared, { existingOutput: "delete" });
    await untilRunning(run);
    slurm.end(1, "TIMEOUT");
    let job = "";
    for await (const event of run.events()) {
      job = event.slurmJob ?? job;
      if (job === "2" && event.state === "Running") break;
    }
    expect(existsSync(jobFile(input, ".difx.0"))).toBe(true);
    slurm.end(2, "TIMEOUT");
    expect((await run.wait()).reason).toBe("Slurm job 2 reached its time limit (TIMEOUT)");
  });
});
