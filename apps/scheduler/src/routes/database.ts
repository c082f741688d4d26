import {
  Difxdb,
  type DifxdbExperiment,
  type DifxdbJob,
  type DifxdbTest,
  pingDifxdb,
  STOCK_LISTS,
} from "@difx/store/difxdb";
import { z } from "zod";
import type { ListsAnswer } from "../core/answers.js";
import { type Api, answer, hostPath, LARGE_BODY_BYTES, repeatable } from "../http/api.js";
import { streamWork } from "../http/streams.js";
import { databaseChanges } from "../service/database-changes.js";
import { jobsOfRows } from "../service/database-jobs.js";
import type { Service } from "../service/service.js";
import { findJob, jobIds } from "./job-schemas.js";

const tags = ["database"];
const name = z.string().max(255).describe("With * and ?, in any case").optional();

async function readLists({ database, settings }: Service): Promise<ListsAnswer> {
  const lists = database.status?.connected ? await database.reader.lists().catch(() => undefined) : undefined;
  const { experimentStatuses, jobStatuses, passTypes } = lists ?? STOCK_LISTS;
  const own = lists ? undefined : settings.now.scheduler;
  const names = (list: readonly { readonly name: string }[]): string[] => list.map((each) => each.name);
  return {
    from: lists ? "database" : "settings",
    experimentStatuses: own?.experimentStatuses ?? names(experimentStatuses),
    jobStatuses: names(jobStatuses),
    passTypes: own?.passTypes ?? names(passTypes),
  };
}

function addReadingRoutes(api: Api, service: Service): void {
  const { database } = service;
  const names = z.array(z.string());
  const lists = answer<ListsAnswer>({
    from: z.string(),
    experimentStatuses: names,
    jobStatuses: names,
    passTypes: names,
  });
  api.get("/database/lists", { schema: { tags, summary: "Statuses and pass types", response: lists } }, () =>
    readLists(service),
  );

  const row = z.looseObject({ id: z.int(), name: z.string(), status: z.string().optional() });
  api.get(
    "/database/experiments",
    {
      schema: {
        tags,
        summary: "The experiments in difxdb",
        querystring: z.object({ name, status: repeatable(z.string()).optional() }),
        response: answer<{ experiments: DifxdbExperiment[] }>({ experiments: z.array(row) }),
      },
    },
    async ({ query }) => ({ experiments: await database.reader.experiments(query) }),
  );

  api.get(
    "/database/jobs",
    {
      schema: {
        tags,
        summary: "The newest jobs in difxdb that match",
        querystring: z.object({
          ...{ name, experiment: name, pass: name, difxVersion: name },
          status: repeatable(z.string()).optional(),
          passType: repeatable(z.string()).optional(),
          limit: z.coerce.number().int().min(1).max(100_000).default(5000),
        }),
        response: answer<{ jobs: DifxdbJob[] }>({ jobs: z.array(row) }),
      },
    },
    async ({ query }) => ({ jobs: await database.reader.jobs(query) }),
  );
}

export function addDatabaseRoutes(api: Api, service: Service): void {
  const { database, schedule, settings, host } = service;
  addReadingRoutes(api, service);
  const count = answer<{ jobs: number }>({ jobs: z.int() });

  api.post(
    "/database/load",
    {
      bodyLimit: LARGE_BODY_BYTES,
      schema: {
        tags,
        summary: "List stored jobs, with the database's names and types",
        body: z.strictObject({ inputs: z.array(hostPath).max(100_000) }),
        response: count,
      },
    },
    async ({ body }) => {
      const wanted = new Set(body.inputs);
      const rows = (await database.reader.jobs()).filter(({ input }) => wanted.has(input));
      // This refuses a job outside the roots.
      for (const { input } of rows) await host.stat(input);
      return { jobs: (await schedule.add(jobsOfRows(rows, await database.passTypes()))).length };
    },
  );

  api.post(
    "/database/record",
    {
      schema: {
        tags,
        summary: "Give listed jobs rows in difxdb",
        body: z.strictObject({ ids: jobIds }),
        response: count,
      },
    },
    async ({ body }) => {
      const jobs = body.ids.map((id) => findJob(service, id));
      database.checkUsed();
      for (const job of jobs)
        for (const change of databaseChanges(undefined, job, true)) await database.record(change);
      return { jobs: jobs.length };
    },
  );

  api.post(
    "/database/update",
    { schema: { tags, summary: "Bring in changes made by others", response: count } },
    async () => ({
      jobs: await database.update(),
    }),
  );

  const tested = answer<DifxdbTest>({ address: z.string(), serverVersion: z.string(), jobs: z.int() });
  api.post(
    "/database/test",
    { schema: { tags, summary: "Connect with the settings, and count the jobs", response: tested } },
    () => {
      const trial = new Difxdb(settings.now.database);
      return trial.test().finally(() => trial.close());
    },
  );

  api.post(
    "/database/ping",
    { schema: { tags, summary: "Try the database's port six times; answers with events" } },
    (_, reply) =>
      streamWork(reply, service, (onAttempt, signal) =>
        pingDifxdb(settings.now.database, { onAttempt, signal }),
      ),
  );
}
