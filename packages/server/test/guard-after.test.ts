import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { mockSlurm } from "../../host/test/mock-slurm.js";
import { RUN_METHODS } from "../src/extension/runs.js";
import { guarded, NODE, script } from "./support.js";

const DENIED = expect.objectContaining({ code: "ACCESS_DENIED" });

function withPrograms(allow = {}) {
  const env = ({ top, base }) => {
    for (const name of ["difx2fits", "difx2mark4"]) script(join(top, "bin", name), 'echo "ran $*"');
    return { PATH: `${top}/bin:${base.PATH}` };
  };
  return guarded({ seconds: 2, env, options: () => ({ allow }) });
}

describe("a step after a job", () => {
  it("is difx2fits on paths in the roots, and nothing else", async () => {
    const { guard, input, root, outside } = await withPrograms();
    const lines = [];
    await guard.runAfter(input, ["difx2fits", "-v", "-B", "1", `${root}/demo_1`, "demo_1.FITS"], {
      onOutput: ({ text }) => lines.push(text),
    });
    expect(lines).toEqual([`ran -v -B 1 ${root}/demo_1 demo_1.FITS`]);

    await guard.runAfter(input, ["difx2fits", "demo_1"]);
    const calc = `${root}/demo_2.calc`;
    writeFileSync(calc, readFileSync(calc, "utf8").replace(/^(OBSCODE: +).*/m, "$1../x"));
    await expect(guard.runAfter(input, ["difx2fits", "demo_2"])).rejects.toThrow(/demo_2.calc:\d+: OBSCODE/);

    symlinkSync(`${outside}/secret`, `${root}/linked.apd`);
    for (const command of [
      ["difx2mark4", "demo_1"],
      ["difx2fits", "demo_1"],
      ["difx2fits", "-d", "all.FITS"],
      ["difx2fits", "demo_1", `${outside}/x.FITS`],
      ["difx2fits", "demo_1", "../outside/x.fits"],
      ["difx2fits", "demo_1", "linked.FITS"],
      ["difx2fits", "demo_*", "x.FITS"],
      ["difx2fits", `${outside}/job`, "x.FITS"],
      ["difx2fits", "-H", `${outside}/secret`, "demo_1", "x.FITS"],
    ]) {
      await expect(guard.runAfter(input, command), command.join(" ")).rejects.toEqual(DENIED);
    }
    writeFileSync(input, readFileSync(input, "utf8").replace(/^(OUTPUT FILENAME: +).*/m, `$1${outside}`));
    await expect(guard.runAfter(input, ["difx2fits", "demo_1", "x.FITS"])).rejects.toEqual(DENIED);
  });

  it("may be a listed program, whose arguments must not lead out of the roots", async () => {
    const { guard, input, outside } = await withPrograms({ programs: ["difx2mark4"] });
    await guard.runAfter(input, ["difx2mark4", "-e", "1234", "--override-version", "demo_1"]);
    for (const word of [outside, `--out=${outside}`, `-o${outside}`, "../outside"])
      await expect(guard.runAfter(input, ["difx2mark4", word])).rejects.toEqual(DENIED);
  });
});

describe("Slurm", () => {
  it("is not offered to clients, who cannot write the files that an allocation obeys either", async () => {
    const { guard, input, root } = await guarded({ seconds: 2 });
    const call = { method: "start", request: { head: { input, slurm: {} } } };
    await expect(RUN_METHODS.start({ host: guard, call })).rejects.toThrow("does not run jobs through Slurm");
    for (const name of ["1.slurm.command", "1.slurm-0a1b2c3d/worker.sh"])
      await expect(guard.writeFile(`${root}/demo_1.runs/${name}`, "")).rejects.toEqual(DENIED);
  });

  it("is open to a service's own queue, which can give its allocation back", async () => {
    const slurm = mockSlurm();
    const { guard, input } = await guarded({ seconds: 2, env: ({ base }) => slurm.env(base) });
    const run = await guard.start({ input, slurm: { shareAllocation: true } });
    expect([(await run.wait()).state, run.layout.manager]).toEqual(["done", NODE]);
    await guard.releaseAllocations();
    await slurm.idle();
  });
});
