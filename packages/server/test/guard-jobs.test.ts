import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseCalc, parseInput } from "@difx/job-files";
import { writeExampleExperiment } from "@difx/simulator";
import { corpusFiles, hasTestData, readData, savedForms, until } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { keyedValues, v2dValues } from "../src/guard/named-values.js";
import { isAllowedModel } from "../src/guard/programs.js";
import { guarded, layout, NODE, put, script } from "./support.js";

const DENIED = expect.objectContaining({ code: "ACCESS_DENIED" });
const edit = (path, from, to) =>
  writeFileSync(path, readFileSync(path, "latin1").replace(from, to), "latin1");

describe("a start", () => {
  it.each([
    ["output elsewhere", /^OUTPUT FILENAME.*/m, "OUTPUT FILENAME:    OUTSIDE/x.difx"],
    ["output through ..", /^OUTPUT FILENAME.*/m, "OUTPUT FILENAME:    ../outside/x.difx"],
    ["output with backslashes", /^OUTPUT FILENAME.*/m, "OUTPUT FILENAME:    ..\\outside\\x.difx"],
    ["the root as its output", /^OUTPUT FILENAME.*/m, "OUTPUT FILENAME:    ."],
    ["a key with no colon", /^OUTPUT FILENAME.*/m, "OUTPUT FILENAME     OUTSIDE/x.difx\n$&"],
    ["a value that starts early", /^OUTPUT FILENAME.*/m, "OUTPUT FILENAME:abcdOUTSIDE/x.difx"],
    ["a second output", /$/, "\nOUTPUT FILENAMES:   OUTSIDE/x.difx\n"],
    ["threads elsewhere", /^CORE CONF FILENAME.*/m, "CORE CONF FILENAME: OUTSIDE/x"],
    ["a .calc elsewhere", /^CALC FILENAME.*/m, "CALC FILENAME:      OUTSIDE/secret"],
    ["a station that is a path", /^TELESCOPE NAME 0.*/m, "TELESCOPE NAME 0:   A/../../x"],
    ["a Mark6 name for the shell", /$/, "\nDATA SOURCE:        MARK6\nFILE 0/0:           x;true\n"],
    ["a line that difxio reads as two", /$/, `\n@${"x".repeat(8200)}\n`],
  ])("is refused for a .input with %s, naming the line", async (_, from, to) => {
    const { guard, input, outside, root } = await guarded({ seconds: 2 });
    edit(input, from, to.replace("OUTSIDE", outside));
    const start = guard.start({ input, layout, existingOutput: "delete" });
    await expect(start).rejects.toEqual(DENIED);
    await expect(start).rejects.toThrow(/demo_1\.input:\d+: /);
    expect([readdirSync(outside), existsSync(join(root, "demo_1.runs"))]).toEqual([["secret"], false]);
  });

  it("is refused however the .input has been saved", async () => {
    const { guard, input, outside } = await guarded({ seconds: 2 });
    const text = readFileSync(input, "utf8").replace(
      /^OUTPUT FILENAME.*/m,
      `output  filename: ${outside}/x.difx`,
    );
    for (const [, bytes] of savedForms(text)) {
      writeFileSync(input, bytes);
      await expect(guard.start({ input, layout })).rejects.toEqual(DENIED);
    }
  });

  it.each([
    "difx",
    "difxlog",
    "machines",
    "threads",
    "runs",
    "input.env",
    "calc",
    "runs/1.hosts",
    "difx/PCAL_1",
  ])("is refused if the job's .%s is a link to the outside", async (extension) => {
    const { guard, input, outside, root } = await guarded({ seconds: 2 });
    const path = put(join(root, `demo_1.${extension}`));
    rmSync(path);
    symlinkSync(join(outside, "new"), path);
    await expect(guard.start({ input, layout, restartSeconds: 1 })).rejects.toEqual(DENIED);
    expect(readdirSync(outside)).toEqual(["secret"]);
  });

  it.each([
    { mpirun: "sh" },
    { mpirun: "/bin/mpirun" },
    { program: "mpirun" },
    { program: "mpifxcorr --x" },
    { executeScript: "sh -c" },
    { executeScript: "rungeneric.absent" },
    { mpirunOptions: ["--mca", "plm_rsh_agent", "sh"] },
    { mpirunOptions: ["--bind-to", "none", "sh"] },
    { mpirunOptions: ["--map-by", "rankfile:file=x"] },
    { mpirunOptions: ["-x", "LD_PRELOAD=x"] },
    { mpirunOptions: ["--bind-to"] },
    { monitor: { host: "elsewhere.invalid", port: 9999 } },
  ])("is refused with %j", async (request) => {
    const { guard, input } = await guarded({ seconds: 2 });
    await expect(guard.start({ input, layout, ...request })).rejects.toEqual(DENIED);
  });

  it("is refused for a variable or node that is not allowed, and a .machines that is not host names", async () => {
    const { guard, input, root } = await guarded({
      seconds: 2,
      options: () => ({ allow: { nodes: [NODE, "n*"] } }),
    });
    put(join(root, "demo_1.machines"), "-oProxyCommand=true\nn1\nn1\nn1\n");
    await expect(guard.start({ input })).rejects.toThrow("is not a host name");
    put(join(root, "demo_1.machines"), "n1\nn1\nn1\nother\n");
    await expect(guard.start({ input })).rejects.toThrow('the node "other"');
    await expect(guard.probeNode("other")).rejects.toEqual(DENIED);
    put(`${input}.env`, "DIFX_MTU 9000\nLD_PRELOAD ./x.so\n");
    await expect(guard.start({ input, layout })).rejects.toThrow("may not set LD_PRELOAD");
  });

  it("runs what is allowed, and keeps the job's files as they were checked until it has read them", async () => {
    const options = ({ top }) => ({
      limits: { busyMs: 20 },
      allow: { programs: [join(top, "run")], mpiOptions: ["-x MINE"], jobVariables: ["MINE"] },
    });
    const { guard, another, input, top, root, log } = await guarded({ seconds: 2, options });
    const wait = `[ "$1" = --version ] || until [ -e ${top}/go ]; do sleep 0.05; done`;
    const mpirun = script(join(top, "run"), `${wait}; exec mpirun "$@"`);
    put(`${input}.env`, "MINE 1\n");
    const run = await guard.start({
      input,
      layout,
      mpirun,
      mpirunOptions: ["--mca", "rmaps", "seq", "-x", "MINE"],
    });
    try {
      for (const path of [input, `${input}.env`, join(root, "demo_1.calc"), join(root, "demo_1.machines")]) {
        await expect(another().writeFile(path, "swapped")).rejects.toThrow("(start) is using it");
      }
      await expect(another().remove(join(root, "demo_1.runs"), { recursive: true })).rejects.toThrow(
        "is running",
      );
    } finally {
      put(join(top, "go"));
    }
    expect((await run.wait()).state).toBe("done");
    await until(() => log.some(({ action, detail }) => action === "end" && detail === "done"));
    await another().writeFile(input, "free again");
  });
});

