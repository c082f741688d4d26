import * as fs from "node:fs";
import { until } from "@difx/testing";
import { describe, expect, it } from "vitest";
import {
  applyRebuild,
  JobQueue,
  jobColour,
  jobLabel,
  oneMachine,
  planRebuild,
  planRun,
} from "../../src/index.js";
import { ScriptedHost } from "../scripted-host.js";
import { quickHost, snapshot, writePass } from "./fixture.js";

const machines = oneMachine("m", 2);
const SKIP = { skipMissingStations: true };

async function setUp(...lost) {
  const pass = writePass();
  const [tools, host] = [quickHost(), new ScriptedHost()];
  Object.assign(host, { makeJobs: tools.makeJobs.bind(tools), makeModel: tools.makeModel });
  const [input] = await host.makeJobs(pass.v2d);
  for (const station of lost) fs.rmSync(pass.path(`data/${station}.s1`));
  const queue = new JobQueue({ host, machines });
  const run = async (options) => {
    host.runs.clear();
    queue.add(input, options);
    await Promise.race([queue.drained(), until(() => host.runs.get("t_1") ?? queue.get(input).endedAt)]);
    host.runs.get("t_1")?.end();
    await queue.drained();
    return queue.get(input);
  };
  return { ...pass, host, input, queue, run };
}

describe("skipping missing stations", () => {
  it("is done only on request, and the job ends with errors that name them, on later runs too", async () => {
    const { run, queue, host } = await setUp("Bb");
    expect(await run()).toMatchObject({ state: "failed", cause: "missing-data" });
    const states = new Set();
    queue.subscribe((job) => states.add(jobLabel(job)));
    const layout = {
      manager: "m",
      datastreams: ["a", "b", "c", "d"],
      processors: [{ node: "m", threads: 1 }],
    };
    const ended = {
      state: "done-with-errors",
      reason: "rebuilt without BB (no data)",
      stationsWithoutData: ["BB"],
    };
    expect(await run({ ...SKIP, layout })).toMatchObject({ ...ended, stations: ["AA", "CC", "DD"] });
    expect([...states]).toEqual([
      "Scheduled",
      "Check Resources",
      "Rebuilding",
      "Pre-Start",
      "Starting",
      "Done without BB",
    ]);
    expect(host.runs.get("t_1").request.layout.datastreams).toEqual(["a", "c", "d"]);
    expect(await run()).toMatchObject(ended);
  });

  it("is forgotten once vex2difx has made the job afresh", async () => {
    const { run, host, v2d, write } = await setUp("Bb");
    await run(SKIP);
    write("data/Bb.s1", "found again");
    await host.makeJobs(v2d);
    expect(await run()).toMatchObject({ state: "done", reason: undefined, rebuilt: undefined });
  });

  it("counts a station that the operator took out as no error, but still shows it", async () => {
    const { run, host, input } = await setUp();
    await applyRebuild(host, await planRebuild(host, input, ["Dd"]));
    const job = await run();
    expect([job.state, job.reason, jobLabel(job), jobColour(job)]).toEqual([
      "done",
      "rebuilt without DD",
      "Done without DD",
      "orange",
    ]);
  });

  it("fails, changing nothing, if two stations would not remain or the job is being restarted", async () => {
    const { run, dir } = await setUp("Aa", "Bb", "Cc");
    const before = snapshot(dir);
    const job = await run(SKIP);
    expect([job.state, jobLabel(job)]).toEqual(["failed", "Missing Data (AA, BB, CC)"]);
    expect(job.reason).toMatch(/cannot be rebuilt: without AA, BB, CC, only DD is left/);
    expect((await run({ ...SKIP, restartSeconds: 5 })).cause).toBe("missing-data");
    expect(snapshot(dir)).toEqual(before);
  });

  it("is planned without a change, and undone by a stop", async () => {
    const { queue, host, input, dir } = await setUp("Aa");
    const before = snapshot(dir);
    const { value: plan } = await planRun({ host, machines }, [input], SKIP).next();
    expect(plan).toMatchObject({
      action: "run",
      steps: ["rebuild it without AA, adding .0 to its present files"],
    });
    host.makeModel = async (_, { signal }) => {
      void queue.stop(input);
      signal.throwIfAborted();
    };
    queue.add(input, SKIP);
    await queue.drained();
    expect(queue.get(input).state).toBe("stopped");
    expect(snapshot(dir)).toEqual(before);
  });
});
