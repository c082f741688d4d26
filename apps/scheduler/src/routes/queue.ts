import { applyDelete, type DeletePlan, type LocatedJob, locateJobs, planDelete } from "@difx/jobs";
import { DifxError } from "@difx/text";
import { z } from "zod";
import type { QueueAnswer } from "../core/answers.js";
import { type Api, answer, hostPath, LARGE_BODY_BYTES } from "../http/api.js";
import { countStates } from "../service/announce.js";
import type { Service } from "../service/service.js";
import { grouping } from "./job-schemas.js";

const tags = ["queue"];

/** Deletes files, list entries and database rows. `expected` is how many jobs the operator was told would go. */
async function deleteJobs(service: Service, paths: readonly string[], expected: number): Promise<DeletePlan> {
  const { host, schedule, database } = service;
  const plan = await planDelete(host, paths, { now: Date.now() });
  const inputs = plan.targets.flatMap((target) => target.inputs);
  if (inputs.length !== expected) {
    throw new DifxError("STALE_PLAN", `this would delete ${inputs.length} jobs, not ${expected}; look again`);
  }
  await schedule.remove(inputs.flatMap((input) => schedule.get(input)?.id ?? []));
  await applyDelete(host, plan, { now: Date.now() });
  for (const { kind, path } of plan.targets) await database.record({ kind: "delete", what: kind, path });
  return plan;
}

function addDeleteRoutes(api: Api, service: Service): void {
  const paths = z
    .array(hostPath)
    .min(1)
    .max(100_000)
    .describe("Each a .input, or a pass's or experiment's directory");
  const names = z.array(z.string());
  const target = z.looseObject({
    kind: z.string(),
    path: z.string(),
    inputs: names,
    paths: names,
    others: names,
  });
  const response = answer<DeletePlan>({ targets: z.array(target) });
  api.post(
    "/delete/plan",
    {
      bodyLimit: LARGE_BODY_BYTES,
      config: { reads: true },
      schema: { tags, summary: "What deleting would remove", body: z.strictObject({ paths }), response },
    },
    ({ body }) => planDelete(service.host, body.paths, { now: Date.now() }),
  );
  api.post(
    "/delete",
    {
      bodyLimit: LARGE_BODY_BYTES,
      schema: {
        tags,
        summary: "Delete jobs, passes or experiments: their files and their database rows",
        body: z.strictObject({ paths, jobs: z.int().min(0).describe("How many jobs the plan held") }),
        response,
      },
    },
    ({ body }) => deleteJobs(service, body.paths, body.jobs),
  );
}

export function addQueueRoutes(api: Api, service: Service): void {
  const { schedule, host, messages } = service;
  const watches = z.array(z.strictObject({ pattern: hostPath, ...grouping })).max(100);
  const response = answer<QueueAnswer>({
    paused: z.boolean(),
    obstacle: z.string().describe("What keeps every job from starting").optional(),
    maxJobs: z.int(),
    active: z.int(),
    counts: z.record(z.string(), z.int()),
    outside: z
      .array(z.looseObject({ name: z.string(), fraction: z.number() }))
      .describe("Jobs started elsewhere"),
    watches,
  });
  const now = (): QueueAnswer => ({
    ...schedule.status,
    counts: countStates(schedule.list()),
    outside: messages.outside,
    watches: schedule.watches,
  });

  api.get("/queue", { schema: { tags, summary: "The state of the queue as a whole", response } }, now);

  api.patch(
    "/queue",
    {
      schema: {
        tags,
        summary: "Pause or resume the queue, or set the places that Auto Update watches",
        body: z.strictObject({ paused: z.boolean().optional(), watches: watches.optional() }),
        response,
      },
    },
    async ({ body }) => {
      if (body.paused !== undefined) await schedule.setPaused(body.paused);
      if (body.watches) {
        // One outside the roots is refused now, and not at every look.
        for (const { pattern } of body.watches) await host.glob(pattern);
        await schedule.setWatches(body.watches);
        await schedule.updateWatched();
      }
      return now();
    },
  );

  api.post(
    "/locate",
    {
      config: { reads: true },
      schema: {
        tags,
        summary: "Find jobs on disk, with their last logged status",
        body: z.strictObject({ pattern: hostPath, ...grouping }),
        response: answer<{ jobs: LocatedJob[] }>({
          jobs: z.array(z.looseObject({ name: z.string(), input: z.string(), complete: z.boolean() })),
        }),
      },
    },
    async ({ body: { pattern, ...names } }) => ({ jobs: await locateJobs(host, [pattern], names) }),
  );
  addDeleteRoutes(api, service);
}
