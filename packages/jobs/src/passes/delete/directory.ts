import type { FileInfo, HostFiles } from "@difx/host/core";
import { DifxError } from "@difx/text";
import { basename, dirname } from "pathe";
import { inputsIn, type Listing, walk } from "../locate/walk.js";
import { LOCK_NAME } from "../pass-lock.js";
import { isScratch } from "../scratch.js";

/** A pass or an experiment, as its directory shows it. */
export interface JobDirectory {
  readonly kind: "pass" | "experiment";
  /** Every job in it or below. */
  readonly inputs: readonly string[];
  /** What it holds that is not evidently DiFX's, such as notes or a folder of recordings. */
  readonly others: readonly string[];
}

const SCHEDULE = /\.(vex2?|vix|skd)(\.\w+)*$/i;
const MAKES_JOBS = /\.(v2d|joblist|input)$/i;
const OF_DIFX =
  /\.(v2d|joblist|nodata|filelist|shelf|input|env|calc|im|flag|channelflags|machines|threads|difx|difxlog|runs|fits|binconfig|polyco)(\.\d+)?$/i;
/** No pass has hidden directories, or the start-up files of a shell. */
const OF_A_HOME = /^\.(bash\w*|profile|[ct]+shrc|zshrc|login)$/;
/** Far deeper than any pass lies; it only bounds a walk through links on a host that cannot tell them. */
const MAX_DEPTH = 8;

const filesIn = ({ entries }: Listing, pattern: RegExp): string[] =>
  entries.filter(({ kind, path }) => kind === "file" && pattern.test(basename(path))).map(({ path }) => path);

/** The experiment's code, as far as a file's name gives it. */
const codeIn = (path: string): string => basename(path).toLowerCase().split(/[._-]/, 1)[0] ?? "";

function isPrivate({ kind, path }: FileInfo): boolean {
  const name = basename(path);
  return kind === "directory" ? name.startsWith(".") && name !== LOCK_NAME : OF_A_HOME.test(name);
}

/** A directory below with a schedule of another name is an experiment in its own right. */
function otherExperiment(below: readonly Listing[], codes: ReadonlySet<string>): string | undefined {
  return below.find((listing) => {
    const schedules = filesIn(listing, SCHEDULE);
    return schedules.length > 0 && !schedules.some((path) => codes.has(codeIn(path)));
  })?.directory;
}

/**
 * Tells what a directory is, before it is deleted whole. A stray .vex or .v2d does not make it a pass.
 * @throws `NOT_A_PASS`.
 */
export async function examineDirectory(files: HostFiles, info: FileInfo): Promise<JobDirectory> {
  const refuse = (why: string): never => {
    throw new DifxError(
      "NOT_A_PASS",
      `${info.path}: not evidently a pass or an experiment, since ${why}; it is left alone`,
    );
  };
  if (dirname(info.path) === info.path) refuse("it is the root");
  const listings: Listing[] = [];
  for await (const listing of walk(files, info, MAX_DEPTH)) {
    listings.push(listing);
    if (listing.depth > 0) continue;
    // Judged before the walk goes on, which in the wrong directory could take long.
    if (filesIn(listing, SCHEDULE).length + filesIn(listing, MAKES_JOBS).length === 0) {
      refuse("it holds no schedule, .v2d or job");
    }
    const hidden = listing.entries.find(isPrivate);
    if (hidden) refuse(`it holds ${basename(hidden.path)}`);
  }

  const top = listings[0] as Listing;
  const codes = new Set([...filesIn(top, SCHEDULE), ...filesIn(top, MAKES_JOBS)].map(codeIn));
  const other = otherExperiment(listings.slice(1), codes);
  if (other) refuse(`${other} in it is another experiment`);
  const passes = new Set(
    listings
      .filter((each) => each.depth === 1 && filesIn(each, MAKES_JOBS).length > 0)
      .map((each) => each.directory),
  );
  const isOurs = (path: string): boolean =>
    passes.has(path) ||
    OF_DIFX.test(path) ||
    SCHEDULE.test(basename(path)) ||
    isScratch(path) ||
    basename(path).startsWith(".");
  const others = top.entries.map(({ path }) => path).filter((path) => !isOurs(path));
  // A file that is named after the experiment belongs with it, though it is still worth a mention.
  const foreign = others.filter((path) => !codes.has(codeIn(path)));
  if (foreign.length > top.entries.length / 2) refuse("most of what it holds is not DiFX's");
  const isPass = filesIn(top, MAKES_JOBS).length > 0 && passes.size === 0;
  return { kind: isPass ? "pass" : "experiment", inputs: listings.flatMap(inputsIn), others };
}
