import { ignoreNotFound } from "@difx/host/core";
import type { Attempt, ListedJob } from "@difx/jobs";
import { z } from "zod";
import type { JobAnswer, JobsAnswer, LogAnswer } from "../core/answers.js";
import { type Api, answer, jobParams, repeatable } from "../http/api.js";
import type { Service } from "../service/service.js";
import { jobAnswers } from "./job-answers.js";
import { addJobChangeRoutes } from "./job-changes.js";
import { findJob, jobShape } from "./job-schemas.js";

const tags = ["jobs"];
const LOG_BYTES = 256 * 1024;
const NEWLINE = 0x0a;
const whole = z.coerce.number().int().min(0);

/** Whole lines from `from`, or up to `to`, or the last. */
async function readLog(
  { host }: Service,
  file: string,
  wanted: { from?: number; to?: number },
): Promise<LogAnswer> {
  const size = (await host.stat(file))?.size ?? 0;
  const limit = Math.min(size, wanted.to ?? size);
  const offset = Math.min(limit, wanted.from ?? Math.max(0, limit - LOG_BYTES));
  const length = Math.min(LOG_BYTES, limit - offset);
  const bytes =
    (length > 0 && (await host.readFile(file, { offset, length }).catch(ignoreNotFound))) || new Uint8Array();
  const start = wanted.from === undefined && offset > 0 ? bytes.indexOf(NEWLINE) + 1 : 0;
  const end = offset + length < limit ? bytes.lastIndexOf(NEWLINE) + 1 || bytes.length : bytes.length;
  return {
    file,
    size,
    from: offset + start,
    to: offset + end,
    text: new TextDecoder().decode(bytes.subarray(start, end)),
  };
}

export function addJobRoutes(api: Api, service: Service): void {
  const { schedule } = service;
  const answers = jobAnswers(schedule);
  addJobChangeRoutes(api, service, answers);

  api.get(
    "/jobs",
    {
      schema: {
        tags,
        summary: "The listed jobs, in the order in which they were listed",
        querystring: z.object({
          state: repeatable(z.string()).optional(),
          search: z.string().describe("Part of the .input's path, in any case").optional(),
          after: whole.describe("Only those with a higher id: the way to ask for the next page").default(0),
          limit: whole.max(100_000).default(1000),
        }),
        response: answer<JobsAnswer>({ jobs: z.array(z.looseObject(jobShape)), total: z.int() }),
      },
    },
    ({ query: { state, search, after, limit } }) => {
      const part = search?.toLowerCase();
      const matches = (job: ListedJob): boolean =>
        (!state || state.includes(job.state)) && (!part || job.input.toLowerCase().includes(part));
      const jobs = schedule.list().filter(matches);
      return { jobs: answers(jobs.filter(({ id }) => id > after).slice(0, limit)), total: jobs.length };
    },
  );

  api.get(
    "/jobs/:id",
    { schema: { tags, summary: "One job", params: jobParams, response: answer<JobAnswer>(jobShape) } },
    ({ params }) => answers([findJob(service, params.id)])[0] as JobAnswer,
  );

  const attempt = z.looseObject({
    number: z.int(),
    state: z.string(),
    reason: z.string().optional(),
    startedAt: z.number(),
    endedAt: z.number(),
    layout: z.looseObject({}).optional(),
    log: z.object({ file: z.string(), from: z.int(), to: z.int(), text: z.string() }),
  });
  api.get(
    "/jobs/:id/attempts",
    {
      schema: {
        tags,
        summary: "The times, nodes, outcome and log of each attempt that has ended",
        params: jobParams,
        response: answer<{ attempts: Attempt[] }>({ attempts: z.array(attempt) }),
      },
    },
    async ({ params }) => ({ attempts: await schedule.attempts(findJob(service, params.id).id) }),
  );

  api.get(
    "/jobs/:id/log",
    {
      schema: {
        tags,
        summary: "Up to 256 KiB of the job's .difxlog; by default its end",
        params: jobParams,
        querystring: z.object({ from: whole.optional(), to: whole.optional() }),
        response: answer<LogAnswer>({
          file: z.string(),
          size: z.int(),
          from: z.int(),
          to: z.int(),
          text: z.string(),
        }),
      },
    },
    ({ params, query }) => readLog(service, findJob(service, params.id).log, query),
  );
}
