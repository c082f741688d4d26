import { mkdirSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { DifxError, messageOf } from "@difx/text";
import { makePrivateFolder } from "../launchers.js";
import { isPort, SIMULATOR_PORT } from "../loopback.js";
import type { Environment } from "../settings.js";

export function messagePort(env: Environment): number {
  const port = Number(env.DIFX_MESSAGE_PORT);
  return isPort(port) ? port : SIMULATOR_PORT;
}

/** Where the processes of one simulated cluster meet. Each message port has its own. */
export function clusterFolder(port: number): string {
  let failure = "";
  for (const parent of [tmpdir, () => join(homedir(), ".cache")]) {
    const folder = resolve(parent(), `difx-simulator-${process.getuid?.()}-clusters`);
    try {
      makePrivateFolder(folder);
      return join(folder, String(port));
    } catch (error) {
      failure ||= `${folder}: ${messageOf(error)}`;
    }
  }
  throw new DifxError("NO_FOLDER", `cannot keep the simulated cluster's state (${failure}); set TMPDIR`);
}

/** The simulator's own `MARK5_DIR_PATH`, made if need be. */
export function directoryFolder(port: number): string {
  const folder = join(clusterFolder(port), "directories");
  mkdirSync(folder, { recursive: true });
  return folder;
}
