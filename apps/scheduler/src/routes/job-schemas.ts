import type { JobOptions, ListedJob, RunRequest } from "@difx/jobs";
import { DifxError } from "@difx/text";
import { z } from "zod";
import { jobId, oneLine } from "../http/api.js";
import type { Service } from "../service/service.js";

const node = z.string().regex(/^\w[\w.:@+-]{0,252}$/, "must be a host name");

export const layoutSchema: z.ZodType<NonNullable<JobOptions["layout"]>> = z.strictObject({
  manager: node,
  datastreams: z.array(node).max(4096),
  processors: z.array(z.strictObject({ node, threads: z.int().min(0).max(65_536) })).max(65_536),
});

const flag = (description: string): z.ZodOptional<z.ZodBoolean> =>
  z.boolean().describe(description).optional();

const jobOptions: z.ZodType<JobOptions> = z.strictObject({
  configTest: flag("Only run checkmpifxcorr"),
  force: flag("Run even a finished job, renaming its output aside"),
  redoPartial: flag("Run a job whose output is partial, renaming that aside"),
  deleteOutput: flag("Delete earlier output where it would be renamed aside"),
  overrideVersion: flag("Run a job that was made for another version of DiFX"),
  assumeData: flag("Do not look for the data files"),
  skipMissingStations: flag("Rebuild the job without the stations whose data are missing"),
  ignoreConfigCheck: flag("Launch even if checkmpifxcorr fails"),
  restartSeconds: z
    .number()
    .min(0)
    .max(1e7)
    .describe("Start this far into the job, keeping its output")
    .optional(),
  silenceSeconds: z.number().positive().max(2e6).describe("End the job if it is silent this long").optional(),
  moved: z
    .enum(["refuse", "relocate", "ignore"])
    .describe("For a job whose files name another directory")
    .optional(),
  machines: z.enum(["auto", "keep", "choose"]).describe("Whether the job's own .machines is used").optional(),
  layout: layoutSchema.describe("The machines to use, in place of the rules").optional(),
});

/** The last moment of the year 9999. */
export const time: z.ZodInt = z.int().min(0).max(253_402_300_799_999);

export const placement = {
  priority: z.int().min(-1000).max(1000).describe("Higher goes first").optional(),
  held: flag("A held job keeps its place, and is passed over"),
  retries: z.int().min(0).max(100).describe("How often a failed run is tried again").optional(),
  stopAfter: flag("Pause the queue after this job"),
};

export const runRequest = { ...placement, notBefore: time.optional(), options: jobOptions.optional() };

export const grouping = {
  pass: z
    .union([oneLine, z.literal(false)])
    .describe("A name for the pass, or false for none")
    .optional(),
  experiment: oneLine.describe("A name for the experiment").optional(),
};

export const jobIds: z.ZodArray<z.ZodInt> = z.array(jobId).max(100_000);

const group = z.looseObject({ name: z.string(), directory: z.string().optional() });

/** The main fields of a job in an answer. */
export const jobShape: z.ZodRawShape = {
  id: jobId,
  name: z.string(),
  input: z.string(),
  state: z
    .string()
    .describe("Such as scheduled, resource-wait, running, done, done-with-errors, failed or stopped"),
  label: z.string(),
  reason: z.string().describe("Why it waits, or why it did not simply end as done").optional(),
  position: z.int().optional(),
  experiment: group,
  pass: group.optional(),
  ...placement,
  notBefore: time.optional(),
  fraction: z.number().describe("How far it has got, from 0 to 1"),
  attempts: z.int(),
  log: z.string(),
};

/** A request with the settings' number of retries, unless it has its own. */
export function withDefaults({ settings }: Service, request: RunRequest): RunRequest {
  return { ...request, retries: request.retries ?? settings.now.scheduler.retries };
}

/** @throws `NO_SUCH_JOB`. */
export function findJob({ schedule }: Service, id: number): ListedJob {
  const job = schedule.get(id);
  if (!job) throw new DifxError("NO_SUCH_JOB", `no job has the id ${id}`);
  return job;
}
