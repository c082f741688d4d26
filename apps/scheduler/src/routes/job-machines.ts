import type { Layout } from "@difx/host/core";
import { followSlurm, type ListedJob, type MachinePlan, planMachines, writeLayout } from "@difx/jobs";
import { DifxError } from "@difx/text";
import { z } from "zod";
import type { NodeTestAnswer } from "../core/answers.js";
import { type Api, answer, jobParams } from "../http/api.js";
import { streamWork } from "../http/streams.js";
import { withIdleJob } from "../service/job-guard.js";
import { scheduleSettings } from "../service/schedule-settings.js";
import type { Service } from "../service/service.js";
import { findJob, layoutSchema } from "./job-schemas.js";

const tags = ["jobs"];
const TESTS_AT_ONCE = 16;

async function planOf(service: Service, job: ListedJob): Promise<MachinePlan> {
  const { queueHost, settings, options, schedule } = service;
  const { machines } = service.machines;
  const { rules, maxJobs, slurm, defaults } = scheduleSettings(settings.resolved, options);
  const { name: hostName, environment } = await queueHost.describe();
  const stated = followSlurm({ jobsPerMachine: maxJobs, ...rules }, environment, machines);
  const others = schedule.active().filter(({ id, state }) => id !== job.id && state !== "finishing");
  return planMachines({ files: queueHost, hostName, machines, rules: stated, slurm }, job.input, {
    policy: defaults?.machines,
    bookings: others.flatMap(({ name, layout }) => (layout ? { job: name, layout } : [])),
    ownJobs: new Set(
      schedule.list().flatMap(({ name, begun, attempts }) => (begun || attempts > 0 ? name : [])),
    ),
  });
}

async function testNodes(
  { host, machines }: Service,
  nodes: readonly string[],
  signal: AbortSignal,
): Promise<NodeTestAnswer> {
  const { head, nodes: known } = machines.machines;
  const stranger = nodes.find((node) => node !== head && !known.some(({ name }) => name === node));
  if (stranger !== undefined) throw new DifxError("NOT_FOUND", `${stranger} is not a node of the cluster`);
  const results = [...new Set(nodes)].map((node) => ({ node, responds: false }));
  const left = results.values();
  const work = async (): Promise<void> => {
    for (const result of left) {
      signal.throwIfAborted();
      result.responds = await host.probeNode(result.node, { signal });
    }
  };
  await Promise.all(Array.from({ length: TESTS_AT_ONCE }, work));
  return { results };
}

export function addJobMachineRoutes(api: Api, service: Service): void {
  api.get(
    "/jobs/:id/machines",
    {
      schema: {
        tags,
        summary: "The job's data sources, and the machines that it would get now, with the reason for each",
        params: jobParams,
        response: answer<MachinePlan>({
          streams: z.array(
            z.looseObject({ station: z.string(), source: z.string(), missing: z.string().optional() }),
          ),
          byRules: z.looseObject({
            layout: z.looseObject({}),
            nodes: z.array(z.looseObject({ reason: z.string() })),
          }),
          keepsFiles: z.boolean().describe("A run would keep the job's own .machines and .threads"),
          bySlurm: z.boolean(),
          warnings: z.array(z.string()),
        }),
      },
    },
    ({ params }) => planOf(service, findJob(service, params.id)),
  );

  api.put(
    "/jobs/:id/machines",
    {
      schema: {
        tags,
        summary: "Write the job's .machines and .threads, leaving out processors with no threads",
        params: jobParams,
        body: z.strictObject({ layout: layoutSchema }),
        response: answer<{ layout: Layout }>({ layout: layoutSchema }),
      },
    },
    async ({ params, body }) => {
      const job = findJob(service, params.id);
      if (scheduleSettings(service.settings.resolved, service.options).slurm)
        throw new DifxError("BAD_REQUEST", "Slurm chooses a job's nodes, so they cannot be named");
      return {
        layout: await withIdleJob(service.whileIdle, job, () =>
          writeLayout(service.host, job.input, body.layout),
        ),
      };
    },
  );

  api.post(
    "/jobs/test-nodes",
    {
      schema: {
        tags,
        summary: "Try a trivial mpirun on each of some nodes of the cluster; answers with server-sent events",
        body: z.strictObject({ nodes: z.array(z.string().max(253)).max(10_000) }),
      },
    },
    ({ body }, reply) => streamWork(reply, service, (_, signal) => testNodes(service, body.nodes, signal)),
  );
}
