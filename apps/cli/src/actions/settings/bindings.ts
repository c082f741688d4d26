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

const RUN: readonly Binding[] = [
  LISTEN,
  { path: "job.machines", option: "machines" },
  { path: "job.ignoreConfigCheck", option: "ignoreConfigCheck" },
  { path: "job.silenceSeconds", option: "silenceTimeout" },
  { path: "job.skipMissingStations", option: "skipMissing" },
  { path: "job.monitor", option: "monitor", unless: ["simulate"] },
  { path: "job.afterSuccess", option: "after", unless: ["simulate", "fits"] },
  { path: "queue.maxJobs", option: "jobs" },
  { path: "queue.resourceSeconds", option: "resourceTimeout" },
  { path: "queue.probeNodes", option: "probe" },
];

const NEW: readonly Binding[] = [
  // For `--run`. Here `--no-jobs` has the name of that command's `--jobs`.
  ...RUN.filter(({ option }) => option !== "jobs"),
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
