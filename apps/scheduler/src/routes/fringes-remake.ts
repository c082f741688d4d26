import {
  type JobsUpdate,
  type ListedJob,
  makeModels,
  PrepareError,
  type PrepareEvent,
  updateJobs,
} from "@difx/jobs";
import { DifxError } from "@difx/text";
import { dirname } from "pathe";
import type { PrepareProgress, RemadeAnswer } from "../core/answers.js";
import type { Service } from "../service/service.js";
import type { WhileIdle } from "./job-guard.js";
import { withDefaults } from "./job-schemas.js";

export interface Remaking {
  readonly v2d: string;
  /** Runs every job that is made again, and not only the one that was asked about. */
  readonly wholePass: boolean;
  readonly report: (progress: PrepareProgress) => void;
  readonly signal: AbortSignal;
}

/** Brings the list into step with a pass's new jobs. Each keeps its id, and one that waits keeps its place. */
async function relist(
  { schedule }: Service,
  like: ListedJob,
  { inputs, made, setAside }: JobsUpdate,
): Promise<number[]> {
  const kept = new Set(inputs);
  const gone = setAside.map((path) => path.replace(/\.\d+$/, "")).filter((path) => !kept.has(path));
  await schedule.remove(gone.flatMap((input) => schedule.get(input)?.id ?? []));
  const { experiment, pass } = like;
  const ids = await schedule.add(made.map((input) => ({ input, experiment, pass, passType: pass?.type })));
  // An earlier outcome belongs to files that are now set aside. Passing through the line, held, clears it.
  const ended = ids.filter((id) => !["scheduled", "unscheduled"].includes(schedule.get(id)?.state ?? ""));
  await schedule.run(ended, { held: true });
  await schedule.unschedule(ended);
  schedule.refresh(ids);
  return ids;
}

async function remake(
  service: Service,
  job: ListedJob,
  remaking: Remaking,
  busy: ReadonlyMap<string, string>,
): Promise<RemadeAnswer> {
  const { host, schedule, settings } = service;
  const { v2d, wholePass, report, signal } = remaking;
  const onEvent = (event: PrepareEvent): void => {
    if (event.kind !== "jobs" && event.kind !== "finding") report(event);
  };
  const { configTest, restartSeconds, force, layout, deleteOutput, ...options } = job.options;
  const update = await updateJobs(host, v2d, {
    ...{ assumeData: options.assumeData, onEvent, signal },
    beforeReplacing: async (inputs) => {
      const refusal = inputs.map((input) => busy.get(input)).find(Boolean);
      if (refusal) throw new DifxError("ALREADY_RUNNING", refusal);
    },
  });
  const made = await relist(service, job, update);
  report({ kind: "jobs", count: made.length });

  const wanted = update.inputs.filter((input) => wholePass || input === job.input);
  const program = service.options.simulated ? undefined : settings.now.difx.calcProgram;
  const models = await makeModels(host, wanted, { onlyMissing: true, program, onEvent, signal });
  const scheduled = models.flatMap(({ input, state }) => {
    const listed = schedule.get(input);
    return listed?.state === "unscheduled" && (state === "made" || state === "kept") ? listed.id : [];
  });
  await schedule.run(scheduled, withDefaults(service, { priority: job.priority, options }));
  const failures = models.flatMap(({ name, state, code = "", reason, output = [] }) =>
    state === "failed" ? { code, message: `${name}: ${reason}`, output } : [],
  );
  return { made, scheduled, failures };
}

/** Makes the jobs of a changed .v2d again and schedules them. A check or a program that fails is part of the answer. */
export function remakeAndRun(
  service: Service,
  whileIdle: WhileIdle,
  job: ListedJob,
  remaking: Remaking,
): Promise<RemadeAnswer> {
  const directory = dirname(remaking.v2d);
  const beside = service.schedule.list().filter(({ input }) => dirname(input) === directory);
  return whileIdle(beside, async (_, refused) => {
    const busy = new Map(refused.map(({ input, message }) => [input, message]));
    try {
      return await remake(service, job, remaking, busy);
    } catch (error) {
      if (!(error instanceof PrepareError)) throw error;
      const { code, message, output } = error;
      return { made: [], scheduled: [], failures: [{ code, message, output }] };
    }
  });
}
