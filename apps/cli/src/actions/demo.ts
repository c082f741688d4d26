import { mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { listExperiment } from "@difx/jobs";
import { writeExampleExperiment } from "@difx/simulator";
import { DifxError } from "@difx/text";
import { jsonOf, printJson, tell } from "../output.js";
import { type GlobalOptions, type Session, withSession } from "../session.js";
import { clocks } from "./clocks.js";
import { fringe } from "./fringe.js";
import { makeExperiment } from "./new.js";
import { runPaths } from "./run.js";
import { type RunFlags, type SimulatorFlags, simulatorOptionsOf } from "./run-flags.js";

/** Slow enough to watch the bars move. */
const DEMO_SPEED = 15;
const NAME = "demo";

function usage(message: string): never {
  throw new DifxError("BAD_EXAMPLE", message);
}

/** Runs the pass, finds the clock error that the simulator gives one station, corrects it, and runs the pass again. */
async function runAndCorrect(
  session: Session,
  dir: string,
  inputs: readonly string[],
  flags: RunFlags,
): Promise<void> {
  const [first = ""] = inputs;
  const [v2d = ""] = (await listExperiment(session.host, dir)).v2dFiles;
  const result = {};
  // A step that fails, or is interrupted, is the last.
  const step = async (
    words: string | undefined,
    command: () => Promise<void>,
    key?: string,
  ): Promise<void> => {
    if (process.exitCode) return;
    if (words) for (const line of ["", `difx ${words}`]) tell(line);
    if (!flags.json) return command();
    const value = await jsonOf(command);
    Object.assign(result, key ? { [key]: value } : value);
  };
  const look = (): Promise<void> => fringe(first, flags);
  const correct = (): Promise<void> => clocks(inputs, { ...flags, apply: v2d, rate: true });
  await step(undefined, () => runPaths(session, inputs, flags));
  await step(`fringe ${first}`, look, "before");
  await step(`clocks ${dirname(first)} --apply ${v2d}`, correct, "clocks");
  await step(`run --simulate ${v2d}`, () => runPaths(session, [v2d], flags));
  await step(`fringe ${first}`, look, "after");
  if (flags.json) printJson(result);
}

export async function demo(
  options: GlobalOptions & SimulatorFlags & { readonly keep?: boolean },
): Promise<void> {
  const folder = await realpath(await mkdtemp(join(tmpdir(), "difx-demo-")));
  const flags = { ...options, simulate: true, local: true, overrideVersion: true, silenceTimeout: 20 };
  const simulator = simulatorOptionsOf({ ...options, speed: options.speed ?? DEMO_SPEED });
  try {
    const { vex } = await writeExampleExperiment(join(folder, "observed"));
    const [dir, data] = [join(folder, NAME), join(folder, "observed", "data")];
    tell(
      `difx new ${NAME} --simulate --vex ${vex} --data ${data} --dir ${dir} --tint 1 --spec-res 0.125 --run`,
    );
    const work = async (session: Session): Promise<void> => {
      const everyStation = { station: undefined, stream: undefined, value: data };
      const wanted = {
        vex,
        dir,
        data: [everyStation],
        tint: 1,
        specRes: 0.125,
        eopFrom: "schedule",
        run: true,
      } as const;
      const inputs = await makeExperiment(session, NAME, { ...flags, ...wanted }, usage);
      if (inputs) await runAndCorrect(session, dir, inputs, flags);
    };
    await withSession(flags, work, { simulator });
  } finally {
    // The summary of a run that went wrong points at logs in the folder.
    if (options.keep || process.exitCode) tell(`the pass is in ${folder}`);
    else await rm(folder, { recursive: true, force: true });
  }
}
