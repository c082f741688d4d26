import { cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeExampleExperiment } from "@difx/simulator";
import { tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import {
  applyAntennaDefaults,
  applyExperiment,
  choose,
  createDraft,
  editDraft,
  findTemplate,
  jobsStatus,
  listExperiment,
  makeModels,
  moveExperiment,
  planExperiment,
  readExperiment,
  reviewExperiment,
  stationOf,
} from "../../src/core.js";
import { edit, finish, names, put, simulatedHost, snapshot, textOf } from "./on-disk.js";
import { codesOf, fakeDraft, scheduleText, withSource } from "./schedule.js";

function setUp(options = {}) {
  const dir = tempDir();
  const host = simulatedHost(options);
  const apply = (draft, more = {}) =>
    applyExperiment(host, planExperiment(draft), { until: "jobs", ...more });
  return {
    dir,
    host,
    apply,
    pass: join(dir, "ab12/Production_Pass"),
    draft: fakeDraft({ workingDirectory: dir, scans: 3 }),
  };
}

describe("applying a plan", () => {
  it("goes from a schedule and recordings to jobs with models, and a second time changes nothing", async () => {
    const { dir, host, apply } = setUp();
    const { vex, dataFiles } = await writeExampleExperiment(join(dir, "obs"), { jobs: 2, stations: 2 });
    put(join(dir, "obs/data/AA/notes.txt"), "not a recording");
    const start = createDraft({
      name: "demo",
      workingDirectory: dir,
      schedule: { file: vex, content: textOf(vex) },
    });
    const { draft } = await applyAntennaDefaults(host, start, [
      { station: "$ANT", kind: "files", path: `${dir}/obs/data/$ANT` },
    ]);
    const kinds = new Set();
    const first = await apply(draft, { until: "models", onEvent: ({ kind }) => kinds.add(kind) });
    expect(first.models.map(({ name, state }) => `${name} ${state}`)).toEqual(["demo_1 made", "demo_2 made"]);
    expect([...kinds]).toEqual(expect.arrayContaining(["listing", "jobs", "model"]));
    expect(codesOf(first, "warning")).toContain("NOT_LISTED");
    expect(textOf(first.inputs[1])).toContain(dataFiles[3]);
    expect(textOf(join(dir, "demo/demo.vex"))).toBe(textOf(vex));

    const before = snapshot(dir);
    expect(await apply(draft, { until: "models" })).toMatchObject({
      written: [],
      made: [],
      inputs: first.inputs,
    });
    expect(snapshot(dir)).toEqual(before);
  });

  it("leaves nothing behind after an error in the plan, in the check, or in listing", async () => {
    const { dir, apply, draft } = setUp();
    put(join(dir, "junk"), "junk");
    const two = choose(draft, { use: false, stations: ["Mc", "On"] });
    await expect(apply(fakeDraft({ workingDirectory: dir, eop: false }))).rejects.toThrow(
      /nothing is written.*Earth orientation/,
    );
    await expect(
      apply(withSource(two, "Ef", { kind: "filelist", path: `${dir}/absent` })),
    ).rejects.toMatchObject({ code: "CHECK_FAILED" });
    await expect(
      apply(withSource(two, "Ef", { kind: "files", files: [`${dir}/junk`], generateList: true })),
    ).rejects.toMatchObject({ code: "PROGRAM_FAILED" });
    expect(readdirSync(dir)).toEqual(["junk"]);
  });

  it("refuses to replace a pass unless told to, and then loses nothing", async () => {
    const { dir, host, apply, draft, pass } = setUp();
    finish((await apply(draft)).inputs);
    const [before, old] = [snapshot(dir), textOf(join(pass, "ab12.v2d"))];
    const other = choose(
      draft,
      { use: false, stations: ["Ef"], scans: ["No0002"] },
      { use: false, scans: ["No0003"] },
    );
    await expect(apply(other)).rejects.toThrow(/already holds another ab12\.vex, ab12\.v2d/);
    host.running.add("ab12_1");
    await expect(apply(other, { replace: true })).rejects.toMatchObject({ code: "ALREADY_RUNNING" });
    expect(snapshot(dir)).toEqual(before);

    host.running.clear();
    expect(names((await apply(other, { replace: true })).inputs)).toEqual(["ab12_1", "ab12_2"]);
    expect([textOf(join(pass, "ab12.v2d.0")), textOf(join(pass, "ab12_3.difx.0/DIFX"))]).toEqual([
      old,
      "output",
    ]);
  });

  it("does not replace the schedule itself, even through a link", async () => {
    const { dir, apply } = setUp();
    put(join(dir, "real/ab12.vex"), scheduleText());
    symlinkSync(join(dir, "real"), join(dir, "link"));
    const schedule = { file: join(dir, "link/ab12.vex"), content: scheduleText() };
    const draft = editDraft(fakeDraft(), { schedule, directory: join(dir, "real"), pass: undefined });
    await expect(apply(draft, { replace: true })).rejects.toThrow(/is the schedule itself/);
  });

  it("asks about a module that has no directory file, and goes on only if told to", async () => {
    const modules = tempDir();
    const { dir, host, apply, draft } = setUp({ env: { MARK5_DIR_PATH: modules } });
    const mounted = withSource(draft, "Ef", { kind: "module", vsn: "MPI+0123" });
    await expect(apply(mounted)).rejects.toThrow(`no directory file for MPI+0123 in ${modules}`);
    await expect(apply(mounted, { confirm: () => false })).rejects.toMatchObject({ code: "NOT_CONFIRMED" });
    expect(readdirSync(dir)).toEqual([]);
    expect((await apply(mounted, { confirm: () => true, until: "files" })).written).toHaveLength(3);
    put(join(modules, "MPI+0123.dir"));
    expect((await reviewExperiment(host, planExperiment(mounted))).questions).toEqual([]);
  });

  it("shows all that vex2difx said when it fails, and keeps the files but no half-made job", async () => {
    const vex2difx = "touch ab12_1.input ab12.joblist; echo 'Error: no such mode' >&2; seq 20 >&2; exit 1";
    const { apply, draft, pass } = setUp({ scripts: { vex2difx } });
    const error = await apply(draft).catch((thrown) => thrown);
    expect([error.code, error.output.length]).toEqual(["PROGRAM_FAILED", 21]);
    expect(error.message).toMatch(/vex2difx failed.*ab12\.v2d: Error: no such mode$/);
    expect(readdirSync(pass)).toEqual(["ab12.v2d", "ab12.vex"]);
  });
});

describe("making models", () => {
  it("keeps the earlier model and gives the program's output on failure, and soon gives up", async () => {
    const { dir, host, apply } = setUp({ scripts: { calcif2: "echo 'calc server is down'; exit 1" } });
    const { inputs } = await apply(fakeDraft({ workingDirectory: dir, scans: 4 }));
    finish(inputs);
    const failed = await makeModels(host, inputs);
    expect(failed.map(({ state }) => state)).toEqual(["failed", "failed", "failed", "not-tried"]);
    expect(failed[0].output).toEqual([{ stream: "stdout", text: "calc server is down" }]);
    const model = inputs[0].replace(/input$/, "im");
    expect(textOf(model)).toBe("model");

    host.running.add("ab12_2");
    const again = await makeModels(host, inputs.slice(0, 2), { program: "difxcalc", concurrency: 2 });
    expect(again).toMatchObject([{ state: "made" }, { state: "failed", code: "ALREADY_RUNNING" }]);
    expect(textOf(model)).toContain("CALC PROGRAM");
    cpSync(join(dir, "ab12"), join(dir, "copy"), { recursive: true });
    expect(
      await makeModels(host, [inputs[2].replace("/ab12/", "/copy/")], { program: "difxcalc" }),
    ).toMatchObject([{ code: "MOVED" }]);
  });
});

describe("an experiment that exists", () => {
  it("is read back as it was planned, and takes further passes", async () => {
    const { dir, host, apply, draft, pass } = setUp();
    const first = choose(draft, { use: false, stations: ["Ef"] }, { use: false, scans: ["No0002"] });
    await apply(first, { until: "files" });
    const [directory, v2d] = [join(dir, "ab12"), join(pass, "ab12.v2d")];
    const read = await readExperiment(host, directory, { v2d });
    expect(await apply(read, { until: "files" })).toMatchObject({ written: [], setAside: [] });

    const restored = choose(withSource(read, "Ef", { kind: "fake" }), { use: true, stations: ["Ef"] });
    await apply(editDraft(restored, { pass: { type: "clock" } }), { until: "files" });
    expect(textOf(join(directory, "Clock_Pass/ab12.vex"))).not.toMatch(/^\*.*Ef/m);
    writeFileSync(join(pass, "ab12-2.v2d"), "# Rebuilt job: ab12_2, from ab12.v2d\n");
    expect(await findTemplate(host, pass)).toBe(v2d);
    await expect(findTemplate(host, directory)).rejects.toThrow("holds no .v2d");
    expect(await listExperiment(host, directory)).toEqual({
      schedules: [join(directory, "ab12.vex")],
      v2dFiles: [join(directory, "Clock_Pass/ab12.v2d"), v2d],
    });
    expect(planExperiment(await readExperiment(host, directory)).scans).toHaveLength(3);
  });

  it("moves with its directory, and its finished jobs stay finished", async () => {
    const { dir, host, apply, draft, pass } = setUp();
    const [from, to] = [join(dir, "ab12"), join(dir, "archive/ab12b")];
    put(join(from, "ef.vdif"), "data");
    put(join(from, "lists/ef.txt"), `${from}/ef.vdif 59274 59275\n${from}b/ef.vdif 59280 59281\n`);
    const { inputs } = await apply(
      withSource(draft, "Ef", { kind: "filelist", path: join(from, "lists/ef.txt") }),
    );
    finish(inputs);
    host.running.add("ab12_1");
    await expect(moveExperiment(host, from, to)).rejects.toMatchObject({ code: "ALREADY_RUNNING" });
    host.running.clear();
    await expect(moveExperiment(host, from, dir)).rejects.toMatchObject({ code: "ALREADY_EXISTS" });

    const read = await readExperiment(host, from, { v2d: join(pass, "ab12.v2d") });
    expect(await apply(editDraft(read, { directory: to }))).toMatchObject({
      written: [],
      made: [],
      setAside: [],
    });
    const moved = join(to, "Production_Pass");
    expect([existsSync(from), textOf(join(moved, "ab12_1.difx/DIFX"))]).toEqual([false, "output"]);
    expect(JSON.stringify(snapshot(to))).not.toContain(`${from}/ef`);
    expect(textOf(join(moved, "ab12_1.input"))).toContain(`${moved}/ab12_1.calc`);
    expect(textOf(join(to, "lists/ef.txt"))).toContain(`${from}b/ef.vdif`);
    const again = await readExperiment(host, to, { v2d: join(moved, "ab12.v2d") });
    expect(stationOf(again, "Ef").streams[0].source.path).toBe(join(to, "lists/ef.txt"));
    edit(join(moved, "ab12.v2d"), /^/, "# a remark\n");
    expect((await jobsStatus(host, join(moved, "ab12.v2d"))).state).toBe("changed");
    expect(await apply(await readExperiment(host, to, { v2d: join(moved, "ab12.v2d") }))).toMatchObject({
      made: [],
      setAside: [],
    });
  });
});
