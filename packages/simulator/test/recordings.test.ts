import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onPath, tempDir, vdifNoise } from "@difx/testing";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { writeExampleExperiment } from "../src/index.js";
import { mark5bTime, vdifTime } from "../src/recordings/frames.js";
import { run } from "./harness.js";

/** Two seconds at 100 frames a second, from 07:00:10.5 on a day whose MJD ends in 948. */
function mark5b() {
  const bytes = Buffer.alloc(200 * 10_016, 0x5a);
  const decimal = (value: number) => Number.parseInt(`${value}`, 16);
  for (let index = 0; index < 200; index++) {
    const [second, frame] = [25_210 + Math.floor((index + 50) / 100), (index + 50) % 100];
    const header = [0xabaddeed, frame, decimal(94_800_000 + second), decimal(frame * 100) * 2 ** 16];
    for (const [word, value] of header.entries()) bytes.writeUInt32LE(value, index * 10_016 + 4 * word);
  }
  return bytes;
}

function recordings() {
  const dir = tempDir();
  const vdif = vdifNoise(25_210, 2);
  writeFileSync(join(dir, "whole.vdif"), vdif);
  writeFileSync(join(dir, "torn.vdif"), vdif.subarray(1000, -1000));
  writeFileSync(join(dir, "a.m5b"), mark5b());
  writeFileSync(join(dir, "text"), "no recording");
  return dir;
}

const VSUM = ["vsum", "-s", "whole.vdif", "text", "absent", "torn.vdif"];
const M5BSUM = ["m5bsum", "-s", "-r", "59400", "a.m5b"];

describe("vsum and m5bsum", () => {
  it("time VDIF, and pass over what is not", async () => {
    const dir = recordings();
    expect(await run(VSUM, undefined, dir)).toEqual({
      exit: 0,
      stdout: ["whole", "torn"].map((name) => `${dir}/${name}.vdif 58948.29178241 58948.29180556\n`).join(""),
      stderr: expect.stringMatching(/^File text .*\nFile absent .*\n$/),
    });
  });

  it("time Mark5B on the day nearest to the reference", async () => {
    const dir = recordings();
    expect((await run(M5BSUM, undefined, dir)).stdout).toBe(`${dir}/a.m5b 58948.29178819 58948.29181123\n`);
  });

  it("give the example's own file lists", async () => {
    const dir = tempDir();
    const { dataFiles } = await writeExampleExperiment(dir, { stations: 2 });
    const { stdout } = await run(["vsum", "-s", ...dataFiles.filter((file) => file.includes("/BB/"))]);
    expect(stdout).toBe(readFileSync(join(dir, "demo.bb.filelist"), "utf8"));
  });

  it("refuse an option that they do not model", async () => {
    expect(await run(["vsum", "-e", "x"])).toMatchObject({ exit: 1, stderr: expect.stringContaining("-e") });
  });

  it("find no Mark5B in VDIF, and take any cut of a file", () => {
    const whole = Buffer.from(vdifNoise(25_210, 1));
    const cuts = fc.property(fc.nat(50_000), fc.nat(30_000), (from, length) => {
      const piece = whole.subarray(from, from + length);
      const time = vdifTime({ head: piece, tail: piece });
      if (time || length > 3 * 5032) expect(time?.startMjd).toBeCloseTo(58948.29178241, 7);
      expect(mark5bTime({ head: piece, tail: piece }, 59_000)).toBeUndefined();
    });
    fc.assert(cuts);
  });

  it.skipIf(!onPath("vsum", "m5bsum")).each([[VSUM], [M5BSUM]])(
    "print what real %s does",
    async (command) => {
      const dir = recordings();
      expect((await run(command, undefined, dir)).stdout).toBe((await run(command, process.env, dir)).stdout);
    },
  );
});
