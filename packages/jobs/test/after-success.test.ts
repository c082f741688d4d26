import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeExamplePass } from "@difx/simulator";
import { processesIn, tempDir, until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { JobQueue, oneMachine } from "../src/index.js";
import { findRunAfter } from "../src/queue/earlier-run.js";
import { ScriptedHost } from "./scripted-host.js";

async function setUp() {
  const dir = join(tempDir(), "a {name} $HOME");
  const { inputs } = await writeExamplePass(dir, { jobs: 3, stations: 2 });
  const host = new ScriptedHost({ PATH: process.env.PATH });
  const queue = new JobQueue({ host, machines: oneMachine("m", 2) });
  const end = async (name, state) => (await until(() => host.runs.get(name))).end(state);
  return { dir, inputs, host, queue, end };
}

describe("a step after success", () => {
  it("gets the job's names as whole arguments, and is not run after a failure", async () => {
    const { dir, inputs, queue, end } = await setUp();
    const afterSuccess = ["printf", "<%s>\\n", "{input}", "{base}.FITS", "{name}", "{dir}", "{other}"];
    for (const input of inputs.slice(0, 2)) queue.add(input, { afterSuccess });
    await end("demo_1", "done");
    await end("demo_2", "failed");
    await queue.drained();
    expect(queue.list().map(({ state }) => state)).toEqual(["done", "failed"]);
    expect(readFileSync(join(dir, "demo_1.runs/0.after.log"), "utf8").split("\n").slice(1, -1)).toEqual(
      [inputs[0], `${dir}/demo_1.FITS`, "demo_1", dir, "{other}"].map((word) => `<${word}>`),
    );
    expect(existsSync(join(dir, "demo_2.runs"))).toBe(false);
  });

  it("makes the job done with errors if it fails, also for a run that ended before a crash", async () => {
    const { dir, inputs, host, queue } = await setUp();
    const identity = { pid: 0, started: "" };
    const record = { id: "x", machine: {}, supervisor: identity, launcher: identity, layout: {}, output: {} };
    mkdirSync(join(dir, "demo_1.runs"));
    writeFileSync(join(dir, "demo_1.runs/1.json"), JSON.stringify({ ...record, outcome: { state: "done" } }));
    queue.follow(inputs[0], await findRunAfter(host, inputs[0], 0), {
      afterSuccess: ["sh", "-c", "echo 50%; echo no gains >&2; exit 3"],
    });
    await queue.drained();
    expect([host.runs.size, queue.get(inputs[0])]).toMatchObject([
      0,
      {
        state: "done-with-errors",
        reason: `sh exited with code 3: no gains (see ${dir}/demo_1.runs/1.after.log)`,
      },
    ]);
  });

  it("has failed if difx2fits gives up, though it exits 0", async () => {
    const { dir, inputs, queue, end } = await setUp();
    const said = 'echo "*** Warning: not all input files converted!"; echo Cannot open output file >&2';
    writeFileSync(join(dir, "difx2fits"), `#!/bin/sh\n${said}\n`, { mode: 0o755 });
    queue.add(inputs[0], { afterSuccess: ["./difx2fits"] });
    await end("demo_1", "done");
    await queue.drained();
    expect(queue.get(inputs[0]).reason).toContain("did not convert the job: Cannot open output file");
  });

  it("holds up no other job, takes turns with other steps, and ends at a stop", async () => {
    const { dir, inputs, host, queue, end } = await setUp();
    for (const input of inputs) queue.add(input, { afterSuccess: ["sleep", "600"] });
    await end("demo_1", "done");
    await end("demo_2", "done-with-errors");
    await until(() => queue.get(inputs[2]).state === "starting" && processesIn(dir).length > 0);
    expect(queue.list().map(({ state, reason }) => [state, reason])).toEqual([
      ["finishing", "running sleep"],
      ["finishing", "sleep waits for its turn"],
      ["starting", undefined],
    ]);
    await queue.stopAll();
    expect([queue.get(inputs[0]).reason, processesIn(dir), host.runs.size]).toEqual([
      "it is correlated, but sleep was stopped on request",
      [],
      3,
    ]);
  });
});
