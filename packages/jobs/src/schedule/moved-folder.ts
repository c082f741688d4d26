import { escapeWildcards } from "@difx/host/core";
import { DifxError } from "@difx/text";
import { resolve } from "pathe";
import { repoint } from "../experiment/plan/repoint.js";
import type { JobGroup } from "../passes/locate/locate.js";
import type { ListedJob } from "./listed-job.js";
import { refuseBegun } from "./requests.js";
import type { Roster, RosterChanges } from "./roster.js";

function movedJob(job: ListedJob, moved: (path: string) => string): ListedJob {
  const group = <Group extends JobGroup>(old: Group): Group => ({
    ...old,
    directory: old.directory && moved(old.directory),
  });
  const { input, log, experiment, pass, details } = job;
  return {
    ...job,
    input: moved(input),
    log: moved(log),
    experiment: group(experiment),
    pass: pass && group(pass),
    details: details && { ...details, output: details.output && moved(details.output) },
  };
}

/** The jobs and watches below a folder, at its new path. As with files, what was listed there is replaced. */
export function planFolderMove(
  roster: Roster,
  oldFolder: string,
  newFolder: string,
): RosterChanges & { readonly jobs: readonly ListedJob[] } {
  const [from, to] = [resolve(oldFolder), resolve(newFolder)];
  if (from === to) return { jobs: [] };
  if (from === "/" || to.startsWith(`${from}/`)) {
    throw new DifxError("BAD_NAME", `${from} cannot be moved into itself`);
  }
  const moved = (path: string): string => repoint(path, from, to);
  const below = [...roster.saved()].filter(({ input }) => input.startsWith(`${from}/`));
  const jobs = below.map((job) => movedJob(job, moved));
  const replaced = jobs.flatMap(({ input }) => roster.savedJob(roster.idOf(input) ?? 0) ?? []);
  const inTheWay = replaced.find(({ input }) => input.startsWith(`${from}/`));
  if (inTheWay)
    throw new DifxError("BAD_NAME", `${from} cannot be moved onto ${inTheWay.input}, which it holds`);
  refuseBegun([...below, ...replaced]);
  const watches = roster.kept.watches.map((watch) => ({
    ...watch,
    pattern: repoint(watch.pattern, escapeWildcards(from), escapeWildcards(to)),
    matched: watch.matched.map(moved),
  }));
  return { jobs, removed: replaced.map(({ id }) => id), values: { watches } };
}
