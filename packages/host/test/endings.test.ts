import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { allowOverlap, processesIn, until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { ENDLESS, layout, setUp, untilRunning } from "./helpers.js";

const recordOf = (dir, name = "demo_1") => JSON.parse(readFileSync(join(dir, `${name}.runs/1.json`), "utf8"));

async function expectEnding(fault, state, reason) {
  const { host, dir, input } = await setUp({ faults: { "*": fault }, seconds: 10 });
  const silenceSeconds = /silent/.test(reason.source) ? 5 : undefined;
  const outcome = await (await host.start({ input, layout, silenceSeconds, ignoreConfigCheck: true })).wait();
  expect(outcome.reason ?? "").toMatch(reason);
  expect([outcome.state, recordOf(dir).outcome.state]).toEqual([state, state]);
  expect(processesIn(dir)).toEqual([]);
  const lastWord = { failed: "Crashed", stopped: "Terminated" }[state] ?? "Done";
  expect((await host.status(input))[0].last.state).toBe(lastWord);
}

describe("a job that goes wrong", () => {
  allowOverlap();

  const NAME = "through %s ends as %s, and leaves no process";

  // These hang, and are waited for together.
  it.concurrent.each([
    ["no-data-file-key", "failed", /fell silent while Starting, after .*lockSlot/],
    ["rank-frozen", "failed", /fell silent while Running/],
    ["missing-im", "failed", /IM file/],
  ])(NAME, expectEnding);

  it.each([
    ["data-file-deleted", "done-with-errors", /BB has no data in 10 of 10 .*Cannot open/],
    ["data-file-short", "done-with-errors", /^BB has no data in \d of 10 integrations$/],
    ["existing-output", "failed", /FATAL: .*already exists/],
    ["too-few-ranks", "failed", /FATAL: Must be invoked with at least/],
    ["sigterm", "failed", /exited with code 1/],
    ["sigint-manager", "stopped", /by another program/],
    ["rank-killed", "failed", /code 137: .*signal 9/],
    ["mpirun-killed", "failed", /killed by SIGKILL/],
    ["no-output", "failed", /no visibilities/],
    ["lose-datagrams", "done", /^$/],
    ["lose-last-datagrams", "done", /^$/],
  ])(NAME, expectEnding);

  it("is excused the time that its .flag covers", async () => {
    const { host, dir, input } = await setUp();
    writeFileSync(join(dir, "demo_1.flag"), "1\n  60700.5 60700.50002315 1\n");
    expect(await (await host.start({ input, layout })).wait()).toEqual({ state: "done" });
    expect(readFileSync(join(dir, "demo_1.difxlog"), "utf8")).toContain("WEIGHTS 1.00 0.00");
  });
});

describe("stopping", () => {
  it.each(["a rank", "mpirun and every rank", "the supervisor"])("works when %s is frozen", async (who) => {
    const { host, dir, input } = await setUp(ENDLESS);
    const run = await host.start({ input, layout });
    await untilRunning(run);
    const processes = processesIn(dir).filter(({ rank }) => who !== "a rank" || rank === 2);
    for (const { pid } of who === "the supervisor" ? [recordOf(dir).supervisor] : processes)
      process.kill(pid, "SIGSTOP");
    expect(await run.stop()).toMatchObject({ state: "stopped" });
    expect(processesIn(dir)).toEqual([]);
  });

  it("leaves alone a job of the same name in another pass", async () => {
    const [first, second] = [await setUp(ENDLESS), await setUp(ENDLESS)];
    const runs = [
      await first.host.start({ input: first.input, layout }),
      await first.host.start({ input: second.input, layout }),
    ];
    await Promise.all(runs.map(untilRunning));
    const others = processesIn(second.dir);
    await runs[0].stop();
    expect([processesIn(first.dir), processesIn(second.dir)]).toEqual([[], others]);
    expect(others).toHaveLength(5);
  });

  it("works before the launch, and by a file from another machine", async () => {
    const { host, dir, inputs } = await setUp(ENDLESS);
    expect(await (await host.start({ input: inputs[0], layout })).stop()).toMatchObject({ state: "stopped" });
    const run = await host.start({ input: inputs[1], layout });
    await untilRunning(run);
    writeFileSync(join(dir, "demo_2.runs/1.stop"), "");
    expect(await run.wait()).toMatchObject({ state: "stopped" });
  });

  it("and restarting keeps the first output and adds the rest", async () => {
    const { host, dir, input } = await setUp(ENDLESS);
    const run = await host.start({ input, layout });
    await untilRunning(run);
    await run.stop();
    const restarted = await (await host.start({ input, restartSeconds: ENDLESS.seconds - 3 })).wait();
    expect(restarted).toMatchObject({
      state: "done",
      warning: expect.stringMatching(/to 19997 s without output/),
    });
    expect(readdirSync(join(dir, "demo_1.difx")).filter((name) => name.startsWith("DIFX_"))).toHaveLength(2);
  });
});

describe("a run whose supervisor is killed", () => {
  it("keeps its job locked while ranks live, and can still be stopped", async () => {
    const { host, dir, input } = await setUp(ENDLESS);
    await untilRunning(await host.start({ input, layout }));
    const { pid } = recordOf(dir).supervisor;
    process.kill(pid, "SIGKILL");
    await until(() => !existsSync(`/proc/${pid}`));
    await expect(host.start({ input, layout, existingOutput: "set-aside" })).rejects.toThrow(
      /already running/,
    );
    expect(await (await host.attach(input)).stop()).toMatchObject({ state: "stopped" });
    expect(processesIn(dir)).toEqual([]);
  });

  it("is a failure once all its processes are gone, and blocks no later run", async () => {
    const { host, dir, input } = await setUp(ENDLESS);
    const run = await host.start({ input, layout });
    await untilRunning(run);
    for (const { pid } of [recordOf(dir).supervisor, ...processesIn(dir)]) process.kill(pid, "SIGKILL");
    expect(await run.wait()).toMatchObject({
      state: "failed",
      reason: expect.stringMatching(/supervisor died/),
    });
    expect((await host.status(input))[0].last.state).toBe("Crashed");
    expect(await (await host.start({ input, layout, existingOutput: "set-aside" })).stop()).toMatchObject({
      state: "stopped",
    });
  });
});
