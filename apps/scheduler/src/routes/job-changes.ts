import {
  findInputs,
  groupsOf,
  type ListedJob,
  type LocateOptions,
  locateJobs,
  type NewJob,
} from "@difx/jobs";
import { DifxError } from "@difx/text";
import { z } from "zod";
import type { JobAnswer } from "../core/answers.js";
import { type Api, answer, hostPath, jobId, LARGE_BODY_BYTES, oneLine } from "../http/api.js";
import type { Service } from "../service/service.js";
import { grouping, jobIds, jobShape, placement, runRequest, time, withDefaults } from "./job-schemas.js";

const tags = ["jobs"];

/** Jobs that are to run are found as `difx run` finds them, without reading the log of each. */
async function findJobs(
  { host }: Service,
  paths: string[],
  toRun: boolean,
  names: LocateOptions,
): Promise<NewJob[]> {
  if (toRun) return (await findInputs(host, paths)).map((input) => ({ input, ...groupsOf(input, names) }));
  const jobs = await locateJobs(host, paths, names);
  if (jobs.length === 0) throw new DifxError("NO_JOBS", `${paths[0]}: no job is there`);
  return jobs;
}

export function addJobChangeRoutes(
  api: Api,
  service: Service,
  answers: (jobs: readonly ListedJob[]) => JobAnswer[],
): void {
  const { schedule } = service;
  const response = answer<{ jobs: JobAnswer[] }>({ jobs: z.array(z.looseObject(jobShape)) });
  const now = (ids: readonly number[]): { jobs: JobAnswer[] } => ({
    jobs: answers(ids.flatMap((id) => schedule.get(id) ?? [])),
  });

  api.post(
    "/jobs",
    {
      bodyLimit: LARGE_BODY_BYTES,
      schema: {
        tags,
        summary: "List jobs, and schedule them",
        description:
          "They are on the disk when this answers. A job that waits or runs already stays as it is.",
        body: z.strictObject({
          paths: z
            .array(hostPath)
            .min(1)
            .max(100_000)
            .describe("Each a .input, .joblist or directory, with wildcards"),
          schedule: z.boolean().describe("False only lists them").default(true),
          ...grouping,
          ...runRequest,
        }),
        response,
      },
    },
    async ({ body: { paths, schedule: toRun, pass, experiment, ...request } }) => {
      const jobs = await findJobs(service, paths, toRun, { pass, experiment });
      return now(await schedule.add(jobs, toRun ? withDefaults(service, request) : undefined));
    },
  );

  api.patch(
    "/jobs",
    {
      schema: {
        tags,
        summary: "Hold or release jobs, or change their priority, start time, retries, names or pass type",
        body: z.strictObject({
          ids: jobIds,
          ...placement,
          notBefore: time.nullable().optional(),
          experimentName: oneLine.max(20).optional(),
          passName: oneLine.max(30).optional(),
          passType: oneLine.optional(),
        }),
        response,
      },
    },
    ({ body: { ids, ...changes } }) => schedule.edit(ids, changes).then(() => now(ids)),
  );

  api.post(
    "/jobs/schedule",
    {
      schema: {
        tags,
        summary: "Put listed jobs at the end of the line",
        body: z.strictObject({ ids: jobIds, ...runRequest }),
        response,
      },
    },
    ({ body: { ids, ...request } }) => schedule.run(ids, withDefaults(service, request)).then(() => now(ids)),
  );

  const to = z.union([z.enum(["front", "back"]), z.strictObject({ before: jobId })]);
  api.post(
    "/jobs/move",
    {
      schema: {
        tags,
        summary: "Move waiting jobs in the line; they take the priority of their new place",
        body: z.strictObject({ ids: jobIds, to }),
        response,
      },
    },
    ({ body }) => schedule.reorder(body.ids, body.to).then(() => now(body.ids)),
  );

  for (const [verb, summary] of [
    ["unschedule", "Take waiting jobs out of the line"],
    ["stop", "Stop running jobs and unschedule waiting ones; it answers when they have ended"],
    ["remove", "Take jobs off the list; their files and database rows stay"],
  ] as const) {
    api.post(
      `/jobs/${verb}`,
      { schema: { tags, summary, body: z.strictObject({ ids: jobIds }), response } },
      ({ body }) => schedule[verb](body.ids).then(() => now(body.ids)),
    );
  }
}
