import { isInLine, type ListedJob, type Schedule } from "@difx/jobs";
import { DifxError } from "@difx/text";

/**
 * Works on jobs' files while none of them can begin. `work` is given those that are free, and each of the others with
 * the reason why it is not.
 */
export type WhileIdle = <Result>(
  jobs: readonly ListedJob[],
  work: (
    free: ListedJob[],
    refused: { readonly input: string; readonly message: string }[],
  ) => Promise<Result>,
) => Promise<Result>;

/** A job that waits, or is scheduled meanwhile, is held until the work ends. It keeps its place. */
export function jobGuard(schedule: Schedule): WhileIdle {
  const inHand = new Set<number>();
  return async (jobs, work) => {
    const taken = new Set(jobs.flatMap(({ id }) => (inHand.has(id) ? [] : id)));
    const held = new Set<number>();
    const hold = async (ids: Iterable<number>): Promise<void> => {
      const waiting = [...ids].filter((id) => {
        const job = taken.has(id) ? schedule.get(id) : undefined;
        return job && isInLine(job) && !job.held;
      });
      for (const id of waiting) held.add(id);
      if (waiting.length > 0) await schedule.edit(waiting, { held: true });
    };
    for (const id of taken) inHand.add(id);
    const unsubscribe = schedule.subscribe((event) => {
      if (event.kind === "change") hold(event.ids).catch(() => undefined);
    });
    try {
      await hold(taken);
      const whyNot = ({ id, name }: ListedJob): string | undefined => {
        if (schedule.get(id)?.begun) return `${name} has begun; stop it first`;
        return taken.has(id)
          ? undefined
          : `${name} is being changed by another request; wait for that to end`;
      };
      const refused = jobs.flatMap((job) => {
        const message = whyNot(job);
        return message ? { input: job.input, message } : [];
      });
      return await work(
        jobs.filter((job) => !whyNot(job)),
        refused,
      );
    } finally {
      unsubscribe();
      for (const id of taken) inHand.delete(id);
      const listed = [...held].filter((id) => schedule.get(id));
      if (listed.length > 0) await schedule.edit(listed, { held: false });
    }
  };
}

/** For work on one job. @throws `ALREADY_RUNNING`. */
export function withIdleJob<Result>(
  whileIdle: WhileIdle,
  job: ListedJob,
  work: () => Promise<Result>,
): Promise<Result> {
  return whileIdle([job], (_, [refusal]) => {
    if (refusal) throw new DifxError("ALREADY_RUNNING", refusal.message);
    return work();
  });
}
