import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { readJob } from "@difx/host";
import { copyRecordedPass, dataPath, hasTestData, readData, tempDir } from "@difx/testing";
import { VexDocument } from "@difx/vex";
import { describe, expect, it } from "vitest";
import { applyRebuild, planRebuild } from "../../src/core.js";
import { hasVex2difx, quickHost } from "./fixture.js";

describe.skipIf(!hasTestData || !hasVex2difx)("real vex2difx", () => {
  it("makes the recorded rebuild again, line for line, and accepts the .v2d that is kept", async () => {
    const [dir, host] = [tempDir(), quickHost()];
    copyRecordedPass(dir);
    await applyRebuild(host, await planRebuild(host, join(dir, "tst01_2.input"), ["LA"]));
    const read = (folder, name) =>
      fs
        .readFileSync(join(folder, name), "utf8")
        .replace(/\/\S*\//g, "")
        .replace(/^DIFX VERSION.*/m, "");
    const recorded = dataPath("recorded/tst01/cases/rebuild");
    for (const extension of ["input", "calc", "flag", "machines", "threads"]) {
      expect(read(dir, `tst01_2.${extension}`)).toBe(read(recorded, `tst01_2.${extension}`));
    }
    expect(read(dir, "tst01.joblist").split("\n")[2]).toBe(read(recorded, "tst01.joblist").split("\n")[1]);
    const env = { ...process.env, DIFX_VERSION: "2.9.0" };
    expect(spawnSync("vex2difx", ["tst01-2.v2d"], { cwd: dir, env }).status).toBe(0);
    expect(read(dir, "tst01_2.input")).toBe(read(recorded, "tst01_2.input"));
  });

  it.each([
    ["difx--bm452c.vex", ""],
    ["difx--c081a.skd", ""],
    ["difx--eh022.skd", "simFXCORR = true"],
    ["difx--v521c.vex", "SETUP default { }"],
  ])("keeps the times of a multi-scan job of %s", async (name, settings) => {
    const [dir, host, bytes] = [tempDir(), quickHost(), readData("corpus/vex", name)];
    const vex = VexDocument.parse(bytes);
    const antennas = vex.summary().stations.map((code) => `ANTENNA ${code} { source = fake }\n`);
    const range = `mjdStart = ${(vex.scans[0].startMjd + 4e-5).toFixed(6)}\nmjdStop = ${vex.scans[12].stopMjd.toFixed(6)}`;
    fs.writeFileSync(join(dir, "a.vex"), bytes);
    fs.writeFileSync(
      join(dir, "a.v2d"),
      `vex = a.vex\nfake = true\nmaxGap = 900\n${range}\n${settings}\n${antennas.join("")}`,
    );
    const [input] = await host.makeJobs(join(dir, "a.v2d"));
    const timesOf = ({ definition: { startMjd, startSeconds, executeTime }, calc }) => [
      [startMjd, startSeconds, executeTime],
      ...calc.scans.map(({ identifier, start, duration }) => [identifier, start, duration]),
    ];
    const before = await readJob(host, input);
    expect(before.calc.scans.length).toBeGreaterThan(1);
    await applyRebuild(host, await planRebuild(host, input, [before.facts.telescopes[1]]));
    const after = await readJob(host, input);
    expect(after.facts.telescopes).toEqual(before.facts.telescopes.toSpliced(1, 1));
    expect(timesOf(after)).toEqual(timesOf(before));
  });
});