describe("vex2difx and the delay model", () => {
  it.each([
    "outPath = OUTSIDE",
    "threadsFile=../outside/x",
    "threadsFile\n=\n# a comment\nx,OUTSIDE/x",
    "threadsFile = #\rx\n OUTSIDE/x",
    "threadsFile\u00e9=\u00e9OUTSIDE/x",
    "ANTENNA CC { filelist = OUTSIDE/secret }",
    "jobSeries = ../outside/x",
    "delayModel = sh",
    "delayModel = difxcalc;true",
    "delayModel = calcif2",
  ])("refuse a .v2d with %j", async (text) => {
    const { guard, root, outside } = await guarded();
    const v2d = put(join(root, "p.v2d"), `vex = p.vex\n${text.replace("OUTSIDE", outside)}\n`);
    const made = guard.makeJobs(v2d);
    await expect(made).rejects.toEqual(DENIED);
    await expect(made).rejects.toThrow(/p\.v2d:\d+: /);
  });

  it("refuse names that DiFX would give to a shell, and links that it would write through", async () => {
    const { guard, root, outside } = await guarded({ seconds: 2 });
    for (const name of ["a;true", "a b", "a$(true)", "a*"]) {
      await expect(guard.makeJobs(put(join(root, `${name}.v2d`)))).rejects.toThrow("to a shell");
      await expect(guard.makeModel(put(join(root, `${name}.calc`)))).rejects.toThrow("to a shell");
    }
    await expect(guard.makeModel(put(join(root, "demo_1")))).rejects.toThrow("must have .calc");
    symlinkSync(join(outside, "new"), join(root, "q_7.flag"));
    await expect(guard.makeJobs(put(join(root, "p.v2d"), "jobSeries = q"))).rejects.toThrow(
      /q_7\.flag: it is outside/,
    );
  });

  it.each([
    [/^IM FILENAME.*/m, "IM FILENAME:        OUTSIDE/secret"],
    [/^IM FILENAME.*/m, "IM FILENAME:\u00a0OUTSIDE/secret"],
    [/$/, "\nDELAY MODEL:        true; difxcalc\n"],
  ])("refuse a .calc in which %s is %j", async (from, to) => {
    const { guard, root, outside } = await guarded({ seconds: 2 });
    edit(join(root, "demo_1.calc"), from, to.replace("OUTSIDE", outside));
    await expect(guard.makeModel(join(root, "demo_1.calc"))).rejects.toEqual(DENIED);
  });

  it.each(["sh", "mpirun", "./difxcalc", "calcif2 --server x", "difxcalc other.calc"])(
    "do not run %s",
    async (program) => {
      const { guard, root } = await guarded({ seconds: 2 });
      await expect(guard.makeModel(join(root, "demo_1.calc"), { program })).rejects.toEqual(DENIED);
    },
  );

  it("run on an ordinary pass, with each client's own version", async () => {
    const { guard, another, root, top } = await guarded({ env: ({ top }) => ({ DIFX_BASE: top }) });
    script(join(top, "bin/rungeneric.new"), `echo "$1" >> ${top}/ran; exec "$@"`);
    const { v2d } = await writeExampleExperiment(root, { jobs: 1, stations: 2 });
    await guard.select({ executeScript: `${top}/bin/rungeneric.new` });
    await expect(guard.select({ version: "absent" })).rejects.toThrow("found: new");
    expect(await guard.makeJobs(v2d)).toEqual([join(root, "demo_1.input")]);
    await another().makeModel(join(root, "demo_1.calc"), { program: "difxcalc -f" });
    expect(readFileSync(join(top, "ran"), "utf8")).toBe("env\nvex2difx\n");
    expect([(await guard.describe()).executeScript, (await another().describe()).executeScript]).toEqual([
      [`${top}/bin/rungeneric.new`],
      [],
    ]);
  });

  it("list only recordings inside the roots, to a file inside them", async () => {
    const { guard, root, outside } = await guarded();
    const options = { format: "VDIF" };
    await expect(guard.makeFileList([join(outside, "secret")], join(root, "l"), options)).rejects.toEqual(
      DENIED,
    );
    await expect(guard.makeFileList([put(join(root, "r"))], join(outside, "l"), options)).rejects.toEqual(
      DENIED,
    );
  });
});

