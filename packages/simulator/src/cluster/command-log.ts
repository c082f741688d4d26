import * as fs from "node:fs";
import { join } from "node:path";

// On a unicast port only one socket hears each datagram. So commands reach the simulated nodes through a file, to
// which mk5control appends and which any number of processes can follow.

export interface LoggedCommand {
  readonly command: string;
  readonly to: readonly string[];
}

const logIn = (folder: string): string => join(folder, "commands");
const sizeOf = (path: string): number => fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0;

export function logCommand(folder: string, { command, to }: LoggedCommand): void {
  fs.mkdirSync(folder, { recursive: true });
  fs.appendFileSync(logIn(folder), `${JSON.stringify([command, ...to])}\n`);
}

function parseLine(line: string): LoggedCommand[] {
  try {
    const [command = "", ...to] = (JSON.parse(line) as unknown[]).map(String);
    return [{ command, to }];
  } catch {
    return [];
  }
}

/** Gives a function that returns the commands logged since it was last called. Earlier ones are passed over. */
export function followCommands(folder: string): () => LoggedCommand[] {
  const path = logIn(folder);
  let offset = sizeOf(path);
  return () => {
    const size = sizeOf(path);
    // The temporary directory has been cleaned.
    if (size < offset) offset = 0;
    if (size === offset) return [];
    const fresh = fs.readFileSync(path).subarray(offset);
    const length = fresh.lastIndexOf("\n") + 1;
    offset += length;
    return fresh.toString("utf8", 0, length).split("\n").flatMap(parseLine);
  };
}
