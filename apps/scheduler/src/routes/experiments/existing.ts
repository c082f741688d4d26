import { findSchedule, listExperiment, moveExperiment, readExperiment } from "@difx/jobs";
import type { DifxdbChange } from "@difx/store/difxdb";
import { DifxError } from "@difx/text";
import { basename, dirname, resolve } from "pathe";
import { z } from "zod";
import type { ExperimentAnswer, ExperimentChangeAnswer, NextExperimentAnswer } from "../../core/answers.js";
import { type Api, answer, hostPath, oneLine } from "../../http/api.js";
import { databaseChanges } from "../../service/database-changes.js";
import type { Service } from "../../service/service.js";
import { jobsBelow } from "./listing.js";
import { recordOf, store, storedExperiments } from "./records.js";
import { findingsSchema, MOST_TEXT_BYTES, recordSchema, tags } from "./schemas.js";
import type { Exclusive } from "./turns.js";

const chosen = z.object({
  directory: hostPath,
  schedule: hostPath.describe("Which of its schedules").optional(),
  v2d: hostPath.describe("A pass to read as it stands").optional(),
});

const changed = z.strictObject({
  directory: hostPath,
  to: hostPath.describe("Move it there").optional(),
  name: oneLine.max(20).optional(),
  record: recordSchema.optional(),
});

async function describeNext(service: Service): Promise<NextExperimentAnswer> {
  const { host, settings, options } = service;
  const workingDirectory = settings.now.experiment.workingDirectory ?? options.roots[0] ?? "/";
  const entries = await host.readDirectory(workingDirectory).catch(() => []);
  const taken = [
    ...entries.map(({ path }) => Number(/\/Experiment_(\d{1,8})$/.exec(path)?.[1] ?? 0)),
    ...(await storedExperiments(service)).map(({ id }) => id),
  ];
  return { workingDirectory, nextId: taken.reduce((most, id) => Math.max(most, id), 0) + 1 };
}

async function read(service: Service, query: z.infer<typeof chosen>): Promise<ExperimentAnswer> {
  const { host } = service;
  const directory = resolve(query.directory);
  const files = await listExperiment(host, directory);
  const row = (await storedExperiments(service)).find((each) => each.directory === directory);
  const listed = jobsBelow(service, directory).find(({ experiment }) => experiment.directory === directory);
  const name = row?.name ?? listed?.experiment.name ?? basename(directory);
  const record = recordOf(row);
  const usual = await findSchedule(host, directory).catch(() => files.schedules[0]);
  const schedule = query.schedule ?? (query.v2d ? undefined : usual);
  const limited = {
    readFile: (path: string) => host.readFile(path, { maxBytes: MOST_TEXT_BYTES }),
    readDirectory: (path: string) => host.readDirectory(path),
  };
  const draft =
    schedule || query.v2d
      ? await readExperiment(limited, directory, { schedule, v2d: query.v2d })
      : undefined;
  // A pass's type is in the list; the name of its directory only hints at it.
  const own = query.v2d ? jobsBelow(service, dirname(query.v2d)) : [];
  const type = own.find(({ pass }) => pass?.type)?.pass?.type;
  const typed = draft?.pass && type ? { pass: { ...draft.pass, type } } : {};
  return { ...files, directory, name, record, draft: draft && { ...draft, ...typed, name, record } };
}

async function change(
  service: Service,
  from: string,
  directory: string,
  { name, record }: z.infer<typeof changed>,
): Promise<ExperimentChangeAnswer> {
  const { host, schedule, database, options } = service;
  if ((await host.stat(from))?.kind !== "directory")
    throw new DifxError("NOT_FOUND", `${from}: no such directory`);
  const changes: DifxdbChange[] = [];
  if (directory !== from) {
    if (options.roots.includes(from))
      throw new DifxError("BAD_NAME", `${from} is a root, and stays where it is`);
    const row = (await storedExperiments(service)).find((each) => each.directory === from);
    await schedule.move(from, directory, async () => {
      await moveExperiment(host, from, directory, { clock: Date.now });
      // The rows must have moved before anything that the schedule writes can make new ones.
      await database.record({ kind: "move", what: "experiment", from, to: directory });
      // A row that was named after its directory would take the new one's name.
      if (row) await database.record({ kind: "experiment", directory, name: row.name });
    });
  }
  const own = jobsBelow(service, directory).filter(({ experiment }) => experiment.directory === directory);
  if (name)
    await schedule.edit(
      own.map(({ id }) => id),
      { experimentName: name },
    );
  if (record?.inDatabase) {
    changes.push({ kind: "experiment", directory, name, number: record.number, status: record.status });
    // Rows that are there already are kept in step by the schedule.
    for (const job of record.id === undefined ? own : []) {
      changes.push(...databaseChanges(undefined, job, true));
      // After the job, by which difxdb finds its pass.
      const { pass } = job;
      if (pass?.directory)
        changes.push({
          kind: "pass",
          directory: pass.directory,
          experiment: directory,
          name: pass.name,
          type: pass.type,
        });
    }
  }
  const isStored = changes.length > 0 || (database.isUsed && directory !== from);
  return { directory, jobs: own.length, findings: isStored ? await store(service, changes) : [] };
}

export function addExistingRoutes(api: Api, service: Service, exclusive: Exclusive): void {
  const next = answer<NextExperimentAnswer>({ workingDirectory: z.string(), nextId: z.int() });
  api.get(
    "/experiments/next",
    { schema: { tags, summary: "Where a new experiment goes, and the number in its name", response: next } },
    () => describeNext(service),
  );

  const paths = z.array(z.string());
  api.get(
    "/experiments",
    {
      schema: {
        tags,
        summary: "An experiment on the host: its schedules, its passes, and a draft to go on from",
        querystring: chosen,
        response: answer<ExperimentAnswer>({
          directory: z.string(),
          name: z.string(),
          schedules: paths,
          v2dFiles: paths,
        }),
      },
    },
    ({ query }) => read(service, query),
  );

  api.patch(
    "/experiments",
    {
      schema: {
        tags,
        summary: "Move or rename an experiment, or set its row in difxdb",
        description:
          "Listed jobs keep their ids, attempts and places in line. A move is refused while one has begun.",
        body: changed,
        response: answer<ExperimentChangeAnswer>({
          directory: z.string(),
          jobs: z.int(),
          findings: findingsSchema,
        }),
      },
    },
    ({ body }) => {
      const [from, to] = [resolve(body.directory), resolve(body.to ?? body.directory)];
      return exclusive([from, to], () => change(service, from, to, body));
    },
  );
}
