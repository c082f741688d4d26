import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { LocalHost } from "@difx/host";
import { writeExamplePass } from "@difx/simulator";
import { allowOverlap, until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { ENDLESS, layout, setUp, untilRunning } from "../../host/test/helpers.js";
import { throughOriginal } from "./original.js";
import { clientOf, code } from "./support.js";

const start = ({ peer, client, ...options } = {}) =>
  setUp({ open: throughOriginal(peer, client), ...options });

describe.concurrent("jobs on a server with the original's faults", () => {
  allowOverlap();

  it("runs a whole pass, though the server dies after each job and calls each one a job with errors", async () => {
    const { host, inputs, dir } = await start();
    for (const input of inputs) expect(await host.run({ input, layout })).toEqual({ state: "done" });
    expect(host.peer.deaths).toBe(2);
    expect(JSON.parse(readFileSync(join(dir, "demo_2.runs/1.json"), "utf8"))).toMatchObject({
      outcome: { state: "done" },
    });
  });

  it.each([
    [
      "no-output",
      { state: "failed", cause: "no-output", reason: expect.stringMatching(/^mpirun ended, but no vis/) },
    ],
    [
      "rank-killed",
      { state: "failed", reason: expect.stringMatching(/Done was not heard.*it said: .*signal 9/) },
    ],
    ["data-file-short", { state: "done-with-errors", stationsWithoutData: ["BB"] }],
    ["missing-im", { state: "failed", cause: "fatal" }],
  ])("sees through the server's word that all went well: %s", async (fault, outcome) => {
    const { host, input } = await start({ peer: { ending: "done" }, faults: { demo_1: fault } });
    expect(await host.run({ input, layout })).toMatchObject(outcome);
    expect((await host.status(input))[0].last.state).toBe(outcome.state === "failed" ? "Crashed" : "Done");
  });

  it("judges by the output when no message is relayed", async () => {
    const { host, input } = await start({ peer: { relays: false }, faults: { demo_1: "data-file-short" } });
    expect(await host.run({ input, layout })).toMatchObject({
      state: "done-with-errors",
      stationsWithoutData: ["BB"],
    });
  });

  it("does not call a job done if it can neither hear it nor see its output", async () => {
    const { host, input, dir } = await start({
      peer: { relays: false, staysDown: true },
      client: { reconnectMs: 100 },
    });
    const { state, reason } = await host.run({ input, layout });
    expect([state, reason]).toEqual([
      "failed",
      expect.stringMatching(/could not be examined: the server has been away/),
    ]);
    rmSync(join(dir, "demo_1.runs"), { recursive: true });
  });

  it("follows a job whose conversation is lost", async () => {
    const { host, input } = await start({ speed: 4 });
    const run = await host.start({ input, layout });
    await untilRunning(run);
    host.peer.die();
    expect(await run.wait()).toEqual({ state: "done" });
  });

  it("launches nothing for a job that fails its check, and leaves its output", async () => {
    const { host, input, dir } = await start();
    mkdirSync(join(dir, "demo_1.difx"));
    rmSync(join(dir, "demo_1.im"));
    expect(await host.run({ input, layout, existingOutput: "delete" })).toMatchObject({
      state: "failed",
      cause: "config",
    });
    expect([host.peer.deaths, readdirSync(dir)]).toEqual([0, expect.arrayContaining(["demo_1.difx"])]);
  });

  it("mends a .machines that the server would miscount, and keeps the old one", async () => {
    const { host, input, dir } = await start();
    const own = "# by hand\r\nlocalhost\r\nlocalhost\r\n\r\nlocalhost\r\nlocalhost";
    writeFileSync(join(dir, "demo_1.machines"), own);
    mkdirSync(join(dir, "demo_1.difx"));
    expect(await host.run({ input })).toEqual({ state: "done" });
    expect(readFileSync(join(dir, "demo_1.machines"), "utf8")).toBe(`${hostname()}\n`.repeat(4));
    expect(readFileSync(join(dir, "demo_1.runs/1.replaced.machines"), "utf8")).toBe(own);
  });

  it("refuses a start that the server would get wrong", async () => {
    const { host, input } = await start();
    const starting = (request) => host.start({ input, layout, ...request });
    await expect(starting({ restartSeconds: 2 })).rejects.toThrow(/cannot restart/);
    await expect(starting({ monitor: { host: "localhost", port: 1 } })).rejects.toEqual(code("UNSUPPORTED"));
    await expect(starting({ mpirunOptions: Array(100).fill("--oversubscribe") })).rejects.toEqual(
      code("TOO_LARGE"),
    );
    writeFileSync(input, readFileSync(input, "utf8").replace(/(OUTPUT FILENAME: +).*\//, "$1"));
    await expect(starting({})).rejects.toThrow(/demo_1\.difx would not be found/);
  });

  it("lets one client have a job, and lets another, or the machine itself, stop it", async () => {
    const { host, input, env } = await start(ENDLESS);
    const other = await clientOf(host.peer.port);
    const starts = await Promise.allSettled([host, other].map((each) => each.start({ input, layout })));
    expect(starts.flatMap(({ reason }) => reason?.code ?? [])).toEqual(["ALREADY_RUNNING"]);
    const run = starts.find(({ value }) => value).value;
    await untilRunning(run);
    const joined = await (starts[0].value ? other : host).attach(input);
    expect([joined.launchedElsewhere, joined.layout]).toEqual([true, layout]);
    expect([(await joined.stop()).state, (await run.wait()).state]).toEqual(["stopped", "stopped"]);

    await untilRunning(await host.start({ input, layout, existingOutput: "delete" }));
    const local = new LocalHost({ env });
    expect(await (await local.attach(input)).stop()).toMatchObject({ state: "stopped" });
    await local.close();
  });

  it("does not stop another job whose path holds this one's", async () => {
    const { host, input, dir } = await start(ENDLESS);
    const { inputs } = await writeExamplePass(join(dir, dir), { jobs: 1, stations: 2, seconds: 20_000 });
    for (const each of [inputs[0], input]) await host.start({ input: each, layout });
    await until(() => host.peer.jobs.size === 2);
    expect(await host.stop(input)).toMatchObject({ state: "stopped" });
    expect([...host.peer.jobs.keys()]).toEqual([inputs[0]]);
    expect(await host.stop(inputs[0])).toMatchObject({ state: "stopped" });
  });

  it("stops no job when it is closed", async () => {
    const { host, input, dir } = await start(ENDLESS);
    const run = await host.start({ input, layout });
    await untilRunning(run);
    const waiting = expect(run.wait()).rejects.toEqual(code("CLOSED"));
    await host.close();
    await waiting;
    expect([host.peer.jobs.size, host.peer.requests.filter(({ kind }) => kind === "stop")]).toEqual([1, []]);
    // So that the test's own clean-up finds no run to wait for.
    rmSync(join(dir, "demo_1.runs"), { recursive: true });
  });
});
