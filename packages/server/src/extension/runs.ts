import { randomUUID } from "node:crypto";
import type { Run } from "@difx/host/core";
import * as z from "zod";
import { type FoundRun, findRun, latestRecord } from "./find-run.js";
import { byteCount, type Context, type Method, method, shortened, text } from "./method.js";
import { choice } from "./programs.js";

/** Older handles are found again from their records. */
const KEPT_RUNS = 256;

/** The calls, on any connection, through which a run's own launcher is following it. */
const launchers = new Map<object, string>();

const seconds = z.number().nonnegative().optional();
const layout = z.strictObject({
  manager: text,
  datastreams: z.array(text),
  processors: z.array(z.strictObject({ node: text, threads: z.number() })),
});
const handle = { input: text, id: text };

async function handleOf(run: Run, { host, runs }: Context): Promise<object> {
  // The run is under way, so the client must hear of it even if its record cannot be read.
  const id = (await latestRecord(host, run.input).catch(() => undefined))?.id ?? randomUUID();
  runs.set(id, run);
  for (const old of runs.keys()) if (runs.size > KEPT_RUNS) runs.delete(old);
  const launchedElsewhere = run.launchedElsewhere || [...launchers.values()].includes(id);
  return { id, input: run.input, layout: run.layout, launchedElsewhere };
}

async function runOf({ host, runs }: Context, input: string, id: string): Promise<FoundRun> {
  return runs.get(id) ?? findRun(host, input, id);
}

export const RUN_METHODS: Readonly<Record<string, Method>> = {
  start: method(
    {
      input: text,
      layout: layout.optional(),
      existingOutput: z.enum(["refuse", "set-aside", "delete"]).optional(),
      restartSeconds: z.number().optional(),
      ignoreConfigCheck: z.boolean().optional(),
      silenceSeconds: seconds,
      monitor: z
        .strictObject({ host: text.regex(/^\w[\w.-]*$/), port: z.number().int().min(1).max(65_535) })
        .optional(),
      mpirun: text.optional(),
      mpirunOptions: z.array(text).optional(),
      program: text.optional(),
      slurm: z.never({ error: "a server does not run jobs through Slurm" }).optional(),
      ...choice,
    },
    async (request, context) => handleOf(await context.host.start(request), context),
  ),
  attach: method({ input: text }, async ({ input }, context) => {
    const run = await context.host.attach(input);
    return run && handleOf(run, context);
  }),
  events: method(
    { ...handle, skip: byteCount.optional(), launcher: z.boolean().optional() },
    async ({ input, id, skip = 0, launcher }, context) => {
      const { call } = context;
      if (launcher) launchers.set(call, id);
      try {
        let seen = 0;
        for await (const event of (await runOf(context, input, id)).events({ signal: call.signal })) {
          if (seen++ >= skip || event.kind === "end") await call.send({ head: shortened(event) });
        }
      } finally {
        launchers.delete(call);
      }
    },
  ),
  stop: method(handle, async ({ input, id }, context) => (await runOf(context, input, id)).stop()),
  status: method({ pattern: text }, ({ pattern }, { host }) => host.status(pattern)),
};
