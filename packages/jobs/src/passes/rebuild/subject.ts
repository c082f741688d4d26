import { HostError, type HostFiles, type Job, jobFile, readJob } from "@difx/host/core";
import { DifxError, ParseError } from "@difx/text";
import type { V2dView } from "@difx/v2d";
import { basename, dirname, join } from "pathe";
import { pathOf } from "../check/recordings.js";
import { scheduleOf } from "../check/review.js";
import { codeOf } from "./scope.js";

/** Those of the paths at which there is something. */
export async function existing(files: HostFiles, paths: readonly string[]): Promise<string[]> {
  return (await Promise.all(paths.map((path) => files.stat(path)))).flatMap((info) => info?.path ?? []);
}

/** Reads only the files beside the .input: those of a copied pass still name the original's. */
export async function readOwnJob(files: HostFiles, input: string): Promise<Job> {
  const beside = (path: string): string => join(dirname(input), basename(path));
  const job = await readJob({ readFile: (path, options) => files.readFile(beside(path), options) }, input);
  if (!job.calc) {
    throw new HostError(
      "NOT_FOUND",
      `${jobFile(input, ".calc")}: no such file, and only it names the job's scans`,
    );
  }
  const isShared = basename(job.threadsFile) !== basename(jobFile(input, ".threads"));
  return isShared ? job : { ...job, threadsFile: beside(job.threadsFile) };
}

/** A moved pass may still name its schedule by the old path. */
export async function findSchedule(files: HostFiles, v2d: V2dView, source: string): Promise<string> {
  const named = scheduleOf(v2d);
  if (!named) throw new ParseError("NO_VEX", { file: source, line: 1 }, "no schedule is named");
  const [found] = await existing(files, [pathOf(named), join(dirname(source), basename(named.value))]);
  if (found) return found;
  throw new ParseError("NO_VEX", named.at, `the schedule ${pathOf(named)} does not exist`);
}

/** The job's own names for the stations asked for. One that an earlier rebuild took out may be named again. */
export function matchStations(
  { facts }: Job,
  v2d: V2dView,
  asked: readonly string[],
  gone: readonly string[],
): string[] {
  const isCalled = (station: string, name: string): boolean =>
    [station.toUpperCase(), codeOf(v2d, station)].includes(name.toUpperCase());
  const skip = facts.telescopes.filter((station) => asked.some((name) => isCalled(station, name)));
  const known = skip.length > 0 ? [...skip, ...gone] : [];
  const unknown = asked.filter((name) => !known.some((station) => isCalled(station, name)));
  if (skip.length === 0 || unknown.length > 0) {
    const what =
      unknown.length > 0 ? `it has no station ${unknown.join(", ")}` : "no station is named to skip";
    throw new DifxError("NOT_IN_JOB", `${facts.input}: ${what}; it has ${facts.telescopes.join(", ")}`);
  }
  const left = facts.telescopes.filter((station) => !skip.includes(station));
  if (left.length >= 2) return skip;
  const rest = left.length > 0 ? `only ${left.join()}` : "no station";
  throw new DifxError(
    "TOO_FEW_STATIONS",
    `${facts.input}: without ${skip.join(", ")}, ${rest} is left; a job needs two`,
  );
}
