import { posix } from "node:path";
import type { MoveChange } from "./change.js";
import { DifxdbError } from "./errors.js";
import { sameName } from "./lists.js";
import { jobsAt, nameFor, type PassPlace, type Places } from "./places.js";
import { idsOf } from "./table.js";
import type { Row } from "./wire.js";

function rebased(path: unknown, from: string, to: string): string | undefined {
  if (typeof path !== "string") return undefined;
  return path === from || path.startsWith(`${from}/`) ? to + path.slice(from.length) : undefined;
}

export async function deleteJobs({ session }: Places, inputs: readonly string[]): Promise<void> {
  await session.table("Job").delete("id", idsOf(await jobsAt(session, inputs)));
}

/** Rewrites jobs' rows. As when a file is moved, whatever stood at a new path is replaced. */
async function moveJobs(places: Places, rows: readonly Row[]): Promise<void> {
  const table = places.session.table("Job");
  const moving = new Set(idsOf(rows));
  const stale = await jobsAt(
    places.session,
    rows.map((row) => String(row.inputFile)),
  );
  await table.delete(
    "id",
    idsOf(stale).filter((id) => !moving.has(id)),
  );
  await table.update(rows);
}

function movedWith(jobs: readonly Row[], from: string, to: string): Row[] {
  return jobs.map((job) => ({
    id: job.id,
    inputFile: rebased(job.inputFile, from, to),
    outputFile: rebased(job.outputFile, from, to),
  }));
}

async function moveJob(places: Places, from: string, to: string): Promise<void> {
  const jobs = await jobsAt(places.session, [from]);
  if (jobs.length === 0) return;
  const directory = posix.dirname(to);
  const passID = directory === posix.dirname(from) ? undefined : (await places.ensurePass(directory)).id;
  const output = (input: string): string => `${input.replace(/\.input$/, "")}.difx`;
  await moveJobs(
    places,
    jobs.map(({ id, outputFile }) => ({
      id,
      passID,
      inputFile: to,
      outputFile: rebased(outputFile, output(from), output(to)),
    })),
  );
}

/** The passes in a directory, of which difxqueue may have made several. */
async function passesIn(places: Places, directory: string, jobs: readonly Row[]): Promise<PassPlace[]> {
  if (jobs.length > 0) return places.passesWhere("id", [...new Set(jobs.map((job) => job.passID))]);
  const pass = await places.findPass(directory);
  return pass ? [pass] : [];
}

async function movePass(places: Places, from: string, to: string): Promise<void> {
  const table = places.session.table("Pass");
  const jobs = await places.jobsIn(from);
  const passes = await passesIn(places, from, jobs);
  if (passes.length === 0) return;
  const staysHome = posix.dirname(from) === posix.dirname(to) && (await places.homeOf(from)) !== from;
  const experimentID = staysHome ? undefined : (await places.ensureExperiment(await places.homeOf(to))).id;
  const oldName = nameFor(from, table, "passName");
  await table.update(
    passes.map(({ id, name }) => ({
      id,
      experimentID,
      passName: name === oldName ? nameFor(to, table, "passName") : undefined,
    })),
  );
  await moveJobs(places, movedWith(jobs, from, to));
}

async function moveExperiment(places: Places, from: string, to: string): Promise<void> {
  const table = places.session.table("Experiment");
  const experiment = await places.findExperiment(from);
  if (experiment) {
    const rival = (await places.experiments()).find((each) => each !== experiment && each.directory === to);
    if (rival) throw new DifxdbError("REJECTED", `experiment ${rival.name} already has the directory ${to}`);
    const oldName = nameFor(from, table, "code");
    const follows = sameName(experiment.name, oldName) && posix.basename(from) !== posix.basename(to);
    const code = follows ? await places.freeName(to, experiment) : undefined;
    await table.update([{ id: experiment.id, code, directory: to }]);
  }
  await moveJobs(places, movedWith(await places.jobsUnder(from), from, to));
}

/** A name that was its directory's follows it. Moving what the database does not have does nothing. */
export async function move(places: Places, { what, from, to }: MoveChange): Promise<void> {
  if (from === to) return;
  if (rebased(to, from, to)) throw new DifxdbError("REJECTED", `${from} cannot be moved into itself`);
  await { job: moveJob, pass: movePass, experiment: moveExperiment }[what](places, from, to);
}

export async function deletePass(places: Places, directory: string): Promise<void> {
  const table = places.session.table("Job");
  const jobs = await places.jobsIn(directory);
  const passes = (await passesIn(places, directory, jobs)).map(({ id }) => id);
  await table.delete("id", idsOf(jobs));
  // A pass stays for its jobs in other directories, but not for the rows without an .input that the GUI can leave.
  const others = await table.selectIn(["passID", "inputFile"], "passID", passes);
  const empty = passes.filter((id) => !others.some((job) => Number(job.passID) === id && job.inputFile));
  await table.delete("passID", empty);
  await places.session.table("Pass").delete("id", empty);
}

/** Modules, exports and file data are the site's records, so an experiment that has any is refused. */
export async function deleteExperiment(places: Places, directory: string): Promise<void> {
  const { session } = places;
  const experiment = await places.findExperiment(directory);
  if (!experiment) return;
  const ids = [experiment.id];
  const passes = (await places.passesWhere("experimentID", ids)).map(({ id }) => id);
  // A row that only shares the directory's name is somebody else's, unless it has jobs there.
  if (!experiment.directory && session.table("Experiment").column("directory")) {
    if (!(await places.jobsUnder(directory)).some((job) => passes.includes(Number(job.passID)))) return;
  }
  for (const name of ["ExperimentAndModule", "ExportFile", "FileData"] as const) {
    if (
      session.has(name) &&
      (await session.table(name).selectIn(["experimentID"], "experimentID", ids)).length > 0
    )
      throw new DifxdbError(
        "REJECTED",
        `experiment ${experiment.name} is not deleted, since ${name} refers to it`,
      );
  }
  await session.table("Job").delete("passID", passes);
  await session.table("Pass").delete("id", passes);
  if (session.has("ExperimentAndType")) await session.table("ExperimentAndType").delete("experimentID", ids);
  await session.table("Experiment").delete("id", ids);
}
