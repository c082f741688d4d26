import { posix } from "node:path";
import type { MoveChange } from "./change.js";
import { DifxdbError } from "./errors.js";
import { sameName } from "./lists.js";
import { type ExperimentPlace, jobsAt, nameFor, type PassPlace, type Places } from "./places.js";
import { idsOf } from "./table.js";
import type { Row } from "./wire.js";

function rebased(path: unknown, from: string, to: string): string | undefined {
  if (typeof path !== "string") return undefined;
  return path === from || path.startsWith(`${from}/`) ? to + path.slice(from.length) : undefined;
}

/** Gives how many of the jobs were not there. */
export async function deleteJobs({ session }: Places, inputs: readonly string[]): Promise<number> {
  const rows = await jobsAt(session, inputs);
  await session.table("Job").delete("id", idsOf(rows));
  return inputs.length - new Set(rows.map((row) => row.inputFile)).size;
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

async function moveJob(places: Places, from: string, to: string): Promise<boolean> {
  const jobs = await jobsAt(places.session, [from]);
  if (jobs.length === 0) return false;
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
  return true;
}

function passesOf(places: Places, jobs: readonly Row[]): Promise<PassPlace[]> {
  return places.passesWhere("id", [...new Set(jobs.map((job) => job.passID))]);
}

/** The passes in a directory, of which difxqueue may have made several. */
async function passesIn(places: Places, directory: string, jobs: readonly Row[]): Promise<PassPlace[]> {
  if (jobs.length > 0) return passesOf(places, jobs);
  const pass = await places.findPass(directory);
  if (!pass) return [];
  // One of this name whose jobs all lie elsewhere is another pass.
  const elsewhere = await places.session.table("Job").selectIn(["inputFile"], "passID", [pass.id]);
  return elsewhere.some((job) => job.inputFile) ? [] : [pass];
}

async function movePass(places: Places, from: string, to: string): Promise<boolean> {
  const table = places.session.table("Pass");
  const jobs = await places.jobsIn(from);
  const passes = await passesIn(places, from, jobs);
  if (passes.length === 0) return false;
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
  return true;
}

/** A row that only shares the directory's name is somebody else's, unless it has jobs there. */
async function experimentAt(places: Places, directory: string): Promise<ExperimentPlace | undefined> {
  const experiment = await places.findExperiment(directory);
  if (!experiment || experiment.directory || !places.session.table("Experiment").column("directory"))
    return experiment;
  const passes = await passesOf(places, await places.jobsUnder(directory));
  return passes.some(({ experimentId }) => experimentId === experiment.id) ? experiment : undefined;
}

async function moveExperiment(places: Places, from: string, to: string): Promise<boolean> {
  const table = places.session.table("Experiment");
  const experiment = await experimentAt(places, from);
  if (experiment) {
    const rival = (await places.experiments()).find((each) => each !== experiment && each.directory === to);
    if (rival) throw new DifxdbError("REJECTED", `experiment ${rival.name} already has the directory ${to}`);
    const oldName = nameFor(from, table, "code");
    const follows = sameName(experiment.name, oldName) && posix.basename(from) !== posix.basename(to);
    const code = follows ? await places.freeName(to, experiment) : undefined;
    await table.update([{ id: experiment.id, code, directory: to }]);
  }
  const jobs = await places.jobsUnder(from);
  await moveJobs(places, movedWith(jobs, from, to));
  return experiment !== undefined || jobs.length > 0;
}

/** A name that was its directory's follows it. Like the deletions, it tells whether anything was there. */
export async function move(places: Places, { what, from, to }: MoveChange): Promise<boolean> {
  if (from === to) return true;
  if (rebased(to, from, to)) throw new DifxdbError("REJECTED", `${from} cannot be moved into itself`);
  return { job: moveJob, pass: movePass, experiment: moveExperiment }[what](places, from, to);
}

export async function deletePass(places: Places, directory: string): Promise<boolean> {
  const table = places.session.table("Job");
  const jobs = await places.jobsIn(directory);
  const passes = (await passesIn(places, directory, jobs)).map(({ id }) => id);
  await table.delete("id", idsOf(jobs));
  // A pass stays for its jobs in other directories, but not for the rows without an .input that the GUI can leave.
  const others = await table.selectIn(["passID", "inputFile"], "passID", passes);
  const empty = passes.filter((id) => !others.some((job) => Number(job.passID) === id && job.inputFile));
  await table.delete("passID", empty);
  await places.session.table("Pass").delete("id", empty);
  return passes.length > 0;
}

/** Modules, exports and file data are the site's records, so an experiment that has any is refused. */
export async function deleteExperiment(places: Places, directory: string): Promise<boolean> {
  const { session } = places;
  const experiment = await experimentAt(places, directory);
  if (!experiment) return false;
  const ids = [experiment.id];
  const passes = (await places.passesWhere("experimentID", ids)).map(({ id }) => id);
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
  return true;
}
