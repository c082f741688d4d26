import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { applyRebuild, planRebuild } from "../../src/core.js";
import { hasVex2difx, mjdAt, quickHost, STATIONS, scan, shapeOf, snapshot, writePass } from "./fixture.js";

// The real vex2difx is used where there is one. The simulator's is then tried on the main cases alone.
const PROGRAMS = [["simulated", false], ...(hasVex2difx ? [["real", true]] : [])];

async function setUp(options, real = hasVex2difx) {
  const pass = writePass(options);
  const host = quickHost(real);
  const inputs = await host.makeJobs(pass.v2d);
  const rebuild = async (input, ...skip) => applyRebuild(host, await planRebuild(host, input, skip));
  return { ...pass, host, inputs, rebuild, shape: (input) => shapeOf(host, input) };
}

describe("a rebuild", () => {
  it.each(PROGRAMS)("keeps the job's name, padding and paths, and every other job (%s)", async (_, real) => {
    const { dir, path, read, write, host, shape } = await setUp(
      { settings: "singleScan = true\nstartSeries = 8" },
      real,
    );
    fs.mkdirSync(path("t_09.difx"));
    write("t_09.difx/DIFX_1", "output");
    const before = snapshot(dir);
    const plan = await planRebuild(host, path("t_09.input"), ["cc"]);
    expect(snapshot(dir)).toEqual(before);
    expect(JSON.parse(JSON.stringify(plan))).toMatchObject({
      skip: ["CC"],
      suffix: ".0",
      v2d: { file: path("t-09.v2d") },
    });

    await applyRebuild(host, plan);
    expect(await shape(path("t_09.input"))).toEqual({ stations: "AA BB DD", scans: ["s2 60-80"] });
    const paths = (text) => text.match(/^.*(FILENAME|VEX FILE|JOB ID).*$/gm);
    for (const name of ["t_09.input", "t_09.calc"]) expect(paths(read(name))).toEqual(paths(before[name]));
    const after = snapshot(dir);
    for (const [name, content] of Object.entries(before)) {
      if (name !== "t.joblist") expect(after[name.replace(/^t_09\.\w+/, "$&.0")], name).toBe(content);
    }
    const added = Object.keys(after).filter((name) => !(name in before) && !name.includes(".0"));
    expect(added).toEqual(["t-09.v2d", "t_09.im"]);
    const lines = before["t.joblist"].split("\n");
    expect(read("t.joblist").split("\n")).toEqual(
      lines.with(2, expect.stringMatching(/^t_09 \S+ \S+ 3 .* # AA BB DD$/)),
    );
  });

  it.each(PROGRAMS)(
    "keeps a job whole across a lost scan, and another subarray out of it (%s)",
    async (_, real) => {
      const scans = [
        scan("s1", 0, 20, ["Aa", "Bb", "Cc"]),
        scan("s2", 150, 20, ["Aa", "Cc"]),
        scan("sub", 155, 20, ["Bb", "Dd"]),
        scan("s3", 300, 20),
      ];
      const { host, inputs, shape } = await setUp({ scans, settings: "SETUP one { tInt = 1 }" }, real);
      const plan = await planRebuild(host, inputs[0], ["Cc"]);
      expect(plan.warnings).toEqual(["too few stations are left in s2, which the job loses"]);
      await applyRebuild(host, plan);
      expect(await shape(inputs[0])).toEqual({ stations: "AA BB DD", scans: ["s1 0-20", "s3 300-320"] });
    },
  );

  it("can be done twice, and remembers both stations", async () => {
    const { inputs, rebuild, read, shape } = await setUp();
    const original = read("t_2.input");
    await rebuild(inputs[1], "Aa");
    expect((await rebuild(inputs[1], "Aa", "Dd")).suffix).toBe(".1");
    expect(await shape(inputs[1])).toEqual({ stations: "BB CC", scans: ["s2 60-80"] });
    expect(read("t_2.input.0")).toBe(original);
    expect([read("t-2.v2d.1"), read("t-2.v2d")].map((text) => text.split("\n")[1])).toEqual([
      "# Stations skipped: AA",
      "# Stations skipped: AA DD",
    ]);
  });

  it.each([
    ["SETUP default", "SETUP default { tInt = 4 }"],
    ["no SETUP", "SOURCE POLE { }"],
    ["rules", "SETUP default { tInt = 1 }\nSETUP b { tInt = 4 }\nRULE r { source = POLE setup = b }"],
  ])("keeps the setup in a subarray of a pass with %s", async (_, settings) => {
    const scans = [
      scan("s1", 0, 20, ["Aa", "Bb", "Cc"]),
      scan("sub", 30, 20, ["Aa", "Bb", "Dd"]),
      scan("s2", 60, 20, ["Aa", "Bb", "Cc"]),
    ];
    scans.splice(1, 0, scan("own", 25, 20, ["Cc", "Dd"]));
    const { inputs, rebuild, read, shape } = await setUp({ scans, settings });
    await rebuild(inputs[0], "Cc");
    expect((await shape(inputs[0])).scans).toEqual(["s1 0-20", "s2 60-80"]);
    expect(/INT TIME.*/.exec(read("t_1.input"))[0]).toBe(/INT TIME.*/.exec(read("t_1.input.0"))[0]);
  });

  it("keeps the part of a scan that a break or a time limit gave the job", async () => {
    const settings = `break = ${mjdAt(70)}\nmjdStop = ${mjdAt(130)}\nminSubarray = 4`;
    const { inputs, rebuild, shape } = await setUp({ settings });
    await rebuild(inputs[1], "Bb");
    expect(await shape(inputs[1])).toEqual({ stations: "AA CC DD", scans: ["s2 70-80", "s3 120-130"] });
  });

  it("keeps `baselines`, and refuses if none is left", async () => {
    const { inputs, rebuild, read } = await setUp({ settings: "baselines = AA-*" });
    await expect(rebuild(inputs[0], "Aa")).rejects.toThrow(
      "none of the .v2d's baselines joins two of BB, CC, DD",
    );
    await rebuild(inputs[0], "Bb");
    expect(read("t_1.input")).toMatch(/^ACTIVE BASELINES: +2$/m);
  });

  it("leaves each station on the host that `machines` gave it", async () => {
    const settings = "machines = head, a, c, d, p1, p2\nnCore = 2\nnThread = 3";
    const antennas = { Bb: "filelist = Bb.filelist machine = b" };
    const { inputs, rebuild, read, path } = await setUp({ settings, antennas });
    for (const [station, left] of [
      ["Aa", "head b c d p1 p2"],
      ["Cc", "head b d p1 p2"],
    ]) {
      fs.rmSync(path("t_1.machines"));
      await rebuild(inputs[0], station);
      expect(read("t_1.machines").trim().replaceAll("\n", " ")).toBe(left);
    }
    expect(read("t_1.threads")).toBe(read("t_1.threads.0"));
  });

  it("carries the operator's own machines over", async () => {
    const { inputs, rebuild, read, write } = await setUp();
    write("t_1.machines", "head\na\nb\nc\nd\np\n");
    write("t_1.threads", "NUMBER OF CORES:    1\n7\n");
    await rebuild(inputs[0], "Bb");
    expect([read("t_1.machines"), read("t_1.threads")]).toEqual([
      "head\na\nc\nd\np\n",
      "NUMBER OF CORES:    1\n7\n",
    ]);
  });

  it("takes a renamed station by either name, and one that is marked as not recording", async () => {
    const scans = [scan("s1", 0, 20, ["Aa", "Bb", "Cc", ["Dd", 0, 20, -1]])];
    const { inputs, rebuild } = await setUp({ scans, antennas: { Aa: "filelist = Aa.filelist name = XX" } });
    expect((await rebuild(inputs[0], "Bb")).stations).toEqual(["XX", "CC", "DD"]);
    expect((await rebuild(inputs[0], "Aa")).stations).toEqual(["CC", "DD"]);
  });

  it.each([
    ["a series with a hyphen", "e1-b2.v2d", "", "e1-b2_1.input", "e1-b2-1.v2d"],
    ["a job without a number", "t.v2d", "startSeries = 0", "t.input", "t-0.v2d"],
    [
      "a pass whose own .v2d has the rebuild's name",
      "t-1.v2d",
      "jobSeries = t",
      "t_1.input",
      "t-1.rebuild.v2d",
    ],
  ])("handles %s", async (_, name, settings, input, kept) => {
    const { path, read, rebuild, shape } = await setUp({ name, settings });
    const original = read(name);
    for (const station of ["Aa", "Bb"]) await rebuild(path(input), station);
    expect((await shape(path(input))).stations).toBe("CC DD");
    expect([read(name), read(kept).split("\n")[1]]).toEqual([original, "# Stations skipped: AA BB"]);
  });

  it("sets aside output in `outPath`, and leaves a shared threads file alone", async () => {
    // With nCore, the real program writes the shared file; the stand-in refuses to.
    const settings = `outPath = data\nthreadsFile = shared\n${hasVex2difx ? "nCore = 1 nThread = 2" : ""}`;
    const { inputs, rebuild, read, write, path } = await setUp({ settings });
    fs.mkdirSync(path("data/t_1.difx"));
    write("shared", "edited");
    expect((await rebuild(inputs[0], "Aa")).setAside).toContain(path("data/t_1.difx"));
    expect(read("t_1.input")).toMatch(/^OUTPUT FILENAME: +data\/t_1\.difx$/m);
    expect(read("shared")).toBe("edited");
  });

  it("works in a copy of a pass saved with CRLF, and leaves the original alone", async () => {
    const { dir, rebuild, host } = await setUp();
    const copy = join(writePass().dir, "a copy");
    fs.cpSync(dir, copy, { recursive: true });
    for (const name of ["t.v2d", "t.vex"]) {
      fs.writeFileSync(join(copy, name), fs.readFileSync(join(dir, name), "utf8").replaceAll("\n", "\r\n"));
    }
    const before = snapshot(dir);
    await rebuild(join(copy, "t_1.input"), STATIONS[0]);
    expect(snapshot(dir)).toEqual(before);
    expect(fs.readFileSync(join(copy, "t_1.calc"), "utf8")).toContain(`${copy}/t.vex\n`);
    expect((await shapeOf(host, join(copy, "t_1.input"))).stations).toBe("BB CC DD");
  });

  it("says so when vex2difx drops a further station", async () => {
    const { inputs, rebuild, write, read } = await setUp();
    write("Dd.filelist", "");
    expect((await rebuild(inputs[0], "Aa")).warnings).toEqual([
      "vex2difx finds no data for DD, which the job loses too",
    ]);
    expect(read("t-1.v2d")).toContain("# Stations without data: DD\n");
  });
});
