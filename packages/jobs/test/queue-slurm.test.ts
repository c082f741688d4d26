import { readFileSync, writeFileSync } from "node:fs";
import { writeExamplePass } from "@difx/simulator";
import { tempDir, until } from "@difx/testing";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { JobQueue, jobLabel, oneMachine, reduceJob, scheduledJob } from "../src/index.js";
import { ScriptedHost } from "./scripted-host.js";

async function setUp() {
  const { inputs } = await writeExamplePass(tempDir(), { jobs: 3, stations: 2 });
  const host = Object.assign(new ScriptedHost(), { released: 0 });
  host.releaseAllocations = async () => void host.released++;
  const slurm = { shareAllocation: true, threads: 4 };
  return { host, inputs, slurm, queue: new JobQueue({ host, machines: oneMachine("m", 2), slurm }) };
}

describe("a queue that uses Slurm", () => {
  it("names no nodes, whatever the job's own files say", async () => {
    const { host, queue, inputs, slurm } = await setUp();
    writeFileSync(inputs[0].replace(/input$/, "machines"), "m\nm\nm\nm\n");
    queue.add(inputs[0], { machines: "keep" });
    expect((await until(() => host.runs.get("demo_1"))).request).toMatchObject({ slurm, layout: undefined });
  });

  it("refuses a job that reads a module", async () => {
    const { queue, inputs } = await setUp();
    writeFileSync(inputs[0], readFileSync(inputs[0], "utf8").replace(/(DATA SOURCE: +)FILE/, "$1MARK6"));
    queue.add(inputs[0]);
    await queue.drained();
    expect(queue.get(inputs[0]).reason).toContain("is read from a module");
  });

  it("keeps its allocation between jobs; closing gives it back, and neither stops nor starts a job", async () => {
    const { host, queue, inputs } = await setUp();
    for (const input of inputs) queue.add(input);
    (await until(() => host.runs.get("demo_1"))).end();
    const second = await until(() => host.runs.get("demo_2"));
    expect(host.released).toBe(0);
    await queue.close();
    second.end();
    await queue.drained();
    expect([host.released, queue.list().map(({ state }) => state)]).toEqual([
      1,
      ["done", "done", "scheduled"],
    ]);
  });

  it("gives its allocation back once it has nothing to run", async () => {
    const { host, queue, inputs } = await setUp();
    queue.add(inputs[0]);
    const run = await until(() => host.runs.get("demo_1"));
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => void vi.useRealTimers());
    run.end();
    await queue.drained();
    vi.runAllTimers();
    expect(host.released).toBe(1);
  });

  it("shows why a job waits, and forgets its progress if it has to wait again", () => {
    const layout = { manager: "n1", datastreams: [], processors: [] };
    const pending = { kind: "pending", reason: "busy", slurmJob: "7", at: 1 };
    const status = {
      kind: "status",
      state: "Running",
      visibilityMjd: 2,
      jobStartMjd: 1,
      jobStopMjd: 3,
      weights: [],
    };
    const waiting = reduceJob({ ...scheduledJob("/a.input"), state: "config-check" }, pending);
    expect([jobLabel(waiting), waiting.reason, waiting.slurmJob]).toEqual(["Slurm Pending", "busy", "7"]);
    const running = [{ kind: "placed", layout, slurmJob: "7" }, { kind: "launch", at: 2 }, status].reduce(
      reduceJob,
      waiting,
    );
    expect(running).toMatchObject({ state: "running", reason: undefined, layout, fraction: 0.5 });
    expect(reduceJob(running, pending)).toMatchObject({
      state: "slurm-pending",
      layout: undefined,
      fraction: 0,
    });
  });
});
