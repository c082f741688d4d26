import * as fs from "node:fs";
import { HostError } from "@difx/host";
import { describe, expect, it } from "vitest";
import { applyRebuild, findInputs, locateJobs, planDelete, planRebuild } from "../../src/core.js";
import { JobQueue, oneMachine } from "../../src/index.js";
import { withPassLock } from "../../src/passes/pass-lock.js";
import { quickHost, scan, shapeOf, snapshot, writePass } from "./fixture.js";

async function setUp(options) {
  const pass = writePass(options);
  const host = quickHost();
  const inputs = await host.makeJobs(pass.v2d);
  return { ...pass, host, inputs, plan: (...skip) => planRebuild(host, inputs[0], skip) };
}

describe("a rebuild that is refused", () => {
  it("says which stations the job has, and that two must remain", async () => {
    const { plan } = await setUp({ scans: [scan("s", 0, 20, [["Aa", 0, 8], ["Bb", 10, 20], "Cc", "Dd"])] });
    await expect(plan("Zz", "Aa")).rejects.toThrow("it has no station Zz; it has AA, BB, CC, DD");
    await expect(plan("Aa", "Bb", "Cc")).rejects.toThrow("only DD is left; a job needs two");
    await expect(plan("Cc", "Dd")).rejects.toThrow("no scan of it would have two stations at once");
  });

  it("asks for the .v2d if it cannot tell, and notices a schedule that has changed", async () => {
    const { plan, path, read, write, host, inputs, v2d } = await setUp();
    write("trial.v2d", `jobSeries = t\n${read("t.v2d")}`);
    expect((await plan("Aa")).source).toBe(v2d);
    fs.rmSync(path("t.joblist"));
    await expect(plan("Aa")).rejects.toThrow("any of t.v2d, trial.v2d; say which");
    write("t.vex", read("t.vex").replace("scan s1", "scan first"));
    await expect(planRebuild(host, inputs[0], ["Aa"], { v2d })).rejects.toMatchObject({
      code: "PASS_CHANGED",
    });
  });

  it("is of a job that runs, starts meanwhile, or that another tool's log shows to be running", async () => {
    const { plan, host, dir, write, inputs } = await setUp();
    write("t_1.difxlog", "Sun Dec 20 04:33:42 2026   0 head  STATUS Running  \n");
    const at = (now) => planRebuild(host, inputs[0], ["Aa"], { now });
    await expect(at(Date.now())).rejects.toThrow("t_1 seems to be running");
    const [planned, before] = [await at(Date.now() + 600_000), snapshot(dir)];
    // It starts at the last moment: when its .input has just been moved aside.
    host.attach = async () => (fs.existsSync(inputs[0]) ? undefined : {});
    await expect(applyRebuild(host, planned)).rejects.toMatchObject({ code: "ALREADY_RUNNING" });
    expect(snapshot(dir)).toEqual(before);
    host.attach = async () => ({});
    await expect(plan("Aa")).rejects.toMatchObject({ code: "ALREADY_RUNNING" });
  });
});

describe("a rebuild that fails leaves the pass as it was", () => {
  it("when vex2difx fails, whose words are given", async () => {
    const { plan, host, dir, write } = await setUp();
    for (const station of ["Bb", "Cc"]) write(`${station}.filelist`, "");
    const before = snapshot(dir);
    const error = await applyRebuild(host, await plan("Aa")).catch((thrown) => thrown);
    expect(error).toMatchObject({
      code: "PROGRAM_FAILED",
      message: expect.stringContaining("0 job(s) created"),
    });
    expect(error.message).not.toContain("difxtmp");
    expect(snapshot(dir)).toEqual(before);
  });

  it("when the delay model fails, or it is aborted", async () => {
    const { plan, host, dir } = await setUp();
    const [before, { makeModel }, stopping] = [snapshot(dir), host, new AbortController()];
    host.makeModel = () => Promise.reject(new HostError("PROGRAM_FAILED", "no calc server"));
    await expect(applyRebuild(host, await plan("Aa"))).rejects.toThrow("no calc server");
    host.makeModel = (calc) => makeModel(calc).then(() => stopping.abort(new Error("enough")));
    await expect(applyRebuild(host, await plan("Aa"), { signal: stopping.signal })).rejects.toThrow("enough");
    expect(snapshot(dir)).toEqual(before);
  });

  it.each([
    ["move", "t_1.calc.0"],
    ["move", "t_1.im"],
    ["writeFile", "t.joblist"],
  ])("when the disk fails at the %s of %s", async (method, name) => {
    const { plan, host, dir, path } = await setUp();
    const [before, sound] = [snapshot(dir), host[method].bind(host)];
    host[method] = (...args) =>
      args[method === "move" ? 1 : 0] === path(name)
        ? Promise.reject(new HostError("DISK_FULL", "full"))
        : sound(...args);
    await expect(applyRebuild(host, await plan("Aa"))).rejects.toMatchObject({ code: "DISK_FULL" });
    expect(snapshot(dir)).toEqual(before);
  });
});

