import { escapeWildcards } from "@difx/host/core";
import { type JobsUpdate, type ListedJob, locateJobs, type NewJob } from "@difx/jobs";
import { DifxError } from "@difx/text";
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

/**
 * Lists some jobs of a pass that has been made, and gives their ids. One that was made again keeps its id, its attempts
 * and any place in line, but not its outcome. One that is no longer made goes.
 */
export async function listPass(
  { schedule, host }: Service,
  wanted: readonly string[],
  groups: Pick<NewJob, "experiment" | "pass" | "passType">,
  { inputs, made, setAside }: JobsUpdate,
): Promise<number[]> {
  const [isKept, isNew] = [new Set(inputs), new Set(made)];
  const gone = setAside.map((path) => path.replace(/\.\d+$/, "")).filter((path) => !isKept.has(path));
  await schedule.remove(gone.flatMap((input) => schedule.get(input)?.id ?? []));

  const unlisted = wanted.filter((input) => !isNew.has(input) && !schedule.get(input));
  const found = await locateJobs(host, unlisted.map(escapeWildcards));
  const onDisk = new Map(found.map((job) => [job.input, job]));
  const remade = made.flatMap((input) => schedule.get(input) ?? []);
  const ids = await schedule.add(wanted.map((input) => ({ ...onDisk.get(input), input, ...groups })));

  // An earlier outcome belongs to files that are now set aside.
  await schedule.readOutcomes(idsOf(remade));
  await schedule.edit(idsOf(remade), { passName: groups.pass?.name, passType: groups.passType });
  return ids;
}

const idsOf = (jobs: readonly ListedJob[]): number[] => jobs.map(({ id }) => id);
