import { type JobCalc, type JobInput, jobStreams, parseCalc, parseFlags, parseInput } from "@difx/job-files";
import { SECONDS_PER_DAY } from "@difx/time";
import { dirname, resolve } from "pathe";
import { ignoreNotFound } from "./errors.js";
import { type HostFiles, readWith } from "./files.js";
import { jobFile, jobName } from "./job-paths.js";

/** A time when a station is not expected to have data. */
export interface StationFlag {
  readonly station: string;
  readonly startMjd: number;
  readonly stopMjd: number;
}

/** What it takes to follow and judge a run of a job. Plain data. */
export interface JobFacts {
  readonly name: string;
  readonly input: string;
  /** The output directory; `undefined` for an output format other than SWIN, which is not examined. */
  readonly output: string | undefined;
  /** The station of each datastream, in rank order. */
  readonly stations: readonly string[];
  /** The telescope table, which the output's records index. */
  readonly telescopes: readonly string[];
  readonly startMjd: number;
  /** Seconds from the start to the beginning of the first scan, and to the end of the last. */
  readonly firstSecond: number;
  readonly seconds: number;
  /** The longest integration time. */
  readonly intTime: number;
  /** Output channels, by frequency index. */
  readonly channels: readonly number[];
  readonly flags: readonly StationFlag[];
}

/** A job as read from a host. Relative paths in its files are taken from the .input's directory. */
export interface Job {
  readonly facts: JobFacts;
  readonly definition: JobInput;
  /** `undefined` if the .calc is absent, or the .input is from DiFX 1.x and names none. */
  readonly calc: JobCalc | undefined;
  readonly calcFile: string | undefined;
  readonly imFile: string | undefined;
  readonly threadsFile: string;
  readonly machinesFile: string;
  readonly logFile: string;
}

/** Reads a job's .input, and its .calc and .flag where they exist. */
export async function readJob(files: Pick<HostFiles, "readFile">, input: string): Promise<Job> {
  const locate = (path: string): string => resolve(dirname(input), path);
  const definition = await readWith(files, input, parseInput);
  const calcFile = definition.calcFile ? locate(definition.calcFile) : undefined;
  const calc = calcFile ? await readWith(files, calcFile, parseCalc).catch(ignoreNotFound) : undefined;
  const flagFile = calc?.flagFile ? locate(calc.flagFile) : jobFile(input, ".flag");
  const flags = (await readWith(files, flagFile, parseFlags).catch(ignoreNotFound)) ?? [];
  const flagged = calc?.telescopes ?? definition.telescopes;
  const facts: JobFacts = {
    name: jobName(input),
    input,
    output: /^(SWIN|DIFX)$/i.test(definition.outputFormat) ? locate(definition.outputFile) : undefined,
    stations: jobStreams(definition).map((stream) => stream.station),
    telescopes: definition.telescopes.map((telescope) => telescope.name),
    ...timeSpan(definition, calc),
    intTime: definition.configurations.reduce((longest, { intTime }) => Math.max(longest, intTime), 0),
    channels: definition.frequencies.map((frequency) => frequency.outputChannels),
    flags: flags.map(({ antenna, startMjd, stopMjd }) => ({
      station: flagged[antenna]?.name ?? "",
      startMjd,
      stopMjd,
    })),
  };
  return {
    facts,
    definition,
    calc,
    calcFile,
    imFile: calcFile && (calc?.imFile ? locate(calc.imFile) : calcFile.replace(/(\.calc)?$/, ".im")),
    threadsFile: locate(definition.threadsFile),
    machinesFile: jobFile(input, ".machines"),
    logFile: jobFile(input, ".difxlog"),
  };
}

/** mpifxcorr correlates where the .input's span and the .calc's scans overlap. */
function timeSpan(
  definition: JobInput,
  calc: JobCalc | undefined,
): Pick<JobFacts, "startMjd" | "firstSecond" | "seconds"> {
  const startMjd = definition.startMjd + definition.startSeconds / SECONDS_PER_DAY;
  const shift = Math.round(((calc?.startMjd ?? startMjd) - startMjd) * SECONDS_PER_DAY);
  const scans = (calc?.scans ?? [])
    .map(({ start, duration }) => ({ from: start + shift, to: start + shift + duration }))
    .filter(({ from, to }) => to > 0 && from < definition.executeTime);
  return {
    startMjd,
    firstSecond: Math.max(0, scans[0]?.from ?? 0),
    seconds: Math.min(definition.executeTime, scans.at(-1)?.to ?? Number.POSITIVE_INFINITY),
  };
}
