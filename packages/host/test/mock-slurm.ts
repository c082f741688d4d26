import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { tempDir, until } from "@difx/testing";
import { onTestFinished } from "vitest";

const PROGRAMS = fileURLToPath(new URL("fixtures/slurm", import.meta.url));

/** A Slurm of three small scripts, which runs every job on this machine at once unless it is told otherwise. */
export function mockSlurm() {
  const dir = tempDir();
  const read = (name) => (existsSync(join(dir, name)) ? readFileSync(join(dir, name), "utf8").trim() : "");
  const env = (base) => ({ PATH: `${PROGRAMS}:${base.PATH}`, MOCK_SLURM: dir });
  const slurm = {
    env,
    read,
    /** `pending` holds new jobs with its text as the reason, `down` is an outage, `time-out` loses one reply. */
    set: (name, text = "") => writeFileSync(join(dir, name), text),
    unset: (name) => rmSync(join(dir, name), { force: true }),
    jobs: () => readdirSync(dir).filter((name) => /^\d+$/.test(name)),
    stateOf: (id) =>
      read(`${id}/state`) === "RUNNING" ? "RUNNING" : read(`${id}/end`) || read(`${id}/state`),
    end: (id, state) =>
      execFileSync(join(PROGRAMS, "scancel"), [id, state], { env: env(process.env), stdio: "ignore" }),
    idle: () => until(() => slurm.jobs().every((id) => !/^(PENDING|RUNNING|)$/.test(slurm.stateOf(id)))),
  };
  onTestFinished(async () => {
    slurm.unset("down");
    for (const id of slurm.jobs()) slurm.end(id, "CANCELLED");
    await slurm.idle();
  });
  return slurm;
}
