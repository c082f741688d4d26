import { type Host, type Run, readJob } from "@difx/host";
import { findInputs, type QueuedJob, readRebuilt, reduceJob, scheduledJob } from "@difx/jobs";
import { DifxError } from "@difx/text";
import { showProgress } from "../report/progress.js";
import { printSummary } from "../report/summary.js";
import { type GlobalOptions, onInterrupt, withSession } from "../session.js";

/** The runs that are under way among these jobs. */
export async function findRuns(host: Host, inputs: readonly string[]): Promise<Run[]> {
  const runs: Run[] = [];
  for (const input of inputs) {
    const run = await host.attach(input);
    if (run) runs.push(run);
  }
  return runs;
}

export function attach(
  paths: readonly string[],
  options: GlobalOptions & { readonly verbose?: boolean },
): Promise<void> {
  return withSession(options, async ({ host, locate }) => {
    const runs = await findRuns(host, await findInputs(host, paths.map(locate)));
    if (runs.length === 0) {
      throw new DifxError("NOT_RUNNING", 'none of these jobs is running; "difx status" shows how each ended');
    }
    const display = showProgress({
      total: runs.length,
      atOnce: runs.length,
      verbose: options.verbose ?? false,
    });
    const leaving = new AbortController();
    const follow = async (run: Run): Promise<QueuedJob> => {
      const { facts } = await readJob(host, run.input);
      let job: QueuedJob = {
        ...scheduledJob(run.input),
        state: "pre-start",
        layout: run.layout,
        stations: facts.stations,
        seconds: facts.seconds,
        rebuilt: await readRebuilt(host, facts),
      };
      try {
        for await (const event of run.events({ signal: leaving.signal })) {
          job = reduceJob(job, event);
          display.update(job, event);
        }
      } catch (error) {
        if (!leaving.signal.aborted) throw error;
      }
      return job;
    };
    const jobs = await onInterrupt(
      () => leaving.abort(),
      () => Promise.all(runs.map(follow)).finally(display.close),
    );
    printSummary(jobs, options);
  });
}
