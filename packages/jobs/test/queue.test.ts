import { rmSync } from "node:fs";
import { writeExamplePass } from "@difx/simulator";
import { tempDir, until } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isEndState, JobQueue, jobLabel, oneMachine } from "../src/index.js";
import { ScriptedHost } from "./scripted-host.js";

const cluster = (count) => ({
  origin: "heard",
  head: "head",
  nodes: Array.from({ length: count }, (_, index) => ({ name: `n${index + 1}`, cores: 5 })),
});

async function setUp(options = {}) {
  const { inputs, dataFiles } = await writeExamplePass(tempDir(), { jobs: 3, stations: 2 });
  const host = new ScriptedHost();
  const queue = new JobQueue({ host, machines: oneMachine("m", 2), ...options });
  const labels = () => queue.list().map((job) => jobLabel(job, queue.positions().get(job.input)));
  return {
    host,
    queue,
    inputs,
    dataFiles,
    labels,
    addAll: () => inputs.map((input) => queue.add(input)),
    reach: (...expected) => expect.poll(labels, { timeout: 60_000, interval: 5 }).toEqual(expected),
  };
}

describe("the schedule", () => {
  it("is first in, first out, one job at a time, and takes a job only once", async () => {
    const { host, queue, inputs, addAll, labels, reach } = await setUp();
    const states = [];
    queue.subscribe((job) => job.name === "demo_1" && states.push(job.state));
    addAll();
    queue.add(inputs[0]);
    expect(labels()).toEqual(["Scheduled (1)", "Scheduled (2)", "Scheduled (3)"]);
    await reach("Starting", "Scheduled (1)", "Scheduled (2)");
    host.runs.get("demo_1").end();
    await reach("Done", "Starting", "Scheduled (1)");
    expect(states).toEqual(["scheduled", "checking", "pre-start", "starting", "done"]);
  });

  it("learns its pace from one job, and estimates the next before it starts", async () => {
    const { host, queue, inputs, addAll, reach } = await setUp();
    addAll();
    (await until(() => host.runs.get("demo_1"))).end();
    await reach("Done", "Starting", "Scheduled (1)");
    expect([queue.pace, queue.get(inputs[1]).estimate]).toEqual([{ sum: 2, runs: 1 }, 20]);
  });

  it("is not held up by a job that fails, lacks data or is stopped", async () => {
    const { host, queue, inputs, dataFiles, addAll, labels } = await setUp();
    rmSync(dataFiles[3]);
    addAll();
    (await until(() => host.runs.get("demo_1"))).end("failed");
    await until(() => host.runs.get("demo_3"));
    await queue.stop(inputs[2]);
    await queue.drained();
    expect(labels()).toEqual(["Failed", "Missing Data (BB)", "Terminated"]);
  });

  it("unschedules only what waits, and can take a job again", async () => {
    const { queue, inputs, addAll, reach } = await setUp();
    addAll();
    await reach("Starting", "Scheduled (1)", "Scheduled (2)");
    expect([inputs[0], inputs[1], "/unknown"].map((input) => queue.unschedule(input))).toEqual([
      false,
      true,
      false,
    ]);
    await reach("Starting", "Unscheduled", "Scheduled (1)");
    queue.add(inputs[1]);
    await reach("Starting", "Scheduled (2)", "Scheduled (1)");
    expect([queue.remove(inputs[0]), queue.remove(inputs[2])]).toEqual([false, true]);
    await queue.stopAll();
    await reach("Terminated", "Unscheduled");
  });
});

describe("several jobs at once", () => {
  it("get different nodes, and one that must wait keeps its place until a job ends", async () => {
    const { host, addAll, reach } = await setUp({ machines: cluster(6), maxJobs: 3, rules: { nodes: 1 } });
    addAll();
    await reach("Starting", "Starting", "Resource Wait");
    host.runs.get("demo_2").end("failed");
    await reach("Starting", "Failed", "Starting");
    const processors = ["demo_1", "demo_2", "demo_3"].map(
      (name) => host.runs.get(name).request.layout.processors[0].node,
    );
    expect(processors).toEqual(["n3", "n6", "n6"]);
  });

  it("go on when more machines appear", async () => {
    const { queue, addAll, reach } = await setUp({ machines: cluster(3), maxJobs: 2 });
    addAll();
    await reach("Starting", "Resource Wait", "Scheduled (1)");
    queue.setMachines(cluster(6));
    await reach("Starting", "Starting", "Scheduled (1)");
  });

  it("give up on machines after the limit", async () => {
    const { addAll, reach } = await setUp({ machines: cluster(3), maxJobs: 2, resourceSeconds: 0.05 });
    addAll();
    await reach("Starting", "Auto Timeout (HW)", "Auto Timeout (HW)");
  });

  it.each([
    [1, "Data Source Fail"],
    [2, "Processor Fail"],
  ])("fail at once on %i nodes, which can never do", async (nodes, label) => {
    const { addAll, reach } = await setUp({ machines: cluster(nodes) });
    addAll();
    await reach(label, label, label);
  });

  it("leave out a node that does not respond", async () => {
    const { host, addAll, reach } = await setUp({ machines: cluster(4), probeNodes: true });
    addAll();
    await reach("Starting", "Scheduled (1)", "Scheduled (2)");
    expect([host.probed, host.runs.get("demo_1").request.layout.processors]).toEqual([
      ["n3", "n4"],
      [{ node: "n4", threads: 4 }],
    ]);
  });
});

it("ends every job, and never runs too many, whatever is asked in whatever order", async () => {
  const { inputs } = await writeExamplePass(tempDir(), { jobs: 4, stations: 2 });
  const step = fc.tuple(fc.constantFrom("add", "add", "stop", "unschedule", "end", "wait"), fc.nat(3));
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { minLength: 10, maxLength: 40 }),
      fc.constantFrom(3, 6),
      async (steps, nodes) => {
        const host = new ScriptedHost();
        const queue = new JobQueue({ host, machines: cluster(nodes), maxJobs: 2, rules: { nodes: 1 } });
        let most = 0;
        queue.subscribe(() => {
          most = Math.max(most, queue.list().filter((job) => job.layout && !isEndState(job.state)).length);
        });
        const stops = [];
        for (const [action, index] of steps) {
          if (action === "end") host.runs.get(`demo_${index + 1}`)?.end();
          else if (action === "wait") await new Promise((resolve) => setTimeout(resolve, index * 5));
          else stops.push(queue[action](inputs[index]));
        }
        await Promise.all([...stops, queue.stopAll(), queue.drained()]);
        expect(queue.list().filter((job) => !isEndState(job.state))).toEqual([]);
        expect(most).toBeLessThanOrEqual(nodes / 3);
      },
    ),
    { numRuns: 40 },
  );
});
