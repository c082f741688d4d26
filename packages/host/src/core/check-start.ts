import { jobStreams } from "@difx/job-files";
import { HostError } from "./errors.js";
import type { StartRequest } from "./host.js";
import type { Job } from "./job.js";
import { MAX_JOB_NAME } from "./run-events.js";
import { checkSlurmOptions } from "./slurm/options.js";

/** @throws `BAD_REQUEST` for what mpifxcorr would misread, or hang on. */
export function checkStart(
  { facts, definition }: Job,
  request: Pick<StartRequest, "restartSeconds" | "layout" | "slurm">,
): void {
  const { restartSeconds = 0 } = request;
  const refuse = (why: string): HostError => new HostError("BAD_REQUEST", `${facts.input}: ${why}`);
  if (!facts.input.endsWith(".input")) throw refuse("mpifxcorr needs a file name that ends in .input");
  if (facts.name.length > MAX_JOB_NAME) {
    throw refuse(
      `the job's name is over ${MAX_JOB_NAME} characters, more than DiFX's messages hold; rename the job`,
    );
  }
  if (!(restartSeconds >= 0 && restartSeconds < definition.executeTime)) {
    throw refuse(`cannot restart at ${restartSeconds} s: the job is ${definition.executeTime} s long`);
  }
  if (!request.slurm) return;
  checkSlurmOptions(request.slurm);
  if (request.layout) throw refuse("Slurm chooses a job's nodes, so they cannot be named too");
  const tied = jobStreams(definition).find(({ source }) => source === "MODULE" || source === "MARK6");
  if (tied) {
    throw refuse(
      `${tied.station} is read from a module, and Slurm would not put that rank on its unit; run the job without Slurm`,
    );
  }
}
