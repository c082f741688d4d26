import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LocalHost } from "@difx/host";
import { startServer } from "@difx/server";
import { simulatorEnvironment } from "@difx/simulator";
import { tempDir } from "@difx/testing";
import { expect, it, onTestFinished } from "vitest";
import { cliWithPass } from "./difx.js";

it("plans with the settings of Slurm, which flags overrule", async () => {
  const { json } = await cliWithPass({
    env: { DIFX_SETTING_SLURM_PROCESSORS: "2", DIFX_SETTING_SLURM_THREADS: "8" },
  });
  const flags = ["-n", "--simulate", "--share-allocation", "--nodes", "3", "--after", "tool '{name} x'"];
  expect((await json("run", "demo_1.input", ...flags)).jobs[0].steps.slice(1)).toEqual([
    "run it in a shared Slurm allocation of 6 tasks with 8 CPU each",
    "then run tool demo_1 x",
  ]);
});

it("runs the settings' step through a server, which refuses Slurm", async () => {
  const { json, difx, dir, port } = await cliWithPass({
    env: { DIFX_SETTING_SLURM_USE: "true", DIFX_SETTING_JOB_AFTER_SUCCESS: "difx2fits,{base},{name}.FITS" },
  });
  const bin = tempDir();
  writeFileSync(join(bin, "difx2fits"), '#!/bin/sh\necho "$1" >"$2"\n', { mode: 0o755 });
  const env = simulatorEnvironment({ speed: Infinity, port }, { PATH: `${bin}:${process.env.PATH}` });
  const host = new LocalHost({ env });
  const server = await startServer({ host, roots: [dir], port: 0 });
  onTestFinished(() => server.close().then(() => host.close()));
  const far = ["run", "demo_1.input", "--connect", `127.0.0.1:${server.port}`, "--remote-dir", dir];

  expect(await difx(...far)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Slurm cannot be used through a server"),
  });
  expect((await json(...far, "--no-slurm")).jobs[0]).toMatchObject({ state: "done" });
  expect(readFileSync(join(dir, "demo_1.FITS"), "utf8")).toBe(`${dir}/demo_1\n`);
});
