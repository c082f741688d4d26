import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { HostError, LocalHost } from "@difx/host";
import { simulatorEnvironment, writeExamplePass } from "@difx/simulator";
import { dataPath, freeUdpPort, hasTestData, savedForms, tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { findInputs, JobQueue, oneMachine, planRun, preflight } from "../src/index.js";

const files = new LocalHost();
const machines = oneMachine("here", 2);
const check = (input, options = {}, context = {}) =>
  preflight({ files, hostName: "here", machines, rules: {}, ...context }, input, options);

async function setUp() {
  const dir = join(tempDir(), "pass");
  const pass = await writeExamplePass(dir, { jobs: 1, stations: 2 });
  return { ...pass, dir, input: pass.inputs[0], file: (extension) => join(dir, `demo_1${extension}`) };
}

async function run(input, options = {}, simulator = {}) {
  const host = new LocalHost({
    env: simulatorEnvironment({ speed: Infinity, port: await freeUdpPort(), ...simulator }),
  });
  const queue = new JobQueue({ host, machines });
  queue.add(input, options);
  await queue.drained();
  await host.close();
  return queue.get(input);
}

describe("before launch", () => {
  it("names the station and file of data that are absent or empty", async () => {
    const { input, dataFiles } = await setUp();
    fs.rmSync(dataFiles[0]);
    fs.writeFileSync(dataFiles[1], "");
    const refusal = await check(input);
    expect(refusal).toMatchObject({ cause: "missing-data", stations: ["AA", "BB"] });
    expect(refusal.reason).toContain(`AA: ${dataFiles[0]} does not exist; BB: ${dataFiles[1]} is empty`);
    expect((await check(input, { assumeData: true })).action).toBe("run");
  });

  it("only warns of data on another node's own disk", async () => {
    const { input, dataFiles } = await setUp();
    for (const file of dataFiles) fs.rmSync(dirname(file), { recursive: true, force: true });
    const nodes = [{ name: "raid", cores: 1, dataPaths: dataFiles.map(dirname) }];
    const { warnings } = await check(
      input,
      {},
      { machines: { origin: "cluster-file", head: "here", nodes } },
    );
    expect(warnings[0]).toMatch(/AA's files are not checked/);
  });

  it("only warns of data that the host keeps out of sight", async () => {
    const { input, dataFiles } = await setUp();
    const guarded = new LocalHost();
    guarded.stat = (path) =>
      dataFiles.includes(path) ? Promise.reject(new HostError("ACCESS_DENIED", path)) : files.stat(path);
    expect((await check(input, {}, { files: guarded })).warnings[0]).toMatch(/AA's files are not checked/);
  });

  it("explains a version mismatch, which can be overridden", async () => {
    const { input } = await setUp();
    expect((await check(input, {}, { difxVersion: "2.5.1" })).reason).toMatch(
      /made for DiFX .*DIFX_VERSION is 2\.5\.1/,
    );
    expect((await check(input, { overrideVersion: true }, { difxVersion: "2.5.1" })).action).toBe("run");
  });

  it("gives the file and line of a damaged .input, and names an absent .calc", async () => {
    const { input, file } = await setUp();
    fs.rmSync(file(".calc"));
    expect((await check(input)).reason).toMatch(/demo_1\.calc: no such file/);
    fs.writeFileSync(input, fs.readFileSync(input, "utf8").replace(/(START MJD: +)\d+/, "$1soon"));
    expect((await check(input)).reason).toMatch(/demo_1\.input:5.*soon/);
  });

  it("plans to save again what DiFX could not read", async () => {
    const { input } = await setUp();
    const clean = fs.readFileSync(input, "utf8");
    for (const [, bytes] of savedForms(clean).slice(0, 5)) {
      fs.writeFileSync(input, bytes);
      expect((await check(input)).edits.map((edit) => Buffer.from(edit.bytes).toString())).toEqual([clean]);
    }
  });

  it("can stop at the config test", async () => {
    const { input, file } = await setUp();
    expect([(await run(input, { configTest: true })).state, fs.existsSync(file(".difx"))]).toEqual([
      "config-passed",
      false,
    ]);
    fs.writeFileSync(file(".im"), "not a model\n");
    expect((await run(input, { configTest: true })).state).toBe("config-failed");
  });
});

describe("a moved pass", () => {
  it("is explained, and mended without touching the original or losing a file, even once it is finished", async () => {
    const { dir, input: original } = await setUp();
    const copy = join(dirname(dir), "copy of it");
    fs.cpSync(dir, copy, { recursive: true, preserveTimestamps: true });
    const [input, before] = [join(copy, "demo_1.input"), fs.readdirSync(dir)];
    expect((await check(input)).reason).toContain(
      `${input}:2: the job has been moved: its paths point to ${dir}`,
    );
    expect((await check(input, { moved: "ignore" })).job.facts.output).toBe(join(dir, "demo_1.difx"));

    const { value: plan } = await planRun({ host: files, machines }, [input], { moved: "relocate" }).next();
    expect([plan.steps[0], fs.readdirSync(copy)]).toEqual([
      expect.stringMatching(/^rewrite demo_1\.input/),
      before,
    ]);
    expect((await run(input, { moved: "relocate" })).state).toBe("done");
    expect([fs.readdirSync(dir), fs.readFileSync(`${input}.0`)]).toEqual([before, fs.readFileSync(original)]);
    expect((await check(input)).action).toBe("skip");

    fs.renameSync(copy, `${dir}-moved`);
    const moved = `${dir}-moved/demo_1.input`;
    expect((await run(moved, { moved: "relocate" })).state).toBe("skipped");
    expect((await check(moved)).action).toBe("skip");
  });

  it("is not one that is reached through a link", async () => {
    const { dir } = await setUp();
    fs.symlinkSync(dir, `${dir}-link`);
    expect((await check(`${dir}-link/demo_1.input`)).action).toBe("run");
  });
});

describe("earlier output", () => {
  const swinOf = (folder) =>
    join(
      folder,
      fs.readdirSync(folder).find((name) => name.startsWith("DIFX_")),
    );

  it("of a run that made its own .im is finished only while it is whole, with or without our record", async () => {
    const { input, file } = await setUp();
    fs.rmSync(file(".im"));
    await run(input, {}, { faults: { "*": "data-file-short" } });
    expect(fs.existsSync(file(".im"))).toBe(true);
    expect((await check(input)).reason).toMatch(/^already done, with errors: BB/);
    // The machines that the run chose are chosen again.
    expect(await check(input, { force: true })).toMatchObject({
      existingOutput: "set-aside",
      layout: undefined,
    });
    const swin = swinOf(file(".difx"));
    const whole = fs.readFileSync(swin);
    for (const cut of [1, whole.length / 2]) {
      fs.writeFileSync(swin, whole.subarray(0, -cut));
      expect((await check(input)).cause).toBe("partial-output");
    }
    fs.writeFileSync(swin, whole);
    fs.rmSync(file(".runs"), { recursive: true });
    fs.rmSync(file(".difxlog"));
    expect((await check(input)).action).toBe("skip");
  });

  it("of a failed run can be carried on from where it ends, or done again", async () => {
    const { input } = await setUp();
    await run(input, {}, { faults: { "*": "rank-killed" } });
    const { cause, resumeAt } = await run(input);
    expect([cause, resumeAt]).toEqual(["partial-output", 3]);
    expect((await check(input, { redoPartial: true })).action).toBe("run");
    expect(await run(input, { restartSeconds: resumeAt })).toMatchObject({ state: "done", warnings: [] });
    expect((await run(input, { redoPartial: true })).state).toBe("skipped");
  });

  it.skipIf(!hasTestData)("that real DiFX left is told apart", async () => {
    const dir = tempDir();
    const judge = async (from) => {
      fs.rmSync(join(dir, "tst01_1.difx"), { recursive: true, force: true });
      fs.cpSync(dataPath("recorded/tst01/pass"), dir, {
        recursive: true,
        filter: (path) => !path.endsWith(".difx"),
      });
      fs.cpSync(dataPath("recorded/tst01", from), dir, { recursive: true });
      return (await check(join(dir, "tst01_1.input"), { moved: "relocate" })).action;
    };
    for (const name of ["pass", "cases/monitor"]) expect(await judge(name)).toBe("skip");
    for (const name of ["sigterm", "stop-message", "restart"])
      expect(await judge(`cases/${name}`)).toBe("refuse");
  });
});

describe("a job's own .machines", () => {
  async function withMachines(lines, options = {}, context = {}) {
    const { input, file } = await setUp();
    fs.writeFileSync(file(".machines"), lines.replaceAll(" ", "\n"));
    fs.writeFileSync(file(".threads"), "NUMBER OF CORES:    1\n6\n");
    return check(input, options, context);
  }

  it("is used as the operator wrote it, under the cap on threads", async () => {
    expect((await withMachines("h a b c")).layout).toEqual({
      manager: "h",
      datastreams: ["a", "b"],
      processors: [{ node: "c", threads: 6 }],
    });
    expect((await withMachines("h a b c", {}, { rules: { maxThreads: 2 } })).edits[0].why).toBe(
      "threads capped at 2",
    );
    expect((await withMachines("h a b c", { machines: "choose" })).layout).toBeUndefined();
    expect((await withMachines("h a b")).reason).toMatch(/demo_1\.machines: .*at least 4 ranks/);
  });

  it("is replaced if it is from another single machine, or names a node that the cluster file lacks", async () => {
    expect((await withMachines("old old old old")).warnings[0]).toMatch(
      /names old, which is not this machine/,
    );
    expect((await withMachines("old old old old", { machines: "keep" })).layout.manager).toBe("old");
    const listed = {
      machines: { origin: "cluster-file", head: "h", nodes: [{ name: "a" }, { name: "b", ignored: true }] },
    };
    expect((await withMachines("h a a b", {}, listed)).warnings[0]).toMatch(/names b/);
  });
});

it("finds the jobs of a list, a folder, a wildcard and a name, each once and in order", async () => {
  const dir = tempDir();
  const { inputs, joblist } = await writeExamplePass(dir, { jobs: 11, stations: 2 });
  fs.writeFileSync(join(dir, "difxtmp0123456789ab_1.input"), "left by a rebuild that was killed");
  for (const paths of [[joblist], [dir], [join(dir, "demo_*.input")], [join(dir, "demo_1"), joblist]]) {
    expect(await findInputs(files, paths)).toEqual(inputs);
  }
  await expect(findInputs(files, [join(dir, "x.joblist")])).rejects.toThrow(/x\.joblist: no such file/);
  await expect(findInputs(files, [join(dir, "demo_1.calc")])).rejects.toThrow(/holds no job/);
});
