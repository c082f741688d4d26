import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { simulatorEnvironment, writeExampleExperiment } from "@difx/simulator";
import { onPath, tempDir, vdifNoise } from "@difx/testing";
import { describe, expect, it } from "vitest";
import { LocalHost } from "../src/index.js";

describe.each([
  ["the simulator", true, () => simulatorEnvironment()],
  ["real DiFX", onPath("vex2difx", "vsum"), () => process.env],
])("with %s", (_, available, environment) => {
  async function setUp() {
    const dir = tempDir();
    return {
      dir,
      host: new LocalHost({ env: environment() }),
      ...(await writeExampleExperiment(dir, { jobs: 2 })),
    };
  }

  it.skipIf(!available)("makes jobs, and finds them beside a schedule in another folder", async () => {
    const { host, dir, v2d } = await setUp();
    mkdirSync(join(dir, "pass"));
    writeFileSync(
      join(dir, "pass/demo.v2d"),
      readFileSync(v2d, "utf8").replace(/(vex|filelist) = /g, "$&../"),
    );
    const inputs = await host.makeJobs(join(dir, "pass/demo.v2d"));
    expect([inputs.length, inputs.every(existsSync)]).toEqual([2, true]);
    expect(await host.makeJobs(v2d)).toEqual([join(dir, "demo_1.input"), join(dir, "demo_2.input")]);
  });

  it.skipIf(!available)("quotes vex2difx when it fails, and keeps a name from its shell", async () => {
    const { host, dir, v2d } = await setUp();
    writeFileSync(v2d, "vex = absent.vex\n");
    await expect(host.makeJobs(v2d)).rejects.toThrow(/vex2difx failed .*absent\.vex/);
    renameSync(v2d, join(dir, "a;b.v2d"));
    await expect(host.makeJobs(join(dir, "a;b.v2d"))).rejects.toThrow(/gives this name to a shell/);
  });

  it.skipIf(!available)(
    "lists recordings in order of time, and names those that it cannot read",
    async () => {
      const { host, dir } = await setUp();
      const [late, early, junk, list] = ["late", "early", "junk", "list"].map((name) => join(dir, name));
      writeFileSync(late, vdifNoise(43_200, 2));
      writeFileSync(early, vdifNoise(21_600, 2));
      writeFileSync(junk, "no frames");
      const { entries, problems } = await host.makeFileList([late, junk, early], list, { format: "VDIF" });
      expect(entries).toMatchObject([
        { path: early, startMjd: 58948.25 },
        { path: late, startMjd: 58948.5 },
      ]);
      expect([problems, readFileSync(list, "utf8")]).toEqual([
        [expect.stringContaining(junk)],
        expect.stringContaining(early),
      ]);
    },
  );
});
