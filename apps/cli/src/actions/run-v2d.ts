import {
  checkBeforeJobs,
  isScratch,
  type JobsStatus,
  jobsStatus,
  listExperiment,
  updateJobs,
} from "@difx/jobs";
import { count, markFailed, shortPath, tell } from "../output.js";
import type { GlobalOptions, Session } from "../session.js";
import { prepare, simulationGuard, tellFinding, tellUpdate } from "./preparing.js";

export interface V2dFlags extends GlobalOptions {
  readonly remake?: boolean;
  readonly dryRun?: boolean;
  readonly assumeData?: boolean;
  readonly verbose?: boolean;
}

/** A .v2d whose jobs a dry run would have had to make first. */
export interface PendingPass {
  readonly v2d: string;
  readonly reason: string;
}

const REASONS: Record<JobsStatus["state"], string> = {
  none: "it has no jobs yet",
  changed:
    "it, its schedule or a file list has changed; jobs that come out differently are renamed aside with their output",
  incomplete: "some of its jobs are gone",
  current: "its jobs are to be made again",
};

/** The .v2d files that running a directory stands for, and whether it has jobs besides. */
async function v2dsOfDirectory(
  session: Session,
  directory: string,
  flags: V2dFlags,
): Promise<{ v2ds: string[]; hasJobs: boolean }> {
  const { host } = session;
  const paths = (await host.readDirectory(directory))
    .map(({ path }) => path)
    .filter((path) => !/\/\.[^/]*$/.test(path) && !isScratch(path));
  const own = paths.filter((path) => path.endsWith(".v2d"));
  if (!paths.some((path) => path.endsWith(".input"))) {
    // An experiment with one pass stands for that pass.
    const v2ds = own.length > 0 ? own : (await listExperiment(host, directory)).v2dFiles;
    if (v2ds.length > 1)
      tell(
        `${shortPath(directory)} has several passes; name one of ${v2ds.slice(0, 8).map(shortPath).join(", ")}`,
      );
    return { v2ds: v2ds.length === 1 ? [...v2ds] : [], hasJobs: false };
  }
  const v2ds: string[] = [];
  for (const v2d of own) {
    const { state, tracked, inputs } = await jobsStatus(host, v2d).catch(() => ({
      state: "none",
      tracked: false,
      inputs: [],
    }));
    const isStale = tracked && (state === "changed" || (await simulationGuard(session, v2d, flags)).remake);
    if (isStale || (flags.remake && (tracked || own.length === 1))) v2ds.push(v2d);
    else if (state === "changed" && inputs.length > 0) {
      tell(
        `warning: ${shortPath(v2d)} or a file that it names is newer than its jobs; run the .v2d itself to bring them up to date`,
      );
    }
  }
  return { v2ds, hasJobs: true };
}

/** The jobs of a .v2d, made first if need be. A dry run has none to give unless they are up to date. */
async function jobsOf(
  session: Session,
  v2d: string,
  flags: V2dFlags,
  pending: PendingPass[],
): Promise<readonly string[] | undefined> {
  const { host } = session;
  const guard = await simulationGuard(session, v2d, flags);
  const options = { ...guard, remake: flags.remake || guard.remake, assumeData: flags.assumeData };
  if (flags.dryRun) {
    const { state, inputs } = await jobsStatus(host, v2d);
    if (state === "current" && !options.remake) return inputs;
    const findings = await checkBeforeJobs(host, v2d, options);
    for (const finding of findings) tellFinding(finding);
    if (findings.some(({ severity }) => severity === "error")) markFailed();
    pending.push({ v2d, reason: REASONS[state] });
    return undefined;
  }
  const update = await prepare(flags, (progress) => updateJobs(host, v2d, { ...progress, ...options }));
  tellUpdate(update, flags);
  const kept = update.inputs.length - update.made.length;
  if (update.made.length > 0)
    tell(
      `${shortPath(v2d)}: ${count(update.made.length, "job")} made${kept > 0 ? `, ${kept} up to date` : ""}`,
    );
  return update.inputs;
}

/** Makes the jobs of each .v2d among the paths, and gives the paths with those jobs in its place. */
export async function withJobsMade(
  session: Session,
  paths: readonly string[],
  flags: V2dFlags,
): Promise<{ paths: string[]; pending: PendingPass[] }> {
  const { host } = session;
  const pending: PendingPass[] = [];
  const done = new Map<string, readonly string[] | undefined>();
  const result: (readonly string[])[] = [];
  for (const path of paths) {
    const others: string[] = [];
    let hasV2d = false;
    for (const match of path.endsWith(".input") ? [] : await host.glob(path)) {
      const isDirectory = !match.endsWith(".difx") && (await host.stat(match))?.kind === "directory";
      const { v2ds, hasJobs } = isDirectory
        ? await v2dsOfDirectory(session, match, flags)
        : { v2ds: /\.v2d$/i.test(match) ? [match] : [], hasJobs: /\.(input|joblist)$/i.test(match) };
      for (const v2d of v2ds) if (!done.has(v2d)) done.set(v2d, await jobsOf(session, v2d, flags, pending));
      const made = v2ds.map((v2d) => done.get(v2d));
      hasV2d ||= v2ds.length > 0;
      if (hasJobs && !made.includes(undefined)) others.push(match);
      else others.push(...made.flatMap((inputs) => inputs ?? []));
    }
    result.push(hasV2d ? others : [path]);
  }
  return { paths: result.flat(), pending };
}
