import { existsSync, readdirSync, renameSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeExampleExperiment } from "@difx/simulator";
import { tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { jobsStatus, updateJobs } from "../../src/core.js";
import { edit, finish, names, put, simulatedHost, snapshot, textOf } from "./on-disk.js";

async function example() {
  const dir = tempDir();
  const host = simulatedHost();
  const { v2d, vex } = await writeExampleExperiment(dir, { jobs: 3, stations: 3 });
  const has = (name) => existsSync(join(dir, name));
  return {
    dir,
    host,
    v2d,
    vex,
    has,
    update: (options = {}) => updateJobs(host, v2d, options),
    state: async () => (await jobsStatus(host, v2d)).state,
  };
}

async function finished() {
  const pass = await example();
  const { inputs } = await pass.update();
  finish(inputs);
  return { ...pass, inputs };
}

/** Takes away the recording of the second scan at one station. */
const loseRecording = (dir) => edit(join(dir, "demo.aa.filelist"), /.*no0002.*\n/, "");

describe("keeping the jobs of a .v2d up to date", () => {
  it("makes them once, and then touches nothing, whatever the files' times say", async () => {
    const { dir, v2d, update, state } = await example();
    expect(await state()).toBe("none");
    expect(names((await update()).made)).toEqual(["demo_1", "demo_2", "demo_3"]);
    utimesSync(v2d, 4e9, 4e9);
    const before = snapshot(dir);
    expect(await update()).toMatchObject({ made: [], output: [] });
    expect([await state(), snapshot(dir)]).toEqual(["current", before]);
  });

  it("renames every changed job aside with its model and output, even if the .v2d looks old", async () => {
    const { dir, v2d, has, update, inputs } = await finished();
    edit(v2d, "tInt = 1", "tInt = 2");
    utimesSync(v2d, 1e9, 1e9);
    expect((await update()).made).toEqual(inputs);
    expect(
      ["demo_1.im", "demo_1.difx", "demo_1.im.0", "demo_1.difx.0", "demo_1.input.0", "demo.joblist.0"].map(
        has,
      ),
    ).toEqual([false, false, true, true, true, true]);
    expect(textOf(inputs[0])).toMatch(/INT TIME \(SEC\): +2/);
    expect(JSON.stringify(snapshot(dir))).not.toMatch(/difxtmp/);
  });

  it("replaces only the job that a changed file list affects, beside one that runs and one edited by hand", async () => {
    const { dir, host, update, inputs } = await finished();
    edit(inputs[2], /VIS BUFFER LENGTH: +\d+/, "VIS BUFFER LENGTH:  9");
    loseRecording(dir);
    host.running.add("demo_1");
    const others = () => Object.entries(snapshot(dir)).filter(([name]) => /^demo_[13]/.test(name));
    const before = others();
    expect(names((await update()).made)).toEqual(["demo_2"]);
    expect(others()).toEqual(before);
    expect(textOf(join(dir, "demo.nodata"))).toMatch(/job 2 : AA/);
    host.running.clear();
    expect(names((await update({ remake: true })).made)).toEqual(["demo_3"]);
  });

  it("changes nothing if a job that would change is running, or the check or vex2difx fails", async () => {
    const { dir, host, v2d, update } = await finished();
    loseRecording(dir);
    host.running.add("demo_2");
    const before = snapshot(dir);
    await expect(update()).rejects.toThrow(/demo_2 is running/);
    const failing = simulatedHost({
      scripts: { vex2difx: 'echo "Error in $2"; touch "$(basename "$2" .v2d)_1.input"; exit 1' },
    });
    await expect(updateJobs(failing, v2d)).rejects.toThrow(/demo\.v2d: Error in demo\.v2d$/);
    expect(snapshot(dir)).toEqual(before);
    host.running.clear();
    writeFileSync(join(dir, "demo_2.difxlog"), "Mon Dec 21 03:00:00 2026   0 head  STATUS Running \n");
    await expect(update({ clock: Date.now }), "launched by another tool").rejects.toThrow(
      /demo_2 is running/,
    );
    edit(v2d, "demo.vex", "absent.vex");
    await expect(update()).rejects.toMatchObject({
      code: "CHECK_FAILED",
      findings: [{ code: "VEX_NOT_FOUND", line: 2 }],
    });
  });

  it("sets aside the jobs that are no longer made, and brings back one that was deleted", async () => {
    const { dir, v2d, has, update, state, inputs } = await finished();
    rmSync(inputs[0]);
    expect(await state()).toBe("incomplete");
    await update();
    expect([has("demo_1.input"), has("demo_1.difx")]).toEqual([true, true]);
    edit(v2d, "startSeries = 1", "startSeries = 0");
    expect(names((await update()).inputs)).toEqual(["demo", "demo_1", "demo_2"]);
    expect(readdirSync(dir).filter((name) => /^demo_3\.[a-z]+$|\.(difx|im)$/.test(name))).toEqual([]);
    expect(await state()).toBe("current");
  });

  it("takes over jobs that were made by hand, and sees through vex2difx run by hand over old output", async () => {
    const { host, v2d, has, update } = await example();
    const inputs = await host.makeJobs(v2d);
    finish(inputs);
    expect(await update()).toMatchObject({ inputs, made: [], output: [] });
    edit(v2d, "tInt = 1", "tInt = 2");
    await host.makeJobs(v2d);
    expect((await update()).made).toEqual(inputs);
    expect([has("demo_1.difx"), has("demo_1.im"), has("demo_1.difx.0")]).toEqual([false, false, true]);
  });

  it("finishes a replacement that was cut short", async () => {
    const { host, v2d, has, update } = await finished();
    edit(v2d, "tInt = 1", "tInt = 2");
    const { writeFile } = host;
    host.writeFile = (path, data) =>
      path.endsWith("demo_2.input")
        ? Promise.reject(new Error("disk full"))
        : writeFile.call(host, path, data);
    await expect(update()).rejects.toThrow("disk full");
    host.writeFile = writeFile;
    edit(v2d, "tInt = 2", "tInt = 1");
    const { inputs } = await update();
    for (const input of inputs) expect(textOf(input)).toMatch(/INT TIME \(SEC\): +1/);
    expect([inputs.length, has("demo_2.difx.0")]).toEqual([3, true]);
  });

  it("keeps the jobs with the .v2d when the schedule is elsewhere, and spares another pass's output", async () => {
    const { dir, v2d, vex, update } = await example();
    put(join(dir, "obs/demo_1.input"), "another pass's");
    renameSync(vex, join(dir, "obs/demo.vex"));
    edit(v2d, "vex = demo.vex", `vex = obs/demo.vex\noutPath = ${dir}/out`);
    put(join(dir, "out/demo_2.difx/DIFX"));
    await expect(update()).rejects.toMatchObject({ code: "OUTPUT_EXISTS" });
    rmSync(join(dir, "out/demo_2.difx"), { recursive: true });
    expect((await update()).inputs[0]).toBe(join(dir, "demo_1.input"));
    expect(textOf(join(dir, "demo_1.calc"))).toContain(`${dir}/obs/demo.vex`);
    expect(textOf(join(dir, "obs/demo_1.input"))).toBe("another pass's");
  });

  it("refuses a name that vex2difx would hand to a shell", async () => {
    const { dir, host, v2d } = await example();
    renameSync(v2d, join(dir, "demo copy.v2d"));
    await expect(updateJobs(host, join(dir, "demo copy.v2d"))).rejects.toThrow(/to a shell/);
  });
});
