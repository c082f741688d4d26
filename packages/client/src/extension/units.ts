import type {
  CopiedFile,
  CopyRequest,
  DirectoryFile,
  DirectoryFileOptions,
  HostUnits,
  ModulePlace,
  ProgramOptions,
  UnitTarget,
} from "@difx/host/core";
import type { Link } from "../link/link.js";
import { callProgram, SLOW_CHANGE } from "./call.js";

type SentFile = Omit<DirectoryFile, "bytes"> & { readonly base64?: string };

/** A server's Mark5 units, through calls. */
export class ExtendedUnits implements HostUnits {
  constructor(private readonly link: Link) {}

  sendUnitCommand(
    given: Parameters<HostUnits["sendUnitCommand"]>[0],
    nodes: UnitTarget,
    options: ProgramOptions = {},
  ): Promise<void> {
    const command = typeof given === "string" ? given : given.text;
    return callProgram(this.link, "sendUnitCommand", { command, nodes }, options, SLOW_CHANGE);
  }

  async readDirectoryFile(
    { unit, vsn }: ModulePlace,
    options: DirectoryFileOptions = {},
  ): Promise<DirectoryFile> {
    const args = { vsn, unit, generate: options.generate };
    const { base64, ...file } = await callProgram<SentFile>(
      this.link,
      "readDirectoryFile",
      args,
      options,
      SLOW_CHANGE,
    );
    return {
      ...file,
      bytes: base64 === undefined ? undefined : new Uint8Array(Buffer.from(base64, "base64")),
    };
  }

  runCopy(
    { unit, vsn, scans, destination }: CopyRequest,
    options: ProgramOptions = {},
  ): Promise<CopiedFile[] | undefined> {
    return callProgram(this.link, "runCopy", { vsn, unit, scans, destination }, options, SLOW_CHANGE);
  }
}
