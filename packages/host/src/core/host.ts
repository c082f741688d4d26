import type { FileListEntry } from "@difx/job-files";
import type { HostFiles } from "./files.js";
import type { Layout } from "./layout.js";
import type { JobStatus } from "./log-status.js";
import type { HostUnits } from "./mark5/units.js";
import type { RunOutcome } from "./outcome.js";
import type { RunEvent } from "./run-events.js";
import type { SlurmOptions } from "./slurm/options.js";

/** Which DiFX a program comes from. */
export interface ProgramChoice {
  /** One of `HostInfo.versions`. It selects the execute script `rungeneric.<version>`. */
  readonly version?: string | undefined;
  /** Words put before every DiFX program, in place of the version's script. Empty for none. */
  readonly executeScript?: string | undefined;
}

export interface HostInfo {
  readonly name: string;
  readonly user: string | undefined;
  /** The cores that jobs may use on the host itself, if known. */
  readonly cores: number | undefined;
  /** `DIFX_BASE`, and the labels of the `bin/rungeneric.*` scripts in it. */
  readonly base: string | undefined;
  readonly versions: readonly string[];
  /** The words put before every DiFX program. */
  readonly executeScript: readonly string[];
  /** What DiFX's programs see, after the execute script where that can be known. */
  readonly environment: Readonly<Record<string, string>>;
  /** What the server calls its version, for a host that is reached through one. */
  readonly serverVersion?: string | undefined;
}

export interface OutputLine {
  readonly stream: "stdout" | "stderr";
  readonly text: string;
}

export interface ProgramOptions extends ProgramChoice {
  readonly signal?: AbortSignal | undefined;
  readonly onOutput?: ((line: OutputLine) => void) | undefined;
}

export interface ModelOptions extends ProgramOptions {
  /** By default `DIFX_CALC_PROGRAM`, else `calcif2`, else `difxcalc`. */
  readonly program?: string | undefined;
}

export interface FileListOptions extends ProgramOptions {
  /** `VDIF`, `Mark5B`, or a full mark5access name such as `MKIV1_4-128-2-1` or `VLBA1_2-256-8-2`. */
  readonly format: string;
  /** Near the observation. The older formats record only the last digits of the date. */
  readonly referenceMjd?: number | undefined;
  /** Called as each file is done, with its times if it could be read. */
  readonly onProgress?: ((done: number, total: number, entry: FileListEntry | undefined) => void) | undefined;
}

export interface FileListResult {
  /** What was written, in order of start time. */
  readonly entries: readonly FileListEntry[];
  /** Why each of the other files is left out. */
  readonly problems: readonly string[];
}

export interface ConfigCheck {
  /** `unavailable` when checkmpifxcorr is not installed. */
  readonly result: "passed" | "failed" | "unavailable";
  readonly output: readonly OutputLine[];
}

export interface StartRequest extends ProgramChoice {
  readonly input: string;
  /** Written to .machines and .threads before the launch. Without it the job's own files are used. */
  readonly layout?: Layout | undefined;
  /** What to do with earlier output that holds data. By default it refuses the start. */
  readonly existingOutput?: "refuse" | "set-aside" | "delete" | undefined;
  /** Starts this many seconds into the job, and keeps the existing output. */
  readonly restartSeconds?: number | undefined;
  /** Launches even if checkmpifxcorr fails. */
  readonly ignoreConfigCheck?: boolean | undefined;
  /** Ends the run as failed after this long with no message and no new output. By default never. */
  readonly silenceSeconds?: number | undefined;
  /** Where mpifxcorr is to send its monitor stream. */
  readonly monitor?: { readonly host: string; readonly port: number } | undefined;
  /** In place of `mpirun`, its options and `mpifxcorr`. */
  readonly mpirun?: string | undefined;
  readonly mpirunOptions?: readonly string[] | undefined;
  readonly program?: string | undefined;
  /** Runs it through Slurm, which chooses the nodes: there can be no `layout`. A server refuses this. */
  readonly slurm?: SlurmOptions | undefined;
}

/** One run of one job. Dropping the handle leaves the job running. */
export interface Run {
  readonly input: string;
  /** Under Slurm it names nodes only once the `placed` event has come. */
  readonly layout: Layout;
  /** Whether another process launched this run and is still there. */
  readonly launchedElsewhere: boolean;
  /** Every event from the run's beginning, then each as it happens. The last has the kind `end`. */
  events(options?: { readonly signal?: AbortSignal | undefined }): AsyncIterable<RunEvent>;
  wait(options?: { readonly signal?: AbortSignal | undefined }): Promise<RunOutcome>;
  /** Resolves when no rank is left. A run that has ended keeps its outcome. */
  stop(): Promise<RunOutcome>;
}

/** The datagrams that reach a host, unparsed. Iteration ends when it is closed. */
export interface MessageStream extends AsyncIterable<Uint8Array> {
  /** How many were lost because the reader was too slow. */
  readonly dropped: number;
  close(): Promise<void>;
}

/** A machine that sees the job directories and can run DiFX. Operations are written once against this. */
export interface Host extends HostFiles, HostUnits {
  describe(): Promise<HostInfo>;
  /** Chooses the DiFX for later calls. An unlisted version is `UNKNOWN_VERSION`. */
  select(choice: ProgramChoice): Promise<void>;

  /** Runs `vex2difx -f` on a .v2d, and returns the .input files that it wrote. Making none is `PROGRAM_FAILED`. */
  makeJobs(v2dFile: string, options?: ProgramOptions): Promise<string[]>;
  /** Finds when each recording starts and stops, and writes that as a file list. Nothing is written if none reads. */
  makeFileList(
    files: readonly string[],
    destination: string,
    options: FileListOptions,
  ): Promise<FileListResult>;
  /** Makes, or makes again, the .im of a .calc. A failure is `PROGRAM_FAILED`, with the program's output. */
  makeModel(calcFile: string, options?: ModelOptions): Promise<void>;
  /** Runs checkmpifxcorr. */
  checkConfig(input: string, options?: ProgramOptions): Promise<ConfigCheck>;
  /** Whether mpirun can start a trivial program on a node. */
  probeNode(node: string, options?: { readonly signal?: AbortSignal | undefined }): Promise<boolean>;

  /** Resolves once the run is under way. Refuses with `ALREADY_RUNNING`, `OUTPUT_EXISTS` and the like. */
  start(request: StartRequest): Promise<Run>;
  /** The job's current run, whoever started it; `undefined` if it is not running. */
  attach(input: string): Promise<Run | undefined>;
  /**
   * Runs a program, such as difx2fits, in the directory of a job that is not running. Its output is added to
   * `<job>.runs/<number>.after.log`. A failure is `PROGRAM_FAILED`, with the program's last words.
   */
  runAfter(input: string, command: readonly string[], options?: ProgramOptions): Promise<void>;
  /** Gives back the Slurm allocations that are kept for further jobs: the idle ones now, and others as their jobs end. */
  releaseAllocations?(options?: { readonly idleOnly?: boolean | undefined }): Promise<void>;
  /** The last logged status of each .input that matches shell wildcards. */
  status(pattern: string): Promise<JobStatus[]>;
  /** By .input, those of these jobs' statuses that can be had at a glance. A log that is a link is never read. */
  peekStatuses?(inputs: readonly string[]): Promise<Map<string, JobStatus>>;

  messages(options?: { readonly signal?: AbortSignal | undefined }): Promise<MessageStream>;
  sendMessage(datagram: Uint8Array): Promise<void>;

  /** Frees what the host holds. It stops no job. */
  close(): Promise<void>;
}
