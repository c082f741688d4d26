import type { Envelope } from "./header.js";

/** Where a guiServer sends its answer. */
export interface ReplyAddress {
  readonly address?: string | undefined;
  /** A call-back port or a channel number. Absent or 0 when no answer is due. */
  readonly port?: number | undefined;
}

/** Processor nodes that run the same number of threads. */
export interface ProcessGroup {
  readonly nodes: readonly string[];
  readonly threads: number;
}

/** A job and the machines for it. */
export interface JobMachines {
  readonly input: string;
  readonly manager: string;
  readonly datastreams: readonly string[];
  readonly processes: readonly ProcessGroup[];
  readonly difxVersion?: string | undefined;
  /** DiFX takes `mpirun` if this is absent. */
  readonly mpiWrapper?: string | undefined;
  readonly mpiOptions?: string | undefined;
}

/** A command, such as `GetVSN`, for the mk5daemon of each host in the header's `to`. */
export interface CommandMessage extends Envelope<"command"> {
  readonly command: string;
}

/** Starts a job. */
export interface StartMessage extends Envelope<"start">, JobMachines, ReplyAddress {
  /** `NAME=value` settings for the ranks. */
  readonly env?: readonly string[] | undefined;
  /** DiFX takes `mpifxcorr` if this is absent. */
  readonly difxProgram?: string | undefined;
  /** Whether to replace earlier output. */
  readonly force?: boolean | undefined;
  /** How to run, such as `USNO` or `BAIL_ON_CONFIG_FAIL`. */
  readonly function?: string | undefined;
  readonly restartSeconds?: number | undefined;
}

/** Stops a job. A rank obeys it when the header has the job's identifier and `mpiProcessId` 0. */
export interface StopMessage extends Envelope<"stop"> {
  readonly input: string;
  readonly mpiWrapper?: string | undefined;
  readonly difxVersion?: string | undefined;
  readonly difxProgram?: string | undefined;
}

/** Has a guiServer write a job's .machines and .threads files. */
export interface MachinesDefinitionMessage extends Envelope<"machinesDefinition">, JobMachines, ReplyAddress {
  readonly machinesFile?: string | undefined;
  readonly threadsFile?: string | undefined;
  readonly testProcessors?: boolean | undefined;
}

/** Has a guiServer run `ls`, `mkdir`, `rmdir`, `rm`, `mv`, `cp` or `touch`. */
export interface FileOperationMessage extends Envelope<"fileOperation">, ReplyAddress {
  readonly operation: string;
  readonly path: string;
  /** The operation's options, or the target of `mv` and `cp`. */
  readonly arg?: string | undefined;
  readonly dataNode?: string | undefined;
}

/** Fetches a file from a guiServer, or sends it one. */
export interface FileTransferMessage extends Envelope<"fileTransfer">, ReplyAddress {
  readonly direction: "from DiFX" | "to DiFX" | (string & {});
  readonly origin: string;
  readonly destination: string;
  readonly dataNode?: string | undefined;
}

/** Has a guiServer run vex2difx and the delay model. */
export interface Vex2difxRunMessage extends Envelope<"vex2difxRun">, ReplyAddress {
  readonly passPath: string;
  readonly file: string;
  readonly calcCommand?: string | undefined;
  readonly calcOnly?: boolean | undefined;
  readonly user?: string | undefined;
  readonly node?: string | undefined;
  readonly difxVersion?: string | undefined;
}

/** A module in a Mark5 unit, and how a guiServer reaches it. */
export interface ModuleTarget {
  readonly mark5: string;
  readonly vsn: string;
  readonly mpiWrapper?: string | undefined;
  readonly difxVersion?: string | undefined;
}

/** Asks a guiServer for a Mark5 module's directory. */
export interface GetDirectoryMessage extends Envelope<"getDirectory">, ModuleTarget, ReplyAddress {
  readonly generateNew?: boolean | undefined;
}

/** Has a guiServer run mk5control. */
export interface Mk5ControlMessage extends Envelope<"mk5Control">, ReplyAddress {
  readonly command: string;
  readonly targetNode: string;
}

/** Has a guiServer copy scans from a Mark5 module. */
export interface Mark5CopyMessage extends Envelope<"mark5Copy">, ModuleTarget, ReplyAddress {
  readonly scans: string;
  readonly destination: string;
}
