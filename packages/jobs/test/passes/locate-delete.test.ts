import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { LocalHost } from "@difx/host";
import { dataPath, hasTestData, tempDir } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { applyDelete, diffLocated, groupJobs, locateJobs, planDelete } from "../../src/core.js";
import { snapshot } from "./fixture.js";

const host = new LocalHost();
const log = (state) => `Sun Dec 20 04:33:42 2026   0 head  STATUS ${state}  \n`;

/** Makes files under a new directory. Each is a name, or `[name, content]`. */
function tree(...entries) {
  const root = tempDir();
  const add = (...more) => {
    for (const [name, content = ""] of more.map((entry) => [entry].flat())) {
      fs.mkdirSync(dirname(join(root, name)), { recursive: true });
      fs.writeFileSync(join(root, name), content);
    }
  };
  add(...entries);
  return {
    root,
    add,
    at: (name) => join(root, name),
    left: (dir = "") => fs.readdirSync(join(root, dir)).sort(),
  };
}

describe("locating jobs", () => {
  const setUp = () =>
    tree(
      ...["e1/clock/x_1.input", "e1/prod/x_10.input", "e1/prod/x_2.input", "e2/prod/y_1.input"],
      ...[
        "e1/prod/x_2.input.0",
        "e1/prod/._x_2.input",
        "e1/prod/x_2.difx/z.input",
        "e1/prod/difxtmp0123456789ab_2.input",
      ],
      ["e1/prod/x_2.difxlog", log("Running") + log("Done")],
      ["e1/prod/x_10.difxlog", log("MpiDone")],
      ["e1/prod/x.joblist", "exper=X  v2d=first.v2d\nx_2\nx_10\nx_11\n"],
      ["e1/prod/first.nodata", "Removed:\njob 10 : FD KP\n"],
    );
  const outline = (jobs) =>
    groupJobs(jobs).flatMap((experiment) =>
      [experiment, ...experiment.passes].flatMap((group) =>
        group.jobs.length > 0
          ? `${experiment.name}/${group === experiment ? "" : group.name}: ${group.jobs.map(({ name }) => name)}`
          : [],
      ),
    );

  it("gives experiments, passes and jobs from a directory, wildcards or a .joblist, each job once", async () => {
    const { root, at } = setUp();
    fs.symlinkSync(root, at("e1/loop"));
    const all = ["e1/clock: x_1", "e1/prod: x_2,x_10", "e2/prod: y_1"];
    expect(outline(await locateJobs(host, [root, at("e1/prod/x_2.input")]))).toEqual(all);
    expect(outline(await locateJobs(host, [at("*/prod/*")]))).toEqual(all.slice(1));
    expect(outline(await locateJobs(host, [at("e1/prod/x.joblist"), at("nothing*")]))).toEqual([all[1]]);
  });

  it("takes typed names, or no pass", async () => {
    const { root } = setUp();
    const named = async (options) => outline(await locateJobs(host, [root], options));
    expect(await named({ pass: "p" })).toEqual(["e1/p: x_1,x_2,x_10", "e2/p: y_1"]);
    expect(await named({ pass: false })).toEqual(["clock/: x_1", "prod/: x_2,x_10", "prod/: y_1"]);
    expect(await named({ pass: false, experiment: "all" })).toEqual(["all/: x_1,x_2,x_10,y_1"]);
  });

  it("gives the last status and the dropped stations, and does not take MpiDone alone for done", async () => {
    const pass = [setUp().at("e1/prod")];
    expect(await locateJobs(host, pass)).toMatchObject([
      { last: { state: "Done" }, complete: true, droppedStations: [] },
      { last: { state: "MpiDone" }, complete: false, droppedStations: ["FD", "KP"] },
    ]);
    expect(outline(await locateJobs(host, pass, { incompleteOnly: true }))).toEqual(["e1/prod: x_10"]);
  });

  it("tells what has come, gone and changed between two look-ups", async () => {
    const { root, add, at } = setUp();
    const before = await locateJobs(host, [root]);
    add("e2/prod/y_2.input", ["e2/prod/y_1.difxlog", log("Running")]);
    fs.rmSync(at("e1/clock"), { recursive: true });
    expect(diffLocated(before, await locateJobs(host, [root]))).toMatchObject({
      added: [{ name: "y_2" }],
      removed: [{ name: "x_1" }],
      changed: [{ name: "y_1" }],
    });
  });

  it.skipIf(!hasTestData)(
    "judges the recorded pass by its output where the logs say only MpiDone",
    async () => {
      const { root, add, at } = tree();
      for (const name of fs.readdirSync(dataPath("recorded/tst01/pass"), { recursive: true })) {
        const from = dataPath("recorded/tst01/pass", name);
        if (fs.statSync(from).isDirectory()) continue;
        const bytes = fs.readFileSync(from, "latin1").replaceAll("/data/corr/tst01", root);
        add([name, name.endsWith("log") ? log("MpiDone") : Buffer.from(bytes, "latin1")]);
      }
      fs.truncateSync(at("tst01_2.difx/DIFX_58948_025240.s0000.b0000"), 9000);
      const jobs = await locateJobs(host, [root]);
      expect(jobs.map(({ complete, droppedStations }) => `${complete}${droppedStations}`)).toEqual([
        "true",
        "false",
        "true",
        "trueFD",
      ]);
    },
  );
});

