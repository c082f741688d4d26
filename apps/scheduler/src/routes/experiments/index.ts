import {
  type Coverage,
  type ExperimentDraft,
  type ExperimentPlan,
  planExperiment,
  reviewExperiment,
} from "@difx/jobs";
import { DifxError } from "@difx/text";
import { z } from "zod";
import type { ExperimentReviewAnswer } from "../../core/answers.js";
import { type Api, answer, LARGE_BODY_BYTES } from "../../http/api.js";
import { streamWork } from "../../http/streams.js";
import type { Service } from "../../service/service.js";
import { applyPlan } from "./apply.js";
import { addCalcRoute } from "./calc.js";
import { addExistingRoutes } from "./existing.js";
import { jobsBelow, refuseBusy } from "./listing.js";
import { addLoadingRoute } from "./loading.js";
import { addRecordingRoutes } from "./recordings.js";
import { draftSchema, findingsSchema, tags } from "./schemas.js";
import { oneAtATime } from "./turns.js";

const planned = {
  draft: draftSchema.describe("An ExperimentDraft of @difx/jobs"),
  replace: z.boolean().describe("Rename aside another pass that is in the way").default(false),
  assumeData: z.boolean().describe("Do not look for the recordings").default(false),
};

/** The service makes its own plan, so no client says directly which files are written. */
function planOf(draft: ExperimentDraft): ExperimentPlan {
  const plan = planExperiment(draft);
  if (plan.moveFrom)
    throw new DifxError(
      "BAD_REQUEST",
      `move ${plan.moveFrom} first, with PATCH /api/experiments, and read it again`,
    );
  return plan;
}

function countData(coverage: Coverage | undefined): ExperimentReviewAnswer["data"] {
  const counts = new Map<string, Record<string, number>>();
  for (const { station, state } of coverage?.scans.flatMap(({ stations }) => stations) ?? []) {
    const own = counts.get(station) ?? {};
    counts.set(station, { ...own, [state]: (own[state] ?? 0) + 1 });
  }
  return Object.fromEntries(counts);
}

async function review(
  { host }: Service,
  plan: ExperimentPlan,
  options: { replace: boolean; assumeData: boolean },
): Promise<ExperimentReviewAnswer> {
  const { coverage, ...found } = await reviewExperiment(host, plan, options);
  return { ...found, data: countData(coverage) };
}

export function addExperimentRoutes(api: Api, service: Service): void {
  const exclusive = oneAtATime();
  addLoadingRoute(api, service);
  addRecordingRoutes(api, service);
  addExistingRoutes(api, service, exclusive);
  addCalcRoute(api, service, exclusive);

  api.post(
    "/experiments/review",
    {
      bodyLimit: LARGE_BODY_BYTES,
      config: { reads: true },
      schema: {
        tags,
        summary: "What would stop a draft on the host, what must be confirmed, and which data exist",
        body: z.strictObject(planned),
        response: answer<ExperimentReviewAnswer>({
          findings: findingsSchema,
          questions: z.array(z.object({ code: z.string(), message: z.string() })),
          replaces: z.array(z.string()),
        }),
      },
    },
    ({ body: { draft, ...options } }) => review(service, planOf(draft), options),
  );

  api.post(
    "/experiments/apply",
    {
      bodyLimit: LARGE_BODY_BYTES,
      config: {
        audited: (body) => {
          const { draft, replace, schedule } = (body ?? {}) as {
            draft?: ExperimentDraft;
            replace?: unknown;
            schedule?: unknown;
          };
          return { name: draft?.name, directory: draft?.directory, pass: draft?.pass, replace, schedule };
        },
      },
      schema: {
        tags,
        summary: "Write a draft's pass, make its jobs and their models, and list them; answers with events",
        body: z.strictObject({
          ...planned,
          confirmed: z
            .array(z.string())
            .max(100)
            .describe("The messages of the review's questions")
            .default([]),
          schedule: z
            .boolean()
            .describe("Schedule the jobs that have a model and are not done")
            .default(false),
        }),
      },
    },
    ({ body: { draft, ...options } }, reply) =>
      streamWork(reply, service, (report, signal) => {
        const plan = planOf(draft);
        const { directory, passDirectory } = plan.paths;
        const own = jobsBelow(service, passDirectory).filter(
          ({ input }) => !input.includes("/", passDirectory.length + 1),
        );
        if (options.replace) refuseBusy(own, "its pass is not replaced");
        return exclusive([directory], () =>
          applyPlan(service, plan, { ...options, passType: draft.pass?.type, report, signal }),
        );
      }),
  );
}
