import { resolve } from "node:path";
import { type SlurmOptions, splitWords } from "@difx/host";
import type { AllocationRules, JobOptions, MachinesPolicy } from "@difx/jobs";
import type { Fault, SimulatorOptions } from "@difx/simulator";
import type { GlobalOptions } from "../session.js";
import type { SavedFlags } from "./settings/saved.js";

export interface SimulatorFlags {
  readonly speed?: number | undefined;
  readonly fault?: readonly string[] | undefined;
  readonly assumeData?: boolean;
}

export interface RunFlags extends GlobalOptions, SimulatorFlags, SavedFlags {
  readonly verbose?: boolean;
  readonly monitor?: { readonly host: string; readonly port: number };
  readonly force?: boolean;
  readonly redoPartial?: boolean;
  readonly deleteOutput?: boolean;
  readonly restart?: number;
  readonly dryRun?: boolean;
  readonly configTest?: boolean;
  readonly relocate?: boolean;
  readonly ignoreMoved?: boolean;
  readonly overrideVersion?: boolean;
  readonly skipMissing?: boolean;
  readonly ignoreConfigCheck?: boolean;
  readonly silenceTimeout?: number;
  readonly jobs?: number;
  readonly cluster?: string;
  readonly local?: boolean;
  readonly listen?: number;
  readonly machines?: MachinesPolicy;
  readonly head?: string;
  readonly nodes?: number;
  readonly threads?: number;
  readonly maxThreads?: number;
  readonly perBaseline?: boolean;
  readonly processors?: readonly string[];
  readonly sources?: readonly string[];
  readonly useHead?: boolean;
  readonly useSources?: boolean;
  readonly shareSources?: boolean;
  readonly busy?: number;
  readonly probe?: boolean;
  readonly resourceTimeout?: number;
  readonly slurm?: boolean;
  readonly partition?: string;
  readonly account?: string;
  readonly timeLimit?: string;
  readonly sbatch?: readonly string[];
  readonly template?: string;
  readonly launcher?: SlurmOptions["launcher"];
  readonly shareAllocation?: boolean;
  /** A line that was typed, the words of the setting, or `false` after `--no-after`. */
  readonly after?: string | readonly string[] | false;
  readonly fits?: boolean;
}

const SIMULATED = { template: undefined, launcher: "mpirun" } as const;
const FITS = ["difx2fits", "{base}", "{base}.FITS"];

function withoutUndefined<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

function afterSuccessOf({ after, fits }: RunFlags): readonly string[] | undefined {
  if (fits) return FITS;
  return typeof after === "string" ? splitWords(after, "--after") : after || undefined;
}

export function slurmOptionsOf(flags: RunFlags): SlurmOptions | undefined {
  const { partition, account, timeLimit, launcher, shareAllocation, sbatch = [] } = flags;
  // A site's script would lead back to the real programs, and the simulator's ranks need its own mpirun.
  const saved = flags.saved && { ...flags.saved.slurm, ...(flags.simulate && SIMULATED) };
  if (!(flags.slurm ?? (saved?.use && !flags.cluster))) return undefined;
  const template = flags.template && resolve(flags.template);
  const typed = {
    partition,
    account,
    timeLimit,
    template,
    launcher,
    shareAllocation,
    processors: flags.nodes,
    threads: flags.threads,
  };
  const slurm: SlurmOptions = {
    ...saved,
    ...withoutUndefined(typed),
    options: [...(saved?.options ?? []), ...sbatch],
  };
  return { ...slurm, threads: Math.min(slurm.threads ?? 1, flags.maxThreads ?? Infinity) };
}

export function jobOptionsOf(flags: RunFlags): JobOptions {
  // A job's own .machines would make these flags do nothing.
  const choosing =
    flags.local ||
    flags.cluster ||
    flags.head ||
    flags.nodes ||
    flags.threads ||
    flags.processors ||
    flags.sources;
  return {
    configTest: flags.configTest,
    force: flags.force,
    redoPartial: flags.redoPartial,
    deleteOutput: flags.deleteOutput,
    restartSeconds: flags.restart,
    overrideVersion: flags.overrideVersion,
    moved: flags.relocate ? "relocate" : flags.ignoreMoved ? "ignore" : "refuse",
    assumeData: flags.assumeData,
    skipMissingStations: flags.skipMissing,
    ignoreConfigCheck: flags.ignoreConfigCheck,
    silenceSeconds: flags.silenceTimeout,
    machines: choosing && flags.machines !== "keep" ? "choose" : flags.machines,
    monitor: flags.monitor,
    afterSuccess: afterSuccessOf(flags),
  };
}

export function rulesOf(flags: RunFlags): AllocationRules {
  const typed: AllocationRules = {
    nodes: flags.nodes,
    threads: flags.threads,
    maxThreads: flags.maxThreads,
    perBaseline: flags.perBaseline,
    processorPatterns: flags.processors,
    processorNodes: flags.processors && [],
    sourceNodes: flags.sources,
    headProcesses: flags.useHead,
    sourcesProcess: flags.useSources,
    uniqueSources: flags.shareSources ? false : undefined,
    shareSourcesBetweenJobs: flags.shareSources,
    busyPercent: flags.busy,
  };
  return { ...flags.saved?.rules, ...withoutUndefined(typed) };
}

/** The simulator itself checks the names of faults. */
export function simulatorOptionsOf({ speed, fault, assumeData }: SimulatorFlags): SimulatorOptions {
  const pairs = fault?.map((text) => (text.includes("=") ? text.split("=", 2) : ["*", text]));
  return { speed, assumeData, faults: pairs && (Object.fromEntries(pairs) as Record<string, Fault>) };
}
