import { jobFile, type Layout, nextSuffix, readWith } from "@difx/host/core";
import { MAX_FILE_BYTES } from "@difx/text";
import { fixV2d, readV2d } from "@difx/v2d";
import { VexDocument } from "@difx/vex";
import { basename, dirname, resolve } from "pathe";
import { mendJob } from "../mend.js";
import { type ClockOptions, type PassHost, refuseRunning } from "../running.js";
import { jobListOf, seriesOf } from "../series.js";
import { deriveV2d } from "./derive.js";
import { narrowLayout, operatorsLayout } from "./layout.js";
import { type Rebuilt, readRebuilt, withNote } from "./note.js";
import { scopeOf } from "./scope.js";
import { findSourceV2d, placeRebuildV2d } from "./source.js";
import { existing, findSchedule, matchStations, readOwnJob } from "./subject.js";
import { ownPaths } from "./swap.js";

export interface RebuildOptions extends ClockOptions {
  /** The pass's .v2d. By default the one that the .joblist names, or the only one for the job's series. */
  readonly v2d?: string | undefined;
  /** The stations are skipped for want of data and not by choice, so the job can only end with errors. */
  readonly missingData?: boolean | undefined;
}

/** How a job would be remade without some stations. Plain data. */
export interface RebuildPlan {
  readonly name: string;
  readonly input: string;
  /** When the .input last changed. A plan for a job that has changed since is refused. */
  readonly inputModified: number;
  /** The pass's .v2d, schedule and .joblist. */
  readonly source: string;
  readonly vex: string;
  readonly jobList: string;
  /** The .v2d derived for this job, which is kept beside it. */
  readonly v2d: { readonly file: string; readonly text: string };
  /** The stations that go, those that stay, and all that the job will have gone without. */
  readonly skip: readonly string[];
  readonly stations: readonly string[];
  readonly rebuilt: Rebuilt;
  readonly scans: readonly string[];
  /** The job's present span. It shrinks only where too few stations are left at either end. */
  readonly startMjd: number;
  readonly stopMjd: number;
  /** The operator's .machines and .threads, carried over without the stations that go. */
  readonly layout: Layout | undefined;
  /** Where the job writes its output. */
  readonly output: string;
  /** The files that get `suffix` added to their names. */
  readonly setAside: readonly string[];
  readonly suffix: string;
  readonly warnings: readonly string[];
}

/** Copying a pass gives its files times that differ by less than this. */
const EDITED_AFTER_MS = 60_000;

/** Every path that the rebuilt job takes over, with the .input first. */
export function replacedPaths({
  input,
  output,
  v2d,
}: Pick<RebuildPlan, "input" | "output" | "v2d">): string[] {
  return [...new Set([input, ...ownPaths(input), output, v2d.file])];
}

/**
 * Plans to remake one job without some stations, named in any letter case. It changes nothing.
 * @throws `ALREADY_RUNNING`, `NOT_IN_JOB`, `TOO_FEW_STATIONS`, `NO_V2D`, `NO_VEX` or `PASS_CHANGED`.
 */
export async function planRebuild(
  host: PassHost,
  input: string,
  stationsToSkip: readonly string[],
  options: RebuildOptions = {},
): Promise<RebuildPlan> {
  await mendJob(host, input);
  const inputModified = (await host.stat(input))?.modified ?? 0;
  const job = await readOwnJob(host, input);
  const { name, telescopes } = job.facts;
  await refuseRunning(host, input, options);
  const source = options.v2d ?? (await findSourceV2d(host, input));
  const { bytes } = fixV2d(await host.readFile(source, { maxBytes: MAX_FILE_BYTES }), { file: source });
  const v2d = readV2d(bytes, { file: source });
  const { skipped = [], missing = [] } = (await readRebuilt(host, job.facts)) ?? {};
  const asked = matchStations(job, v2d, stationsToSkip, [...skipped, ...missing]);

  const vex = await findSchedule(host, v2d, source);
  const wanted = telescopes.filter((station) => !asked.includes(station));
  const scope = scopeOf(job, v2d, await readWith(host, vex, VexDocument.parse), wanted);
  const { stations, scans, lostScans, startMjd, stopMjd } = scope;
  const skip = telescopes.filter((station) => !stations.includes(station));
  const rebuilt = options.missingData
    ? { skipped, missing: [...missing, ...skip] }
    : { skipped: [...skipped, ...skip], missing };
  const file = await placeRebuildV2d(host, input, source);
  // The .v2d of an earlier rebuild has already lost that rebuild's stations.
  const gone = file === source ? skip : [...rebuilt.skipped, ...rebuilt.missing];
  const text = withNote(deriveV2d(bytes, v2d, seriesOf(input), scope, gone), input, source, rebuilt);

  const { outPath, minSubarray } = v2d.globals.values;
  const output = outPath ? resolve(dirname(input), outPath, `${name}.difx`) : jobFile(input, ".difx");
  const paths = replacedPaths({ input, output, v2d: { file, text } });
  const layout = await operatorsLayout(host, job);
  const alone = skip.filter((station) => !asked.includes(station));
  const isEdited = ((await host.stat(source))?.modified ?? 0) > inputModified + EDITED_AFTER_MS;
  const warnings = [
    lostScans.length > 0 && `too few stations are left in ${lostScans.join(", ")}, which the job loses`,
    alone.length > 0 && `no scan is left for ${alone.join(", ")}, which the job loses too`,
    scope.minSubarray < minSubarray && `minSubarray is lowered from ${minSubarray} to ${scope.minSubarray}`,
    isEdited && `${basename(source)} has changed since the job was made, and its present settings are used`,
  ].filter((warning) => warning !== false);
  return {
    name,
    input,
    inputModified,
    source,
    vex,
    jobList: jobListOf(input, dirname(source)),
    v2d: { file, text },
    skip,
    stations,
    rebuilt,
    scans,
    startMjd,
    stopMjd,
    output,
    warnings,
    layout: layout && narrowLayout(layout, job.facts.stations, stations),
    setAside: await existing(host, paths),
    suffix: await nextSuffix(host, input, paths),
  };
}
