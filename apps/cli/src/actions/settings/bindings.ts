import { posix } from "node:path";
import type { SettingPath, Settings } from "@difx/settings";

/** How one setting stands in for one option. */
export interface Binding {
  readonly path: SettingPath;
  readonly option: string;
  /** Options which, if typed, make the setting give way. */
  readonly unless?: readonly string[];
  /** The option's value where it is not the setting's own; `undefined` leaves the option alone. */
  readonly convert?: (settings: Settings, args: readonly string[]) => unknown;
}

function forAllStations(value: unknown): object[] {
  return [{ station: undefined, stream: undefined, value }];
}

function processorsOf({ allocation }: Settings): string[] {
  const names = allocation.processorNodes?.map((name) => name.replaceAll(".", "\\.")) ?? [];
  return [...names, ...(allocation.processorPatterns ?? [])];
}

/** One flag stands for both rules. */
function sharesSources({ allocation }: Settings): true | undefined {
  return (allocation.shareSourcesBetweenJobs && !allocation.uniqueSources) || undefined;
}

export const GLOBAL_BINDINGS: readonly Binding[] = [
  { path: "difx.version", option: "difxVersion" },
  { path: "difx.executeScript", option: "executeScript", unless: ["difxVersion"] },
];

export const SERVER_BINDINGS: readonly Binding[] = [
  {
    path: "server.tokenFile",
    option: "tokenFile",
    convert: ({ server }) => (process.env.DIFX_TOKEN?.trim() ? undefined : server.tokenFile),
  },
  { path: "server.remoteDir", option: "remoteDir" },
  { path: "server.timeoutSeconds", option: "serverTimeout" },
  { path: "server.reconnectSeconds", option: "reconnectTimeout" },
];

const LISTEN: Binding = { path: "machines.listenSeconds", option: "listen", unless: ["local"] };

const TABLES: readonly Binding[] = [
  { path: "tables.eop", option: "eop" },
  { path: "tables.leapSeconds", option: "leapSeconds", unless: ["taiUtc"] },
  { path: "tables.taiUtc", option: "taiUtc", unless: ["leapSeconds"] },
  { path: "tables.offline", option: "offline" },
  { path: "tables.timeoutSeconds", option: "downloadTimeout" },
];

// Rules that name or count the cluster's nodes mean nothing on one machine, or on the simulator's.
const ELSEWHERE = ["local", "simulate"];

const RUN: readonly Binding[] = [
  LISTEN,
  { path: "allocation.headProcesses", option: "useHead" },
  { path: "allocation.sourceNodes", option: "sources", unless: ELSEWHERE },
  { path: "allocation.uniqueSources", option: "shareSources", convert: sharesSources },
  { path: "allocation.shareSourcesBetweenJobs", option: "shareSources", convert: sharesSources },
  { path: "allocation.sourcesProcess", option: "useSources" },
  { path: "allocation.nodes", option: "nodes", unless: ELSEWHERE },
  { path: "allocation.threads", option: "threads" },
  { path: "allocation.maxThreads", option: "maxThreads" },
  { path: "allocation.perBaseline", option: "perBaseline" },
  { path: "allocation.processorNodes", option: "processors", unless: ELSEWHERE, convert: processorsOf },
  { path: "allocation.processorPatterns", option: "processors", unless: ELSEWHERE, convert: processorsOf },
  { path: "allocation.busyPercent", option: "busy" },
  { path: "job.machines", option: "machines" },
  { path: "job.ignoreConfigCheck", option: "ignoreConfigCheck" },
  { path: "job.silenceSeconds", option: "silenceTimeout" },
  { path: "job.skipMissingStations", option: "skipMissing" },
  { path: "job.monitor", option: "monitor", unless: ["simulate"] },
  { path: "queue.maxJobs", option: "jobs" },
  { path: "queue.resourceSeconds", option: "resourceTimeout" },
  { path: "queue.probeNodes", option: "probe" },
];

const NEW: readonly Binding[] = [
  ...TABLES,
  { path: "difx.calcProgram", option: "calcProgram", unless: ["simulate"] },
  { path: "queue.maxJobs", option: "atOnce" },
  {
    path: "experiment.workingDirectory",
    option: "dir",
    // A name that is a path says where it is.
    convert: ({ experiment }, [name = ""]) =>
      /^\.|\//.test(name) ? undefined : posix.join(experiment.workingDirectory ?? "", name),
  },
  {
    path: "experiment.singleScan",
    option: "combineScans",
    unless: ["singleScan"],
    convert: ({ experiment }) => !experiment.singleScan,
  },
  {
    path: "experiment.dropFlagged",
    option: "keepFlagged",
    convert: ({ experiment }) => !experiment.dropFlagged,
  },
  { path: "experiment.excise", option: "excise" },
  { path: "experiment.sanityCheck", option: "sanityCheck" },
  {
    path: "experiment.phaseCalInt",
    option: "phaseCal",
    convert: ({ experiment }) => forAllStations(experiment.phaseCalInt),
  },
  {
    path: "experiment.toneSelection",
    option: "tones",
    convert: ({ experiment }) => forAllStations(experiment.toneSelection),
  },
  { path: "tuning.tInt", option: "tint" },
  { path: "tuning.specRes", option: "specRes" },
  { path: "tuning.FFTSpecRes", option: "fftSpecRes" },
  { path: "tuning.doPolar", option: "polar" },
  { path: "tuning.subintNS", option: "subintNs" },
  { path: "tuning.strideLength", option: "strideLength" },
  { path: "tuning.xmacLength", option: "xmacLength" },
  { path: "tuning.numBufferedFFTs", option: "bufferedFfts" },
];

const AGES = ["lateAfter", "silentAfter"];

/** By command, since one option's name, such as `--sources` or `--jobs`, means different things to different commands. */
export const BINDINGS: ReadonlyMap<string, readonly Binding[]> = new Map([
  ["run", RUN],
  ["new", NEW],
  ["eop", TABLES],
  ["calc", [{ path: "difx.calcProgram", option: "program", unless: ["simulate"] }]],
  [
    "nodes",
    [
      LISTEN,
      { path: "cluster.warningSeconds", option: "lateAfter", unless: AGES },
      { path: "cluster.errorSeconds", option: "silentAfter", unless: AGES },
    ],
  ],
  ["mark5 smart", [{ path: "cluster.smartLimits", option: "limit" }]],
]);

/** Settings that a command has no option for, although they bear on its work. */
export const NOT_FOLLOWED: ReadonlyMap<string, readonly SettingPath[]> = new Map([
  [
    "run",
    [
      "allocation.pathNodes",
      "allocation.threadsPerSource",
      "allocation.minThreads",
      "allocation.yieldToOthers",
      "cluster.ignored",
      "cluster.added",
    ],
  ],
  ["new", ["experiment.antennaDefaults"]],
]);
