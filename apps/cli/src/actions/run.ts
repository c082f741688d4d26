import { ClusterState } from "@difx/cluster/core";
import { checkSlurmOptions } from "@difx/host";
import {
  findInputs,
  findMachines,
  type JobPlan,
  JobQueue,
  type Machines,
  oneMachine,
  planRun,
  type QueueOptions,
} from "@difx/jobs";
import { DifxError } from "@difx/text";
import { count, printJson, say, shortPath, tell } from "../output.js";
import { printPlans } from "../report/plan.js";
import { showProgress } from "../report/progress.js";
import { printSummary } from "../report/summary.js";
import { onInterrupt, type Session, withSession } from "../session.js";
import { jobOptionsOf, type RunFlags, rulesOf, simulatorOptionsOf, slurmOptionsOf } from "./run-flags.js";
import { type V2dFlags, withJobsMade } from "./run-v2d.js";
import { loadPace, savePace } from "./saved-pace.js";
import { withSimulatedNodes } from "./simulated-cluster.js";
import { simulationVeto } from "./simulated-files.js";

const ORIGINS = { "cluster-file": "of the cluster file", heard: "heard", "one-machine": "" } as const;

async function runQueue(
  options: QueueOptions,
  inputs: readonly string[],
  flags: RunFlags,
): Promise<JobQueue> {
  const { origin, head, nodes } = options.machines;
  const queue = new JobQueue(options);
  const display = showProgress({
    total: inputs.length,
    atOnce: flags.jobs ?? 1,
    verbose: flags.verbose ?? false,
  });
  const usable = nodes.filter((node) => !node.ignored).length;
  const where = origin === "one-machine" ? head : `the ${count(usable, "node")} ${ORIGINS[origin]}`;
  display.note(
    `${count(inputs.length, "job")} ${options.slurm ? "through Slurm" : `on ${where}`}${flags.simulate ? ", simulated" : ""}`,
  );
  queue.subscribe(display.update);
  const jobOptions = jobOptionsOf(flags);
  for (const input of inputs) queue.add(input, jobOptions);

  await new Promise<void>((resolve, reject) => {
    const interrupted = (times: number): void => {
      if (times > 1) {
        display.note("leaving; the jobs go on stopping by themselves");
        resolve();
      } else {
        display.note("stopping; press Ctrl-C again to leave without waiting");
        queue.stopAll("not started, because the pass was interrupted").then(resolve, reject);
      }
    };
    onInterrupt(interrupted, () => queue.drained()).then(resolve, reject);
  }).finally(display.close);
  await queue.close();
  return queue;
}

/** Runs, or with `--dry-run` plans, the jobs at paths that the host knows. Those of a .v2d are made first. */
export async function runPaths(
  session: Session,
  given: readonly string[],
  flags: RunFlags & V2dFlags,
): Promise<void> {
  const { host, locate } = session;
  const slurm = slurmOptionsOf(flags);
  if (slurm) checkSlurmOptions(slurm);
  if (slurm && session.client) {
    const advice = "run difx on a machine that can submit to Slurm, or add --no-slurm";
    throw new DifxError("UNSUPPORTED", `Slurm cannot be used through a server: ${advice}`);
  }
  if (jobOptionsOf(flags).afterSuccess?.length && session.client?.server?.extended === false) {
    throw new DifxError(
      "UNSUPPORTED",
      "the original guiServer cannot run a program after a job; add --no-after",
    );
  }
  const { paths, pending } = await withJobsMade(session, given, flags);
  const inputs = await findInputs(host, paths);
  const print = flags.json ? tell : say;
  for (const { v2d, reason } of pending)
    print(`${shortPath(v2d)}: vex2difx would be run first, since ${reason}`);
  if (inputs.length === 0 && pending.length > 0) {
    return flags.json ? printJson({ dryRun: true, jobs: [], pending }) : say("nothing was changed");
  }
  const { name } = await host.describe();
  const find = (): Promise<Machines> =>
    findMachines(host, {
      clusterFile: flags.cluster && locate(flags.cluster),
      listenSeconds: flags.listen,
      head: flags.head,
      local: flags.local,
      state: new ClusterState(flags.saved?.cluster),
    });
  const options: QueueOptions = {
    host,
    machines: slurm
      ? oneMachine(name, 1)
      : await (flags.listen ? withSimulatedNodes(session, flags, find) : find()),
    slurm,
    rules: rulesOf(flags),
    maxJobs: flags.jobs,
    resourceSeconds: flags.resourceTimeout,
    probeNodes: flags.probe,
    pace: flags.simulate ? undefined : await loadPace(name),
    // The simulator has no version, but a rehearsal should refuse what the real run would.
    difxVersion: flags.simulate && !flags.overrideVersion ? process.env.DIFX_VERSION : undefined,
    veto: simulationVeto(session, flags.simulate ?? false),
  };

  if (flags.dryRun) {
    const plans: JobPlan[] = [];
    for await (const plan of planRun(options, inputs, jobOptionsOf(flags))) plans.push(plan);
    return printPlans(plans, flags);
  }
  const queue = await runQueue(options, inputs, flags);
  printSummary(queue.list(), flags);
  if (!flags.simulate) await savePace(name, queue.pace);
}

export function run(paths: readonly string[], flags: RunFlags): Promise<void> {
  const simulator = simulatorOptionsOf(flags);
  return withSession(flags, (session) => runPaths(session, paths.map(session.locate), flags), { simulator });
}
