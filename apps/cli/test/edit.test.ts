import * as fs from "node:fs";
import { join } from "node:path";
import { writeExampleExperiment } from "@difx/simulator";
import { corpusFiles, dataPath, expectedFor, hasTestData } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { cliIn } from "./difx.js";

const V2D =
  "# Metsähovi\nvex = a.vex\nantennas = EF, MH\n\nANTENNA Ef\n{\n  deltaClock = 1  # measured\n  file = /a\n  file = /b\n}\n";

async function cliWith(files = {}) {
  const cli = await cliIn();
  const path = (name) => join(cli.dir, name);
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path(name), content);
  return { ...cli, path, read: (name, encoding = "utf8") => fs.readFileSync(path(name), encoding) };
}

async function cliWithExperiment() {
  const cli = await cliWith();
  return { ...cli, ...(await writeExampleExperiment(cli.dir, { jobs: 2, stations: 3 })) };
}

describe("difx v2d", () => {
  it("shows a file, and gets the value that vex2difx would use", async () => {
    const { difx, json } = await cliWith({ "a.v2d": V2D });
    expect(await json("v2d", "show", "a.v2d")).toMatchObject({
      globals: [
        ["vex", "a.vex"],
        ["antennas", "EF, MH"],
      ],
      sections: [{ type: "ANTENNA", name: "Ef" }],
    });
    expect((await difx("v2d", "get", "a.v2d", "file", "-s", "antenna EF")).stdout).toBe("/a, /b\n");
    expect(await difx("v2d", "get", "a.v2d", "antenas")).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("did you mean antennas?"),
    });
  });

  it("edits in place, keeping the mode, the encoding and the line ends", async () => {
    const saved = (text) => Buffer.from(text.replaceAll("\n", "\r\n"), "latin1");
    const { difx, path, dir } = await cliWith({ "a.v2d": saved(V2D) });
    fs.chmodSync(path("a.v2d"), 0o640);
    expect(await difx("v2d", "set", "a.v2d", "deltaClock", "-0.5", "--section", "ANTENNA EF")).toEqual({
      code: 0,
      stdout: "",
      stderr: "",
    });
    await difx("v2d", "delete", "a.v2d", "antennas");
    expect(fs.readFileSync(path("a.v2d"))).toEqual(
      saved(V2D.replace("= 1", "= -0.5").replace("antennas = EF, MH\n", "")),
    );
    expect([fs.statSync(path("a.v2d")).mode & 0o777, fs.readdirSync(dir)]).toEqual([0o640, ["a.v2d"]]);
  });

  it("warns of a doubtful edit, and refuses one that would spoil a file", async () => {
    const vex = "VEX_rev = 1.5;\n$SCHED;\n";
    const { difx, read } = await cliWith({ "a.v2d": V2D, "a.vex": vex });
    expect(await difx("v2d", "set", "a.v2d", "vex", "my file")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("a.v2d: "),
    });
    expect((await difx("v2d", "set", "a.v2d", "X", "1", "-s", "ANTENA EF")).stderr).toContain(
      "did you mean ANTENNA?",
    );
    expect((await difx("v2d", "set", "a.vex", "vex", "b")).stderr).toContain("this is a VEX schedule");
    expect((await difx("v2d", "delete", "a.v2d")).code).toBe(2);
    expect([read("a.v2d"), read("a.vex")]).toEqual([V2D, vex]);
    expect(await difx("v2d", "set", "a.v2d", "maxgap", "9")).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/^a\.v2d:4:1: warning: .*maxGap\?\n$/),
    });
  });
});

describe("difx vex", () => {
  it("shows a schedule and its scans, and what it can around a syntax error", async () => {
    const { difx, json, read, path } = await cliWithExperiment();
    expect(await json("vex", "show", "demo.vex")).toMatchObject({
      scans: 2,
      stations: { length: 3 },
      code: 0,
    });
    fs.writeFileSync(
      path("b.skd"),
      read("demo.vex")
        .replace(/(station = \w+ : )0 sec/, "$12 sec")
        .replace("enddef;", "enddef; oops;"),
    );
    const { stdout, stderr, code } = await difx("vex", "scans", "b.skd", "--station", "aa");
    expect(stdout.split("\n")[1]).toMatch(/^No0001 .* Aa\(2-\d+s\) Bb Cc$/i);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^b\.skd:\d+:\d+: error/)]);
  });

  it.skipIf(!hasTestData)("gives what DiFX's own readers give for real files", async () => {
    const { difx } = await cliWith();
    for (const [kind, name] of [
      ["vex", "difx--rdv71.vex"],
      ["v2d", "difx--c212c-d280.v2d"],
    ]) {
      const { stdout, code } = await difx(kind, "show", dataPath("corpus", kind, name), "--json");
      expect([code, JSON.parse(stdout)]).toEqual([0, expectedFor(`${kind}/${name}`)]);
    }
  });
});

