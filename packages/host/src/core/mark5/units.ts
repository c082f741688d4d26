import type { UnitCommand } from "@difx/mark5";
import type { ProgramOptions } from "../host.js";

/** Nodes by the names that they report, or every daemon of a kind. */
export type UnitTarget = readonly string[] | { readonly group: "all" | "processor" | "mark5" | "mark6" };

/** A module, and the Mark5 unit that holds it. */
export interface ModulePlace {
  readonly unit: string;
  readonly vsn: string;
}

export interface DirectoryFileOptions extends ProgramOptions {
  /** Has mk5dir read the module first. Writing no new file is `PROGRAM_FAILED`. */
  readonly generate?: boolean | undefined;
  /** Called once the path is known, before mk5dir runs. */
  readonly onPath?: ((path: string) => void) | undefined;
}

/** A module's .dir, unparsed. */
export interface DirectoryFile {
  /** As the unit knows it. */
  readonly path: string;
  /** `undefined` if there is no such file. */
  readonly bytes: Uint8Array | undefined;
  /** Milliseconds since 1970, where the host can tell. */
  readonly modified?: number | undefined;
}

export interface CopyRequest extends ModulePlace {
  /** As mk5cp takes them, such as `1-20,25`. */
  readonly scans: string;
  /** An absolute directory on the unit. It is made if need be. */
  readonly destination: string;
}

export interface CopiedFile {
  readonly path: string;
  readonly size: number;
}

/** A host's way to the nodes' daemons and to Mark5 modules. */
export interface HostUnits {
  /** Sends mk5daemon a command, by mk5control where that is installed. Nothing confirms that it arrived. */
  sendUnitCommand(command: UnitCommand | string, nodes: UnitTarget, options?: ProgramOptions): Promise<void>;
  /** Reads `<VSN>.dir` in `MARK5_DIR_PATH` as it is set on the unit. If it is not set, that is `NOT_FOUND`. */
  readDirectoryFile(module: ModulePlace, options?: DirectoryFileOptions): Promise<DirectoryFile>;
  /** Runs mk5cp on the unit, and returns the files that it wrote; `undefined` if the host cannot see them. */
  runCopy(request: CopyRequest, options?: ProgramOptions): Promise<CopiedFile[] | undefined>;
}
