import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { encodeMessage } from "@difx/messages";
import { until } from "@difx/testing";
import { openUdpSender } from "@difx/transport-udp";
import { describe, expect, it } from "vitest";
import { exampleJob, inspect, type LaunchOptions, launch, outputSizes, pidNotes } from "./harness.js";

/** A job that has written something, and would go on for minutes. */
async function runningJob(options: LaunchOptions = {}) {
  const { dir, input } = await exampleJob({ stations: 2, seconds: 100 });
  const notes = pidNotes(dir);
  const job = await launch(input, { speed: 10, wrapper: notes.wrapper, ...options });
  await until(() => outputSizes(input)?.[0]);
  return { ...job, input, pids: notes.pids(4) };
}

async function sendStop(port: number, identifier: string, mpiProcessId: number) {
  const sender = await openUdpSender({ address: "127.0.0.1", port });
  const header = { from: "test", to: [], mpiProcessId, identifier };
  await sender.send(
    encodeMessage({ kind: "stop", header, input: "", mpiWrapper: "", difxVersion: "", difxProgram: "" }),
  );
  await sender.close();
}

describe.skipIf(!existsSync("/proc/self/stat"))("a running job", () => {
  it("stops cleanly on SIGINT to rank 0, with a last integration of low weight", async () => {
    const job = await runningJob();
    expect(job.pids.map((pid) => inspect(pid)?.group)).toEqual(job.pids);
    process.kill(job.pids[0], "SIGINT");
    const result = await job.finished;
    expect(result).toMatchObject({ exit: 0, stderr: "" });
    expect(result.states.slice(-3)).toEqual(["Terminating", "Running", "Terminated"]);
    expect(result.weights.at(-1)).toEqual([0.2, 0.2]);
    expect(job.pids.filter(inspect)).toEqual([]);
  });

  it("takes the port from an earlier listener, and obeys only a stop message that is meant for it", async () => {
    const job = await runningJob({ args: [] });
    await sendStop(job.port, "demo_2", 0);
    await sendStop(job.port, "demo_1", -1);
    const [size] = outputSizes(job.input) ?? [];
    await until(() => (outputSizes(job.input)?.[0] ?? 0) >= size + 3 * 1980);
    await sendStop(job.port, "demo_1", 0);
    const result = await job.finished;
    expect(result).toMatchObject({ exit: 0, states: [] });
    expect(result.sizes?.[0]).toBeLessThan(100 * 1980);
  });

  it("falls silent while a rank is frozen, and leaves none alive after SIGTERM", async () => {
    const job = await runningJob();
    const freeze = async () => {
      process.kill(job.pids[2], "SIGSTOP");
      await until(() => inspect(job.pids[2])?.state === "T");
      return job.states().length;
    };
    const before = await freeze();
    await sleep(500);
    // One integration may have been in hand, and another on its way here.
    expect(job.states().length).toBeLessThanOrEqual(before + 2);
    process.kill(job.pids[2], "SIGCONT");
    await until(() => job.states().length > before + 3);

    await freeze();
    job.child.kill("SIGTERM");
    const result = await job.finished;
    expect(result).toMatchObject({ exit: 1, stderr: "" });
    expect(result.states.at(-1)).toBe("Running");
    expect(job.pids.filter(inspect)).toEqual([]);
  });

  it("ends when one rank is killed", async () => {
    const job = await runningJob();
    process.kill(job.pids[0], "SIGKILL");
    expect(await job.finished).toMatchObject({ exit: 137, stderr: expect.stringContaining("rank 0") });
    expect(job.pids.filter(inspect)).toEqual([]);
  });

  it("has ranks that outlive a killed mpirun, but not for long", async () => {
    const job = await runningJob();
    job.child.kill("SIGKILL");
    expect(await job.finished).toMatchObject({ exit: "SIGKILL" });
    expect(job.pids.filter(inspect)).toEqual(job.pids);
    await until(() => job.pids.filter(inspect).length === 0);
  });
});
