import { isEndState, jobsStatus } from "@difx/jobs";
import { findPassV2d, searchClocks, searchInWorker } from "@difx/jobs/fringes";
import { DifxError, messageOf } from "@difx/text";
import { z } from "zod";
import type { ClockPlanAnswer, ClockSearchAnswer, ClockSearchProgress } from "../core/answers.js";
import { type Api, answer, hostPath, jobParams, oneLine } from "../http/api.js";
import { streamWork } from "../http/streams.js";
import { ClockPlans } from "../service/fringe-clocks.js";
import type { WithThread } from "../service/fringe-threads.js";
import type { Service } from "../service/service.js";
import { remakeAndRun } from "./fringes-remake.js";
import { findJob, jobIds } from "./job-schemas.js";

const tags = ["fringes"];
const v2dPath = hostPath.regex(/\.v2d$/i, "must be a .v2d file");

const part = z.int().min(0).max(9999).optional();

const searchBody = z.strictObject({
  ids: jobIds.min(1).describe("Those that are waiting to run are left out"),
  reference: oneLine.describe("The station whose clock is kept").optional(),
  v2d: v2dPath.describe("The file to correct; by default the one that made the first job").optional(),
  phaseCentre: part,
  pulsarBin: part,
  noRate: z.boolean().describe("Correct delays only").optional(),
  force: z
    .boolean()
    .describe("Correct a station that is already-corrected or has different-clocks")
    .optional(),
});

async function search(
  service: Service,
  plans: ClockPlans,
  { ids, reference, phaseCentre, pulsarBin, v2d, ...options }: z.infer<typeof searchBody>,
  report: (progress: ClockSearchProgress) => void,
  signal: AbortSignal,
): Promise<ClockSearchAnswer> {
  // Any output that a job has before its launch is an earlier run's.
  const jobs = [...new Set(ids)]
    .map((id) => findJob(service, id))
    .filter(({ state, launchedAt }) => isEndState(state) || launchedAt !== undefined);
  const [first] = jobs;
  const empty = new DifxError("NO_OUTPUT", "there are no visibilities yet; run the jobs first");
  if (!first) throw empty;
  const found = await searchClocks(
    service.host,
    jobs.map(({ input }) => input),
    {
      ...{ reference, phaseCentre, pulsarBin, signal, searcher: searchInWorker },
      onJob: (_, done, total) => report({ done, total }),
    },
  );
  if (found.jobs.every(({ integrations }) => integrations === 0)) throw empty;
  try {
    const used = jobs.filter((_, index) => found.jobs[index]?.integrations);
    return {
      search: found,
      plan: await plans.offer(v2d ?? (await findPassV2d(service.host, first.input)), found, used, options),
    };
  } catch (error) {
    if (!(error instanceof DifxError)) throw error;
    return { search: found, problem: messageOf(error) };
  }
}

export function addClockRoutes(api: Api, service: Service, withThread: WithThread): void {
  const plans = new ClockPlans(service);

  api.post(
    "/clocks/search",
    {
      config: { reads: true },
      schema: {
        tags,
        summary:
          "Solve station clocks from some jobs, and plan the change to their .v2d; answers with server-sent events",
        description:
          "The result has the `search`, and a `plan` or the `problem` that prevents one. It changes nothing.",
        body: searchBody,
      },
    },
    ({ body }, reply) =>
      streamWork(reply, service, (report, signal) =>
        withThread(() => search(service, plans, body, report, signal)),
      ),
  );

  api.post(
    "/clocks/apply",
    {
      schema: {
        tags,
        summary: "Write a search's plan to its .v2d",
        description:
          "It is refused if the file has changed since the search, or a job has been scheduled again.",
        body: z.strictObject({ plan: z.string().max(100).describe("The plan's id"), v2d: v2dPath }),
        response: answer<ClockPlanAnswer>({
          v2d: z.string(),
          edits: z.array(z.looseObject({ station: z.string() })),
        }),
      },
    },
    ({ body }) => plans.apply(body.plan, body.v2d),
  );

  api.post(
    "/jobs/:id/remake",
    {
      schema: {
        tags,
        summary: "Make the jobs of the job's changed .v2d again, and run it; answers with server-sent events",
        description:
          "Each job that comes out differently has its files and output renamed aside, and keeps its id.",
        params: jobParams,
        body: z.strictObject({
          v2d: v2dPath.describe("By default the one that made the job").optional(),
          wholePass: z.boolean().describe("Run the other jobs of the .v2d too").default(false),
        }),
      },
    },
    ({ params, body: { wholePass, ...body } }, reply) => {
      const job = findJob(service, params.id);
      return streamWork(reply, service, async (report, signal) => {
        const v2d = body.v2d ?? (await findPassV2d(service.host, job.input));
        if (!(await jobsStatus(service.host, v2d)).inputs.includes(job.input)) {
          throw new DifxError("NO_V2D", `${v2d}: it did not make ${job.name}`);
        }
        return remakeAndRun(service, job, { v2d, wholePass, report, signal });
      });
    },
  );
}
