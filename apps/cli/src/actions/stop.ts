import { jobName } from "@difx/host";
import { findInputs } from "@difx/jobs";
import { printJson, say } from "../output.js";
import { type GlobalOptions, withSession } from "../session.js";
import { findRuns } from "./attach.js";

export function stop(paths: readonly string[], options: GlobalOptions): Promise<void> {
  return withSession(options, async ({ host, locate }) => {
    const runs = await findRuns(host, await findInputs(host, paths.map(locate)));
    const jobs = await Promise.all(
      runs.map(async (run) => ({ name: jobName(run.input), input: run.input, ...(await run.stop()) })),
    );
    if (options.json) return printJson({ jobs });
    if (jobs.length === 0) say("none of these jobs is running");
    for (const { name, state } of jobs)
      say(`${name}: ${state === "stopped" ? state : `had just ended as ${state}`}`);
  });
}
