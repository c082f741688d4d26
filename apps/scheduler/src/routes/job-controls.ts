import { ignoreNotFound, jobFile, readJob } from "@difx/host/core";
import { findErrorPage, judgeEarlierOutput } from "@difx/jobs";
import { messageOf } from "@difx/text";
import { z } from "zod";
import type { JobFileKind, JobFilesAnswer, JobOutputAnswer } from "../core/answers.js";
import { type Api, answer, jobParams } from "../http/api.js";
import type { Service } from "../service/service.js";
import { addJobMachineRoutes } from "./job-machines.js";
import { addJobRemakeRoutes } from "./job-remakes.js";
import { findJob } from "./job-schemas.js";

const tags = ["jobs"];
/** Half of what one read of a log gives, so that the lines after an error come with it. */
const PAGE_BYTES = 128 * 1024;

async function filesOf({ host }: Service, input: string): Promise<JobFilesAnswer> {
  const read = await readJob(host, input).catch(messageOf);
  const [job, problem] = typeof read === "string" ? [undefined, read] : [read, undefined];
  const describe = async (path: string): Promise<JobFilesAnswer["files"][JobFileKind]> => ({
    path,
    // One that may not be looked at is not known to be absent, and reading it will say why.
    exists: await host.stat(path).then(Boolean, () => true),
  });
  const files = {
    input: await describe(input),
    calc: await describe(job?.calcFile ?? jobFile(input, ".calc")),
    machines: await describe(jobFile(input, ".machines")),
    threads: await describe(job?.threadsFile ?? jobFile(input, ".threads")),
  };
  return { files, problem };
}

export function addJobControlRoutes(api: Api, service: Service): void {
  const { host, schedule } = service;
  addJobMachineRoutes(api, service);
  addJobRemakeRoutes(api, service);

  api.get(
    "/jobs/:id/files",
    {
      schema: {
        tags,
        summary: "Where the job's .input, .calc, .machines and .threads are",
        params: jobParams,
        response: answer<JobFilesAnswer>({
          files: z.record(z.string(), z.object({ path: z.string(), exists: z.boolean() })),
          problem: z.string().optional(),
        }),
      },
    },
    ({ params }) => filesOf(service, findJob(service, params.id).input),
  );

  api.get(
    "/jobs/:id/output",
    {
      schema: {
        tags,
        summary: "Whether the job has output, and where a restart would carry on",
        params: jobParams,
        response: answer<JobOutputAnswer>({
          state: z.enum(["none", "finished", "partial"]),
          remark: z.string(),
          resumeAt: z.number().optional(),
          path: z.string().optional(),
          seconds: z.number(),
        }),
      },
    },
    async ({ params }) => {
      const { facts } = await readJob(host, findJob(service, params.id).input);
      return { ...(await judgeEarlierOutput(host, facts)), path: facts.output, seconds: facts.seconds };
    },
  );

  api.get(
    "/jobs/:id/log/error",
    {
      schema: {
        tags,
        summary: "The byte from which the job's log shows the first error of its last attempt",
        params: jobParams,
        response: answer<{ from?: number | undefined }>({
          from: z.int().describe("Absent if it logged none").optional(),
        }),
      },
    },
    async ({ params }) => {
      const last = (await schedule.attempts(findJob(service, params.id).id)).at(-1);
      return { from: last && (await findErrorPage(host, last.log, PAGE_BYTES).catch(ignoreNotFound)) };
    },
  );
}
