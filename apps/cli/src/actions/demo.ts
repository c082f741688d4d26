import { mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeExamplePass } from "@difx/simulator";
import { tell } from "../output.js";
import { type GlobalOptions, withSession } from "../session.js";
import { runPaths } from "./run.js";
import { type SimulatorFlags, simulatorOptionsOf } from "./run-flags.js";

/** Slow enough to watch the bars move. */
const DEMO_SPEED = 6;

export async function demo(
  options: GlobalOptions & SimulatorFlags & { readonly keep?: boolean },
): Promise<void> {
  const folder = await realpath(await mkdtemp(join(tmpdir(), "difx-demo-")));
  const flags = { ...options, simulate: true, local: true, overrideVersion: true, silenceTimeout: 20 };
  const simulator = simulatorOptionsOf({ ...options, speed: options.speed ?? DEMO_SPEED });
  try {
    const { joblist } = await writeExamplePass(folder);
    tell(`difx run --simulate ${joblist}`);
    await withSession(flags, (session) => runPaths(session, [joblist], flags), { simulator });
  } finally {
    // The summary of a run that went wrong points at logs in the folder.
    if (options.keep || process.exitCode) tell(`the pass is in ${folder}`);
    else await rm(folder, { recursive: true, force: true });
  }
}
