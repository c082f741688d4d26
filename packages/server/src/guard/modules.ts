import { basename, dirname } from "node:path";
import {
  type CopiedFile,
  type CopyRequest,
  checkCopyRequest,
  type DirectoryFile,
  type DirectoryFileOptions,
  ignoreNotFound,
  type ModulePlace,
  type ProgramOptions,
  planCopy,
} from "@difx/host";
import { checkNodes } from "./programs.js";
import type { Rules } from "./rules.js";
import type { Scope } from "./scope.js";

/** `MARK5_DIR_PATH` is the operator's choice, and need not be in a root. Where it is, a client could put a link there. */
async function checkDirectoryFile(scope: Scope, path: string, use: "read" | "write"): Promise<void> {
  if (await scope.allows(dirname(path), "make")) await scope.take(path, use);
}

export async function guardedDirectoryFile(
  { host, allow }: Rules,
  scope: Scope,
  module: ModulePlace,
  options: DirectoryFileOptions,
): Promise<DirectoryFile> {
  checkNodes([module.unit], allow);
  const { generate, onPath } = options;
  const file = await host.readDirectoryFile(module, {
    ...options,
    generate: false,
    onPath: generate ? undefined : onPath,
  });
  await checkDirectoryFile(scope, file.path, generate ? "write" : "read");
  return generate ? host.readDirectoryFile(module, options) : file;
}

export async function guardedCopy(
  { host, allow }: Rules,
  scope: Scope,
  given: CopyRequest,
  options: ProgramOptions,
): Promise<CopiedFile[] | undefined> {
  const request = checkCopyRequest(given);
  checkNodes([request.unit], allow);
  await scope.take(request.destination, "fill");
  // The plan refuses a scan whose name would lead out of the destination.
  await planCopy(host, request, options);
  // mk5cp would write through a link that has the name of one of its files.
  for (const { path } of (await host.readDirectory(request.destination).catch(ignoreNotFound)) ?? [])
    if (basename(path).startsWith(request.vsn)) await scope.take(path, "make");
  return host.runCopy(request, options);
}

/** mk5daemon's own `copy` has a destination too, which it makes as root. */
export async function checkCommandPaths(scope: Scope, command: string): Promise<void> {
  if (!/^copy/i.test(command)) return;
  const operands = command
    .slice("copy".length)
    .split(" ")
    .filter((word) => word !== "" && !word.startsWith("-"));
  for (const destination of operands.slice(2)) await scope.take(destination, "fill");
}
