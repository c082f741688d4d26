import { createHash } from "node:crypto";
import {
  applyCopy,
  applyRemoval,
  type CopyPlan,
  generateDirectory,
  type LoadedDirectory,
  loadDirectory,
  planCopy,
  planRemoval,
} from "@difx/host";
import { parseModuleName } from "@difx/mark5";
import { DifxError } from "@difx/text";
import { z } from "zod";
import type { DirectoryAnswer, ModuleProgress, RemovalAnswer } from "../../core/answers.js";
import { type Api, answer, hostPath } from "../../http/api.js";
import { streamWork } from "../../http/streams.js";
import type { Service } from "../../service/service.js";
import { moduleParams as params, placeOf, givenUnit as unit } from "./modules.js";
import { tags } from "./nodes.js";

type Source = { readonly vsn: string; readonly unit: string | undefined };

const scans = z.string().min(1).max(500_000).describe("Such as 1,3,6-9");

function versionOf(text: string): string {
  // Blanks apart, since the original guiServer does not keep them.
  return createHash("sha256").update(text.replace(/\s+/g, " ").trim()).digest("hex").slice(0, 16);
}

function describe(source: Source, { path, directory }: LoadedDirectory): DirectoryAnswer {
  const { scans = [], diagnostics = [] } = directory ?? {};
  const version = directory && versionOf(String(directory));
  return { module: source.vsn, node: source.unit, path, version, scans, diagnostics };
}

/** Gives each unit one task at a time: it has one reader, and a stop would end whichever task had that. */
function unitTurns(): <Result>(unit: string, task: string, work: () => Promise<Result>) => Promise<Result> {
  const busy = new Map<string, string>();
  return async (unit, task, work) => {
    if (busy.has(unit)) throw new DifxError("ALREADY_RUNNING", `${unit} is still ${busy.get(unit)}`);
    busy.set(unit, task);
    return work().finally(() => busy.delete(unit));
  };
}

export function addDirectoryRoutes(api: Api, service: Service): void {
  const { host } = service;
  const { cluster } = service.machines;
  const onUnit = unitTurns();
  /** A module that is on the shelf can still have a directory on the host. */
  const sourceOf = (typed: string, named: string | undefined): Source => {
    const vsn = parseModuleName(typed).name;
    return { vsn, unit: named ?? cluster.findModule(vsn)?.node.name };
  };

  api.get(
    "/modules/:vsn/directory",
    {
      schema: {
        tags,
        summary: "A module's scans, from its directory file",
        params,
        querystring: z.object({ unit }),
        response: answer<DirectoryAnswer>({
          module: z.string(),
          path: z.string(),
          version: z.string().describe("Absent if there is no such file").optional(),
          scans: z.array(z.looseObject({ number: z.int(), name: z.string() })),
        }),
      },
    },
    async (request) => {
      const source = sourceOf(request.params.vsn, request.query.unit);
      return describe(source, await loadDirectory(host, source));
    },
  );

  api.post(
    "/modules/:vsn/generate",
    {
      schema: {
        tags,
        summary: "Have mk5dir read the module; answers with events, and leaving sends stopdir",
        params,
        body: z.strictObject({ unit }),
      },
    },
    (request, reply) => {
      const place = placeOf(cluster, request.params.vsn, request.body.unit);
      return streamWork(reply, service, (report, signal) =>
        onUnit(place.unit, `reading the directory of ${place.vsn}`, async () => {
          const onProgress = (scan: number, total: number): void =>
            report({ scan, done: scan, total } satisfies ModuleProgress);
          return describe(place, await generateDirectory(host, place, { signal, onProgress }));
        }),
      );
    },
  );

  const copy = z.strictObject({
    unit,
    scans,
    destination: hostPath.describe("A folder that the unit can write"),
  });
  const plan = async (vsn: string, body: z.infer<typeof copy>): Promise<CopyPlan> => {
    // This refuses a folder outside the roots, which the plan would take for an empty one.
    await host.stat(body.destination);
    return planCopy(host, {
      ...placeOf(cluster, vsn, body.unit),
      scans: body.scans,
      destination: body.destination,
    });
  };
  api.post(
    "/modules/:vsn/copy-plan",
    {
      config: { reads: true },
      schema: {
        tags,
        summary: "The files that a copy would make, and those that it would write over",
        params,
        body: copy,
        response: answer<CopyPlan>({
          files: z.array(z.looseObject({ path: z.string(), size: z.number() })),
          existing: z.array(z.string()),
        }),
      },
    },
    (request) => plan(request.params.vsn, request.body),
  );

  api.post(
    "/modules/:vsn/copy",
    {
      schema: {
        tags,
        summary: "Copy scans to files with mk5cp; answers with events, and leaving sends stopcopy",
        params,
        body: copy.extend({ overwrite: z.boolean().default(false) }),
      },
    },
    async (request, reply) => {
      const planned = await plan(request.params.vsn, request.body);
      if (planned.existing.length > 0 && !request.body.overwrite)
        throw new DifxError("ALREADY_EXISTS", `${planned.existing[0]} is there already`);
      return streamWork(reply, service, (report, signal) =>
        onUnit(planned.unit, `copying from ${planned.vsn}`, () =>
          applyCopy(host, planned, {
            signal,
            onProgress: ({ scan, bytes, totalBytes }) =>
              report({ scan, done: bytes, total: totalBytes } satisfies ModuleProgress),
          }),
        ),
      );
    },
  );

  const edited = z.object({ path: z.string(), backup: z.string(), removed: z.int(), left: z.int() });
  api.post(
    "/modules/:vsn/remove",
    {
      schema: {
        tags,
        summary: "Take scans out of the directory file, which must be in the roots; a backup is kept",
        params,
        body: z.strictObject({ unit, scans, version: z.string().max(100).optional() }),
        response: answer<RemovalAnswer>({ files: z.array(edited) }),
      },
    },
    async ({ params: { vsn }, body }) => {
      const removal = await planRemoval(host, sourceOf(vsn, body.unit), body.scans);
      const [first] = removal.edits;
      if (first && body.version !== undefined && body.version !== versionOf(first.before))
        throw new DifxError("FILE_CHANGED", `${first.path} has changed meanwhile; nothing was removed`);
      await applyRemoval(host, removal);
      const files = removal.edits.map(({ path, backup, numbers, left }) => ({
        path,
        backup,
        removed: numbers.length,
        left,
      }));
      return { files };
    },
  );
}
