import { mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeExampleExperiment } from "@difx/simulator";
import { DifxError } from "@difx/text";
import { tell } from "../output.js";
import { type GlobalOptions, type Session, withSession } from "../session.js";
import { makeExperiment } from "./new.js";
import { runPaths } from "./run.js";
import { type SimulatorFlags, simulatorOptionsOf } from "./run-flags.js";

/** Slow enough to watch the bars move. */
const DEMO_SPEED = 6;
const NAME = "demo";

function usage(message: string): never {
  throw new DifxError("BAD_EXAMPLE", message);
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
      if (inputs) await runPaths(session, inputs, flags);
    };
    await withSession(flags, work, { simulator });
  } finally {
    // The summary of a run that went wrong points at logs in the folder.
    if (options.keep || process.exitCode) tell(`the pass is in ${folder}`);
    else await rm(folder, { recursive: true, force: true });
  }
}
