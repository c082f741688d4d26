import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { writeExamplePass } from "@difx/simulator";
import { tempDir, until } from "@difx/testing";
import { DifxError } from "@difx/text";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { groupsOf, listedLabel, oneMachine, Schedule } from "../src/index.js";
import { ScriptedHost } from "./scripted-host.js";

/** Keeps JSON, as a store on disk does. */
function memoryStore() {
  const [jobs, attempts, values] = [new Map(), [], {}];
  const copy = (value) => JSON.parse(JSON.stringify(value));
  return {
    load: async () => copy({ jobs: [...jobs.values()], values }),
    attempts: async (id) => attempts.filter(({ job }) => job === id),
    async commit(changes) {
      for (const id of changes.removed ?? []) jobs.delete(id);
      for (const job of changes.jobs ?? []) jobs.set(job.id, copy(job));
      attempts.push(...copy(changes.attempts ?? []));
      Object.assign(values, copy(changes.values ?? {}));
    },
  };
}

const found = (input) => ({ input, ...groupsOf(input) });

async function setUp() {
  const root = tempDir();
  const { inputs } = await writeExamplePass(`${root}/old/pass`, { jobs: 2, stations: 2 });
  const [host, store] = [new ScriptedHost(), memoryStore()];
  const open = async (options = {}) => {
    const schedule = await Schedule.open({ host, store, machines: oneMachine("m", 2), ...options });
    onTestFinished(() => schedule.close());
    return schedule;
  };
  const schedule = await open();
  await schedule.add(inputs.map(found));
  return { root, inputs, host, store, schedule, open };
}

describe("moving a folder", () => {
  it("keeps its jobs' ids, attempts, places and watches, and leaves a longer name alone", async () => {
    const { root, inputs, host, schedule, open } = await setUp();
    await schedule.add([`${root}/older/pass/x_1.input`, `${root}/new/pass/demo_2.input`].map(found));
    await schedule.setWatches([{ pattern: `${root}/old/*` }]);
    await schedule.updateWatched();
    await schedule.run([1]);
    (await until(() => host.runs.get("demo_1"))).end();
    await until(() => schedule.get(1).state === "done");
    await schedule.run([2], { held: true, priority: 4 });
    await schedule.move(`${root}/old/`, `${root}/new`, async () => renameSync(`${root}/old`, `${root}/new`));
    expect([schedule.get(inputs[0]), schedule.get(`${root}/new/pass/demo_2.input`).id]).toEqual([
      undefined,
      2,
    ]);
    await schedule.close();

    const again = await open();
    await again.updateWatched();
    expect(again.list()).toMatchObject([
      {
        id: 1,
        state: "done",
        input: `${root}/new/pass/demo_1.input`,
        experiment: { name: "old", directory: `${root}/new` },
        pass: { directory: `${root}/new/pass` },
      },
      { id: 2, state: "scheduled", held: true, priority: 4 },
      { id: 3, input: `${root}/older/pass/x_1.input` },
    ]);
    expect(await again.attempts(1)).toMatchObject([{ log: { file: `${root}/new/pass/demo_1.difxlog` } }]);
    expect(again.watches).toEqual([{ pattern: `${root}/new/*` }]);
  });

  it("changes nothing while a job runs there, into itself, or when the files cannot be moved", async () => {
    const { root, inputs, host, schedule } = await setUp();
    const refuse = () => Promise.reject(new Error("read-only"));
    await expect(schedule.move(`${root}/old`, `${root}/new`, refuse)).rejects.toThrow("read-only");
    await expect(schedule.move(`${root}/old`, `${root}/old/in`, refuse)).rejects.toThrow("into itself");
    await schedule.run([2]);
    await until(() => host.runs.get("demo_2"));
    await expect(schedule.move(`${root}/old`, `${root}/new`, refuse)).rejects.toMatchObject({
      code: "ALREADY_RUNNING",
    });
    expect(schedule.list().map(({ input }) => input)).toEqual(inputs);
  });
});