describe("deleting", () => {
  const erase = async (...paths) => applyDelete(host, await planDelete(host, paths));

  it("takes all of a job, with its runs and earlier copies, and nothing of x_10 or the pass", async () => {
    const kept = ["x-10.v2d", "x.v2d", "x.vex", "x_1.b.calc", "x_1.b.input", "x_10.calc", "x_10.input"];
    const own = [
      "input",
      "input.0",
      "input.env",
      "calc",
      "difx/DIFX_1",
      "difx.3/DIFX_1",
      "runs/1.events.jsonl",
      "FITS",
    ];
    const rebuilt = ["x-1.v2d", "x-1.v2d.1"].map((name) => [name, "# Rebuilt job: x_1, from x.v2d\n"]);
    const { root, at, left } = tree(...kept, ...own.map((end) => `x_1.${end}`), ...rebuilt, [
      "x.joblist",
      "exper=X\nx_1\nx_10\n",
    ]);
    const before = snapshot(root);
    const plan = await planDelete(host, [at("x_1")]);
    expect(snapshot(root)).toEqual(before);
    await applyDelete(host, plan);
    expect(left()).toEqual([...kept, "x.joblist"].sort());
    expect(fs.readFileSync(at("x.joblist"), "utf8")).toBe("exper=X\nx_10\n");
  });

  it("spares the pass's files when they are named like the job", async () => {
    const kept = ["x-1.v2d", "x.fd.filelist", "x.notes", "x.v2d", "x.vex"];
    const { at, left } = tree(...kept, "x.input", "x.calc", "x_1.input");
    await erase(at("*.input"));
    expect(left()).toEqual(kept);
  });

  it("takes output in another directory, but not that of the job which this is a copy of", async () => {
    const { at, add, left } = tree("out/x_1.difx/a", "out/x_1.difx.0/a", "out/x_10.difx/a");
    const text = `CALC FILENAME:      ${at("p/x_1.calc")}\nOUTPUT FILENAME:    ${at("out/x_1.difx")}\n`;
    add(["p/x_1.input", text], ["copy/x_1.input", text]);
    await erase(at("copy/x_1.input"));
    expect(left("out")).toHaveLength(3);
    await erase(at("p/x_1.input"));
    expect(left("out")).toEqual(["x_10.difx"]);
  });

  it("takes a pass or an experiment whole, and names what else is in it", async () => {
    const { at, left } = tree(
      "e/e.vex",
      "e/notes.txt",
      "e/a/e.v2d",
      "e/a/e.vex",
      "e/a/e_1.input",
      "e/b/e_1.input",
      "f/f.vex",
    );
    const { targets } = await planDelete(host, [`${at("e")}/`, at("e/a"), at("e/b/e_1.input")]);
    expect(targets).toMatchObject([
      { kind: "experiment", paths: [at("e")], others: [at("e/notes.txt")], inputs: { length: 2 } },
    ]);
    expect((await planDelete(host, [at("e/a")])).targets[0].kind).toBe("pass");
    await erase(at("e/a"));
    expect(left("e")).toEqual(["b", "e.vex", "notes.txt"]);
    await erase(at("e"));
    expect(left()).toEqual(["f"]);
  });

  it.each([
    ["holds no schedule", ["e1/e1.vex", "e2/e2.vex"]],
    ["is another experiment", ["stray.vex", "e1/e1.vex", "e1/e1.v2d"]],
    ["holds .ssh", ["x.vex", "x.v2d", ".ssh/config"]],
    ["most of what it holds", ["x.v2d", "thesis.tex", "photos/a.jpg"]],
  ])("refuses a directory: %s", async (why, entries) => {
    const refused = { code: "NOT_A_PASS", message: expect.stringContaining(why) };
    await expect(planDelete(host, [tree(...entries).root])).rejects.toMatchObject(refused);
  });

  it("refuses a running job and whatever holds it, and a plan that events have overtaken", async () => {
    const { root, at, add } = tree("e/e.vex", "e/p/x_1.input", "e/p/x_2.input");
    const busy = Object.assign(new LocalHost(), {
      attach: async (input) => basename(input) === "x_2.input" || undefined,
    });
    for (const path of ["e", "e/p", "e/p/x_2.input"]) {
      await expect(planDelete(busy, [at(path)])).rejects.toMatchObject({ code: "ALREADY_RUNNING" });
    }
    await expect(planDelete(host, [at("e/e.vex")])).rejects.toMatchObject({ code: "NOT_A_JOB" });
    const plan = await planDelete(host, [at("e")]);
    add("e/q/y_1.input");
    const before = snapshot(root);
    await expect(applyDelete(host, plan)).rejects.toMatchObject({ code: "STALE_PLAN" });
    await expect(applyDelete(busy, await planDelete(host, [at("e/p/*.input")]))).rejects.toMatchObject({
      code: "ALREADY_RUNNING",
    });
    expect(snapshot(root)).toEqual(before);
  });
});
