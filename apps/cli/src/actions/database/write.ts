import { basename, dirname } from "node:path";
import { type Host, readJob } from "@difx/host";
import { type LocatedJob, locateJobs } from "@difx/jobs";
import type { DeleteChange, DifxdbChange, MoveChange } from "@difx/store/difxdb";
import { DifxError, messageOf } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { confirm } from "../../confirm.js";
import { count, markFailed, printJson, say, tell } from "../../output.js";
import { type Session, withSession } from "../../session.js";
import { type DatabaseFlags, withDatabase } from "./open.js";

type What = MoveChange["what"];

function report(flags: DatabaseFlags, value: object, line: string): void {
  if (flags.json) printJson(value);
  else say(line);
}

function pathOf(session: Session, typed: string): string {
  // An unset variable in a script must not come to mean the working directory.
  if (typed === "") throw new DifxError("NOT_FOUND", "an empty path names nothing");
  return session.locate(typed);
}

export function create(flags: DatabaseFlags): Promise<void> {
  return withDatabase(flags, async (database) => {
    await database.create();
    const [address, schemaVersion] = [database.address, await database.schemaVersion()];
    report(flags, { address, schemaVersion }, `made the tables of difxdb ${schemaVersion} in ${address}`);
  });
}

async function jobChange(host: Host, { input, complete }: LocatedJob, flat: boolean): Promise<DifxdbChange> {
  const { definition, calc } = await readJob(host, input);
  return {
    kind: "job",
    input,
    experiment: flat ? dirname(input) : undefined,
    status: complete ? "complete" : undefined,
    startMjd: definition.startMjd + definition.startSeconds / SECONDS_PER_DAY,
    durationSeconds: definition.executeTime,
    antennas: definition.telescopes.length,
    outputFile: definition.outputFile,
    difxVersion: calc?.difxVersion,
    dutyCycle: calc?.dutyCycle,
  };
}

export function add(
  paths: readonly string[],
  flags: DatabaseFlags & { readonly pass: boolean },
): Promise<void> {
  return withSession(flags, async (session) => {
    const jobs = new Map<string, LocatedJob>();
    for (const path of paths) {
      const found = await locateJobs(session.host, [pathOf(session, path)]);
      if (found.length === 0) throw new DifxError("NOT_FOUND", `${path}: no job is found there`);
      for (const job of found) jobs.set(job.input, job);
    }
    const changes: DifxdbChange[] = [];
    const entered: { name: string; input: string }[] = [];
    for (const job of jobs.values()) {
      try {
        changes.push(await jobChange(session.host, job, !flags.pass));
        entered.push({ name: job.name, input: job.input });
      } catch (error) {
        tell(`difx: ${job.name} is left out: ${messageOf(error)}`);
        markFailed();
      }
    }
    await withDatabase(flags, (database) => database.apply(changes));
    report(flags, { jobs: entered }, `entered ${count(entered.length, "job")}`);
  });
}

export function set(kind: What, typed: string, values: object, flags: DatabaseFlags): Promise<void> {
  return withSession(flags, async (session) => {
    const path = pathOf(session, typed);
    // A slip in the path would otherwise make a new row.
    if (!(await session.host.stat(path)))
      throw new DifxError("NOT_FOUND", `${typed}: there is no such file or directory`);
    if ((kind === "job") !== path.endsWith(".input"))
      throw new DifxError("NOT_FOUND", `${typed} is not ${kind === "job" ? "a .input" : "a directory"}`);
    const change: DifxdbChange =
      kind === "job" ? { ...values, kind, input: path } : { ...values, kind, directory: path };
    await withDatabase(flags, (database) => database.apply([change]));
    report(flags, { change }, `set ${kind} ${basename(path)}`);
  });
}

async function rearrange(
  change: MoveChange | DeleteChange,
  path: string,
  flags: DatabaseFlags,
): Promise<void> {
  const { missed } = await withDatabase(flags, (database) => database.apply([change]));
  if (missed > 0) throw new DifxError("NOT_FOUND", `the database has no ${change.what} at ${path}`);
  report(flags, { change }, `${change.kind === "move" ? "moved" : "removed"} ${change.what} ${path}`);
}

export function move(what: What, typedFrom: string, typedTo: string, flags: DatabaseFlags): Promise<void> {
  return withSession(flags, (session) => {
    const [from, to] = [pathOf(session, typedFrom), pathOf(session, typedTo)];
    return rearrange({ kind: "move", what, from, to }, from, flags);
  });
}

export function remove(
  what: What,
  typed: string,
  flags: DatabaseFlags & { readonly yes?: boolean },
): Promise<void> {
  return withSession(flags, async (session) => {
    const path = pathOf(session, typed);
    if (!flags.yes)
      await confirm(`remove ${what} ${path} from the database${what === "job" ? "" : ", with its jobs"}`);
    await rearrange({ kind: "delete", what, path }, path, flags);
  });
}