describe("a start whose connection breaks", () => {
  /** Runs the first job, and loses the answer. Gives a function that skips the wait for such a start to settle. */
  async function breakStart({ host, schedule }, wasDone, beforeBreaking = async () => {}) {
    const start = vi.spyOn(host, "start").mockImplementationOnce(async (request) => {
      if (wasDone) await ScriptedHost.prototype.start.call(host, request);
      await beforeBreaking();
      throw new DifxError("CONNECTION_LOST", "it is not known whether start was done");
    });
    await schedule.run([1], { options: { force: true } });
    await until(() => start.mock.settledResults[0]?.type === "rejected");
    return () => {
      const now = performance.now.bind(performance);
      const clock = vi.spyOn(performance, "now").mockImplementation(() => now() + 3000);
      onTestFinished(() => clock.mockRestore());
      schedule.configure({});
    };
  }

  it.each([true, false])("leads to one run (the start was done: %s)", async (wasDone) => {
    const { host, schedule } = await setUp();
    (await breakStart({ host, schedule }, wasDone))();
    await until(() => schedule.get(1).state === "starting");
    host.runs.get("demo_1").end();
    await until(() => schedule.get(1).attempts > 0);
    expect([schedule.get(1), host.started]).toMatchObject([{ state: "done", attempts: 1 }, ["demo_1"]]);
  });

  it.each([
    [true, "after"],
    [false, "after"],
    [true, "before"],
  ])("can be stopped (the start was done: %s) %s it breaks", async (wasDone, when) => {
    const { host, inputs, schedule } = await setUp();
    const stops = [];
    const stop = () => stops.push(schedule.stop([1]));
    const skipWait = await breakStart({ host, schedule }, wasDone, async () => {
      if (when === "before")
        await until(() => (stops.length || stop()) && schedule.get(1).state === "stopping");
    });
    if (when === "after") stop();
    skipWait();
    await Promise.all(stops);
    expect(schedule.get(1)).toMatchObject({ state: "stopped", attempts: 1 });
    expect([await host.attach(inputs[0]), host.started.length]).toEqual([undefined, Number(wasDone)]);
  });

  it("cannot be stopped once the host is away, and says so", async () => {
    const { host, schedule: first, open } = await setUp();
    await first.close();
    let isAway = false;
    const schedule = await open({ hostIsAway: () => isAway });
    await breakStart({ host, schedule }, true);
    const stopping = schedule.stop([1]);
    setTimeout(() => (isAway = true), 20);
    await expect(stopping).rejects.toMatchObject({ code: "HOST_AWAY" });
  });
});

describe("a schedule that is opened again", () => {
  it("takes up every run at once, however few it may now start, and neither unschedules nor misses one", async () => {
    const { host, inputs, schedule, open } = await setUp();
    schedule.configure({ maxJobs: 2 });
    await schedule.run([1, 2]);
    await until(() => host.runs.size === 2);
    await schedule.close();
    const again = await open({ maxJobs: 1 });
    await Promise.all([again.unschedule([1]), again.stop([2])]);
    await until(() => again.get(1).state === "starting");
    expect([again.get(2).state, await host.attach(inputs[1])]).toEqual(["stopped", undefined]);
    expect(host.started).toEqual(["demo_1", "demo_2"]);
  });
});

it("keeps the place of a job that waits for machines, and gives it up while the job is held", async () => {
  const { host, schedule } = await setUp();
  const nodes = ["n1", "n2", "n3"].map((name) => ({ name, cores: 5 }));
  schedule.setMachines({ origin: "heard", head: "head", nodes });
  schedule.configure({ maxJobs: 2 });
  await schedule.run([1, 2]);
  await until(() => schedule.get(2).state === "resource-wait");
  expect(schedule.get(2).reason).toMatch(/^for now/);
  await schedule.edit([2], { held: true });
  await until(() => listedLabel(schedule.get(2)) === "Held");
  await schedule.edit([2], { held: false });
  await until(() => schedule.get(2).state === "resource-wait");
  await schedule.stop([1]);
  const { request } = await until(() => host.runs.get("demo_2"));
  expect([schedule.get(2).attempts, request.layout.processors]).toEqual([0, [{ node: "n3", threads: 4 }]]);
});

it.each(
  [1, 2, 3, 4].flatMap((commit) => [
    [commit, "before"],
    [commit, "after"],
  ]),
)("starts each job once if it dies at commit %i, %s that is saved", async (commit, when) => {
  const { host, store, schedule: first, open } = await setUp();
  await first.run([1, 2], { held: true, options: { force: true } });
  await first.close();
  // A run that has ended leaves its record, as a supervisor's does.
  const finish = (name) => {
    const { request, end } = host.runs.get(name);
    const [folder, identity] = [request.input.replace(/input$/, "runs"), { pid: 0, started: "" }];
    const record = { id: "x", machine: {}, supervisor: identity, launcher: identity, layout: {}, output: {} };
    mkdirSync(folder);
    writeFileSync(`${folder}/1.json`, JSON.stringify({ ...record, outcome: { state: "done" } }));
    end();
  };
  const finishAll = (schedule) =>
    schedule.subscribe(() => {
      for (const { name, state, input } of schedule.active())
        if (state === "starting" && !existsSync(input.replace(/input$/, "runs"))) finish(name);
    });
  let [seen, isDead] = [0, false];
  const dying = {
    ...store,
    async commit(changes) {
      if (isDead) throw new Error("dead");
      const counts =
        changes.attempts || changes.jobs?.some(({ id, begun }) => begun && !doomed.get(id).begun);
      isDead = Boolean(counts) && ++seen === commit;
      if (!isDead || when === "after") await store.commit(changes);
      if (isDead) throw new Error("dead");
    },
  };
  const doomed = await open({ store: dying });
  finishAll(doomed);
  await doomed.edit([1, 2], { held: false });
  await until(() => isDead);
  await doomed.close();

  const again = await open();
  finishAll(again);
  await until(() => again.list().every(({ state, begun }) => state === "done" && !begun));
  expect([host.started, again.list().map(({ attempts }) => attempts)]).toEqual([
    ["demo_1", "demo_2"],
    [1, 1],
  ]);
});
