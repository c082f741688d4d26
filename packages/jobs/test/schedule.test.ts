import { renameSync } from "node:fs";
import { writeExamplePass } from "@difx/simulator";
import { tempDir, until } from "@difx/testing";
import { describe, expect, it, onTestFinished } from "vitest";
import { groupsOf, oneMachine, Schedule } from "../src/index.js";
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
  const open = async () => {
    const schedule = await Schedule.open({ host, store, machines: oneMachine("m", 2) });
    onTestFinished(() => schedule.close());
    return schedule;
  };
  const schedule = await open();
  await schedule.add(inputs.map(found));
  return { root, inputs, host, schedule, open };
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