describe("finding the values in a job's files", () => {
  const noise = fc.string({ unit: fc.constantFrom(..."a/ \t\r\n#=,{}:@\u00e9"), maxLength: 30 });

  it("finds a line's value whatever stands around it", () => {
    fc.assert(
      fc.property(noise, noise, (before, after) => {
        const input = Buffer.from(`${before}\nIM FILENAME:        /x\n${after}`);
        expect(keyedValues("f", input, ["IM FILENAME"]).map(({ value }) => value)).toContain("/x");
        const v2d = Buffer.from(`${before}\noutPath = /x\n${after}`);
        expect(v2dValues(v2d, ["outPath"]).map(({ value }) => value)).toContain("/x");
      }),
    );
  });

  it.skipIf(!hasTestData)("finds in real files the paths that they mean, and models that are allowed", () => {
    const valuesOf = (file, key) => [
      ...new Set(keyedValues(file, readData("corpus", file), [key]).map(({ value }) => value.trim())),
    ];
    for (const file of corpusFiles("input")) {
      expect(valuesOf(file, "OUTPUT FILENAME")).toEqual([parseInput(readData("corpus", file)).outputFile]);
    }
    const models = corpusFiles("v2d").flatMap((file) =>
      v2dValues(readData("corpus", file), ["delayModel"]).map(({ value }) => value),
    );
    for (const file of corpusFiles("calc")) {
      expect(valuesOf(file, "IM FILENAME")[0]).toBe(parseCalc(readData("corpus", file)).imFile);
      models.push(...valuesOf(file, "DELAY MODEL"));
    }
    expect(models.filter((model) => !isAllowedModel(model, {}))).toEqual([]);
  });
});