describe("a rebuild that is killed among its renames", () => {
  const hang = () => new Promise(() => {});

  /** Stops the rebuild for good before its nth step, and ages the lock that it holds. Says whether it got that far. */
  async function killAt(step, { host, plan, path }) {
    const dying = { makeJobs: host.makeJobs.bind(host), makeModel: host.makeModel };
    let steps = 0;
    const killed = new Promise((resolve) => {
      for (const method of [
        "move",
        "writeFile",
        "remove",
        "stat",
        "readFile",
        "readDirectory",
        "mkdir",
        "rmdir",
        "attach",
      ]) {
        dying[method] = (...args) => {
          const counts = /^(move|writeFile|remove)$/.test(method) && fs.existsSync(path(".difx-swap"));
          if (!counts || steps++ < step) return host[method](...args);
          resolve(true);
          return hang();
        };
      }
    });
    const wasKilled = await Promise.race([killed, applyRebuild(dying, await plan("Aa")).then(() => false)]);
    for (const name of wasKilled ? fs.readdirSync(path(".difx-lock")) : [])
      fs.utimesSync(path(`.difx-lock/${name}`), 1000, 1000);
    return wasKilled;
  }

  it("is undone or finished by the next use of the pass, wherever it had got to", async () => {
    const pass = await setUp();
    const { host, dir, path, read, inputs, plan } = pass;
    fs.mkdirSync(path("t_1.difx"));
    pass.write("t_1.difx/DIFX_1", "output");
    const before = snapshot(dir);
    const uses = [
      () => findInputs(host, [dir]),
      () => findInputs(host, [inputs[0]]),
      () => locateJobs(host, [dir]),
      () => locateJobs(host, [path("t.joblist")]),
      () => locateJobs(host, [path("*.input")]),
      () => planDelete(host, [path("t_1")]),
      () => plan("Bb"),
    ];
    let step = 1;
    for (; (await killAt(step, pass)) && !fs.existsSync(inputs[0]); step++) {
      await uses[step % uses.length]();
      expect(snapshot(dir), `step ${step}`).toEqual(before);
    }
    expect(step).toBeGreaterThan(uses.length);
    expect(read("t.joblist")).toBe(before["t.joblist"]);
    await findInputs(host, [dir]);
    expect([read("t.joblist").match(/(?<=# ).*/)[0], read("t_1.difx.0/DIFX_1")]).toEqual([
      "BB CC DD",
      "output",
    ]);
    expect(fs.readdirSync(dir).filter((name) => /difxtmp|\.difx-/.test(name))).toEqual([]);
  });

  it("is undone by a queue, even without its scratch files", async () => {
    const pass = await setUp();
    const { host, dir, path, inputs } = pass;
    const before = snapshot(dir);
    await killAt(1, pass);
    for (const name of fs.readdirSync(dir)) if (name.startsWith("difxtmp")) fs.rmSync(path(name));
    const queue = new JobQueue({ host, machines: oneMachine("m", 2), veto: async () => "it is whole" });
    queue.add(inputs[0]);
    await queue.drained();
    expect([queue.get(inputs[0]).reason, snapshot(dir)]).toEqual(["it is whole", before]);
  });

  it("moves nothing for a record that names what is not the job's", async () => {
    const pass = await setUp();
    const { host, dir, read, write, plan } = pass;
    await killAt(1, pass);
    write(".difx-swap", read(".difx-swap").replaceAll('"t_1.calc"', '"t.vex"'));
    expect((await locateJobs(host, [dir])).map(({ name }) => name)).toEqual(["t_2", "t_3"]);
    await expect(plan("Aa")).rejects.toThrow(".difx-swap: it is not the record of a rebuild");
  });
});

describe("rebuilds at once", () => {
  it("all reach the .joblist, and of two on one job only one is done", async () => {
    const { host, inputs, read, dir } = await setUp();
    const wishes = [
      [0, "Aa"],
      [1, "Bb"],
      [2, "Cc"],
      [2, "Cc"],
    ];
    const plans = await Promise.all(
      wishes.map(([job, station]) => planRebuild(host, inputs[job], [station])),
    );
    const results = await Promise.allSettled(plans.map((plan) => applyRebuild(host, plan)));
    expect(results.flatMap(({ reason }) => reason?.code ?? [])).toEqual(["STALE_PLAN"]);
    const expected = ["BB CC DD", "AA CC DD", "AA BB DD"];
    expect(read("t.joblist").match(/(?<=# ).*/g)).toEqual(expected);
    for (const [job, input] of inputs.entries())
      expect((await shapeOf(host, input)).stations).toBe(expected[job]);
    expect(fs.readdirSync(dir).filter((name) => /difxtmp|lock/.test(name))).toEqual([]);
  });

  it("take the lock one at a time, even when they all find a dead process's", async () => {
    const { dir, path, write } = writePass();
    fs.mkdirSync(path(".difx-lock"));
    write(".difx-lock/dead", "");
    fs.utimesSync(path(".difx-lock/dead"), 1000, 1000);
    const host = quickHost();
    write("count", "");
    const add = async () =>
      host.writeFile(path("count"), `${Buffer.from(await host.readFile(path("count")))}x`);
    await Promise.all(Array.from({ length: 8 }, () => withPassLock(host, dir, add)));
    expect([fs.readFileSync(path("count"), "utf8"), fs.existsSync(path(".difx-lock"))]).toEqual([
      "xxxxxxxx",
      false,
    ]);
  });
});
