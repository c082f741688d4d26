import { escapeWildcards } from "@difx/host/core";
import { type ExperimentPlan, type JobsUpdate, type ListedJob, locateJobs, repoint } from "@difx/jobs";
import { DifxError } from "@difx/text";
import { dirname } from "pathe";
import type { Service } from "../../service/service.js";

// These keep the schedule's list in step with what is done to an experiment's files.

export function jobsBelow({ schedule }: Service, directory: string): ListedJob[] {
  return schedule.list().filter(({ input }) => input.startsWith(`${directory}/`));
}

/** A job that only waits could begin while its files are being renamed. */
export function refuseBusy(jobs: readonly ListedJob[], effect: string): void {
  const busy = jobs.find(({ state, begun }) => begun || state === "scheduled");
  if (busy)
    throw new DifxError("ALREADY_RUNNING", `${busy.name} is waiting or running, so ${effect}; stop it first`);
}

/** Lists a pass's jobs, and gives their ids. One that was made again starts afresh, and one that has gone goes. */
export async function listPass(
  service: Service,
  { name, paths }: ExperimentPlan,
  passType: string | undefined,
  { inputs, made, setAside }: JobsUpdate,
): Promise<number[]> {
  const { schedule, host } = service;
  const isNew = new Set(made);
  const stale = new Set([...made, ...setAside.map((path) => path.replace(/\.\d+$/, ""))]);
  const old = jobsBelow(service, paths.passDirectory).filter(
    ({ input, begun }) => !begun && stale.has(input),
  );
  await schedule.remove(old.map(({ id }) => id));
  const kept = inputs.filter((input) => !isNew.has(input) && !schedule.get(input));
  const onDisk = new Map((await locateJobs(host, kept.map(escapeWildcards))).map((job) => [job.input, job]));
  const experiment = { name, directory: paths.directory };
  const pass =
    paths.passName === undefined ? undefined : { name: paths.passName, directory: paths.passDirectory };
  return schedule.add(inputs.map((input) => ({ ...onDisk.get(input), input, experiment, pass, passType })));
}

/** Lists the jobs of a moved experiment at their new paths, with their names, and has the watches follow. */
export async function followMove(service: Service, from: string, to: string): Promise<void> {
  const { schedule, host } = service;
  const moved = (path: string): string => repoint(path, from, to);
  const group = <Group extends ListedJob["experiment"]>(old: Group): Group => ({
    ...old,
    directory: old.directory && moved(old.directory),
  });
  const jobs = jobsBelow(service, from);
  const places = new Set(jobs.map(({ input }) => escapeWildcards(dirname(moved(input)))));
  const onDisk = new Map((await locateJobs(host, [...places])).map((job) => [job.input, job]));
  const ids = await schedule.add(
    jobs.map(({ input, experiment, pass, state }) => ({
      ...onDisk.get(moved(input)),
      ...(state === "done" && { complete: true }),
      input: moved(input),
      experiment: group(experiment),
      pass: pass && group(pass),
      passType: pass?.type,
    })),
  );
  const earlier = new Map(ids.map((id, index) => [id, jobs[index]]));
  await schedule.edit(ids, ({ id }) => ({
    notes: earlier.get(id)?.notes,
    priority: earlier.get(id)?.priority,
  }));
  await schedule.remove(jobs.map(({ id }) => id));
  await schedule.setWatches(schedule.watches.map((watch) => ({ ...watch, pattern: moved(watch.pattern) })));
}
