import { jobFile } from "@difx/host";
import { findInputs, jobsStatus, makeModels } from "@difx/jobs";
import { DifxError } from "@difx/text";
import { count, markFailed, printJson, say } from "../output.js";
import { type GlobalOptions, type Session, withSession } from "../session.js";
import { prepare, tellModels } from "./preparing.js";
import { simulatedFilesOf } from "./simulated-files.js";

interface CalcFlags extends GlobalOptions {
  readonly program?: string;
  readonly missing?: boolean;
  readonly jobs?: number;
  readonly verbose?: boolean;
}

async function inputsAt({ host, locate }: Session, typed: string): Promise<string[]> {
  const path = locate(typed).replace(/\.(calc|im)$/, ".input");
  const inputs: string[] = [];
  for (const v2d of path.endsWith(".v2d") ? await host.glob(path) : []) {
    const status = await jobsStatus(host, v2d);
    if (status.state === "none") throw new DifxError("NO_JOBS", `${v2d} has no jobs yet`);
    inputs.push(...status.inputs);
  }
  return inputs.length > 0 ? inputs : findInputs(host, [path]);
}

/** The host sets a model aside while the program runs, so the stand-in cannot see that it would replace a real one. */
async function refuseRealModels(session: Session, inputs: readonly string[]): Promise<void> {
  for (const input of inputs) {
    const model = jobFile(input, ".im");
    if ((await session.host.stat(model))?.size && !(await simulatedFilesOf(session, input)).includes(model)) {
      throw new DifxError(
        "REAL_MODEL",
        `${model} is a real model, which the simulator will not replace; --missing makes only those that are lacking`,
      );
    }
  }
}

export function calc(paths: readonly string[], flags: CalcFlags): Promise<void> {
  return withSession(flags, async (session) => {
    const inputs = [...new Set((await Promise.all(paths.map((path) => inputsAt(session, path)))).flat())];
    if ((flags.simulate || session.simulated) && !flags.missing) await refuseRealModels(session, inputs);
    const { program, missing: onlyMissing, jobs: concurrency } = flags;
    const jobs = await prepare(flags, (options) =>
      makeModels(session.host, inputs, { ...options, program, onlyMissing, concurrency }),
    );
    if (tellModels(jobs, flags) > 0) markFailed();
    if (flags.json) return printJson({ jobs });
    const states = [...new Set(jobs.map(({ state }) => state))];
    const totals = states.map(
      (state) => `${jobs.filter((job) => job.state === state).length} ${state.replace("-", " ")}`,
    );
    say(`${count(jobs.length, "model")}: ${totals.join(", ")}`);
  });
}
