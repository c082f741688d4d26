import { type HostFiles, type Job, readWith } from "@difx/host/core";
import { type JobStream, jobStreams } from "@difx/job-files";
import { readModuleName } from "@difx/mark5";
import { messageOf } from "@difx/text";
import { SECONDS_PER_DAY } from "@difx/time";
import { VexDocument, type VexMedium } from "@difx/vex";
import { dirname, resolve } from "pathe";

/** What one datastream has to read. */
export interface StreamNeed extends Pick<JobStream, "station" | "source" | "files"> {
  /** For a Mark6 stream, whose files name no module: the modules that they are on. */
  readonly modules?: readonly string[] | undefined;
  /** Why those are not known, if they were looked for. */
  readonly whyNoModules?: string | undefined;
}

/** A node and why it was chosen, or why there is none. */
export type SourceChoice =
  | { readonly node: string; readonly why: string; readonly warnings?: readonly string[] }
  | { readonly problem: string };

/** Ways in which a VEX file's drive numbers stand for recorders: by hundreds, in pairs as at the VLBA, or singly. */
const RECORDER_OF_DRIVE: readonly ((drive: number) => number)[] = [
  (drive) => Math.floor(drive / 100),
  (drive) => Math.floor((drive - 1) / 2),
  (drive) => drive,
];

/** The media of one of a station's streams. If the recorders do not pair off with the streams, all of them. */
function mediaOfStream(media: readonly VexMedium[], index: number, streams: number): readonly VexMedium[] {
  for (const recorderOf of RECORDER_OF_DRIVE) {
    const recorders = [...new Set(media.map(({ drive = 0 }) => recorderOf(drive)))].sort((a, b) => a - b);
    if (recorders.length === streams)
      return media.filter(({ drive = 0 }) => recorderOf(drive) === recorders[index]);
  }
  return media;
}

function modulesDuring(media: readonly VexMedium[], { definition }: Job): string[] {
  const start = definition.startMjd + definition.startSeconds / SECONDS_PER_DAY;
  const stop = start + definition.executeTime / SECONDS_PER_DAY;
  // A job that only touches a module's time, as at a change of module, does not need that module.
  const margin = 0.5 / SECONDS_PER_DAY;
  const modules = media
    .filter(({ startMjd = start, stopMjd = stop }) => startMjd < stop - margin && stopMjd > start + margin)
    .flatMap(({ vsn }) => readModuleName(vsn) ?? []);
  return [...new Set(modules.filter(({ kind }) => kind === "mark6").map(({ name }) => name))];
}

async function readVex(
  files: Pick<HostFiles, "readFile">,
  { calc, facts }: Job,
): Promise<VexDocument | string> {
  if (!calc?.vexFile) return "the job's .calc names no VEX file";
  return readWith(files, resolve(dirname(facts.input), calc.vexFile), VexDocument.parse).catch(messageOf);
}

/**
 * A job's streams, for `allocate`. The modules of Mark6 streams come from `$TAPELOG_OBS` in the VEX file that the
 * .calc names, which is read only for a job that has such a stream.
 */
export async function readStreamNeeds(files: Pick<HostFiles, "readFile">, job: Job): Promise<StreamNeed[]> {
  const streams = jobStreams(job.definition);
  if (!streams.some(({ source }) => source === "MARK6")) return streams;
  const vex = await readVex(files, job);
  return streams.map((stream): StreamNeed => {
    if (stream.source !== "MARK6") return stream;
    if (typeof vex === "string") return { ...stream, whyNoModules: vex };
    const station = vex.stations.find(({ code }) => code.toUpperCase() === stream.station.toUpperCase());
    const siblings = streams.filter(({ telescope }) => telescope === stream.telescope);
    const modules = modulesDuring(
      mediaOfStream(station?.media ?? [], siblings.indexOf(stream), siblings.length),
      job,
    );
    if (modules.length > 0) return { ...stream, modules };
    return {
      ...stream,
      whyNoModules: "the VEX file's $TAPELOG_OBS has no Mark6 module for it at the job's time",
    };
  });
}