describe("difx check", () => {
  it("prints the table of data for a pass, and each finding with its place", async () => {
    const { difx, dataFiles } = await cliWithExperiment();
    fs.rmSync(dataFiles[4]);
    const { code, stdout, stderr } = await difx("check", ".");
    expect(code).toBe(0);
    expect(stdout).toMatch(/^No0002 .* ok +NONE +ok$/m);
    expect(stderr).toMatch(/^demo\.vex:\d+:\d+: warning: BB has no data for scan No0002/m);
    expect(stderr).toMatch(/^demo\.bb\.filelist:2: warning: BB's .* does not exist/m);
  });

  it("tells each kind of file, goes on past a bad one, and refuses a huge one", async () => {
    const { json, path } = await cliWith({
      "a.v2d": "vex = gone.vex\nSETUP s { specRes = 1 }\n",
      schedule: "VEX_rev = 1.5;\n$SCHED;\n",
      "x_1.threads": "NUMBER OF CORES:    2\n1\n",
      "x.joblist": "exper=X\nx_1\n",
      "ef.list": "/a 58949.5 58948.5\n",
      "notes.txt": "hello\n",
      "huge.v2d": "",
    });
    fs.truncateSync(path("huge.v2d"), 65 * 1024 * 1024);
    const { diagnostics, code } = await json("check", "absent.vex", "*");
    expect(code).toBe(1);
    expect(diagnostics.map(({ file, severity, code }) => `${file} ${severity} ${code}`)).toEqual([
      "absent.vex error NOT_FOUND",
      "a.v2d warning VEX_NOT_FOUND",
      "ef.list error STOP_BEFORE_START",
      "huge.v2d error TOO_LARGE",
      "schedule error NO_SCANS",
      "x.joblist warning NO_SUCH_JOB",
      expect.stringMatching(/^x_1\.threads error/),
      "notes.txt info NOT_CHECKED",
    ]);
    expect((await json("check", "notes.txt")).code).toBe(1);
  });

  it("finds no error in a .v2d that is away from its file lists", async () => {
    const { json, path, read } = await cliWithExperiment();
    fs.writeFileSync(path("demo.v2d"), read("demo.v2d").replaceAll("filelist = ", "filelist = elsewhere/"));
    const { code, diagnostics } = await json("check", "demo.v2d");
    expect([code, diagnostics.find((each) => each.code === "NO_JOBS").severity]).toEqual([0, "warning"]);
  });

  it("mends how a .v2d and the files beside it were saved, only when asked", async () => {
    const { difx, path, read } = await cliWithExperiment();
    const names = ["demo.v2d", "demo.vex", "demo.aa.filelist"];
    const clean = names.map((name) => read(name));
    for (const name of names)
      fs.writeFileSync(path(name), `\ufeff${read(name).trimEnd().replaceAll("\n", "\r\n")}`);
    expect((await difx("check", "demo.v2d")).code).toBe(1);
    expect(await difx("check", "--fix", "demo.v2d")).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("demo.vex: removed the byte-order mark"),
    });
    expect(names.map((name) => read(name))).toEqual(clean);
  });

  it.skipIf(!hasTestData)("finds errors in just those real .v2d files that vex2difx refuses", async () => {
    const files = corpusFiles("v2d");
    const { diagnostics } = await (await cliWith()).json(
      "check",
      ...files.map((file) => dataPath("corpus", file)),
    );
    const failed = new Set(
      diagnostics.filter(({ severity }) => severity === "error").map(({ file }) => file),
    );
    expect([...failed]).toEqual(
      files.filter((file) => expectedFor(file).vex2difxRejects).map((file) => dataPath("corpus", file)),
    );
  });
});
