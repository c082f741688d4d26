import {
  applyRebuild,
  type ListedJob,
  type ModelResult,
  makeModels,
  planRebuild,
  type RebuildPlan,
  type RebuiltJob,
} from "@difx/jobs";
import { DifxError } from "@difx/text";
import { z } from "zod";
import type { CalcAnswer, CalcProgress } from "../core/answers.js";
import { type Api, answer, jobParams, oneLine } from "../http/api.js";
import { streamWork } from "../http/streams.js";
import { withIdleJob } from "../service/job-guard.js";
import type { Service } from "../service/service.js";
import { findJob, jobIds } from "./job-schemas.js";

const tags = ["jobs"];
const MOST_OUTPUT_LINES = 40;
const skip = z.array(oneLine).min(1).max(1000).describe("The stations to go without");

/** The simulator has a delay model of its own, whatever the site uses. */
function modelProgram({ options, settings }: Service): string | undefined {
  return options.simulated ? undefined : settings.now.difx.calcProgram;
}

function failureOf({ input, state, reason, output = [] }: ModelResult): CalcAnswer["failures"] {
  if (state === "not-tried")
    return [{ input, message: "not tried, since the program failed for the jobs before it" }];
  const said = output.slice(-MOST_OUTPUT_LINES).map(({ text }) => text);
  return state === "failed" ? [{ input, message: [reason, ...said].join("\n").trimEnd() }] : [];
}

async function rebuild(
  service: Service,
  { id, input, name }: ListedJob,
  wanted: { readonly skip: readonly string[]; readonly inputModified?: number | undefined },
  report: (line: unknown) => void,
  signal: AbortSignal,
): Promise<RebuiltJob> {
  const { host, schedule, notices } = service;
  const now = Date.now();
  const plan = await planRebuild(host, input, wanted.skip, { now });
  if ((wanted.inputModified ?? plan.inputModified) !== plan.inputModified)
    throw new DifxError("STALE_PLAN", `${input}: it has changed since the rebuild was planned; try again`);
  const made = await applyRebuild(host, plan, {
    now,
    signal,
    program: modelProgram(service),
    onOutput: report,
  });
  // The earlier outcome belongs to files that are now set aside. Passing through the line, held, clears it.
  if (schedule.get(id)?.state !== "scheduled") {
    await schedule.run([id], { held: true });
    await schedule.unschedule([id]);
  }
  schedule.refresh([id]);
  notices.tell(
    "info",
    `${name}: rebuilt without ${plan.skip.join(", ")}; its earlier files end in ${made.suffix}`,
  );
  return made;
}

export function addJobRemakeRoutes(api: Api, service: Service): void {
  const { host } = service;

  api.post(
    "/jobs/:id/rebuild/plan",
    {
      config: { reads: true },
      schema: {
        tags,
        summary: "How the job would be remade without some stations; it changes nothing",
        params: jobParams,
        body: z.strictObject({ skip }),
        response: answer<RebuildPlan>({
          skip: z.array(z.string()),
          stations: z.array(z.string()),
          setAside: z.array(z.string()),
          suffix: z.string(),
          inputModified: z.number(),
          warnings: z.array(z.string()),
        }),
      },
    },
    ({ params, body }) =>
      planRebuild(host, findJob(service, params.id).input, body.skip, { now: Date.now() }),
  );

  api.post(
    "/jobs/:id/rebuild",
    {
      schema: {
        tags,
        summary: "Remake a job that has not begun without some stations; answers with server-sent events",
        description:
          "Its earlier files are renamed aside. A job that was waiting keeps its place; any other is left unscheduled.",
        params: jobParams,
        body: z.strictObject({
          skip,
          inputModified: z
            .number()
            .describe("The plan's: a job that has changed since is refused")
            .optional(),
        }),
      },
    },
    ({ params, body }, reply) => {
      const job = findJob(service, params.id);
      return streamWork(reply, service, (report, signal) =>
        withIdleJob(service.whileIdle, job, () => rebuild(service, job, body, report, signal)),
      );
    },
  );

  api.post(
    "/jobs/calc",
    {
      schema: {
        tags,
        summary: "Remake the delay model (.im) of jobs that have not begun; answers with server-sent events",
        description: "The result lists the `failures`. A job for which it fails keeps its earlier model.",
        body: z.strictObject({ ids: jobIds }),
      },
    },
    ({ body }, reply) => {
      const jobs = [...new Set(body.ids)].map((id) => findJob(service, id));
      return streamWork(reply, service, (report, signal) =>
        service.whileIdle(jobs, async (free, refused): Promise<CalcAnswer> => {
          const results = await makeModels(
            host,
            free.map(({ input }) => input),
            {
              program: modelProgram(service),
              signal,
              clock: Date.now,
              onEvent: (event) => event.kind === "model" && report(event satisfies CalcProgress),
            },
          );
          return { failures: [...refused, ...results.flatMap(failureOf)] };
        }),
      );
    },
  );
}
