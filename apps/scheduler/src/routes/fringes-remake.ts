import { type ListedJob, PrepareError, updateJobs } from "@difx/jobs";
import { DifxError } from "@difx/text";
import { dirname } from "pathe";
import type { RemadeAnswer } from "../core/answers.js";
import type { Service } from "../service/service.js";
import { listPass } from "./experiments/listing.js";
import { hasModel, type Reporting, reporting, runCalc } from "./experiments/models.js";
import { withDefaults } from "./job-schemas.js";

export interface Remaking extends Reporting {
  readonly v2d: string;
  /** Runs every job that is made again, and not only the one that was asked about. */
  readonly wholePass: boolean;
}

async function remake(
  service: Service,
  job: ListedJob,
  remaking: Remaking,
  busy: ReadonlyMap<string, string>,
): Promise<RemadeAnswer> {
  const { host, schedule } = service;
  const { v2d, wholePass, report, signal } = remaking;
  const { configTest, restartSeconds, force, layout, deleteOutput, ...options } = job.options;
  const update = await updateJobs(host, v2d, {
    ...{ assumeData: options.assumeData, ...reporting(remaking) },
    beforeReplacing: async (inputs) => {
      const refusal = inputs.map((input) => busy.get(input)).find(Boolean);
      if (refusal) throw new DifxError("ALREADY_RUNNING", refusal);
    },
  });
  const { experiment, pass } = job;
  const made = await listPass(service, update.made, { experiment, pass, passType: pass?.type }, update);
  report({ kind: "jobs", count: made.length });

  const wanted = update.inputs.filter((input) => wholePass || input === job.input);
  const { models, failures } = await runCalc(service, wanted, { report, signal, onlyMissing: true });
  const scheduled = models.filter(hasModel).flatMap(({ input }) => {
    const listed = schedule.get(input);
    return listed?.state === "unscheduled" ? listed.id : [];
  });
  await schedule.run(scheduled, withDefaults(service, { priority: job.priority, options }));
  return { made, scheduled, failures };
}

/** Makes the jobs of a changed .v2d again and schedules them. A check or a program that fails is part of the answer. */
export function remakeAndRun(service: Service, job: ListedJob, remaking: Remaking): Promise<RemadeAnswer> {
  const directory = dirname(remaking.v2d);
  const beside = service.schedule.list().filter(({ input }) => dirname(input) === directory);
  return service.whileIdle(beside, async (_, refused) => {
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
