import { setTimeout as sleep } from "node:timers/promises";
import {
  describeRebuilt,
  diffLocated,
  groupJobs,
  type JobGroup,
  type LocatedJob,
  locateJobs,
} from "@difx/jobs";
import { count, markFailed, printJson, say, sayTable, shortPath, tell } from "../output.js";
import { type GlobalOptions, onInterrupt, withSession } from "../session.js";

interface LocateFlags extends GlobalOptions {
  readonly incomplete?: boolean;
  readonly experiment?: string;
  readonly pass?: string | false;
  readonly paths?: boolean;
  readonly watch?: number;
}

/** The longest that a timer can wait. */
const LONGEST_WAIT_MS = 2 ** 31 - 1;

function describeStatus({ last, hasLog, complete }: LocatedJob): string {
  const status = last?.state ?? (hasLog ? "no status in the log" : "no log");
  if (status === "MpiDone" && !complete) return "MpiDone, but its output is not whole";
  return !last && complete ? `${status}, but its output is whole` : status;
}

function describeLosses({ droppedStations, rebuilt }: LocatedJob): string {
  const dropped = droppedStations.length > 0 && `vex2difx dropped ${droppedStations.join(", ")}`;
  return [dropped, rebuilt && describeRebuilt(rebuilt)].filter(Boolean).join("; ");
}

function printTree(jobs: readonly LocatedJob[]): void {
  const title = ({ name, directory }: JobGroup): string =>
    directory ? `${name} (${shortPath(directory)})` : name;
  const sayJobs = (some: readonly LocatedJob[], indent: string): void =>
    sayTable(
      some.map((job) => [indent + job.name, describeStatus(job), job.last?.stamp ?? "", describeLosses(job)]),
    );
  for (const experiment of groupJobs(jobs)) {
    say(`experiment ${title(experiment)}`);
    sayJobs(experiment.jobs, "  ");
    for (const pass of experiment.passes) {
      say(`  pass ${title(pass)}`);
      sayJobs(pass.jobs, "    ");
    }
  }
  say(`${count(jobs.length, "job")}, ${jobs.filter(({ complete }) => !complete).length} incomplete`);
}

function toJson({
  name,
  input,
  experiment,
  pass,
  last,
  hasLog,
  complete,
  droppedStations,
  rebuilt,
}: LocatedJob): object {
  return {
    name,
    input,
    experiment: experiment.name,
    pass: pass?.name ?? null,
    status: last?.state ?? null,
    time: last?.stamp,
    hasLog,
    complete,
    droppedStations,
    rebuilt,
  };
}

function watch(
  first: readonly LocatedJob[],
  look: () => Promise<LocatedJob[]>,
  seconds: number,
): Promise<void> {
  const leaving = new AbortController();
  const pause = (): Promise<boolean> =>
    sleep(Math.min(seconds * 1000, LONGEST_WAIT_MS), true, { signal: leaving.signal }).catch(() => false);
  return onInterrupt(
    () => leaving.abort(),
    async () => {
      printTree(first);
      for (let before = first; await pause(); ) {
        const after = await look();
        const { added, removed, changed } = diffLocated(before, after);
        const describe = (job: LocatedJob): string =>
          [shortPath(job.input), describeStatus(job), describeLosses(job)].join("  ").trimEnd();
        for (const job of removed) say(`- ${shortPath(job.input)}`);
        for (const job of added) say(`+ ${describe(job)}`);
        for (const job of changed) say(`~ ${describe(job)}`);
        before = after;
      }
    },
  );
}

export function locate(paths: readonly string[], flags: LocateFlags): Promise<void> {
  return withSession(flags, async (session) => {
    const { experiment, pass, incomplete } = flags;
    const look = (typed: readonly string[], incompleteOnly: boolean | undefined): Promise<LocatedJob[]> =>
      locateJobs(session.host, typed.map(session.locate), { experiment, pass, incompleteOnly });
    if (flags.watch) return watch(await look(paths, incomplete), () => look(paths, incomplete), flags.watch);

    const all = await look(paths, false);
    for (const path of paths) {
      if (all.length > 0 && (await session.host.glob(session.locate(path))).length > 0) continue;
      tell(`difx: ${path}: no job is found there`);
      markFailed();
    }
    const jobs = incomplete ? all.filter(({ complete }) => !complete) : all;
    if (flags.json) printJson({ jobs: jobs.map(toJson) });
    else if (flags.paths) for (const { input } of jobs) say(input);
    else if (all.length > 0) printTree(jobs);
  });
}
