import {
  type Choice,
  choose,
  type ExperimentDraft,
  type ExtraParameter,
  editDraft,
  type Tuning,
  viewDraft,
} from "@difx/jobs";
import { readTime } from "@difx/time";
import type { GlobalOptions } from "../session.js";
import type { TableFlags } from "./eop-tables.js";
import type { SavedFlags } from "./settings/saved.js";

/** A value for one station or all, and for one of its streams, counted from 0. */
export interface ForStation<T> {
  readonly station: string | undefined;
  readonly stream: number | undefined;
  readonly value: T;
}

/** One `--drop` or `--restore`. */
export interface StationPart {
  readonly use: boolean;
  readonly station: string;
  readonly what: string;
}

type Each<T> = readonly ForStation<T>[];
type Names = readonly string[];

export interface DataFlags extends SavedFlags {
  readonly data?: Each<string>;
  readonly filelists?: boolean;
  readonly filelist?: Each<string>;
  readonly module?: Each<string>;
  readonly network?: Each<{ readonly port: string }>;
  readonly fake?: true | Names;
  readonly defaults?: string;
  readonly format?: Each<string>;
  readonly phaseCal?: Each<number>;
  readonly tones?: Each<string>;
  readonly deltaClock?: Each<number>;
  readonly position?: Each<{ readonly x: number; readonly y: number; readonly z: number }>;
}

export interface NewFlags extends GlobalOptions, TableFlags, DataFlags {
  readonly vex?: string;
  readonly template?: string;
  readonly printV2d?: boolean;
  readonly v2d?: string;
  readonly force?: boolean;
  readonly sanityCheck?: boolean;
  readonly verbose?: boolean;
  readonly dir?: string;
  readonly pass?: string | false;
  readonly type?: "production" | "clock" | "test";
  readonly vexName?: string;
  readonly v2dName?: string;
  readonly jobSeries?: string;
  readonly startSeries?: number;
  readonly assumeData?: boolean;
  readonly stations?: Names;
  readonly skip?: Names;
  readonly scans?: Names;
  readonly skipScans?: Names;
  readonly sources?: Names;
  readonly skipSources?: Names;
  readonly from?: number;
  readonly to?: number;
  readonly parts?: readonly StationPart[];
  readonly keepFlagged?: boolean;
  readonly excise?: boolean;
  readonly tint?: number;
  readonly specRes?: number;
  readonly fftSpecRes?: number;
  readonly polar?: boolean;
  readonly subintNs?: number;
  readonly strideLength?: number;
  readonly xmacLength?: number;
  readonly bufferedFfts?: number;
  readonly combineScans?: boolean;
  readonly singleScan?: boolean;
  readonly set?: readonly ExtraParameter[];
  readonly eopFrom?: "table" | "schedule" | "template";
  readonly jobs?: boolean;
  readonly model?: boolean;
  readonly calcProgram?: string;
  readonly run?: boolean;
  readonly atOnce?: number;
  readonly cluster?: string;
  readonly local?: boolean;
}

function tuningOf(flags: NewFlags): Partial<Tuning> {
  const values: Record<keyof Tuning, unknown> = {
    tInt: flags.tint,
    specRes: flags.specRes,
    FFTSpecRes: flags.fftSpecRes,
    doPolar: flags.polar,
    subintNS: flags.subintNs,
    strideLength: flags.strideLength,
    xmacLength: flags.xmacLength,
    numBufferedFFTs: flags.bufferedFfts,
  };
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([key, value]) => [key, { value, apply: true }]));
}

function choiceOfPart({ use, station, what }: StationPart, sources: Names): Choice {
  const base = { use, stations: station.split(",") };
  if (sources.includes(what)) return { ...base, sources: [what] };
  // An end that is left out is open. Bare numbers below any real MJD are the names of scans.
  const [from, to, extra] = what.split("..").map((text) => (text === "" ? "open" : readTime(text)?.mjd));
  const isTime = (end: unknown): boolean => end === "open" || (typeof end === "number" && end > 40_000);
  if (!isTime(from) || !isTime(to) || extra !== undefined) return { ...base, scans: what.split(",") };
  return { ...base, fromMjd: from === "open" ? 0 : from, toMjd: to === "open" ? undefined : to };
}

/** The options that say "only" each narrow the pass, whatever their order. `--drop` and `--restore` come after them. */
function choicesOf(draft: ExperimentDraft, flags: NewFlags): Choice[] {
  const { stations, sources, scans } = flags;
  const allSources = viewDraft(draft).sources.map(({ name }) => name);
  const wanted = stations?.map((code) => code.toUpperCase());
  const choices: (Choice | false | undefined)[] = [
    sources && { use: true, sources },
    scans && { use: false },
    scans && { use: true, scans },
    sources && { use: false, sources: allSources.filter((name) => !sources.includes(name)) },
    stations && { use: true, stations },
    wanted && {
      use: false,
      stations: draft.stations.map(({ code }) => code).filter((code) => !wanted.includes(code.toUpperCase())),
    },
    flags.skip && { use: false, stations: flags.skip },
    flags.skipScans && { use: false, scans: flags.skipScans },
    flags.skipSources && { use: false, sources: flags.skipSources },
    flags.from !== undefined && { use: false, toMjd: flags.from },
    flags.to !== undefined && { use: false, fromMjd: flags.to },
    ...(flags.parts ?? []).map((part) => choiceOfPart(part, allSources)),
  ];
  return choices.filter((choice) => !!choice);
}

/** The draft with the names, tuning and choices of a command line. */
export function withFlags(draft: ExperimentDraft, flags: NewFlags): ExperimentDraft {
  const edited = editDraft(draft, {
    pass: flags.pass === false ? undefined : { type: flags.type ?? "production", name: flags.pass },
    vexName: flags.vexName ?? draft.vexName,
    v2dName: flags.v2dName,
    jobSeries: flags.jobSeries ?? draft.jobSeries,
    startSeries: flags.startSeries ?? draft.startSeries,
    singleScan: flags.singleScan ?? (flags.combineScans ? false : draft.singleScan),
    tuning: tuningOf(flags),
    extras: flags.set ?? [],
    dropFlagged: !flags.keepFlagged,
    excise: flags.excise ?? false,
    sanityCheck: flags.sanityCheck ?? true,
  });
  return choose(edited, ...choicesOf(edited, flags));
}
